//! A chain modulo an integer, at one point of its free symbols. What is a unit here is invertible
//! modulo the chain itself.

mod tower;

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::ToPrimitive;
use tricert_certificates::{Integer, Inverse, Symbol};

use crate::arithmetic::{Poly, rows};
use crate::error::{Checked, Fault, require};
use crate::ring::Ring;
use crate::shape::Element;
use tower::{Tower, Value, ZERO};

const NOT_YET: Fault = Fault::Wrong("a leader occurs before its element is shown regular");

/// Inverses that have been checked, as factors.
pub struct Multipliers(Vec<Value>);

pub struct Fibre<'a> {
    ring: &'a Ring<'a>,
    tower: Tower<'a>,
    seed: u32,
    /// Each leader, with its value once its element has been added; and the prolonged symbols.
    values: BTreeMap<Symbol, Option<Value>>,
    /// In a differential chain, the order of each function's leader.
    orders: BTreeMap<u32, u32>,
    /// By function: its element and the derivatives found so far, and its separant's inverse.
    prolongations: BTreeMap<u32, (Vec<Poly>, Multipliers)>,
}

impl<'a> Fibre<'a> {
    /// No element is added yet. Unless `differential`, a leader's derivatives are free symbols.
    pub fn new(
        ring: &'a Ring,
        chain: &[Element],
        differential: bool,
        modulus: u32,
        seed: u32,
    ) -> Checked<Self> {
        require(modulus > 1, "the modulus is less than 2")?;
        let leaders = chain.iter().map(|element| element.leader);
        Ok(Fibre {
            ring,
            tower: Tower::new(modulus, ring.budget),
            seed,
            values: leaders.clone().map(|leader| (leader, None)).collect(),
            orders: leaders.filter(|_| differential).map(|s| (s.name, s.order)).collect(),
            prolongations: BTreeMap::new(),
        })
    }

    /// Adds the next element, whose initial is inverted before its leader has a value.
    pub fn add(&mut self, element: &Element, inverse: Inverse) -> Checked {
        let inverse = self.invert(&element.initial, inverse, "an initial's inverse is wrong")?;
        self.values.insert(element.leader, Some(self.tower.variable()?));
        let monic = self.scale(self.evaluate(&element.polynomial)?, &inverse)?;
        let root = self.tower.adjoin(&monic)?;
        self.values.insert(element.leader, Some(root));
        Ok(())
    }

    /// Lets the derivatives of a leader have values.
    pub fn allow_prolonging(&mut self, element: &Element, separant_inverse: Multipliers) {
        let derivatives = vec![element.polynomial.clone()];
        self.prolongations.insert(element.leader.name, (derivatives, separant_inverse));
    }

    /// Checks that `p` times the inverse is 1.
    pub fn invert(
        &mut self,
        p: &Poly,
        inverse: Inverse,
        otherwise: &'static str,
    ) -> Checked<Multipliers> {
        let mut factors = Multipliers(Vec::new());
        for factor in inverse {
            let factor = self.ring.admit(factor)?;
            self.prolong(&factor)?;
            factors.0.push(self.evaluate(&factor)?);
        }
        self.prolong(p)?;
        require(self.scale(self.evaluate(p)?, &factors)?.scalar() == Some(1), otherwise)?;
        Ok(factors)
    }

    fn scale(&self, value: Value, factors: &Multipliers) -> Checked<Value> {
        factors.0.iter().try_fold(value, |value, factor| self.tower.mul(&value, factor))
    }

    /// How many times a leader is differentiated to give a symbol that has no value yet.
    fn lacks_value(&self, symbol: &Symbol) -> Option<usize> {
        let excess = symbol.order.checked_sub(*self.orders.get(&symbol.name)?)?;
        (!self.values.contains_key(symbol)).then_some(excess as usize)
    }

    /// Gives a value to each proper derivative of a leader in `p`. A differentiated element is the
    /// separant times that derivative, plus a tail in symbols of lower rank, so this ends.
    fn prolong(&mut self, p: &Poly) -> Checked {
        let mut wanted = p.symbols().to_vec();
        while let Some(symbol) = wanted.pop() {
            let Some(excess) = self.lacks_value(&symbol) else {
                continue;
            };
            let (derivatives, _) = self.prolongations.get_mut(&symbol.name).ok_or(NOT_YET)?;
            for known in derivatives.len() - 1..excess {
                derivatives.push(self.ring.differentiate(&derivatives[known])?);
            }
            let tail = derivatives[excess].coefficient(symbol, 0, self.ring.budget)?;
            if let Some(lower) = tail.symbols().iter().find(|s| self.lacks_value(s).is_some()) {
                wanted.extend([symbol, *lower]);
            } else {
                let inverse = &self.prolongations[&symbol.name].1;
                let value = self.scale(self.tower.negate(&self.evaluate(&tail)?)?, inverse)?;
                self.values.insert(symbol, Some(value));
            }
        }
        Ok(())
    }

    fn value(&self, symbol: Symbol) -> Checked<Value> {
        if let Some(value) = self.values.get(&symbol) {
            return value.clone().ok_or(NOT_YET);
        }
        let place = u64::from(symbol.name) << 32 | u64::from(symbol.order);
        let z = place.wrapping_add(self.seed.into());
        let z = (z ^ z >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        Ok(Value::Scalar(((z ^ z >> 31) % u64::from(self.tower.modulus)) as u32))
    }

    /// Puts in the scalars term by term, then the other values one at a time. Every proper
    /// derivative of a leader in `p` already has its value.
    fn evaluate(&self, p: &Poly) -> Checked<Value> {
        let (tower, budget) = (&self.tower, self.ring.budget);
        let powers: u64 = p.degrees().map(|(_, degree)| u64::from(degree) + 1).sum();
        budget.spend(16 * (powers + (p.words() + p.table().exponents.len()) as u64))?;
        let _lease = budget.lease(4 * powers)?;
        let (mut scalars, mut others) = (Vec::new(), Vec::new());
        for (column, (symbol, degree)) in p.degrees().enumerate() {
            match self.value(symbol)? {
                Value::Scalar(x) => {
                    let powers =
                        std::iter::successors(Some(1), |power| Some(tower.times(*power, x)));
                    scalars.push((column, powers.take(degree as usize + 1).collect::<Vec<_>>()));
                }
                value => others.push((column, value)),
            }
        }
        others.sort_by_key(|(_, value)| std::cmp::Reverse(value.extent()));
        let mut sums = BTreeMap::<Vec<u32>, u32>::new();
        for (row, coefficient) in rows(p.table()) {
            let residue = match coefficient {
                Integer::Small(small) => small.rem_euclid(tower.modulus.into()) as u32,
                Integer::Big(big) => {
                    big.mod_floor(&BigInt::from(tower.modulus)).to_u32().unwrap_or(0)
                }
            };
            let factors = scalars.iter().map(|(column, powers)| powers[row[*column] as usize]);
            let term = factors.filter(|x| *x != 1).fold(residue, |term, x| tower.times(term, x));
            let sum =
                sums.entry(others.iter().map(|(column, _)| row[*column]).collect()).or_default();
            *sum = tower.plus(*sum, term);
        }
        let mut terms: Vec<_> =
            sums.iter().map(|(row, sum)| (&row[..], Value::Scalar(*sum))).collect();
        for (last, (_, base)) in others.iter().enumerate().rev() {
            let groups = terms.chunk_by(|a, b| a.0[..last] == b.0[..last]).map(|group| {
                let powers: Vec<_> = group.iter().map(|(row, c)| (row[last], c.clone())).collect();
                Ok((group[0].0, tower.horner(base, &powers)?))
            });
            terms = groups.collect::<Checked<_>>()?;
        }
        Ok(terms.pop().map_or(ZERO, |(_, value)| value))
    }
}
