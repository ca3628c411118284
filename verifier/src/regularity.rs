//! Chains that a witness has shown to be regular, and perhaps saturated.

use std::cell::RefCell;
use std::collections::BTreeSet;

use tricert_certificates::{Inverse, Symbol, Witness};

use crate::arithmetic::Poly;
use crate::error::{Checked, Fault, require};
use crate::fibre::Fibre;
use crate::ring::Ring;
use crate::shape::Element;

/// Where a chain comes from, which decides what follows from a polynomial being invertible.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Component,
    Links,
    Source,
}

pub struct Regular<'a> {
    pub origin: Origin,
    pub elements: Vec<Element>,
    /// Present if the chain has been shown to be saturated.
    pub separants: Option<Vec<Poly>>,
    /// The leaders whose part of the chain holds only leaders and the ground field.
    rigid: BTreeSet<Symbol>,
    fibre: RefCell<Fibre<'a>>,
    ring: &'a Ring<'a>,
}

impl<'a> Regular<'a> {
    /// Checks the witness's initials, and hands back its inverses of the separants.
    pub fn new(
        ring: &'a Ring,
        origin: Origin,
        elements: Vec<Element>,
        witness: Witness,
    ) -> Checked<(Self, Option<Vec<Inverse>>)> {
        let (given, links) = (witness.initials.len(), origin == Origin::Links);
        let complete = given == elements.len() || links && given < elements.len();
        require(complete, "the witness does not have one inverse for each initial")?;
        let differential = ring.differential && !links;
        let mut fibre = Fibre::new(ring, &elements, differential, witness.modulus, witness.seed)?;
        let mut rigid = BTreeSet::new();
        for (element, inverse) in elements.iter().zip(witness.initials) {
            fibre.add(element, inverse)?;
            let fixed =
                |s: &Symbol| *s == element.leader || ring.is_ground(*s) || rigid.contains(s);
            if element.polynomial.symbols().iter().all(fixed) {
                rigid.insert(element.leader);
            }
        }
        let fibre = RefCell::new(fibre);
        Ok((Regular { origin, elements, separants: None, rigid, fibre, ring }, witness.separants))
    }

    /// Checks that the separants are invertible. Only an algebraic component may leave them out.
    pub fn saturate(&mut self, inverses: Option<Vec<Inverse>>) -> Checked {
        if inverses.is_none() && self.origin == Origin::Component && !self.ring.differential {
            return Ok(());
        }
        let inverses = inverses.filter(|inverses| inverses.len() == self.elements.len());
        let missing = Fault::Wrong("the witness does not have one inverse for each separant");
        let (fibre, mut separants, mut checked) = (self.fibre.get_mut(), Vec::new(), Vec::new());
        for (element, inverse) in self.elements.iter().zip(inverses.ok_or(missing)?) {
            let separant = element.polynomial.partial(element.leader, self.ring.budget)?;
            checked.push(fibre.invert(&separant, inverse, "a separant's inverse is wrong")?);
            separants.push(separant);
        }
        for (element, inverse) in self.elements.iter().zip(checked) {
            fibre.allow_prolonging(element, inverse);
        }
        self.separants = Some(separants);
        Ok(())
    }

    pub fn check_invertible(&self, p: &Poly, inverse: Inverse) -> Checked {
        self.fibre.borrow_mut().invert(p, inverse, "an inverse is wrong").map(drop)
    }

    /// Whether `p` and its part of the chain hold only leaders and the ground field.
    pub fn is_rigid(&self, p: &Poly) -> bool {
        p.symbols().iter().all(|s| self.ring.is_ground(*s) || self.rigid.contains(s))
    }

    pub fn polynomials(&self) -> Vec<Poly> {
        self.elements.iter().map(|element| element.polynomial.clone()).collect()
    }

    /// The initials, then the separants if `with_separants`.
    pub fn guards(&self, with_separants: bool) -> Vec<Poly> {
        let initials = self.elements.iter().map(|element| &element.initial);
        let separants = self.separants.iter().flatten().filter(|_| with_separants);
        initials.chain(separants).cloned().collect()
    }
}
