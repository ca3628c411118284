//! A run of pseudo-divisions, along which facts travel in either direction.

use super::{NonZero, Product, Zero};
use crate::flint::{Poly, Var};

/// `multiplier * dividend = quotient * divisor + content * remainder`.
#[derive(Clone)]
struct Stage {
    multiplier: Product,
    quotient: Poly,
    divisor: Zero,
    content: Product,
    remainder: Poly,
}

/// On the branch, the start is zero exactly where the remainder is.
#[derive(Clone)]
pub struct Reduction {
    start: Poly,
    stages: Vec<Stage>,
}

/// A product that no longer holds its facts, to be expanded when the step is written.
fn deferred(product: &Product) -> impl Fn() -> Poly + Send + Sync + use<> {
    let scalar = product.scalar.clone();
    let powers: Vec<_> = product
        .powers
        .iter()
        .map(|(f, p)| (f.poly().clone(), *p))
        .collect();
    move || {
        powers
            .iter()
            .fold(Poly::from(&scalar), |a, (f, p)| &a * &f.pow(*p))
    }
}

impl Reduction {
    pub fn of(start: &Poly) -> Reduction {
        let (start, stages) = (start.clone(), Vec::new());
        Reduction { start, stages }
    }

    /// Records that `multiplier` times the present remainder is
    /// `quotient * divisor + content * remainder`.
    pub fn push(
        &mut self,
        multiplier: Product,
        quotient: Poly,
        divisor: &Zero,
        content: Product,
        remainder: Poly,
    ) {
        let divisor = divisor.clone();
        self.stages.push(Stage {
            multiplier,
            quotient,
            divisor,
            content,
            remainder,
        });
    }

    pub fn undo(&mut self) {
        self.stages.pop();
    }

    pub fn is_trivial(&self) -> bool {
        self.stages.is_empty()
    }

    pub fn remainder(&self) -> &Poly {
        self.before(self.stages.len())
    }

    fn before(&self, stage: usize) -> &Poly {
        match stage {
            0 => &self.start,
            _ => &self.stages[stage - 1].remainder,
        }
    }

    /// The reduction of one coefficient, in a variable that only the dividends hold.
    pub fn coefficient(&self, var: Var, power: u32) -> Reduction {
        let stage = |stage: &Stage| Stage {
            quotient: stage.quotient.coefficient(var, power),
            remainder: stage.remainder.coefficient(var, power),
            ..stage.clone()
        };
        Reduction {
            start: self.start.coefficient(var, power),
            stages: self.stages.iter().map(stage).collect(),
        }
    }

    /// The start is zero, so the remainder is.
    pub fn zero_remainder(&self, start: &Zero) -> Zero {
        self.stages.iter().fold(start.clone(), |dividend, stage| {
            let (multiplier, quotient) = (deferred(&stage.multiplier), stage.quotient.clone());
            let cofactors = move || vec![multiplier(), -&quotient];
            let zeros = [&dividend, &stage.divisor];
            Zero::combine(&stage.content, stage.remainder.clone(), 1, zeros, cofactors)
        })
    }

    /// The start is zero, if the remainder is the zero polynomial.
    pub fn zero_start(&self) -> Option<Zero> {
        self.remainder()
            .is_zero()
            .then(|| self.zero_start_from(Zero::sum(&[])))
    }

    /// The remainder is zero, so the start is.
    pub fn zero_start_from(&self, remainder: Zero) -> Zero {
        let stages = self.stages.iter().enumerate().rev();
        stages.fold(remainder, |remainder, (i, stage)| {
            if stage.multiplier.powers.is_empty() && self.before(i) == stage.divisor.poly() {
                return stage.divisor.clone();
            }
            let (content, quotient) = (deferred(&stage.content), stage.quotient.clone());
            let used = if remainder.poly().is_zero() { 1 } else { 2 };
            let cofactors = move || [quotient.clone(), content()][..used].to_vec();
            let zeros = [&stage.divisor, &remainder].into_iter().take(used);
            Zero::combine(
                &stage.multiplier,
                self.before(i).clone(),
                1,
                zeros,
                cofactors,
            )
        })
    }

    /// The start is nonzero, so the remainder is. That must not be the zero polynomial.
    pub fn nonzero_remainder(&self, start: Product) -> Product {
        self.stages.iter().fold(start, |dividend, stage| {
            let (content, quotient) = (deferred(&stage.content), stage.quotient.clone());
            let cofactors = move || vec![content(), quotient.clone()];
            let product = dividend.times(&stage.multiplier);
            NonZero::divisor(
                &product,
                stage.remainder.clone(),
                [&stage.divisor],
                cofactors,
            )
            .into()
        })
    }

    /// The remainder is nonzero, so the start is.
    pub fn nonzero_start(&self, remainder: Product) -> Product {
        let stages = self.stages.iter().enumerate().rev();
        stages.fold(remainder, |remainder, (i, stage)| {
            let (multiplier, quotient) = (deferred(&stage.multiplier), stage.quotient.clone());
            let cofactors = move || vec![multiplier(), -&quotient];
            let product = remainder.times(&stage.content);
            NonZero::divisor(
                &product,
                self.before(i).clone(),
                [&stage.divisor],
                cofactors,
            )
            .into()
        })
    }
}
