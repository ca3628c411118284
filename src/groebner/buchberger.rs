//! Buchberger's algorithm, over any of the [`rings`](super::rings).

use super::pairs::{Monomial, Pairs, Parents, degree, quotient};
use crate::flint::work::{self, Exhausted};

pub trait Ring {
    type Member: Clone;

    fn leading(&self, member: &Self::Member) -> Monomial;

    /// The normal form of a member, or of the S-polynomial of two, each with the monomial that it
    /// is to be multiplied by. `None` is zero.
    fn reduce(
        &self,
        parents: &[(&Self::Member, Monomial)],
        basis: &[&Self::Member],
    ) -> Option<Self::Member>;
}

/// A run that can be stopped by a budget and taken up again.
pub struct Buchberger<R: Ring> {
    ring: R,
    inputs: Vec<R::Member>,
    members: Vec<R::Member>,
    pairs: Pairs,
    /// How many members there were when their tails were last reduced.
    interreduced: usize,
    /// For each pair so far, the leading monomial that it gave.
    pub trace: Vec<Option<Monomial>>,
}

impl<R: Ring> Buchberger<R> {
    /// The inputs must be nonzero.
    pub fn new(ring: R, inputs: Vec<R::Member>) -> Self {
        let mut pairs = Pairs::default();
        for (i, input) in inputs.iter().enumerate() {
            pairs.add_input(i, ring.leading(input));
        }
        Buchberger {
            ring,
            inputs,
            members: Vec::new(),
            pairs,
            interreduced: 0,
            trace: Vec::new(),
        }
    }

    /// By increasing leading monomial.
    pub fn basis(&self) -> Vec<&R::Member> {
        self.pairs
            .active
            .iter()
            .map(|i| &self.members[*i])
            .collect()
    }

    pub fn leading(&self) -> Vec<Monomial> {
        self.pairs
            .active
            .iter()
            .map(|i| self.pairs.leading[*i].clone())
            .collect()
    }

    /// Runs to the end. With the trace of a run modulo a prime, it skips the pairs that gave
    /// nothing there, and returns false if the two runs part ways.
    pub fn run(&mut self, guide: Option<&[Option<Monomial>]>) -> Result<bool, Exhausted> {
        loop {
            work::afford(0)?;
            let Some(pair) = self.pairs.pop() else {
                return Ok(true);
            };
            let expected = guide.map(|trace| trace.get(self.trace.len()).cloned().flatten());
            let multiple = |i: usize| {
                (
                    &self.members[i],
                    quotient(&pair.lcm, &self.pairs.leading[i]),
                )
            };
            let parents = match pair.parents {
                Parents::Input(i) => vec![(&self.inputs[i], vec![0; pair.lcm.len()])],
                Parents::Members(i, j) => vec![multiple(i), multiple(j)],
            };
            let found = match expected {
                Some(None) => None,
                _ => self.ring.reduce(&parents, &self.basis()),
            };
            let leading = found.as_ref().map(|member| self.ring.leading(member));
            if expected.is_some_and(|expected| expected != leading) {
                return Ok(false);
            }
            self.trace.push(leading.clone());
            if let Some((member, leading)) = found.zip(leading) {
                self.members.push(member);
                self.pairs.add_member(leading, pair.sugar);
            }
            if self
                .pairs
                .next_sugar()
                .is_none_or(|sugar| sugar > pair.sugar)
            {
                self.interreduce();
            }
        }
    }

    /// Reduced members have smaller coefficients and make later reductions shorter.
    fn interreduce(&mut self) {
        for place in 1..self.pairs.active.len() {
            let index = self.pairs.active[place];
            let newer =
                |i: &usize| *i >= self.interreduced && (*i > index || index < self.interreduced);
            if !self.pairs.active[..place].iter().any(newer) {
                continue;
            }
            let one = vec![0; self.pairs.leading[index].len()];
            let reduced = self
                .ring
                .reduce(&[(&self.members[index], one)], &self.basis()[..place]);
            debug_assert!(degree(&self.pairs.leading[index]) > 0);
            if let Some(reduced) = reduced {
                self.members[index] = reduced;
            }
        }
        self.interreduced = self.members.len();
    }
}
