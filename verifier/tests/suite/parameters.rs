//! For each check about values of the parameters, an archived certificate that is forged to fail it.

use tricert_verify::{Limits, verify};

use crate::forging::{archived, expect, expect_mutants_to_agree, forged};
use crate::support::notation::parse;
use crate::support::{encode, expect_records, outcome};

/// The four cases of a*x^2 = b.
const CASES: &str = "cases-quadratic";
/// (a*x - 1)*(x - b), where a and a*b - 1 are nonzero.
const TWO_ROOTS: &str = "valid-where-two-roots";
/// (a*x + a)*z = y, in the closure sense.
const SURFACE: &str = "valid-where-surface";
/// a*x = a implies x = 1.
const GOAL: &str = "valid-where-goal";
/// y'^2 = a.
const DIFFERENTIAL: &str = "valid-where-differential";

const FALSE: &str = "the identity is false";
const OTHER_EQUATION: &str = "a fact differs from the equation that it stands for";
const OTHER_CONDITION: &str = "a product differs from the condition that it stands for";
const OTHER_COUNT: &str = "the components have another number of points";
const FOREIGN: &str = "a condition on the parameters holds another name";
const NOT_HERE: &str = "the rule is not allowed in this derivation";

/// Changes that delete the records with these numbers.
fn without(records: std::ops::RangeInclusive<usize>) -> String {
    Vec::from_iter(records.rev().map(|number| format!("/{number}"))).join("; ")
}

#[test]
fn a_gap_or_an_overlap_between_cases() {
    let gap = format!("{}; /0/cases/cases/3", without(26..=34));
    let at_zero = "/37/step/component = {\"component\": 2, \"chain\": [0], \"guards\": \
                   [{\"scalar\": \"1\", \"powers\": []}]}";
    // The third case would be all of a = 0, which holds the fourth.
    let overlap = "/0/cases/cases/2/values/nonzero = []; /20/witness/nonzero = []";
    let twice = "/0/cases/cases/1 < /0/cases/cases/0; /12 < /1";
    expect(
        CASES,
        &[
            (
                &gap,
                "cases check, step 28 (component): there is no such region",
            ),
            (&format!("{at_zero}; {gap}"), OTHER_CONDITION),
            (overlap, "a factor is not known to be nonzero"),
            (
                twice,
                "case 2, step 13 (component): a fact is not known to be zero",
            ),
            (
                "/13/step/component/component = 0",
                &format!("case 2, step 13 (component): {OTHER_EQUATION}"),
            ),
            ("/13", "case 2, step 13 (support): a branch has no leaf"),
            ("/41", "a branch has no leaf"),
        ],
    );
}

#[test]
fn a_case_is_empty_or_not_about_parameters() {
    let values = "/0/cases/cases/1/values";
    expect(
        CASES,
        &[
            (&format!("{values}/nonzero = [<b>]"), "an inverse is wrong"),
            (&format!("{values}/chain = [<x>]"), FOREIGN),
            (&format!("{values}/nonzero = [<a*x>]"), FOREIGN),
            (
                &format!("{values}/chain = [<1>]"),
                "a chain element holds no unknown",
            ),
            ("/0/cases/order = [1, 2]", "the leaders do not increase"),
            (
                "/0/cases/order = [2, 2]",
                "the order does not list each parameter once",
            ),
            (
                "/0/cases/order = [2, 1, 0]",
                "the order does not list each parameter once",
            ),
        ],
    );
}

#[test]
fn a_count_fails_at_one_value() {
    // Two roots are claimed wherever a is nonzero, but at b = 0 they coincide.
    let wider = "/0/cases/cases/0/values/nonzero/1; /1/witness/nonzero/1";
    expect(
        CASES,
        &[
            (
                wider,
                "regularity check, case 1, component 1, step 4 (absurd): a fact is not in scope",
            ),
            (
                &format!(
                    "{wider}; /4/step/absurd = 2; /5/step/combine/multiplier/powers = [[1, 1]]"
                ),
                FALSE,
            ),
            (
                &format!("/2/support/1; {}", without(5..=6)),
                "a fact is not in scope",
            ),
            ("/2/support/1 = <x>", "the support holds a leader"),
            ("/2/support = [<0>]", "a fact is not known to be zero"),
            ("/2", "a component has no support"),
            ("/0/cases/cases/0/solutions = \"1\"", OTHER_COUNT),
            ("/0/cases/cases/0/solutions = null", OTHER_COUNT),
            ("/0/cases/cases/2/solutions = null", OTHER_COUNT),
            ("/0/cases/cases/3/solutions = \"1\"", OTHER_COUNT),
            ("/0/cases/cases/1/components/0/chain = [<x - 1>]", FALSE),
            (
                "/0/cases/cases/1/components/0/chain = [<b>]",
                "a chain element holds no unknown",
            ),
        ],
    );
}

#[test]
fn a_condition_is_missing() {
    let nonzero = "/15/valid_where/nonzero";
    expect(
        TWO_ROOTS,
        &[
            (
                &format!("{nonzero}/0 = <b>"),
                &format!("regularity check, component 2, step 20 (combine): {FALSE}"),
            ),
            (
                &format!("{nonzero}/1 = <b>"),
                &format!("count check, component 2, step 28 (combine): {FALSE}"),
            ),
            (
                &format!("{nonzero}/1 = <0>"),
                "no value meets the conditions",
            ),
            (&format!("{nonzero}/1 = <x>"), FOREIGN),
            (
                &without(26..=30),
                "count check, component 2, step 27 (component): a fact is not known to be zero",
            ),
            // An initial may not be taken from the component's own guards.
            (
                "/22/step/component/guards/0/powers = [[1, 1]]",
                "a fact is not in scope",
            ),
            (
                "/20/step = {\"scalar\": <a>}",
                "this is no nonzero element of the ground field",
            ),
        ],
    );
    expect(
        GOAL,
        &[
            ("/4/valid_where/nonzero = [<a - 1>]", FALSE),
            ("/5/step = {\"absurd\": 0}", "the equation is not absurd"),
            ("/5 < /1", "this is no nonzero element of the ground field"),
            ("/6 < /4", "a branch has no leaf"),
        ],
    );
}

#[test]
fn a_branch_is_not_thin() {
    expect(
        SURFACE,
        &[
            (
                "/18/inference/thin/1",
                "the chain is no longer than the list of equations",
            ),
            (
                "/18/inference/thin/1/zero = 2",
                "the leaders do not increase",
            ),
            (
                "/18/inference/thin/1/initial/scalar = \"2\"",
                OTHER_CONDITION,
            ),
            (
                "/16/step/split = <a - 1>; /17 < /18; /17/inference/thin/1",
                "a link is led by a parameter",
            ),
            ("/15 < /18", NOT_HERE),
            ("/7 < /18", NOT_HERE),
            ("/16 < /5", NOT_HERE),
            ("/16 < /6", NOT_HERE),
            ("/15 < /2", NOT_HERE),
        ],
    );
    expect(
        CASES,
        &[("/11 = {\"inference\": {\"thin\": []}}", NOT_HERE)],
    );
    let thin = "/15 = {\"inference\": {\"thin\": []}}";
    expect(
        DIFFERENTIAL,
        &[(thin, "the rule is not allowed in this kind of system")],
    );
}

#[test]
fn regularity_is_algebraic() {
    expect(
        DIFFERENTIAL,
        &[
            ("/12/step = {\"differentiate\": 0}", NOT_HERE),
            ("/8/valid_where/nonzero = [<a + t>]", FOREIGN),
        ],
    );
}

#[test]
fn conditions_follow_only_a_decomposition_or_a_consequence() {
    let conditions = &archived(GOAL)[4..];
    for name in [CASES, GOAL, "folium-eliminated", "real-signs"] {
        let records = [&archived(name), conditions].concat();
        expect_records(&records, "the proof goes on after its last leaf");
    }
    let generic = parse("variables: x; parameters: a; a; claim exact; absurd #0");
    let verdict = verify(&encode(&generic)[..], &Limits::default()).unwrap();
    assert_eq!(verdict.valid_where, None);
}

#[test]
fn many_cases_are_within_the_limits() {
    let mut limits = Limits::default();
    limits.total_work = 10_000;
    let records = forged(CASES, "/0/cases/producer = \"\"");
    assert!(outcome(&records, &limits).ends_with("over the total-work limit"));
}

#[test]
fn no_mutant_proves_other_counts_or_conditions() {
    expect_mutants_to_agree(CASES, |verdict| {
        Some(Vec::from_iter(
            verdict.cases?.into_iter().map(|case| case.solutions),
        ))
    });
    for name in [TWO_ROOTS, SURFACE, GOAL, DIFFERENTIAL] {
        expect_mutants_to_agree(name, |verdict| verdict.valid_where);
    }
}
