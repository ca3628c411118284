//! Forgeries that are made from archived certificates.
//!
//! A change is `POINTER = JSON`, `POINTER < POINTER` to copy, or `POINTER` alone to delete from a list.
//! Pointers start at the list of records, and `@` is short for the real statement. A polynomial is
//! written in angle brackets. `tricert-verify --to-json` shows the records.

use serde_json::json;
use tricert_certificates::{Entry, System, read_goal};
use tricert_verify::{Limits, Verdict, verify};

use crate::mutation::neighbours;
use crate::support::fuzz::decode;
use crate::support::{encode, expect_records};

pub fn archived(name: &str) -> Vec<Entry> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../certificates/archive");
    let mut records = decode(&std::fs::read(format!("{folder}/{name}.cert")).unwrap()).unwrap();
    records.retain(|record| *record != Entry::End);
    records
}

pub fn forged(name: &str, changes: &str) -> Vec<Entry> {
    let mut records = json!(archived(name));
    let head = records[0].as_object().unwrap().values().next().unwrap();
    let system: System = serde_json::from_value(head["system"].clone()).unwrap();
    for change in changes
        .replace('@', "/0/real/statement")
        .split(';')
        .map(str::trim)
    {
        if let Some((place, text)) = change.split_once(" = ") {
            let piece = |(at, piece): (usize, &str)| match at % 2 {
                0 => piece.to_string(),
                _ => json!(read_goal(&system, piece).unwrap().equation).to_string(),
            };
            let text = String::from_iter(text.split(['<', '>']).enumerate().map(piece));
            *records.pointer_mut(place).expect(place) = serde_json::from_str(&text).expect(&text);
        } else if let Some((place, source)) = change.split_once(" < ") {
            *records.pointer_mut(place).expect(place) =
                records.pointer(source).expect(source).clone();
        } else {
            let (list, index) = change.rsplit_once('/').unwrap();
            let list = records
                .pointer_mut(list)
                .expect(list)
                .as_array_mut()
                .unwrap();
            list.remove(index.parse().unwrap());
        }
    }
    serde_json::from_value(records).unwrap()
}

#[track_caller]
pub fn expect(name: &str, rows: &[(&str, &str)]) {
    expect_records(&archived(name), "proved");
    for (changes, wanted) in rows {
        println!("{changes}");
        expect_records(&forged(name, changes), wanted);
    }
}

/// A certificate with a single change may pass, but only with the same summary, or with none.
pub fn expect_mutants_to_agree<T: PartialEq>(name: &str, summary: impl Fn(Verdict) -> Option<T>) {
    let records = archived(name);
    let summary =
        |records: &[Entry]| summary(verify(&encode(records)[..], &Limits::default()).ok()?);
    let wanted = summary(&records).unwrap();
    for (place, record) in records.iter().enumerate() {
        for mutant in neighbours(&json!(record)) {
            let Ok(mutant) = serde_json::from_value(mutant) else {
                continue;
            };
            let mut records = records.clone();
            records[place] = mutant;
            let agrees = summary(&records).is_none_or(|found| found == wanted);
            assert!(agrees, "{:?}", records[place]);
        }
    }
}
