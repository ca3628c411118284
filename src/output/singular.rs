//! Singular input: a lexicographic ring, in which each derivative is a variable of its own.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};

use tricert_certificates::{Role, Symbol};

use super::comments;
use super::identifiers::Identifiers;
use super::notation::Notation;
use crate::{Piece, Polynomial, System};

/// The names that Singular knows at start-up, and the three that the export defines.
const RESERVED: &str = include_str!("singular-words.txt");

/// Singular's own bound on exponents may be as low as this.
const USUAL_EXPONENT: u32 = 32767;

struct Singular(HashMap<Symbol, String>);

impl Notation for Singular {
    fn symbol(&self, symbol: Symbol) -> String {
        self.0[&symbol].clone()
    }
}

pub fn render(system: &System, pieces: &[Piece], preamble: &[String]) -> String {
    let polynomials = || {
        pieces
            .iter()
            .flat_map(|piece| piece.component.chain.iter().chain(&piece.conditions))
    };
    let mut identifiers = Identifiers::new(system, RESERVED);
    let mut notation = Singular(HashMap::new());
    let (mut field, mut variables) = (vec!["0".to_owned()], Vec::new());
    let roles: Vec<Role> = system.names().map(|(_, role)| role).collect();
    for symbol in ranked_symbols(system, polynomials()) {
        let mut name = identifiers.names[symbol.name as usize].clone();
        if symbol.order > 0 {
            let time = identifiers.names[roles.len() - 1].repeat(symbol.order as usize);
            name = identifiers.fresh(format!("{name}_{time}"));
        }
        match roles[symbol.name as usize] {
            Role::Unknown | Role::Constant => variables.push(name.clone()),
            Role::Parameter | Role::Time => field.push(name.clone()),
        }
        notation.0.insert(symbol, name);
    }
    let largest = polynomials()
        .flat_map(|p| &p.exponents)
        .max()
        .copied()
        .unwrap_or(0);
    let ordering = if largest > USUAL_EXPONENT {
        format!("(lp, L({largest}))")
    } else {
        "lp".into()
    };
    let (field, variables) = (field.join(", "), variables.join(", "));
    let mut text = comments("//", &[preamble, &identifiers.notes].concat());
    text += &format!(
        "ring system_ring = ({field}), ({variables}), {ordering};\nshort = 0;\nlist chains;\nlist nonzero;\n"
    );
    for (number, piece) in (1..).zip(pieces) {
        for (list, members, neutral) in [
            ("chains", &piece.component.chain, "0"),
            ("nonzero", &piece.conditions, "1"),
        ] {
            let members = notation.polynomials(system, members).join(",\n  ");
            let members = if members.is_empty() {
                neutral
            } else {
                &members
            };
            text += &format!("{list}[{number}] = ideal(\n  {members});\n");
        }
    }
    text
}

/// Every name, and the derivatives that occur, greatest first.
fn ranked_symbols<'p>(
    system: &System,
    polynomials: impl Iterator<Item = &'p Polynomial>,
) -> Vec<Symbol> {
    let names = (0..)
        .zip(system.names())
        .map(|(name, _)| Symbol { name, order: 0 });
    let symbols: BTreeSet<Symbol> = names
        .chain(polynomials.flat_map(|p| p.symbols.clone()))
        .collect();
    let blocks: Vec<usize> = system
        .blocks
        .iter()
        .enumerate()
        .flat_map(|(number, block)| vec![number; block.len()])
        .collect();
    let mut symbols = Vec::from_iter(symbols);
    symbols.sort_by_key(|symbol| {
        (
            *blocks.get(symbol.name as usize).unwrap_or(&usize::MAX),
            Reverse(symbol.order),
        )
    });
    symbols
}
