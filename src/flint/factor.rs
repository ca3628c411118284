//! Factorisation, computed once for each polynomial.

use std::mem::MaybeUninit;

use flint3_sys::*;

use super::{Int, Poly, Var, work};

/// `unit` times the powers of distinct primitive factors, smallest first.
#[derive(Clone, Debug)]
pub struct Factored {
    pub unit: Int,
    pub powers: Vec<(Poly, u32)>,
}

/// What is cached. An irreducible polynomial must not hold itself, or it would never be freed.
pub(super) enum Known {
    Irreducible,
    Factors(Factored),
}

impl Factored {
    fn include(&mut self, other: Factored, times: u32) {
        self.unit = &self.unit * &other.unit.pow(times);
        for (factor, power) in other.powers {
            match self.powers.iter_mut().find(|(f, _)| *f == factor) {
                Some((_, known)) => *known += power * times,
                None => self.powers.push((factor, power * times)),
            }
        }
        self.powers.sort_by_key(|(f, _)| (f.rank(), f.len()));
    }

    fn of(unit: Int) -> Factored {
        let powers = Vec::new();
        Factored { unit, powers }
    }

    fn irreducible(poly: Poly) -> Factored {
        let poly = poly.compact();
        let _ = poly.0.factors.set(Known::Irreducible);
        let (unit, powers) = (Int::from(1), vec![(poly, 1)]);
        Factored { unit, powers }
    }
}

impl Poly {
    /// The irreducible factors. A part on which FLINT gives up is left whole.
    pub fn factored(&self) -> Factored {
        if self.0.factors.get().is_none() {
            let found = self.factor();
            let _ = self.0.factors.set(match &found.powers[..] {
                [(only, 1)] if only == self => Known::Irreducible,
                _ => Known::Factors(found),
            });
        }
        match self.0.factors.get() {
            Some(Known::Factors(factored)) => factored.clone(),
            _ => Factored {
                unit: Int::from(1),
                powers: vec![(self.clone(), 1)],
            },
        }
    }

    /// The distinct irreducible factors.
    pub fn factors(&self) -> impl Iterator<Item = Poly> + use<> {
        self.factored().powers.into_iter().map(|(f, _)| f)
    }

    /// The product of two polynomials that are no integers, remembering how it factors.
    pub fn times_factored(&self, other: &Poly) -> Poly {
        let product = self * other;
        let mut factored = self.factored();
        factored.include(other.factored(), 1);
        let _ = product.0.factors.set(Known::Factors(factored));
        product
    }

    /// Factors the polynomial after dividing out `suspects`, which is far cheaper than finding them.
    pub fn factor_suspecting<'a>(&self, suspects: impl IntoIterator<Item = &'a Poly>) {
        if self.0.factors.get().is_some() || self.is_zero() {
            return;
        }
        let mut factored = Factored::of(Int::from(1));
        let mut rest = self.clone();
        for suspect in suspects {
            if suspect.len() == 1 || suspect.len() >= rest.len() {
                continue;
            }
            while let Some(quotient) = rest.divide(suspect) {
                factored.include(suspect.factored(), 1);
                rest = quotient;
            }
        }
        if !factored.powers.is_empty() {
            factored.include(rest.factored(), 1);
            let _ = self.0.factors.set(Known::Factors(factored));
        }
    }

    /// What factoring costs, in the units of [`work`].
    pub fn factoring_cost(&self) -> u64 {
        let degree = self.degrees().iter().map(|(_, d)| *d).max().unwrap_or(0);
        self.size().saturating_mul(100 + 10 * u64::from(degree))
    }

    fn factor(&self) -> Factored {
        if let Some(value) = self.as_int() {
            return Factored::of(value);
        }
        let mut factored = Factored::of(self.content());
        let mut rest = self.over(&factored.unit);
        let raw = rest.raw();
        let monomial: Poly =
            (raw.sibling(|r, c| unsafe { fmpz_mpoly_term_content(r, &raw.poly, c) })).into();
        for (var, power) in monomial.degrees() {
            let alone = Poly::power_of(*var, 1).raw().copy_to(&raw.support);
            factored.include(Factored::irreducible(alone.into()), *power);
        }
        if !monomial.degrees().is_empty() {
            rest = rest.exactly_over(&monomial);
        }
        if rest.len() > 1 {
            let linear = rest.degrees().iter().filter(|(_, d)| *d == 1);
            let linear: Vec<_> = linear.map(|(v, _)| *v).collect();
            let parts = match linear.first() {
                Some(var) => rest.factor_linear(*var),
                None => rest.factor_by_flint(),
            };
            factored.include(parts, 1);
        }
        factored
    }

    /// A primitive polynomial of degree 1 in `var`, with no monomial factor, is irreducible once
    /// the gcd of its two coefficients is out.
    fn factor_linear(&self, var: Var) -> Factored {
        let (a, b) = (self.coefficient(var, 1), self.coefficient(var, 0));
        let common = if a.len() == 1 || b.len() == 1 {
            Poly::from(1)
        } else {
            a.gcd(&b)
        };
        if common.degrees().is_empty() {
            return Factored::irreducible(self.clone());
        }
        let mut factored = Factored::irreducible(self.exactly_over(&common));
        factored.include(common.factored(), 1);
        factored
    }

    fn factor_by_flint(&self) -> Factored {
        work::add(self.factoring_cost());
        let raw = self.raw();
        let mut found = MaybeUninit::zeroed();
        let mut parts: Vec<(Poly, u32)> = Vec::new();
        unsafe {
            fmpz_mpoly_factor_init(found.as_mut_ptr(), raw.context());
            let found = found.assume_init_mut();
            if fmpz_mpoly_factor(found, &raw.poly, raw.context()) != 0 {
                for i in 0..found.num as usize {
                    let part = raw.sibling(|r, c| fmpz_mpoly_swap(r, found.poly.add(i), c));
                    parts.push((part.into(), *found.exp.add(i) as u32));
                }
            }
            fmpz_mpoly_factor_clear(found, raw.context());
        }
        if matches!(parts[..], [] | [(_, 1)]) {
            return Factored::irreducible(self.clone());
        }
        // FLINT's order of factors can depend on its random state, and the proof's must not.
        parts.sort_by_cached_key(|(part, _)| part.primitive().fingerprint());
        let mut factored = Factored::of(Int::from(1));
        for (part, power) in parts {
            factored.include(Factored::irreducible(part.primitive()), power);
        }
        factored
    }

    fn fingerprint(&self) -> (u64, u64) {
        use std::hash::{DefaultHasher, Hash, Hasher};
        let mut hasher = DefaultHasher::new();
        self.stored().hash(&mut hasher);
        (self.leading_int().bits(), hasher.finish())
    }
}
