use std::sync::Arc;

use crate::zhu_gao::Trace;
use crate::{Progress, Sense};

/// Which algorithms find the components.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The fastest route that the system's structure allows.
    #[default]
    Auto,
    /// Algorithms 2 and 6 of Zhu and Gao.
    ZhuGao,
}

/// How to run. Start from `Options::default()` and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    pub sense: Sense,
    pub method: Method,
    /// Worker threads; 0 means one for each core. No result depends on it.
    pub threads: usize,
    /// Updated as the work goes on; another thread may read it.
    pub progress: Arc<Progress>,
    /// Receives the run of [`Method::ZhuGao`] in the paper's terms.
    pub trace: Option<Trace>,
}
