//! Lets FLINT spread one large operation over threads. No result depends on how many.

use std::cell::Cell;
use std::sync::Once;

use flint3_sys::*;

/// Below this much work, FLINT's threaded methods cost more than they save, and take cores from
/// the engine's own threads.
const SMALLEST_SHARED: u64 = 20_000_000;

static POOL: Once = Once::new();

thread_local! {
    static SHARING: Cell<bool> = const { Cell::new(false) };
}

/// Call before an operation of this cost. FLINT's pool is started on the first large one, so that
/// short runs never pay for it.
pub(super) fn prepare(cost: u64) {
    let share = cost >= SMALLEST_SHARED && rayon::current_thread_index().is_some();
    if SHARING.replace(share) == share {
        return;
    }
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let threads = if share {
        rayon::current_num_threads().min(cores)
    } else {
        1
    };
    if threads > 1 {
        POOL.call_once(|| unsafe { flint_set_num_threads(cores as i32) });
    }
    unsafe { _flint_set_num_workers(threads as i32 - 1) }
}

/// Makes the C library take memory from the system in large pieces. With its usual small ones, threads
/// wait for each other to grow the address space. This affects the whole process.
pub fn allocate_in_bulk() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    unsafe {
        libc::mallopt(libc::M_TOP_PAD, 8 << 20);
        libc::mallopt(libc::M_MMAP_THRESHOLD, 32 << 20);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 32 << 20);
    }
}
