//! Inputs on which the paper's printed text, taken at its word, gives a wrong result.

use tricert::zhu_gao::{quasi_gcd, split};

use super::*;

fn cases(text: &str) -> Vec<String> {
    let system = system(text);
    show_cases(&system, &quasi_gcd(&system, &Options::default()).unwrap())
}

#[test]
fn an_initial_vanishes_on_no_component() {
    let system = system("variables: y > x; x*y - 1; x^3 - x");
    assert_eq!(algorithm_2(&system, Sense::Closure), ["x^2 - 1, x*y - 1 /"]);
}

#[test]
fn t0_takes_no_coefficient_of_h0() {
    assert_eq!(
        cases("variables: y > x; x*y; y + 1 != 0"),
        ["y: / x", "T0: x / y + 1"]
    );
}

#[test]
fn psi_is_cut_at_the_degree_of_its_cell() {
    assert_eq!(
        cases("variables: y > x; y^2 - x; y - 1 != 0"),
        ["y^2 - x: / x - 1", "y + 1: x - 1 /"]
    );
}

#[test]
fn step_11_leaves_x_eta_in_the_coefficients() {
    // Taken in y and z, one coefficient is 1, and the point x = y = 0 would stay.
    let system = system("variables: z > y > x; x; y^2 - y; (y - x)*z + x != 0");
    assert_eq!(
        algorithm_2(&system, Sense::Exact),
        ["x, y - 1 / y*z - x*z + x"]
    );
}

#[test]
fn all_of_n_stays_in_d() {
    let system = system("variables: z > y > x; x^2 - 2; z - y != 0; y - x != 0");
    assert_eq!(
        algorithm_2(&system, Sense::Exact),
        ["x^2 - 2 / y - x, z - y"]
    );
}

#[test]
fn step_3_loses_points_and_is_off_in_the_exact_sense() {
    let system = system("variables: z > y > x; x*z - y");
    assert_eq!(algorithm_2(&system, Sense::Closure), ["x*z - y / x"]);
    assert_eq!(
        algorithm_2(&system, Sense::Exact),
        ["x*z - y / x", "x, y /"]
    );
}

#[test]
fn split_goes_on_while_the_unknown_occurs_at_order_zero() {
    let parts = split(&ode("y > x; x*y - 1"), "y").unwrap();
    let parts: Vec<_> = parts.iter().map(show_system).collect();
    assert_eq!(parts, ["x*y - 1 / x", "x, -1 /"]);
}

#[test]
fn split_takes_every_coefficient() {
    let parts = split(&ode("y > a > b > c; a*y'^2 + b*y' + c"), "y").unwrap();
    assert_eq!(show_system(&parts[2]), "a, b, c /");
}

#[test]
fn step_13_takes_coefficients_when_the_inequation_is_the_higher() {
    let system = ode("y > x > w; w; x^2 - x; x*y' + w != 0");
    assert_eq!(algorithm_6(&system), ["w, x - 1 / x*y' + w"]);
}

#[test]
fn step_8_does_not_finish_a_branch() {
    assert!(algorithm_6(&ode("y; y' - 1; y'' != 0")).is_empty());
}

#[test]
fn a_case_may_have_no_psi() {
    assert_eq!(algorithm_6(&ode("y > x; x*y'")), ["x /", "y' / x"]);
}

#[test]
fn step_11_reduces_every_inequation() {
    let system = ode("y; y'' - y; y' - y; y''' - 1 != 0");
    assert_eq!(algorithm_6(&system), ["y' - y / y - 1"]);
    assert!(algorithm_6(&ode("y; y'' - y; y' - y; y''' - y != 0")).is_empty());
}

#[test]
fn step_14_keeps_the_derivatives_of_the_next_function() {
    assert!(algorithm_6(&ode("y > x; x'*y - 1; x")).is_empty());
}

#[test]
fn inequations_are_reduced_before_psi_is_accepted() {
    let system = ode("y > x; x''*y - 1; x'*(x' - x)");
    assert_eq!(algorithm_6(&system), ["x' - x, x'*y - 1 / x"]);
}

#[test]
fn the_finished_chain_is_partially_reduced() {
    let system = ode("y > x; y' - x'''; x' - x^2; y - x'' != 0");
    assert_eq!(algorithm_6(&system).len(), 1);
    assert!(!algorithm_6(&system)[0].contains("x''"));
}

#[test]
fn a_component_is_dsat_so_a_zero_of_the_separant_is_apart() {
    assert_eq!(
        algorithm_6(&ode("y; y'^2 - 4*y")),
        ["y /", "y'^2 - 4*y / y"]
    );
}

#[test]
fn trivial_equations_and_inequations_are_decided_at_once() {
    let runs = [algorithm_6, |s: &System| algorithm_2(s, Sense::Closure)];
    for run in runs {
        assert_eq!(run(&system("variables: x; 0 = 0; x - 1")), ["x - 1 /"]);
        assert_eq!(run(&system("variables: x; 0 = 0")), ["/"]);
        assert!(run(&system("variables: x; x - 1; x - x != 0")).is_empty());
        assert!(run(&system("variables: x; parameters: a; x; a")).is_empty());
    }
}

#[test]
fn x_is_a_function_in_the_last_example() {
    assert_eq!(algorithm_6(&ode("y > x; y'^2 - x*y^2")).len(), 3);
    assert_eq!(
        algorithm_6(&ode("y; y'^2 - t*y^2")),
        ["y /", "y'^2 - t*y^2 / y"]
    );
}
