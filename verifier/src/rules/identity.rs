//! The two rules that rest on an identity of polynomials.

use tricert_certificates::{Polynomial, Product, Term};

use crate::arithmetic::{Poly, multiply, power, sum};
use crate::error::{Checked, require};
use crate::facts::{Facts, Known};
use crate::ring::Ring;

pub fn combine(
    ring: &Ring,
    facts: &mut Facts,
    conclusion: Polynomial,
    exponent: u32,
    multiplier: Product,
    terms: Vec<Term>,
) -> Checked {
    require(exponent > 0, "the power is zero")?;
    let (conclusion, budget) = (ring.admit(conclusion)?, ring.budget);
    let zeros = multiples(ring, facts, terms)?;
    let rest =
        multiply(&facts.nonzero(multiplier)?, &power(&conclusion, exponent - 1, budget)?, budget)?;
    let difference = sum(&[[rest, conclusion.clone()]], &zeros, budget)?;
    require(difference.is_zero(), "the identity is false")?;
    facts.push(Known::Zero(conclusion))
}

pub fn divisor(
    ring: &Ring,
    facts: &mut Facts,
    conclusion: Polynomial,
    cofactor: Polynomial,
    product: Product,
    terms: Vec<Term>,
) -> Checked {
    let conclusion = ring.admit(conclusion)?;
    let mut right = multiples(ring, facts, terms)?;
    right.push([ring.admit(cofactor)?, conclusion.clone()]);
    let left = [facts.nonzero(product)?, Poly::one(ring.budget)?];
    require(sum(&[left], &right, ring.budget)?.is_zero(), "the identity is false")?;
    facts.push(Known::Nonzero(conclusion))
}

fn multiples(ring: &Ring, facts: &Facts, terms: Vec<Term>) -> Checked<Vec<[Poly; 2]>> {
    let pair = |term: Term| Ok([ring.admit(term.cofactor)?, facts.zero(term.zero)?.clone()]);
    terms.into_iter().map(pair).collect()
}
