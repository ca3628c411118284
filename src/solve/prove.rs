//! Deciding whether an equation holds on every solution.

use tricert_certificates::{Claim, Goal, Sense, System};

use super::decompose::components;
use super::problem::Problem;
use crate::algebra::Symbols;
use crate::flint::Poly;
use crate::proof::Proof;
use crate::search::Stop;
use crate::{Error, Options, Piece};

/// Whether a goal follows from a system.
#[derive(Debug)]
pub enum Consequence {
    Holds(Proof),
    Fails {
        /// Components of solutions on which the goal is false, apart from a smaller set.
        fails_on: Vec<Piece>,
        /// Components of solutions on which it is true.
        holds_on: Vec<Piece>,
    },
}

/// Decides whether the goal holds on every solution on which its denominators are nonzero.
///
/// ```
/// use tricert_certificates::{read_goal, read_system};
/// let system = read_system("variables: y > x\nx^3 = 0\ny = x^2")?;
/// let goal = read_goal(&system, "x + y = 0")?;
/// let answer = tricert::prove(&system, &goal, &tricert::Options::default())?;
/// assert!(matches!(answer, tricert::Consequence::Holds(_)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn prove(system: &System, goal: &Goal, options: &Options) -> Result<Consequence, Error> {
    let symbols = Symbols::new(system);
    let (equation, denominators) = (
        symbols.import(&goal.equation)?,
        symbols.import_all(&goal.denominators)?,
    );
    Problem::solve(system, options, |problem| {
        let with = |more: &[Poly]| Problem {
            inequations: [&problem.inequations, more, &denominators].concat(),
            sense: Sense::Closure,
            ..problem.clone()
        };
        // The goal holds exactly if no solution is left when it is assumed false.
        let (failing, covering) = components(&with(std::slice::from_ref(&equation)))?;
        if failing.is_empty() {
            let claim = Claim::Consequence(goal.clone());
            return Ok(Consequence::Holds(Proof::new(
                system,
                claim,
                Vec::new(),
                covering,
                &problem.workers,
            )));
        }
        let (mut fails_on, mut holds_on) = (Vec::new(), Vec::new());
        for target in &failing {
            // A verdict without a certificate must not rest on a modular guess.
            target.membership(problem)?;
            if !target.fibre.is_unit(&equation) {
                return Err(Stop::Unlucky);
            }
            fails_on.push(symbols.piece(&target.chain, &target.nonzero));
        }
        for target in components(&with(&[]))?.0 {
            if target.fibre.is_zero(&equation) {
                holds_on.push(symbols.piece(&target.chain, &target.nonzero));
            }
        }
        Ok(Consequence::Fails { fails_on, holds_on })
    })
}
