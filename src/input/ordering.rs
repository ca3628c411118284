//! Another ranking than the file's: one that is given, or one that is likely to be fast.

use std::collections::BTreeSet;

use tricert_certificates::System;

use super::error::{Fault, fail};
use super::header::{self, Name};
use super::lexer::lex;

/// The blocks that a text such as `z > y > x` makes of the same unknowns.
pub fn given(text: &str, blocks: &[Vec<Name>]) -> Result<Vec<Vec<Name>>, Fault> {
    let mut missing: BTreeSet<&str> = blocks.iter().flatten().map(|name| &*name.text).collect();
    let mut ranking = header::ranking(&lex(text)?.tokens)?;
    for name in ranking.iter_mut().flatten() {
        if !missing.remove(&*name.text) {
            return fail(
                name.at,
                format!(
                    "`{}` is not an unknown of the system, or is listed twice",
                    name.text
                ),
            );
        }
        // From here on, places are in the system's text.
        name.at = 0;
    }
    match missing.first() {
        Some(name) => fail(
            text.len(),
            format!("`{name}` is missing: list every unknown"),
        ),
        None => Ok(ranking),
    }
}

/// Brown's heuristic: eliminate first the unknown of least degree, then the one whose terms have
/// the least total degree, then the one in the fewest terms. Ties keep the system's order.
///
/// Functions get one block, because an orderly ranking differentiates least. There the functions
/// that occur with the highest derivatives come first, so that the equations keep their leaders.
pub fn suggested(system: &System) -> Vec<Vec<Name>> {
    #[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
    struct Cost {
        degree: u32,
        total_degree: u64,
        terms: usize,
    }
    let unknowns: Vec<_> = system.blocks.iter().flatten().collect();
    let mut costs = vec![(0, Cost::default()); unknowns.len()];
    for (_, powers) in system.equations.iter().flat_map(|p| system.terms(p)) {
        let powers = powers
            .iter()
            .filter(|(symbol, _)| (symbol.name as usize) < unknowns.len());
        let total_degree = powers.clone().map(|power| u64::from(power.1)).sum();
        for (symbol, degree) in powers {
            let (order, cost) = &mut costs[symbol.name as usize];
            *order = symbol.order.max(*order);
            cost.degree = cost.degree.max(*degree);
            cost.total_degree = cost.total_degree.max(total_degree);
            cost.terms += 1;
        }
    }
    let mut ranked: Vec<_> = costs.into_iter().zip(unknowns).collect();
    ranked.sort_by_key(|((order, cost), _)| (std::cmp::Reverse(*order), cost.clone()));
    vec![
        ranked
            .iter()
            .map(|(_, name)| Name::new(&name.0, 0))
            .collect(),
    ]
}
