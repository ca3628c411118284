//! Exit statuses, and which one each error gets.

use std::fmt::Display;
use std::io::{self, Write};

use tricert_certificates::{ConvertError, DecodeError};
use tricert_verify::{Error, Limit, Place};

/// Of several files' statuses, the least that is not `Done` is the program's.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Done = 0,
    Rejected = 1,
    Unreadable = 2,
    Undecided = 3,
}

impl Status {
    pub fn word(self) -> &'static str {
        ["proved", "rejected", "unreadable", "undecided"][self as usize]
    }
}

pub struct Failure {
    pub status: Status,
    pub message: String,
    pub place: Option<Place>,
}

impl Failure {
    pub fn new(status: Status, message: impl Display) -> Self {
        Failure {
            status,
            message: message.to_string(),
            place: None,
        }
    }

    pub fn complain(self) -> Status {
        if !self.message.is_empty() {
            // With standard error closed, the status still tells.
            let _ = writeln!(io::stderr(), "tricert-verify: {}", self.message);
        }
        self.status
    }
}

pub fn over(limit: Limit, error: impl Display) -> Failure {
    Failure::new(
        Status::Undecided,
        format!("{error}; --max-{limit} raises it"),
    )
}

impl From<DecodeError> for Failure {
    fn from(error: DecodeError) -> Self {
        match error {
            DecodeError::Incomplete | DecodeError::Damaged { .. } => {
                Failure::new(Status::Rejected, error)
            }
            DecodeError::Unreadable(ref cause) if cause.kind() == io::ErrorKind::OutOfMemory => {
                Failure::new(Status::Undecided, error)
            }
            DecodeError::FileTooLarge => over(Limit::FileBytes, error),
            DecodeError::RecordTooLarge => {
                let hint = "it must fit --max-record-bytes and a 32nd of --max-memory";
                Failure::new(Status::Undecided, format!("{error}; {hint}"))
            }
            _ => Failure::new(Status::Unreadable, error),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let (place, failure) = match error {
            Error::Decode(error) => (None, error.into()),
            Error::LimitReached { place, limit } => (Some(place), over(limit, error)),
            Error::Rejected { place, .. } => (Some(place), Failure::new(Status::Rejected, error)),
            _ => (None, Failure::new(Status::Rejected, error)),
        };
        Failure { place, ..failure }
    }
}

impl From<ConvertError> for Failure {
    fn from(error: ConvertError) -> Self {
        match error {
            ConvertError::Decode(error) => error.into(),
            ConvertError::Write(error) => error.into(),
            ConvertError::RecordTooCostly => over(Limit::Work, error),
            ConvertError::FileTooCostly => over(Limit::TotalWork, error),
            _ => Failure::new(Status::Unreadable, error),
        }
    }
}

/// An error in writing the output. A reader that has gone away needs no message.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::new(Status::Unreadable, ""),
            _ => Failure::new(Status::Unreadable, ConvertError::Write(error)),
        }
    }
}
