//! The `tricert` program.

mod arguments;
mod commands;
mod destination;
mod failure;
mod inputs;
mod manual;
mod session;
mod streams;
mod verifier;
mod watchdog;

use clap::Parser;

use self::arguments::{Arguments, Command};
use self::failure::Status;

/// Runs the program on the process's arguments.
pub fn main() -> ! {
    crate::flint::allocate_in_bulk();
    let outcome = std::panic::catch_unwind(|| match Arguments::parse().command {
        Command::Decompose(arguments) => commands::decompose(&arguments),
        Command::Certify(arguments) => commands::certify(&arguments),
        Command::Prove(arguments) => commands::prove(&arguments),
        Command::Clean(arguments) => commands::clean(&arguments),
        Command::Completions { shell } => manual::completions(shell),
        Command::Man { folder } => manual::pages(&folder),
    });
    let panicked = crate::Error::Internal("see the message above".into());
    match outcome.unwrap_or(Err(panicked.into())) {
        Ok(()) => Status::Done.exit(),
        Err(failure) => failure.exit(),
    }
}
