//! The body of the fuzz target `notations`.

use tricert::input::{Notation, Settings, decode, read};

/// The first byte picks a notation, or none. What is read must read back from its clean text.
/// Returns whether anything was read.
pub fn read_any(data: &[u8]) -> bool {
    let (choice, bytes) = data.split_first().unwrap_or((&0, &[]));
    let mut settings = Settings::default();
    settings.notation = Notation::all()
        .nth(usize::from(choice % 16))
        .map(|row| row.0);
    settings.real = [None, Some(true), Some(false)][usize::from(choice / 16 % 3)];
    match read(&decode(bytes), &settings) {
        Ok(reading) => {
            let again = read(&reading.clean, &Settings::default()).unwrap();
            assert_eq!(
                (again.system, again.inequalities),
                (reading.system, reading.inequalities)
            );
            true
        }
        Err(error) => {
            assert!(error.to_string().starts_with("line "));
            false
        }
    }
}
