//! What there is to say about a run, before it is put into any format.

use std::path::Path;

use num_bigint::BigUint;

use crate::input::Angle;
use crate::numeric::{Numbers, Point};
use crate::{
    Assumptions, Audit, Case, Cases, Consequence, Decomposition, Elimination, Goal, Piece,
    Polynomial, Proof, RealConsequence, RealSolutions, Sense, System,
};

/// A result with its evidence. Its parts must all come from one run on one system.
pub struct Report<'a> {
    pub(super) system: &'a System,
    pub(super) finding: Finding<'a>,
    pub(super) assumptions: Assumptions,
    pub(super) valid_where: Option<&'a [Polynomial]>,
    /// The parameters that were given values, and those.
    pub(super) values: &'a [(String, String)],
    pub(super) angles: &'a [Angle],
    pub(super) certificate: Option<&'a Path>,
    pub(super) verification: Verification,
    pub(super) warnings: &'a [String],
    pub(super) shortened: bool,
}

/// What the verifier made of a result's certificate. There is no report of a rejected result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verification {
    #[default]
    NotRun,
    /// It stopped at a limit, with nothing decided.
    Unfinished,
    Accepted,
}

/// Components of the solutions of a system, and what is known about them.
pub(super) struct Components<'a> {
    pub pieces: &'a [Piece],
    pub sense: Sense,
    /// False for those that a stopped run had found, which are unproved.
    pub complete: bool,
    pub saturated: bool,
    /// The number of their points, where the certificate shows it.
    pub solutions: Option<&'a BigUint>,
    /// The digits asked for, and the points of each piece.
    pub numbers: Option<(u32, &'a [Vec<Point>])>,
    /// Present if the components are those of a projection.
    pub elimination: Option<&'a Elimination>,
    /// Present if the question was about real solutions.
    pub real: Option<&'a RealSolutions>,
    /// All the cases, if these are the components of the generic one.
    pub cases: Option<&'a [Case]>,
    /// For each component, whether it is shown to be prime, if that was tried.
    pub prime: Option<&'a [bool]>,
    pub irredundant: bool,
}

pub(super) enum Finding<'a> {
    Decomposition(Components<'a>),
    /// With the nonzero conditions that were added to each component.
    ClaimProved(Components<'a>, &'a [Vec<Polynomial>]),
    ClaimRefuted {
        reason: &'a str,
        witness: Option<&'a Piece>,
    },
    ClaimUndecided {
        reason: &'a str,
        open: &'a Piece,
    },
    RealGoal(&'a RealConsequence),
    GoalHolds(&'a Goal),
    GoalFails {
        goal: &'a Goal,
        fails_on: &'a [Piece],
        holds_on: &'a [Piece],
    },
}

impl<'a> Report<'a> {
    /// The result of [`decompose`](crate::decompose) or [`decompose_primes`](crate::decompose_primes).
    pub fn decomposition(system: &'a System, found: &'a Decomposition) -> Self {
        let finding = Finding::Decomposition(Components::of(found));
        Report::new(system, finding, Some(found.proof()))
    }

    /// The result of [`decompose_cases`](crate::decompose_cases).
    pub fn cases(system: &'a System, found: &'a Cases) -> Self {
        let generic = &found.cases()[0];
        let components = Components {
            solutions: generic.solutions.as_ref(),
            cases: Some(found.cases()),
            ..Components::new(&generic.pieces, Sense::Exact)
        };
        let mut report = Report::new(system, Finding::Decomposition(components), None);
        report.valid_where = Some(&generic.nonzero);
        report.assumptions.nonzero = generic.nonzero.clone();
        report
    }

    /// The result of [`eliminate`](crate::eliminate).
    pub fn elimination(system: &'a System, found: &'a Elimination) -> Self {
        let components = Components {
            elimination: Some(found),
            prime: Some(found.prime()),
            ..Components::new(found.pieces(), Sense::Closure)
        };
        let finding = Finding::Decomposition(components);
        Report::new(system, finding, Some(found.proof()))
    }

    /// The result of [`solve_real`](crate::solve_real).
    pub fn real_solutions(system: &'a System, found: &'a RealSolutions) -> Self {
        let components = Components {
            solutions: found.complex_count(),
            real: Some(found),
            ..Components::new(found.pieces(), Sense::Exact)
        };
        Report::new(system, Finding::Decomposition(components), None)
    }

    /// The result of [`prove_real`](crate::prove_real).
    pub fn real_consequence(system: &'a System, found: &'a RealConsequence) -> Self {
        Report::new(system, Finding::RealGoal(found), None)
    }

    /// The [components](crate::Progress::components) of a run that was stopped, marked as unproved.
    pub fn incomplete(system: &'a System, sense: Sense, pieces: &'a [Piece]) -> Self {
        let components = Components {
            complete: false,
            saturated: false,
            ..Components::new(pieces, sense)
        };
        Report::new(system, Finding::Decomposition(components), None)
    }

    /// The result of [`certify`](crate::certify).
    pub fn audit(system: &'a System, audit: &'a Audit) -> Self {
        match audit {
            Audit::Proved {
                decomposition,
                added,
            } => {
                let finding = Finding::ClaimProved(Components::of(decomposition), added);
                Report::new(system, finding, Some(decomposition.proof()))
            }
            Audit::Refuted { reason, witness } => {
                let witness = witness.as_ref();
                Report::new(system, Finding::ClaimRefuted { reason, witness }, None)
            }
            Audit::Undecided { reason, open } => {
                Report::new(system, Finding::ClaimUndecided { reason, open }, None)
            }
        }
    }

    /// The result of [`prove`](crate::prove).
    pub fn consequence(system: &'a System, goal: &'a Goal, consequence: &'a Consequence) -> Self {
        match consequence {
            Consequence::Holds(proof) => Report::new(system, Finding::GoalHolds(goal), Some(proof)),
            Consequence::Fails { fails_on, holds_on } => {
                let finding = Finding::GoalFails {
                    goal,
                    fails_on,
                    holds_on,
                };
                Report::new(system, finding, None)
            }
        }
    }

    fn new(system: &'a System, finding: Finding<'a>, proof: Option<&'a Proof>) -> Self {
        Report {
            system,
            finding,
            assumptions: proof.map(Proof::assumptions).unwrap_or_default(),
            valid_where: proof.and_then(Proof::valid_where),
            values: &[],
            angles: &[],
            certificate: None,
            verification: Verification::NotRun,
            warnings: &[],
            shortened: false,
        }
    }

    /// Adds the points of the report's components, which text and JSON show.
    pub fn with_numbers(mut self, numbers: &'a Numbers) -> Self {
        if let Finding::Decomposition(components) | Finding::ClaimProved(components, _) =
            &mut self.finding
        {
            components.numbers = Some((numbers.digits, &numbers.points));
        }
        self
    }

    /// Says which parameters were given which values, to get the report's system.
    pub fn with_values(mut self, values: &'a [(String, String)]) -> Self {
        self.values = values;
        self
    }

    /// Has text and JSON show these angles at each real point.
    pub fn with_angles(mut self, angles: &'a [Angle]) -> Self {
        self.angles = angles;
        self
    }

    /// Names the file that holds the certificate.
    pub fn with_certificate(mut self, path: &'a Path) -> Self {
        self.certificate = Some(path);
        self
    }

    /// Says what the verifier made of the certificate. Unless it accepted, every format marks the
    /// answer as unchecked.
    pub fn with_verification(mut self, verification: Verification) -> Self {
        self.verification = verification;
        self
    }

    /// Adds the doubts about how the input was read, which JSON shows.
    pub fn with_warnings(mut self, warnings: &'a [String]) -> Self {
        self.warnings = warnings;
        self
    }

    /// Has text shorten very long polynomials, as suits a terminal.
    pub fn shortened(mut self) -> Self {
        self.shortened = true;
        self
    }
}

impl<'a> Components<'a> {
    /// The numbers of the names that the components leave out, in increasing order.
    pub fn eliminated(&self) -> &'a [u32] {
        self.elimination.map_or(&[], |found| &found.eliminated)
    }

    fn new(pieces: &'a [Piece], sense: Sense) -> Self {
        Components {
            pieces,
            sense,
            complete: true,
            saturated: true,
            solutions: None,
            numbers: None,
            elimination: None,
            real: None,
            cases: None,
            prime: None,
            irredundant: false,
        }
    }

    fn of(found: &'a Decomposition) -> Self {
        Components {
            saturated: found.is_saturated(),
            solutions: found.solutions(),
            prime: found.prime(),
            irredundant: found.is_irredundant(),
            ..Components::new(found.pieces(), found.sense())
        }
    }
}
