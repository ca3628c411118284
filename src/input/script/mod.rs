//! Short scripts for other programs. They declare names, name some expressions, and list them in an
//! ideal or a call to solve. One reader serves for all, with a table for each, and runs nothing.

mod calls;
mod declarations;
mod derivatives;
mod dialects;
mod expressions;
mod model;
mod syntax;
mod systems;
mod tokens;
mod values;

use std::rc::Rc;

use self::dialects::{STRICT, among, dialect};
use self::syntax::{Form, Syntax, sequence};
use self::tokens::{prepare, program, statements, tokens};
use self::values::{Script, Value};
use super::Notation;
use super::error::{Doubts, Fault, fail};
use super::header::{Header, Name};
use super::lexer::{Kind, Token, outermost};
use super::sheet::Sheet;

/// Names that hold settings of the program.
const SETTINGS: &str = "short printlevel Digits gbTrace printWidth";

pub fn read(text: &str, notation: Notation, doubts: &mut Doubts) -> Result<Sheet, Fault> {
    let dialect = dialect(notation).unwrap_or(&STRICT);
    let mut tokens = tokens(text, 0, dialect)?;
    let mut script = Script::new(text, dialect, doubts);
    if notation == Notation::OdeModel {
        let model = script.read_model(&mut tokens)?;
        return script.into_sheet(model);
    }
    prepare(&mut tokens, dialect)?;
    if notation == Notation::Sage {
        let symbol = script.terms.intern("x", 0);
        let value = Value::Term(script.terms.symbol(symbol, 0)?);
        script.bind("x", value);
    }
    // A statement that is not understood may do anything, so no system may follow it.
    let (mut bare, mut unread) = (Vec::new(), None::<Fault>);
    for statement in statements(&tokens, dialect) {
        if statement[0].is_one_of(&["+", "-"]) && statement[0].at > tokens[0].at {
            script.doubts.add(statement[0].at, "this sign starts a new statement; to go on with the line above, put both in one bracket");
        }
        if among("end quit exit", &statement[0].text) && among(dialect.skipped, &statement[0].text)
        {
            break;
        }
        let known = script.systems.len();
        let outcome = script.statement(statement);
        if let Some(fault) = script
            .refusal
            .take()
            .or(unread.take_if(|_| script.systems.len() > known))
        {
            return Err(fault);
        }
        match outcome {
            Ok(value) => bare.extend(value.map(|value| (statement[0].at, value))),
            Err(fault) => _ = unread.get_or_insert(fault),
        }
    }
    let system = match (script.chosen()?, unread) {
        (Some(system), _) => system,
        (None, Some(fault)) => return Err(fault),
        (None, None) => script.leftovers(bare)?,
    };
    script.into_sheet(system)
}

/// Relations in the strict syntax, but with functions and rational powers.
pub fn read_relations(text: &str, header: &Header) -> Result<Sheet, Fault> {
    let mut tokens = tokens(text, 0, &STRICT)?;
    prepare(&mut tokens, &STRICT)?;
    let mut doubts = Doubts::default();
    let mut script = Script::new(text, &STRICT, &mut doubts);
    let mut declare = |names: &[Name]| -> Result<Vec<_>, Fault> {
        names
            .iter()
            .map(|name| Ok(script.declare(&name.text, 0, true)?.0))
            .collect()
    };
    let blocks = header
        .blocks
        .iter()
        .map(|block| declare(block))
        .collect::<Result<Vec<_>, _>>()?;
    let (constants, parameters) = (declare(&header.constants)?, declare(&header.parameters)?);
    let time = declare(header.derivation.as_slice())?.pop();
    if script.terms.names.len() < script.symbols.len() {
        return fail(0, "a name is declared twice");
    }
    script.time = time;
    let is_doubtful = |token: &&Token| {
        let letter = token.text.matches(['e', 'E']).next();
        token.kind == Kind::Number && letter.is_some_and(|letter| script.bound(letter).is_some())
    };
    if let Some(number) = tokens.iter().find(is_doubtful) {
        return fail(
            number.at,
            "ambiguous: the letter in this number is also a name; write `*` before the name, or `*10^` for it",
        );
    }
    let mut relations = Vec::new();
    for line in tokens.chunk_by(|_, next| next.gap != super::lexer::Gap::Line) {
        for item in sequence(line, &STRICT)? {
            let value = script.value(&item)?;
            relations.extend(script.relations(&value, item.at)?);
        }
    }
    let single = |symbol| vec![symbol];
    Ok(Sheet {
        blocks: if time.is_some() {
            blocks
        } else {
            blocks.concat().into_iter().map(single).collect()
        },
        time,
        constants,
        parameters,
        relations,
        ..Sheet::new(script.terms)
    })
}

impl Script<'_> {
    /// Gives the value of an expression that stands alone.
    fn statement(&mut self, mut tokens: &[Token]) -> Result<Option<Value>, Fault> {
        if among(self.dialect.skipped, &tokens[0].text) {
            return self.skipped(tokens).map(|()| None);
        }
        let kind = match tokens {
            [kind, name, ..]
                if among(self.dialect.types, &kind.text) && name.kind == Kind::Name =>
            {
                tokens = &tokens[1..];
                &*kind.text
            }
            _ => "",
        };
        let assigns = |(_, token): &(usize, &Token)| {
            among(self.dialect.assignments, &token.text) || token.is("+=")
        };
        let (left, right) = match outermost(tokens).find(assigns) {
            _ if tokens.get(1).is_some_and(|token| token.is(".<")) => {
                return self
                    .generators(tokens)
                    .map(|()| None)
                    .or_else(|fault| self.refuse(fault.at, fault.cause));
            }
            Some((place, _)) => tokens.split_at(place),
            None if kind.is_empty() => {
                let items = self.parsed(tokens)?;
                let is_name = matches!(&items[..], [only] if only.name().is_some());
                return if is_name {
                    Ok(None)
                } else {
                    self.all(&items, tokens[0].at).map(Some)
                };
            }
            None => (tokens, &[][..]),
        };
        let (at, targets) = (tokens[0].at, self.parsed(left)?);
        let is_ideal = |token: &Token| matches!(self.bound(&token.text), Some(Value::System(_)));
        let holds_ideal = tokens.iter().any(is_ideal);
        let items = self.parsed(right.get(1..).unwrap_or_default());
        let is_delayed =
            self.dialect.call == "[" && right.first().is_some_and(|sign| sign.is(":="));
        let adds = right.first().is_some_and(|sign| sign.is("+="));
        let value = items.and_then(|items| self.assigned(kind, &targets, &items, adds, at));
        let value = value.unwrap_or_else(|fault| Value::Unread(Rc::new(fault)));
        if matches!(value, Value::Unread(_)) && (holds_ideal || kind == "ideal") {
            self.passed_over(at);
        }
        let outcome = self.assign_all(&targets, value, at);
        self.has_delayed |= is_delayed;
        outcome
            .map(|()| None)
            .or_else(|fault| self.refuse(fault.at, fault.cause))
    }

    fn parsed<'a>(&mut self, tokens: &'a [Token]) -> Result<Vec<Syntax<'a>>, Fault>
    where
        Self: 'a,
    {
        // What follows the system is mostly about its solutions, and need not be understood.
        let lists = |token: &Token| {
            among(self.dialect.solvers, &token.text) || among(calls::IDEALS, &token.text)
        };
        match sequence(tokens, self.dialect) {
            Err(fault) if self.systems.is_empty() || tokens.iter().any(lists) => {
                self.refuse(fault.at, fault.cause)
            }
            outcome => outcome,
        }
    }

    /// One value, or a list of several.
    fn all(&mut self, items: &[Syntax], at: usize) -> Result<Value, Fault> {
        match self.values(items)? {
            mut values if values.len() == 1 => Ok(values.remove(0)),
            values => self.list(values, at),
        }
    }

    /// Of these, only a few bear on names: those that clear them or change the ring, and an import from `sympy.abc`.
    fn skipped(&mut self, tokens: &[Token]) -> Result<(), Fault> {
        let mut names = tokens[1..]
            .iter()
            .filter(|token| token.kind == Kind::Name)
            .peekable();
        if among(
            "Clear ClearAll Remove restart clearAll reset",
            &tokens[0].text,
        ) {
            if names.peek().is_none() {
                self.forget(None);
            }
            names.for_each(|name| self.forget(Some(&name.text)));
        } else if among("setring use", &tokens[0].text) {
            let Some(Value::Ring(ring)) = names.next().and_then(|name| self.bound(&name.text))
            else {
                return self.refuse(tokens[0].at, "expected the name of a ring");
            };
            self.ring = Some(ring.clone());
        }
        if let [_, _, _, module, _, names @ ..] = tokens
            && module.is("abc")
        {
            let was_closed = self.is_closed;
            for name in names.iter().filter(|name| name.kind == Kind::Name) {
                self.declare(&name.text, name.at, true)?;
            }
            for name in ["I", "E"]
                .iter()
                .filter(|_| names.iter().any(|name| name.is("*")))
            {
                let symbol = self.terms.intern(name, module.at);
                let value = Value::Term(self.terms.symbol(symbol, module.at)?);
                self.bind(name, value);
            }
            self.is_closed = was_closed;
        }
        Ok(())
    }

    /// Sage's `R.<x, y> = ...`.
    fn generators(&mut self, tokens: &[Token]) -> Result<(), Fault> {
        let at = tokens[0].at;
        let Some(end) = tokens
            .iter()
            .position(|token| token.is_one_of(&[">", ">="]))
        else {
            return fail(tokens[1].at, "this `<` is never closed");
        };
        let names = tokens[2..end]
            .iter()
            .filter(|token| token.kind == Kind::Name);
        let names = Vec::from_iter(names.map(|name| name.text.to_string()));
        let right = tokens.get(end + 1 + usize::from(tokens[end].is(">"))..);
        let items = self.parsed(right.unwrap_or_default())?;
        let field = match items.first().map(|item| &item.form) {
            Some(Form::Index(field, _)) => Some(&**field),
            Some(Form::Call(head, arguments)) if head.name() == Some("PolynomialRing") => {
                arguments.first()
            }
            _ => None,
        };
        let Some(field) = field else {
            return fail(
                at,
                "only a polynomial ring is read here; for a number field, add its generator as an unknown, with its equation",
            );
        };
        let field = self.value(field)?;
        let Value::Ring(below) = self.ring_over(&field, &[], at)? else {
            return fail(at, "expected a ring");
        };
        let ring = self.extended(Rc::unwrap_or_clone(below), &names, at)?;
        self.bind(&tokens[0].text, ring);
        Ok(())
    }

    fn assigned(
        &mut self,
        kind: &str,
        targets: &[Syntax],
        items: &[Syntax],
        adds: bool,
        at: usize,
    ) -> Result<Value, Fault> {
        let old = match targets {
            [target] if adds => Some(self.value(target)?),
            [target] => target.name().and_then(|name| self.bound(name)).cloned(),
            _ => None,
        };
        // In Singular, a name keeps its type.
        let is_typed = kind.is_empty() && among(self.dialect.types, "ideal");
        let is_ideal =
            kind == "ideal" || (is_typed || adds) && matches!(old, Some(Value::System(_)));
        let value = match (kind, old) {
            ("ring", _) => self.singular_ring(items, at),
            ("qring", _) => fail(
                at,
                "a quotient ring is not read; add its equations to the ideal",
            ),
            (_, Some(old @ (Value::List(..) | Value::System(_)))) if adds => self
                .all(items, at)
                .and_then(|more| self.list([old.members(), more.members()].concat(), at)),
            (_, Some(old)) if adds => {
                let more = self.all(items, at)?;
                let parts = vec![
                    (false, self.term(&old, at)?),
                    (false, self.term(&more, at)?),
                ];
                self.terms.sum(parts, at).map(Value::Term)
            }
            _ => self.all(items, at),
        };
        let value = if is_ideal {
            value.and_then(|value| self.ideal(&value, None, at))
        } else {
            value
        };
        match value {
            Err(fault) if is_ideal || kind.ends_with("ring") => self.refuse(fault.at, fault.cause),
            other => other,
        }
    }

    fn assign_all(&mut self, targets: &[Syntax], value: Value, at: usize) -> Result<(), Fault> {
        match targets {
            [
                Syntax {
                    form: Form::List(inner),
                    ..
                },
            ] => self.unpack(inner, &value, at),
            [target] => self.assign_to(target, value),
            [] => fail(at, "expected a name before this"),
            _ => self.unpack(targets, &value, at),
        }
    }

    fn unpack(&mut self, targets: &[Syntax], value: &Value, at: usize) -> Result<(), Fault> {
        let is_whole =
            matches!(value, Value::Answer | Value::Unread(_)) || value.members().is_empty();
        if !is_whole
            && (value.members().len() != targets.len() || matches!(value, Value::List(_, false)))
        {
            return fail(
                at,
                format!(
                    "these {} names do not match the values, one by one",
                    targets.len()
                ),
            );
        }
        let values = value.members().iter().chain([value]).cycle();
        targets
            .iter()
            .zip(values)
            .try_for_each(|(target, value)| self.assign_to(target, value.clone()))
    }

    fn assign_to(&mut self, target: &Syntax, value: Value) -> Result<(), Fault> {
        let (at, is_number) = (target.at, |index: &Syntax| {
            matches!(index.form, Form::Number(_))
        });
        let (head, indices) = match &target.form {
            Form::Name(name) => return self.assign(name, value, at),
            Form::Call(head, indices)
                if self.dialect.indexes_by_call && indices.iter().all(is_number) =>
            {
                (head, indices)
            }
            Form::Call(..) => return Err(program(at, "it defines a function")),
            Form::Index(head, indices) => (head, indices),
            _ => {
                return fail(
                    at,
                    "only a name can be given a value; an equation needs `==` or `Eq` here",
                );
            }
        };
        let stem = head.name().unwrap_or_default();
        match (self.bound(stem).cloned(), &indices[..]) {
            (None, _) if !stem.is_empty() => {
                let name = self.indexed_name(stem, indices)?;
                self.assign(&name, value, at)
            }
            (Some(Value::System(number)), [index]) => {
                let mut relations = self.relations(&Value::System(number), at)?;
                if let Value::Unread(fault) = &value {
                    return Err(Fault::clone(fault));
                } else if self.whole_number(index)? <= relations.len() as i64 {
                    return fail(at, "a generator of an ideal cannot be replaced");
                }
                relations.extend(self.relations(&value, at)?);
                let generators = Value::List(
                    Rc::new(relations.into_iter().map(Value::Relation).collect()),
                    true,
                );
                let ideal = self.ideal(&generators, None, at)?;
                self.assign(stem, ideal, at)
            }
            _ => fail(
                at,
                "a member of a list cannot be replaced; write out the list",
            ),
        }
    }

    pub(super) fn assign(&mut self, name: &str, value: Value, at: usize) -> Result<(), Fault> {
        let is_early = self.systems.is_empty()
            || !matches!(value, Value::Answer | Value::System(_) | Value::Unread(_));
        match value {
            _ if among(SETTINGS, name) => return Ok(()),
            _ if name == "minpoly" && self.dialect.divides_whole => {
                if let Value::Unread(fault) = &value {
                    return Err(Fault::clone(fault));
                }
                let equations = self.relations(&value, at)?;
                return equations
                    .into_iter()
                    .try_for_each(|equation| self.minimal_polynomial(equation, at));
            }
            _ if self.dialect.has_free_names
                && is_early
                && (self.terms.find(name).is_some()
                    || self.has_delayed && self.bound(name).is_some()) =>
            {
                return fail(
                    at,
                    format!(
                        "`{name}` is given a value after it has been used; move this line up, or make it an equation"
                    ),
                );
            }
            _ => {}
        }
        self.unused.insert(name.into(), at);
        self.bind(name, value);
        Ok(())
    }
}
