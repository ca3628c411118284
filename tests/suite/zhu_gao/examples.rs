//! The five worked examples of the paper, with their intermediate values.

use tricert::zhu_gao::{dpm, quasi_gcd, split, squarefree_quasi_gcd};

use super::*;

/// The matrix as the paper prints it. Its rows are Y^3, Y0^3, Y1^3, Y*Y0^2, Y*Y1^2, Y0*Y1^2,
/// Y^2*Y0, Y^2*Y1, Y0^2*Y1 and Y*Y0*Y1.
const PRINTED_MATRIX: [&str; 10] = [
    "1 0 0  0  0  0 U  0  0  0  0  0",
    "0 0 0  0 -1  0 0  U0 0  0  0  0",
    "0 0 0  0  0  0 0  0  U1 0  0  0",
    "0 1 0 -1  0  0 0  U  0  U0 0  0",
    "0 0 0  0  0  1 0  0  U  0  U1 0",
    "0 0 0  0  0  0 0  0  U0 0  0  U1",
    "1 1 0  0  0  0 U0 0  0  U  0  0",
    "0 0 1  1  0  0 U1 0  0  0  U  0",
    "0 0 0  0  0 -1 0  U1 0  0  0  U0",
    "0 0 1  0  1  0 0  0  0  U1 U0 U",
];

#[test]
fn the_quasi_gcd_of_one_variable() {
    let system = system("variables: Y; Y^2 + Y = 0; Y != 0");
    let lines = traced(|options| quasi_gcd(&system, options));
    assert_traced(&lines, "D = 3: A is 10 by 12, with 6 in A_num");

    // The same matrix, up to the order of rows and columns.
    let rows = lines
        .iter()
        .filter_map(|l| l.strip_prefix('{')?.strip_suffix('}'));
    let rows: Vec<Vec<_>> = rows.map(|row| row.split(", ").collect()).collect();
    let ours = [0, 3, 9, 2, 7, 8, 1, 4, 6, 5].map(|row| &rows[row]);
    let printed = PRINTED_MATRIX.map(|row| row.split_whitespace().collect::<Vec<_>>());
    let sorted_columns = |rows: [&Vec<&str>; 10]| {
        let mut columns: Vec<_> = (0..12).map(|c| rows.map(|r| r[c]).join(" ")).collect();
        columns.sort();
        columns
    };
    assert_eq!(sorted_columns(ours), sorted_columns(printed.each_ref()));

    assert_traced(
        &lines,
        "on Zero({} / {}): A_num has rank 6 where the pivot 1 is nonzero",
    );
    // The paper's -U1^3 * (U - U0 + U1).
    assert_traced(
        &lines,
        "on W_s = Zero({} / {}): det = U1^3*U0 - U1^3*U - U1^4",
    );
    let cases = quasi_gcd(&system, &Options::default()).unwrap();
    assert_eq!(show_cases(&system, &cases), ["Y + 1: /"]);
}

#[test]
fn empty_cases_are_dropped() {
    let alone = system("variables: y > x; x*y + 1");
    let cases = quasi_gcd(&alone, &Options::default()).unwrap();
    assert_eq!(show_cases(&alone, &cases), ["x*y + 1: / x"]);

    // The paper keeps Zero(x*y + 1, x / x) until the next round.
    let system = system("variables: y > x; x*y + 1; x");
    assert_eq!(quasi_gcd(&system, &Options::default()).unwrap(), []);
    assert!(algorithm_2(&system, Sense::Closure).is_empty());
}

#[test]
fn the_algebraic_decomposition_of_a_surface() {
    let system = system("variables: z > y > x; x*y*z + 1; x^2 + x");
    let lines = traced(|options| algebraic_decomposition(&system, options));
    assert_traced(&lines, "F = {x*y*z + 1}, P = {x^2 + x}, N = {x, y}");
    assert_traced(&lines, "quasi-GCD in x of Zero({x^2 + x} / {x})");
    assert_traced(&lines, "F = {x + 1, x*y*z + 1}, P = {}, N = {y}");
    assert_eq!(
        algorithm_2(&system, Sense::Closure),
        ["x + 1, x*y*z + 1 / y"]
    );
}

#[test]
fn only_algorithm_6_removes_a_square() {
    let system = system("variables: y > x; x*y^2");
    assert_eq!(algorithm_2(&system, Sense::Closure), ["x /", "y^2 / x"]);
    let cases = squarefree_quasi_gcd(&system, &Options::default()).unwrap();
    assert_eq!(show_cases(&system, &cases), ["y: / x", "T0: x /"]);
    assert_eq!(algorithm_6(&system), ["x /", "y / x"]);
}

#[test]
fn the_differential_decomposition_with_singular_solutions() {
    let system = ode("y > x; y'^2 - x*y^2");
    // The paper's case Zero(y', x*y^2) comes in two parts, one for each factor.
    let cases = squarefree_quasi_gcd(&system, &Options::default()).unwrap();
    assert_eq!(
        show_cases(&system, &cases),
        ["y'^2 - x*y^2: / x, y", "y': y / x", "y': x /"]
    );

    let parts = split(&ode("y > x; x*y^2"), "y").unwrap();
    assert_eq!(
        parts.iter().map(show_system).collect::<Vec<_>>(),
        ["x*y^2 / 2*x*y", "2*x*y, x*y^2 / 2*x", "x /"]
    );

    let c4 = dpm(&ode("y > x; x*y^2; y'")).unwrap();
    assert_eq!(show_system(&c4), "x*y^2, -x'*y^2 / 2*x*y");
    assert_eq!(squarefree_quasi_gcd(&c4, &Options::default()).unwrap(), []);
    let c5 = dpm(&ode("y > x; 2*x*y; y'; x*y^2")).unwrap();
    assert_eq!(show_system(&c5), "2*x*y, -2*x'*y, x*y^2 / 2*x");

    assert_eq!(
        algorithm_6(&system),
        ["x, y' /", "y / x", "y'^2 - x*y^2 / x, y"]
    );
}
