//! Triangular decomposition of polynomial and ordinary differential systems, with certificates.
#![deny(unsafe_code)]

mod algebra;
mod answer;
mod error;
mod flint;
mod groebner;
mod options;
mod progress;
pub mod zhu_gao;
mod proof;
mod search;
mod solve;
mod workers;

pub use answer::{Assumptions, Piece};
pub use error::Error;
pub use options::{Method, Options};
pub use progress::Progress;
pub use proof::Proof;
pub use solve::{Audit, Consequence, Decomposition, certify, decompose, prove};
pub use tricert_certificates::{Component, Goal, Polynomial, Sense, System};
