//! Equations whose solutions are limits of the points of a component.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use tricert_certificates::{Polynomial, Symbol};

use super::groebner::{Divisor, Monomial, Terms, is_groebner_basis, reduces_to_zero, terms};
use crate::arithmetic::{Poly, multiply, sum};
use crate::error::{Checked, Fault, require};
use crate::facts::Known;
use crate::limits::Budget;
use crate::regularity::Regular;
use crate::ring::Ring;

pub fn check<'a>(
    ring: &Ring,
    chain: &Regular,
    divisor: Polynomial,
    basis: Vec<Polynomial>,
) -> Checked<Known<'a>> {
    let (budget, z, w) = (ring.budget, ring.roles.len(), ring.roles.len() + 1);
    let divisor = ring.admit(divisor)?;
    let mut cone = homogenised(terms(&divisor, w + 1, budget)?, z);
    let degree = total_degree(&cone);
    require(degree > 0, "the divisor is constant")?;
    cone.insert(
        Monomial::new((0..w + 1).map(|name| if name == w { degree } else { 0 })),
        BigInt::from(-1),
    );
    let (mut divisors, mut equations) = (Vec::new(), Vec::new());
    for element in basis {
        let element = ring.admit_with(element, 2)?;
        let divisor = Divisor::new(terms(&element, w + 1, budget)?, budget)?;
        let divisor = divisor.ok_or(Fault::Wrong("a basis element is zero"))?;
        require(divisor.leading.exponents().nth(w) == Some(0), "a leading monomial holds w")?;
        divisors.push(divisor);
        equations.push(specialise(&element, z as u32, budget)?);
    }
    require(is_groebner_basis(&divisors, budget)?, "the basis is not a Groebner basis")?;
    require(
        reduces_to_zero(cone, &divisors, budget)?,
        "the ideal does not hold the divisor's equation",
    )?;
    for element in &chain.elements {
        require(
            divides_power(&element.initial, &divisor, z, budget)?,
            "an initial divides no power of the divisor",
        )?;
        let cone = homogenised(terms(&element.polynomial, w + 1, budget)?, z);
        require(reduces_to_zero(cone, &divisors, budget)?, "the ideal does not hold the chain")?;
    }
    Ok(Known::Boundary(equations))
}

fn total_degree(terms: &Terms) -> i64 {
    terms.last_key_value().map_or(0, |(leading, _)| leading.degree())
}

/// Fills each term up to the total degree with the name `z`, which does not occur yet.
fn homogenised(terms: Terms, z: usize) -> Terms {
    let degree = total_degree(&terms);
    let fill = |monomial: Monomial| {
        let exponent = |(name, e)| {
            if name == z { degree - monomial.degree() } else { e }
        };
        Monomial::new(monomial.exponents().enumerate().map(exponent))
    };
    terms.into_iter().map(|(monomial, coefficient)| (fill(monomial), coefficient)).collect()
}

/// No factor of `initial` occurs in it more often than its highest degree in one symbol.
fn divides_power(initial: &Poly, base: &Poly, names: usize, budget: &Budget) -> Checked<bool> {
    let divisor = Divisor::new(terms(initial, names, budget)?, budget)?;
    let mut power = Poly::one(budget)?;
    for _ in 0..initial.degrees().map(|(_, degree)| degree).max().unwrap_or(1) {
        power = multiply(&power, base, budget)?;
        if reduces_to_zero(terms(&power, names, budget)?, divisor.as_slice(), budget)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Puts 1 for the name `z`, and 0 for the next.
fn specialise(p: &Poly, z: u32, budget: &Budget) -> Checked<Poly> {
    let p = p.coefficient(Symbol { name: z + 1, order: 0 }, 0, budget)?;
    let degrees = Monomial::all(&p, z as usize + 1).filter_map(|m| m.exponents().next_back());
    let parts = degrees.collect::<BTreeSet<_>>().into_iter().map(|degree| {
        Ok([
            p.coefficient(Symbol { name: z, order: 0 }, degree as u32, budget)?,
            Poly::one(budget)?,
        ])
    });
    sum(&parts.collect::<Checked<Vec<_>>>()?, &[], budget)
}
