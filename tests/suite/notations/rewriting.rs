//! Roots, the imaginary unit, angles and exponentials.

use super::*;

pub const READ: &[(&str, &str)] = &[
    (
        "x = sqrt(2)",
        "variables: x > sqrt_2; x = sqrt_2; sqrt_2^2 = 2",
    ),
    ("x = sqrt(9/4) + 8^(2/3)", "variables: x; x = 3/2 + 4"),
    (
        "x^(1/2) + x^(2/3) = y^-1",
        "variables: root6_x > x > y; root6_x^3 + root6_x^4 = 1/y; root6_x^6 = x",
    ),
    (
        "2 sqrt(x + 1) = x^0.5\nx < 3",
        "variables: sqrt_x > sqrt_e1 > x; 2*sqrt_e1 = sqrt_x; x < 3; sqrt_e1 >= 0; sqrt_e1^2 = x + 1; sqrt_x >= 0; sqrt_x^2 = x",
    ),
    (
        "1\n(1 + 2*i)*x - I;",
        "variables: x > I; (1 + 2*I)*x = I; I^2 = -1",
    ),
    (
        "variables: w > x\nx = cos(2w - pi/2)",
        "variables: cos_w > sin_w > x; x = 2*sin_w*cos_w; sin_w^2 + cos_w^2 = 1",
    ),
    (
        "tan(w) = 2",
        "variables: cos_w > sin_w; sin_w/cos_w = 2; sin_w^2 + cos_w^2 = 1",
    ),
    (
        "variables: x\nparameters: w\nx = sin(w)",
        "variables: x; parameters: tan_half_w; x = 2*tan_half_w/(1 + tan_half_w^2)",
    ),
    (
        "x'' = -sin(x)",
        "derivation: t; functions: [cos_x, sin_x, x]; x'' = -sin_x; sin_x' = cos_x*x'; cos_x' = -sin_x*x'; sin_x^2 + cos_x^2 = 1",
    ),
    (
        "x' = exp(-x^2)",
        "derivation: t; functions: [exp_e1, x]; x' = 1/exp_e1; exp_e1' = 2*x*x'*exp_e1; exp_e1 != 0",
    ),
    (
        "variables: sqrt_2\nsqrt_2 = sqrt(2)",
        "variables: sqrt_2 > sqrt_2_2; sqrt_2 = sqrt_2_2; sqrt_2_2^2 = 2",
    ),
];

#[test]
fn new_unknowns_come_with_their_equations() {
    for (text, strict) in READ {
        let reading = read("", text);
        assert_means(&reading, strict);
        assert_eq!(
            reading.notes.is_empty(),
            !strict.contains(['_', 'I']),
            "{text}"
        );
    }
}

#[test]
fn more_solutions_are_a_warning() {
    for (text, has_more) in [
        ("x = sqrt(2)", true),
        ("0 < x\nx = sqrt(2)", false),
        ("x = sin(w)", false),
        ("x' = exp(x)", true),
        ("Solve[x == I, x]", true),
    ] {
        assert_eq!(
            read("", text).warnings.concat().contains("more solutions"),
            has_more,
            "{text}"
        );
    }
}

#[test]
fn faults_are_shown_where_they_were_written() {
    for (text, place, cause) in [
        (
            "# one\ny = 1\n2y + w = sin(w)",
            (3, 10),
            "also occurs outside",
        ),
        ("y = sin(w/2)", (1, 5), "whole multiples"),
        ("y = cos(w*v)", (1, 5), "whole multiples"),
        ("y = exp(w)", (1, 5), "differential system"),
        ("y = 2 pi", (1, 7), "pi has no place"),
        ("y = sin^2(w)", (1, 5), "before a bracket"),
        ("y = log(w)", (1, 5), "no place"),
        ("y = sqrt(2)\nx = 3/(y - y)", (2, 0), "zero"),
        ("e = sqrt(2) + 2e-3", (1, 15), "ambiguous"),
        ("Solve[x == I && x > 0, x]", (1, 12), "imaginary"),
    ] {
        let error = refusal("", text);
        let is_there = error.line == place.0 && [0, error.column].contains(&place.1);
        assert!(is_there && error.cause.contains(cause), "{text}\n{error}");
    }
}

#[test]
fn a_real_root_is_the_nonnegative_one() {
    let sandbox = Sandbox::with(&[("a.txt", "sqrt(x) = x - 2")]);
    let solve = |flags| {
        sandbox
            .shell(&format!("tricert {flags} a.txt --format json"))
            .expect_json(0)
    };
    assert_eq!(solve("decompose")["solutions"], 2);
    assert_eq!(solve("prove --goal 'x > 3'")["verdict"], "true");
    let answer = solve("decompose --real");
    assert_eq!(
        (
            &answer["real_solutions"],
            &answer["points"][0]["x"]["value"]
        ),
        (&1.into(), &"4".into())
    );
    sandbox
        .shell("tricert clean --real a.txt > a.tri && tricert-verify a.cert --system a.tri")
        .expect(0);
}

#[test]
fn printed_angles_solve_the_equations() {
    let sandbox = Sandbox::with(&[
        (
            "a.txt",
            "cos(a) + cos(a + b) = 1\nsin(3a) + tan(b - a) = 1/2",
        ),
        ("b.txt", "cos(w) = -1"),
    ]);
    let answer = sandbox
        .shell("tricert decompose --real a.txt --format json")
        .expect_json(0);
    let points = answer["uncertified_angles"].as_array().unwrap();
    assert!(!points.is_empty() && answer["real_solutions"] == points.len());
    for point in points {
        let [a, b] = ["a", "b"].map(|name| point[name].as_str().unwrap().parse::<f64>().unwrap());
        let errors = [
            a.cos() + (a + b).cos() - 1.0,
            (3.0 * a).sin() + (b - a).tan() - 0.5,
        ];
        assert!(errors.iter().all(|error| error.abs() < 1e-6), "{point}");
    }
    let text = sandbox.shell("tricert decompose --real b.txt").expect(0);
    assert!(
        text.contains("3.14159265359  180") && text.contains("unproved"),
        "{text}"
    );
}
