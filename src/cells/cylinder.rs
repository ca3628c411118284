//! Whether a chain has a real point at which some polynomials are positive and others nonzero.
//!
//! Such points form an open part of the chain's zeros, so it is enough to look above one sample of
//! each open region of a cylindrical decomposition. That starts with no inequality, and takes in one
//! only when a point is found that fails it. Most never take part.

use std::cmp::Reverse;

use tricert_certificates::{Argument, Dyadic, Entry, Visit};

use super::place::{Place, Terms};
use super::sectors::sectors;
use super::tower::{Memory, Tower};
use super::walls::Walls;
use super::{beside, dyadic, escalate, record, sure_sign};
use crate::flint::work::{self, Exhausted};
use crate::flint::{Poly, Real, Var};
use crate::proof::Part;
use crate::tuning::tuning;

/// The zeros of a chain, and what is asked of a point. All of that is invertible modulo the chain.
pub struct Region {
    pub chain: Vec<Poly>,
    /// Lowest first.
    pub free: Vec<Var>,
    /// With their numbers.
    pub positive: Vec<(u32, Poly)>,
    pub nonzero: Vec<Poly>,
    /// The places, among the positive and then the nonzero ones, of those that take part.
    taken: Vec<usize>,
}

pub struct Cylinder {
    tower: Tower,
    walls: Walls,
    /// How many of those that take part it has taken in.
    known: usize,
}

pub enum Outcome {
    /// Values of the free variables, above which there is such a point.
    Sample(Vec<Dyadic>),
    /// There is none where the inequalities that take part and the separants are nonzero. The first
    /// record is the argument, and the others follow the derivation that they are.
    Empty(Entry, Vec<Part>),
}

/// Where a search above the regions has got to.
enum Look {
    Nothing,
    /// The base, the values of a point above it, and their precision.
    Found(Vec<Dyadic>, Vec<Real>, i64),
}

impl Region {
    pub fn new(
        vars: &[Var],
        chain: &[Poly],
        positive: Vec<(u32, Poly)>,
        nonzero: &[Poly],
    ) -> Region {
        let leaders = Vec::from_iter(chain.iter().filter_map(Poly::leader));
        let mut free = Vec::from_iter(vars.iter().rev().copied().filter(|v| !leaders.contains(v)));
        let all = Vec::from_iter(chain.iter().chain(positive.iter().map(|(_, p)| p)));
        // Brown's heuristic: a variable of low degree that occurs rarely is projected away first.
        free.sort_by_cached_key(|var| {
            let degrees = all.iter().map(|p| p.degree(*var));
            Reverse((degrees.clone().max(), degrees.sum::<u32>()))
        });
        Region {
            chain: chain.to_vec(),
            free,
            positive,
            nonzero: nonzero.to_vec(),
            taken: Vec::new(),
        }
    }

    fn asked(&self) -> impl Iterator<Item = &Poly> {
        self.positive.iter().map(|(_, p)| p).chain(&self.nonzero)
    }

    /// All that takes part.
    pub fn taken(&self) -> impl Iterator<Item = &Poly> {
        (self.taken.iter()).filter_map(|place| self.asked().nth(*place))
    }

    /// The inequalities that take part, in the order of their numbers.
    pub fn used(&self) -> Vec<(u32, Poly)> {
        let places = (0..self.positive.len()).filter(|place| self.taken.contains(place));
        places.map(|place| self.positive[place].clone()).collect()
    }

    /// What the verifier wants as products of walls: those inequalities, the initials, the separants.
    pub fn deciding(&self) -> Vec<Poly> {
        let used = self.used().into_iter().map(|(_, p)| p);
        let guards = [Poly::initial, Poly::separant].map(|guard| self.chain.iter().map(guard));
        used.chain(guards.into_iter().flatten()).collect()
    }

    /// Takes in the simplest condition that a point fails, or may fail. False if there is none.
    pub fn take_in(&mut self, vars: &[Var], point: Vec<Real>, precision: i64) -> bool {
        let (levels, mut place) = (
            vars.iter().copied().zip(0..).collect(),
            Place::new(point, precision),
        );
        let blamed = self.asked().enumerate().filter_map(|(at, p)| {
            (!self.taken.contains(&at)).then_some(())?;
            let sign = sure_sign(&place.value(&Terms::new(p, &levels)));
            let fails = sign.is_none_or(|is_positive| !is_positive && at < self.positive.len());
            fails.then_some((sign.is_none(), p.total_degree(), p.len(), at))
        });
        let worst = blamed.min().map(|(.., at)| at);
        self.taken.extend(worst);
        worst.is_some()
    }

    /// The first of these bases above which a point is seen to meet all the conditions.
    pub fn first_fit(
        &self,
        bases: impl Iterator<Item = Vec<Dyadic>>,
        precision: i64,
    ) -> Option<Vec<Dyadic>> {
        let tower = Tower::new(&self.free, &self.chain, &self.positive);
        let nonzero = Vec::from_iter(self.nonzero.iter().map(|p| Terms::new(p, &tower.levels)));
        bases.take_while(|_| work::afford(0).is_ok()).find(|base| {
            let mut is_found = false;
            tower.walk(base, precision, &mut Memory::default(), &mut |point| {
                let mut place = Place::new(point.to_vec(), precision);
                is_found = nonzero.iter().all(|p| sure_sign(&place.value(p)).is_some());
                !is_found
            });
            is_found
        })
    }

    /// Tries short values, the shortest first.
    pub fn guess(&self) -> Option<Vec<Dyadic>> {
        let mut random = fastrand::Rng::with_seed(0);
        let base = |round: i64| {
            let value = |_| match round {
                0 => dyadic(&1.into(), 0),
                1 => dyadic(&0.into(), 0),
                _ => {
                    let (top, least) = (
                        1 + round / 4,
                        if round % 2 == 0 { 1 } else { -1 - round / 4 },
                    );
                    dyadic(&random.i64(least..=top).into(), -random.i64(0..=round / 8))
                }
            };
            self.free.iter().filter_map(value).collect()
        };
        self.first_fit(
            (0..tuning().guesses).map(base),
            2 * tuning().first_precision,
        )
    }
}

impl Cylinder {
    pub fn new(region: &Region) -> Cylinder {
        let tower = Tower::new(&region.free, &region.chain, &[]);
        let walls = Walls::new(&tower.vars, &tower.levels, &region.chain);
        let known = 0;
        Cylinder {
            tower,
            walls,
            known,
        }
    }

    /// After `Exhausted`, another call keeps the walls that were found.
    pub fn decide(&mut self, region: &mut Region) -> Result<Outcome, Exhausted> {
        loop {
            for (place, poly) in region.taken.iter().zip(region.taken()).skip(self.known) {
                self.walls.factors.product(poly);
                if let Some((number, _)) = region.positive.get(*place) {
                    self.tower.demand(*number, poly);
                }
            }
            self.known = region.taken.len();
            let deciding = region.deciding().into_iter();
            let mut products = Vec::from_iter(deciding.map(|p| self.walls.factors.product(&p)));
            self.walls.project()?;
            let mut visits = Vec::new();
            match self.look(&mut Vec::new(), &mut visits)? {
                Look::Found(base, point, precision) => {
                    if !region.take_in(&self.tower.vars, point, precision) {
                        return Ok(Outcome::Sample(base));
                    }
                }
                Look::Nothing => {
                    products.extend(self.walls.leads());
                    let argument = Argument::Cylinder {
                        used: region.used().iter().map(|(number, _)| *number).collect(),
                        walls: self.walls.factors.0.iter().map(Poly::stored).collect(),
                        products,
                        order: region.free.iter().map(|var| var.name()).collect(),
                    };
                    let mut records = self.walls.records();
                    records.extend(visits.into_iter().map(Part::Entry));
                    return Ok(Outcome::Empty(Entry::Argument(argument), records));
                }
            }
        }
    }

    /// Visits all that is above the values of the lowest variables, until it meets a point.
    fn look(&self, base: &mut Vec<Dyadic>, visits: &mut Vec<Entry>) -> Result<Look, Exhausted> {
        let first = tuning().first_precision;
        let Some(walls) = self.walls.by_level.get(base.len()) else {
            let mut memory = Memory::default();
            let walk =
                |bits| Ok::<_, Exhausted>(self.tower.walk(base, bits, &mut memory, &mut |_| true));
            let mut walk = escalate(first, walk)?;
            if let Some(point) = walk.points.pop() {
                return Ok(Look::Found(base.clone(), point, walk.precision));
            }
            visits.extend(walk.visits.into_iter().map(|v| record(walk.precision, v)));
            return Ok(Look::Nothing);
        };
        let mut place = Place::new(base.iter().map(|value| beside(value, 0)), first);
        if let Err(number) = self.tower.test(base.len(), &mut place) {
            visits.push(record(first, Visit::Excluded(number)));
            return Ok(Look::Nothing);
        }
        let sectors = sectors(walls, base)?;
        visits.push(record(sectors.precision, sectors.visit));
        for sample in sectors.samples {
            base.push(sample);
            if let found @ Look::Found(..) = self.look(base, visits)? {
                return Ok(found);
            }
            base.pop();
        }
        Ok(Look::Nothing)
    }
}
