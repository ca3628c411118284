//! A deterministic measure of arithmetic done, so that a trial gives up at the same place on every
//! machine. One unit is roughly one product of two machine words with its bookkeeping.

use std::cell::Cell;

thread_local! {
    static DONE: Cell<u64> = const { Cell::new(0) };
    static LIMIT: Cell<u64> = const { Cell::new(u64::MAX) };
}

/// A trial ran past its budget.
#[derive(Clone, Copy, Debug)]
pub struct Exhausted;

pub fn add(units: u64) {
    DONE.set(DONE.get().saturating_add(units));
}

/// Fails if `units` more would pass the budget.
pub fn afford(units: u64) -> Result<(), Exhausted> {
    if DONE.get().saturating_add(units) > LIMIT.get() {
        return Err(Exhausted);
    }
    Ok(())
}

/// Whether this thread is in a trial, which must then not hand work to other threads.
pub fn is_limited() -> bool {
    LIMIT.get() != u64::MAX
}

/// Runs a trial that may use `budget` units, or what is left of an enclosing trial's.
pub fn limited<T>(budget: u64, trial: impl FnOnce() -> T) -> T {
    let outer = LIMIT.get();
    LIMIT.set(outer.min(DONE.get().saturating_add(budget)));
    let result = trial();
    LIMIT.set(outer);
    result
}

/// Runs a trial with a budget of its own, which an enclosing trial neither limits nor pays for.
pub fn apart<T>(budget: u64, trial: impl FnOnce() -> T) -> T {
    let outer = (DONE.replace(0), LIMIT.replace(budget));
    let result = trial();
    DONE.set(outer.0);
    LIMIT.set(outer.1);
    result
}
