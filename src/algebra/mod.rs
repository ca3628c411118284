//! Elimination with no proof attached: pseudo-division, subresultants and modular fibres.

mod division;
mod symbols;

pub use division::{Division, pseudo_divide};
pub use symbols::Symbols;
