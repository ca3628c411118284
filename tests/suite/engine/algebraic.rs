use tricert::Sense::{Closure, Exact};

use super::{bytes, chains, count, options, solve, system};

fn katsura(n: i32) -> String {
    let u = |i: i32| {
        if i.abs() <= n {
            format!("u{}", i.abs())
        } else {
            "0".into()
        }
    };
    let sum = |term: &dyn Fn(i32) -> String| (-n..=n).map(term).collect::<Vec<_>>().join(" + ");
    let names: Vec<_> = (0..=n).map(u).collect();
    let quadrics: Vec<_> = (0..n)
        .map(|m| format!("{} = {}", sum(&|i| format!("{}*{}", u(i), u(m - i))), u(m)))
        .collect();
    format!(
        "variables: {}; {} = 1; {}",
        names.join(" > "),
        sum(&u),
        quadrics.join(";")
    )
}

const DENSE: &str = "variables: w > z > y > x;
    w^2 + 2*z*y - 3*x^2 + w*x - z = 0; z^2 - w*y + 5*x*z + y + 2*x = 0;
    y^2 + w*z - 7*x*y + w - 3*z = 0; x^2 + 4*w*y - z*x + 2*y*z + w + y = 0";

#[test]
fn degenerate_systems() {
    for sense in [Closure, Exact] {
        for empty in [
            "x = 1; x = 2",
            "1 = 0",
            "x*y = 1; x = 0",
            "x^2 = 0; x != 0",
            "x - x != 0",
        ] {
            assert_eq!(
                chains(&format!("variables: y > x; {empty}"), sense),
                [""; 0],
                "{empty}"
            );
        }
        for everything in ["", "0 = 0", "x - x", "x*y != 0"] {
            let found = solve(&format!("variables: y > x; {everything}"), sense);
            let dimensions: Vec<_> = found.pieces().iter().map(|piece| piece.dimension).collect();
            assert_eq!(dimensions, [2], "{everything}");
        }
        assert_eq!(
            chains("variables: z > y > x; (y - 3)^4*(y + 1)^2", sense),
            ["y + 1", "y - 3"]
        );
        assert_eq!(
            chains("variables: x; 2*x = 3^50", sense),
            ["2*x - 717897987691852588770249"]
        );
    }
}

#[test]
fn isolated_points_beside_a_curve_are_kept() {
    let text = "variables: y > x; (y - x^2)*(x - 2); (y - x^2)*(y - 7)";
    assert_eq!(chains(text, Closure), ["x - 2, y - 7", "y - x^2"]);
}

#[test]
fn limit_points_are_a_component_only_in_the_exact_sense() {
    let text = "variables: z > y > x; x*z = y^2";
    assert_eq!(chains(text, Closure), ["x*z - y^2"]);
    assert_eq!(chains(text, Exact), ["x*z - y^2", "x, y"]);
}

/// The equations outnumber the codimension, so counting them does not exclude the smaller parts.
#[test]
fn closures_that_are_no_complete_intersections_have_one_component() {
    for text in [
        "variables: z > y > x; y^2 = x*z; z^2 = x^2*y; x^3 = y*z",
        "variables: f > e > d > c > b > a; a*e = b*d; a*f = c*d; b*f = c*e",
    ] {
        assert_eq!(solve(text, Closure).pieces().len(), 1, "{text}");
    }
}

#[test]
fn chains_split_over_number_fields() {
    assert_eq!(count("variables: y > x; x^2 = 2; y^2 = 2; x != y"), 2);
    assert_eq!(count("variables: y > x; x^2 = 2; y^2 - 2*x*y + 2 = 0"), 2);
    assert_eq!(
        count("variables: z > y > x; x^2 = 2; y^2 = 2; (x + y)*z = 1"),
        2
    );
    assert_eq!(
        chains("variables: y > x; x^2 = 2; (x + 1)*y = 1", Closure),
        ["x^2 - 2, y - x + 1"]
    );
}

#[test]
fn solutions_are_counted_once_each() {
    assert_eq!(count(&katsura(5)), 32);
    assert_eq!(count(DENSE), 16);
    let symmetric = "variables: d > c > b > a;
        a + b + c + d = 1; a^2 + b^2 + c^2 + d^2 = 2; a^3 + b^3 + c^3 + d^3 = 3; a^4 + b^4 + c^4 + d^4 = 5";
    assert_eq!(count(symmetric), 24);
}

#[test]
fn multiple_and_excluded_solutions_leave_the_count() {
    // Each of the 16 solutions becomes double.
    let doubled = DENSE.replace(
        "w^2 + 2*z*y - 3*x^2 + w*x - z",
        "(w^2 + 2*z*y - 3*x^2 + w*x - z)^2",
    );
    assert_eq!(count(&doubled), 16);
    assert_eq!(count(&format!("{DENSE}; x + y != 0")), 15);
    assert_eq!(count(&format!("{doubled}; w != 0")), 15);
    assert_eq!(count(&format!("{}; u0 != 1", katsura(5))), 31);
    assert_eq!(count(&format!("{}; u0 = 7", katsura(5))), 0);
}

#[test]
fn a_tall_tower_is_never_multiplied_out() {
    let names: Vec<_> = (0..16).rev().map(|i| format!("x{i}")).collect();
    let roots: Vec<_> = (1..16).map(|i| format!("x{i}^25 = x{}", i - 1)).collect();
    let found = solve(
        &format!(
            "variables: {}; x0^25 = 3; {}",
            names.join(" > "),
            roots.join(";")
        ),
        Exact,
    );
    assert_eq!(
        found.pieces()[0].degree,
        num_bigint::BigUint::from(25u8).pow(16)
    );
}

#[test]
fn coefficients_that_the_first_prime_divides_cost_only_another_attempt() {
    let certificate = bytes(solve("variables: x; x = 1", Exact).proof());
    let mut reader =
        tricert_certificates::Reader::new(&certificate[..], u64::MAX, u64::MAX).unwrap();
    let prime = loop {
        if let tricert_certificates::Record::Witness { chain, .. } = reader.read().unwrap() {
            break chain.modulus;
        }
    };
    assert_eq!(count(&format!("variables: x; x = 1; x = 1 + {prime}")), 0);
    assert_eq!(count(&format!("variables: x; x^2 = {prime}")), 2);
    assert_eq!(count(&format!("variables: y > x; x = {prime}; x*y = 1")), 1);
    assert_eq!(count(&format!("variables: x; x = {prime}; x != 0")), 1);
}

#[test]
fn parameters_are_generic_and_what_is_assumed_of_them_is_reported() {
    let text = "variables: y > x; parameters: a, b; (a - 1)*x = b; x^2*y = 1";
    let found = solve(text, Exact);
    let assumed: Vec<_> = found
        .proof()
        .assumptions()
        .nonzero
        .iter()
        .map(|p| system(text).show(p))
        .collect();
    assert_eq!(assumed, ["b", "a - 1"]);
    assert_eq!(count("variables: x; parameters: a; x = a; x = 1"), 0);
}

#[test]
fn the_certificate_does_not_depend_on_the_number_of_threads() {
    let ring = "variables: d > c > b > a > s;
        a*(1 + b^2 + c^2 + d^2) = s; b*(1 + a^2 + c^2 + d^2) = s; c*(1 + a^2 + b^2 + d^2) = s; d*(1 + a^2 + b^2 + c^2) = s";
    let minors =
        "variables: i > h > g > f > e > d > c > b > a; a*e = b*d; b*f = c*e; d*h = e*g; e*i = f*h";
    for (text, sense) in [(ring, Exact), (minors, Closure), (&katsura(5), Closure)] {
        let with = |threads| {
            let mut options = options(sense);
            options.threads = threads;
            bytes(tricert::decompose(&system(text), &options).unwrap().proof())
        };
        assert!(with(1) == with(4), "{text}");
    }
}
