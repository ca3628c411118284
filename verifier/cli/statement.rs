//! A statement as text and as JSON.

use serde_json::{Value, json};
use tricert_certificates::{Claim, Polynomial, Sense, Statement, System, Text};

fn names(names: &[Text]) -> Vec<&str> {
    names.iter().map(|name| name.0.as_str()).collect()
}

fn shown(system: &System, polynomials: &[Polynomial]) -> Vec<String> {
    polynomials.iter().map(|p| system.show(p)).collect()
}

pub fn json(Statement { system, claim, .. }: &Statement) -> Value {
    let mut value = json!({"system": {
        "derivation": system.derivation,
        "ranking": system.blocks,
        "constants": system.constants,
        "parameters": system.parameters,
        "equations": shown(system, &system.equations),
        "inequations": shown(system, &system.inequations),
    }});
    match claim {
        Claim::Decomposition { sense, components } => {
            let components = components.iter().map(
                |c| json!({"chain": shown(system, &c.chain), "nonzero": shown(system, &c.nonzero)}),
            );
            (value["sense"], value["components"]) = (json!(sense), components.collect());
        }
        Claim::Consequence(goal) => {
            value["goal"] = system.show(&goal.equation).into();
            value["denominators"] = shown(system, &goal.denominators).into();
        }
    }
    value
}

pub fn text(Statement { system, claim, .. }: &Statement) -> Vec<String> {
    let conditions = |zero: &[Polynomial], nonzero: &[Polynomial]| {
        let zero = zero.iter().map(|p| format!("  {} = 0", system.show(p)));
        Vec::from_iter(zero.chain(nonzero.iter().map(|p| format!("  {} != 0", system.show(p)))))
    };
    let blocks = system.blocks.iter().map(|block| match &names(block)[..] {
        [only] => only.to_string(),
        several => format!("[{}]", several.join(", ")),
    });
    let (unknowns, guards) = match system.is_differential() {
        true => ("functions", "initials and separants"),
        false => ("variables", "initials"),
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
    lines.extend(conditions(&system.equations, &system.inequations));
    match claim {
        Claim::Decomposition { sense, components } => {
            for (number, component) in (1..).zip(components) {
                lines.push(format!("component {number} (with its {guards} nonzero):"));
                lines.extend(conditions(&component.chain, &component.nonzero));
            }
            let (sense, meaning) = match sense {
                Sense::Exact => ("exact", "the solutions are the union of the components"),
                Sense::Closure => (
                    "closure",
                    "the closure of the solutions is the union of the components' closures",
                ),
            };
            let meaning = if components.is_empty() { "there is no solution" } else { meaning };
            lines.push(format!("sense: {sense}: {meaning}"));
        }
        Claim::Consequence(goal) => {
            lines.push(format!("goal: on every solution, {} = 0", system.show(&goal.equation)));
            lines.extend(goal.denominators.iter().map(|p| format!("  if {} != 0", system.show(p))));
        }
    }
    if !system.parameters.is_empty() {
        lines.push("The parameters are generic: nothing is said of special values.".into());
    }
    lines
}
