//! `Method::ZhuGao`: the paper's components, with a proof that is built afterwards.

use super::{algebraic_decomposition, differential_decomposition};
use crate::{Audit, Decomposition, Error, Options, System, certify};

pub fn decompose(system: &System, options: &Options) -> Result<Decomposition, Error> {
    options.progress.found().clear();
    let mut components = if system.is_differential() {
        differential_decomposition(system, options)?
    } else {
        algebraic_decomposition(system, options)?
    };
    // The search ends with the generic case, and a reader wants the largest components first.
    components.reverse();
    components.sort_by_key(|component| component.chain.len());
    match certify(system, &components, options)? {
        Audit::Proved { decomposition, .. } => Ok(decomposition),
        Audit::Undecided { reason, .. } => Err(Error::Limit(format!(
            "the zhu-gao components could not be certified: {reason}; try the exact sense"
        ))),
        Audit::Refuted { reason, .. } => Err(Error::Internal(format!(
            "the zhu-gao components were refuted: {reason}"
        ))),
    }
}
