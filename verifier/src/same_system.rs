//! Whether a certificate is about the system that the auditor holds.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;
use tricert_certificates::{Polynomial, System};

use crate::arithmetic::rows;
use crate::error::{Checked, require};
use crate::limits::Budget;
use crate::ring::Ring;

/// From monomials, as sorted lists of name, order and exponent, to coefficients.
type Canonical<'a> = BTreeMap<Vec<(&'a str, u32, u32)>, BigInt>;

pub fn check(stated: &System, held: &System, budget: &Budget) -> Checked {
    let parameters = |s: &System| BTreeSet::from_iter(s.parameters.iter().map(|p| p.0.clone()));
    require(stated.derivation == held.derivation, "the independent variable differs")?;
    require(stated.blocks == held.blocks, "the unknowns or their ranking differ")?;
    require(stated.constants == held.constants, "the constants or their ranking differ")?;
    require(parameters(stated) == parameters(held), "the parameters differ")?;
    let same =
        canonical(stated, &stated.equations, budget)? == canonical(held, &held.equations, budget)?;
    require(same, "the equations differ")?;
    let same = canonical(stated, &stated.inequations, budget)?
        == canonical(held, &held.inequations, budget)?;
    require(same, "the inequations differ")
}

/// Each polynomial is divided by its content, with the sign of its first coefficient.
fn canonical<'a>(
    system: &'a System,
    tables: &[Polynomial],
    budget: &Budget,
) -> Checked<BTreeSet<Canonical<'a>>> {
    let names: Vec<_> = system.names().map(|(name, _)| name).collect();
    let mut set = BTreeSet::new();
    for p in Ring::new(system, budget)?.admit_all(tables)? {
        budget.spend((p.words() as u128 * p.bits() as u128) / 16)?;
        let mut terms = Canonical::new();
        for (row, coefficient) in rows(p.table()) {
            let powers = p.symbols().iter().zip(row).filter(|(_, e)| **e > 0);
            let mut monomial: Vec<_> =
                powers.map(|(s, e)| (names[s.name as usize], s.order, *e)).collect();
            monomial.sort_unstable();
            terms.insert(monomial, coefficient.into());
        }
        let sign = terms.values().next().map_or(BigInt::ZERO, BigInt::signum);
        let content = terms.values().fold(BigInt::ZERO, |content, c| content.gcd(c)) * sign;
        terms.values_mut().for_each(|c| *c /= &content);
        set.insert(terms);
    }
    Ok(set)
}
