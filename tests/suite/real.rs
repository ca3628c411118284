//! Counts, real solutions and goals with inequalities, as a user meets them.

use serde_json::{Value, json};

use crate::sandbox::Sandbox;

fn sandbox(system: &str) -> Sandbox {
    Sandbox::with(&[("s.tri", &system.replace("; ", "\n"))])
}

/// What the separate verifier says of the last certificate, against the system's strict form.
fn verdict(sandbox: &Sandbox) -> Value {
    let command =
        "tricert clean s.tri > c.tri && tricert-verify s.cert --system c.tri --format json";
    sandbox.shell(command).expect_json(0)["certificates"][0].take()
}

fn solve(system: &str, flags: &str) -> Value {
    let sandbox = sandbox(system);
    let answer = sandbox
        .shell(&format!("tricert decompose s.tri --format json {flags}"))
        .expect_json(0);
    assert_eq!(answer["checked"], true);
    let verdict = verdict(&sandbox);
    for field in ["solutions", "real_solutions", "real_dimension"] {
        assert_eq!(
            answer[field], verdict["shown"][field],
            "{field} of {system}"
        );
    }
    assert_eq!(answer["points"], verdict["statement"]["real"]["points"]);
    answer
}

/// The values, point by point, with the names in alphabetical order.
fn values(system: &str, flags: &str) -> String {
    let point = |point: &Value| {
        let sides = point.as_object().unwrap().values();
        Vec::from_iter(sides.map(|side| side["value"].as_str().unwrap())).join(" ")
    };
    let answer = solve(system, flags);
    Vec::from_iter(answer["points"].as_array().unwrap().iter().map(point)).join(", ")
}

#[test]
fn every_route_shows_the_count() {
    let cube = "variables: z > y > x; x^3 = x; y^3 = y; z^2 = x*y";
    assert_eq!(solve(cube, "")["solutions"], 13);
    assert_eq!(solve(cube, "--exact")["solutions"], 13);
    assert_eq!(
        solve("variables: x; parameters: a; x^3 = a*x", "")["solutions"],
        3
    );
    assert_eq!(
        solve("variables: y > x; x^2 = 0; y^2 = x*y", "--method zhu-gao")["solutions"],
        1
    );
    assert_eq!(solve("variables: x; x = x + 1", "")["solutions"], 0);
    assert_eq!(
        solve("variables: y > x; x*y = 1", "")["solutions"],
        Value::Null
    );
}

#[test]
fn certify_counts_whatever_the_components_are_like() {
    let square = "variables: y > x; x^2 = x; y^2 = y";
    let crossing = "variables: y > x; x*(x - 1)*(x - 2); (x^2 - x)*(2*y - x - 2); \
                    (y - x)*(x^2 - 2*x); (y - x)*(2*y - x - 2)";
    for (system, claim, version) in [
        (square, "[[x, y^2 - y], [x - 1, y^2 - y]]", 1),
        // No element of the first is nonzero on all of the second.
        (crossing, "[[x^2 - x, y - x], [x^2 - 2*x, 2*y - x - 2]]", 1),
        (square, "[[x^2 - x, y^2 - y], [x, y]]", 2),
        (square, "[[x^3 - x^2, y^2 - y]]", 2),
    ] {
        let sandbox = sandbox(system);
        sandbox.write("s.claim", claim);
        let shown = sandbox.shell("tricert certify s.tri s.claim").expect(0);
        assert!(shown.contains("\n4 solutions in "), "{shown}");
        assert_eq!(verdict(&sandbox)["shown"], json!({"solutions": 4}));
        assert_eq!(sandbox.read("s.cert")[8], version, "{claim}");
    }
}

#[test]
fn inequalities_mean_what_they_say() {
    let line = "variables: x; (x + 2)*(x + 1)*x*(x - 1)*(x - 2) = 0";
    for (inequalities, wanted) in [
        ("x > 0", "1, 2"),
        ("x >= 0", "0, 1, 2"),
        ("-x > 0", "-2, -1"),
        ("-1 < x <= 1", "0, 1"),
        ("2 > x ≥ -1", "-1, 0, 1"),
        ("x<-1", "-2"),
        ("1/x <= 1", "-2, -1, 1, 2"),
        ("1/(1 - x) > 0", "-2, -1, 0"),
        ("x/(x - 1)^2 >= 0", "0, 2"),
        ("x/(-2) >= 1/2", "-2, -1"),
        ("[Gt(x, -2), Le(x, 0)]", "-1, 0"),
        ("x >= 0, 2x < 3", "0, 1"),
        ("0 > 0", ""),
        ("0 >= 0; 1 > 0; x^2 > 3", "-2, 2"),
    ] {
        assert_eq!(
            values(&format!("{line}; {inequalities}"), ""),
            wanted,
            "{inequalities}"
        );
    }
}

#[test]
fn digits_are_rounded_and_fractions_are_exact() {
    for (system, flags, wanted) in [
        (
            "x^2 = 2",
            "--digits 30",
            "-1.41421356237309504880168872421, 1.41421356237309504880168872421",
        ),
        ("x^3 = 999.9999", "--digits 4", "10.00"),
        ("x^3 = 2*10^60", "", "1.259921050e20"),
        ("x^3 = -2/10^60", "--digits 3", "-1.26e-20"),
        ("x^3 = 2/10^6", "--digits 1", "0.01"),
        ("3*x = 10^30 + 1", "", "1000000000000000000000000000001/3"),
        // Two solutions never print alike.
        ("(x - 1)^2 = 2/10^8", "--digits 2", "0.9999, 1.000"),
        (
            "(x - 1)*(x^3 - 1 - 1/10^12) = 0",
            "--digits 2",
            "1, 1.0000000000003",
        ),
    ] {
        assert_eq!(
            values(
                &format!("variables: x; {system}"),
                &format!("--real {flags}")
            ),
            wanted
        );
    }
    // The second equation is (3y - 1)(y^2 - x) only modulo the first, and no chain states the 1/3.
    let hidden = "variables: y > x; x^2 = 2; 3*y^3 - y^2 - 3*x*y + x^3/2 = 0; y > 0";
    assert_eq!(
        values(hidden, "--digits 3"),
        "-1.41 1/3, 1.41 1/3, 1.41 1.19"
    );
    let zero = "variables: y > x; x^2 = 2; y^2 - x*y + x^2 - 2 = 0; x > 0; y >= 0";
    assert_eq!(values(zero, "--digits 3"), "1.41 0, 1.41 1.41");
}

#[test]
fn many_and_close_roots() {
    let product = String::from_iter((1..=30).map(|k| format!("*(x - {k})")));
    let answer = solve(&format!("variables: x; 10^9{product} = 1"), "--real");
    assert_eq!(answer["real_solutions"], 30);
    let answer = solve("variables: x; x^60 = 2*(1000*x - 1)^2", "--real");
    assert_eq!(answer["real_solutions"], 4);
    assert_eq!(
        values("variables: x; x^2001 = 2", "--real --digits 6"),
        "1.00035"
    );
}

#[test]
fn an_infinite_set_gives_its_dimension_and_a_point() {
    let answer = solve("variables: y > x; x^2 + y^2 = 25; x > 2.9; y > 3.9", "");
    assert_eq!(answer["real_dimension"], 1);
    assert_eq!(
        answer["points"][0]["y"],
        json!({"low": "4", "high": "4", "value": "4"})
    );
    assert_eq!(answer["components"][0]["real_points"], json!([0]));
    assert_eq!(solve("variables: y > x", "--real")["real_dimension"], 2);
    assert_eq!(
        values("variables: y > x; x + y + x*y = 0; x >= 0; y >= 0", ""),
        "0 0"
    );
}

#[test]
fn a_goal_gets_a_proof_or_a_checked_counterexample() {
    let sandbox = sandbox("variables: y > x; x^2 + y^2 = 2");
    let prove = |goal: &str, status| {
        let command = format!("tricert prove s.tri --check --format json --goal {goal}");
        let answer = sandbox.shell(&command).expect_json(status);
        assert_eq!(answer["checked"], true);
        (answer, verdict(&sandbox))
    };
    for goal in [
        "'-2 <= x + y <= 2'",
        "'1/x^2 >= 1/2'",
        "'x != 2' --real",
        "'x*y < 1.01'",
    ] {
        let (answer, verdict) = prove(goal, 0);
        assert_eq!(answer["verdict"], "true");
        assert!(
            verdict["statement"]["real"]["goal"].is_object()
                && verdict["statement"]["goal"].is_null()
        );
    }
    let (answer, verdict) = prove("'-2 <= x + y < 2'", 1);
    assert_eq!(answer["counterexample"]["x"]["value"], "1");
    assert_eq!(
        answer["counterexample"],
        verdict["statement"]["real"]["counterexample"]
    );
    assert_eq!(verdict["statement"]["real"]["failed"], "-y - x + 2 > 0");
    let quiet = sandbox.shell("tricert-verify --quiet s.cert").expect(0);
    assert!(
        quiet.contains("it is FALSE that") && quiet.contains("x = 1, y = 1"),
        "{quiet}"
    );
    assert_eq!(prove("'x = y' --real", 1).0["verdict"], "false");
}

#[test]
fn the_auditor_s_file_pins_the_inequalities() {
    let sandbox = sandbox("variables: x; x^2 = 2; 0 < x");
    sandbox.shell("tricert decompose s.tri").expect(0);
    for (inequalities, status) in [
        ("3*x > 0", 0),
        ("", 1),
        ("x < 0", 1),
        ("x >= 0", 1),
        ("0 < x < 9", 1),
    ] {
        sandbox.write("t.tri", &format!("variables: x\nx^2 = 2\n{inequalities}"));
        let said = sandbox
            .shell("tricert-verify s.cert --system t.tri")
            .expect(status);
        assert_eq!(
            said.contains("the inequalities differ"),
            status == 1,
            "{said}"
        );
    }
    sandbox.write("t.tri", "variables: x\nx^2 = 2");
    sandbox
        .shell("tricert decompose t.tri && tricert-verify t.cert --system s.tri")
        .expect(1);
}

#[test]
fn what_cannot_be_real_is_refused_with_a_way_out() {
    for (system, command, cause) in [
        (
            "variables: x; parameters: a; x^2 = a",
            "decompose s.tri --real",
            "list them under `variables:`",
        ),
        (
            "derivation: t; functions: y; y' = y; y > 0",
            "decompose s.tri",
            "steady states",
        ),
        (
            "variables: x; x > 0",
            "decompose s.tri --method zhu-gao",
            "only the automatic method",
        ),
        (
            "variables: y > x; x > 0",
            "eliminate s.tri --keep x",
            "works over the complex numbers",
        ),
        (
            "variables: x; x > 0",
            "certify s.tri s.tri",
            "works over the complex numbers",
        ),
        (
            "variables: x; x = 0",
            "prove s.tri --goal 'x = 0' --digits 3",
            "goes with --real",
        ),
        (
            "variables: y > x; x, y > 0",
            "decompose s.tri",
            "its own inequality",
        ),
        (
            "variables: y > x; 0 < x, y < 1",
            "decompose s.tri",
            "its own inequality",
        ),
        (
            "variables: y > x; 0 < x > y",
            "decompose s.tri",
            "the same way",
        ),
        (
            "variables: y > x; 0 < x = y",
            "decompose s.tri",
            "or only inequalities",
        ),
        (
            "variables: x; x => 0",
            "decompose s.tri",
            "written `<=` or `>=`",
        ),
        (
            "variables: y > x; x^2 - 1; > y - 2",
            "decompose s.tri",
            "delete a prompt",
        ),
    ] {
        sandbox(system)
            .shell(&format!("tricert {command}"))
            .expect_error(2, cause);
    }
    let warned = sandbox("y > x; x*y = 1").shell("tricert clean s.tri");
    warned.expect_error(0, "taken as an inequality");
}

#[test]
fn an_older_reader_refuses_an_inequality() {
    let text = "variables: x\nx > 0";
    assert!(tricert::read_system(text).is_err());
    assert!(tricert::input::read_system(text, tricert::input::Order::AsWritten).is_err());
}

#[test]
fn every_format_carries_the_points() {
    let sandbox = sandbox("variables: y > x; x^2 = 2; 3*y = x^2; x > 0");
    let export = |format| format!("tricert decompose s.tri --digits 5 --format {format}");
    for format in ["text", "json", "tri", "latex", "maple", "singular", "sympy"] {
        let shown = sandbox.shell(&export(format)).expect(0);
        assert!(shown.contains("1.4142") && shown.contains("2/3"), "{shown}");
    }
    assert!(
        sandbox
            .shell(&export("maple"))
            .expect(0)
            .contains("[x = 1.4142, y = 2/3]")
    );
    assert!(
        sandbox
            .shell(&export("latex"))
            .expect(0)
            .contains("$1.4142$ & $2/3$ \\\\")
    );
    let singular =
        "real_points[1][1][1]; real_points[1][2][1]^2 < 2; real_points[1][2][2]^2 > 2; quit;";
    let script = format!("({}; echo '{singular}') | Singular -q", export("singular"));
    assert_eq!(sandbox.shell(&script).expect(0), "2/3\n1\n1\n");
    let python = "print(real_dimension, real_points)";
    let script = format!("({}; echo '{python}') | /usr/bin/python3", export("sympy"));
    assert_eq!(
        sandbox.shell(&script).expect(0),
        "0 [{x: 1.4142, y: 2/3}]\n"
    );
}

#[test]
fn threads_do_not_change_the_certificate() {
    let sandbox = sandbox(
        "variables: z > y > x; x*y*z*(x^2 + y^2 + z^2 - 1) = 0; x + y + z >= 1.7; x^2 + y^2 + z^2 <= 1",
    );
    let run = |n| format!("tricert decompose s.tri --threads {n} -o {n}.cert");
    sandbox.shell(&[1, 2].map(run).join(" && ")).expect(0);
    assert_eq!(sandbox.read("1.cert"), sandbox.read("2.cert"));
}
