//! Systems with finitely many solutions: a proved bound on their number, and chains that meet it.
//!
//! A basis is found modulo a prime, and only its useful steps are replayed over the integers. Its
//! staircase bounds the number of solutions. Multiple and excluded solutions are removed from the
//! ideal, so that the bound is exact.

use super::buchberger::Buchberger;
use super::ideal::{Ideal, Points};
use super::lift::prime;
use super::macaulay::Macaulay;
use super::pairs::{Monomial, degree};
use super::quotient::{Quotient, staircase};
use super::rings::{Proved, Proving};
use crate::flint::work::Exhausted;
use crate::flint::{GradedRing, Var};
use crate::proof::{NonZero, Zero};
use crate::search::Stop;

/// The change of order takes time and memory that grow as the cube of this.
const MOST_POINTS: usize = 6000;

/// The run modulo a prime.
pub struct Probe {
    ring: Proving,
    inputs: Vec<Proved>,
    run: Buchberger<Macaulay>,
    attempt: u64,
}

pub enum Verdict {
    /// At most this many, with multiplicity.
    Points(usize),
    /// Infinitely many, or too many to list.
    Many,
}

pub enum Finite {
    /// A nonzero integer is zero.
    Empty(Zero),
    Points(Points),
}

impl Probe {
    /// The variables come greatest first, and the equations are nonzero.
    pub fn new(vars: &[Var], equations: &[Zero], attempt: u64) -> Result<Probe, Stop> {
        let ring = Proving(GradedRing::new(vars));
        let inputs = equations.iter().map(|zero| ring.member(zero)).collect();
        Probe::of(ring, inputs, attempt)
    }

    fn of(ring: Proving, inputs: Vec<Proved>, attempt: u64) -> Result<Probe, Stop> {
        let modular = Macaulay::new(prime(30, attempt));
        let images = inputs.iter().map(|input| modular.row(&input.poly));
        let images = images.collect::<Option<_>>().ok_or(Stop::Unlucky)?;
        let run = Buchberger::new(modular, images);
        Ok(Probe {
            ring,
            inputs,
            run,
            attempt,
        })
    }

    fn staircase(&self) -> Option<Vec<Monomial>> {
        let (leading, width) = (self.run.leading(), self.ring.0.vars().len());
        let bounded = |column| leading.iter().any(|m| degree(m) == m[column]);
        (0..width)
            .all(bounded)
            .then(|| staircase(&leading, width, MOST_POINTS))?
    }

    /// After `Exhausted`, another call goes on from there.
    pub fn run(&mut self) -> Result<Verdict, Exhausted> {
        self.run.run()?;
        Ok(self
            .staircase()
            .map_or(Verdict::Many, |monomials| Verdict::Points(monomials.len())))
    }

    /// How much search is worth trying first: a fraction of what `solve` and the chains will take.
    pub fn cost(points: usize) -> u64 {
        log::debug!("at most {points} solutions");
        let points = points as u64;
        40_000 + 30 * points.pow(2) + points.pow(3) / 4
    }

    /// Proves the bound, for a probe whose verdict is `Points`.
    pub fn solve(mut self, inequations: &[NonZero]) -> Result<Finite, Stop> {
        loop {
            self.run.run()?;
            let monomials = self.staircase().ok_or(Stop::Unlucky)?;
            let mut basis = self
                .run
                .replay(&self.ring, &self.inputs)
                .ok_or(Stop::Unlucky)?;
            log::debug!("a basis for {} solutions is proved", monomials.len());
            if monomials.is_empty() {
                return Ok(Finite::Empty(basis.swap_remove(0).zero));
            }
            let polys = basis.iter().map(|member| member.poly.clone()).collect();
            let ideal = Ideal {
                quotient: Quotient::new(&self.ring.0, polys, monomials),
                zeros: basis.iter().map(|member| member.zero.clone()).collect(),
                attempt: self.attempt,
            };
            match ideal.examine(inequations)? {
                Ok(points) => return Ok(Finite::Points(points)),
                Err(missing) => basis.push(self.ring.member(&missing)),
            }
            self = Probe::of(self.ring, basis, self.attempt)?;
        }
    }
}
