//! The names of a system as identifiers of another language.

use std::collections::HashSet;

use crate::System;

/// Greek letters, by the names that LaTeX gives them.
const GREEK: &str = "α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta \
    ϑ vartheta ι iota κ kappa λ lambda μ mu ν nu ξ xi π pi ϖ varpi ρ rho ϱ varrho σ sigma \
    ς varsigma τ tau υ upsilon φ varphi ϕ phi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta \
    Λ Lambda Ξ Xi Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega";

/// Each Greek letter with its name.
pub fn greek() -> impl Iterator<Item = (&'static str, &'static str)> {
    let mut words = GREEK.split_whitespace();
    std::iter::from_fn(move || words.next().zip(words.next()))
}

/// Distinct ASCII identifiers, none of them reserved.
pub struct Identifiers {
    /// One for each name of the system, in order.
    pub names: Vec<String>,
    /// A sentence for each name that had to change.
    pub notes: Vec<String>,
    taken: HashSet<String>,
}

impl Identifiers {
    /// `reserved` holds words with blanks between them.
    pub fn new(system: &System, reserved: &str) -> Identifiers {
        let reserved: HashSet<&str> = reserved.split_whitespace().collect();
        let names = || system.names().map(|(name, _)| name);
        let taken = names()
            .chain(reserved.iter().copied())
            .map(String::from)
            .collect();
        let mut identifiers = Identifiers {
            names: Vec::new(),
            notes: Vec::new(),
            taken,
        };
        for name in names() {
            let mut identifier = name.to_owned();
            if !name.is_ascii() || reserved.contains(name) {
                let spelled = greek().fold(identifier, |text, (letter, word)| {
                    text.replace(letter, word)
                });
                identifier = identifiers.fresh(spelled);
                identifiers
                    .notes
                    .push(format!("{name} is written {identifier}."));
            }
            identifiers.names.push(identifier);
        }
        identifiers
    }

    /// The wanted identifier, with as many `_` after it as make it a new one.
    pub fn fresh(&mut self, mut wanted: String) -> String {
        while !self.taken.insert(wanted.clone()) {
            wanted.push('_');
        }
        wanted
    }
}
