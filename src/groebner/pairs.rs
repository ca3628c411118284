//! Which S-polynomials to reduce, and in what order: the criteria of Gebauer and Moeller.

use std::cmp::Ordering;

use crate::flint::work;

pub type Monomial = Vec<u64>;

pub fn degree(monomial: &[u64]) -> u64 {
    monomial.iter().sum()
}

pub fn divides(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

pub fn quotient(a: &[u64], b: &[u64]) -> Monomial {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

pub fn compare(a: &[u64], b: &[u64]) -> Ordering {
    degree(a)
        .cmp(&degree(b))
        .then_with(|| b.iter().rev().cmp(a.iter().rev()))
}

fn lcm(a: &[u64], b: &[u64]) -> Monomial {
    a.iter().zip(b).map(|(a, b)| *a.max(b)).collect()
}

fn is_lcm(a: &[u64], b: &[u64], multiple: &[u64]) -> bool {
    a.iter()
        .zip(b)
        .zip(multiple)
        .all(|((a, b), m)| a.max(b) == m)
}

pub enum Parents {
    Input(usize),
    Members(usize, usize),
}

pub struct Pair {
    pub parents: Parents,
    pub lcm: Monomial,
}

#[derive(Default)]
pub struct Pairs {
    /// Of every member so far.
    pub leading: Vec<Monomial>,
    /// The members whose leading monomial no other's divides, least first.
    pub active: Vec<usize>,
    /// The next one last.
    waiting: Vec<Pair>,
}

impl Pairs {
    pub fn add_input(&mut self, input: usize, leading: Monomial) {
        let parents = Parents::Input(input);
        self.waiting.push(Pair {
            parents,
            lcm: leading,
        });
        self.sort();
    }

    fn sort(&mut self) {
        self.waiting.sort_by(|a, b| compare(&b.lcm, &a.lcm));
    }

    pub fn next_degree(&self) -> Option<u64> {
        self.waiting.last().map(|pair| degree(&pair.lcm))
    }

    /// The next pair, if it has this degree.
    pub fn pop(&mut self, of_degree: u64) -> Option<Pair> {
        self.waiting.pop_if(|pair| degree(&pair.lcm) == of_degree)
    }

    /// Adds a member whose leading monomial no active one divides.
    pub fn add_member(&mut self, new: Monomial) {
        let (index, leading) = (self.leading.len(), &self.leading);
        work::add(10 * (self.waiting.len() + 5 * self.active.len()) as u64);
        self.waiting.retain(|pair| match pair.parents {
            Parents::Members(i, j) if divides(&new, &pair.lcm) => {
                is_lcm(&leading[i], &new, &pair.lcm) || is_lcm(&leading[j], &new, &pair.lcm)
            }
            _ => true,
        });
        let candidate = |i: &usize| {
            let lcm = lcm(&leading[*i], &new);
            let coprime = degree(&lcm) == degree(&leading[*i]) + degree(&new);
            (lcm, coprime, *i)
        };
        let mut candidates: Vec<_> = self.active.iter().map(candidate).collect();
        candidates.sort_by(|a, b| compare(&a.0, &b.0).then(b.1.cmp(&a.1)));
        let mut minimal: Vec<Monomial> = Vec::new();
        for (lcm, coprime, i) in candidates {
            if minimal.iter().any(|m| divides(m, &lcm)) {
                continue;
            }
            minimal.push(lcm.clone());
            if !coprime {
                self.waiting.push(Pair {
                    parents: Parents::Members(i, index),
                    lcm,
                });
            }
        }
        self.active.retain(|i| !divides(&new, &leading[*i]));
        let place = self
            .active
            .partition_point(|i| compare(&leading[*i], &new).is_lt());
        self.active.insert(place, index);
        if degree(&new) == 0 {
            self.waiting.clear();
        }
        self.leading.push(new);
        self.sort();
    }
}
