//! Bounds on what a stranger's file may cost, and the meter that enforces them.

use std::cell::Cell;
use std::fmt;
use std::rc::Rc;

use crate::error::{Checked, Fault};

/// Past any of these, checking stops with [`Error::LimitReached`](crate::Error::LimitReached).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    pub file_bytes: u64,
    /// See also [`Limits::largest_record`].
    pub record_bytes: u64,
    /// Bytes of polynomials and working space held at one time.
    pub memory: u64,
    /// Splits open at one time.
    pub depth: u64,
    /// Nonlinear elements in one chain. Each may take 4 KiB of the calling thread's stack.
    pub tower: u64,
    /// Names in the system, and symbols in one polynomial or identity.
    pub symbols: u64,
    /// An exponent, or an order of derivative.
    pub exponent: u64,
    pub coefficient_bits: u64,
    /// The cost of one step, in multiplications of machine words or their equivalent.
    pub work: u64,
    /// The cost of the whole certificate, in the same unit.
    pub total_work: u64,
}

/// A field of [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    FileBytes,
    RecordBytes,
    Memory,
    Depth,
    Tower,
    Symbols,
    Exponent,
    CoefficientBits,
    Work,
    TotalWork,
}

impl Default for Limits {
    fn default() -> Self {
        Limits {
            file_bytes: 64 << 30,
            record_bytes: 128 << 20,
            memory: 4 << 30,
            depth: 1_000_000,
            tower: 256,
            // Above the 10,000 names of a system file, with room for derivatives.
            symbols: 16_384,
            exponent: 1_000_000,
            coefficient_bits: 1 << 26,
            work: 400_000_000_000,
            total_work: 400_000_000_000_000,
        }
    }
}

impl Limits {
    /// A record may take 32 times its size once it is decoded, so `memory` bounds it too.
    pub fn largest_record(&self) -> u64 {
        self.record_bytes.min(self.memory / 32)
    }

    /// The caps keep indices and exponents, and sums of two of them, from wrapping.
    fn get(&self, limit: Limit) -> u64 {
        match limit {
            Limit::FileBytes => self.file_bytes,
            Limit::RecordBytes => self.record_bytes,
            Limit::Memory => self.memory.min(isize::MAX as u64 >> 1),
            Limit::Depth => self.depth,
            Limit::Tower => self.tower,
            Limit::Symbols => self.symbols.min(1 << 24),
            Limit::Exponent => self.exponent.min(1 << 30),
            // Digits are cut by a length in `usize`, so a longer number would lose some.
            Limit::CoefficientBits => self.coefficient_bits.min(usize::MAX as u64 >> 3),
            Limit::Work => self.work.min(1 << 56),
            Limit::TotalWork => self.total_work.min(1 << 62),
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = format!("{self:?}").replace('B', "-b").replace("lW", "l-w");
        f.write_str(&name.to_lowercase())
    }
}

/// Work and memory are asked for before they are used, in amounts that cannot overflow.
pub(crate) struct Budget {
    limits: Limits,
    /// In this step, and in all those before it.
    work: Cell<u64>,
    earlier_work: Cell<u64>,
    memory: Rc<Cell<u64>>,
}

/// Memory that counts against the limit until this is dropped.
pub(crate) struct Lease(u64, Rc<Cell<u64>>);

impl Budget {
    pub fn new(limits: &Limits) -> Self {
        Budget {
            limits: limits.clone(),
            work: Cell::default(),
            earlier_work: Cell::default(),
            memory: Rc::default(),
        }
    }

    pub fn within(&self, limit: Limit, amount: impl TryInto<u64>) -> Checked<u64> {
        let amount = amount
            .try_into()
            .ok()
            .filter(|amount| *amount <= self.limits.get(limit));
        amount.ok_or(Fault::Over(limit))
    }

    /// Starts on a record of so many bytes. Reading it counts towards the total alone.
    pub fn begin_step(&self, bytes: u64) -> Checked {
        let total = self.earlier_work.get() + self.work.take() + 256 + 16 * bytes;
        self.earlier_work.set(self.within(Limit::TotalWork, total)?);
        Ok(())
    }

    pub fn spend(&self, work: impl TryInto<u64>) -> Checked {
        let step = self.within(Limit::Work, work)? + self.work.get();
        self.work.set(self.within(Limit::Work, step)?);
        self.within(Limit::TotalWork, self.earlier_work.get() + step)
            .map(drop)
    }

    pub fn lease(&self, bytes: impl TryInto<u64>) -> Checked<Lease> {
        let bytes = self.within(Limit::Memory, bytes)?;
        self.memory
            .set(self.within(Limit::Memory, bytes + self.memory.get())?);
        Ok(Lease(bytes, self.memory.clone()))
    }

    /// Changes the size of a lease, for memory that grows while it is held.
    pub fn renew(&self, lease: &mut Lease, bytes: impl TryInto<u64>) -> Checked {
        let bytes = self.within(Limit::Memory, bytes)?;
        let total = self.memory.get() - lease.0 + bytes;
        self.memory.set(self.within(Limit::Memory, total)?);
        lease.0 = bytes;
        Ok(())
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        self.1.set(self.1.get() - self.0);
    }
}

/// The product of two sizes, which cannot overflow.
pub(crate) fn times(a: usize, b: usize) -> u128 {
    a as u128 * b as u128
}
