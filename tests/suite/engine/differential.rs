use num_bigint::BigInt;
use tricert::Sense::{Closure, Exact};
use tricert::{Piece, Polynomial};

use super::{chains, solve};

/// Terms of a power series that are compared.
const TERMS: usize = 12;

/// A function, by its derivatives at t = 0.
type Function<'a> = &'a dyn Fn(usize) -> i64;

fn polynomial<const N: usize>(derivatives: [i64; N]) -> impl Fn(usize) -> i64 {
    move |n| derivatives.get(n).copied().unwrap_or(0)
}

fn periodic(derivatives: [i64; 4]) -> impl Fn(usize) -> i64 {
    move |n| derivatives[n % 4]
}

/// Leibniz's rule.
fn product(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let binomial = |n: usize, k: usize| (0..k).fold(1, |c, i| c * (n - i) / (i + 1));
    (0..TERMS)
        .map(|n| (0..=n).map(|k| &a[k] * &b[n - k] * binomial(n, k)).sum())
        .collect()
}

/// `names` gives a function for each name, the independent variable last.
fn vanishes(poly: &Polynomial, names: &[Function]) -> bool {
    let mut total = vec![BigInt::ZERO; TERMS];
    for (i, coefficient) in poly.coefficients.iter().enumerate() {
        let mut term = vec![BigInt::ZERO; TERMS];
        term[0] = coefficient.into();
        for (symbol, exponent) in poly
            .symbols
            .iter()
            .zip(&poly.exponents[i * poly.symbols.len()..])
        {
            let series: Vec<_> = (0..TERMS)
                .map(|n| names[symbol.name as usize](n + symbol.order as usize).into())
                .collect();
            term = (0..*exponent).fold(term, |term, _| product(&term, &series));
        }
        total
            .iter_mut()
            .zip(term)
            .for_each(|(sum, term)| *sum += term);
    }
    total.iter().all(|c| *c == BigInt::ZERO)
}

/// The order of each component that holds the solution.
fn homes(text: &str, solution: &[Function]) -> Vec<usize> {
    let time = polynomial([0, 1]);
    let names = [solution, &[&time]].concat();
    let holds = |piece: &&Piece| {
        piece.component.chain.iter().all(|p| vanishes(p, &names))
            && !piece.conditions.iter().any(|p| vanishes(p, &names))
    };
    let found = solve(&format!("derivation: t; {text}"), Exact);
    found
        .pieces()
        .iter()
        .filter(holds)
        .map(|piece| piece.order.unwrap())
        .collect()
}

#[test]
fn general_and_singular_solutions_each_lie_in_a_component() {
    let (sine, cosine) = (periodic([0, 1, 0, -1]), periodic([1, 0, -1, 0]));
    let waves = "functions: y; y'^2 + y^2 = 1";
    assert_eq!(homes(waves, &[&sine]), [1]);
    assert_eq!(homes(waves, &[&polynomial([-1])]), [0]);
    assert_eq!(homes(waves, &[&polynomial([2])]), [0; 0]);

    // The lines y = c*t - c^2/2, and their envelope y = t^2/2.
    let tangents = "functions: y; 2*y = 2*t*y' - y'^2";
    assert_eq!(homes(tangents, &[&polynomial([-2, 2])]), [1]);
    assert_eq!(homes(tangents, &[&polynomial([0, 0, 1])]), [0]);

    // Uniform motion on a circle, where the tension is 1, and rest at x = 0.
    let bead = "functions: f > [x, y]; x'' = -f*x; y'' = -f*y; x^2 + y^2 = 1";
    assert_eq!(homes(bead, &[&polynomial([1]), &cosine, &sine]), [2]);
    assert_eq!(
        homes(bead, &[&polynomial([]), &polynomial([]), &polynomial([1])]),
        [0]
    );

    // 1/(1 - t), and the solution 0 on which the eliminated function is free.
    let factorial = |n: usize| (1..=n as i64).product();
    let growth = "functions: r > y; y' = r*y; r' = r^2";
    assert_eq!(homes(growth, &[&factorial, &factorial]), [2]);
    assert_eq!(homes(growth, &[&factorial, &polynomial([])]), [1]);
}

#[test]
fn constants_are_split_on_and_do_not_depend_on_time() {
    let of = |text: &str| {
        chains(
            &format!("derivation: t; functions: y; constants: c > d; {text}"),
            Exact,
        )
    };
    assert_eq!(of("c = t"), [""; 0]);
    assert_eq!(of("c*t^2 + (d - 1)*t = 0"), ["d - 1, c"]);
    assert_eq!(of("y = c*t; y' = y"), ["c, y"]);
    assert_eq!(of("c*y' = 0"), ["c", "y'"]);
    let free = solve(
        "derivation: t; functions: y > u; constants: c; y'' = c*u",
        Closure,
    );
    assert_eq!(
        (free.pieces()[0].dimension, free.pieces()[0].order),
        (1, Some(3))
    );
}

#[test]
fn hidden_constraints_are_found() {
    let of = |text: &str| chains(&format!("derivation: t; functions: {text}"), Closure);
    assert_eq!(
        of("z > y > x; x' = y; y' = z; x = t^3"),
        ["x - t^3, y - 3*t^2, z - 6*t"]
    );
    assert_eq!(of("y; y' = y; y'' = 2*y"), ["y"]);
    assert_eq!(of("y > x; x'*y = 1; x^2 = 2"), [""; 0]);
    assert_eq!(of("y > x; x' = x; y = 1; x'' != x"), [""; 0]);
}

#[test]
fn a_model_needs_its_generic_component_only_up_to_closure() {
    let model =
        "derivation: t; functions: [a, b] > y > u; parameters: k; a' = a*b + u; b' = k*a; y = a";
    let found = solve(model, Closure);
    let [piece] = found.pieces() else {
        panic!("{found:?}")
    };
    assert_eq!((piece.dimension, piece.order), (1, Some(2)));
    assert_eq!(solve(model, Exact).pieces().len(), 2);
}

#[test]
fn a_model_that_is_not_prime_is_split() {
    let model = "derivation: t; functions: x > y; x' = x; y^2 = x^2";
    assert_eq!(
        chains(model, Closure).len(),
        2,
        "{:?}",
        chains(model, Closure)
    );
}
