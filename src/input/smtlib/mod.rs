//! The conjunctive part of SMT-LIB's `QF_NRA`.

mod forms;
mod formulas;

use std::collections::HashMap;

use self::forms::{Form, Shape, forms};
use self::formulas::{Formulas, Literal, denied};
use super::characters::is_blank;
use super::error::{Doubts, Fault, fail};
use super::sheet::Sheet;
use super::terms::{Id, Node, Relation, Terms, is_function};

/// Brackets, and those of the definitions that are being applied.
const MAX_DEPTH: usize = 400;
const COMMANDS: &[&str] = &["set-", "declare-", "define-", "check-sat", "assert"];

#[derive(Clone, Copy)]
enum Value {
    Real(Id),
    Bool(Literal),
}

/// What a name stands for at the top level.
#[derive(Clone, Copy)]
enum Meaning<'f, 't> {
    Value(Value),
    /// Its parameters and its body.
    Function(&'f [Form<'t>], &'f Form<'t>),
    /// It has a sort or an arity that is not read.
    Other,
}

struct Reader<'f, 't> {
    sheet: Sheet,
    formulas: Formulas,
    meanings: HashMap<&'t str, Meaning<'f, 't>>,
    /// What `let` has bound, the innermost last.
    locals: HashMap<&'t str, Vec<Value>>,
    depth: usize,
    first_divisor: Option<usize>,
}

/// Whether the first thing outside comments is a command.
pub fn is_script(text: &str) -> bool {
    let mut rest = text.trim_start_matches(is_blank);
    while rest.starts_with(';') {
        rest = rest
            .split_once('\n')
            .map_or("", |(_, after)| after.trim_start_matches(is_blank));
    }
    let command = rest
        .strip_prefix('(')
        .unwrap_or_default()
        .trim_start_matches(is_blank);
    let has_commands = ["declare-", "define-", "set-logic", "check-sat"]
        .iter()
        .any(|c| text.contains(c));
    has_commands && COMMANDS.iter().any(|start| command.starts_with(start))
}

pub fn read(text: &str, doubts: &mut Doubts) -> Result<Sheet, Fault> {
    let commands = forms(text)?;
    let mut reader = Reader {
        sheet: Sheet::new(Terms::new(text)),
        formulas: Formulas::default(),
        meanings: HashMap::new(),
        locals: HashMap::new(),
        depth: 0,
        first_divisor: None,
    };
    let (mut assertions, mut is_asked) = (Vec::new(), false);
    for command in &commands {
        let parts = command.list().and_then(|list| list.split_first());
        let Some((name, arguments)) = parts.and_then(|(name, rest)| Some((name.word()?, rest)))
        else {
            return fail(
                command.at,
                "expected a command in brackets, such as (assert ...)",
            );
        };
        match (name, arguments) {
            ("exit", _) => break,
            ("assert" | "pop" | "reset" | "reset-assertions", _) if is_asked => {
                return fail(
                    command.at,
                    "the script asks several questions; keep the assertions of one `check-sat`",
                );
            }
            ("assert", [formula]) => assertions.push(reader.formula(formula)?),
            ("check-sat" | "check-sat-using", _) => is_asked = true,
            ("set-logic" | "set-info" | "set-option" | "echo" | "push" | "eval", _) => {}
            _ if name.starts_with("get-") => {}
            _ => reader.declaration(name, arguments, command.at)?,
        }
    }
    if let Some(at) = reader.first_divisor {
        doubts.add(at, "this divisor is taken to be nonzero, where SMT-LIB lets a quotient by 0 have any value");
    }
    let mut sheet = reader.sheet;
    let (left, right) = (sheet.terms.integer(1, 0)?, sheet.terms.integer(0, 0)?);
    sheet.relations = (reader.formulas).conjuncts(
        &assertions,
        Relation {
            left,
            sign: "=",
            right,
        },
    )?;
    sheet.asks_real = Some(0);
    Ok(sheet)
}

impl<'f, 't> Reader<'f, 't> {
    fn declaration(
        &mut self,
        command: &str,
        arguments: &'f [Form<'t>],
        at: usize,
    ) -> Result<(), Fault> {
        let (name, parameters, sort, body) = match (command, arguments) {
            ("declare-const", [name, sort]) => (name, Some(&[][..]), sort, None),
            ("declare-fun", [name, parameters, sort]) => (name, parameters.list(), sort, None),
            ("define-const", [name, sort, body]) => (name, Some(&[][..]), sort, Some(body)),
            ("define-fun", [name, parameters, sort, body]) => {
                (name, parameters.list(), sort, Some(body))
            }
            _ => {
                return fail(
                    at,
                    format!(
                        "this `{command}` is not read; only declarations, definitions and assertions over the reals are"
                    ),
                );
            }
        };
        let (Some(word), Some(parameters)) = (name.word(), parameters) else {
            return fail(name.at, "expected a name, and then a list of parameters");
        };
        let meaning = match (body, parameters) {
            (Some(body), []) => Meaning::Value(self.value(body)?),
            (Some(body), _) => Meaning::Function(parameters, body),
            (None, []) if sort.word() == Some("Real") => {
                let symbol = self.sheet.terms.intern(word, name.at);
                self.sheet.blocks.push(vec![symbol]);
                Meaning::Value(Value::Real(self.sheet.terms.symbol(symbol, name.at)?))
            }
            (None, _) => Meaning::Other,
        };
        match self.meanings.insert(word, meaning) {
            Some(_) => fail(name.at, format!("`{word}` is declared twice")),
            None => Ok(()),
        }
    }

    fn formula(&mut self, form: &Form<'t>) -> Result<Literal, Fault> {
        match self.value(form)? {
            Value::Bool(literal) => Ok(literal),
            Value::Real(_) => fail(form.at, "expected a formula, and this is a number"),
        }
    }

    fn real(&mut self, form: &Form<'t>) -> Result<Id, Fault> {
        match self.value(form)? {
            Value::Real(id) => Ok(id),
            Value::Bool(_) => fail(
                form.at,
                "expected a number, and this is a formula; comparing formulas makes a disjunction, which is not read",
            ),
        }
    }

    fn value(&mut self, form: &Form<'t>) -> Result<Value, Fault> {
        self.sheet.terms.spend(2, form.at)?;
        if self.depth == MAX_DEPTH {
            return fail(
                form.at,
                "the limit is 200 nested brackets, with the names written out",
            );
        }
        self.depth += 1;
        let value = match &form.shape {
            Shape::List(list) => match list
                .split_first()
                .and_then(|(head, rest)| Some((head.word()?, rest)))
            {
                Some((head, arguments)) => self.application(head, arguments, form.at),
                None => fail(form.at, "expected an operator after this bracket"),
            },
            Shape::Word(word) | Shape::Quoted(word) => self.word(word, form.at),
        };
        self.depth -= 1;
        value
    }

    fn word(&mut self, word: &str, at: usize) -> Result<Value, Fault> {
        if let Some(value) = self.locals.get(word).and_then(|values| values.last()) {
            return Ok(*value);
        }
        let (terms, digits) = (
            &mut self.sheet.terms,
            word.strip_prefix('-').unwrap_or(word),
        );
        let is_number = digits.starts_with(|c: char| c.is_ascii_digit())
            && digits
                .replacen('.', "", 1)
                .bytes()
                .all(|byte| byte.is_ascii_digit());
        match (self.meanings.get(word), word) {
            (Some(Meaning::Value(value)), _) => Ok(*value),
            (Some(_), _) => fail(
                at,
                format!(
                    "`{word}` is no constant of sort Real, and integers, Booleans and uninterpreted functions are not supported"
                ),
            ),
            (None, "true" | "false") => {
                let (truth, _) = self.formulas.all(Vec::new(), at, "true");
                Ok(Value::Bool((truth, word == "false")))
            }
            _ if is_number => {
                let size = terms.number(digits, at)?;
                Ok(Value::Real(if digits == word {
                    size
                } else {
                    terms.negative(size, at)?
                }))
            }
            _ => fail(at, format!("`{word}` is not declared")),
        }
    }

    fn application(
        &mut self,
        head: &'t str,
        arguments: &[Form<'t>],
        at: usize,
    ) -> Result<Value, Fault> {
        match (self.meanings.get(head).copied(), head, arguments) {
            (Some(Meaning::Function(parameters, body)), ..)
                if parameters.len() == arguments.len() =>
            {
                let names = parameters.iter().map(|p| p.list().and_then(|p| p.first()));
                let bound = self.bindings(names.zip(arguments), at)?;
                // The body does not see what is bound where it is applied.
                let outer = std::mem::take(&mut self.locals);
                let value = self.within(bound, body);
                self.locals = outer;
                value
            }
            (Some(Meaning::Other), ..) => self.word(head, at),
            (Some(_), ..) => fail(
                at,
                format!("`{head}` does not take {} arguments", arguments.len()),
            ),
            (None, "let", [pairs, body]) => {
                let pairs = pairs.list().unwrap_or(std::slice::from_ref(pairs));
                let bound = self.bindings(
                    pairs.iter().map(|pair| match pair.list() {
                        Some([name, value]) => (Some(name), value),
                        _ => (None, pair),
                    }),
                    at,
                )?;
                self.within(bound, body)
            }
            (None, "!", [inner, attributes @ ..]) => {
                let value = self.value(inner)?;
                let named = attributes
                    .windows(2)
                    .find(|pair| pair[0].word() == Some(":named"));
                if let Some(name) = named.and_then(|pair| pair[1].word()) {
                    self.meanings.entry(name).or_insert(Meaning::Value(value));
                }
                Ok(value)
            }
            (None, "not" | "and" | "or" | "=>", _) => {
                self.connective(head, arguments, at).map(Value::Bool)
            }
            (None, "ite" | "xor", _) => fail(
                at,
                format!(
                    "`{head}` makes a disjunction, and only conjunctions are read; solve each case as a system of its own"
                ),
            ),
            (None, "forall" | "exists", _) => fail(at, "quantifiers are not supported"),
            _ => {
                let operands = arguments.iter().map(|form| self.real(form));
                let operands = operands.collect::<Result<Vec<_>, _>>()?;
                self.operation(head, &operands, at)
            }
        }
    }

    fn bindings<'a>(
        &mut self,
        pairs: impl Iterator<Item = (Option<&'a Form<'t>>, &'a Form<'t>)>,
        at: usize,
    ) -> Result<Vec<(&'t str, Value)>, Fault>
    where
        't: 'a,
    {
        let binding = |(name, form): (Option<&Form<'t>>, _)| match name.and_then(Form::word) {
            Some(name) => Ok((name, self.value(form)?)),
            None => fail(at, "expected a list of pairs, each with a name first"),
        };
        pairs.map(binding).collect()
    }

    fn within(&mut self, bound: Vec<(&'t str, Value)>, body: &Form<'t>) -> Result<Value, Fault> {
        for (name, value) in &bound {
            self.locals.entry(name).or_default().push(*value);
        }
        let value = self.value(body);
        for (name, _) in bound {
            self.locals.entry(name).or_default().pop();
        }
        value
    }

    fn connective(
        &mut self,
        head: &str,
        arguments: &[Form<'t>],
        at: usize,
    ) -> Result<Literal, Fault> {
        let parts = arguments.iter().map(|form| self.formula(form));
        let mut parts = parts.collect::<Result<Vec<_>, _>>()?;
        Ok(match (head, &mut parts[..]) {
            ("not", [only]) => denied(*only),
            ("and", _) => self.formulas.all(parts, at, "and"),
            ("or", _) => denied(self.formulas.all(
                parts.into_iter().map(denied).collect(),
                at,
                "or",
            )),
            ("=>", [_, .., last]) => {
                *last = denied(*last);
                denied(self.formulas.all(parts, at, "=>"))
            }
            _ => {
                return fail(
                    at,
                    format!("`{head}` does not take {} arguments", parts.len()),
                );
            }
        })
    }

    fn operation(&mut self, head: &str, operands: &[Id], at: usize) -> Result<Value, Fault> {
        let terms = &mut self.sheet.terms;
        let flagged = |flag: bool| {
            Vec::from_iter(operands.iter().zip(0..).map(|(id, n)| (flag && n > 0, *id)))
        };
        let sign = ["=", "<", "<=", ">", ">=", "distinct"]
            .into_iter()
            .find(|sign| *sign == head);
        Ok(Value::Real(match (head, operands) {
            ("-", [only]) => terms.negative(*only, at)?,
            ("+" | "-", [_, ..]) => terms.sum(flagged(head == "-"), at)?,
            ("*", [_, ..]) => terms.product(operands, at)?,
            ("/", [_, divisors @ ..]) => {
                if !terms
                    .symbols_of(divisors.iter().copied(), |_| true)?
                    .is_empty()
                {
                    self.first_divisor.get_or_insert(at);
                }
                terms.add(Node::Product(flagged(true)), at)?
            }
            ("^" | "**", [base, exponent]) => terms.raised(*base, *exponent, at)?,
            ("to_real", [only]) => *only,
            (_, [only]) if is_function(head) => terms.call(head, *only, at)?,
            (_, [_, _, ..]) if sign.is_some() => {
                return self.comparison(sign.unwrap_or("="), operands, at);
            }
            _ => {
                return fail(
                    at,
                    format!(
                        "`{head}`, with {} arguments, is no operation on real polynomials",
                        operands.len()
                    ),
                );
            }
        }))
    }

    fn comparison(
        &mut self,
        name: &'static str,
        operands: &[Id],
        at: usize,
    ) -> Result<Value, Fault> {
        let (sign, reach) = if name == "distinct" {
            ("!=", operands.len())
        } else {
            (name, 1)
        };
        let mut atoms = Vec::new();
        for (place, left) in operands.iter().copied().enumerate() {
            for right in operands[place + 1..].iter().copied().take(reach) {
                self.sheet.terms.spend(4, at)?;
                atoms.push(self.formulas.atom(Relation { left, sign, right }));
            }
        }
        Ok(Value::Bool(self.formulas.all(atoms, at, name)))
    }
}
