//! Which real solutions one component has: all its points, a sample, or none.

use std::io::Read;

use num_bigint::BigInt;
use num_traits::Signed;
use tricert_certificates::{
    Argument, Component, Entry, Fixed, Integer, Polynomial, Square, Symbol,
};

use super::walk::Tower;
use super::{Demand, Inequalities, Listing};
use crate::arithmetic::{Poly, multiply, sum};
use crate::certificate::Checker;
use crate::derivation::{Cell, Context, Purpose};
use crate::error::{Check, Checked, Fault, require};
use crate::limits::Budget;
use crate::ring::Ring;

/// Inequalities that are positive at each real solution at which some polynomials are nonzero.
pub struct Used {
    pub strict: Inequalities,
    nonzero: Vec<Poly>,
}

impl Inequalities {
    /// Takes these as met, which they are if the polynomials that it returns are zero.
    fn meet_by_zero(&mut self, numbers: &[u32]) -> Checked<Vec<Poly>> {
        let mut zeros = Vec::new();
        for number in numbers {
            let (p, demand) = self.get(*number)?;
            require(
                demand == Demand::Nonnegative,
                "zero does not meet the inequality",
            )?;
            zeros.push(p.clone());
            self.0[*number as usize].1 = Demand::Met;
        }
        Ok(zeros)
    }

    /// Only these, each as a strict one; and what has to be nonzero for them to hold.
    fn only(&self, used: &[u32], slack: u32, budget: &Budget) -> Checked<Used> {
        let mut only = Vec::from_iter(self.0.iter().map(|(p, _)| (p.clone(), Demand::Met)));
        let mut nonzero = Vec::new();
        require(
            used.is_sorted_by(|a, b| a < b),
            "the inequalities that are used are out of order",
        )?;
        for number in used {
            let (p, demand) = self.get(*number)?;
            let mut p = p.clone();
            match (demand, slack) {
                (Demand::Positive, _) => {}
                (_, 0) => nonzero.push(p.clone()),
                _ => {
                    let scale = Poly::integer(Integer::Small(slack.into()), budget)?;
                    let one = Poly::one(budget)?;
                    p = sum(&[[scale, p], [one.clone(), one]], &[], budget)?;
                }
            }
            only[*number as usize] = (p, Demand::Positive);
        }
        let strict = Inequalities(only);
        Ok(Used { strict, nonzero })
    }

    /// The polynomials of which something is still asked, in order.
    pub(super) fn open(&self) -> Vec<Poly> {
        let open = self.0.iter().filter(|(_, demand)| *demand != Demand::Met);
        open.map(|(p, _)| p.clone()).collect()
    }
}

impl Cell<'_> {
    pub(super) fn separants(&self, ring: &Ring) -> Checked<Vec<Poly>> {
        let elements = self.chain.elements.iter();
        (elements.map(|e| e.polynomial.partial(e.leader, ring.budget))).collect()
    }

    fn is_finite(&self, ring: &Ring) -> bool {
        self.chain.elements.len() == ring.unknowns()
    }
}

impl<R: Read> Checker<'_, R> {
    pub(super) fn argument(
        &mut self,
        ring: &Ring,
        cell: &Cell,
        asked: &Inequalities,
        listing: Listing,
    ) -> Checked {
        match self.next_argument(ring, asked)? {
            Argument::Finite { zeros, values } => {
                return self.finite(ring, cell, asked, (&zeros, &values), listing);
            }
            Argument::Sample { zeros, component } => {
                return self.sample(ring, cell, asked, (&zeros, &component), listing);
            }
            Argument::Signs(terms) => self.signs(ring, cell, asked, terms)?,
            Argument::Cylinder {
                used,
                slack,
                walls,
                products,
                order,
            } => self.cylinder(
                ring,
                cell,
                &asked.only(&used, slack, ring.budget)?,
                (walls, products),
                &order,
            )?,
            Argument::Critical {
                used,
                slack,
                walls,
                products,
                centre,
                fields,
                components,
            } => {
                let (walls, flow) = ((walls, products), (centre, fields));
                self.critical(
                    ring,
                    cell,
                    &asked.only(&used, slack, ring.budget)?,
                    walls,
                    flow,
                    &components,
                )?;
            }
            _ => return Err(Fault::Wrong("this verifier does not know the argument")),
        }
        listing.finish()
    }

    fn next_argument(&mut self, ring: &Ring, asked: &Inequalities) -> Checked<Argument> {
        self.place.check = Check::Real;
        let Entry::Argument(argument) = self.next()? else {
            return Err(Fault::Wrong("a component has no argument"));
        };
        self.budget.spend(64 * (asked.0.len() + ring.unknowns()))?;
        Ok(argument)
    }

    /// Reads the argument of a lemma's component, which must be finite.
    pub(super) fn only_finite(
        &mut self,
        ring: &Ring,
        cell: &Cell,
        asked: &Inequalities,
        listing: Listing,
    ) -> Checked {
        let Argument::Finite { zeros, values } = self.next_argument(ring, asked)? else {
            return Err(Fault::Wrong(
                "a lemma's component needs the finite argument",
            ));
        };
        self.finite(ring, cell, asked, (&zeros, &values), listing)
    }

    /// Reads a derivation that the polynomials are zero on all of the component, unless there is none.
    fn vanishing(&mut self, cell: &Cell, zeros: Vec<Poly>) -> Checked {
        let ring = cell.chain.ring;
        if !zeros.is_empty() {
            let context = Context::derived(ring, zeros, Vec::new())?;
            self.derive(&context, Purpose::Equations, cell.facts(ring)?)?;
        }
        Ok(())
    }

    /// Reads a derivation that the inequalities that are used are positive at each real solution in the
    /// component, and that the separants are zero nowhere on it.
    pub(super) fn openness(&mut self, cell: &Cell, used: &Used) -> Checked {
        let separants = cell.separants(cell.chain.ring)?;
        self.nowhere_zero(cell, [used.nonzero.clone(), separants].concat())
    }

    /// Reads a derivation that the polynomials are zero nowhere on the component, unless there is none.
    fn nowhere_zero(&mut self, cell: &Cell, nonzero: Vec<Poly>) -> Checked {
        let ring = cell.chain.ring;
        if !nonzero.is_empty() {
            let context = Context::derived(ring, Vec::new(), nonzero)?;
            self.derive(&context, Purpose::Inequations, cell.facts(ring)?)?;
        }
        Ok(())
    }

    fn finite(
        &mut self,
        ring: &Ring,
        cell: &Cell,
        asked: &Inequalities,
        (zeros, values): (&[u32], &[Fixed]),
        listing: Listing,
    ) -> Checked {
        require(cell.is_finite(ring), "a component is not finite")?;
        let mut asked = asked.clone();
        let mut zeros = asked.meet_by_zero(zeros)?;
        for value in values {
            zeros.push(equation_of(ring, value)?);
        }
        self.vanishing(cell, zeros)?;
        let tower = Tower {
            free: Vec::new(),
            chain: &cell.chain.elements,
            fixed: values.iter().map(|value| (value.name, value)).collect(),
        };
        self.walk(&tower, &asked, listing)
    }

    fn sample(
        &mut self,
        ring: &Ring,
        cell: &Cell,
        asked: &Inequalities,
        (zeros, component): (&[u32], &Component),
        mut listing: Listing,
    ) -> Checked {
        require(!cell.is_finite(ring), "a finite component has no sample")?;
        require(listing.boxes.len() == 1, "a sample is one point")?;
        let mut asked = asked.clone();
        let zeros = asked.meet_by_zero(zeros)?;
        self.vanishing(cell, zeros)?;
        for (_, demand) in asked.0.iter_mut().filter(|(_, d)| *d != Demand::Met) {
            *demand = Demand::Positive;
        }
        let nonzero = [cell.guards.clone(), cell.separants(ring)?].concat();
        let smooth = Context::derived(ring, cell.chain.polynomials(), nonzero)?;
        let part = self.component(&smooth, component)?;
        listing.is_partial = true;
        self.only_finite(ring, &part, &asked, listing)
    }

    fn signs(
        &mut self,
        ring: &Ring,
        cell: &Cell,
        asked: &Inequalities,
        terms: Vec<Square>,
    ) -> Checked {
        let (budget, mut pairs, mut nonzero) = (ring.budget, Vec::new(), Vec::new());
        require(!terms.is_empty(), "there is no term to be positive")?;
        for term in terms {
            let is_positive = BigInt::from(&term.weight).is_positive();
            require(is_positive, "a weight is not positive")?;
            let (root, is_first) = (ring.admit(term.root)?, pairs.is_empty());
            nonzero.extend((is_first && !ring.is_unit(&root)).then(|| root.clone()));
            let mut rest = multiply(&Poly::integer(term.weight, budget)?, &root, budget)?;
            for number in term.inequalities {
                let (p, demand) = asked.get(number)?;
                nonzero.extend((is_first && demand != Demand::Positive).then(|| p.clone()));
                budget.spend(64)?;
                rest = multiply(&rest, p, budget)?;
            }
            pairs.push([root, rest]);
        }
        self.vanishing(cell, vec![sum(&pairs, &[], budget)?])?;
        self.nowhere_zero(cell, nonzero)
    }
}

/// The denominator times the variable, less the numerator.
fn equation_of(ring: &Ring, value: &Fixed) -> Checked<Poly> {
    require(
        value.denominator != Integer::Small(0),
        "a denominator is zero",
    )?;
    let (name, budget) = (value.name, ring.budget);
    let variable = ring.admit(Polynomial {
        symbols: vec![Symbol { name, order: 0 }],
        exponents: vec![1],
        coefficients: vec![value.denominator.clone()],
    })?;
    let numerator = Poly::integer(value.numerator.clone(), budget)?;
    let one = Poly::one(budget)?;
    sum(&[[variable, one.clone()]], &[[numerator, one]], budget)
}
