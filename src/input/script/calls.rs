//! What the functions and methods of a script mean. Most have one meaning in all notations.

use super::dialects::{Adjacency, among};
use super::expressions::DISJUNCTION;
use super::syntax::{Form, Level, Syntax, sequence};
use super::tokens::{prepare, tokens};
use super::values::{Script, Value, is_real_domain};
use crate::input::error::{Fault, fail};
use crate::input::hints;
use crate::input::notations::PARTIAL;
use crate::input::terms::{Id, is_function};

const PRINTING: &str = "print pprint println printf lprint display show latex pretty_print Print \
                        init_printing init_session plot plot_implicit implicit_plot implicitplot Plot \
                        ContourPlot toString @show @time time elapsedTime Timing AbsoluteTiming";
/// They give back their first argument, as a value.
const IDENTITIES: &str = "sympify parse_expr Integer Rational Float QQ poly number expand factor \
                          Expand Factor simplify Simplify FullSimplify Poly as_expr op Thread Flatten flatten Evaluate";
/// Outside Python these are more likely to be states of a model.
const PYTHON_IDENTITIES: &str = "S SR";
const LISTS: &str =
    "list tuple Tuple Matrix matrix vector vcat List Join And plex tdeg grlex toList";
pub const IDEALS: &str = "ideal Ideal PolynomialIdeal";
const DERIVATIVES: &str = "diff Diff Derivative D derivative differentiate";
/// They make another set of solutions from an ideal.
const CHANGES: &str = "saturate saturation sat quotient eliminate elim elimination_ideal intersect \
    intersection subst subs sub substitute homog homogenize change_ring imap fetch map jacob jacobian minors \
    singularLocus slocus Saturate Quotient Intersect EliminationIdeal Add Multiply";
/// Built in somewhere, so they are no unknown functions.
const SPECIAL: &str = "Erf Erfc erf erfc Sign sign signum csgn UnitStep Heaviside HeavisideTheta Dirac DiracDelta \
    Gamma GAMMA Floor floor Ceiling ceil Round round Re Im Conjugate conjugate Arg Log2 Log10 log10 ArcSinh ArcCosh \
    ArcTanh ArcCot arcsinh arccosh arctanh arccot Sech Csch Coth sech csch coth Sinc LambertW ProductLog AiryAi \
    AiryBi Zeta CubeRoot Factorial factorial";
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
        self.check_field(arguments)?;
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
        let is_option = |argument: &Syntax| {
            argument
                .keyword()
                .is_some_and(|k| among("characteristic variables", k.0))
        };
        let (generators, options) = arguments.split_at(
            arguments
                .iter()
                .position(is_option)
                .unwrap_or(arguments.len()),
        );
        if let Some(option) = options
            .iter()
            .find(|o| o.keyword().is_none_or(|k| k.0 != "characteristic"))
        {
            return fail(option.at, "this option of an ideal is not read");
        }
        let mut values = self.values(generators)?;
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
            ("Assuming", [assumption, inner]) => {
                self.assume(std::slice::from_ref(assumption))?;
                self.value(inner)
            }
            (
                "Poly",
                [
                    Syntax {
                        form: Form::List(_),
                        ..
                    },
                    ..,
                ],
            ) => fail(
                at,
                "a list of coefficients is not read; write out the polynomial",
            ),
            ("Grad", [of, by]) => {
                let (of, by) = (self.value(of)?, self.value(by)?);
                let by = self.symbols_in(&by, at)?;
                self.gradient(&of, &by, at)
            }
            ("jacob", [of]) if self.ring.is_some() => match self.value(of)? {
                Value::System(_) | Value::Answer => Ok(self.query(name, at)),
                of => self.gradient(&of, &self.ring.clone().unwrap_or_default().variables, at),
            },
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
                (values, "Matrix" | "matrix" | "vector")
                    if !matches!(values[..], [Value::List(_, true) | Value::Answer]) =>
                {
                    fail(
                        at,
                        "a matrix is read only as one flat list of expressions; write out the equations",
                    )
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
                    && !self.is_applied(name)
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
            // Singular's `std(i, p)` adds a generator.
            let is_longer = name == "std" && values.len() > 1;
            return Ok(if is_longer {
                self.passed_over(at)
            } else {
                self.query(name, at)
            });
        } else if among(SPECIAL, name) {
            return fail(
                at,
                format!(
                    "`{name}` has no place in a polynomial over the rationals; add an unknown for it"
                ),
            );
        } else if self.is_applied(name)
            && values
                .iter()
                .flatten()
                .any(|value| self.symbol(value).is_none())
        {
            return fail(
                at,
                "a function is read only at the independent variable: initial values and delays are out of scope",
            );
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

    fn is_applied(&self, name: &str) -> bool {
        self.terms
            .find(name)
            .is_some_and(|symbol| self.functions.contains(&symbol))
    }

    /// Something that the script computes from a system.
    fn query(&mut self, name: &str, at: usize) -> Value {
        if among(CHANGES, name) && self.may_grow() {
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
        let receiver = self.value(owner)?;
        if let Value::System(_) | Value::Answer | Value::Word(_) = receiver {
            arguments.iter().for_each(|argument| self.glance(argument));
        }
        match (receiver, name, arguments) {
            (Value::Word(_), "format", _) => Ok(Value::Answer),
            (Value::System(_), "variety", []) => {
                self.asks_real = self.asks_real.or(self.has_real_field.then_some(at));
                Ok(Value::Answer)
            }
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
                self.replace_list(&list, &longer, at)?;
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
}
