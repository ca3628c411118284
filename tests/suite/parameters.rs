//! `--cases`, `--at`, `--primes` and the conditions on parameters, as the two programs print them.

use serde_json::json;

use crate::sandbox::Sandbox;

const QUADRATIC: &str = "variables: x\nparameters: a, b, c\na*x^2 + b*x + c = 0";

fn sandbox() -> Sandbox {
    Sandbox::with(&[
        ("q.tri", QUADRATIC),
        ("root.tri", "variables: y > x\nx^2 = 2\ny^2 = 8"),
        ("sign.tri", "variables: x\nparameters: a\nx^2 = 2\nx/a > 0"),
        (
            "ode.tri",
            "derivation: t\nfunctions: y\nparameters: a, b\na*y' = b*t*y",
        ),
        (
            "cusp.tri",
            "variables: z > y > x\nparameters: a\nx*z = y\ny^2 = a*x^3\nz^2 = a*x",
        ),
    ])
}

fn shown(sandbox: &Sandbox, arguments: &str) -> serde_json::Value {
    let verdict = sandbox.shell(&format!("tricert-verify --format json {arguments}"));
    verdict.expect_json(0)["certificates"][0]["shown"].clone()
}

#[test]
fn both_programs_say_where_an_answer_is_valid() {
    let sandbox = sandbox();
    let found = sandbox
        .shell("tricert decompose q.tri --check --format json")
        .expect_json(0);
    let conditions = json!(["a", "4*a*c - b^2"]);
    assert_eq!(found["valid_where"], conditions);
    assert_eq!(
        (&found["assumed_nonzero"], &found["assumes_resultants"]),
        (&json!(["a"]), &json!(false))
    );
    assert_eq!(
        shown(&sandbox, "q.cert"),
        json!({"solutions": 2, "valid_where": conditions})
    );
    let verdict = sandbox.shell("tricert-verify -q q.cert").expect(0);
    assert!(
        verdict.contains("  valid where: a != 0 and 4*a*c - b^2 != 0\n"),
        "{verdict}"
    );
    let claim = "tricert decompose q.tri --format tri | tricert certify q.tri - --format json";
    assert_eq!(
        sandbox.shell(claim).expect_json(0)["valid_where"],
        conditions
    );
}

#[test]
fn unknown_conditions_are_no_list() {
    let sandbox = sandbox();
    let text = sandbox.shell("tricert decompose cusp.tri").expect(0);
    assert!(text.contains("The conditions on them are not known.") && !text.contains("a != 0"));
    let found = sandbox
        .shell("tricert decompose cusp.tri --format json")
        .expect_json(0);
    assert_eq!(found.get("valid_where"), Some(&json!(null)));
    assert_eq!(shown(&sandbox, "cusp.cert"), json!({}));
    let verdict = sandbox.shell("tricert-verify --quiet cusp.cert").expect(0);
    assert!(verdict.contains("nothing is said of special values"));
}

#[test]
fn cases_in_json_and_in_the_verifier() {
    let sandbox = sandbox();
    let found = sandbox
        .shell("tricert decompose q.tri --cases --check --format json")
        .expect_json(0);
    let double = json!({"chain": ["2*a*x + b"], "nonzero": [], "dimension": 0, "degree": 1});
    assert_eq!(
        found["cases"][1],
        json!({"chain": ["4*a*c - b^2"], "nonzero": ["a"], "solutions": 1, "components": [double]})
    );
    assert_eq!(found["cases"][4]["solutions"], json!(null));
    assert_eq!(found["components"], found["cases"][0]["components"]);
    assert_eq!(found["valid_where"], found["cases"][0]["nonzero"]);
    assert_eq!(
        shown(&sandbox, "q.cert --system q.tri"),
        json!({"cases": 5})
    );
    sandbox
        .shell("tricert-verify q.cert --system root.tri")
        .expect(1);
    let unchecked = sandbox.shell("tricert-verify --inspect q.cert").expect(0);
    assert!(unchecked.contains("not checked") && unchecked.contains("case 2, with 1 solution:"));
    let trip = "tricert-verify --to-json q.cert | tricert-verify --from-json - | cmp - q.cert";
    sandbox.shell(trip).expect(0);
}

#[test]
fn cases_in_every_export() {
    let (sandbox, export) = (sandbox(), "tricert decompose q.tri --cases --format");
    let singular = format!(
        "({export} singular; echo 'size(cases); cases[2][3][1][1]; cases[2][5]; size(cases[4][3]); \
         cases[5][5]; quit;') | Singular -q"
    );
    assert_eq!(
        sandbox.shell(&singular).expect(0),
        "5\n(2*a)*x+(b)\n1\n0\n-1\n"
    );
    let sympy = format!("({export} sympy; echo 'print(cases[1], cases[4])') | /usr/bin/python3");
    assert_eq!(
        sandbox.shell(&sympy).expect(0),
        "[[4*a*c - b**2], [a], [[2*a*x + b]], [[]], 1] [[a, b, c], [], [[]], [[]], -1]\n"
    );
    let maple = sandbox.shell(&format!("{export} maple")).expect(0);
    assert!(
        maple.contains("\n  [[a], [b], [[b*x + c]], [[]], 1],\n"),
        "{maple}"
    );
    let latex = sandbox.shell(&format!("{export} latex")).expect(0);
    assert!(
        latex.contains("  $c \\neq 0$\\\\\n  Then: no solution.\n\\item"),
        "{latex}"
    );
}

#[test]
fn values_for_some_or_all_parameters() {
    let sandbox = sandbox();
    let at = |arguments: &str| {
        let command = format!("tricert decompose --format json -o at.cert {arguments}");
        sandbox.shell(&command).expect_json(0)
    };
    let found = at("q.tri --at 'c = -0.5, a = 2/3'");
    assert_eq!(found["at"], json!({"a": "2/3", "c": "-1/2"}));
    assert_eq!(
        found["components"][0]["chain"],
        json!(["4*x^2 + 6*b*x - 3"])
    );
    assert_eq!(found["valid_where"], json!(["3*b^2 + 4"]));
    let verify =
        |values: &str| sandbox.shell(&format!("tricert-verify at.cert --system q.tri {values}"));
    assert!(
        verify("--at 'a = 2/3, c = -1/2'")
            .expect(0)
            .contains("system at: a = 2/3, c = -1/2")
    );
    verify("--at 'a = 2/3, c = 1/2'").expect(1);
    verify("").expect(1);
    verify("--at 'x = 1'").expect_error(2, "`x` is no parameter");

    assert_eq!(
        at("q.tri --at a=0 --cases")["cases"]
            .as_array()
            .unwrap()
            .len(),
        3
    );
    assert_eq!(
        at("q.tri --at a=1 --at '{b=0; c=1}' --real")["real_solutions"],
        0
    );
    assert_eq!(
        at("sign.tri --at 'a = -1/3'")["points"][0]["x"]["value"],
        "-1.414213562"
    );
    assert_eq!(at("sign.tri --at 'a = 0'")["real_solutions"], 0);
    assert_eq!(
        at("ode.tri --at 'a = 2'")["components"][0]["chain"],
        json!(["2*y' - b*t*y"])
    );
    let text = sandbox
        .shell("tricert prove q.tri --at 'a = 0, b = 2' --goal 'x = -c/b'")
        .expect(0);
    assert!(
        text.starts_with("At a = 0, b = 2:\n\nThe goal holds on every solution, for all values")
    );
}

#[test]
fn primes_in_both_programs() {
    let sandbox = sandbox();
    let plain = sandbox.shell("tricert decompose root.tri").expect(0);
    assert!(plain.contains("in 1 component") && plain.contains("may be reducible"));
    let found = sandbox
        .shell("tricert decompose root.tri --primes --check --format json")
        .expect_json(0);
    assert_eq!(
        (&found["components"][1]["prime"], &found["irredundant"]),
        (&json!(true), &json!(true))
    );
    assert_eq!(
        shown(&sandbox, "root.cert"),
        json!({"solutions": 4, "prime": [true, true], "irredundant": true})
    );
    sandbox.write("two.tri", "derivation: t\nfunctions: y\ny'^2 = 4*y");
    let text = sandbox
        .shell("tricert decompose two.tri --primes && tricert-verify two.cert")
        .expect(0);
    assert!(
        text.contains("may be redundant")
            && text.contains("primality: ok\n  irredundancy: not shown")
    );
}

#[test]
fn primes_stay_generic_where_the_answer_is_valid() {
    let sandbox = Sandbox::with(&[("s.tri", "variables: y > x\nparameters: a\nx*(x - a)")]);
    let text = sandbox
        .shell("tricert decompose s.tri --primes && tricert-verify s.cert")
        .expect(0);
    for line in [
        "For generic values, no component lies in the closure of another.",
        "primality: ok, for generic parameters only",
        "irredundancy: ok, for generic parameters only",
        "valid where: the parameters have any values",
    ] {
        assert!(text.contains(line), "{text}");
    }
}

#[test]
fn refusals_give_the_reason() {
    let sandbox = sandbox();
    for (arguments, cause) in [
        ("decompose q.tri --real", "--at 'a = 2'"),
        ("decompose q.tri --real --at 'a = 1'", "--at 'b = 2'"),
        (
            "decompose sign.tri --cases",
            "--cases counts complex solutions",
        ),
        (
            "decompose root.tri --primes --real",
            "--primes is about complex solutions",
        ),
        ("decompose q.tri --cases --primes", "infinitely many values"),
        ("decompose q.tri --primes --exact", "covering every point"),
        (
            "decompose q.tri --cases --digits 5",
            "use --digits with --at",
        ),
        (
            "decompose q.tri --cases --format tri",
            "a claim file has no cases",
        ),
        (
            "decompose q.tri --cases --method zhu-gao",
            "only the automatic method",
        ),
        (
            "decompose q.tri --primes --method zhu-gao",
            "only the automatic method",
        ),
        ("decompose q.tri --at 'x = 1'", "`x` is no parameter"),
        ("decompose q.tri --at 'd = 1'", "`d` is not declared"),
        ("decompose q.tri --at 'a = b'", "a rational number"),
        ("decompose q.tri --at 'a^2 = 2'", "a rational number"),
        ("decompose q.tri --at 'a = 1/0'", "zero"),
        ("decompose q.tri --at 'a = 1, a = 2'", "`a` is given twice"),
        (
            "decompose q.tri --at 'a = 0,5'",
            "--at '5': expected a parameter",
        ),
        ("decompose q.tri --at ''", "expected a parameter"),
        (
            "prove q.tri --at 'a = 0' --goal 'x = 1/a'",
            "the goal divides by zero",
        ),
        (
            "prove q.tri --at 'a = 10^9999' --goal 'x = a^99999'",
            "too long",
        ),
    ] {
        let outcome = sandbox.shell(&format!("tricert {arguments}"));
        assert_eq!(outcome.expect_error(2, cause), "");
    }
}
