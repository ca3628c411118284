//! Symbols, what is assumed of them, and rings.

use std::rc::Rc;

use super::dialects::among;
use super::expressions::MAX_RANGE;
use super::syntax::{Form, Level, Syntax};
use super::values::{Ring, Script, Value, is_real_domain};
use crate::input::characters::is_blank;
use crate::input::error::{Fault, fail};
use crate::input::terms::{Node, Relation, Symbol};

/// What each says of a real number.
const PROPERTIES: [(&str, Option<&str>); 6] = [
    ("real", None),
    ("positive", Some(">")),
    ("nonnegative", Some(">=")),
    ("negative", Some("<")),
    ("nonpositive", Some("<=")),
    ("nonzero", Some("!=")),
];
const HARMLESS: &str = "complex commutative finite cls seq latex_name nargs";
const TOO_MANY: &str = "the limit is 10000 names";

/// From `x:3`, `x1:4` or `a:d`, as SymPy reads them.
fn colon_range(word: &str) -> Option<Vec<String>> {
    let (before, end) = word.split_once(':')?;
    if let Ok(end) = end.parse::<i64>() {
        let stem = before.trim_end_matches(|c: char| c.is_ascii_digit());
        let start = before[stem.len()..].parse().unwrap_or(0);
        return (end.checked_sub(start)? <= MAX_RANGE)
            .then(|| (start..end).map(|n| format!("{stem}{n}")).collect());
    }
    let (stem, first) = before.split_at_checked(before.len().checked_sub(1)?)?;
    letter_range(first, end).map(|letters| {
        letters
            .iter()
            .map(|letter| format!("{stem}{letter}"))
            .collect()
    })
}

fn letter_range(first: &str, last: &str) -> Option<Vec<String>> {
    let [first, last] =
        [first, last].map(|end| end.parse::<char>().ok().filter(char::is_ascii_alphabetic));
    Some((first?..=last?).map(String::from).collect())
}

/// From `x_1..x_4` or `a..d`, as Macaulay2 reads them.
fn dotted_range(first: &str, last: &str) -> Option<Vec<String>> {
    let stem = first.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = |name: &str| name.strip_prefix(stem)?.parse::<u32>().ok().map(i64::from);
    match (number(first), number(last)) {
        (Some(from), Some(to)) if to - from < MAX_RANGE => {
            Some((from..=to).map(|n| format!("{stem}{n}")).collect())
        }
        _ => letter_range(first, last),
    }
}

impl Script<'_> {
    /// `None` if the name is no function that declares.
    pub fn declaration(
        &mut self,
        name: &str,
        arguments: &[Syntax],
        at: usize,
    ) -> Result<Option<Value>, Fault> {
        let value = match (name, arguments) {
            ("symbols" | "Symbol" | "Dummy" | "var" | "Function" | "function", _) => {
                self.symbols(name, arguments, at)
            }
            ("@var" | "@polyvar", _) => self.julia_variables(arguments, at),
            ("assume" | "additionally", _) => self.assume(arguments).map(|()| Value::Answer),
            ("with", _) => {
                self.asks_real = self.asks_real.or(arguments
                    .first()
                    .and_then(Syntax::name)
                    .filter(|n| is_real_domain(n))
                    .map(|_| at));
                Ok(Value::Answer)
            }
            (
                "GF" | "FF" | "FiniteField" | "Zmod" | "IntegerModRing" | "Integers",
                [modulus, ..],
            ) => self
                .characteristic(modulus)
                .map(|()| Value::Word("ZZ".into())),
            ("RationalField" | "RealField" | "ComplexField", _) => Ok(Value::Word("QQ".into())),
            ("frac" | "Frac" | "FractionField", [ring]) => {
                self.value(ring).and_then(|ring| match ring {
                    Value::Ring(ring) => self.ring_method(&ring, "fraction_field", &[], at),
                    _ => Ok(Value::Word("QQ".into())),
                })
            }
            ("PolynomialRing", [names, parameters @ ..]) if self.dialect.has_free_names => {
                self.maple_ring(names, parameters, at)
            }
            ("PolynomialRing", [field, names @ ..]) => self
                .value(field)
                .and_then(|field| self.ring_over(&field, names, at)),
            _ => return Ok(None),
        };
        value
            .map(Some)
            .or_else(|fault| self.refuse(fault.at, fault.cause))
    }

    /// The names that an argument spells.
    pub fn spelt(&mut self, syntax: &Syntax) -> Result<Vec<String>, Fault> {
        let unread = || fail(syntax.at, "expected names, or a range of at most 10000");
        let names = match &syntax.form {
            Form::Name(name) => vec![(*name).into()],
            Form::Text(text) => {
                let mut names = Vec::new();
                for word in text
                    .split(|c| is_blank(c) || c == ',')
                    .filter(|word| !word.is_empty())
                {
                    let range = word
                        .contains(':')
                        .then(|| colon_range(word).map_or_else(unread, Ok));
                    names.extend(range.unwrap_or_else(|| Ok(vec![word.into()]))?);
                    (names.len() as i64 <= MAX_RANGE)
                        .then_some(())
                        .map_or(fail(syntax.at, TOO_MANY), Ok)?;
                }
                names
            }
            Form::List(items) => self.all_spelt(items)?,
            Form::Chain(Level::Range, ends) => match [0, 1].map(|end| ends[end].1.name()) {
                [Some(first), Some(last)] if ends.len() == 2 => {
                    dotted_range(first, last).map_or_else(unread, Ok)?
                }
                _ => return unread(),
            },
            Form::Call(head, indices) | Form::Index(head, indices) => {
                match (head.name(), &indices[..]) {
                    (
                        Some(stem),
                        [
                            Syntax {
                                form: Form::Chain(Level::Range | Level::Rule, ends),
                                ..
                            },
                        ],
                    ) if ends.len() == 2 => {
                        let (first, last) = (
                            self.whole_number(&ends[0].1)?,
                            self.whole_number(&ends[1].1)?,
                        );
                        if last.saturating_sub(first) >= MAX_RANGE {
                            return unread();
                        }
                        (first..=last)
                            .map(|index| format!("{}_{index}", stem.trim_end_matches('_')))
                            .collect()
                    }
                    (Some(stem), _) => vec![self.indexed_name(stem, indices)?],
                    _ => return unread(),
                }
            }
            _ => return unread(),
        };
        self.terms
            .spend(names.iter().map(|name| 8 + name.len()).sum(), syntax.at)?;
        Ok(names)
    }

    fn all_spelt(&mut self, items: &[Syntax]) -> Result<Vec<String>, Fault> {
        let lists = items.iter().map(|item| self.spelt(item));
        Ok(lists.collect::<Result<Vec<_>, _>>()?.concat())
    }

    fn declare_all(
        &mut self,
        names: &[String],
        at: usize,
        bound: bool,
    ) -> Result<(Vec<Symbol>, Vec<Value>), Fault> {
        names
            .iter()
            .map(|name| self.declare(name, at, bound))
            .collect()
    }

    /// SymPy's and Sage's.
    fn symbols(&mut self, function: &str, arguments: &[Syntax], at: usize) -> Result<Value, Fault> {
        let (names, options) = arguments.split_at(
            arguments
                .iter()
                .take_while(|a| a.keyword().is_none())
                .count(),
        );
        let names = match names {
            [
                Syntax {
                    form: Form::Text(name),
                    ..
                },
            ] if among("Symbol Dummy Function", function) => vec![(*name).into()],
            _ if names.iter().any(|name| name.name().is_some()) => {
                return fail(at, "expected the names as a text");
            }
            _ => self.all_spelt(names)?,
        };
        // In SymPy these would be two symbols of one name.
        let is_again = |name: &&String| {
            self.terms
                .find(name)
                .is_some_and(|s| function == "Dummy" || self.assumed.contains(&s))
        };
        if let Some(name) = names.iter().find(is_again) {
            return fail(
                at,
                format!(
                    "`{name}` is declared a second time, perhaps as another symbol; keep one declaration"
                ),
            );
        }
        let (symbols, mut values) =
            self.declare_all(&names, at, among("var function", function))?;
        if among("Function function", function) {
            self.functions.extend(&symbols);
        }
        for option in options {
            match option.keyword().map(|(key, value)| (key, &value.form)) {
                Some(("cls", Form::Name("Function") | Form::Member(_, "Function"))) => {
                    self.functions.extend(&symbols)
                }
                Some(("domain", Form::Text(property))) => {
                    self.property(&symbols, property, option.at)?
                }
                Some((property, Form::Name("True"))) => {
                    self.property(&symbols, property, option.at)?
                }
                Some((key, _)) if among(HARMLESS, key) => {}
                _ => return fail(option.at, "this assumption is not read"),
            }
        }
        if values.len() == 1 {
            Ok(values.remove(0))
        } else {
            self.list(values, at)
        }
    }

    fn property(&mut self, symbols: &[Symbol], property: &str, at: usize) -> Result<(), Fault> {
        self.terms.spend(symbols.len(), at)?;
        self.assumed.extend(symbols);
        match PROPERTIES.into_iter().find(|known| known.0 == property) {
            Some((_, sign)) => self
                .declared
                .extend(symbols.iter().map(|symbol| (*symbol, sign))),
            None if among(HARMLESS, property) => {}
            None => {
                return fail(
                    at,
                    format!(
                        "the assumption `{property}` is not supported: solutions are complex or real"
                    ),
                );
            }
        }
        Ok(())
    }

    pub fn symbols_in(&mut self, value: &Value, at: usize) -> Result<Vec<Symbol>, Fault> {
        let symbols: Option<_> = value
            .members()
            .iter()
            .map(|member| self.symbol(member))
            .collect();
        symbols.map_or(fail(at, "expected names"), Ok)
    }

    /// Mathematica's `Element`. It adds no equation.
    pub fn membership(&mut self, names: &Value, domain: &Value, at: usize) -> Result<Value, Fault> {
        let symbols = self.symbols_in(names, at)?;
        match domain {
            Value::Word(word) if is_real_domain(word) => self.property(&symbols, "real", at)?,
            Value::Word(word) if &**word == "Complexes" => {}
            _ => {
                return self.refuse(
                    at,
                    "this domain is not supported: solutions are complex or real",
                );
            }
        }
        self.list(Vec::new(), at)
    }

    /// Relations, or names with a property: `x > 0`, `x::real`, `x, 'real'`, or `real` alone.
    pub fn assume(&mut self, arguments: &[Syntax]) -> Result<(), Fault> {
        let mut named = Vec::new();
        for argument in arguments {
            let (subject, property) = match &argument.form {
                Form::Chain(Level::Rule, parts) if parts[1].0 == "::" => {
                    (Some(&parts[0].1), parts[1].1.name())
                }
                Form::Text(word) => (None, Some(*word)),
                Form::Name(word)
                    if PROPERTIES.iter().any(|known| known.0 == *word)
                        || among("integer rational", word) =>
                {
                    (None, Some(*word))
                }
                _ => (Some(argument), None),
            };
            let subject = subject.map(|subject| self.value(subject)).transpose();
            let subject = subject.or_else(|fault| self.refuse(fault.at, fault.cause))?;
            for member in subject.iter().flat_map(Value::members) {
                match member {
                    Value::Relation(relation) => self.assumptions.push(*relation),
                    other => named.extend(self.symbols_in(other, argument.at)?),
                }
            }
            match (property, named.is_empty()) {
                (Some("real"), true) => self.asks_real = Some(argument.at),
                (Some(_), true) => {
                    return self.refuse(argument.at, "say which names this is assumed of");
                }
                (Some(property), false) => {
                    self.property(&std::mem::take(&mut named), property, argument.at)?
                }
                (None, _) => {}
            }
        }
        match arguments.last().filter(|_| !named.is_empty()) {
            Some(last) => self.refuse(last.at, "this assumption is not read"),
            None => Ok(()),
        }
    }

    fn julia_variables(&mut self, arguments: &[Syntax], at: usize) -> Result<Value, Fault> {
        let mut all = Vec::new();
        for argument in arguments {
            let names = self.spelt(argument)?;
            let (_, values) = self.declare_all(&names, argument.at, true)?;
            all.extend_from_slice(&values);
            if let Form::Index(stem, _) = &argument.form {
                let array = self.list(values, at)?;
                self.bind(stem.name().unwrap_or_default(), array);
            }
        }
        self.list(all, at)
    }

    /// Refuses an option of any call that asks for other arithmetic.
    pub fn check_field(&mut self, arguments: &[Syntax]) -> Result<(), Fault> {
        for (key, value) in arguments.iter().filter_map(Syntax::keyword) {
            match (&*key.to_lowercase(), &value.form) {
                ("modulus" | "characteristic", _) => self.characteristic(value)?,
                ("domain", Form::Text(field))
                    if field.starts_with("GF") || field.starts_with("FF") =>
                {
                    self.characteristic(value)?
                }
                ("domain", Form::Call(..)) => drop(self.value(value)),
                ("skewcommutative" | "weylalgebra" | "inverses", _) => {
                    return self.refuse(value.at, "only an ordinary polynomial ring is read");
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Refuses any but 0.
    pub fn characteristic(&mut self, modulus: &Syntax) -> Result<(), Fault> {
        let shown = match (self.whole_number(modulus), &modulus.form) {
            (Ok(0), _) => return Ok(()),
            (Ok(number), _) => format!("characteristic {number}"),
            (_, Form::Number(digits)) => format!("characteristic {digits}"),
            _ => "a positive characteristic".into(),
        };
        self.refuse(
            modulus.at,
            format!("{shown} is not supported; tricert solves over the rationals"),
        )
    }

    /// Sage's and Macaulay2's. The arguments are names, perhaps with their number, and options.
    pub fn ring_over(
        &mut self,
        field: &Value,
        arguments: &[Syntax],
        at: usize,
    ) -> Result<Value, Fault> {
        self.check_field(arguments)?;
        self.has_real_field |= matches!(field, Value::Word(word) if is_real_domain(word));
        let (mut names, mut count) = (Vec::new(), None);
        for argument in arguments {
            match (argument.keyword(), &argument.form) {
                (Some(("names" | "name", value)), _) => names.extend(self.spelt(value)?),
                (Some(_), _) => {}
                (_, Form::Number(_)) => count = Some(self.whole_number(argument)?),
                _ => names.extend(self.spelt(argument)?),
            }
        }
        if let ([stem], Some(count @ 2..=MAX_RANGE)) = (&names[..], count) {
            self.terms.spend(count as usize * stem.len(), at)?;
            names = (0..count).map(|index| format!("{stem}{index}")).collect();
        }
        let below =
            match field {
                Value::Ring(ring) => Ring::clone(ring),
                Value::Word(word) if &**word == "ZZ" => return self.refuse(
                    at,
                    "the ring of integers is not supported; to solve over the rationals, write QQ",
                ),
                Value::Word(word) if among("QQ RR CC AA QQbar RDF CDF", word) => Ring::default(),
                _ => return self.refuse(at, "this field of coefficients is not read"),
            };
        self.extended(below, &names, at)
    }

    /// The ring with more variables on top. It becomes the current one.
    pub fn extended(
        &mut self,
        mut ring: Ring,
        names: &[String],
        at: usize,
    ) -> Result<Value, Fault> {
        self.terms
            .spend(ring.variables.len() + ring.parameters.len(), at)?;
        ring.variables
            .splice(..0, self.declare_all(names, at, true)?.0);
        let ring = self.ring.insert(Rc::new(ring));
        Ok(Value::Ring(ring.clone()))
    }

    pub fn ring_method(
        &mut self,
        ring: &Ring,
        name: &str,
        arguments: &[Syntax],
        at: usize,
    ) -> Result<Value, Fault> {
        self.terms
            .spend(ring.variables.len() + ring.parameters.len(), at)?;
        match name {
            "fraction_field" => Ok(Value::Ring(Rc::new(Ring {
                parameters: [&ring.variables[..], &ring.parameters].concat(),
                ..Ring::default()
            }))),
            "inject_variables" => Ok(Value::Answer),
            "gens" | "gen" => {
                let values = ring
                    .variables
                    .iter()
                    .map(|symbol| self.terms.symbol(*symbol, at).map(Value::Term));
                let values = values.collect::<Result<_, _>>()?;
                let all = self.list(values, at)?;
                if arguments.is_empty() {
                    Ok(all)
                } else {
                    self.member_at(all, arguments, at)
                }
            }
            "quotient" | "quo" | "quotient_ring" => self.refuse(
                at,
                "a quotient ring is not read; add its equations to the ideal",
            ),
            _ => fail(at, format!("`.{name}` is not a method that tricert reads")),
        }
    }

    /// That of the RegularChains package: the unknowns, then perhaps parameters, or a characteristic.
    fn maple_ring(&mut self, names: &Syntax, others: &[Syntax], at: usize) -> Result<Value, Fault> {
        let names = self.value(names)?;
        let mut ring = Ring {
            variables: self.symbols_in(&names, at)?,
            ..Ring::default()
        };
        for other in others {
            match self.value(other)? {
                names @ Value::List(..) => ring.parameters = self.symbols_in(&names, other.at)?,
                _ => self.characteristic(other)?,
            }
        }
        Ok(Value::Ring(Rc::new(ring)))
    }

    /// The field, and then the variables.
    pub fn singular_ring(&mut self, parts: &[Syntax], at: usize) -> Result<Value, Fault> {
        let (field, variables) = match parts {
            [only] => return self.value(only),
            [field, variables, ..] => (field, self.spelt(variables)?),
            [] => {
                return fail(
                    at,
                    "Singular's default ring has characteristic 32003, which is not supported; write `ring r = 0, (x, y, z), dp;`",
                );
            }
        };
        let (first, others) = match &field.form {
            Form::List(items) if !items.is_empty() => (&items[0], &items[1..]),
            _ => (field, &[][..]),
        };
        let others = Vec::from_iter(
            others
                .iter()
                .filter(|other| !matches!(other.form, Form::Number(_))),
        );
        let mut ring = Ring::default();
        match first.name() {
            Some("complex") => {
                let unit = Value::Term(self.terms.add(Node::Imaginary, at)?);
                self.bind(
                    others.last().and_then(|name| name.name()).unwrap_or("i"),
                    unit,
                );
                return self.extended(ring, &variables, at);
            }
            Some("real" | "QQ") => {}
            Some("integer" | "ZZ") => {
                return fail(
                    first.at,
                    "the ring of integers is not supported; to solve over the rationals, write 0",
                );
            }
            _ if matches!(first.form, Form::Chain(Level::Product, _)) => drop(self.value(first)?),
            _ => self.characteristic(first)?,
        }
        for other in others {
            let names = self.spelt(other)?;
            ring.parameters
                .extend(self.declare_all(&names, other.at, true)?.0);
        }
        self.extended(ring, &variables, at)
    }

    /// Singular's `minpoly` makes the one parameter an algebraic number, and so the lowest unknown.
    pub fn minimal_polynomial(&mut self, equation: Relation, at: usize) -> Result<(), Fault> {
        let mut ring = Ring::clone(&self.ring.take().unwrap_or_default());
        if ring.parameters.len() != 1 {
            return fail(at, "`minpoly` needs a ring with one parameter");
        }
        ring.variables.append(&mut ring.parameters);
        ring.equation = Some(equation);
        self.ring = Some(Rc::new(ring));
        self.doubts.add(at, "the algebraic number is taken as an unknown, so each solution comes with its conjugates");
        Ok(())
    }
}
