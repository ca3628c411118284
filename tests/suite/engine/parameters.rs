//! Cases and conditions, against the system solved afresh at each small value of the parameters.

use fastrand::Rng;
use tricert::Sense::{Closure, Exact};
use tricert::{Case, Consequence, Decomposition, Piece, Polynomial, System, Values};

use super::random::{polynomial, satisfies};
use super::{options, solve, system, verified};

fn cases(text: &str) -> Vec<Case> {
    let found = tricert::decompose_cases(&system(text), &options(Exact)).expect(text);
    assert_eq!(verified(text, found.proof()).cases, Some(found.statement()));
    found.cases().to_vec()
}

fn shown(text: &str, list: &[Polynomial]) -> String {
    Vec::from_iter(list.iter().map(|p| system(text).show(p))).join(", ")
}

fn valid_where(text: &str) -> Option<String> {
    let found = solve(text, Closure);
    let conditions = found.proof().valid_where();
    assert_eq!(
        verified(text, found.proof()).valid_where.as_deref(),
        conditions
    );
    conditions.map(|list| shown(text, list))
}

/// Each case as `equations | inequations | count | chains`.
fn outline(text: &str) -> Vec<String> {
    let case = |case: &Case| {
        let count = case
            .solutions
            .as_ref()
            .map_or("-".into(), |n| n.to_string());
        let chains = case.pieces.iter().map(|p| shown(text, &p.component.chain));
        let (zero, nonzero) = (shown(text, &case.chain), shown(text, &case.nonzero));
        format!(
            "{zero} | {nonzero} | {count} | {}",
            Vec::from_iter(chains).join("; ")
        )
    };
    cases(text).iter().map(case).collect()
}

/// The system at these values of its parameters, decomposed.
fn solved_at(written: &System, numbers: &[i64]) -> Decomposition {
    let mut values = Values::default();
    for (name, number) in written.parameters.iter().zip(numbers) {
        let given = tricert::read_goal(written, &format!("{} = {number}", name.0)).unwrap();
        values.add(written, &given).unwrap();
    }
    let (special, _) = values.system(written, &[]).unwrap();
    let mut options = options(Closure);
    options.self_check = false;
    tricert::decompose(&special, &options).unwrap()
}

fn dimension(pieces: &[Piece]) -> Option<usize> {
    pieces.iter().map(|piece| piece.dimension).max()
}

/// Gives how many values meet the generic answer's conditions, and how many do not.
fn agrees_at_small_values(text: &str) -> [usize; 2] {
    let (written, cases, generic) = (system(text), cases(text), solve(text, Closure));
    let (unknowns, count) = (written.blocks.len(), written.parameters.len() as u32);
    let mut tally = [0; 2];
    for code in 0..5i64.pow(count) {
        let numbers = Vec::from_iter((0..count).map(|place| code / 5i64.pow(place) % 5 - 2));
        let point = [vec![0; unknowns], numbers.clone()].concat();
        let special = solved_at(&written, &numbers);
        let wanted = (special.solutions(), dimension(special.pieces()));
        let holding = cases
            .iter()
            .filter(|c| satisfies(&c.chain, &c.nonzero, &point));
        let [case] = Vec::from_iter(holding)[..] else {
            panic!("{text}: not one case holds at {numbers:?}");
        };
        let found = (case.solutions.as_ref(), dimension(&case.pieces));
        assert_eq!(found, wanted, "{text} at {numbers:?}");
        let conditions = generic.proof().valid_where();
        let is_valid = conditions.is_some_and(|list| satisfies(&[], list, &point));
        if is_valid {
            let found = (generic.solutions(), dimension(generic.pieces()));
            assert_eq!(found, wanted, "{text} at {numbers:?}");
        }
        tally[usize::from(!is_valid)] += 1;
    }
    tally
}

#[test]
fn the_quadratic_reads_as_in_a_textbook() {
    for parameters in ["a, b, c", "c, b, a", "b, c, a"] {
        let text = format!("variables: x; parameters: {parameters}; a*x^2 + b*x + c");
        let counts = cases(&text)
            .into_iter()
            .map(|case| case.solutions.map(|n| n.to_string()));
        assert_eq!(
            String::from_iter(counts.map(|n| n.unwrap_or("-".into()))),
            "2110-"
        );
    }
    let text = "variables: x; parameters: a, b, c; a*x^2 + b*x + c";
    assert_eq!(valid_where(text).unwrap(), "a, 4*a*c - b^2");
    assert_eq!(
        outline(text),
        [
            " | a, 4*a*c - b^2 | 2 | a*x^2 + b*x + c",
            "4*a*c - b^2 | a | 1 | 2*a*x + b",
            "a | b | 1 | b*x + c",
            "a, b | c | 0 | ",
            "a, b, c |  | - | ",
        ]
    );
}

#[test]
fn conditions_are_those_that_matter() {
    for (relations, wanted) in [
        ("(x^2 - a)/(x - 2); y", "a, a - 4"),
        ("x = a; y = a*b", ""),
        ("x = a; x = b; y", "a - b"),
        ("x/a = 1; y", "a"),
        ("(x - a)*(x - b); y", "a - b"),
        // The search divides by a, but the answer does not need that.
        ("a*x + y = 1; x + a*y = 2", "a - 1, a + 1"),
        ("x^2 + y^2 = a", ""),
        // At a = 0 the closure gains the line x = 0.
        ("x*y = a", "a"),
        ("a*x*y = b", "a, b"),
    ] {
        let text = format!("variables: y > x; parameters: a, b; {relations}");
        agrees_at_small_values(&text);
        assert_eq!(valid_where(&text).unwrap(), wanted, "{text}");
    }
}

#[test]
fn a_limit_point_that_no_rule_covers_leaves_the_conditions_unknown() {
    let cusp = "variables: z > y > x; parameters: a; x*z = y; y^2 = a*x^3; z^2 = a*x";
    assert_eq!(valid_where(cusp), None);
    let exact = solve(cusp, Exact);
    assert_eq!(shown(cusp, exact.proof().valid_where().unwrap()), "a");
}

#[test]
fn a_theorem_has_its_degenerate_cases() {
    // The diagonals of a parallelogram bisect each other, unless it is flat.
    let text = "variables: y > x; parameters: a, b, c; y*(a + b) = c*x; y*(b - a) = c*(x - a)";
    let goal = tricert::read_goal(&system(text), "2*x = a + b").unwrap();
    let answer = tricert::prove(&system(text), &goal, &options(Closure));
    let Ok(Consequence::Holds(proof)) = answer else {
        panic!("{answer:?}");
    };
    assert_eq!(
        shown(text, &verified(text, &proof).valid_where.unwrap()),
        "a, c"
    );
}

#[test]
fn cases_over_an_algebraic_value_and_without_parameters() {
    // The last lists its parameters in another order than the one that ranks them.
    for relations in [
        "(a^2 - 2)*x = b^2 - 8; y",
        "a^2 = 2; b^2 = 8; (b - 2*a)*x = 1; y",
        "a^2 + b^2 = 3; a*b = 1; b*x^3 + y^2 = a; b*x*y + y^3 = 2",
    ] {
        agrees_at_small_values(&format!("variables: y > x; parameters: a, b; {relations}"));
    }
    assert_eq!(outline("variables: x; x^2 = 2"), [" |  | 2 | x^2 - 2"]);
    assert_eq!(
        outline("variables: x; parameters: a; 0 != 0"),
        [" |  | 0 | "]
    );
}

#[test]
fn differential_cases_have_no_count() {
    let header = "derivation: t; functions: y; parameters: a, b";
    assert_eq!(
        outline(&format!("{header}; (a*t + b)*y' = y")),
        [
            " | a | - | a*t*y' + b*y' - y",
            "a | b | - | b*y' - y",
            "a, b |  | - | y"
        ]
    );
    assert_eq!(
        valid_where(&format!("{header}; y'^2 = a*y + b")).unwrap(),
        "a"
    );
}

#[test]
fn random_systems_agree_at_every_small_value() {
    let mut tally = [0; 2];
    for seed in 0..120 {
        let rng = &mut Rng::with_seed(seed);
        let symbols = ["y", "x", "y", "x", "a", "b"];
        let mut text = "variables: y > x; parameters: a, b".to_owned();
        for _ in 0..[1, 2, 2, 2, 2, 3][rng.usize(..6)] {
            text += &format!("; {}", polynomial(rng, &symbols, 3));
        }
        if rng.u8(..3) == 0 {
            text += &format!("; {} != 0", polynomial(rng, &symbols, 2));
        }
        let [valid, special] = agrees_at_small_values(&text);
        tally = [tally[0] + valid, tally[1] + special];
    }
    assert!(tally[0] > 1500 && tally[1] > 300, "{tally:?}");
}

#[test]
fn random_differential_systems_are_certified() {
    let symbols = ["y", "y'", "y", "y'", "a", "b", "c", "t"];
    let mut special = 0;
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let header = "derivation: t; functions: y; constants: c; parameters: a, b";
        special += cases(&format!("{header}; {}", polynomial(rng, &symbols, 3))).len() - 1;
    }
    assert!(special > 20);
}
