//! What is claimed about every value of the parameters.

use serde::{Deserialize, Serialize};

use crate::{Component, Integer};

/// Some values of the parameters, and the solutions at each of them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Case {
    /// The values at which the chain is zero and the nonzero list is not. Unlike in a component,
    /// an initial may vanish.
    pub values: Component,
    /// Their union is exactly the solutions. Each stays a saturated chain at each of the values.
    pub components: Vec<Component>,
    /// `None` if they are infinitely many, or if the system is differential.
    pub solutions: Option<Integer>,
}
