//! Maple input: lists of polynomials, in which a function is `y(t)`.

use tricert_certificates::{Role, Symbol};

use super::comments;
use super::identifiers::Identifiers;
use super::notation::Notation;
use crate::{Piece, System};

/// Keywords, constants, the functions and commands that an unknown could be named after, and the
/// two names that the export assigns.
const RESERVED: &str = "and assuming break by catch description do done elif else end error export \
    fi finally for from global if implies in intersect local minus mod module next not od option \
    options or proc quit read return save stop subset then to try union until use uses while xor \
    Catalan D Digits FAIL I NULL O Order Pi args constants false gamma infinity nargs true undefined \
    Beta Chi Ci Ei GAMMA GF Im Li Psi Re Shi Si Zeta abs add arccos arcsin arctan coeff cos cosh cot \
    csc degree denom diff erf eval exp factor floor frac gc gcd int is lcm length lhs limit list ln \
    log log10 log2 map max min mul norm numer op order product rem rhs root sec seq series set sign \
    sin sinh solve sqrt subs sum table tan tanh time type value \
    chains nonzero";

struct Maple {
    /// As they stand in a polynomial.
    names: Vec<String>,
    time: String,
}

impl Notation for Maple {
    fn symbol(&self, Symbol { name, order }: Symbol) -> String {
        let (name, time) = (&self.names[name as usize], &self.time);
        match order {
            0 => name.clone(),
            1 => format!("diff({name}, {time})"),
            _ => format!("diff({name}, {time}${order})"),
        }
    }
}

pub fn render(system: &System, pieces: &[Piece], preamble: &[String]) -> String {
    let Identifiers {
        mut names, notes, ..
    } = Identifiers::new(system, RESERVED);
    let time = names.last().cloned().unwrap_or_default();
    for (name, (_, role)) in names.iter_mut().zip(system.names()) {
        if role == Role::Unknown && system.is_differential() {
            *name = format!("{name}({time})");
        }
    }
    let notation = Maple { names, time };
    let lists = |part: fn(&Piece) -> &[crate::Polynomial]| {
        let list = |piece| {
            format!(
                "\n  [{}]",
                notation.polynomials(system, part(piece)).join(", ")
            )
        };
        pieces.iter().map(list).collect::<Vec<_>>().join(",")
    };
    let (chains, nonzero) = (
        lists(|piece| &piece.component.chain),
        lists(|piece| &piece.conditions),
    );
    comments("#", &[preamble, &notes].concat())
        + &format!("chains := [{chains}\n];\nnonzero := [{nonzero}\n];\n")
}
