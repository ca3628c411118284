//! What the functions and methods of a script mean. Most have one meaning in all notations.

use super::dialects::{Adjacency, among};
use super::expressions::DISJUNCTION;
use super::syntax::{Form, Level, Syntax, sequence};
use super::tokens::{prepare, tokens};
use super::values::{Script, Value, is_real_domain};
use crate::input::error::{Fault, fail};
use crate::input::hints;
use crate::input::notations::PARTIAL;
use crate::input::terms::{Id, Symbol, is_function};

const PRINTING: &str = "print pprint println printf lprint display show latex pretty_print Print \
                        toString @show @time time elapsedTime Timing AbsoluteTiming";
/// They give back their first argument, as a value.
const IDENTITIES: &str = "sympify parse_expr Integer Rational Float QQ poly number expand factor \
                          Expand Factor Poly as_expr op Thread Flatten flatten Evaluate";
/// Outside Python these are more likely to be states of a model.
const PYTHON_IDENTITIES: &str = "S SR";
const LISTS: &str =
    "list tuple Tuple Matrix matrix vector vcat List Join And plex tdeg grlex toList";
const IDEALS: &str = "ideal Ideal PolynomialIdeal";
const DERIVATIVES: &str = "diff Diff Derivative D derivative differentiate";
/// They make another set of solutions from an ideal.
const CHANGES: &str =
    "saturate saturation sat quotient eliminate elimination_ideal intersect intersection";
const RELATIONS: [(&str, &str); 6] = [
    ("Eq Equal Equality", "="),
    ("Ne Unequal", "!="),
    ("Lt Less", "<"),
    ("Le LessEqual", "<="),
    ("Gt Greater", ">"),
    ("Ge GreaterEqual", ">="),
];
const MAX_QUOTING: usize = 2;

impl Script<'_> {
    pub fn call(&mut self, head: &Syntax, arguments: &[Syntax], at: usize) -> Result<Value, Fault> {
        let name = match &head.form {
            Form::Name(name) if self.bound(name).is_none() => name,
            Form::Member(owner, name) if self.is_module(owner) => {
                self.asks_real = self
                    .asks_real
                    .or(owner.name().filter(|n| is_real_domain(n)).map(|_| at));
                name
            }
            // Maple's `Groebner[Basis]`.
            Form::Index(owner, inner)
                if self.is_module(owner) && inner.len() == 1 && inner[0].name().is_some() =>
            {
                self.asks_real = self
                    .asks_real
                    .or(owner.name().filter(|n| is_real_domain(n)).map(|_| at));
                inner[0].name().unwrap_or_default()
            }
            Form::Member(owner, name) => return self.method(owner, name, arguments, at),
            _ => {
                let function = self.value(head)?;
                return self.applied(function, arguments, at);
            }
        };
        if among(self.dialect.solvers, name) || among(IDEALS, name) {
            let system = self.system(name, arguments, at);
            return system.or_else(|fault| self.refuse(fault.at, fault.cause));
        }
        match self.declaration(name, arguments, at)? {
            Some(value) => Ok(value),
            None => self.function(name, arguments, at),
        }
    }

    fn system(&mut self, name: &str, arguments: &[Syntax], at: usize) -> Result<Value, Fault> {
        if !among(IDEALS, name) {
            return self.solver(name, arguments, at);
        }
        let mut values = self.values(arguments)?;
        let ring = values
            .extract_if(.., |value| matches!(value, Value::Ring(_)))
            .next();
        let generators = self.list(values, at)?;
        match ring {
            Some(Value::Ring(ring)) => self.ideal(&generators, Some(ring), at),
            _ => self.ideal(&generators, None, at),
        }
    }

    fn function(&mut self, name: &str, arguments: &[Syntax], at: usize) -> Result<Value, Fault> {
        let relation = RELATIONS.into_iter().find(|(names, _)| among(names, name));
        let is_indexed = self.dialect.indexes_by_call || name.ends_with('_');
        let positional = arguments
            .iter()
            .take_while(|a| !matches!(a.form, Form::Chain(Level::Keyword, _)))
            .count();
        match (name, &arguments[..positional]) {
            _ if among(PRINTING, name) => {
                // A call to solve may stand inside.
                arguments.iter().for_each(|argument| self.glance(argument));
                Ok(Value::Answer)
            }
            ("Or" | "Piecewise" | "piecewise", _) => fail(at, DISJUNCTION),
            ("Rational", [above, below]) => {
                let [above, below] = [self.operand(above)?, self.operand(below)?];
                self.terms.quotient(above, below, at).map(Value::Term)
            }
            ("root" | "Pow" | "Power" | "pow", [base, exponent]) => {
                let [base, mut exponent] = [self.operand(base)?, self.operand(exponent)?];
                if name == "root" {
                    let one = self.terms.integer(1, at)?;
                    exponent = self.terms.quotient(one, exponent, at)?;
                }
                self.terms.raised(base, exponent, at).map(Value::Term)
            }
            ("Subscript", [stem, indices @ ..]) if stem.name().is_some() => {
                let name = self.indexed_name(stem.name().unwrap_or_default(), indices)?;
                self.look_up(&name, at)
            }
            ("Element", [names, domain]) => {
                let (names, domain) = (self.value(names)?, self.value(domain)?);
                self.membership(&names, &domain, at)
            }
            (_, [first, ..])
                if among(IDENTITIES, name)
                    || self.dialect.joins_lists && among(PYTHON_IDENTITIES, name) =>
            {
                self.quoted(first)
            }
            (_, items) if among(LISTS, name) => match (self.values(items)?, name) {
                // Sizes in front of the entries would be taken for entries.
                (values, "Matrix" | "matrix" | "vector") if values.len() > 1 => {
                    fail(at, "a matrix is read only as one list")
                }
                (mut values, _) if matches!(values[..], [Value::List(..)]) => Ok(values.remove(0)),
                (values, _) => self.list(values, at),
            },
            (_, [first, rest @ ..]) if among(DERIVATIVES, name) => {
                let of = self.value(first)?;
                self.derivative(of, rest, name == "D", at)
            }
            (_, [argument]) if is_function(name) => {
                let argument = self.operand(argument)?;
                self.terms.call(name, argument, at).map(Value::Term)
            }
            (_, [left, right @ ..]) if relation.is_some() && right.len() < 2 => {
                let left = self.quoted(left)?;
                let right = match right.first() {
                    Some(right) => self.quoted(right)?,
                    None => Value::Term(self.terms.integer(0, at)?),
                };
                let mut relations =
                    self.compare(&left, relation.map_or("=", |r| r.1), &right, at)?;
                if relations.len() == 1 {
                    Ok(relations.remove(0))
                } else {
                    self.list(relations, at)
                }
            }
            (_, indices @ [_, ..])
                if is_indexed
                    && hints::transcendental(name).is_none()
                    && indices.iter().all(|i| matches!(i.form, Form::Number(_))) =>
            {
                let name = self.indexed_name(name, indices)?;
                self.look_up(&name, at)
            }
            _ => self.unknown_function(name, arguments, at),
        }
    }

    /// Looks at an expression only for the systems in it.
    fn glance(&mut self, syntax: &Syntax) {
        if syntax.name().is_none() {
            let _ = self.value(
                syntax
                    .keyword()
                    .filter(|_| matches!(syntax.form, Form::Chain(Level::Keyword | Level::Rule, _)))
                    .map_or(syntax, |k| k.1),
            );
        }
    }

    fn unknown_function(
        &mut self,
        name: &str,
        arguments: &[Syntax],
        at: usize,
    ) -> Result<Value, Fault> {
        let values = Vec::from_iter(arguments.iter().map(|argument| match &argument.form {
            Form::Chain(Level::Keyword | Level::Rule, parts) => {
                self.value(&parts[parts.len() - 1].1)
            }
            _ => self.value(argument),
        }));
        let is_computed = |value: &Value| matches!(value, Value::System(_) | Value::Answer);
        if values
            .iter()
            .flatten()
            .flat_map(Value::members)
            .any(is_computed)
        {
            return Ok(self.query(name, at));
        } else if let Some(cause) = hints::transcendental(name) {
            return fail(at, cause);
        }
        let variables =
            Vec::from_iter(values.iter().map(|value| self.symbol(value.as_ref().ok()?)));
        match variables[..] {
            [Some(_)] if !self.is_closed || self.dialect.has_rows => {
                let symbol = self.terms.intern(name, at);
                let function = Value::Term(self.terms.symbol(symbol, at)?);
                self.applied(function, arguments, at)
            }
            [Some(_), Some(_), ..] if !self.is_closed && name.chars().count() == 1 => {
                fail(at, PARTIAL)
            }
            _ => fail(
                at,
                format!("`{name}` is not a function that tricert reads; write out its result"),
            ),
        }
    }

    /// Something that the script computes from a system.
    fn query(&mut self, name: &str, at: usize) -> Value {
        if among(CHANGES, name) {
            self.doubts.add(
                at,
                format!("`{name}` is not carried out: the ideal is read as it was before"),
            );
        }
        Value::Answer
    }

    fn operand(&mut self, syntax: &Syntax) -> Result<Id, Fault> {
        let value = self.quoted(syntax)?;
        self.term(&value, syntax.at)
    }

    /// Where a text stands for the expression in it.
    pub fn quoted(&mut self, syntax: &Syntax) -> Result<Value, Fault> {
        let (Form::Text(text), true) = (&syntax.form, self.quoting < MAX_QUOTING) else {
            return self.value(syntax);
        };
        let mut inner = tokens(text, syntax.at + 1, self.dialect)?;
        prepare(&mut inner, self.dialect)?;
        let was_closed = std::mem::replace(&mut self.is_closed, self.ring.is_some());
        self.quoting += 1;
        let values = sequence(&inner, self.dialect).and_then(|items| self.values(&items));
        (self.is_closed, self.quoting) = (was_closed, self.quoting - 1);
        match values? {
            mut values if values.len() == 1 => Ok(values.remove(0)),
            values => self.list(values, syntax.at),
        }
    }

    /// A value that is called: a function at the independent variable, or a ring that converts.
    fn applied(
        &mut self,
        function: Value,
        arguments: &[Syntax],
        at: usize,
    ) -> Result<Value, Fault> {
        let symbol = match (&function, arguments) {
            (Value::Answer | Value::System(_), _) => return Ok(Value::Answer),
            (Value::Ring(_), [argument]) => return self.quoted(argument),
            // Mathematica's `list[[1]]`.
            (
                Value::List(..),
                [
                    Syntax {
                        form: Form::List(indices),
                        ..
                    },
                ],
            ) => return self.member_at(function, indices, at),
            (Value::Term(id), _) => self.terms.symbols_of([*id], |_| false)?.pop_first(),
            _ => None,
        };
        let values = self.values(arguments)?;
        let variables = Vec::from_iter(values.iter().map(|value| self.symbol(value)));
        let is_variable = symbol.is_some()
            && self.is_closed
            && !symbol.is_some_and(|s| self.functions.contains(&s));
        match (symbol, &variables[..]) {
            (Some(symbol), [Some(variable)])
                if !is_variable && self.dialect.adjacency != Adjacency::Application =>
            {
                self.apply(symbol, *variable, at).map(|()| function)
            }
            (Some(_), [Some(_), Some(_), ..]) if !is_variable => self.refuse(at, PARTIAL),
            (Some(_), [None]) if !is_variable => fail(
                at,
                "a function is read only at the independent variable: initial values and delays are out of scope; for a product, write `*`",
            ),
            _ => fail(at, "this is no function; for a product, write `*`"),
        }
    }

    fn method(
        &mut self,
        owner: &Syntax,
        name: &str,
        arguments: &[Syntax],
        at: usize,
    ) -> Result<Value, Fault> {
        match (self.value(owner)?, name, arguments) {
            (Value::Ring(ring), "ideal", _) => {
                let generators = self
                    .values(arguments)
                    .and_then(|values| self.list(values, at));
                let ideal = generators.and_then(|list| self.ideal(&list, Some(ring), at));
                ideal.or_else(|fault| self.refuse(fault.at, fault.cause))
            }
            (Value::Ring(ring), ..) => self.ring_method(&ring, name, arguments, at),
            (Value::System(_), "variety", _) => {
                for domain in arguments.iter().map(|a| a.keyword().map_or(a, |k| k.1)) {
                    self.asks_real = self
                        .asks_real
                        .or(domain.name().filter(|n| is_real_domain(n)).map(|_| at));
                }
                Ok(Value::Answer)
            }
            (Value::System(_) | Value::Answer, ..) => Ok(self.query(name, at)),
            (list @ Value::List(..), "append" | "extend", [more]) if owner.name().is_some() => {
                let more = self
                    .value(more)
                    .or_else(|fault| self.refuse(fault.at, fault.cause))?;
                let longer = self.list([list.members(), more.members()].concat(), at)?;
                self.assign(owner.name().unwrap_or_default(), longer, at)?;
                Ok(Value::Answer)
            }
            (Value::Relation(relation), "lhs", []) => Ok(Value::Term(relation.left)),
            (Value::Relation(relation), "rhs", []) => Ok(Value::Term(relation.right)),
            (value, ..) if among(DERIVATIVES, name) => self.derivative(value, arguments, false, at),
            (value, _, []) if among(IDENTITIES, name) => Ok(value),
            (_, "subs" | "substitute", _)
                if arguments
                    .iter()
                    .any(|a| matches!(self.value(a), Ok(Value::Answer))) =>
            {
                Ok(Value::Answer)
            }
            _ => fail(
                at,
                format!("`.{name}` is not a method that tricert reads; write out its result"),
            ),
        }
    }

    /// With arguments such as `t, t`, `t, 2`, `(t, 2)` or `t$2`. Maple's `D` takes none.
    fn derivative(
        &mut self,
        mut of: Value,
        arguments: &[Syntax],
        is_operator: bool,
        at: usize,
    ) -> Result<Value, Fault> {
        if is_operator && arguments.is_empty() {
            return self.primed(&of, 1, at);
        }
        let mut values = Vec::new();
        for argument in arguments {
            match &argument.form {
                Form::Chain(Level::Range, parts) if parts[1].0 == "$" => {
                    values.extend([self.value(&parts[0].1)?, self.value(&parts[1].1)?]);
                }
                _ => values.extend_from_slice(self.value(argument)?.members()),
            }
        }
        let mut steps: Vec<(Symbol, i64)> =
            Vec::from_iter(self.time.filter(|_| values.is_empty()).map(|t| (t, 1)));
        for value in &values {
            let times = self.terms.integer_value(self.term(value, at)?);
            match (self.symbol(value), times, steps.last_mut()) {
                (Some(symbol), ..) if !self.functions.contains(&symbol) => steps.push((symbol, 1)),
                (_, Some(times @ 0..=1000), Some(last)) => last.1 = times,
                _ => {
                    return fail(
                        at,
                        "expected a variable to differentiate by, and perhaps an order up to 1000",
                    );
                }
            }
        }
        // Macaulay2 takes the variable first.
        if steps.is_empty() || self.dialect.adjacency == Adjacency::Application {
            return fail(at, "this derivative is not read; write out its result");
        }
        for (by, times) in steps {
            for _ in 0..times {
                let (id, varies) = (self.term(&of, at)?, self.time == Some(by));
                let is_function = |symbol| varies && self.functions.contains(&symbol);
                of = Value::Term(self.terms.derivative(id, by, &is_function)?);
            }
        }
        Ok(of)
    }
}
