//! Roots that are known beforehand are isolated, each once.

use super::isolate::isolate;
use super::{beside, escalate};
use crate::flint::work::Exhausted;
use crate::flint::{Int, IntUni, Real};

fn polynomial(coefficients: &[Int]) -> IntUni {
    IntUni::new(coefficients)
}

#[test]
fn known_roots_are_found_in_order() {
    let mut random = fastrand::Rng::with_seed(13);
    for _ in 0..200 {
        // Over a power of two, a root may fall on a cut. A long denominator makes a cluster.
        let below = Int::from([1, 2, 3, 1 << 40, 3 << 50][random.usize(..5)]);
        let offset = random.i64(-1..=1) * below.small().unwrap();
        let mut tops = Vec::from_iter((0..random.usize(..8)).map(|_| offset + random.i64(-9..9)));
        tops.sort_unstable();
        tops.dedup();
        let mut f = polynomial(&[random.i64(1..99), 0, 1].map(Int::from));
        for top in &tops {
            f = &f * &polynomial(&[(-top).into(), below.clone()]);
            // A pair of complex roots, very near to that one.
            let near = [
                &Int::from(*top).pow(2) + &1.into(),
                &below * &(-2 * top).into(),
                below.pow(2),
            ];
            f = if random.bool() {
                &f * &polynomial(&near)
            } else {
                f
            };
        }
        let found = escalate(64, |precision| {
            let blurred = |c| Real::dyadic(c, 0).blurred(precision);
            let f = Vec::from_iter(f.coefficients().iter().map(blurred));
            Ok::<_, Exhausted>(isolate(&f, precision).and_then(|mut all| {
                let numbers = 0..all.intervals.len();
                numbers
                    .map(|number| all.root(number, &f, precision))
                    .collect::<Option<Vec<_>>>()
            }))
        });
        let found = found.unwrap();
        assert_eq!(found.len(), tops.len(), "{tops:?} over {below:?}");
        for (root, top) in found.iter().zip(tops) {
            let [low, high] =
                [-1, 1].map(|end| beside(root, end).times(&Real::dyadic(&below, 0), 1 << 16));
            let top = Real::dyadic(&top.into(), 0);
            assert!(low.is_below(&top) && top.is_below(&high));
        }
    }
}
