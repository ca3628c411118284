//! The certificate appears whole or not at all, and `--check` means what it says.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use crate::sandbox::{Sandbox, TRICERT};

const SYSTEM: &str = "variables: y > x\nx^2 = 2\ny = x + 7^5000\n";

fn sandbox() -> Sandbox {
    Sandbox::with(&[("s.tri", SYSTEM), ("s.cert", "older")])
}

#[test]
fn an_older_file_is_replaced_through_a_link_and_keeps_its_permissions() {
    let sandbox = sandbox();
    let script = "chmod 600 s.cert && ln -s s.cert link && tricert decompose s.tri -o link && test -L link \
                  && tricert-verify s.cert --system s.tri";
    sandbox.shell(script).expect(0);
    assert_eq!(
        fs::metadata(sandbox.path("s.cert"))
            .unwrap()
            .permissions()
            .mode()
            & 0o777,
        0o600
    );
    assert_eq!(sandbox.listing(), ["link", "s.cert", "s.tri"]);
}

#[test]
fn every_run_gives_the_same_bytes() {
    let sandbox = Sandbox::with(&[(
        "s.tri",
        "variables: z > y > x\nx*y*(z - 1)\nz^3 = x*z\ny^2 = x*y",
    )]);
    let run = |threads| {
        let text = sandbox
            .shell(&format!("tricert decompose s.tri --threads {threads}"))
            .expect(0);
        (text, sandbox.read("s.cert"))
    };
    assert_eq!(run(1), run(1));
    assert_eq!(run(1), run(3));
}

#[test]
fn bad_destinations_are_refused() {
    let sandbox = sandbox();
    for (command, message) in [
        ("tricert decompose s.tri -o ./s.tri", "it is an input file"),
        (
            "tricert decompose - -o s.tri < s.tri",
            "it is an input file",
        ),
        ("tricert certify s.tri s.cert", "it is an input file"),
        ("tricert decompose s.tri >> s.cert", "standard output"),
        (
            "tricert decompose s.tri -o missing/s.cert",
            "missing/s.cert",
        ),
        ("tricert decompose s.tri -o .", "name of a file"),
        ("tricert decompose s.tri -o new/", "name of a file"),
        (
            "tricert decompose s.tri -o /dev/null --check",
            "regular file",
        ),
    ] {
        sandbox.shell(command).expect_error(2, message);
    }
    assert_eq!(
        (sandbox.read("s.tri"), sandbox.read("s.cert")),
        (SYSTEM.into(), "older".into())
    );
    assert_eq!(sandbox.listing(), ["s.cert", "s.tri"]);
}

#[test]
fn a_write_that_fails_halfway_leaves_the_older_file() {
    let sandbox = sandbox();
    let printed = sandbox
        .shell("ulimit -f 1; tricert decompose s.tri")
        .expect_error(3, "cannot write the certificate");
    assert!(printed.starts_with("INCOMPLETE AND UNPROVED: 1 component"));
    assert_eq!(sandbox.read("s.cert"), b"older");
    assert_eq!(sandbox.listing(), ["s.cert", "s.tri"]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_a_limit() {
    let sandbox = sandbox();
    sandbox
        .shell("tricert decompose s.tri -o /dev/full")
        .expect_error(3, "No space");
    sandbox
        .shell("tricert decompose s.tri > /dev/full")
        .expect_error(3, "cannot write the result");
}

#[test]
fn check_reports_a_missing_or_unconvinced_verifier() {
    let sandbox = sandbox();
    let script = format!("cp '{TRICERT}' alone && PATH=/nowhere ./alone decompose s.tri --check");
    sandbox.shell(&script).expect_error(2, "cargo install");
    assert_eq!(sandbox.read("s.cert"), b"older");
    for (status, message) in [(1, "rejected"), (3, "could not finish")] {
        sandbox.write(
            "verifier",
            &format!("#!/bin/sh\necho because; exit {status}"),
        );
        let outcome =
            sandbox.shell("install verifier tricert-verify && ./alone decompose s.tri --check");
        assert!(outcome.stderr.contains("because"));
        assert!(
            !outcome
                .expect_error(status, message)
                .contains("Certificate:")
        );
    }
}
