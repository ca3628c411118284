//! Seeded random systems. The verifier checks every answer; integer points check it again.

use fastrand::Rng;
use num_bigint::BigInt;
use tricert::Sense::{Closure, Exact};
use tricert::{Audit, Piece, Polynomial};

use super::{options, solve, system, value, verified};

const NAMES: [&str; 3] = ["z", "y", "x"];

pub fn polynomial(rng: &mut Rng, symbols: &[&str], degree: usize) -> String {
    let term = |rng: &mut Rng| {
        let factors =
            (0..rng.usize(0..=degree)).map(|_| format!("*{}", symbols[rng.usize(..symbols.len())]));
        let factors: String = factors.collect();
        format!("({}){factors}", rng.i32(-2..=2))
    };
    let terms: Vec<_> = (0..rng.usize(2..=4)).map(|_| term(rng)).collect();
    format!("({})", terms.join(" + "))
}

/// Equations that vanish at the point, some with a second or a repeated factor.
fn planted(rng: &mut Rng, point: &[i64]) -> String {
    let mut text = format!("variables: {}", NAMES.join(" > "));
    for _ in 0..rng.usize(1..=4) {
        let poly = polynomial(rng, &NAMES, 2);
        let at_point = value(
            &system(&format!("variables: z > y > x; {poly}")).equations[0],
            point,
        );
        let poly = format!("({poly} - ({at_point}))");
        text += &match rng.u8(..4) {
            0 => format!("; {poly}*{}", polynomial(rng, &NAMES, 1)),
            1 => format!("; {poly}^2"),
            _ => format!("; {poly}"),
        };
    }
    if rng.u8(..3) == 0 {
        text += &format!("; {} != 0", polynomial(rng, &NAMES, 1));
    }
    text
}

pub fn satisfies(zero: &[Polynomial], nonzero: &[Polynomial], point: &[i64]) -> bool {
    let vanishes = |poly| value(poly, point) == BigInt::ZERO;
    zero.iter().all(vanishes) && !nonzero.iter().any(vanishes)
}

fn certifies_own_answer(text: &str, pieces: &[Piece], sense: tricert::Sense) {
    let claim: Vec<_> = pieces.iter().map(|piece| piece.component.clone()).collect();
    match tricert::certify(&system(text), &claim, &options(sense)).expect(text) {
        Audit::Proved { decomposition, .. } => drop(verified(text, decomposition.proof())),
        other => panic!("{text}: {other:?}"),
    }
}

#[test]
fn components_hold_exactly_the_solutions_on_a_grid() {
    let grid: Vec<_> = (0..125)
        .map(|i| [i / 25 - 2, i / 5 % 5 - 2, i % 5 - 2])
        .collect();
    let mut solutions = 0;
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let planted_point = grid[rng.usize(..grid.len())];
        let text = planted(&mut rng, &planted_point);
        let (input, exact, closure) = (system(&text), solve(&text, Exact), solve(&text, Closure));
        assert!(satisfies(&input.equations, &[], &planted_point));
        for point in &grid {
            let solves = satisfies(&input.equations, &input.inequations, point);
            let homes = exact
                .pieces()
                .iter()
                .filter(|p| satisfies(&p.component.chain, &p.conditions, point))
                .count();
            assert_eq!(homes > 0, solves, "{text} at {point:?}");
            assert!(
                homes <= 1 || exact.pieces().iter().any(|p| p.dimension > 0),
                "{text} at {point:?}"
            );
            let near = closure
                .pieces()
                .iter()
                .any(|p| satisfies(&p.component.chain, &[], point));
            assert!(near || !solves, "{text} at {point:?}");
            solutions += usize::from(solves);
        }
        certifies_own_answer(&text, exact.pieces(), Exact);
        certifies_own_answer(&text, closure.pieces(), Closure);
    }
    assert!(solutions > 1000);
}

#[test]
fn systems_with_parameters_are_certified() {
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let relations: Vec<_> = (0..3)
            .map(|_| polynomial(rng, &["y", "x", "y", "x", "a"], 3))
            .collect();
        let text = format!(
            "variables: y > x; parameters: a; {}; {}; {} != 0",
            relations[0], relations[1], relations[2]
        );
        for sense in [Exact, Closure] {
            certifies_own_answer(&text, solve(&text, sense).pieces(), sense);
        }
    }
}

#[test]
fn differential_systems_are_certified() {
    let symbols = ["y", "x", "y", "x", "y'", "x'", "y'", "x'", "c", "t"];
    let mut components = 0;
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let ranking = ["y > x", "[y, x]"][rng.usize(..2)];
        let mut text = format!("derivation: t; functions: {ranking}; constants: c");
        for degree in [2, rng.usize(1..=2)] {
            text += &format!("; {}", polynomial(rng, &symbols, degree));
        }
        if rng.u8(..3) == 0 {
            text += &format!("; {} != 0", polynomial(rng, &symbols, 1));
        }
        for sense in [Exact, Closure] {
            let found = solve(&text, sense);
            certifies_own_answer(&text, found.pieces(), sense);
            components += found.pieces().len();
        }
    }
    assert!(components > 200);
}
