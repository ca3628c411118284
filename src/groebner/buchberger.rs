//! Buchberger's algorithm, degree by degree, over any of the [`rings`](super::rings).
//!
//! A remainder whose degree has dropped waits until its degree is finished. Used at once, it would
//! make the coefficients grow as they do in Euclid's algorithm.

use rayon::prelude::*;

use super::pairs::{Monomial, Pairs, Parents, degree, quotient};
use crate::flint::work::{self, Exhausted};

/// A member, and the monomial that it is to be multiplied by.
pub type Parent<'a, Member> = (&'a Member, &'a Monomial);

type Job = Vec<(usize, Monomial)>;

pub trait Ring: Sync {
    type Member: Clone + Send + Sync;

    /// How many pairs it pays to reduce together.
    const BATCH: usize = 1;

    fn leading(&self, member: &Self::Member) -> Monomial;

    /// For each job, the normal form of its one parent or of the S-polynomial of its two; and for
    /// each divisor, whether it was used. `None` is zero.
    fn reduce(
        &self,
        jobs: &[Vec<Parent<Self::Member>>],
        divisors: &[&Self::Member],
    ) -> Vec<Reduced<Self>>;
}

pub type Reduced<R> = Option<(<R as Ring>::Member, Vec<bool>)>;

/// How a member came from earlier ones.
struct Origin {
    parents: Job,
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
            let Some(degree) = self.pairs.next_degree() else {
                return Ok(());
            };
            self.degree = degree;
            self.reduce_batch();
        }
    }

    /// Divides by the older members first, and only then by those of this degree. The latter have
    /// long coefficients, which would otherwise scale every cofactor.
    fn reduce_batch(&mut self) {
        let mut jobs = Vec::new();
        while jobs.len() < R::BATCH
            && let Some(pair) = self.pairs.pop(self.degree)
        {
            let multiple = |i: usize| {
                (
                    self.versions[i],
                    quotient(&pair.lcm, &self.pairs.leading[i]),
                )
            };
            jobs.push(match pair.parents {
                Parents::Input(member) => self.alone(member),
                Parents::Members(i, j) => vec![multiple(i), multiple(j)],
            });
        }
        let of_age = |run: &Self, new: bool| {
            let active = run
                .pairs
                .active
                .iter()
                .filter(|i| (**i >= run.interreduced) == new);
            active.map(|i| run.versions[*i]).collect::<Vec<_>>()
        };
        for partly in self.derive(jobs, &of_age(self, false)) {
            for member in self.derive(vec![self.alone(partly)], &of_age(self, true)) {
                let leading = self.ring.leading(&self.members[member]);
                if degree(&leading) < self.degree {
                    self.dropped.push(member);
                } else {
                    self.versions.push(member);
                    self.pairs.add_member(leading);
                }
            }
        }
    }

    fn alone(&self, member: usize) -> Job {
        vec![(
            member,
            vec![0; self.ring.leading(&self.members[member]).len()],
        )]
    }

    /// The numbers of the nonzero normal forms.
    fn derive(&mut self, jobs: Vec<Job>, divisors: &[usize]) -> Vec<usize> {
        let results = apply(&self.ring, &jobs, divisors, |i| &self.members[i]);
        let record = |(parents, result): (Job, Reduced<R>)| {
            let (member, used) = result?;
            let leading = self.ring.leading(&member);
            let used = divisors
                .iter()
                .zip(used)
                .filter_map(|(i, used)| used.then_some(*i));
            let divisors: Vec<_> = used.collect();
            if let ([(same, _)], []) = (&parents[..], &divisors[..])
                && self.ring.leading(&self.members[*same]) == leading
            {
                return Some(*same);
            }
            self.origins.push(Origin {
                parents,
                divisors,
                leading,
            });
            self.members.push(member);
            Some(self.members.len() - 1)
        };
        jobs.into_iter().zip(results).filter_map(record).collect()
    }

    /// Reduced members have smaller coefficients and make later reductions shorter.
    fn interreduce(&mut self) {
        for place in 1..self.pairs.active.len() {
            let index = self.pairs.active[place];
            if self.pairs.active[..place]
                .iter()
                .any(|i| *i >= self.interreduced)
            {
                let itself = self.alone(self.versions[index]);
                for reduced in self.derive(vec![itself], &self.active()[..place]) {
                    self.versions[index] = reduced;
                }
            }
        }
        self.interreduced = self.versions.len();
    }

    /// Repeats in another ring just the steps that the basis depends on, independent ones in
    /// parallel. It gives `None` if a leading monomial comes out differently there.
    pub fn replay<S: Ring>(&self, ring: &S, inputs: &[S::Member]) -> Option<Vec<S::Member>> {
        let origin = |member: usize| &self.origins[member - inputs.len()];
        let derived = inputs.len()..self.members.len();
        let mut needed = vec![false; self.members.len()];
        self.active().into_iter().for_each(|i| needed[i] = true);
        for member in derived.clone().rev() {
            if needed[member] {
                origin(member)
                    .sources()
                    .for_each(|source| needed[source] = true);
            }
        }
        let mut steps: Vec<_> = derived.filter(|member| needed[*member]).collect();
        let mut waves = vec![0; self.members.len()];
        for member in &steps {
            waves[*member] = 1 + origin(*member)
                .sources()
                .map(|source| waves[source])
                .max()?;
        }
        steps.sort_by_key(|member| waves[*member]);

        let mut members: Vec<_> = inputs.iter().cloned().map(Some).collect();
        members.resize(self.members.len(), None);
        for wave in steps.chunk_by(|a, b| waves[*a] == waves[*b]) {
            let repeat = |member: &usize| {
                let Origin {
                    parents,
                    divisors,
                    leading,
                } = origin(*member);
                let earlier =
                    |i: usize| members[i].as_ref().expect("sources come in earlier waves");
                let (found, _) =
                    apply(ring, std::slice::from_ref(parents), divisors, earlier).pop()??;
                (ring.leading(&found) == *leading).then_some((*member, found))
            };
            for (member, found) in wave.par_iter().map(repeat).collect::<Option<Vec<_>>>()? {
                members[member] = Some(found);
            }
        }
        self.active()
            .into_iter()
            .map(|i| members[i].take())
            .collect()
    }
}

impl Origin {
    fn sources(&self) -> impl Iterator<Item = usize> {
        self.parents
            .iter()
            .map(|(i, _)| *i)
            .chain(self.divisors.iter().copied())
    }
}

fn apply<'a, R: Ring<Member: 'a>>(
    ring: &R,
    jobs: &'a [Job],
    divisors: &[usize],
    member: impl Fn(usize) -> &'a R::Member,
) -> Vec<Reduced<R>> {
    let parents = |job: &'a Job| job.iter().map(|(i, by)| (member(*i), by)).collect();
    let jobs: Vec<_> = jobs.iter().map(parents).collect();
    ring.reduce(
        &jobs,
        &divisors.iter().map(|i| member(*i)).collect::<Vec<_>>(),
    )
}
