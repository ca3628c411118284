//! The rules that take more than a few lines to check.

pub mod boundary;
pub mod chains;
pub mod count;
mod groebner;
pub mod identity;
