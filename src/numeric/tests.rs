use super::*;
use crate::{Component, read_system};

/// The points of a system that is already a saturated chain, listed from its lowest leader up.
fn solve(text: &str, digits: u32) -> Result<Vec<Point>, Error> {
    let system = read_system(text).unwrap();
    let degree = |p| BigUint::from(system.terms(p)[0].1.last().unwrap().1);
    let piece = Piece {
        component: Component {
            chain: system.equations.clone(),
            nonzero: system.inequations.clone(),
        },
        conditions: Vec::new(),
        dimension: system.blocks.len() - system.equations.len(),
        degree: system.equations.iter().map(degree).product(),
        order: None,
    };
    points(&system, &[piece], digits).map(|mut points| points.remove(0))
}

fn real_count(points: &[Point]) -> usize {
    points.iter().filter(|point| point.is_real).count()
}

#[test]
fn digits_are_right() {
    let points = solve("variables: y > x\nx^2 = 2\nx*y = 1", 40).unwrap();
    let [y, x] = &points[1].coordinates[..] else {
        panic!()
    };
    assert_eq!(x.re, "1.414213562373095048801688724209698078570");
    assert_eq!(y.re, "0.7071067811865475244008443621048490392848");
    assert_eq!((&*x.im, real_count(&points)), ("0", 2));
}

#[test]
fn several_nonlinear_levels() {
    let points = solve("variables: z > y > x\nx^3 = 2\ny^2 = x\nx*z^2 = y", 10).unwrap();
    assert_eq!((points.len(), real_count(&points)), (12, 2));
    assert!(points[0].is_real && points[1].coordinates[0].re == "0.9438743127");
}

#[test]
fn nearly_real_roots_are_told_from_real_ones() {
    let count = |sign| {
        real_count(
            &solve(
                &format!("variables: y > x\nx^2 = 2\n(y - x)^2 = {sign}1e-300"),
                5,
            )
            .unwrap(),
        )
    };
    assert_eq!((count("+"), count("-")), (4, 0));
}

#[test]
fn precision_rises_through_cancellation() {
    // y = (x - 1)^400 is about 10^-153 at one root, from terms of about 10^153.
    let points = solve("variables: y > x\nx^2 = 2\ny = (x - 1)^400", 6).unwrap();
    assert_eq!(points[1].coordinates[0].re, "7.75757e-154");
}

#[test]
fn zeros_that_no_ball_can_prove_are_shown_as_zero() {
    let points = solve("variables: y > x\n(x^2 - 2)*(x^2 + 3)\ny = x^2 - 2", 5).unwrap();
    let values: Vec<_> = points
        .iter()
        .map(|point| point.coordinates[0].roughly())
        .collect();
    assert_eq!(values, [[0.0, 0.0], [0.0, 0.0], [-5.0, 0.0], [-5.0, 0.0]]);
}

#[test]
fn a_sample_point_avoids_initials_and_conditions() {
    let points = solve(
        "variables: y > x\n(x - 1)*y^2 = 1\nx*(x^2 - 1)*(x - 2) != 0",
        12,
    )
    .unwrap();
    let [[y, y_im], [x, _]] = [0, 1].map(|at| points[0].coordinates[at].roughly());
    assert!(((x - 1.0) * (y * y - y_im * y_im) - 1.0).abs() < 1e-9);
    assert!(![0.0, 1.0, -1.0, 2.0].contains(&x));
    assert!(!solve("variables: y > x\nx^2 + y^2 + 1", 5).unwrap()[0].is_real);
}

#[test]
fn absurd_counts_are_refused() {
    let error = solve("variables: y > x\nx^1000 = 2\ny^1000 = 3", 5).unwrap_err();
    assert!(matches!(error, Error::Limit(cause) if cause.contains("1000000 solutions")));
}
