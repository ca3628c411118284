//! Trager's method: a chain's last element factors over the lower ones as its norm does.

use super::{Subresultants, common_factor};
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

impl<'c> Shear<'c> {
    /// The first attempt is the leader alone. Each element comes with its leader.
    pub fn new(chain: &'c [(Poly, Var)], attempt: u32) -> Option<Self> {
        let ((_, leader), lower) = chain.split_last()?;
        let (mut random, most) = (fastrand::Rng::with_seed(attempt.into()), i64::from(attempt));
        let algebraic = lower
            .iter()
            .filter(|(e, v)| attempt > 0 && e.degree(*v) > 1);
        let offset = Poly::sum(algebraic.map(|(_, var)| {
            let weight = random.i64(1..=most * most) * if random.bool() { 1 } else { -1 };
            Poly::power_of(*var, 1).scaled(&Int::from(weight))
        }));
        Some(Shear {
            chain,
            leader: *leader,
            offset,
        })
    }

    pub fn generator(&self) -> Poly {
        &Poly::power_of(self.leader, 1) + &self.offset
    }

    /// The product of the chain's degrees.
    pub fn degree(&self) -> u64 {
        let degrees = self.chain.iter().map(|(e, v)| u64::from(e.degree(*v)));
        degrees.fold(1, u64::saturating_mul)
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
}
