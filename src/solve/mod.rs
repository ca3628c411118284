//! The jobs: decompose a system, certify a claimed decomposition, prove a consequence, eliminate,
//! solve over the reals, split into cases, and find primes.

mod certify;
mod count;
mod cover;
mod decompose;
mod eliminate;
mod inspect;
mod membership;
mod parameters;
mod primes;
mod problem;
mod prove;
mod real;
mod region;
mod root;
mod route;
mod shape;
mod source;
#[cfg(test)]
mod tests;
mod worklist;

pub use certify::{Audit, certify};
pub use decompose::{Decomposition, decompose};
pub use eliminate::{Elimination, eliminate};
pub use parameters::{Cases, decompose_cases};
pub use primes::decompose_primes;
pub use prove::{Consequence, prove};
pub use real::{MAX_DIGITS, RealConsequence, RealSolutions, prove_real, solve_real};
