//! Polynomials in the syntax of one language or another.

use tricert_certificates::{Integer, Symbol};

use crate::flint::decimal;
use crate::{Polynomial, System};

pub trait Notation {
    const TIMES: &str = "*";

    fn symbol(&self, symbol: Symbol) -> String;

    /// For an exponent above 1.
    fn power(&self, symbol: Symbol, exponent: u32) -> String {
        format!("{}^{exponent}", self.symbol(symbol))
    }

    fn integer(&self, integer: &Integer) -> String {
        decimal(integer)
    }

    /// Greatest first. A negative term starts with `-`.
    fn terms(&self, system: &System, polynomial: &Polynomial) -> Vec<String> {
        let term = |(coefficient, powers): (&Integer, Vec<(Symbol, u32)>)| {
            let factors = powers.iter().map(|&(symbol, exponent)| match exponent {
                1 => self.symbol(symbol),
                _ => self.power(symbol, exponent),
            });
            let monomial = factors.collect::<Vec<_>>().join(Self::TIMES);
            match coefficient {
                _ if powers.is_empty() => self.integer(coefficient),
                Integer::Small(1) => monomial,
                Integer::Small(-1) => format!("-{monomial}"),
                _ => self.integer(coefficient) + Self::TIMES + &monomial,
            }
        };
        system.terms(polynomial).into_iter().map(term).collect()
    }

    fn polynomial(&self, system: &System, polynomial: &Polynomial) -> String {
        sum(&self.terms(system, polynomial))
    }

    fn polynomials(&self, system: &System, polynomials: &[Polynomial]) -> Vec<String> {
        polynomials
            .iter()
            .map(|p| self.polynomial(system, p))
            .collect()
    }
}

pub fn sum(terms: &[String]) -> String {
    let Some((first, rest)) = terms.split_first() else {
        return "0".into();
    };
    rest.iter()
        .fold(first.clone(), |text, term| match term.strip_prefix('-') {
            Some(positive) => text + " - " + positive,
            None => text + " + " + term,
        })
}

/// The syntax of system files. It gives what `System::show` gives, faster on huge coefficients.
pub struct Tri<'s>(Vec<&'s str>);

impl<'s> Tri<'s> {
    pub fn new(system: &'s System) -> Self {
        Tri(system.names().map(|(name, _)| name).collect())
    }
}

impl Notation for Tri<'_> {
    fn symbol(&self, symbol: Symbol) -> String {
        self.0[symbol.name as usize].to_owned() + &"'".repeat(symbol.order as usize)
    }
}
