//! Reduction modulo a prime as sparse linear algebra, in the manner of Faugere's F4.
//!
//! This only finds out which steps are worth doing. They are then done over the integers.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::buchberger::{Parent, Ring};
use super::pairs::{Monomial, compare, divides, quotient};
use crate::algebra::mix;
use crate::flint::{Graded, Modulus, work};

/// Monomials by their numbers, greatest first, and coefficients, the first of which is 1.
#[derive(Clone)]
pub struct Row {
    monomials: Vec<u32>,
    coefficients: Vec<u32>,
}

/// Keys that are already hashes.
#[derive(Default)]
struct Unchanged(u64);

impl Hasher for Unchanged {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes
            .iter()
            .fold(self.0, |hash, byte| hash << 8 | u64::from(*byte));
    }

    fn write_u64(&mut self, key: u64) {
        self.0 = key;
    }
}

/// Monomials are told apart by a hash that adds up under products. A collision would only mislead
/// the replay, which then fails.
#[derive(Default)]
struct Table {
    exponents: Vec<Monomial>,
    hashes: Vec<u64>,
    numbers: HashMap<u64, u32, BuildHasherDefault<Unchanged>>,
}

fn hash(monomial: &[u64]) -> u64 {
    let terms = monomial
        .iter()
        .zip(1..)
        .map(|(e, i)| e.wrapping_mul(mix(i)));
    terms.fold(0, u64::wrapping_add)
}

impl Table {
    fn number(&mut self, hash: u64, exponents: impl FnOnce(&[Monomial]) -> Monomial) -> u32 {
        *self.numbers.entry(hash).or_insert_with(|| {
            self.exponents.push(exponents(&self.exponents));
            self.hashes.push(hash);
            self.hashes.len() as u32 - 1
        })
    }

    fn multiple(&mut self, row: &Row, by: &[u64]) -> Vec<u32> {
        work::add(2 * row.monomials.len() as u64);
        let shift = hash(by);
        if shift == 0 {
            return row.monomials.clone();
        }
        let product = |m: &u32| {
            let exponents = |all: &[Monomial]| {
                all[*m as usize]
                    .iter()
                    .zip(by)
                    .map(|(a, b)| a + b)
                    .collect()
            };
            self.number(self.hashes[*m as usize].wrapping_add(shift), exponents)
        };
        row.monomials.iter().map(product).collect()
    }
}

pub struct Macaulay {
    /// Below 2^31, so that products can be added up before they are reduced.
    modulus: Modulus,
    table: Mutex<Table>,
}

/// The rows of one elimination. Monomials are replaced by their columns once all are known.
struct Matrix {
    columns: Vec<u32>,
    /// For each column, the divisor whose multiple leads it, and that multiple.
    pivots: Vec<Option<(usize, Vec<u32>)>>,
    parents: Vec<Vec<Vec<u32>>>,
}

impl Macaulay {
    pub fn new(modulus: Modulus) -> Macaulay {
        assert!(modulus.get() < 1 << 31);
        let table = Mutex::default();
        Macaulay { modulus, table }
    }

    fn table(&self) -> MutexGuard<'_, Table> {
        self.table.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// `None` if the prime divides the leading coefficient.
    pub fn row(&self, poly: &Graded) -> Option<Row> {
        let (mut table, mut terms) = (self.table(), Vec::new());
        poly.for_each_term(|c, m| {
            terms.push((
                table.number(hash(m), |_| m.to_vec()),
                c.residue(self.modulus),
            ))
        });
        self.monic(&terms)
    }

    fn monic(&self, terms: &[(u32, u64)]) -> Option<Row> {
        let scale = self.modulus.inverse(terms.first()?.1)?;
        let scaled = terms
            .iter()
            .map(|(m, c)| (*m, self.modulus.mul(*c, scale) as u32));
        let (monomials, coefficients) = scaled.unzip();
        Some(Row {
            monomials,
            coefficients,
        })
    }

    /// Finds a multiple of a divisor for every monomial that can turn up and has one.
    fn matrix(&self, jobs: &[Vec<Parent<Row>>], divisors: &[&Row]) -> Matrix {
        let mut table = self.table();
        let leading: Vec<_> = divisors
            .iter()
            .map(|d| table.exponents[d.monomials[0] as usize].clone())
            .collect();
        let mut multiples = |job: &Vec<Parent<Row>>| {
            job.iter()
                .map(|(row, by)| table.multiple(row, by))
                .collect()
        };
        let mut parents: Vec<Vec<Vec<u32>>> = jobs.iter().map(&mut multiples).collect();
        let (mut found, mut column_of) = (Vec::new(), Vec::new());
        let mut note = |monomials: &[u32], found: &mut Vec<(u32, _)>, known: usize| {
            column_of.resize(known, u32::MAX);
            for m in monomials {
                if std::mem::replace(&mut column_of[*m as usize], 0) == u32::MAX {
                    found.push((*m, None));
                }
            }
        };
        parents
            .iter()
            .flatten()
            .for_each(|row| note(row, &mut found, table.hashes.len()));
        let mut next = 0;
        while let Some((monomial, _)) = found.get(next) {
            let monomial = &table.exponents[*monomial as usize];
            work::add(20 + leading.len() as u64 / 4);
            if let Some(divisor) = leading.iter().position(|l| divides(l, monomial)) {
                let by = quotient(monomial, &leading[divisor]);
                let multiple = table.multiple(divisors[divisor], &by);
                note(&multiple, &mut found, table.hashes.len());
                found[next].1 = Some((divisor, multiple));
            }
            next += 1;
        }
        found.sort_unstable_by(|(a, _), (b, _)| {
            compare(&table.exponents[*b as usize], &table.exponents[*a as usize])
        });
        let (columns, mut pivots): (Vec<_>, Vec<_>) = found.into_iter().unzip();
        columns
            .iter()
            .zip(0..)
            .for_each(|(m, column)| column_of[*m as usize] = column);
        let rows = parents
            .iter_mut()
            .flatten()
            .chain(pivots.iter_mut().flatten().map(|(_, row)| row));
        rows.flatten().for_each(|m| *m = column_of[*m as usize]);
        Matrix {
            columns,
            pivots,
            parents,
        }
    }
}

impl Ring for Macaulay {
    type Member = Row;

    const BATCH: usize = 128;

    fn leading(&self, member: &Row) -> Monomial {
        self.table().exponents[member.monomials[0] as usize].clone()
    }

    fn reduce(
        &self,
        jobs: &[Vec<Parent<Row>>],
        divisors: &[&Row],
    ) -> Vec<Option<(Row, Vec<bool>)>> {
        let Matrix {
            columns,
            pivots,
            parents,
        } = self.matrix(jobs, divisors);
        let prime = self.modulus.get();
        let add = |dense: &mut [u64], columns: &[u32], row: &Row, factor: u64| {
            work::add(row.coefficients.len() as u64 / 8);
            for (column, coefficient) in columns.iter().zip(&row.coefficients) {
                let entry = &mut dense[*column as usize];
                let sum = entry.wrapping_add(factor.wrapping_mul(u64::from(*coefficient)));
                *entry = sum.min(sum.wrapping_sub(prime * prime));
            }
        };
        let reduce = |(job, multiples): (&Vec<Parent<Row>>, &Vec<Vec<u32>>)| {
            let mut dense = vec![0; columns.len()];
            for (((row, _), multiple), sign) in job.iter().zip(multiples).zip([1, prime - 1]) {
                add(&mut dense, multiple, row, sign);
            }
            let (mut terms, mut used) = (Vec::new(), vec![false; divisors.len()]);
            for (column, pivot) in pivots.iter().enumerate() {
                match (
                    if dense[column] == 0 {
                        0
                    } else {
                        dense[column] % prime
                    },
                    pivot,
                ) {
                    (0, _) => {}
                    (value, None) => terms.push((columns[column], value)),
                    (value, Some((divisor, multiple))) => {
                        used[*divisor] = true;
                        add(&mut dense, multiple, divisors[*divisor], prime - value);
                    }
                }
            }
            Some((self.monic(&terms)?, used))
        };
        jobs.iter().zip(&parents).map(reduce).collect()
    }
}
