//! Trager's method: a chain's last element factors over the lower ones as its norm does.

use super::{Subresultants, common_factor, pseudo_divide};
use crate::flint::work::{self, Exhausted};
use crate::flint::{Int, Poly, Var};

/// The polynomial with a value in the place of one variable.
pub fn substituted(poly: &Poly, var: Var, value: &Poly) -> Poly {
    let (mut total, mut last) = (Poly::from(0), poly.degree(var));
    for (power, coefficient) in poly.coefficients(var) {
        (total, last) = (&(&total * &value.pow(last - power)) + &coefficient, power);
    }
    &total * &value.pow(last)
}

/// A chain's last leader, plus multiples of the lower leaders that are not rational functions.
pub struct Shear<'c> {
    chain: &'c [(Poly, Var)],
    leader: Var,
    offset: Poly,
}

/// The lower leaders whose elements are not linear, from the lowest up.
fn algebraic(chain: &[(Poly, Var)]) -> impl Iterator<Item = Var> {
    let lower = chain.iter().take(chain.len().saturating_sub(1));
    lower.filter(|(e, v)| e.degree(*v) > 1).map(|(_, var)| *var)
}

impl<'c> Shear<'c> {
    /// The first attempt is the leader alone. Each element comes with its leader.
    pub fn new(chain: &'c [(Poly, Var)], attempt: u32) -> Shear<'c> {
        let (mut random, most) = (fastrand::Rng::with_seed(attempt.into()), i64::from(attempt));
        let offset = Poly::sum(algebraic(chain).filter(|_| attempt > 0).map(|var| {
            let weight = random.i64(1..=most * most) * if random.bool() { 1 } else { -1 };
            Poly::power_of(var, 1).scaled(&Int::from(weight))
        }));
        Shear::by(chain, offset)
    }

    /// By one lower leader each. Their norms are short, and show the factors over a subfield.
    pub fn sparse(chain: &'c [(Poly, Var)]) -> impl Iterator<Item = Shear<'c>> {
        let twice = |var| Poly::power_of(var, 1).scaled(&Int::from(2));
        algebraic(chain).map(move |var| Shear::by(chain, twice(var)))
    }

    fn by(chain: &'c [(Poly, Var)], offset: Poly) -> Shear<'c> {
        let (_, leader) = *chain
            .last()
            .expect("an empty chain has no element to factor");
        Shear {
            chain,
            leader,
            offset,
        }
    }

    pub fn generator(&self) -> Poly {
        &Poly::power_of(self.leader, 1) + &self.offset
    }

    /// A polynomial in the last leader and the free symbols, whose roots are the generator's values.
    pub fn norm(&self) -> Result<Poly, Exhausted> {
        let back = &Poly::power_of(self.leader, 1) - &self.offset;
        let mut elements = self.chain.iter().rev();
        let last = elements
            .next()
            .map(|(e, _)| substituted(e, self.leader, &back));
        let mut norm = last.unwrap_or_else(|| Poly::from(1));
        for (element, var) in elements {
            if norm.degree(*var) > 0 {
                let (chain, _) = Subresultants::of_any(&norm, element, *var)?;
                norm = chain.resultant().map_or(Poly::from(0), |(_, r)| r.clone());
                let coefficients = norm.coefficients(self.leader);
                work::afford(norm.size())?;
                norm = norm.exactly_over(&common_factor(coefficients.iter().map(|(_, c)| c)));
            }
        }
        Ok(norm.primitive())
    }

    /// A factor of the norm, at the generator.
    pub fn at_generator(&self, factor: &Poly) -> Poly {
        substituted(factor, self.leader, &self.generator())
    }

    /// The same up to a unit modulo the chain, reduced on the way.
    pub fn reduced_at_generator(&self, factor: &Poly) -> Result<Poly, Exhausted> {
        let (generator, mut total, mut scale) = (self.generator(), Poly::from(0), Poly::from(1));
        for power in (0..=factor.degree(self.leader)).rev() {
            total = &(&total * &generator) + &(&scale * &factor.coefficient(self.leader, power));
            for (element, var) in self.chain.iter().rev() {
                if total.degree(*var) >= element.degree(*var) {
                    let initial = element.initial();
                    let division = match initial.as_int() {
                        Some(unit) => pseudo_divide(&total, element, *var, &unit, &[]),
                        None => pseudo_divide(&total, element, *var, &1.into(), &[(&initial, 1)]),
                    }?;
                    (total, scale) = (division.remainder, &scale * &division.multiplier);
                }
            }
        }
        Ok(total.primitive())
    }
}
