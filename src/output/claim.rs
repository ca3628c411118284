//! A claim file, for `tricert certify`.

use super::comments;
use super::notation::{Notation, Tri};
use super::summary::size;
use crate::{Piece, System};

pub fn render(system: &System, pieces: &[Piece], preamble: &[String]) -> String {
    let notation = Tri::new(system);
    let mut text = comments("#", preamble);
    for piece in pieces {
        text += &format!("\n# {}\ncomponent:\n", size(system, piece));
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
