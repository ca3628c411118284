//! What was found, in words.

use std::cmp::Reverse;

use num_bigint::BigUint;
use tricert_certificates::{Role, Symbol, Text};

use super::notation::{Notation, Tri};
use super::{Components, Finding, Report, Verification, real};
use crate::{Assumptions, Piece, Polynomial, RealSolutions, Sense, Sign, System};

pub fn counted(count: impl ToString, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// The blocks, each constant as one of its own, without the eliminated names.
pub fn blocks<'s>(system: &'s System, eliminated: &[u32]) -> Vec<Vec<&'s str>> {
    let blocks = system.blocks.iter().map(Vec::as_slice);
    let mut numbers = 0..;
    let left = |block: &'s [Text]| {
        let names = block.iter().zip(numbers.by_ref());
        let names = names.filter(|(_, number)| eliminated.binary_search(number).is_err());
        Vec::from_iter(names.map(|(name, _)| &*name.0))
    };
    let blocks = blocks.chain(system.constants.chunks(1)).map(left);
    blocks.filter(|block| !block.is_empty()).collect()
}

/// The ranking as a header writes it, constants included.
pub fn ranking(system: &System, eliminated: &[u32]) -> String {
    let block = |block: Vec<&str>| match block[..] {
        [name] => name.to_owned(),
        _ => format!("[{}]", block.join(", ")),
    };
    Vec::from_iter(blocks(system, eliminated).into_iter().map(block)).join(" > ")
}

fn degree_if_finite(system: &System, components: &Components) -> Option<BigUint> {
    let pieces = components.pieces.iter();
    let is_finite = !system.is_differential() && pieces.clone().all(|piece| piece.dimension == 0);
    is_finite.then(|| pieces.map(|piece| &piece.degree).sum())
}

/// Sentences on the solutions as a whole, one to a line.
pub fn overview(system: &System, components: &Components) -> Vec<String> {
    let count = counted(components.pieces.len(), "component");
    let ranking = format!("Ranking: {}", ranking(system, components.eliminated()));
    if !components.complete {
        return vec![
            format!("INCOMPLETE AND UNPROVED: {count} found before the run stopped."),
            ranking,
        ];
    }
    if let Some(found) = components.real {
        return complex_part(found, &count, ranking);
    }
    let generic = if system.parameters.is_empty() {
        ""
    } else {
        ", for generic values of the parameters"
    };
    let Some(dimension) = components.pieces.iter().map(|piece| piece.dimension).max() else {
        return vec![format!("No solution{generic}.")];
    };
    if components.elimination.is_some() {
        let kept = blocks(system, components.eliminated()).concat().join(", ");
        return vec![
            format!("The projection onto {kept} has {count}{generic}."),
            "Sense: closure. The values that solutions take are dense in each component, and lie \
             in the components or their closures."
                .into(),
            ranking,
        ];
    }
    let finite_degree = degree_if_finite(system, components);
    let headline = match (components.solutions, &finite_degree) {
        (Some(exactly), _) => format!("{} in {count}", counted(exactly, "solution")),
        (None, Some(at_most)) => format!("At most {} in {count}", counted(at_most, "solution")),
        _ if system.is_differential() => format!("The solutions form {count}"),
        _ => format!("Infinitely many solutions, of dimension {dimension}, in {count}"),
    };
    let sense = match components.sense {
        Sense::Exact => "Sense: exact. The solutions are the union of the components.",
        Sense::Closure if finite_degree.is_some() => {
            "Sense: closure, which for finitely many solutions is the same as exact."
        }
        Sense::Closure => "Sense: closure. Every solution lies in a component or in its closure.",
    };
    let mut lines = vec![format!("{headline}{generic}."), sense.into(), ranking];
    if !components.saturated {
        lines.push(
            "The chains are not known to be squarefree, so a degree may count a point twice."
                .into(),
        );
    }
    lines
}

/// What the components are, in an answer about real solutions.
fn complex_part(found: &RealSolutions, count: &str, ranking: String) -> Vec<String> {
    let inequalities = &found.statement().inequalities;
    let has = |sign| inequalities.iter().any(|condition| condition.sign == sign);
    let reading = match (has(Sign::Positive), has(Sign::Nonnegative)) {
        (false, false) => "",
        (false, true) => ", without the inequalities",
        (true, false) => ", with != for each inequality",
        (true, true) => ", with != for each strict inequality and without the others",
    };
    let start = format!("Over the complex numbers{reading}:");
    match (found.complex_count(), found.pieces()) {
        (_, []) => vec![format!("{start} no solution.")],
        (Some(points), _) => vec![
            format!("{start} {} in {count}.", counted(points, "solution")),
            ranking,
        ],
        (None, _) => vec![format!("{start} exactly the points of {count}."), ranking],
    }
}

/// What is assumed of the parameters, with polynomials in the syntax of system files.
pub fn assumed(nonzero: &[String], assumptions: &Assumptions) -> Vec<String> {
    let mut lines = Vec::new();
    if !nonzero.is_empty() {
        lines.push("Assumed of the parameters:".into());
        lines.extend(
            nonzero
                .iter()
                .map(|polynomial| format!("  {polynomial} != 0")),
        );
    }
    if assumptions.unexpanded {
        lines
            .push("Some resultants in the parameters, never expanded, are assumed nonzero.".into());
    }
    lines
}

/// Says so, if the report gives an answer that the verifier has not accepted.
pub fn unchecked(report: &Report) -> Option<String> {
    let cause = match (&report.finding, report.verification) {
        (Finding::Decomposition(components), _) if !components.complete => return None,
        (Finding::ClaimUndecided { .. }, _) | (_, Verification::Accepted) => return None,
        (Finding::ClaimRefuted { .. } | Finding::GoalFails { .. }, _) => {
            "a refutation has no certificate"
        }
        (_, Verification::Unfinished) => "the verifier reached a limit",
        (_, Verification::NotRun) => "the verifier was not run",
    };
    Some(format!("This answer is unchecked: {cause}."))
}

/// The comment at the top of an export.
pub fn preamble(report: &Report, components: &Components) -> Vec<String> {
    let (system, assumptions) = (report.system, &report.assumptions);
    let nonzero = Tri::new(system).polynomials(system, &assumptions.nonzero);
    let mut lines = Vec::new();
    if let Some(found) = components.real {
        lines.push(real::headline(found));
        lines.extend(real::table(system, found));
    }
    lines.extend(overview(system, components));
    lines.extend(assumed(&nonzero, assumptions));
    lines.extend(unchecked(report));
    lines
}

/// The leader, and the degree in it.
pub fn leader(system: &System, polynomial: &Polynomial) -> Option<(Symbol, u32)> {
    let blocks = system.blocks.iter().enumerate();
    let blocks = Vec::from_iter(blocks.flat_map(|(number, block)| vec![number; block.len()]));
    let unknowns = blocks.len() + system.constants.len();
    let columns = polynomial.symbols.iter().enumerate();
    let columns = columns.filter(|(_, symbol)| (symbol.name as usize) < unknowns);
    let (column, symbol) = columns.min_by_key(|(_, Symbol { name, order })| {
        let block = blocks.get(*name as usize).unwrap_or(&usize::MAX);
        (*block, Reverse(*order), *name)
    })?;
    let exponents = polynomial.exponents.iter().skip(column);
    let degree = exponents.step_by(polynomial.symbols.len()).max()?;
    Some((*symbol, *degree))
}

/// The size of a component, such as `dimension 1 (x is free), degree 2`.
pub fn size(system: &System, piece: &Piece, eliminated: &[u32]) -> String {
    let leader = |polynomial| Some(leader(system, polynomial)?.0.name);
    let leaders: Vec<u32> = piece.component.chain.iter().filter_map(leader).collect();
    let unknowns = (0..)
        .zip(system.names())
        .filter(|(_, (_, role))| *role == Role::Unknown);
    let free: Vec<&str> = unknowns
        .filter(|(number, _)| !leaders.contains(number) && !eliminated.contains(number))
        .map(|(_, (name, _))| name)
        .collect();
    let (free, dimension, degree) = (free.join(", "), piece.dimension, &piece.degree);
    match piece.order {
        Some(order) if dimension == 0 => format!("no arbitrary function, order {order}"),
        Some(order) => format!(
            "{} ({free}), order {order}",
            counted(dimension, "arbitrary function")
        ),
        None if dimension == 0 => format!("dimension 0, degree {degree}"),
        None => format!("dimension {dimension} ({free} free), degree {degree}"),
    }
}
