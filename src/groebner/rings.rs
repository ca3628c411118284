//! Reduction over the integers, with a proof or with saturation.

use super::buchberger::{Parent, Ring};
use super::pairs::Monomial;
use crate::flint::{Graded, GradedRing, Int};
use crate::proof::Zero;

/// `content * remainder` is the sum of the cofactors times the parents and then the basis.
struct Combination {
    content: Int,
    remainder: Graded,
    cofactors: Vec<Graded>,
}

fn combine(ring: &GradedRing, parents: &[(&Graded, &Monomial)], basis: &[&Graded]) -> Combination {
    let factors = match parents {
        [(a, _), (b, _)] => {
            let (a, b) = (a.leading().0, b.leading().0);
            let common = a.gcd(b);
            vec![b.over(&common), -&a.over(&common)]
        }
        _ => vec![Int::from(1)],
    };
    let terms: Vec<_> = factors
        .iter()
        .zip(parents)
        .map(|(c, (_, by))| ring.term(c, by))
        .collect();
    let multiples = terms
        .iter()
        .zip(parents)
        .map(|(term, (parent, _))| term.times(parent));
    let sum = multiples
        .reduce(|a, b| a.plus(&b))
        .expect("there is a parent");
    let (scale, quotients, rest) = sum.divide(basis);
    let (content, remainder) = rest.primitive();
    // Negating the few multipliers is cheaper than negating the quotients.
    let multipliers = terms.iter().map(|term| term.scaled(&-&scale));
    Combination {
        content: -&content,
        remainder,
        cofactors: multipliers.chain(quotients).collect(),
    }
}

fn used(quotients: &[Graded]) -> Vec<bool> {
    quotients.iter().map(|q| !q.is_zero()).collect()
}

/// Members are known to be zero on a branch.
#[derive(Clone)]
pub struct Proving(pub GradedRing);

#[derive(Clone)]
pub struct Proved {
    pub poly: Graded,
    pub zero: Zero,
}

impl Proving {
    pub fn member(&self, zero: &Zero) -> Proved {
        Proved {
            poly: self.0.import(zero.poly()),
            zero: zero.clone(),
        }
    }
}

impl Ring for Proving {
    type Member = Proved;

    fn leading(&self, member: &Proved) -> Monomial {
        member.poly.leading().1
    }

    fn reduce(
        &self,
        jobs: &[Vec<Parent<Proved>>],
        basis: &[&Proved],
    ) -> Vec<Option<(Proved, Vec<bool>)>> {
        jobs.iter()
            .map(|parents| self.reduce_one(parents, basis))
            .collect()
    }
}

impl Proving {
    fn reduce_one(
        &self,
        parents: &[Parent<Proved>],
        basis: &[&Proved],
    ) -> Option<(Proved, Vec<bool>)> {
        let polys: Vec<_> = parents
            .iter()
            .map(|(member, by)| (&member.poly, *by))
            .collect();
        let divisors: Vec<_> = basis.iter().map(|member| &member.poly).collect();
        let Combination {
            content,
            remainder,
            cofactors,
        } = combine(&self.0, &polys, &divisors);
        if remainder.is_zero() {
            return None;
        }
        let flags = used(&cofactors[parents.len()..]);
        let members = parents.iter().map(|(member, _)| member).chain(basis);
        let used = members
            .zip(cofactors)
            .filter(|(_, cofactor)| !cofactor.is_zero());
        let (zeros, cofactors): (Vec<_>, Vec<_>) = used.map(|(m, c)| (&m.zero, c)).unzip();
        let ring = self.0.clone();
        let cofactors = move || cofactors.iter().map(|c| ring.export(c)).collect();
        let zero = Zero::combine(
            &content.into(),
            self.0.export(&remainder),
            1,
            zeros,
            cofactors,
        );
        Some((
            Proved {
                poly: remainder,
                zero,
            },
            flags,
        ))
    }
}

/// Every new member is divided by as much of the last two variables as it holds. On homogeneous
/// input that saturates the ideal by the last one (Bayer's method).
pub struct Saturating(pub GradedRing);

impl Ring for Saturating {
    type Member = Graded;

    fn leading(&self, member: &Graded) -> Monomial {
        member.leading().1
    }

    fn reduce(
        &self,
        jobs: &[Vec<Parent<Graded>>],
        basis: &[&Graded],
    ) -> Vec<Option<(Graded, Vec<bool>)>> {
        jobs.iter()
            .map(|parents| self.reduce_one(parents, basis))
            .collect()
    }
}

impl Saturating {
    fn reduce_one(
        &self,
        parents: &[Parent<Graded>],
        basis: &[&Graded],
    ) -> Option<(Graded, Vec<bool>)> {
        let Combination {
            mut remainder,
            cofactors,
            ..
        } = combine(&self.0, parents, basis);
        (!remainder.is_zero()).then_some(())?;
        let (leading, width) = (remainder.leading().1, self.0.vars().len());
        // A member whose tail is being reduced must keep its leading monomial.
        if parents.len() > 1 || leading != parents[0].0.leading().1 || leading[width - 1] > 0 {
            remainder = remainder.without_powers_of(&[width - 2, width - 1]);
        }
        Some((remainder, used(&cofactors[parents.len()..])))
    }
}
