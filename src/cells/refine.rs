//! From an interval with one root to as short a one as the precision allows.

use tricert_certificates::Dyadic;

use super::isolate::{Interval, Isolation};
use super::{MARGIN, SPARE_BITS, beside, dyadic, sure_sign};
use crate::flint::Real;

/// Whether the polynomial surely has opposite signs at the two points.
pub fn changes_sign(f: &[Real], ends: [Real; 2], precision: i64) -> bool {
    let [first, second] = ends.map(|end| sure_sign(&end.put_in(f, precision)));
    first.is_some() && second.is_some() && first != second
}

impl Isolation {
    /// A root lies within 1 of the mantissa. `None` asks for more precision.
    pub fn root(&mut self, number: usize, f: &[Real], precision: i64) -> Option<Dyadic> {
        // A root that may be 0 has no relative precision.
        let least_height = sure_sign(&f[0]).map_or(self.bound.scale.into(), |_| i32::MIN.into());
        let interval = &mut self.intervals[number];
        if interval.reached == 0 {
            interval.improve(f, i64::from(self.bound.bits) - SPARE_BITS, least_height)?;
        }
        while 2 * interval.reached < precision {
            interval.improve(f, 2 * interval.reached, least_height)?;
        }
        let error = interval.improve(f, precision, least_height)?;
        let exponent = error + MARGIN + 6;
        let nearest = (&interval.guess.floor(exponent - 1) + &1.into()).shifted(-1);
        let root = dyadic(&nearest, exponent)?;
        changes_sign(f, [-1, 1].map(|end| beside(&root, end)), precision).then_some(root)
    }
}

impl Interval {
    /// Newton's method, which halves the interval instead of a step that leaves it or gains too
    /// little. Gives the height of the error that remains.
    fn improve(&mut self, f: &[Real], precision: i64, least_height: i64) -> Option<i64> {
        self.reached = precision;
        let mut last_step = i64::MAX;
        let span = self.ends[0].height().max(self.ends[1].height()) - least_height;
        for _ in 0..4 * precision + span.clamp(0, 1 << 16) {
            let [value, slope] = self.guess.with_slope(f, precision);
            let step = value.over(&slope, precision);
            let finest = self.guess.height().max(least_height) - precision + 2;
            let size = step.height().max(step.radius_height()) + 1;
            let Some(is_positive) = value.is_positive().filter(|_| size > finest) else {
                return step.is_finite().then_some(size.max(finest));
            };
            self.ends[usize::from(is_positive == self.rises)] = self.guess.clone();
            let ([low, high], next) = (&self.ends, self.guess.minus(&step, precision).middle());
            let is_good = step.is_finite() && low.is_below(&next) && next.is_below(high);
            let next = match is_good && size < last_step {
                true => next,
                false => low.plus(high, precision + 8).shifted(-1).middle(),
            };
            last_step = next.minus(&self.guess, 32).height() + 1;
            self.guess = next;
        }
        None
    }
}
