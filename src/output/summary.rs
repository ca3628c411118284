//! What was found, in words.

use std::cmp::Reverse;

use num_bigint::BigUint;
use tricert_certificates::{Role, Symbol, Text};

use super::notation::{Notation, Tri};
use super::{Components, Finding, Report, Verification, real};
use crate::{Case, Piece, Polynomial, RealSolutions, Sense, Sign, System};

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

/// What follows a verdict, to say which values of the parameters it is about.
pub fn scope(report: &Report) -> &'static str {
    match report.valid_where {
        _ if report.system.parameters.is_empty() => "",
        Some([]) => ", for all values of the parameters",
        _ => ", for generic values of the parameters",
    }
}

fn reducibility(report: &Report, components: &Components) -> Option<String> {
    let Some(prime) = components.prime else {
        let may_split = |piece: &Piece| piece.degree > BigUint::from(1u8);
        let line = "Components may be reducible: --primes splits them.";
        return components.pieces.iter().any(may_split).then(|| line.into());
    };
    let field = match (
        report.system.parameters.is_empty(),
        &report.system.derivation,
    ) {
        (true, None) => "the rationals".into(),
        (false, None) => "the rational functions in the parameters".into(),
        (true, Some(time)) => format!("the rational functions in {}", time.0),
        (false, Some(time)) => format!("the rational functions in the parameters and {}", time.0),
    };
    let others = match (prime.len(), components.irredundant) {
        (1, _) => "",
        (_, true) if !report.system.parameters.is_empty() => {
            " For generic values, no component lies in the closure of another."
        }
        (_, true) => " No component lies in the closure of another.",
        (_, false) => " Some components may be redundant.",
    };
    Some(format!("Irreducible means over {field}.{others}"))
}

/// How many solutions a case has.
pub fn case_size(system: &System, case: &Case) -> String {
    match (
        &case.solutions,
        case.pieces.iter().map(|p| p.dimension).max(),
    ) {
        (_, None) => "no solution".into(),
        (Some(count), _) => counted(count, "solution"),
        _ if system.is_differential() => counted(case.pieces.len(), "component"),
        (_, Some(dimension)) => format!("infinitely many solutions, of dimension {dimension}"),
    }
}

/// Says which values were put in.
pub fn values(report: &Report) -> Option<String> {
    let each = report
        .values
        .iter()
        .map(|(name, value)| format!("{name} = {value}"));
    (!report.values.is_empty()).then(|| format!("At {}:", Vec::from_iter(each).join(", ")))
}

/// Sentences on the solutions as a whole, one to a line.
pub fn overview(report: &Report, components: &Components) -> Vec<String> {
    let (system, generic) = (report.system, scope(report));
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
    if let Some(cases) = components.cases {
        let count = counted(cases.len(), "case");
        return vec![
            format!("{count}. Each value of the parameters lies in exactly one."),
            "Sense: exact. At each value, the solutions are the union of its case's components."
                .into(),
            ranking,
        ];
    }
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
    lines.extend(reducibility(report, components));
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

/// Where the answer holds, unless its headline or its cases say that.
pub fn validity(report: &Report, show: impl Fn(&Polynomial) -> String) -> Vec<String> {
    let hint = match &report.finding {
        _ if report.system.parameters.is_empty() => return Vec::new(),
        Finding::Decomposition(found) if !found.complete || found.cases.is_some() => {
            return Vec::new();
        }
        Finding::Decomposition(found) if found.elimination.is_none() => {
            " --cases covers every value."
        }
        _ => "",
    };
    match report.valid_where {
        Some([]) => Vec::new(),
        Some(all) => {
            let conditions = all.iter().map(|p| format!("  {} != 0", show(p)));
            Vec::from_iter(["Valid wherever".into()].into_iter().chain(conditions))
        }
        None => vec![format!(
            "This is for generic values of the parameters. The conditions on them are not known.{hint}"
        )],
    }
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
    let (system, notation) = (report.system, Tri::new(report.system));
    let mut lines = Vec::from_iter(values(report));
    if let Some(found) = components.real {
        lines.push(real::headline(found));
        lines.extend(real::table(system, found));
    }
    lines.extend(overview(report, components));
    lines.extend(validity(report, |p| notation.polynomial(system, p)));
    if let Some(prime) = components.prime.filter(|prime| !prime.is_empty()) {
        let lacking = (1..).zip(prime).filter(|(_, is_shown)| !**is_shown);
        lines.push(
            match &Vec::from_iter(lacking.map(|(number, _)| format!("{number}")))[..] {
                [] => "Each component is irreducible.".into(),
                numbers => format!(
                    "Irreducibility is not shown for component {}.",
                    numbers.join(", ")
                ),
            },
        );
    }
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

/// The same as [`size`], with what is known of the component's irreducibility.
pub fn description(system: &System, components: &Components, at: usize) -> String {
    let prime = match components.prime.map(|prime| prime[at]) {
        Some(true) => ", irreducible",
        Some(false) => ", not shown to be irreducible",
        None => "",
    };
    size(system, &components.pieces[at], components.eliminated()) + prime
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
