//! The `tricert-verify` program.
#![forbid(unsafe_code)]

mod cli;

use std::process::ExitCode;
use std::thread;

use clap::Parser;

use cli::{Arguments, Failure, Status};

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let stack = arguments.limits().tower.min(1 << 16) as usize * 4096 + (8 << 20);
    let worker = thread::Builder::new().stack_size(stack).spawn(move || cli::run(&arguments));
    let outcome = match worker.map(thread::JoinHandle::join) {
        Ok(Ok(outcome)) => outcome,
        _ => Err(Failure::new(Status::Undecided, "the check could not be run to its end")),
    };
    ExitCode::from(outcome.unwrap_or_else(|failure| failure.complain()) as u8)
}
