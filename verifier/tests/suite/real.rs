//! For each check about real solutions or a count, an archived certificate that is forged to fail it.

use serde_json::{Value, json};
use tricert_certificates::{Entry, Range};
use tricert_verify::{Limits, verify};

use crate::forging::{archived, expect, expect_mutants_to_agree, forged};
use crate::support::{encode, expect_records, outcome};

/// x^5 - 3x^3 + x^2 + x = 1/5 or x = 1, with y^2 = x + 3, x <= 1 and y > 0.
const POINTS: &str = "real-points";
/// y^2 = x^3 + x, with x > 0.
const SAMPLE: &str = "real-sample";
/// x^2 + y + 1 = 0, with y >= 0.
const SIGNS: &str = "real-signs";
/// z < 1 where z = xy and x^2 + y^2 <= 1.
const CYLINDER: &str = "real-cylinder";
/// x^2 + y^2 <= 1 and x >= 1, which hold at one point.
const TOUCHING: &str = "real-touching";
/// x^2 + y^2 = 1, with x > 2.
const CRITICAL: &str = "real-critical";
/// -2 < x < 1/y fails where x^2 + y^2 = 3 and x = 2y.
const COUNTEREXAMPLE: &str = "real-counterexample";

const MORE_ROOTS: &str = "there may be more real roots";
const NO_ROOT: &str = "an interval is not shown to hold a root";
const NOT_APART: &str = "the intervals are not apart and in order";
const UNLISTED: &str = "a real solution is not listed, or has the box of another";
const OUTSIDE: &str = "a point is not shown to lie in its box";
const NOT_NEGATIVE: &str = "the inequality is not shown to fail";
const OTHER_EQUATION: &str = "a fact differs from the equation that it stands for";
const OTHER_CONDITION: &str = "a product differs from the condition that it stands for";

#[test]
fn a_root_is_lost_or_invented() {
    let (roots, bound) = ("/40/visit/visit/roots/roots", "/40/visit/visit/roots/bound");
    expect(
        POINTS,
        &[
            (&format!("{roots}/4; /53"), MORE_ROOTS),
            (&format!("{roots}/1 < {roots}/0"), NOT_APART),
            (&format!("{roots}/0/exponent = -125"), NOT_APART),
            (&format!("{roots}/4/exponent = -116"), NO_ROOT),
            (
                &format!("{bound}/cuts = [true, false]"),
                "an interval is missing",
            ),
            (
                &format!("{bound}/cuts = [false, false, false]"),
                "an interval is left over",
            ),
            ("/40/visit/precision = 60", NO_ROOT),
            (
                "/42/visit/visit = \"passed\"",
                "a real point is passed over",
            ),
            ("/53", "a real point is not visited"),
            (
                "/42/visit/visit < /41/visit/visit",
                "no element of the chain comes next",
            ),
            (
                "/40/visit/visit = {\"point\": 0}",
                "a variable has no value yet",
            ),
            (
                "/40/visit/visit = {\"excluded\": 1}",
                "a variable has no value yet",
            ),
        ],
    );
}

#[test]
fn intervals_that_touch_or_end_on_a_root() {
    let dyadic = |mantissa| format!("{{\"mantissa\": \"{mantissa}\", \"exponent\": 0}}");
    // The roots of y^2 - 2 lie in [-2, 0] and [0, 2].
    let touching = format!(
        "/16/visit/visit/roots/roots = [{}, {}]",
        dyadic(-1),
        dyadic(1)
    );
    expect(SAMPLE, &[(&touching, NOT_APART)]);
    let sample = format!("/34/visit/visit/sectors/samples/2 = {}", dyadic(1));
    let centre = format!("/34/visit/visit/sectors/bounds/0/centre = {}", dyadic(1));
    let cut = "/34/visit/visit/sectors/bounds/0/cuts = [true, false, false, false]";
    let on_root = "a polynomial may be zero at a cut, or lose its degree";
    expect(
        TOUCHING,
        &[(&sample, NO_ROOT), (&centre, on_root), (cut, on_root)],
    );
}

#[test]
fn a_complex_root_is_called_real() {
    // At x = 2 the circle has y^2 + 3 = 0.
    let root = "/45/visit/visit/roots/roots = [{\"mantissa\": \"0\", \"exponent\": 1}]";
    expect(TOUCHING, &[(root, NO_ROOT)]);
    let uncut = "/61/visit/visit/roots/bound/cuts = [false, false]";
    expect(CRITICAL, &[(uncut, MORE_ROOTS)]);
}

#[test]
fn the_list_of_points_is_wrong() {
    let points = "@/claim/solutions/points";
    let side = format!("{points}/0/coordinates/0");
    let wide = format!(
        "{points}/1/coordinates/1 = {{\"low\": \"-249\", \"high\": \"-151\", \"denominator\": \"100\", \"digits\": 1}}"
    );
    expect(
        POINTS,
        &[
            (&format!("{points}/4"), UNLISTED),
            ("/46/visit/visit/point = 0", UNLISTED),
            ("/43/visit/visit/point = 1", OUTSIDE),
            (&format!("{points}/4/component = 1"), UNLISTED),
            (
                &format!("{points}/4/component = 3"),
                "there is no such component",
            ),
            (
                &format!("{points}/1 < {points}/0"),
                "two boxes are not shown to be apart",
            ),
            (
                &format!("{wide}; {points}/1/coordinates/0 < {side}"),
                "two boxes are not shown to be apart",
            ),
            (&format!("{side}/low = \"10990106279761251\""), OUTSIDE),
            (&format!("{side}/low = \"10990106279761250\""), OUTSIDE),
            (&format!("{side}/high = \"10990106279761249\""), OUTSIDE),
            (
                &format!("{side}/digits = 17"),
                "a side does not have its digits",
            ),
            (
                &format!("{side}/denominator = \"0\""),
                "a side does not have its digits",
            ),
            (
                &format!("{side}/high = \"1\""),
                "a side does not have its digits",
            ),
            (&side, "a box does not have one side for each variable"),
            (
                &format!("{points}/4/coordinates/0/denominator = \"3\""),
                OUTSIDE,
            ),
            (
                "/31/argument/finite/values/1/numerator = \"3\"",
                OTHER_EQUATION,
            ),
            (
                "/31/argument/finite/values/1/denominator = \"0\"",
                "a denominator is zero",
            ),
        ],
    );
    let invented = format!("{points} = [{{\"component\": 0, \"coordinates\": [SIDE, SIDE]}}]")
        .replace(
            "SIDE",
            r#"{"low": "1", "high": "1", "denominator": "1", "digits": 0}"#,
        );
    for name in [SIGNS, CRITICAL] {
        expect(name, &[(&invented, "a listed point is not shown to exist")]);
    }
}

#[test]
fn a_sign_is_wrong() {
    expect(
        POINTS,
        &[
            ("/43/visit/visit = {\"excluded\": 1}", NOT_NEGATIVE),
            (
                "/42/visit/visit = {\"point\": 0}",
                "an inequality is not shown to hold",
            ),
            (
                "/34/visit/visit = {\"excluded\": 0}",
                "the inequality excludes nothing here",
            ),
            (
                "/53/visit/visit/excluded = 2",
                "there is no such inequality",
            ),
            (
                "/31/argument/finite/zeros = [1]",
                "zero does not meet the inequality",
            ),
            (
                "/35/argument/finite/zeros = []; /36; /36; /36/visit/visit/excluded = 0",
                NOT_NEGATIVE,
            ),
            ("/39/argument/finite/zeros = [0]", "a branch has no leaf"),
        ],
    );
}

#[test]
fn the_question_is_another() {
    let one_less = "there is not one product for each condition";
    expect(
        POINTS,
        &[
            ("@/inequalities/0/sign = \"positive\"", one_less),
            ("@/inequalities/1/sign = \"nonnegative\"", one_less),
            ("@/inequalities/0/polynomial = <x - 1>", OTHER_EQUATION),
            ("@/inequalities/0", "zero does not meet the inequality"),
            (
                "/0/real/system/parameters = [\"a\"]",
                "a real system has parameters or derivatives",
            ),
            (
                "/0/real/system/derivation = \"t\"",
                "a real system has parameters or derivatives",
            ),
        ],
    );
    let goal = "@/claim/holds";
    expect(
        CYLINDER,
        &[
            ("@/inequalities/0", "there is no such inequality"),
            (
                &format!("{goal}/conditions/0/polynomial = <1 - 4*z>"),
                OTHER_CONDITION,
            ),
            (
                &format!("{goal}/conditions/0/sign = \"nonnegative\""),
                one_less,
            ),
            (
                &format!("{goal}/conditions = []"),
                "the goal has no condition",
            ),
            (
                &format!(
                    "{goal}/conditions = [{{\"polynomial\": <1 - z>, \"sign\": \"positive\"}}, {{\"polynomial\": <z>, \"sign\": \"positive\"}}]"
                ),
                "a lemma is missing",
            ),
            ("/0/real/system/equations/0 = <z - 9*x*y>", OTHER_EQUATION),
            ("/6", "a component has no argument"),
        ],
    );
}

#[test]
fn a_counterexample_is_none() {
    let claim = "@/claim/fails";
    expect(
        COUNTEREXAMPLE,
        &[
            (
                &format!("{claim}/condition = 0; /11/visit/visit = \"passed\""),
                "an inequality is not shown to hold",
            ),
            (
                &format!("{claim}/condition = 2"),
                "the goal has no such condition",
            ),
            (
                &format!("{claim}/goal/denominators/0 = <x - 2*y>"),
                OTHER_CONDITION,
            ),
            (
                "/12/visit/visit = \"passed\"",
                "a listed point is not shown to exist",
            ),
            (
                "/1/components = []",
                "a counterexample lies in one component",
            ),
            ("/0/real/system/equations/1 = <x - 3*y>", OTHER_EQUATION),
        ],
    );
}

#[test]
fn a_sample_proves_no_dimension() {
    expect(
        SAMPLE,
        &[
            (
                "/13/step/inequations/2",
                "there is not one product for each condition",
            ),
            (
                "/5/argument/sample/zeros = [0]",
                "zero does not meet the inequality",
            ),
            ("/5 < /14", "a component is not finite"),
            ("/14 < /5", "a lemma's component needs the finite argument"),
            ("@/claim/solutions/points = []", "a sample is one point"),
            (
                "/5/argument/sample/component/chain/1 = <y^2 - 2 - 3254870207>",
                "the identity is false",
            ),
        ],
    );
    // The only point is on the boundary, so it is no sample of the line x = 1.
    let boundary = "@/claim/solutions/points/0/component = 2; \
        /46 = {\"argument\": {\"sample\": {\"zeros\": [0], \"component\": {\"chain\": [<x - 1>, <y>], \"nonzero\": []}}}}; \
        /47 = {\"step\": {\"equations\": [0]}}";
    let finite = "/53 = {\"argument\": {\"sample\": {\"zeros\": [], \"component\": {\"chain\": [], \"nonzero\": []}}}}";
    expect(
        TOUCHING,
        &[
            (boundary, OTHER_EQUATION),
            (finite, "a finite component has no sample"),
        ],
    );
}

#[test]
fn signs_that_prove_nothing() {
    let (terms, unproved) = ("/5/argument/signs", "a branch has no leaf");
    let first = |term| {
        format!(
            "{terms}/0 < {terms}/{term}; {terms}/{term} = {{\"weight\": \"1\", \"root\": <1>, \"inequalities\": []}}"
        )
    };
    expect(
        SIGNS,
        &[
            // Neither y nor x^2 is shown to be nonzero.
            (&first(1), unproved),
            (&first(2), unproved),
            (&format!("{terms} = []"), "there is no term to be positive"),
            (&format!("{terms}/0"), OTHER_EQUATION),
            (
                &format!("{terms}/2/weight = \"-1\""),
                "a weight is not positive",
            ),
            (
                &format!("{terms}/0/weight = \"0\""),
                "a weight is not positive",
            ),
            (&format!("{terms}/1/inequalities = []"), OTHER_EQUATION),
        ],
    );
}

#[test]
fn a_cylinder_has_a_hole() {
    let (argument, line) = ("/31/argument/cylinder", "/34/visit/visit/sectors");
    let unordered = "the order does not list each free variable once";
    expect(
        TOUCHING,
        &[
            // Either unbounded interval is left out.
            (
                &format!("{line}/samples/2; /37; /37"),
                "there is not one sample on each side of each root",
            ),
            (
                &format!("{line}/samples/2; {line}/gaps/1; /37; /37"),
                MORE_ROOTS,
            ),
            (&format!("{line}/samples/0; {line}/gaps/0; /35"), MORE_ROOTS),
            (&format!("{line}/samples/1; {line}/gaps/0; /36"), MORE_ROOTS),
            (&format!("{line}/gaps = [0, 1]"), NO_ROOT),
            (&format!("{line}/gaps = [1, 2]"), "there is no such wall"),
            (&format!("{line}/samples/0 < {line}/samples/1"), NOT_APART),
            (
                &format!("{line}/bounds/1"),
                "there is not one bound for each wall",
            ),
            ("/38 < /37", "no free variable comes next"),
            ("/33", "a resultant is missing"),
            ("/41", "a resultant is missing"),
            ("/33/resultant/product/powers/1", "the identity is false"),
            (
                "/33/resultant = {\"cofactors\": [<1>, <0>], \"product\": {\"scalar\": \"1\", \"powers\": [[0, 1]]}}",
                "a resultant is no product of lower walls",
            ),
            (&format!("{argument}/order = [1]"), unordered),
            (&format!("{argument}/order = [1, 1]"), unordered),
            ("/39/argument/cylinder/order = [0]", unordered),
            (
                &format!("{argument}/used = [1, 0]"),
                "the inequalities that are used are out of order",
            ),
            (
                &format!("{argument}/walls/2 = <1>"),
                "a wall holds no variable",
            ),
            (&format!("{argument}/walls/1 = <x - 2>"), OTHER_CONDITION),
            (&format!("{argument}/slack = 1"), OTHER_CONDITION),
            // The boundary, which holds the solution, is not shown to be outside.
            (
                "/32/step/inequations = []",
                "there is not one product for each condition",
            ),
            (
                "/40/step/inequations/1",
                "there is not one product for each condition",
            ),
        ],
    );
    expect(
        CYLINDER,
        &[
            ("/10", "a resultant is missing"),
            (
                "/6/argument/cylinder/products/6/powers = []",
                OTHER_CONDITION,
            ),
            ("/18/visit/visit = {\"point\": 0}", UNLISTED),
            ("/18/visit/visit/excluded = 0", NOT_NEGATIVE),
        ],
    );
}

#[test]
fn critical_points_are_missed() {
    let argument = "/25/argument/critical";
    let not_tangent = "a vector field is not tangent to the chain";
    expect(
        CRITICAL,
        &[
            // The partial derivative by x.
            (&format!("{argument}/fields/0 = [<0>, <1>]"), not_tangent),
            (&format!("{argument}/fields/0/0 = <x>"), not_tangent),
            (
                &format!("{argument}/fields/0/0"),
                "a vector does not have one entry for each variable",
            ),
            // These give another system than the lemma's.
            (&format!("{argument}/centre/0 = \"1\""), OTHER_EQUATION),
            (
                &format!("{argument}/fields = []"),
                "there is not one fact for each equation",
            ),
            // A wall that is zero on the chain leaves no point at all.
            (
                &format!("{argument}/walls = [<x - 2>, <y>, <x^2 + y^2 - 1>]"),
                "a wall is no factor of a product",
            ),
            (
                &format!("{argument}/products/2/powers = []"),
                OTHER_CONDITION,
            ),
            (
                "/26/step/inequations = []",
                "there is not one product for each condition",
            ),
            ("/60 < /25", "a lemma's component needs the finite argument"),
            (
                "/63/visit/visit = \"passed\"",
                "a real point is passed over",
            ),
        ],
    );
}

#[test]
fn a_count_needs_disjoint_components() {
    let count = |records: &[Entry]| {
        let verdict = verify(&encode(records)[..], &Limits::default()).unwrap();
        verdict.solutions.map(|count| count.to_string())
    };
    assert_eq!(count(&archived("count-of-disjoint-claim")).unwrap(), "4");
    let mut overlapping = archived("count-of-overlapping-claim");
    assert_eq!(count(&overlapping).unwrap(), "2");
    assert_eq!(count(&overlapping[..14]), None);
    // The same components again, in place of disjoint ones.
    let Entry::Statement(statement) = &overlapping[0] else {
        unreachable!()
    };
    let components =
        serde_json::from_value(json!(statement)["claim"]["decomposition"]["components"].clone());
    overlapping.truncate(14);
    overlapping.push(Entry::Components(components.unwrap()));
    overlapping.extend_from_within(1..14);
    expect_records(&overlapping, "the second decomposition shows no count");

    // What is nonzero only in one case of a split keeps no components apart.
    let in_a_case = "variables: x; x - 1; claim exact; component x - 1; component x - 1
        witness 7 | 1 | 1; equations #0; inequations
        witness 7 | 1 | 1; equations #0; split x - 1; inequations; inequations
        in 0 | #0 | 1";
    assert_eq!(count(&crate::support::notation::parse(in_a_case)), None);
}

#[test]
fn costly_numbers_meet_a_limit() {
    let mut limits = Limits::default();
    (limits.work, limits.memory) = (100_000_000, 32 << 20);
    let bound = "/40/visit/visit/roots/bound";
    for (changes, limit) in [
        ("/40/visit/precision = 4000000000", "coefficient-bits"),
        ("/40/visit/precision = 60000000", "memory"),
        (
            &format!("{bound}/cuts = [true]; {bound}/bits = 60000000"),
            "memory",
        ),
        (
            &format!(
                "{bound}/cuts = {}; {bound}/bits = 900000",
                json!(vec![true; 999])
            ),
            "memory",
        ),
        (
            "@/claim/solutions/points/0/coordinates/0/digits = 4000000000",
            "work",
        ),
    ] {
        let outcome = outcome(&forged(POINTS, changes), &limits);
        assert!(
            outcome.ends_with(&format!("over the {limit} limit")),
            "{changes}: {outcome}"
        );
    }
    // A huge exponent costs nothing, since no number is ever written out to it.
    let far = format!("{bound}/cuts = [true, false, false, false]; {bound}/scale = 2000000000");
    assert!(outcome(&forged(POINTS, &far), &limits).ends_with("or lose its degree"));
}

/// A mutant may pass, but never with another dimension, count or failing condition.
#[test]
fn no_mutant_proves_another_claim() {
    for name in [SAMPLE, SIGNS, TOUCHING, COUNTEREXAMPLE] {
        expect_mutants_to_agree(name, |verdict| {
            let claim = verdict.real?.claim;
            let text = json!(claim);
            let points = text.pointer("/solutions/points").and_then(Value::as_array);
            let failed = text.pointer("/fails/condition").cloned();
            Some((claim.dimension(), points.map(Vec::len), failed))
        });
    }
}

#[test]
fn a_side_has_the_digits_that_its_ends_share() {
    for (low, high, denominator, digits, value) in [
        (12344, 12346, 10000, 3, Some("1.23")),
        (12344, 12346, 10000, 4, None),
        (-99999, -99951, 100, 3, Some("-1.00e3")),
        (99951, 100049, 100, 4, None),
        (99996, 100004, 100, 4, Some("1000.")),
        (251, 252, 10_000_000, 2, Some("0.000025")),
        (251, 252, 100_000_000, 1, Some("3.e-6")),
        (-1, 1, 1000, 1, None),
        (0, 1, 1000, 1, None),
        (-7, -7, 2, 0, Some("-7/2")),
        (7, 7, -2, 0, None),
        (251, 252, 1, 0, None),
    ] {
        let [low, high, denominator] =
            [low, high, denominator].map(tricert_certificates::Integer::Small);
        let side = Range {
            low,
            high,
            denominator,
            digits,
        };
        assert_eq!(side.value().as_deref(), value, "{side:?}");
    }
}
