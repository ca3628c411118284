//! No text makes a reader panic, or run away with time or memory.

use super::*;

#[test]
fn changed_examples_are_read_or_refused() {
    let mut texts = examples();
    let scripts = scripts::READ.iter().chain(rewriting::READ);
    texts.extend(scripts.map(|(text, _)| (read("", text).notation, text.to_string())));
    let pieces = |text: &'_ str| {
        Vec::from_iter(
            text.split_inclusive(|c: char| !c.is_alphanumeric())
                .map(String::from),
        )
    };
    let mut stock = Vec::from_iter(texts.iter().flat_map(|(_, text)| pieces(text)));
    stock.extend(
        [
            "99999999999999999999",
            "9223372036854775807",
            "0",
            "é",
            "'",
            "\"",
            "\\[",
            "..",
            "^-",
            "/0",
        ]
        .map(String::from),
    );
    let rounds = std::env::var("TRICERT_FUZZ_ROUNDS").map_or(40_000, |n| n.parse().unwrap());
    let (mut random, mut accepted) = (fastrand::Rng::with_seed(15), 0);
    for _ in 0..rounds {
        let (notation, text) = random.choice(&texts).unwrap();
        let mut parts = pieces(text);
        for _ in 0..random.usize(1..4) {
            let (at, new) = (random.usize(..parts.len()), random.choice(&stock).unwrap());
            match random.u8(..4) {
                0 => parts[at].clear(),
                1 => parts[at].clone_from(new),
                2 => drop(parts[at].pop()),
                _ => parts.insert(at, new.clone()),
            }
        }
        let own = Notation::all().position(|row| row.0 == *notation).unwrap() as u8;
        let choice = if random.bool() {
            own + 16 * random.u8(..3)
        } else {
            random.u8(..)
        };
        let data = [&[choice], parts.concat().as_bytes()].concat();
        let outcome = std::panic::catch_unwind(|| fuzz::read_any(&data));
        accepted += usize::from(outcome.unwrap_or_else(|_| panic!("{choice}: {}", parts.concat())));
    }
    assert!(
        accepted > rounds / 20 && accepted < rounds / 2,
        "{accepted}"
    );
}

/// Each with a hole for an expression in x.
const FRAMES: [(&str, &str); 9] = [
    ("a.txt", "sqrt(y) + #"),
    ("a.py", "x = symbols('x')\nsolve(#)"),
    ("a.sage", "solve(#, x)"),
    ("a.sing", "ring r = 0, x, dp; ideal i = #;"),
    ("a.m2", "QQ[x]\nideal(#)"),
    ("a.mpl", "solve(#, x);"),
    ("a.wl", "Solve[# == 0, x]"),
    ("a.jl", "@var x\nSystem([#])"),
    ("b.jl", "@ODEmodel(y'(t) = #)"),
];

fn nest(open: &str, inner: &str, close: &str, depth: usize) -> String {
    open.repeat(depth) + inner + &close.repeat(depth)
}

#[test]
fn deep_nesting_fits_the_stack_of_a_thread() {
    for (name, frame) in FRAMES {
        let deep = |depth| frame.replace('#', &nest("(1 + x*", "x", ")^1", depth));
        assert!(!read(name, &deep(190)).system.equations.is_empty());
        assert!(
            refusal(name, &deep(201)).cause.contains("200 nested"),
            "{name}"
        );
    }
    let deep = |depth| {
        format!(
            "(declare-const x Real)(assert (= 0 {}))",
            nest("(+ 1 ", "x", ")", depth)
        )
    };
    assert_means(&read("", &deep(190)), "variables: x; 0 = x + 190; 1 >= 0");
    assert!(refusal("", &deep(201)).cause.contains("200 nested"));
}

#[test]
fn hostile_files_are_refused_within_caps() {
    let lines =
        |count: usize, line: &dyn Fn(usize) -> String| String::from_iter((1..=count).map(line));
    let python = |body: String| format!("x = symbols('x')\nf0 = x + 1\n{body}");
    let smtlib = |body: String| {
        format!("(declare-const x Real)(define-fun f0 ((a Real)) Real (+ a 1)){body}")
    };
    let mut files = vec![
        (
            "a.py",
            python(lines(80, &|n| format!("f{n} = f{0}*f{0}\n", n - 1)) + "solve(f80)"),
            "too large",
        ),
        (
            "a.py",
            python(lines(80, &|n| format!("f{n} = [f{0}, f{0}]\n", n - 1)) + "solve(f80)"),
            "too large",
        ),
        (
            "a.py",
            python(lines(5000, &|n| format!("f{n} = f{} + 1\n", n - 1)) + "solve(f5000)"),
            "200 nested",
        ),
        (
            "a.py",
            python("solve(diff((x + 1)**9/(x**2 + 2), x, 1000))".into()),
            "",
        ),
        ("a.py", python("v = symbols('v:999999999')".into()), "10000"),
        (
            "a.py",
            python(format!("solve({}x)", "-".repeat(100_000))),
            "200 nested",
        ),
        (
            "a.py",
            python(format!("solve(x{})", ".expand()".repeat(100_000))),
            "200 nested",
        ),
        (
            "a.py",
            python(format!("solve(x{})", "+x".repeat(1_100_000))),
            "2000000 names",
        ),
        ("a.sing", "ring r = 0, x(1..999999999), dp;".into(), "10000"),
        (
            "a.sing",
            "ring r = 0, x, dp; ideal i = x99999999999999999999;".into(),
            "exponent",
        ),
        (
            "a.m2",
            format!("QQ[x]\nideal({}x)", "f ".repeat(100_000)),
            "200 nested",
        ),
        ("a.jl", "@var x[1:999999999]".into(), "10000"),
        (
            "a.smt2",
            smtlib(
                lines(80, &|n| {
                    format!("(define-fun f{n} ((a Real)) Real (f{0} (f{0} a)))", n - 1)
                }) + "(assert (= (f80 x) 0))",
            ),
            "",
        ),
        (
            "a.smt2",
            smtlib("(define-fun g ((a Real)) Real (g a))(assert (= (g x) 0))".into()),
            "200 nested",
        ),
        (
            "a.smt2",
            smtlib(format!("(assert (distinct {}))", "x ".repeat(100_000))),
            "too large",
        ),
        (
            "a.smt2",
            smtlib(format!("(assert (= {}))", "x ".repeat(2_100_000))),
            "2000000 names",
        ),
        (
            "a.txt",
            format!("sin({}) = 0", lines(60, &|n| format!("+ a{n}"))),
            "too large",
        ),
        (
            "a.txt",
            lines(30_000, &|n| format!("x{n} = sqrt({n} + y)\n")),
            "",
        ),
        ("a.txt", "x^(1/1000003) = 2".into(), "index of a root"),
    ];
    files.extend(FRAMES.map(|(name, frame)| (name, frame.replace('#', "(x + 3)^999999"), "")));
    for (name, text, cause) in files {
        let sandbox = Sandbox::with(&[(name, &text)]);
        let capped = format!("ulimit -v 2000000; ulimit -t 60; tricert clean {name}");
        sandbox.shell(&capped).expect_error(2, cause);
    }
}
