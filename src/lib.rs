//! Triangular decomposition of polynomial and ordinary differential systems, with certificates.
#![deny(unsafe_code)]

mod algebra;
mod answer;
mod error;
mod flint;
mod options;
mod progress;
pub mod zhu_gao;

pub use answer::{Assumptions, Piece};
pub use error::Error;
pub use options::{Method, Options};
pub use progress::Progress;
pub use tricert_certificates::{Component, Goal, Polynomial, Sense, System};
