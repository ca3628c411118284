use tricert::{Consequence, Sense, read_goal};
use tricert_certificates::Claim;

use super::{options, show, system, verified};

/// `None` if the goal is proved; otherwise where it fails and where it holds.
fn counterexamples(text: &str, goal: &str) -> Option<[Vec<String>; 2]> {
    let goal = read_goal(&system(text), goal).unwrap();
    match tricert::prove(&system(text), &goal, &options(Sense::Closure)).unwrap() {
        Consequence::Holds(proof) => {
            assert_eq!(
                verified(text, &proof).statement.claim,
                Claim::Consequence(goal)
            );
            None
        }
        Consequence::Fails {
            fails_on, holds_on, ..
        } => Some([show(text, &fails_on), show(text, &holds_on)]),
    }
}

#[test]
fn true_goals_are_certified() {
    for (text, goal) in [
        ("variables: y > x; (x - y)^3; y^2", "x = 0"),
        ("variables: y > x; x*y = 1", "y = 1/x"),
        ("variables: x; x = 1; x = 2", "x = 5"),
        ("variables: x", "(x + 1)^2 = x^2 + 2*x + 1"),
        (
            "variables: y > x; parameters: r; x^2 + y^2 = r^2",
            "(x - r)*(x + r) + y*y = 0",
        ),
        (
            "derivation: t; functions: [c, s]; s' = c; c' = -s",
            "s*s' + c*c' = 0",
        ),
        (
            "derivation: t; functions: y; constants: k; y = k*t",
            "y'' = 0",
        ),
    ] {
        assert_eq!(counterexamples(text, goal), None, "{goal}");
    }
}

#[test]
fn false_goals_show_where_they_fail_and_where_they_hold() {
    assert_eq!(
        counterexamples("variables: y > x; x*y = x", "y = 1").unwrap(),
        [["x"], ["y - 1"]]
    );
    let envelope = "derivation: t; functions: y; y'^2 = 2*y";
    assert_eq!(
        counterexamples(envelope, "y'' = 1").unwrap(),
        [["y"], ["y'^2 - 2*y"]]
    );
    // One chain holds both kinds of solution.
    let [fails, holds] = counterexamples("variables: y > x; x^2 = 2; y^2 = 2", "x = y").unwrap();
    assert_eq!([fails, holds], [["x^2 - 2, y + x"], ["x^2 - 2, y - x"]]);
}
