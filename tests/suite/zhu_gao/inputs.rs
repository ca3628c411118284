//! What a system file can hold beyond the paper's setting, and what is refused.

use tricert::Error;
use tricert::zhu_gao::{dpm, quasi_gcd, split};

use super::*;

#[track_caller]
fn refusal<T: std::fmt::Debug>(result: Result<T, Error>) -> String {
    match result {
        Err(Error::Unsupported(message)) => message,
        other => panic!("not refused: {other:?}"),
    }
}

#[track_caller]
fn limit(text: &str) -> String {
    match algebraic_decomposition(&system(text), &Options::default()) {
        Err(Error::Limit(message)) => message,
        other => panic!("no limit: {other:?}"),
    }
}

#[test]
fn parameters_are_never_split_on() {
    let system = system("variables: y > x; parameters: a; a*y - x; x^2 - a; x - 1 != 0");
    assert_eq!(algorithm_2(&system, Sense::Exact), ["x^2 - a, a*y - x /"]);
}

#[test]
fn the_independent_variable_has_derivative_one() {
    assert_eq!(algorithm_6(&ode("y; y - t^2; y' - 2*t")), ["y - t^2 /"]);
    assert!(algorithm_6(&ode("y; y - t^2; y' - t")).is_empty());
}

#[test]
fn constants_are_split_on_and_do_not_depend_on_t() {
    let run = |body: &str| algorithm_6(&ode(&format!("y; constants: c > d; {body}")));
    assert_eq!(run("c*y' - y"), ["c*y' - y / c", "c, y /"]);
    assert!(run("y' ; y - c*t; c != 0").is_empty());
    assert!(run("c - t").is_empty());
    assert_eq!(run("(c - 1)*t + d"), ["d, c - 1 /"]);
    assert_eq!(run("c^2 - c; d; c*t + d != 0"), ["d, c - 1 / t*c + d"]);
}

#[test]
fn an_orderly_block_is_refused_by_name() {
    let system = ode("[x, y] > u; x' - y; y' - u");
    let message = refusal(differential_decomposition(&system, &Options::default()));
    assert!(message.contains("[x, y] is an orderly block"), "{message}");
}

#[test]
fn arguments_that_do_not_fit_are_refused() {
    let options = Options::default();
    let differential = ode("y; parameters: a; y' - a");
    assert!(refusal(algebraic_decomposition(&differential, &options)).contains("Algorithm 6"));
    assert!(refusal(split(&differential, "a")).contains("`a`"));
    assert!(refusal(split(&differential, "z")).contains("`z`"));
    let constant = system("variables: x; 1 = 0");
    assert!(refusal(dpm(&constant)).contains("first equation"));
    assert!(refusal(quasi_gcd(&constant, &options)).contains("needs a variable"));
}

#[test]
fn sizes_are_checked_before_anything_is_built() {
    let message = limit("variables: x; x^1000 - 2");
    assert!(message.contains("501501 by 1001001 Macaulay"), "{message}");
    assert!(limit("variables: y > x; y - x^1000000").contains("degree 1000000"));
    assert!(limit("variables: z > y > x; z - y^20000; y - x^20000").contains("degree"));
}

#[test]
fn progress_counts_branches_and_components() {
    let options = Options::default();
    let components = differential_decomposition(&ode("y > x; y'^2 - x*y^2"), &options).unwrap();
    let reported = options.progress.components();
    let reported: Vec<_> = reported.into_iter().map(|p| p.component).collect();
    assert_eq!(reported, components);
    assert_eq!(options.progress.open_branches(), 0);
    assert!(options.progress.closed_branches() > 3);
}

#[test]
fn the_trace_keeps_its_own_names_apart_from_the_systems() {
    let system = system("variables: y > U; y - U");
    let lines = traced(|options| quasi_gcd(&system, options));
    assert_traced(&lines, "on W_s = Zero({} / {}): det = U_*U + U0 + U1");
}
