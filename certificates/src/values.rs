//! Putting in numbers for parameters.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{Signed, Zero};

use crate::{Condition, Goal, Polynomial, Role, System};

/// The most bits that all the powers of values in one polynomial may take.
const MAX_BITS: u64 = 1 << 26;

/// Rational values for some parameters of one system.
///
/// ```
/// use tricert_certificates::{Values, read_goal, read_system};
/// let system = read_system("variables: x\nparameters: a, b\nx^2 = a*b")?;
/// let mut values = Values::default();
/// values.add(&system, &read_goal(&system, "a = 2/3")?)?;
/// let (special, _) = values.system(&system, &[])?;
/// assert_eq!(special.show(&special.equations[0]), "3*x^2 - 2*b");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Values {
    /// By the number of the name: the numerator, and the positive denominator.
    fractions: BTreeMap<u32, (BigInt, BigInt)>,
}

impl Values {
    /// Adds the value that an equation such as `a = 2/3` gives.
    pub fn add(&mut self, system: &System, given: &Goal) -> Result<(), String> {
        let Polynomial {
            symbols,
            exponents,
            coefficients,
        } = &given.equation;
        let is_linear = matches!(exponents[..], [1] | [1, 0]) && given.denominators.is_empty();
        let (true, [symbol], [below, rest @ ..]) = (is_linear, &symbols[..], &coefficients[..])
        else {
            return Err("expected a parameter and a rational number, as in `a = 2/3`".into());
        };
        let named = system.names().nth(symbol.name as usize);
        let (name, role) = named.ok_or("the name is not declared")?;
        let below = BigInt::from(below);
        if role != Role::Parameter || below.is_zero() {
            return Err(format!(
                "`{name}` is no parameter; to fix it, add the equation to the system"
            ));
        }
        let above = -rest.first().map_or(BigInt::ZERO, BigInt::from);
        let common = above.gcd(&below) * below.signum();
        let fraction = (above / &common, below / &common);
        match self.fractions.insert(symbol.name, fraction) {
            Some(_) => Err(format!("`{name}` is given twice")),
            None => Ok(()),
        }
    }

    /// Each name, with its value as text.
    pub fn named(&self, system: &System) -> Vec<(String, String)> {
        let named = (0..).zip(system.names()).filter_map(|(number, (name, _))| {
            Some(match self.fractions.get(&number)? {
                (above, below) if *below == BigInt::from(1) => (name.into(), above.to_string()),
                (above, below) => (name.into(), format!("{above}/{below}")),
            })
        });
        named.collect()
    }

    /// The system and its inequalities at these values, without the parameters that have one.
    pub fn system(
        &self,
        system: &System,
        inequalities: &[Condition],
    ) -> Result<(System, Vec<Condition>), String> {
        let mut numbers =
            (system.blocks.iter().flatten().count() + system.constants.len()) as u32..;
        let mut special = System {
            equations: self.polynomials(&system.equations)?,
            inequations: self.polynomials(&system.inequations)?,
            ..system.clone()
        };
        let is_left = |number| !self.fractions.contains_key(&number);
        (special.parameters).retain(|_| numbers.next().is_some_and(is_left));
        Ok((special, self.conditions(inequalities)?))
    }

    /// At these values, in the names of [`Self::system`].
    pub fn conditions(&self, all: &[Condition]) -> Result<Vec<Condition>, String> {
        let condition = |Condition { polynomial, sign }: &Condition| {
            let (polynomial, sign) = (self.polynomial(polynomial)?, *sign);
            Ok(Condition { polynomial, sign })
        };
        all.iter().map(condition).collect()
    }

    /// At these values, in the names of [`Self::system`].
    pub fn polynomials(&self, all: &[Polynomial]) -> Result<Vec<Polynomial>, String> {
        all.iter().map(|p| self.polynomial(p)).collect()
    }

    /// At these values, in the names of [`Self::system`], times a positive number.
    pub fn polynomial(&self, table: &Polynomial) -> Result<Polynomial, String> {
        let width = table.symbols.len();
        if table.exponents.len() != width * table.coefficients.len() {
            return Err("a table is not rectangular".into());
        }
        if self.fractions.is_empty() {
            return Ok(table.clone());
        }
        let column = |column: usize| table.exponents.iter().skip(column).step_by(width);
        let (mut fixed, mut left, mut bits) = (Vec::new(), Vec::new(), 0u64);
        for (place, symbol) in table.symbols.iter().enumerate() {
            let Some((above, below)) = self.fractions.get(&symbol.name) else {
                left.push(place);
                continue;
            };
            let degree = column(place).copied().max().unwrap_or(0);
            let each = u64::from(degree).saturating_mul(above.bits().max(below.bits()) - 1);
            bits = bits.saturating_add(each);
            fixed.push((place, degree, above, below));
        }
        if bits.saturating_mul(table.coefficients.len() as u64) > MAX_BITS {
            return Err("the values make the coefficients too long".into());
        }
        let mut terms = BTreeMap::<Vec<u32>, BigInt>::new();
        for (number, coefficient) in table.coefficients.iter().enumerate() {
            let (row, mut term) = (
                &table.exponents[number * width..],
                BigInt::from(coefficient),
            );
            for (place, degree, above, below) in &fixed {
                term *= above.pow(row[*place]) * below.pow(degree - row[*place]);
            }
            let rest = left.iter().map(|place| row[*place]).collect();
            *terms.entry(rest).or_default() += term;
        }
        terms.retain(|_, coefficient| !coefficient.is_zero());
        let occurs = |column: &usize| terms.keys().any(|row| row[*column] > 0);
        let columns = Vec::from_iter((0..left.len()).filter(occurs));
        let mut special = Polynomial::default();
        for mut symbol in columns.iter().map(|column| table.symbols[left[*column]]) {
            symbol.name -= self.fractions.range(..symbol.name).count() as u32;
            special.symbols.push(symbol);
        }
        for (row, coefficient) in terms.into_iter().rev() {
            special.exponents.extend(columns.iter().map(|c| row[*c]));
            special.coefficients.push(coefficient.into());
        }
        Ok(special)
    }
}
