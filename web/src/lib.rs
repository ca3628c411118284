//! The verifier for `page/worker.js`: one certificate in, the command line's words out.
#![deny(unsafe_code)]

#[expect(unsafe_code)]
mod host;

/// The modules of `tricert-verify` that put a verdict into words.
#[path = "../../verifier/cli"]
#[expect(dead_code, reason = "the page has no --inspect, --quiet or JSON")]
mod cli {
    pub mod failure;
    pub mod held;
    mod parameters;
    mod real;
    pub mod report;
    pub mod statement;

    pub use failure::{Failure, Status};
}

use std::io::read_to_string;

use serde_json::{Value, json};
use tricert_verify::Limits;

use cli::report::Report;
use cli::{Failure, Status, held, statement};
use host::Input;

fn text(input: Input) -> Result<String, Failure> {
    read_to_string(input).map_err(|error| Failure::new(Status::Unreadable, error))
}

fn judge(has_system: bool) -> Result<Report, Failure> {
    let (mut system, mut at) = (None, Vec::new());
    if has_system {
        let values = text(Input::Values)?;
        if !values.trim().is_empty() {
            at.extend(values.split(',').map(String::from));
        }
        system = Some(held::read(Input::System, &text(Input::SystemName)?, &at)?);
    }
    let limits = &Limits::default();
    Report::check(Input::Certificate, system.as_ref(), limits)?.for_printing(false, &at, limits)
}

fn outcome(has_system: bool) -> Value {
    let report = judge(has_system).unwrap_or_else(Report::failed);
    let stated = report.statement.iter();
    let names = stated.clone().flat_map(|stated| stated.system.names());
    json!({
        "verdict": report.json["verdict"],
        "headline": report.headline,
        "names": Value::from_iter(names.map(|(name, _)| name)),
        "statement": Value::from_iter(stated.flat_map(statement::text)),
        "notes": report.notes,
    })
}
