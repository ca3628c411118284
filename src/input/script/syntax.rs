//! The expressions of all the scripts, by precedence climbing.

use super::dialects::{Adjacency, Dialect, among};
use crate::input::error::{Fault, fail};
use crate::input::lexer::{Gap, Kind, Token, bracketed, outermost};

/// Each of 200 brackets may hold a sum, a product and a power.
const MAX_DEPTH: usize = 620;

pub struct Syntax<'a> {
    pub at: usize,
    pub form: Form<'a>,
    pub is_bracketed: bool,
}

pub enum Form<'a> {
    Name(&'a str),
    Number(&'a str),
    /// Without its quotes.
    Text(&'a str),
    /// A number and the name that follows it at once, perhaps with the divisor between them.
    Monomial(&'a str, Option<&'a str>, &'a str),
    List(Vec<Syntax<'a>>),
    Call(Box<Syntax<'a>>, Vec<Syntax<'a>>),
    Index(Box<Syntax<'a>>, Vec<Syntax<'a>>),
    Member(Box<Syntax<'a>>, &'a str),
    Prime(Box<Syntax<'a>>),
    Prefix(&'a str, Box<Syntax<'a>>),
    /// Operands, each with the operator before it. The first has none.
    Chain(Level, Vec<(&'a str, Syntax<'a>)>),
}

/// From the loosest operators to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Keyword,
    Afterthought,
    Rule,
    Or,
    And,
    Comparison,
    Range,
    Sum,
    Product,
    Power,
}

struct Parser<'a, 't> {
    rest: &'a [Token<'t>],
    dialect: &'a Dialect,
    /// Whether a line break ends the expression.
    in_rows: bool,
    depth: usize,
    /// Where a missing operand is reported.
    end: usize,
}

/// The expressions between commas.
pub fn sequence<'a>(tokens: &'a [Token], dialect: &'a Dialect) -> Result<Vec<Syntax<'a>>, Fault> {
    let mut parser = Parser {
        rest: tokens,
        dialect,
        in_rows: false,
        depth: 0,
        end: tokens.last().map_or(0, |last| last.at),
    };
    parser.sequence()
}

impl<'a> Syntax<'a> {
    fn new(at: usize, form: Form<'a>) -> Self {
        Syntax {
            at,
            form,
            is_bracketed: false,
        }
    }

    pub fn name(&self) -> Option<&'a str> {
        match self.form {
            Form::Name(name) => Some(name),
            _ => None,
        }
    }

    /// An option of a call, such as `order='lex'` or `Modulus -> 7`.
    pub fn keyword(&self) -> Option<(&'a str, &Syntax<'a>)> {
        match &self.form {
            Form::Chain(Level::Keyword | Level::Rule | Level::Comparison, parts) => {
                match &parts[..] {
                    [(_, name), ("=" | "->" | "=>", value)] => match name.form {
                        Form::Name(name) | Form::Text(name) => Some((name, value)),
                        _ => None,
                    },
                    _ => None,
                }
            }
            _ => None,
        }
    }
}

impl<'a> Parser<'a, '_> {
    fn sequence(&mut self) -> Result<Vec<Syntax<'a>>, Fault> {
        let mut items = Vec::new();
        loop {
            while let [separator, rest @ ..] = self.rest
                && (separator.is(";") || separator.is(",") && !items.is_empty())
            {
                self.rest = rest;
            }
            if self.rest.is_empty() {
                return Ok(items);
            }
            items.push(self.expression(None)?);
            let is_separated =
                |t: &&Token| t.is_one_of(&[",", ";"]) || self.in_rows && t.gap == Gap::Line;
            if let Some(next) = self.rest.first().filter(|next| !is_separated(next)) {
                return fail(
                    next.at,
                    match next.kind {
                        Kind::Sign if next.span == 1 => format!("`{}` is not read here", next.text),
                        _ => "an operator or a comma is missing before this".into(),
                    },
                );
            }
        }
    }

    /// The operator that comes next. A product without a sign has no token.
    fn operator(&self) -> Option<(Level, &'a str, usize)> {
        let next = self
            .rest
            .first()
            .filter(|t| !self.in_rows || t.gap != Gap::Line)?;
        let level = match &*next.text {
            "=" if among(self.dialect.assignments, "=") => Level::Keyword,

            "//" | "/." | "assuming" => Level::Afterthought,
            "->" | "=>" | ":" | "::" => Level::Rule,
            "||" | "|" | "or" => Level::Or,
            "&&" | "&" | "and" => Level::And,
            "=" | "==" | "!=" | "<>" | "<" | ">" | "<=" | ">=" | "∈" => Level::Comparison,
            ".." | "$" | "union" => Level::Range,
            "+" | "-" => Level::Sum,
            "*" | "/" | "*^" => Level::Product,
            _ if self.dialect.adjacency == Adjacency::Product && starts_operand(next) => {
                return Some((Level::Product, "*", 0));
            }
            _ => return None,
        };
        Some((level, &next.text, 1))
    }

    fn descend(&mut self) -> Result<(), Fault> {
        self.depth += 1;
        match self.rest.first() {
            Some(next) if self.depth > MAX_DEPTH => {
                fail(next.at, "the limit is 200 nested brackets or operators")
            }
            _ => Ok(()),
        }
    }

    /// With the operators that bind more tightly than `floor`.
    fn expression(&mut self, floor: Option<Level>) -> Result<Syntax<'a>, Fault> {
        let depth = self.depth;
        let mut left = self.signed()?;
        while let Some((level, ..)) = self.operator().filter(|next| Some(next.0) > floor) {
            self.descend()?;
            let (at, mut parts) = (left.at, vec![("", left)]);
            while let Some((_, sign, length)) = self.operator().filter(|next| next.0 == level) {
                self.rest = &self.rest[length..];
                parts.push((sign, self.expression(Some(level))?));
            }
            left = Syntax::new(at, Form::Chain(level, parts));
        }
        self.depth = depth;
        Ok(left)
    }

    fn signed(&mut self) -> Result<Syntax<'a>, Fault> {
        let depth = self.depth;
        let signed = match self.rest {
            [sign, rest @ ..] if sign.is_one_of(&["-", "+", "*", ":"]) => {
                self.descend()?;
                self.rest = rest;
                Syntax::new(sign.at, Form::Prefix(&sign.text, Box::new(self.signed()?)))
            }
            _ => self.fraction()?,
        };
        self.depth = depth;
        Ok(signed)
    }

    /// Julia's `//` binds more tightly than `/`.
    fn fraction(&mut self) -> Result<Syntax<'a>, Fault> {
        let mut parts = vec![("", self.power()?)];
        while let [sign, rest @ ..] = self.rest
            && sign.is(self.dialect.exact_quotient)
        {
            self.rest = rest;
            parts.push(("/", self.power()?));
        }
        Ok(match parts.len() {
            1 => parts.remove(0).1,
            _ => Syntax::new(parts[0].1.at, Form::Chain(Level::Product, parts)),
        })
    }

    fn power(&mut self) -> Result<Syntax<'a>, Fault> {
        let base = self.postfixed()?;
        let (at, is_number) = (
            base.at,
            matches!(base.form, Form::Number(_)) && !base.is_bracketed,
        );
        let [next, rest @ ..] = self.rest else {
            return Ok(base);
        };
        let is_operand = starts_operand(next) && next.gap != Gap::Line;
        let adjacency = self.dialect.adjacency;
        let form = if next.is_one_of(&["^", "**"]) {
            self.descend()?;
            self.rest = rest;
            let exponent = self.signed()?;
            if matches!(exponent.form, Form::Chain(Level::Power, _)) && !exponent.is_bracketed {
                return fail(
                    next.at,
                    "ambiguous: write `(a^b)^c`, or work out the exponent",
                );
            }
            Form::Chain(Level::Power, vec![("", base), ("^", exponent)])
        } else if is_number
            && is_operand
            && next.gap == Gap::None
            && (next.is("j") && self.dialect.joins_lists)
        {
            self.rest = rest;
            Form::Chain(
                Level::Product,
                vec![("", base), ("*", Syntax::new(next.at, Form::Name("1j")))],
            )
        } else if is_number
            && is_operand
            && next.gap == Gap::None
            && matches!(adjacency, Adjacency::Coefficient | Adjacency::Application)
        {
            self.descend()?;
            Form::Chain(Level::Product, vec![("", base), ("*", self.power()?)])
        } else if adjacency == Adjacency::Product && next.is("@") && base.name().is_some() {
            self.descend()?;
            self.rest = rest;
            Form::Call(Box::new(base), vec![self.power()?])
        } else if adjacency == Adjacency::Application && is_operand && base.name().is_some() {
            self.descend()?;
            Form::Call(Box::new(base), vec![self.power()?])
        } else {
            return Ok(base);
        };
        Ok(Syntax::new(at, form))
    }

    fn postfixed(&mut self) -> Result<Syntax<'a>, Fault> {
        let mut operand = self.atom()?;
        while let [next, rest @ ..] = self.rest
            && (next.gap != Gap::Line || !self.in_rows && !self.dialect.lines_end_statements)
        {
            let is_literal = matches!(operand.form, Form::Number(_) | Form::Monomial(..))
                && !operand.is_bracketed;
            let (at, wrap) = (operand.at, Box::new);
            let form = match rest {
                _ if next.is("'") => {
                    self.rest = rest;
                    Form::Prime(wrap(operand))
                }
                [name, rest @ ..] if next.is_one_of(&[".", ":-"]) && name.kind == Kind::Name => {
                    self.rest = rest;
                    Form::Member(wrap(operand), &name.text)
                }
                _ if next.is(self.dialect.call) && !is_literal => {
                    Form::Call(wrap(operand), self.inner()?)
                }
                _ if next.is("[") => Form::Index(wrap(operand), self.inner()?),
                _ => break,
            };
            self.descend()?;
            operand = Syntax::new(at, form);
        }
        Ok(operand)
    }

    /// What is inside the bracket that comes next.
    fn inner(&mut self) -> Result<Vec<Syntax<'a>>, Fault> {
        let (inner, after) = bracketed(self.rest).unwrap_or_default();
        let mut parser = Parser {
            rest: inner,
            in_rows: self.dialect.has_rows && self.rest[0].is("["),
            end: self.rest[inner.len() + 1].at,
            ..*self
        };
        self.rest = after;
        parser.descend()?;
        parser.sequence()
    }

    fn atom(&mut self) -> Result<Syntax<'a>, Fault> {
        let Some((first, mut rest)) = self.rest.split_first() else {
            return fail(self.end, "expected a number, a name or a bracket");
        };
        let is_tight = |tokens: &[Token]| tokens.iter().all(|token| token.gap == Gap::None);
        let is_monomial =
            first.kind == Kind::Number && self.dialect.adjacency == Adjacency::Monomial;
        let form = match (first.kind, rest) {
            (_, [name, after @ ..])
                if is_monomial && name.kind == Kind::Name && is_tight(&rest[..1]) =>
            {
                rest = after;
                Form::Monomial(&first.text, None, &name.text)
            }
            (_, [slash, below, after @ ..])
                if is_monomial
                    && slash.is("/")
                    && below.kind == Kind::Number
                    && is_tight(&rest[..2]) =>
            {
                let name = after
                    .first()
                    .filter(|name| name.kind == Kind::Name && name.gap == Gap::None);
                rest = &after[usize::from(name.is_some())..];
                Form::Monomial(
                    &first.text,
                    Some(&below.text),
                    name.map_or("", |name| &name.text),
                )
            }
            (Kind::Number, _) => Form::Number(&first.text),
            (Kind::Text, _) => Form::Text(first.text.trim_matches(['"', '\'', '`'])),
            // A letter in front of a text, as in f"...", only matters for printing.
            (Kind::Name, [text, after @ ..])
                if text.kind == Kind::Text && text.gap == Gap::None && first.text.len() == 1 =>
            {
                rest = after;
                if first.is("r") {
                    self.rest = &self.rest[1..];
                    return self.atom();
                }
                Form::Text("")
            }
            (Kind::Name, [next, ..]) if first.text.starts_with('@') && next.gap == Gap::Blank => {
                return self.macro_call();
            }
            (Kind::Name, _) => Form::Name(&first.text),
            _ if first.span > 1 => return self.bracket(),
            _ => {
                return fail(
                    first.at,
                    format!(
                        "expected a number, a name or a bracket, and this is `{}`",
                        first.text
                    ),
                );
            }
        };
        self.rest = rest;
        Ok(Syntax::new(first.at, form))
    }

    fn bracket(&mut self) -> Result<Syntax<'a>, Fault> {
        let (first, (inner, _)) = (&self.rest[0], bracketed(self.rest).unwrap_or_default());
        let is_group = first.is("(") && !outermost(inner).any(|(_, token)| token.is(","));
        let mut items = self.inner()?;
        let only = (is_group && items.len() == 1).then(|| items.remove(0));
        Ok(Syntax {
            is_bracketed: only.is_some(),
            ..only.unwrap_or(Syntax::new(first.at, Form::List(items)))
        })
    }

    /// A macro of Julia, whose arguments are the rest of the line.
    fn macro_call(&mut self) -> Result<Syntax<'a>, Fault> {
        let (name, mut arguments) = (&self.rest[0], Vec::new());
        self.descend()?;
        self.rest = &self.rest[1..];
        while let [next, rest @ ..] = self.rest
            && next.gap != Gap::Line
        {
            match next.is(",") {
                true => self.rest = rest,
                false => arguments.push(self.expression(None)?),
            }
        }
        let head = Syntax::new(name.at, Form::Name(&name.text));
        Ok(Syntax::new(name.at, Form::Call(Box::new(head), arguments)))
    }
}

fn starts_operand(token: &Token) -> bool {
    token.kind != Kind::Sign || token.is_one_of(&["(", "{"])
}
