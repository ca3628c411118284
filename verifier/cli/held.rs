//! The system that the auditor holds.

use std::io::Read;

use tricert_certificates::{
    Condition, MAX_INPUT_BYTES, System, Values, read_goal, read_real_system,
};

use super::{Failure, Status};

/// The auditor's system, and its inequalities.
pub type Held = (System, Vec<Condition>);

/// With the values that the equations in `at` give to its parameters.
pub fn read(file: impl Read, label: &str, at: &[String]) -> Result<Held, Failure> {
    let ((system, inequalities), mut values) = (as_written(file, label)?, Values::default());
    let unusable = |cause| Failure::new(Status::Unreadable, format!("--at: {cause}"));
    for equation in at {
        let given = read_goal(&system, equation).map_err(|error| unusable(error.cause))?;
        values.add(&system, &given).map_err(unusable)?;
    }
    values.system(&system, &inequalities).map_err(unusable)
}

fn as_written(file: impl Read, label: &str) -> Result<Held, Failure> {
    let unreadable = |cause| Failure::new(Status::Unreadable, format!("{label}: {cause}"));
    let mut bytes = Vec::new();
    file.take(MAX_INPUT_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| unreadable(error.to_string()))?;
    read_real_system(&String::from_utf8_lossy(&bytes)).map_err(|error| {
        let hint = format!("`tricert clean {label}` prints a system in the strict form");
        unreadable(format!(
            "{error}\nThe verifier reads only strict system files: {hint}."
        ))
    })
}
