//! Results as text, in every format.

mod claim;
mod identifiers;
mod json;
mod latex;
mod maple;
mod notation;
mod singular;
mod summary;
mod sympy;
mod text;

use std::path::Path;

use crate::numeric::Point;
use crate::{Assumptions, Goal, Piece, Polynomial, Sense, System};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// For people
    #[default]
    Text,
    /// For programs
    Json,
    /// A claim file, which `tricert certify` reads
    Tri,
    /// A fragment for a LaTeX document
    Latex,
    /// Maple input
    Maple,
    /// Singular input
    Singular,
    /// Python source
    Sympy,
}

/// Components of the solutions of a system, and what is known about them.
pub struct Components<'a> {
    pub pieces: &'a [Piece],
    pub sense: Sense,
    /// False for those that a stopped run had found, which are unproved.
    pub complete: bool,
    pub saturated: bool,
    /// Whether finite components are known to share no point.
    pub disjoint: bool,
    /// The digits asked for, and the points of each piece.
    pub numbers: Option<(u32, &'a [Vec<Point>])>,
}

pub enum Finding<'a> {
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
    GoalHolds(&'a Goal),
    GoalFails {
        goal: &'a Goal,
        fails_on: &'a [Piece],
        holds_on: &'a [Piece],
    },
}

/// What goes with a finding that was proved.
#[derive(Default)]
pub struct Evidence<'a> {
    pub assumptions: Assumptions,
    pub certificate: Option<&'a Path>,
    /// Whether the verifier accepted the certificate.
    pub checked: bool,
}

pub struct Report<'a> {
    pub system: &'a System,
    pub finding: Finding<'a>,
    pub evidence: Evidence<'a>,
}

impl Report<'_> {
    /// Only a decomposition has the formats other than text and JSON. On a terminal, text shortens
    /// very long polynomials.
    pub fn render(&self, format: Format, on_terminal: bool) -> String {
        let export = match format {
            Format::Text => return text::render(self, on_terminal),
            Format::Json => return json::render(self),
            Format::Tri => claim::render,
            Format::Latex => latex::render,
            Format::Maple => maple::render,
            Format::Singular => singular::render,
            Format::Sympy => sympy::render,
        };
        match &self.finding {
            Finding::Decomposition(components) => {
                let preamble =
                    summary::preamble(self.system, components, &self.evidence.assumptions);
                export(self.system, components.pieces, &preamble)
            }
            _ => text::render(self, on_terminal),
        }
    }
}

/// Each line behind a comment mark.
fn comments(mark: &str, lines: &[String]) -> String {
    lines
        .iter()
        .map(|line| format!("{mark} {line}\n"))
        .collect()
}
