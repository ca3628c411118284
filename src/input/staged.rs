//! A system in the strict syntax, whose ranking may still change.

use tricert_certificates::{Condition, ReadError, System};

use super::error::Fault;
use super::header::Header;
use super::strict::StrictText;
use super::{Angle, Notation, Reading};

pub type StrictReader = fn(&str) -> Result<(System, Vec<Condition>), ReadError>;

pub struct Staged {
    /// The comments above the header.
    pub preamble: String,
    pub header: Header,
    pub header_is_chosen: bool,
    pub body: StrictText,
    pub remarks: Remarks,
}

/// What the reader has to say besides the system. [`Reading`] describes each.
#[derive(Default)]
pub struct Remarks {
    pub notes: Vec<String>,
    pub angles: Vec<Angle>,
    pub declares_real: bool,
    pub is_real: bool,
}

impl Staged {
    pub fn read(&self, notation: Notation, reader: StrictReader) -> Result<Reading, Fault> {
        let mut head = StrictText::default();
        head.append(&self.preamble);
        self.header.write(&mut head);
        let clean = head.text.clone() + &self.body.text;
        let (system, inequalities) = reader(&clean).map_err(|mut error| {
            let above = head.text.lines().count();
            if error.line <= above {
                return head.trace(error);
            }
            error.line -= above;
            self.body.trace(error)
        })?;
        Ok(Reading {
            system,
            is_real: self.remarks.is_real || !inequalities.is_empty(),
            inequalities,
            clean,
            chosen_header: (self.header_is_chosen)
                .then(|| head.text.split_off(self.preamble.len())),
            warnings: Vec::new(),
            notation,
            notes: self.remarks.notes.clone(),
            angles: self.remarks.angles.clone(),
            declares_real: self.remarks.declares_real,
        })
    }
}
