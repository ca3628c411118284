//! Runs the `console` blocks of the manual, where a line that starts with `$ ` is a command and the
//! lines after it are all that it prints. With `TRICERT_REWRITE_DOCS=1` it rewrites those lines.

use std::path::Path;
use std::{env, fs};

use crate::sandbox::{CHECKOUT, Sandbox};

/// The page with the output that its commands give now.
fn rerun(page: &str) -> String {
    let sandbox = Sandbox::with(&[]);
    sandbox
        .shell(&format!("cp -R '{CHECKOUT}/examples' ."))
        .expect(0);
    let mut rerun = String::new();
    let mut in_console = false;
    for line in page.lines() {
        if line.starts_with("```") {
            in_console = line == "```console";
        } else if in_console && !line.starts_with("$ ") {
            continue;
        }
        rerun += &format!("{line}\n");
        if let Some(command) = line.strip_prefix("$ ").filter(|_| in_console) {
            let outcome = sandbox.shell(&format!("exec 2>&1; export LC_ALL=C; {command}"));
            rerun += &outcome.stdout;
            if outcome.status != Some(0) {
                rerun += &format!("[exit status {}]\n", outcome.status.unwrap());
            }
        }
    }
    rerun
}

fn check(name: &str) {
    let path = Path::new(CHECKOUT).join(name);
    let page = fs::read_to_string(&path).unwrap();
    assert!(page.contains("```console\n$ "), "{name} has no command");
    let now = rerun(&page);
    if env::var_os("TRICERT_REWRITE_DOCS").is_some() {
        return fs::write(path, now).unwrap();
    }
    let advice = "to accept the new output, run `TRICERT_REWRITE_DOCS=1 scripts/test manual`";
    for (number, (written, printed)) in (1..).zip(page.lines().zip(now.lines())) {
        assert_eq!(written, printed, "{name}, line {number}; {advice}");
    }
    assert_eq!(page, now, "{advice}");
}

#[test]
fn readme() {
    check("README.md");
}

#[test]
fn tutorial() {
    check("docs/tutorial.md");
}

#[test]
fn system_files() {
    check("docs/system-files.md");
}

#[test]
fn command_line() {
    check("docs/command-line.md");
}
