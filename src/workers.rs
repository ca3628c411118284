//! The threads that a run works on.

use std::sync::Arc;

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::Error;

/// The search recurses once for each nested split. Untouched stack costs no memory.
const STACK_BYTES: usize = 256 << 20;

#[derive(Clone)]
pub struct Workers(Arc<ThreadPool>);

impl Workers {
    pub fn new(threads: usize) -> Result<Workers, Error> {
        ThreadPoolBuilder::new()
            .num_threads(threads)
            .stack_size(STACK_BYTES)
            .exit_handler(|_| crate::flint::release_thread())
            .build()
            .map(|pool| Workers(Arc::new(pool)))
            .map_err(|error| Error::Limit(format!("cannot start the worker threads: {error}")))
    }

    pub fn run<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        self.0.install(work)
    }
}
