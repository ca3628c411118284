//! The value of an expression. Nothing is computed: it is only written down.

use std::rc::Rc;

use super::dialects::{Adjacency, among};
use super::syntax::{Form, Level, Syntax};
use super::values::{Script, Value};
use crate::input::error::{Fault, fail};
use crate::input::hints;
use crate::input::terms::{Id, Node, Relation};

pub const DISJUNCTION: &str =
    "this is a disjunction, and only conjunctions are read; solve each case as a system of its own";
/// The most names in a range.
pub const MAX_RANGE: i64 = 10_000;

type Parts<'s, 'a> = &'s [(&'a str, Syntax<'a>)];

impl Script<'_> {
    pub fn value(&mut self, syntax: &Syntax) -> Result<Value, Fault> {
        let at = syntax.at;
        self.terms.spend(1, at)?;
        match &syntax.form {
            Form::Name(name)
                if self.dialect.adjacency == Adjacency::Monomial && self.bound(name).is_none() =>
            {
                if self.ring.is_none() && hints::may_be_monomial(name) {
                    return fail(at, hints::short_notation(name));
                }
                self.monomial(name, at)
                    .map_or_else(|| self.look_up(name, at), |id| id.map(Value::Term))
            }
            Form::Name(name) => self.look_up(name, at),
            Form::Number(digits) => self.terms.number(digits, at).map(Value::Term),
            Form::Text(text) => Ok(Value::Word((*text).into())),
            Form::Monomial(above, below, letters) => {
                self.scaled_monomial(above, *below, letters, at)
            }
            Form::List(items) => {
                let values = self.values(items)?;
                self.list(values, at)
            }
            Form::Call(head, arguments) => self.call(head, arguments, at),
            Form::Index(head, indices) => self.index(head, indices, at),
            Form::Member(owner, name) => self.member(owner, name, at),
            Form::Prime(inner) => {
                let inner = self.value(inner)?;
                self.primed(&inner, 1, at)
            }
            Form::Prefix(sign, inner) => self.prefixed(sign, inner),
            Form::Chain(level, parts) => self.chain(*level, parts, at),
        }
    }

    pub fn values(&mut self, items: &[Syntax]) -> Result<Vec<Value>, Fault> {
        items.iter().map(|item| self.value(item)).collect()
    }

    pub fn whole_number(&mut self, syntax: &Syntax) -> Result<i64, Fault> {
        let value = self.value(syntax)?;
        let number = self.terms.integer_value(self.term(&value, syntax.at)?);
        number.map_or(fail(syntax.at, "expected a whole number"), Ok)
    }

    /// The derivative of a function's name.
    pub fn primed(&mut self, function: &Value, times: u32, at: usize) -> Result<Value, Fault> {
        match *self.terms.node(self.term(function, at)?) {
            Node::Symbol(symbol, order) if order.saturating_add(times) <= 1000 => {
                self.functions.insert(symbol);
                self.terms
                    .add(Node::Symbol(symbol, order + times), at)
                    .map(Value::Term)
            }
            Node::Symbol(..) => fail(at, "the limit on the order of a derivative is 1000"),
            _ => fail(at, "a prime must follow the name of a function"),
        }
    }

    fn prefixed(&mut self, sign: &str, inner: &Syntax) -> Result<Value, Fault> {
        match (sign, inner.name()) {
            (":", Some(name)) => return Ok(Value::Word(name.into())),
            (":", None) => return fail(inner.at, "expected a name after `:`"),
            _ => {}
        }
        match (sign, self.value(inner)?) {
            ("*", value @ (Value::List(..) | Value::Answer))
            | ("+", value)
            | (_, value @ Value::Answer) => Ok(value),
            ("-", value) => {
                let id = self.term(&value, inner.at)?;
                self.terms.negative(id, inner.at).map(Value::Term)
            }
            _ => fail(
                inner.at,
                "an operand is missing before the `*` in front of this",
            ),
        }
    }

    /// Singular's `x2y`, if each of its letters is a name of the ring.
    fn monomial(&mut self, word: &str, at: usize) -> Option<Result<Id, Fault>> {
        let (mut rest, mut powers) = (word, Vec::new());
        while let Some(letter) = rest.get(..1) {
            let after = rest[1..].trim_start_matches(|c: char| c.is_ascii_digit());
            let (digits, ring) = (&rest[1..rest.len() - after.len()], self.ring.as_ref()?);
            let Some(Value::Term(id)) = self.bound(letter) else {
                return None;
            };
            let symbol = self.terms.as_symbol(*id);
            let is_of_ring = symbol.is_some_and(|s| self.terms.name(s) == letter)
                || *self.terms.node(*id) == Node::Imaginary;
            (is_of_ring && !ring.variables.is_empty()).then_some(())?;
            powers.push((
                *id,
                if digits.is_empty() {
                    1
                } else {
                    digits.parse().unwrap_or(i64::MAX)
                },
            ));
            rest = after;
        }
        rest.is_empty().then_some(())?;
        let factors = powers
            .into_iter()
            .map(|(id, power)| self.terms.power(id, power.into(), at));
        Some(
            factors
                .collect::<Result<Vec<_>, _>>()
                .and_then(|all| self.terms.product(&all, at)),
        )
    }

    fn scaled_monomial(
        &mut self,
        above: &str,
        below: Option<&str>,
        letters: &str,
        at: usize,
    ) -> Result<Value, Fault> {
        let mut factors = vec![(false, self.terms.number(above, at)?)];
        if let Some(below) = below {
            factors.push((true, self.terms.number(below, at)?));
        }
        if !letters.is_empty() {
            let unread = || {
                fail(
                    at,
                    format!(
                        "`{letters}` is no monomial in the ring's letters; write `*` after the number"
                    ),
                )
            };
            factors.push((false, self.monomial(letters, at).unwrap_or_else(unread)?));
        }
        self.terms.add(Node::Product(factors), at).map(Value::Term)
    }

    /// The name `x_1_2` for `x[1, 2]`.
    pub fn indexed_name(&mut self, stem: &str, indices: &[Syntax]) -> Result<String, Fault> {
        let mut name = stem.trim_end_matches('_').to_owned();
        for index in indices {
            name += &format!("_{}", self.whole_number(index)?);
            self.stems.entry(stem.into()).or_insert(index.at);
        }
        Ok(name)
    }

    fn index(&mut self, head: &Syntax, indices: &[Syntax], at: usize) -> Result<Value, Fault> {
        if let Some(stem) = head
            .name()
            .filter(|name| self.bound(name).is_none() && !among("QQ RR CC ZZ", name))
        {
            let name = self.indexed_name(stem, indices)?;
            return self.look_up(&name, at);
        }
        let owner = self.value(head)?;
        self.member_at(owner, indices, at)
    }

    pub fn member_at(
        &mut self,
        owner: Value,
        indices: &[Syntax],
        at: usize,
    ) -> Result<Value, Fault> {
        let members = match (&owner, indices) {
            (Value::Answer, _) => return Ok(Value::Answer),
            (Value::Word(_) | Value::Ring(_), _) => return self.ring_over(&owner, indices, at),
            (Value::List(members, true), [_]) => members.clone(),
            (Value::System(number), [_]) => {
                let sides = self.systems[*number]
                    .relations
                    .iter()
                    .map(|r| Value::Term(r.left));
                let sides = Vec::from_iter(sides);
                self.terms.spend(sides.len(), at)?;
                Rc::new(sides)
            }
            _ => return fail(at, "only a flat list can be given an index here"),
        };
        let place = self
            .whole_number(&indices[0])?
            .checked_sub(self.dialect.first_index);
        let member = place.and_then(|place| members.get(usize::try_from(place).ok()?));
        member.map_or(
            fail(indices[0].at, "the list has no member with this index"),
            |m| Ok(m.clone()),
        )
    }

    fn member(&mut self, owner: &Syntax, name: &str, at: usize) -> Result<Value, Fault> {
        if self.is_module(owner) {
            if let Some(halves) = ["Zero", "Half", "One"]
                .iter()
                .position(|known| *known == name)
            {
                return self
                    .terms
                    .fraction((halves as i64, 2).into(), at)
                    .map(Value::Term);
            }
            // `sp.I` is not the script's own `I`.
            let own = self.bound(name).cloned();
            self.forget(Some(name));
            let value = self.look_up(name, at);
            own.into_iter().for_each(|own| self.bind(name, own));
            return value;
        }
        match (self.value(owner)?, name) {
            (Value::Relation(relation), "lhs") => Ok(Value::Term(relation.left)),
            (Value::Relation(relation), "rhs") => Ok(Value::Term(relation.right)),
            (Value::Answer | Value::System(_), _) => Ok(Value::Answer),
            _ => fail(at, format!("`.{name}` is not read")),
        }
    }

    /// Whether this is a prefix such as the `sp` of `sp.solve`.
    pub fn is_module(&self, syntax: &Syntax) -> bool {
        match &syntax.form {
            Form::Name(name) => self.bound(name).is_none() && self.terms.find(name).is_none(),
            Form::Member(owner, _) => self.is_module(owner),
            _ => false,
        }
    }

    fn chain(&mut self, level: Level, parts: Parts, at: usize) -> Result<Value, Fault> {
        match level {
            Level::Or => return fail(parts[1].1.at, DISJUNCTION),
            Level::Keyword => {
                return fail(
                    at,
                    "`=` names a value here; an equation is written with `==` or `Eq`",
                );
            }
            Level::Rule => {
                return fail(parts[1].1.at, format!("`{}` is not read here", parts[1].0));
            }
            Level::Afterthought => return self.afterthought(parts),
            Level::Product if parts[0].1.name() == Some("ZZ") && self.bound("ZZ").is_none() => {
                let modulus = match &parts[1].1.form {
                    Form::Index(modulus, _) => modulus,
                    _ => &parts[1].1,
                };
                return self
                    .characteristic(modulus)
                    .map(|()| Value::Word("ZZ".into()));
            }
            _ => {}
        }
        let values = parts.iter().map(|(_, part)| self.value(part));
        let values = values.collect::<Result<Vec<_>, _>>()?;
        if let Some(answer) = self.computed(&values, at) {
            return Ok(answer);
        }
        match level {
            Level::And => self.list(values, at),
            Level::Comparison => self.comparison(parts, &values),
            Level::Range if parts[1..].iter().all(|part| part.0 == "union") => {
                self.list(values, at)
            }
            Level::Range => fail(at, "a range is read only where names are declared"),
            _ if values.iter().all(|value| matches!(value, Value::Term(_))) => {
                self.arithmetic(level, parts, &values)
            }
            _ => self.combination(level, parts, values),
        }
    }

    fn afterthought(&mut self, parts: Parts) -> Result<Value, Fault> {
        let mut value = self.value(&parts[0].1)?;
        for (sign, part) in &parts[1..] {
            let is_computed = matches!(value, Value::Answer | Value::System(_));
            match (*sign, part.name()) {
                ("assuming", _) => self.assume(std::slice::from_ref(part))?,
                ("//", Some("Expand" | "Factor")) => {}
                ("//", _) if is_computed => value = Value::Answer,
                _ if is_computed
                    || matches!(self.value(part), Ok(Value::Answer | Value::System(_))) =>
                {
                    value = Value::Answer
                }
                _ => {
                    return fail(
                        part.at,
                        format!("`{sign}` is not read; write out its result"),
                    );
                }
            }
        }
        Ok(value)
    }

    fn comparison(&mut self, parts: Parts, values: &[Value]) -> Result<Value, Fault> {
        let mut relations = Vec::new();
        for ((written, part), sides) in parts[1..].iter().zip(values.windows(2)) {
            let sign = match *written {
                "∈" => return self.membership(&sides[0], &sides[1], part.at),
                "=" | "==" => "=",
                "!=" | "<>" if values.len() == 2 => "!=",
                _ => ["<", ">", "<=", ">="]
                    .into_iter()
                    .find(|sign| sign == written)
                    .ok_or(Fault {
                        at: part.at,
                        cause: "ambiguous: give each `!=` its own two sides".into(),
                    })?,
            };
            relations.extend(self.compare(&sides[0], sign, &sides[1], part.at)?);
        }
        match relations.len() {
            1 => Ok(relations.remove(0)),
            _ => self.list(relations, parts[0].1.at),
        }
    }

    /// Lists are compared member by member.
    pub fn compare(
        &mut self,
        left: &Value,
        sign: &'static str,
        right: &Value,
        at: usize,
    ) -> Result<Vec<Value>, Fault> {
        let (lefts, rights) = (left.members(), right.members());
        let are_lists = [left, right].map(|side| matches!(side, Value::List(..)));
        if are_lists == [true; 2] && lefts.len() != rights.len()
            || are_lists != [false; 2] && sign == "!="
        {
            return fail(at, "these lists cannot be compared member by member");
        }
        let count = if are_lists[0] {
            lefts.len()
        } else {
            rights.len()
        };
        self.terms.spend(count, at)?;
        let pairs = lefts.iter().cycle().zip(rights.iter().cycle()).take(count);
        let relation = |(left, right)| {
            let (left, right) = (self.term(left, at)?, self.term(right, at)?);
            Ok(Value::Relation(Relation { left, sign, right }))
        };
        pairs.map(relation).collect()
    }

    fn arithmetic(&mut self, level: Level, parts: Parts, values: &[Value]) -> Result<Value, Fault> {
        let (mut flagged, at) = (Vec::new(), parts[0].1.at);
        for ((sign, part), value) in parts.iter().zip(values) {
            let mut id = self.term(value, part.at)?;
            if *sign == "*^" {
                let ten = self.terms.integer(10, at)?;
                id = self.terms.raised(ten, id, part.at)?;
            } else if *sign == "/" && self.dialect.divides_whole {
                self.check_exact_quotient(&flagged, id, part.at)?;
            }
            flagged.push((among("- /", sign), id));
        }
        Ok(Value::Term(match level {
            Level::Sum => self.terms.sum(flagged, at)?,
            Level::Product => self.terms.add(Node::Product(flagged), at)?,
            _ => return self.power(parts, [flagged[0].1, flagged[1].1]),
        }))
    }

    fn check_exact_quotient(
        &mut self,
        above: &[(bool, Id)],
        below: Id,
        at: usize,
    ) -> Result<(), Fault> {
        let is_integer = |id: &Id| self.terms.integer_value(*id).is_some();
        let is_of_integers = above
            .iter()
            .map(|part| &part.1)
            .chain([&below])
            .all(is_integer);
        let held = self.terms.symbols_of([below], |_| true)?;
        let ring = self.ring.clone().unwrap_or_default();
        self.terms
            .spend(ring.variables.len() * held.len() + above.len(), at)?;
        match is_of_integers || held.iter().any(|symbol| ring.variables.contains(symbol)) {
            true => fail(
                at,
                "Singular drops the remainder of this division; write a fraction without blanks, as in 1/2, and clear any other denominator",
            ),
            false => Ok(()),
        }
    }

    fn power(&mut self, parts: Parts, [base, exponent]: [Id; 2]) -> Result<Value, Fault> {
        let [(_, below), (_, above)] = parts else {
            return fail(parts[0].1.at, "ambiguous: write `(a^b)^c`");
        };
        // Only the strict syntax has no solver, and there `y^(4)` may be a derivative.
        let is_strict = self.dialect.assignments.is_empty() && self.time.is_some();
        match (&above.form, self.terms.integer_value(exponent)) {
            (Form::Number(_), Some(order)) if is_strict && above.is_bracketed => match below.name()
            {
                Some(_) if !below.is_bracketed => self.primed(
                    &Value::Term(base),
                    order.try_into().unwrap_or(u32::MAX),
                    below.at,
                ),
                _ => fail(
                    above.at,
                    "ambiguous: in a differential system `^(n)` is a derivative; write a power without the brackets",
                ),
            },
            // Singular reads the fraction of `x^1/2` as one number, and refuses it as an exponent.
            (Form::Monomial(..), _) if !above.is_bracketed => fail(
                above.at,
                "ambiguous: put the power in brackets, as in (x^2)/3",
            ),
            _ => self.terms.raised(base, exponent, above.at).map(Value::Term),
        }
    }

    /// Sums of lists or of ideals, and a list times a ring.
    fn combination(
        &mut self,
        level: Level,
        parts: Parts,
        mut values: Vec<Value>,
    ) -> Result<Value, Fault> {
        let at = parts[0].1.at;
        let adds = level == Level::Sum && parts.iter().all(|part| part.0 != "-");
        if let Some(place) = values
            .iter()
            .position(|value| matches!(value, Value::Ring(_)))
        {
            return match (values.remove(place), &values[..]) {
                (Value::Ring(ring), [generators]) if parts[1].0 == "*" => {
                    self.ideal(generators, Some(ring), at)
                }
                _ => self.refuse(
                    at,
                    "a quotient ring is not read; add its equations to the ideal",
                ),
            };
        }
        let has_ideal = values.iter().any(|value| matches!(value, Value::System(_)));
        let are_lists = values.iter().all(|value| matches!(value, Value::List(..)));
        if adds && has_ideal {
            let generators = self.list(values, at)?;
            self.ideal(&generators, None, at)
        } else if adds && are_lists && self.dialect.joins_lists {
            self.list(
                values.iter().flat_map(Value::members).cloned().collect(),
                at,
            )
        } else if has_ideal {
            self.refuse(at, "of the operations on ideals, only their sum is read")
        } else {
            fail(
                at,
                "only single expressions can be added, multiplied or raised to a power",
            )
        }
    }
}
