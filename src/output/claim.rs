//! A claim file, for `tricert certify`.

use super::notation::{Notation, Tri};
use super::summary::description;
use super::{Components, comments};
use crate::System;

pub fn render(system: &System, found: &Components, preamble: &[String]) -> String {
    let pieces = found.pieces;
    let notation = Tri::new(system);
    let mut text = comments("#", preamble);
    for (at, piece) in pieces.iter().enumerate() {
        text += &format!("\n# {}\ncomponent:\n", description(system, found, at));
        for (list, relation) in [
            (&piece.component.chain, "="),
            (&piece.component.nonzero, "!="),
        ] {
            for polynomial in notation.polynomials(system, list) {
                text += &format!("{polynomial} {relation} 0\n");
            }
        }
    }
    text
}
