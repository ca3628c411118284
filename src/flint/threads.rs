//! Lets FLINT spread one large operation over threads. No result depends on how many.

use std::cell::Cell;
use std::sync::Once;

use flint3_sys::*;

/// Below this much work, threads cost more than they save.
const SMALLEST_SHARED: u64 = 300_000;

static POOL: Once = Once::new();

thread_local! {
    static ENLISTED: Cell<bool> = const { Cell::new(false) };
}

/// Call before an operation of this cost. FLINT's pool is started on the first large one, so that
/// short runs never pay for it.
pub(super) fn prepare(cost: u64) {
    if cost < SMALLEST_SHARED || rayon::current_thread_index().is_none() || ENLISTED.replace(true) {
        return;
    }
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let threads = rayon::current_num_threads().min(cores);
    if threads > 1 {
        POOL.call_once(|| unsafe { flint_set_num_threads(cores as i32) });
        unsafe { _flint_set_num_workers(threads as i32 - 1) }
    }
}
