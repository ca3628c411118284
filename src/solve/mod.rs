//! The jobs: decompose a system, certify a claimed decomposition, prove a consequence, eliminate,
//! and solve over the reals.

mod certify;
mod count;
mod cover;
mod decompose;
mod eliminate;
mod inspect;
mod membership;
mod problem;
mod prove;
mod real;
mod root;
mod route;
mod shape;
mod source;
#[cfg(test)]
mod tests;

pub use certify::{Audit, certify};
pub use decompose::{Decomposition, decompose};
pub use eliminate::{Elimination, eliminate};
pub use prove::{Consequence, prove};
pub use real::{MAX_DIGITS, RealConsequence, RealSolutions, prove_real, solve_real};
