//! Arguments, inputs, verdicts and exit statuses.

use serde_json::json;

use crate::sandbox::{Sandbox, TRICERT};

const POINTS: &str = "variables: y > x\nx^2 = 2\nx*y = 1\n";
const CROSS: &str = "variables: y > x\nx*y = 0\n";

fn sandbox() -> Sandbox {
    Sandbox::with(&[("points.tri", POINTS), ("cross.tri", CROSS)])
}

#[test]
fn the_text_says_what_was_found() {
    for (system, flags, sentence) in [
        (POINTS, "", "2 solutions in 1 component."),
        ("variables: x\nx = 1\nx = 2", "", "No solution."),
        (
            CROSS,
            "",
            "of dimension 1, in 2 components.\nSense: closure.",
        ),
        (CROSS, "--exact", "Sense: exact."),
        (
            "variables: y > x",
            "",
            "dimension 2 (y, x free), degree 1\n  no equation",
        ),
        ("variables: y > x\nx*y = 1", "", "  x*y - 1 = 0\n  x != 0"),
        (
            "variables: x\nparameters: a\na*x = 1",
            "",
            "Valid wherever\n  a != 0",
        ),
        (
            "derivation: t\nfunctions: y > u\ny'' = u",
            "",
            "1 arbitrary function (u), order 2",
        ),
    ] {
        let sandbox = Sandbox::with(&[("s.tri", system)]);
        let text = sandbox
            .shell(&format!("tricert decompose s.tri --check {flags}"))
            .expect(0);
        assert!(text.contains(sentence), "{text}");
        assert!(text.ends_with("Certificate: s.cert (accepted by tricert-verify)\n"));
    }
}

#[test]
fn json_describes_each_component() {
    let sandbox = Sandbox::with(&[("s.tri", "derivation: t\nfunctions: y > u\nu*y^(4) = 1")]);
    let result = sandbox
        .shell("tricert decompose s.tri --format json")
        .expect_json(0);
    let component = json!({"chain": ["u*y'''' - 1"], "nonzero": ["u"], "dimension": 1, "degree": 1, "order": 4});
    assert_eq!(result["components"], json!([component]));
    assert_eq!(
        (&result["sense"], &result["complete"]),
        (&json!("closure"), &json!(true))
    );
}

#[test]
fn a_degree_may_exceed_a_machine_word_but_is_then_too_much_for_numbers() {
    let equations: String = (1..=20).map(|i| format!("x{i}^31 = {}\n", i + 1)).collect();
    let sandbox = Sandbox::with(&[("s.tri", &equations)]);
    let outcome =
        sandbox.shell("tricert decompose s.tri --no-certificate --format json --digits 5");
    let printed = outcome.expect_error(3, "too many for --digits");
    assert!(
        printed.contains(&format!("\"solutions\": {},", 31u128.pow(20))),
        "{printed}"
    );
}

#[test]
fn numbers_are_marked_and_disclaimed() {
    let sandbox = sandbox();
    let text = sandbox
        .shell("tricert decompose points.tri --digits 6")
        .expect(0);
    assert!(
        text.contains("real point: x = -1.41421, y = -0.707107"),
        "{text}"
    );
    assert!(text.contains("No certificate covers them"));
    let result = sandbox
        .shell("echo 'x^2 + 1' | tricert decompose - --digits 3 --format json")
        .expect_json(0);
    let point = json!({"real": false, "values": {"x": {"re": "0", "im": "-1.00"}}});
    assert_eq!(result["components"][0]["uncertified_points"][0], point);
}

#[test]
fn bad_usage_and_bad_input_exit_2_and_write_nothing() {
    let sandbox = sandbox();
    for (command, message) in [
        ("tricert", "Usage"),
        ("tricert decompose missing.tri", "cannot read missing.tri"),
        ("tricert decompose .", "cannot read ."),
        (
            "echo 'x + (y' | tricert decompose -",
            "standard input, line 1, column 5",
        ),
        (
            "tricert decompose points.tri --timeout 0",
            "positive number",
        ),
        ("tricert decompose points.tri --memory 2", "at least 1M"),
        (
            "tricert decompose points.tri --check --no-certificate",
            "cannot be used with",
        ),
        ("tricert decompose points.tri --order x", "`y` is missing"),
        (
            "tricert decompose points.tri --digits 5 --format tri",
            "text or json",
        ),
        (
            "echo \"y' = y\" | tricert decompose - --digits 5",
            "algebraic systems",
        ),
        (
            "tricert prove points.tri --goal 'x = z'",
            "--goal, line 1, column 5",
        ),
        (
            "tricert prove points.tri --goal x --format maple",
            "possible values",
        ),
        (
            "tricert certify points.tri cross.tri",
            "cross.tri, line 1, column 1",
        ),
        ("tricert decompose points.tri --trace", "zhu-gao"),
        ("tricert certify - -", "both"),
    ] {
        assert_eq!(sandbox.shell(command).expect_error(2, message), "");
    }
    assert_eq!(sandbox.listing(), ["cross.tri", "points.tri"]);
}

#[test]
fn loose_input_gives_the_same_certificate_and_a_file_for_the_auditor() {
    let sandbox = sandbox();
    let loose = "[x² == 2, x y = 1]";
    let outcome = sandbox.pipe(loose, TRICERT, &["decompose", "-", "--order", "y, x"]);
    outcome.expect_error(0, "variables: y > x");
    sandbox.shell("tricert decompose points.tri").expect(0);
    assert_eq!(sandbox.read("stdin.cert"), sandbox.read("points.cert"));
    let clean = sandbox
        .pipe(loose, TRICERT, &["clean", "-", "--order", "y, x"])
        .expect(0);
    assert_eq!(clean, POINTS);
}

#[test]
fn prove_gives_a_certificate_or_a_counterexample() {
    let sandbox = sandbox();
    let held = sandbox
        .shell("tricert prove points.tri --goal '-x = -2y' --check --format json")
        .expect_json(0);
    assert_eq!(
        (&held["verdict"], &held["checked"]),
        (&json!("true"), &json!(true))
    );
    let failed = sandbox
        .shell("tricert prove cross.tri --goal 'x = 0' --format json")
        .expect_json(1);
    assert_eq!(failed["fails_on"][0]["chain"], json!(["y"]));
    assert_eq!(failed["holds_on"][0]["chain"], json!(["x"]));
    assert_eq!(
        sandbox.listing(),
        ["cross.tri", "points.cert", "points.tri"]
    );
}

#[test]
fn certify_reads_what_decompose_writes_and_refutes_less() {
    let sandbox = sandbox();
    let round_trip = "tricert decompose cross.tri --no-certificate --format tri | tricert certify cross.tri - --check";
    assert!(
        sandbox
            .shell(round_trip)
            .expect(0)
            .starts_with("The claim is true.")
    );
    let refuted = sandbox
        .shell("echo '[[x]]' | tricert certify cross.tri - --format json")
        .expect_json(1);
    assert_eq!(refuted["verdict"], "false");
    assert_eq!(refuted["witness"]["chain"], json!(["y"]));
}

#[test]
fn the_trace_goes_to_standard_error() {
    let outcome = sandbox().shell("tricert decompose cross.tri --method zhu-gao --trace --check");
    assert!(!outcome.expect_error(0, "Algorithm 2").contains("Algorithm"));
}

#[test]
fn the_log_goes_to_standard_error_when_asked_for() {
    let sandbox = sandbox();
    let run = |arguments| sandbox.shell(&format!("tricert {arguments} cross.tri"));
    let [silent, brief, full] = ["decompose", "-v decompose", "decompose -vv"].map(run);
    assert_eq!(silent.stderr, "");
    assert!(brief.stderr.contains(" DEBUG ") && !brief.stderr.contains(" TRACE "));
    assert!(full.stderr.contains(" TRACE "));
    assert_eq!(silent.expect(0), full.expect(0));
}

#[test]
fn version_completions_and_man_pages() {
    let sandbox = sandbox();
    assert!(
        sandbox
            .shell("tricert --version")
            .expect(0)
            .contains("(certificate format ")
    );
    let completes = "source <(tricert completions bash) && complete -p tricert";
    assert!(sandbox.shell(completes).expect(0).contains("_tricert"));
    let page = sandbox
        .shell("tricert man pages && cat pages/tricert-decompose.1")
        .expect(0);
    assert!(page.contains(r"\-\-timeout"));
}
