//! The number of solutions, where a decomposition shows it.

use std::collections::HashMap;

use num_bigint::BigUint;
use tricert_certificates::Polynomial;

use crate::derivation::{Cell, Context};
use crate::error::Checked;
use crate::limits::times;
use crate::ring::Ring;

impl Cell<'_> {
    /// Whether it has as many points as its degree.
    pub fn is_countable(&self, ring: &Ring) -> bool {
        let is_finite = !ring.differential && self.chain.elements.len() == ring.unknowns();
        is_finite && self.chain.separants.is_some()
    }
}

/// The components of the context must have been shown to cover its solutions.
pub fn solutions(context: &Context) -> Checked<Option<BigUint>> {
    let (ring, cells) = (context.ring, &context.components);
    let is_shown = !ring.differential
        && cells.iter().all(|cell| cell.is_countable(ring))
        && (context.is_disjoint.get() || are_apart(context)?);
    Ok(is_shown.then(|| cells.iter().map(|cell| cell.chain.degree()).sum()))
}

/// Whether, for each pair of components, something is zero on the earlier and nonzero on the later.
fn are_apart(context: &Context) -> Checked<bool> {
    let (budget, cells) = (context.ring.budget, &context.components);
    let mut zero_on = HashMap::<&Polynomial, Vec<usize>>::new();
    // For each component, the last one that it was seen to be apart from.
    let (mut seen_by, mut leases) = (vec![0; cells.len()], Vec::new());
    for (later, cell) in cells.iter().enumerate() {
        // This is no record, but each component may cost as much as one.
        budget.begin_step(0)?;
        let ([zero, nonzero], mut apart) = (&cell.known, 0);
        for p in nonzero {
            let earlier = zero_on.get(&p.table).map_or(&[][..], Vec::as_slice);
            budget.spend(4 * (p.words + p.table.exponents.len() + earlier.len()))?;
            for earlier in earlier {
                apart += usize::from(std::mem::replace(&mut seen_by[*earlier], later) != later);
            }
        }
        if apart < later {
            return Ok(false);
        }
        leases.push(budget.lease(times(zero.len() + cell.chain.elements.len(), 160))?);
        for p in (cell.chain.elements.iter().map(|e| &e.polynomial)).chain(zero) {
            budget.spend(4 * (p.words + p.table.exponents.len()))?;
            zero_on.entry(&p.table).or_default().push(later);
        }
    }
    Ok(true)
}
