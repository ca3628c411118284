//! Checks tricert certificates, with its own arithmetic. It never searches, and no verdict is random.
//! `docs/soundness.md` proves that what it accepts is true.
//!
//! ```
//! use tricert_certificates::{Claim, Frame, Record, Sense, Statement, Step, Text, Writer};
//! use tricert_verify::{Limits, verify};
//!
//! // The equation is fact 0, and it is absurd: there is no component.
//! let statement = Statement {
//!     producer: Text("an example".into()),
//!     system: tricert_certificates::read_system("variables: x\nx = x + 1")?,
//!     claim: Claim::Decomposition { sense: Sense::Exact, components: vec![] },
//! };
//! let mut bytes = Vec::new();
//! let mut writer = Writer::new(&mut bytes)?;
//! writer.write(&Frame::encode(&Record::Statement(statement.clone()))?)?;
//! writer.write(&Frame::encode(&Record::Step(Step::Absurd(0)))?)?;
//! writer.finish()?;
//!
//! assert_eq!(verify(&bytes[..], &Limits::default())?.statement, statement);
//! assert!(verify(&bytes[..bytes.len() - 1], &Limits::default()).is_err());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![forbid(unsafe_code)]

mod arithmetic;
mod certificate;
mod counting;
mod derivation;
mod elimination;
mod error;
mod facts;
mod fibre;
mod limits;
mod parameters;
mod primes;
mod real;
mod regularity;
mod ring;
mod rules;
mod same_system;
mod shape;

use std::io::Read;

use num_bigint::BigUint;
use tricert_certificates::{
    Case, Condition, Polynomial, Projection, RealStatement, Statement, System,
};

pub use error::{Check, Error, Place};
pub use limits::{Limit, Limits};

/// What a certificate has proved in full.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// An elimination, a real statement or a list of cases is no `Claim`. This then has the system,
    /// and the empty goal 0 = 0.
    pub statement: Statement,
    /// What an elimination proves about the statement's system.
    pub projection: Option<Projection>,
    /// What is proved about the real solutions of the statement's system.
    pub real: Option<RealStatement>,
    /// The number of complex points in the components of a decomposition, if that is shown.
    pub solutions: Option<BigUint>,
    /// Cases that hold each value of the parameters once, with the solutions there.
    pub cases: Option<Vec<Case>>,
    /// Polynomials in the parameters. If none is zero at some values, the statement and its number
    /// of solutions hold with those put in. `None` if only generic values are covered.
    pub valid_where: Option<Vec<Polynomial>>,
    /// For each chain of a projection, whether it was also shown to be prime. The same for each
    /// component of a decomposition, if its certificate speaks of that.
    pub prime: Vec<bool>,
    /// Whether it is shown that no component has a part in the closure of another.
    pub irredundant: bool,
    /// For each component of a decomposition, whether it was also shown to be saturated.
    pub saturated: Vec<bool>,
    /// The number of proof steps.
    pub steps: u64,
}

/// Checks a certificate as it is read. The input need not be buffered.
pub fn verify(input: impl Read, limits: &Limits) -> Result<Verdict, Error> {
    certificate::check(input, None, limits)
}

/// Like [`verify`], and also checks that the certificate is about the `held` system: the same
/// names, roles and ranking, and the same equations and inequations up to order and nonzero
/// rational factors.
pub fn verify_against(input: impl Read, held: &System, limits: &Limits) -> Result<Verdict, Error> {
    verify_against_real(input, held, &[], limits)
}

/// Like [`verify_against`], for a system with inequalities. They must be the same too, up to order
/// and positive rational factors.
pub fn verify_against_real(
    input: impl Read,
    held: &System,
    inequalities: &[Condition],
    limits: &Limits,
) -> Result<Verdict, Error> {
    certificate::check(input, Some((held, inequalities)), limits)
}
