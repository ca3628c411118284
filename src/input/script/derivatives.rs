//! Derivatives and gradients.

use super::dialects::{Adjacency, among};
use super::syntax::{Form, Level, Syntax};
use super::values::{Script, Value};
use crate::input::error::{Fault, fail};
use crate::input::terms::Symbol;

impl Script<'_> {
    /// Of one expression, by each of some variables.
    pub fn gradient(&mut self, of: &Value, by: &[Symbol], at: usize) -> Result<Value, Fault> {
        let of = self.term(of, at)?;
        let each = by
            .iter()
            .map(|by| self.terms.derivative(of, *by, &|_| false).map(Value::Term));
        let each = each.collect::<Result<_, _>>()?;
        self.list(each, at)
    }

    /// With arguments such as `t, t`, `t, 2`, `(t, 2)` or `t$2`. Maple's `D` takes none.
    pub fn derivative(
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
                _ => {
                    let value = self.value(argument)?;
                    // A list of names makes a mixed derivative in Maple, and elsewhere a gradient or nothing known.
                    if let (Value::List(_, is_flat), Ok(by)) = (&value, self.symbols_in(&value, at))
                        && !among(self.dialect.solvers, "fsolve")
                    {
                        let is_gradient =
                            self.dialect.has_rows == *is_flat && !self.dialect.joins_lists;
                        return match is_gradient && arguments.len() == 1 && self.time.is_none() {
                            true => self.gradient(&of, &by, at),
                            false => fail(
                                argument.at,
                                "this derivative is not read; write out its result",
                            ),
                        };
                    }
                    values.extend_from_slice(value.members());
                }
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
