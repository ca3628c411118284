//! Groebner bases in the graded reverse lexicographic order, and what the engine does with them:
//! chains for finitely many solutions, and equations for the closure of a component.

mod basis;
mod boundary;
mod f4;
mod field;
mod hensel;
mod ideal;
mod lift;
mod pairs;
mod points;
mod quotient;
mod saturation;
mod survey;
mod triangular;

pub use basis::Basis;
#[cfg(test)]
pub use basis::probe_prime;
pub use boundary::{Boundary, boundary};
pub use lift::{lift_images, remainders};
pub use points::{Bound, Extent, Finite, Points, Probe};
