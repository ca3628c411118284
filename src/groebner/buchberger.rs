//! Buchberger's algorithm, degree by degree, over any of the [`rings`](super::rings).
//!
//! A remainder whose degree has dropped waits until its degree is finished. Used at once, it would
//! make the coefficients grow as they do in Euclid's algorithm.

use super::pairs::{Monomial, Pairs, Parents, degree, quotient};
use crate::flint::work::{self, Exhausted};

pub trait Ring {
    type Member: Clone;

    fn leading(&self, member: &Self::Member) -> Monomial;

    /// The normal form of a member, or of the S-polynomial of two, each with the monomial that it
    /// is to be multiplied by; and for each divisor, whether it was used. `None` is zero.
    fn reduce(
        &self,
        parents: &[(&Self::Member, &Monomial)],
        divisors: &[&Self::Member],
    ) -> Option<(Self::Member, Vec<bool>)>;
}

/// How a member came from earlier ones.
struct Origin {
    parents: Vec<(usize, Monomial)>,
    divisors: Vec<usize>,
    leading: Monomial,
}

/// A run that can be stopped by a budget and taken up again.
pub struct Buchberger<R: Ring> {
    ring: R,
    /// The inputs, then every nonzero remainder.
    members: Vec<R::Member>,
    origins: Vec<Origin>,
    pairs: Pairs,
    /// For each of the pairs' generators, its most reduced version among the members.
    versions: Vec<usize>,
    degree: u64,
    dropped: Vec<usize>,
    /// How many generators there were when their tails were last reduced.
    interreduced: usize,
}

impl<R: Ring> Buchberger<R> {
    /// The inputs must be nonzero.
    pub fn new(ring: R, inputs: Vec<R::Member>) -> Self {
        Buchberger {
            ring,
            dropped: (0..inputs.len()).collect(),
            members: inputs,
            origins: Vec::new(),
            pairs: Pairs::default(),
            versions: Vec::new(),
            degree: 0,
            interreduced: 0,
        }
    }

    fn active(&self) -> Vec<usize> {
        self.pairs
            .active
            .iter()
            .map(|i| self.versions[*i])
            .collect()
    }

    /// By increasing leading monomial.
    pub fn basis(&self) -> Vec<&R::Member> {
        self.active()
            .into_iter()
            .map(|i| &self.members[i])
            .collect()
    }

    pub fn leading(&self) -> Vec<Monomial> {
        self.pairs
            .active
            .iter()
            .map(|i| self.pairs.leading[*i].clone())
            .collect()
    }

    pub fn run(&mut self) -> Result<(), Exhausted> {
        loop {
            work::afford(0)?;
            if self.pairs.next_degree() != Some(self.degree) {
                self.interreduce();
                for member in self.dropped.drain(..) {
                    self.pairs
                        .add_input(member, self.ring.leading(&self.members[member]));
                }
            }
            let Some(pair) = self.pairs.pop() else {
                return Ok(());
            };
            self.degree = degree(&pair.lcm);
            let multiple = |i: usize| {
                (
                    self.versions[i],
                    quotient(&pair.lcm, &self.pairs.leading[i]),
                )
            };
            let parents = match pair.parents {
                Parents::Input(member) => vec![(member, vec![0; pair.lcm.len()])],
                Parents::Members(i, j) => vec![multiple(i), multiple(j)],
            };
            if let Some((member, leading)) = self.derive(parents, &self.active()) {
                if degree(&leading) < self.degree {
                    self.dropped.push(member);
                } else {
                    self.versions.push(member);
                    self.pairs.add_member(leading);
                }
            }
        }
    }

    fn derive(
        &mut self,
        parents: Vec<(usize, Monomial)>,
        divisors: &[usize],
    ) -> Option<(usize, Monomial)> {
        let (member, used) = apply(&self.ring, &parents, divisors, |i| &self.members[i])?;
        let leading = self.ring.leading(&member);
        let divisors: Vec<_> = divisors
            .iter()
            .zip(used)
            .filter_map(|(i, used)| used.then_some(*i))
            .collect();
        if let ([(same, _)], []) = (&parents[..], &divisors[..])
            && self.ring.leading(&self.members[*same]) == leading
        {
            return Some((*same, leading));
        }
        self.origins.push(Origin {
            parents,
            divisors,
            leading: leading.clone(),
        });
        self.members.push(member);
        Some((self.members.len() - 1, leading))
    }

    /// Reduced members have smaller coefficients and make later reductions shorter.
    fn interreduce(&mut self) {
        for place in 1..self.pairs.active.len() {
            let index = self.pairs.active[place];
            if self.pairs.active[..place]
                .iter()
                .any(|i| *i >= self.interreduced)
            {
                let itself = (
                    self.versions[index],
                    vec![0; self.pairs.leading[index].len()],
                );
                if let Some((reduced, _)) = self.derive(vec![itself], &self.active()[..place]) {
                    self.versions[index] = reduced;
                }
            }
        }
        self.interreduced = self.versions.len();
    }

    /// Repeats in another ring just the steps that the basis depends on. It gives `None` if a
    /// leading monomial comes out differently there.
    pub fn replay<S: Ring>(&self, ring: &S, inputs: &[S::Member]) -> Option<Vec<S::Member>> {
        let sources = |origin: &Origin| {
            origin
                .parents
                .iter()
                .map(|(i, _)| *i)
                .chain(origin.divisors.clone())
                .collect::<Vec<_>>()
        };
        let mut needed = vec![false; self.members.len()];
        self.active().into_iter().for_each(|i| needed[i] = true);
        for (i, origin) in self.origins.iter().enumerate().rev() {
            if needed[inputs.len() + i] {
                sources(origin)
                    .into_iter()
                    .for_each(|source| needed[source] = true);
            }
        }
        let mut members: Vec<_> = inputs.iter().cloned().map(Some).collect();
        for origin in &self.origins {
            let mut member = None;
            if needed[members.len()] {
                let earlier = |i: usize| members[i].as_ref().expect("sources are needed too");
                let (found, _) = apply(ring, &origin.parents, &origin.divisors, earlier)?;
                (ring.leading(&found) == origin.leading).then_some(())?;
                member = Some(found);
            }
            members.push(member);
        }
        self.active()
            .into_iter()
            .map(|i| members[i].take())
            .collect()
    }
}

fn apply<'a, R: Ring<Member: 'a>>(
    ring: &R,
    parents: &[(usize, Monomial)],
    divisors: &[usize],
    member: impl Fn(usize) -> &'a R::Member,
) -> Option<(R::Member, Vec<bool>)> {
    let parents: Vec<_> = parents.iter().map(|(i, by)| (member(*i), by)).collect();
    ring.reduce(
        &parents,
        &divisors.iter().map(|i| member(*i)).collect::<Vec<_>>(),
    )
}
