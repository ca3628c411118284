//! A statement as text and as JSON.

use serde_json::{Value, json};
use tricert_certificates::{
    Case, Claim, Component, Goal, Integer, Polynomial, Projection, RealStatement, Sense, System,
    Text,
};
use tricert_verify::{Limit, Limits};

use super::{parameters, real};

pub struct Stated {
    pub system: System,
    pub kind: Kind,
    pub valid_where: Option<Vec<Polynomial>>,
}

pub enum Kind {
    Claim(Claim),
    Elimination(Projection),
    Real(RealStatement),
    Cases(Vec<Case>),
}

impl Stated {
    pub fn new(system: System, kind: Kind) -> Self {
        Stated {
            system,
            kind,
            valid_where: None,
        }
    }

    /// The names that an elimination keeps. Each comes once, even if the list is ill formed.
    pub fn kept(&self) -> Option<Vec<&str>> {
        let Kind::Elimination(projection) = &self.kind else {
            return None;
        };
        let kept = std::collections::BTreeSet::from_iter(&projection.kept);
        let names = (0..).zip(self.system.names());
        let names = names.filter(|(number, _)| kept.contains(number));
        Some(names.map(|(_, (name, _))| name).collect())
    }

    /// Says so, if the statement is only about generic values of the parameters.
    pub fn caveat(&self) -> Option<String> {
        let is_generic = self.valid_where.is_none() && !matches!(self.kind, Kind::Cases(_));
        (is_generic && !self.system.parameters.is_empty())
            .then(|| "The parameters are generic: nothing is said of special values.".into())
    }

    /// What `--system` does not pin, and without which "proved" means nothing.
    pub fn question(&self) -> Option<String> {
        match &self.kind {
            Kind::Claim(Claim::Consequence(goal)) => Some(goal_line(&self.system, goal)),
            Kind::Real(stated) => real::goal_line(&self.system, &stated.claim),
            _ => Some(format!("kept: {}", self.kept()?.join(", "))),
        }
    }
}

fn names(names: &[Text]) -> Vec<&str> {
    names.iter().map(|name| name.0.as_str()).collect()
}

pub fn shown(system: &System, polynomials: &[Polynomial]) -> Vec<String> {
    polynomials.iter().map(|p| system.show(p)).collect()
}

fn words(integer: &Integer) -> u128 {
    match integer {
        Integer::Small(_) => 1,
        Integer::Big(big) => big.bits().div_ceil(64).into(),
    }
}

/// The limit that printing would pass, if any. The polynomials need not be well formed.
pub fn too_costly(
    stated @ Stated { system, kind, .. }: &Stated,
    quiet: bool,
    limits: &Limits,
) -> Option<Limit> {
    let mut lists = match quiet {
        true => vec![],
        false => vec![&system.equations[..], &system.inequations],
    };
    // The conditions are printed as a note and as JSON.
    lists.extend([stated.valid_where.as_deref(); 2].into_iter().flatten());
    let (mut sides, mut counts, mut items) = (Vec::new(), Vec::new(), 0);
    match kind {
        Kind::Claim(Claim::Decomposition { .. }) | Kind::Elimination(_) | Kind::Cases(_)
            if quiet => {}
        Kind::Cases(cases) => {
            lists.extend(parameters::printed(cases));
            counts.extend(cases.iter().flat_map(|case| &case.solutions));
        }
        Kind::Real(stated) => {
            items = if quiet { 0 } else { real::items(&stated.claim) };
            let polynomials;
            (polynomials, sides) = real::printed(stated, quiet);
            lists.extend(polynomials.into_iter().map(std::slice::from_ref));
        }
        Kind::Elimination(projection) => lists.extend(projection.chains.iter().map(Vec::as_slice)),
        Kind::Claim(Claim::Decomposition { components, .. }) => {
            lists.extend(components.iter().flat_map(|c| [&c.chain[..], &c.nonzero]));
        }
        Kind::Claim(Claim::Consequence(goal)) => {
            lists.extend([std::slice::from_ref(&goal.equation), &goal.denominators]);
        }
    }
    let names = system.names().count() as u128;
    let longest = system
        .names()
        .map(|(name, _)| name.len())
        .max()
        .unwrap_or(0) as u128;
    let (mut work, mut length) = (0, 256 * (lists.len() + 2 * items) as u128);
    for p in lists.into_iter().flatten() {
        let powers = p.exponents.iter().filter(|e| **e > 0).count() as u128;
        work += 16 * names + 32 * p.symbols.len() as u128 * p.coefficients.len() as u128;
        length += 64 + powers * (longest + 44);
        for words in p.coefficients.iter().map(words) {
            // Finding the decimal digits takes quadratic time.
            work += words * words;
            length += 20 * words + 3;
        }
    }
    for words in counts.into_iter().map(words) {
        (work, length) = (work + words * words, length + 20 * words);
    }
    for side in sides {
        let words: u128 = real::integers(side).into_iter().map(words).sum();
        work += 64 * words * words;
        length += 128 * words + longest + 256;
    }
    // The text is copied on its way out.
    let memory = (3 * length > limits.memory.into()).then_some(Limit::Memory);
    let over = |most: u64, limit| (work + length > most.into()).then_some(limit);
    memory
        .or(over(limits.work, Limit::Work))
        .or(over(limits.total_work, Limit::TotalWork))
}

pub fn json(stated @ Stated { system, kind, .. }: &Stated) -> Value {
    let mut value = json!({"system": {
        "derivation": system.derivation,
        "ranking": system.blocks,
        "constants": system.constants,
        "parameters": system.parameters,
        "equations": shown(system, &system.equations),
        "inequations": shown(system, &system.inequations),
    }});
    match kind {
        Kind::Claim(Claim::Decomposition { sense, components }) => {
            let components = components.iter().map(|c| component_json(system, c));
            (value["sense"], value["components"]) = (json!(sense), components.collect());
        }
        Kind::Cases(cases) => value["cases"] = parameters::json(system, cases),
        Kind::Claim(Claim::Consequence(goal)) => add_goal(&mut value, system, goal),
        Kind::Elimination(projection) => {
            // Under the keys of a decomposition, an older script would take it for one.
            value["chains"] = projection.chains.iter().map(|c| shown(system, c)).collect();
            value["kept"] = stated.kept().into();
        }
        Kind::Real(stated) => {
            let inequalities = stated.inequalities.iter();
            value["system"]["inequalities"] =
                inequalities.map(|c| real::condition(system, c)).collect();
            value["real"] = real::json(system, &stated.claim);
        }
    }
    value
}

pub fn component_json(system: &System, Component { chain, nonzero }: &Component) -> Value {
    json!({"chain": shown(system, chain), "nonzero": shown(system, nonzero)})
}

pub fn conditions(system: &System, zero: &[Polynomial], nonzero: &[Polynomial]) -> Vec<String> {
    let zero = zero.iter().map(|p| format!("  {} = 0", system.show(p)));
    Vec::from_iter(zero.chain(nonzero.iter().map(|p| format!("  {} != 0", system.show(p)))))
}

/// Each is given by its chain and its nonzero list.
pub fn component_lines<'c>(
    system: &System,
    components: impl Iterator<Item = (&'c Vec<Polynomial>, &'c [Polynomial])>,
) -> Vec<String> {
    let guards = match system.is_differential() {
        true => "initials and separants",
        false => "initials",
    };
    let mut lines = Vec::new();
    for (number, (chain, nonzero)) in (1..).zip(components) {
        lines.push(format!("component {number} (with its {guards} nonzero):"));
        lines.extend(conditions(system, chain, nonzero));
    }
    lines
}

pub fn text(stated @ Stated { system, kind, .. }: &Stated) -> Vec<String> {
    let blocks = system.blocks.iter().map(|block| match &names(block)[..] {
        [only] => only.to_string(),
        several => format!("[{}]", several.join(", ")),
    });
    let unknowns = match system.is_differential() {
        true => "functions",
        false => "variables",
    };
    let headers = [
        ("derivation", names(system.derivation.as_slice()).concat()),
        (unknowns, Vec::from_iter(blocks).join(" > ")),
        ("constants", names(&system.constants).join(" > ")),
        ("parameters", names(&system.parameters).join(", ")),
    ];
    let mut lines = vec!["system:".to_string()];
    let headers = headers.iter().filter(|(_, names)| !names.is_empty());
    lines.extend(headers.map(|(word, names)| format!("  {word}: {names}")));
    lines.extend(conditions(system, &system.equations, &system.inequations));
    match kind {
        Kind::Claim(Claim::Decomposition { sense, components }) => {
            let parts = components.iter().map(|c| (&c.chain, &c.nonzero[..]));
            lines.extend(component_lines(system, parts));
            let (sense, meaning) = match sense {
                Sense::Exact => ("exact", "the solutions are the union of the components"),
                Sense::Closure => (
                    "closure",
                    "the closure of the solutions is the union of the components' closures",
                ),
            };
            let meaning = if components.is_empty() {
                "there is no solution"
            } else {
                meaning
            };
            lines.push(format!("sense: {sense}: {meaning}"));
        }
        Kind::Cases(cases) => lines.extend(parameters::text(system, cases)),
        Kind::Claim(Claim::Consequence(goal)) => lines.push(goal_line(system, goal)),
        Kind::Real(stated) => {
            let inequalities = stated.inequalities.iter();
            lines.extend(inequalities.map(|c| format!("  {}", real::condition(system, c))));
            lines.extend(real::text(system, &stated.claim));
        }
        Kind::Elimination(projection) => {
            lines.extend(stated.question());
            let chains = projection.chains.iter().map(|chain| (chain, &[][..]));
            lines.extend(component_lines(system, chains));
            let meaning = match projection.chains.is_empty() {
                true => "there is no solution",
                false => {
                    "the closure of the solutions' values in the kept unknowns is the union of \
                     the components' closures"
                }
            };
            lines.push(format!("sense: projection: {meaning}"));
        }
    }
    lines.extend(stated.caveat());
    lines
}

pub fn add_goal(value: &mut Value, system: &System, goal: &Goal) {
    value["goal"] = system.show(&goal.equation).into();
    value["denominators"] = shown(system, &goal.denominators).into();
}

/// What stands between "on every solution" and a goal.
pub fn scope(system: &System, denominators: &[Polynomial]) -> String {
    match &shown(system, denominators)[..] {
        [] => ",".to_string(),
        denominators => format!(" where {} != 0:", denominators.join(" != 0 and ")),
    }
}

fn goal_line(system: &System, goal: &Goal) -> String {
    let (scope, equation) = (
        scope(system, &goal.denominators),
        system.show(&goal.equation),
    );
    format!("goal: on every solution{scope} {equation} = 0")
}
