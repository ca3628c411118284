//! That components are prime, and that none lies in another. `docs/prime-soundness.md` has the proofs.

mod field;
mod images;

use std::collections::HashMap;
use std::io::Read;

use tricert_certificates::{Entry, Polynomial, Primality};

pub use self::images::check_images;
use crate::arithmetic::Poly;
use crate::certificate::Checker;
use crate::derivation::{Cell, Context, Purpose};
use crate::error::{Check, Checked, Fault, require};
use crate::limits::times;

impl<R: Read> Checker<'_, R> {
    /// Whether each component is shown to be prime, and whether they are shown to be irredundant. A
    /// certificate need not speak of either.
    pub fn primes(&mut self, context: &Context) -> Checked<(Vec<bool>, bool)> {
        let (ring, mut prime, mut zeros) = (context.ring, Vec::new(), Vec::new());
        for (index, cell) in context.components.iter().enumerate() {
            let record = self.next_if(|record| matches!(record, Entry::Prime { .. }))?;
            if record.is_none() && index == 0 {
                return Ok((prime, false));
            }
            (self.place.check, self.place.component) = (Check::Primality, Some(index + 1));
            let Some(Entry::Prime { witness, vanishing }) = record else {
                return Err(Fault::Wrong("a component has no record on its primality"));
            };
            if let Some(witness) = &witness {
                self.primality(context, cell, witness)?;
            }
            prime.push(witness.is_some());
            let vanishing = ring.admit_all(&vanishing)?;
            if !vanishing.is_empty() {
                self.place.check = Check::Irredundancy;
                let wanted = context.about(vanishing.clone())?;
                self.derive(&wanted, Purpose::Equations, cell.facts(ring)?)?;
            }
            zeros.push([cell.chain.polynomials(), vanishing].concat());
        }
        // With at most one component there is no pair, in a differential system either.
        let irredundant = zeros.len() < 2 || self.irredundancy(context, &zeros)?;
        self.place.component = None;
        Ok((prime, irredundant))
    }

    fn primality(&mut self, context: &Context, cell: &Cell, witness: &Primality) -> Checked {
        let (chain, mut start) = (&cell.chain, 0);
        require(
            chain.separants.is_some(),
            "a component is not shown to be saturated",
        )?;
        if let Some(field) = &witness.field {
            start = chain.elements.len().saturating_sub(witness.images.len());
            self.number_field(context, &chain.elements[..start], field)?;
        }
        check_images(context.ring, chain, start, &witness.images)
    }

    /// `zeros` lists, for each component, polynomials that vanish on it.
    fn irredundancy(&mut self, context: &Context, zeros: &[Vec<Poly>]) -> Checked<bool> {
        let is_wanted = |record: &Entry| matches!(record, Entry::Outside(_));
        let mut record = self.next_if(is_wanted)?;
        if record.is_none() {
            return Ok(false);
        }
        (self.place.check, self.place.component) = (Check::Irredundancy, None);
        require(
            !context.ring.differential,
            "the rule is not allowed in this kind of system",
        )?;
        let (cells, count) = (&context.components, zeros.len());
        let listed = zeros.iter().map(Vec::len).sum();
        let _lease = (self.budget).lease(times(count, count) + times(listed, 160))?;
        let mut zero_on = HashMap::<&Polynomial, Vec<usize>>::new();
        for (index, list) in zeros.iter().enumerate() {
            for p in list {
                self.budget.spend(4 * (p.words + p.table.exponents.len()))?;
                zero_on.entry(&p.table).or_default().push(index);
            }
        }
        // Whether the component of a row has no part in the closure of that of a column.
        let mut outside = vec![false; count * count];
        for (index, (cell, row)) in cells.iter().zip(outside.chunks_mut(count)).enumerate() {
            self.place.component = Some(index + 1);
            let Entry::Outside(separations) = record.take().map_or_else(|| self.next(), Ok)? else {
                return Err(Fault::Wrong("a component is not set apart from the others"));
            };
            for (other, separation) in separations {
                let list = zeros.get(other as usize).map_or(&[][..], Vec::as_slice);
                let p = list.get(separation.element as usize);
                let p = p.ok_or(Fault::Wrong("a separation names no element"))?;
                cell.chain.check_invertible(p, &separation.inverse)?;
                let others = zero_on.get(&p.table).map_or(&[][..], Vec::as_slice);
                self.budget.spend(4 * others.len())?;
                others.iter().for_each(|other| row[*other] = true);
            }
        }
        let length = |index: usize| cells[index].chain.elements.len();
        for own in 0..count {
            self.place.component = Some(own + 1);
            self.budget.spend(4 * count)?;
            let is_shown = |other: usize| {
                let is_mutual = length(own) == length(other) && outside[other * count + own];
                length(own) < length(other) || outside[own * count + other] || is_mutual
            };
            require(
                (0..count).all(|other| other == own || is_shown(other)),
                "a component may lie in the closure of another",
            )?;
        }
        Ok(true)
    }
}
