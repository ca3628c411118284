//! The rules that take more than a few lines to check.

mod boundary;
mod chains;
mod count;
mod groebner;
mod identity;
#[cfg(test)]
mod tests;
