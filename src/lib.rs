//! Triangular decomposition of polynomial and ordinary differential systems, with certificates.
//!
//! Read a system, decompose it, write the certificate, and check it with the verifier, which
//! shares no arithmetic with the engine:
//!
//! ```
//! use tricert::{Limits, Options};
//!
//! let system = tricert::read_system("variables: y > x\nx^2 = 2\nx*y = 1")?;
//! let decomposition = tricert::decompose(&system, &Options::default())?;
//! let [piece] = decomposition.pieces() else { panic!("expected one component") };
//! assert_eq!(system.show(&piece.component.chain[0]), "x^2 - 2");
//!
//! let mut certificate = Vec::new();
//! decomposition.proof().write_certificate(&mut certificate)?;
//! let verdict = tricert::verify_against(&certificate[..], &system, &Limits::default())?;
//! assert_eq!(verdict.saturated, [true]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`certify`] audits a decomposition from elsewhere, and [`prove`] decides whether an equation
//! follows from a system. The readers take the strict syntax of `docs/system-files.md`, and say
//! where a text breaks it:
//!
//! ```
//! let error = tricert::read_system("variables: x\nx + y").unwrap_err();
//! assert_eq!(error.to_string(), "line 2, column 5: `y` is not declared");
//! ```
#![deny(unsafe_code)]

mod algebra;
mod answer;
#[doc(hidden)]
pub mod cli;
mod error;
mod flint;
mod groebner;
mod input;
mod numeric;
mod options;
mod output;
mod progress;
mod proof;
mod search;
mod solve;
mod workers;
pub mod zhu_gao;

pub use answer::{Assumptions, Piece};
pub use error::Error;
pub use options::{Method, Options};
pub use progress::Progress;
pub use proof::Proof;
pub use solve::{Audit, Consequence, Decomposition, certify, decompose, prove};
pub use tricert_certificates::{Component, Goal, Polynomial, Sense, System};
pub use tricert_certificates::{ReadError, read_claim, read_goal, read_system};
pub use tricert_verify::{Error as VerifyError, Limits, Verdict, verify, verify_against};
