//! The commands that read a system.

use std::sync::Arc;

use super::arguments::{Certify, Decompose, Prove, SystemFile};
use super::failure::{Failure, Status};
use super::session::Session;
use super::watchdog::Phase;
use super::{inputs, streams};
use crate::output::{Components, Evidence, Finding, Format, Report};
use crate::zhu_gao::Trace;
use crate::{Audit, Consequence, Decomposition, Error, Method, Piece, Sense, numeric};

pub fn decompose(arguments: &Decompose) -> Result<(), Failure> {
    let (format, digits) = (arguments.format, arguments.digits);
    if digits.is_some() && !matches!(format, Format::Text | Format::Json) {
        return Err(Failure::bad_input(
            "--digits goes with --format text or json",
        ));
    }
    if arguments.trace && Method::from(arguments.method) != Method::ZhuGao {
        return Err(Failure::bad_input("--trace goes with --method zhu-gao"));
    }
    Session::run(
        (&arguments.file, None),
        &arguments.run,
        format,
        |mut session| {
            session.options.sense = sense(arguments.exact);
            session.options.method = arguments.method.into();
            if digits.is_some() {
                numeric::check_system(&session.system)?;
            }
            let progress = session.options.progress.clone();
            print_on_stop(&session, format, move || progress.components());
            if arguments.trace {
                session.options.trace =
                    Some(Trace::new(|line| streams::tell(&format!("{line}\n"))));
            } else {
                session.watchdog.enter(Phase::Solving);
            }
            let decomposition = Arc::new(crate::decompose(&session.system, &session.options)?);
            let finished = decomposition.clone();
            print_on_stop(&session, format, move || finished.pieces().to_vec());
            let evidence = session.record(decomposition.proof())?;
            let points = digits.map(|digits| {
                session.watchdog.enter(Phase::Numbers);
                match decomposition.is_saturated() {
                    true => numeric::points(&session.system, decomposition.pieces(), digits),
                    false => Err(Error::Unsupported(
                        "--digits needs squarefree chains; use --method auto".into(),
                    )),
                }
            });
            // The components are printed even if their numbers cannot be.
            let (points, ending) = match points.transpose() {
                Ok(points) => (points, Ok(Status::Done)),
                Err(error) => (None, Err(error.into())),
            };
            let components = Components {
                disjoint: session.options.method == Method::Auto,
                numbers: digits.zip(points.as_deref()),
                ..components(&decomposition)
            };
            session.finish(Finding::Decomposition(components), evidence, ending)
        },
    )
}

/// Has a run that is stopped print the components that it has, marked as unproved.
fn print_on_stop(
    session: &Session,
    format: Format,
    pieces: impl FnOnce() -> Vec<Piece> + Send + 'static,
) {
    let (system, sense) = (session.system.clone(), session.options.sense);
    session.watchdog.on_stop(move || {
        let finding = Finding::Decomposition(Components {
            pieces: &pieces(),
            sense,
            complete: false,
            saturated: false,
            disjoint: false,
            numbers: None,
        });
        let report = Report {
            system: &system,
            finding,
            evidence: Evidence::default(),
        };
        if let Err(failure) = streams::print(streams::render(&report, format).as_bytes()) {
            failure.report();
        }
    });
}

pub fn certify(arguments: &Certify) -> Result<(), Failure> {
    if inputs::is_standard_input(&arguments.file.system)
        && inputs::is_standard_input(&arguments.claim)
    {
        return Err(Failure::bad_input(
            "the system and the claim cannot both be standard input",
        ));
    }
    let files = (&arguments.file, Some(&*arguments.claim));
    Session::run(files, &arguments.run, arguments.format, |mut session| {
        session.options.sense = sense(arguments.exact);
        let claim = inputs::claim(&session.system, &arguments.claim)?;
        session.watchdog.enter(Phase::Solving);
        let audit = crate::certify(&session.system, &claim, &session.options)?;
        let (finding, evidence, status) = match &audit {
            Audit::Proved {
                decomposition,
                added,
            } => {
                let evidence = session.record(decomposition.proof())?;
                (
                    Finding::ClaimProved(components(decomposition), added),
                    evidence,
                    Status::Done,
                )
            }
            Audit::Refuted { reason, witness } => (
                Finding::ClaimRefuted {
                    reason,
                    witness: witness.as_ref(),
                },
                Evidence::default(),
                Status::False,
            ),
            Audit::Undecided { reason, open } => (
                Finding::ClaimUndecided { reason, open },
                Evidence::default(),
                Status::Undecided,
            ),
        };
        session.finish(finding, evidence, Ok(status))
    })
}

pub fn prove(arguments: &Prove) -> Result<(), Failure> {
    Session::run(
        (&arguments.file, None),
        &arguments.run,
        arguments.format,
        |session| {
            let goal = &inputs::goal(&session.system, &arguments.goal)?;
            session.watchdog.enter(Phase::Solving);
            match &crate::prove(&session.system, goal, &session.options)? {
                Consequence::Holds(proof) => session.finish(
                    Finding::GoalHolds(goal),
                    session.record(proof)?,
                    Ok(Status::Done),
                ),
                Consequence::Fails { fails_on, holds_on } => {
                    let finding = Finding::GoalFails {
                        goal,
                        fails_on,
                        holds_on,
                    };
                    session.finish(finding, Evidence::default(), Ok(Status::False))
                }
            }
        },
    )
}

pub fn clean(file: &SystemFile) -> Result<(), Failure> {
    streams::print(inputs::system(file)?.clean.as_bytes())
}

fn sense(exact: bool) -> Sense {
    if exact { Sense::Exact } else { Sense::Closure }
}

fn components(decomposition: &Decomposition) -> Components<'_> {
    Components {
        pieces: decomposition.pieces(),
        sense: decomposition.sense(),
        complete: true,
        saturated: decomposition.is_saturated(),
        disjoint: false,
        numbers: None,
    }
}
