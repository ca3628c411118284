//! The change of order: chains for a radical quotient, given an element that separates its points.
//!
//! Modulo each prime, every variable is written as a polynomial in that element. Its minimal
//! polynomial is lifted and factored, and each factor's field gives one chain.

use rayon::prelude::*;

use super::lift::{Images, lift, remainders};
use super::quotient::{Operator, Quotient, Vector};
use crate::flint::{Int, ModMatrix, ModUni, Modulus, Poly, Var};
use crate::search::Stop;

/// The minimal polynomial of the separating element, and each variable in its terms, least first.
struct Parametrisation {
    minimal: ModUni,
    values: Vec<ModUni>,
}

fn parametrise(
    operator: &Operator,
    variables: &[Vector],
    dimension: usize,
    modulus: Modulus,
) -> Option<Parametrisation> {
    let variables: Vec<_> = variables
        .iter()
        .map(|v| v.modulo(modulus))
        .collect::<Option<_>>()?;
    let (minimal, sequences) = operator.modulo(modulus)?.sequences(&variables);
    (minimal.degree() == dimension).then_some(())?;
    let mut numerators = sequences.into_iter().map(|mut sequence| {
        sequence.reverse();
        (&ModUni::new(modulus, &sequence) * &minimal).shifted_down(dimension)
    });
    let inverse = numerators.next()?.inverse(&minimal)?;
    let values = numerators
        .map(|n| (&n * &inverse).remainder(&minimal))
        .collect();
    Some(Parametrisation { minimal, values })
}

/// One irreducible factor of the minimal polynomial, modulo a prime.
struct Field {
    minimal: ModUni,
    values: Vec<ModUni>,
}

impl Field {
    fn new(whole: &Parametrisation, factor: &Poly) -> Option<Field> {
        let modulus = whole.minimal.modulus();
        let mut coefficients = vec![0; factor.total_degree() as usize + 1];
        factor.for_each_term(|c, row| coefficients[row[0] as usize] = c.residue(modulus));
        let scale = modulus.inverse(*coefficients.last()?)?;
        let minimal = ModUni::new(modulus, &coefficients).scaled(scale);
        let values = whole.values.iter().map(|v| v.remainder(&minimal)).collect();
        Some(Field { minimal, values })
    }

    fn one(&self) -> ModUni {
        ModUni::new(self.minimal.modulus(), &[1])
    }

    fn mul(&self, a: &ModUni, b: &ModUni) -> ModUni {
        (a * b).remainder(&self.minimal)
    }

    /// Appends products with `value` until the list is `length` long.
    fn extend(&self, monomials: &mut Vec<ModUni>, value: &ModUni, length: usize) {
        for i in 0..length - monomials.len() {
            monomials.push(self.mul(&monomials[i], value));
        }
    }

    /// The matrix with these columns, and room for `spare` more.
    fn matrix(&self, columns: &[ModUni], spare: usize) -> ModMatrix {
        let mut matrix = ModMatrix::zero(
            self.minimal.degree(),
            columns.len() + spare,
            self.minimal.modulus(),
        );
        for (j, column) in columns.iter().enumerate() {
            column
                .coefficients()
                .iter()
                .enumerate()
                .for_each(|(i, c)| matrix.row_mut(i)[j] = *c);
        }
        matrix
    }

    /// The degree of each variable over the field of those below it.
    fn degrees(&self) -> Vec<usize> {
        let size = self.minimal.degree();
        let mut monomials = vec![self.one()];
        let degree = |value: &ModUni| {
            let below = monomials.len();
            if below == size {
                return 1;
            }
            self.extend(&mut monomials, value, size);
            let rank = self.matrix(&monomials, 0).echelon().len();
            monomials.truncate(rank);
            rank / below
        };
        self.values.iter().map(degree).collect()
    }

    /// What takes an element to its coordinates in the monomials of the variables.
    fn change_of_basis(&self, degrees: &[usize]) -> Option<ModMatrix> {
        let size = self.minimal.degree();
        let mut monomials = vec![self.one()];
        for (value, degree) in self.values.iter().zip(degrees) {
            let length = monomials.len() * degree;
            self.extend(&mut monomials, value, length);
        }
        let mut both = self.matrix(&monomials, size);
        (0..size).for_each(|i| both.row_mut(i)[monomials.len() + i] = 1);
        (monomials.len() == size && both.echelon().last() == Some(&(size - 1))).then_some(())?;
        let mut inverse = ModMatrix::zero(size, size, self.minimal.modulus());
        (0..size).for_each(|i| inverse.row_mut(i).copy_from_slice(&both.row(i)[size..]));
        Some(inverse)
    }

    fn power(&self, value: &ModUni, exponent: usize) -> ModUni {
        match exponent {
            0 => self.one(),
            _ if exponent % 2 == 1 => self.mul(value, &self.power(value, exponent - 1)),
            _ => self.power(&self.mul(value, value), exponent / 2),
        }
    }

    /// The coefficients of each element of the chain, highest first, in two forms: monic, and
    /// times the separants below it. The second mostly has far shorter numbers (Dahan and Schost).
    fn chain(&self, degrees: &[usize], in_least_variable: bool) -> Option<Vec<[Vec<u64>; 2]>> {
        let (size, modulus) = (self.minimal.degree(), self.minimal.modulus());
        let change = if in_least_variable {
            None
        } else {
            Some(self.change_of_basis(degrees)?)
        };
        let coordinates = |a: &ModUni| {
            change
                .as_ref()
                .map_or_else(|| a.padded(size), |m| m.times(&a.padded(size)))
        };
        let mut monomials = vec![self.one()];
        let (mut separants, mut below) = (self.one(), 1);
        let mut chain = Vec::new();
        for (value, degree) in self.values.iter().zip(degrees) {
            let top = self.power(value, *degree);
            let form = |initial: &ModUni| {
                let tail = coordinates(&self.mul(initial, &top));
                let tail = tail[..below * degree].iter().map(|c| modulus.neg(*c));
                let mut form: Vec<_> = tail
                    .chain(coordinates(initial)[..below].iter().copied())
                    .collect();
                form.reverse();
                form
            };
            let forms = [form(&self.one()), form(&separants)];
            if in_least_variable && below == 1 {
                separants = self.minimal.derivative();
            } else if *degree > 1 {
                self.extend(&mut monomials, value, below * degree);
                let mut separant = ModUni::zero(modulus);
                for (place, c) in forms[0].iter().rev().enumerate().skip(below) {
                    let c = modulus.mul(*c, (place / below) as u64);
                    separant = &separant + &monomials[place - below].scaled(c);
                }
                separants = self.mul(&separants, &separant);
            }
            below *= degree;
            chain.push(forms);
        }
        Some(chain)
    }
}

/// The element for the last of `vars` with these coefficients, highest first.
fn element(vars: &[Var], degrees: &[usize], coefficients: Vec<Int>) -> Poly {
    let term = |(mut place, coefficient): (usize, Int)| {
        let mut row = Vec::new();
        for degree in &degrees[..vars.len() - 1] {
            row.push((place % degree) as u32);
            place /= degree;
        }
        row.push(place as u32);
        (coefficient, row)
    };
    Poly::from_terms(vars, coefficients.into_iter().rev().enumerate().map(term)).primitive()
}

/// The chain of one factor, while its elements are being lifted.
struct Pending {
    factor: Poly,
    degrees: Vec<usize>,
    images: Vec<(Modulus, Vec<[Vec<u64>; 2]>)>,
    primes_seen: usize,
    elements: Vec<Poly>,
}

impl Pending {
    fn advance(
        &mut self,
        vars: &[Var],
        wholes: &[(Modulus, Parametrisation)],
        in_least_variable: bool,
    ) {
        let fields = wholes[self.primes_seen..].par_iter();
        let fields: Vec<_> = fields
            .filter_map(|(p, whole)| Some((*p, Field::new(whole, &self.factor)?)))
            .collect();
        self.primes_seen = wholes.len();
        if self.degrees.is_empty()
            && let Some((_, field)) = fields.first()
        {
            self.degrees = match in_least_variable {
                true => [field.minimal.degree()]
                    .into_iter()
                    .chain(vec![1; vars.len() - 1])
                    .collect(),
                false => field.degrees(),
            };
        }
        let image = |(p, field): &(Modulus, Field)| {
            Some((*p, field.chain(&self.degrees, in_least_variable)?))
        };
        self.images.par_extend(fields.par_iter().filter_map(image));
        if self.images.is_empty() {
            return;
        }
        let mut remainders = remainders(self.images.iter().map(|(p, _)| *p));
        for level in self.elements.len()..vars.len() {
            let forms = (0..2).filter_map(|form| {
                let images: Vec<_> = self
                    .images
                    .iter()
                    .map(|(_, chain)| &chain[level][form][..])
                    .collect();
                Some(element(
                    &vars[..=level],
                    &self.degrees,
                    lift(&mut remainders, &images)?,
                ))
            });
            match forms.min_by_key(Poly::bits) {
                Some(element) => self.elements.push(element),
                None => return,
            }
        }
    }
}

/// One chain for each prime component. `operator` multiplies by the separating element, which
/// `in_least_variable` says is the least variable.
pub fn chains(
    quotient: &Quotient,
    operator: &Operator,
    in_least_variable: bool,
    attempt: u64,
) -> Result<Vec<Vec<Poly>>, Stop> {
    let vars: Vec<_> = quotient.ring.vars().iter().rev().copied().collect();
    let variable = |v: &Var| quotient.vector(&quotient.ring.import(&Poly::power_of(*v, 1)));
    let variables: Vec<_> = vars.iter().map(variable).collect();
    let image = |modulus| parametrise(operator, &variables, quotient.dimension(), modulus);
    let mut wholes = Images::new(attempt);
    let minimal = loop {
        wholes.grow(image)?;
        let reversed =
            |whole: &Parametrisation| whole.minimal.coefficients().iter().rev().copied().collect();
        let images: Vec<Vec<u64>> = wholes
            .all
            .iter()
            .map(|(_, whole)| reversed(whole))
            .collect();
        let images: Vec<_> = images.iter().map(Vec::as_slice).collect();
        if let Some(coefficients) =
            lift(&mut remainders(wholes.all.iter().map(|(p, _)| *p)), &images)
        {
            break element(&vars[..1], &[], coefficients);
        }
    };
    let pending = |factor| Pending {
        factor,
        degrees: Vec::new(),
        images: Vec::new(),
        primes_seen: 0,
        elements: Vec::new(),
    };
    let mut pending: Vec<_> = minimal.factors().map(pending).collect();
    loop {
        for chain in pending
            .iter_mut()
            .filter(|chain| chain.elements.len() < vars.len())
        {
            chain.advance(&vars, &wholes.all, in_least_variable);
            if chain.images.is_empty() {
                return Err(Stop::Unlucky);
            }
        }
        if pending
            .iter()
            .all(|chain| chain.elements.len() == vars.len())
        {
            return Ok(pending.into_iter().map(|chain| chain.elements).collect());
        }
        wholes.grow(image)?;
    }
}
