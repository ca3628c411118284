//! What the solving commands share: the system, the limits, the certificate and the ending.

use std::convert::Infallible;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::arguments::{Run, SystemFile};
use super::destination::{self, Destination};
use super::failure::{Failure, Status};
use super::watchdog::{Phase, Watchdog};
use super::{inputs, streams, verifier};
use crate::output::{Evidence, Finding, Format, Report};
use crate::{Options, Proof, System};

const WRITE_BUFFER: usize = 1 << 16;

pub struct Session {
    pub system: Arc<System>,
    pub options: Options,
    pub watchdog: Arc<Watchdog>,
    format: Format,
    destination: Option<Destination>,
    verifier: Option<PathBuf>,
}

impl Session {
    /// Checks all that can be checked before the work, and runs it. It ends with [`Self::finish`].
    pub fn run(
        (file, claim): (&SystemFile, Option<&Path>),
        run: &Run,
        format: Format,
        work: impl FnOnce(Session) -> Result<Infallible, Failure>,
    ) -> Result<(), Failure> {
        let options = Options {
            threads: run.threads.unwrap_or(0).into(),
            ..Options::default()
        };
        let watchdog = Watchdog::start(run, options.progress.clone())
            .map_err(|error| Failure::new(Status::Undecided, format!("cannot start: {error}")))?;
        let prepare = || {
            let system = Arc::new(inputs::system(file)?.system);
            let verifier = run.check.then(verifier::find).transpose()?;
            let path = || {
                run.output
                    .clone()
                    .unwrap_or_else(|| destination::default_path(&file.system))
            };
            let sources: Vec<&Path> = claim.into_iter().chain([&*file.system]).collect();
            let destination = (!run.no_certificate)
                .then(|| Destination::open(path(), &sources))
                .transpose()?;
            if run.check
                && destination
                    .as_ref()
                    .is_some_and(|destination| !destination.is_file())
            {
                return Err(Failure::bad_input(
                    "--check needs -o to name a regular file",
                ));
            }
            Ok(Session {
                system,
                options,
                watchdog: watchdog.clone(),
                format,
                destination,
                verifier,
            })
        };
        let Err(failure) = prepare().and_then(work);
        if failure.status == Status::Undecided {
            watchdog.stop(failure);
        }
        watchdog.dismiss();
        Err(failure)
    }

    /// Writes, publishes and checks the certificate, as far as that was asked for.
    pub fn record(&self, proof: &Proof) -> Result<Evidence<'_>, Failure> {
        if let Some(destination) = &self.destination {
            self.watchdog.enter(Phase::Writing);
            let mut writer = BufWriter::with_capacity(WRITE_BUFFER, &destination.file);
            proof.write_certificate(&mut writer)?;
            let written = writer.flush().and_then(|()| destination.sync());
            let published =
                written.and_then(|()| self.watchdog.uninterrupted(|| destination.publish()));
            published.map_err(crate::Error::Io)?;
            if let Some(program) = &self.verifier {
                self.watchdog.enter(Phase::Quiet);
                verifier::check(program, &destination.path, &self.watchdog)?;
            }
        }
        Ok(Evidence {
            assumptions: proof.assumptions(),
            certificate: self
                .destination
                .as_ref()
                .map(|destination| &*destination.path),
            checked: self.verifier.is_some(),
        })
    }

    /// Prints the result and exits, so that no time goes into freeing it.
    pub fn finish(
        &self,
        finding: Finding,
        evidence: Evidence,
        ending: Result<Status, Failure>,
    ) -> ! {
        let report = Report {
            system: &self.system,
            finding,
            evidence,
        };
        let text = streams::render(&report, self.format);
        self.watchdog.dismiss();
        match streams::print(text.as_bytes()).and(ending) {
            Ok(status) => status.exit(),
            Err(failure) => failure.exit(),
        }
    }
}
