//! The quotient by a Groebner basis with finitely many solutions, as a vector space.

use std::collections::HashMap;

use rayon::prelude::*;

use super::pairs::{Monomial, compare, divides};
use crate::algebra::mix;
use crate::flint::{Graded, GradedRing, Int, ModMatrix, ModUni, Modulus};

/// The monomials that no leading monomial divides, least first; `None` if there are over `limit`.
pub fn staircase(leading: &[Monomial], width: usize, limit: usize) -> Option<Vec<Monomial>> {
    let mut found = Vec::new();
    let mut waiting = vec![(vec![0; width], 0)];
    while let Some((monomial, first)) = waiting.pop() {
        if leading.iter().any(|l| divides(l, &monomial)) {
            continue;
        }
        for column in first..width {
            let mut next = monomial.clone();
            next[column] += 1;
            waiting.push((next, column));
        }
        found.push(monomial);
        (found.len() <= limit).then_some(())?;
    }
    found.sort_by(|a, b| compare(a, b));
    Some(found)
}

pub struct Quotient {
    pub ring: GradedRing,
    pub basis: Vec<Graded>,
    pub monomials: Vec<Monomial>,
    places: HashMap<Monomial, usize>,
}

/// Coordinates over the rationals.
pub struct Vector {
    denominator: Int,
    entries: Vec<(usize, Int)>,
}

/// Multiplication by one element: the product with each monomial.
pub struct Operator(Vec<Vector>);

/// The same modulo a prime. Most products are just another monomial, and take no row.
pub struct ModOperator {
    modulus: Modulus,
    shifts: Vec<(usize, usize)>,
    dense: Vec<usize>,
    rows: ModMatrix,
}

impl Quotient {
    pub fn new(ring: &GradedRing, basis: Vec<Graded>, monomials: Vec<Monomial>) -> Quotient {
        let places = monomials.iter().cloned().zip(0..).collect();
        Quotient {
            ring: ring.clone(),
            basis,
            monomials,
            places,
        }
    }

    pub fn dimension(&self) -> usize {
        self.monomials.len()
    }

    pub fn vector(&self, poly: &Graded) -> Vector {
        let mut reduced = true;
        poly.for_each_term(|_, row| reduced &= self.places.contains_key(row));
        let (mut denominator, mut rest) = (Int::from(1), poly.clone());
        if !reduced {
            (denominator, _, rest) = poly.divide(&self.basis.iter().collect::<Vec<_>>());
        }
        let mut entries = Vec::new();
        rest.for_each_term(|c, row| entries.push((self.places[row], c.clone())));
        Vector {
            denominator,
            entries,
        }
    }

    pub fn operator(&self, element: &Graded) -> Operator {
        let product = |m: &Monomial| self.vector(&element.times(&self.ring.term(&Int::from(1), m)));
        Operator(self.monomials.par_iter().map(product).collect())
    }
}

impl Vector {
    pub fn modulo(&self, modulus: Modulus) -> Option<Vec<(usize, u64)>> {
        let scale = modulus.inverse(self.denominator.residue(modulus))?;
        let entry = |(place, c): &(usize, Int)| (*place, modulus.mul(scale, c.residue(modulus)));
        Some(self.entries.iter().map(entry).collect())
    }

    fn as_monomial(&self) -> Option<usize> {
        match &self.entries[..] {
            [(place, c)] if *c == self.denominator => Some(*place),
            _ => None,
        }
    }
}

impl Operator {
    pub fn modulo(&self, modulus: Modulus) -> Option<ModOperator> {
        let (mut shifts, mut dense) = (Vec::new(), Vec::new());
        for (from, product) in self.0.iter().enumerate() {
            match product.as_monomial() {
                Some(to) => shifts.push((from, to)),
                None => dense.push(from),
            }
        }
        let mut rows = ModMatrix::zero(dense.len(), self.0.len(), modulus);
        for (row, from) in dense.iter().enumerate() {
            for (place, value) in self.0[*from].modulo(modulus)? {
                rows.row_mut(row)[place] = value;
            }
        }
        Some(ModOperator {
            modulus,
            shifts,
            dense,
            rows,
        })
    }
}

impl ModOperator {
    fn dimension(&self) -> usize {
        self.shifts.len() + self.dense.len()
    }

    /// The coordinates of the element times a vector.
    pub fn multiply(&self, vector: &[u64]) -> Vec<u64> {
        let weights: Vec<_> = self.dense.iter().map(|from| vector[*from]).collect();
        let mut product = self.rows.combine_rows(&weights);
        for (from, to) in &self.shifts {
            product[*to] = self.modulus.add(product[*to], vector[*from]);
        }
        product
    }

    /// Wiedemann's method. With a fixed linear form L and the element t, it gives the minimal
    /// polynomial of the sequence L(t^k), and the start of that and of each sequence L(v t^k).
    pub fn sequences(&self, vectors: &[Vec<(usize, u64)>]) -> (ModUni, Vec<Vec<u64>>) {
        let (modulus, dimension) = (self.modulus, self.dimension());
        let mut form: Vec<_> = (1..=dimension as u64).map(|i| mix(i) >> 20).collect();
        let mut sequences = vec![Vec::new(); vectors.len() + 1];
        for k in 0..2 * dimension {
            sequences[0].push(form[0]);
            for (sequence, vector) in sequences[1..]
                .iter_mut()
                .zip(vectors)
                .filter(|_| k < dimension)
            {
                let products = vector
                    .iter()
                    .map(|(place, c)| modulus.mul(*c, form[*place]));
                sequence.push(products.fold(0, |a, b| modulus.add(a, b)));
            }
            let mut next = vec![0; dimension];
            self.shifts
                .iter()
                .for_each(|(from, to)| next[*from] = form[*to]);
            self.dense
                .iter()
                .zip(self.rows.times(&form))
                .for_each(|(from, value)| next[*from] = value);
            form = next;
        }
        let minimal = ModUni::recurrence(modulus, &sequences[0]);
        sequences[0].truncate(dimension);
        (minimal, sequences)
    }
}
