//! The forgiving reader. It rewrites input, as people write it, for the strict reader, which is all
//! that an auditor has to trust.
//!
//! Bytes become text, tokens, statements, items and at last strict text. A script, and anything
//! with roots or angles, goes through terms on the way. Every step keeps the place in the source, so
//! that a fault is shown where it was written.

mod characters;
mod claim;
mod decode;
mod doubts;
mod equations;
mod error;
mod formats;
mod header;
mod hints;
mod inference;
mod labels;
mod lexer;
mod notation;
mod notations;
mod ordering;
mod prose;
mod recognition;
mod relation;
mod rewrite;
mod script;
mod scripts;
mod sheet;
mod smtlib;
mod staged;
mod statements;
mod strict;
mod terms;
#[cfg(test)]
mod tests;

use std::path::Path;

use tricert_certificates::{self as strict_reader, Component, Condition, Goal, RealGoal, System};

pub use self::decode::decode;
use self::equations::check_list_name;
pub use self::error::InputError;
use self::error::{Doubts, Fault, fail};
use self::header::Scope;
use self::lexer::{Token, lex};
pub use self::notation::Notation;
use self::staged::StrictReader;
use self::statements::{Statement, Word};
use self::strict::StrictText;

/// Where the ranking of the unknowns comes from.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub enum Order<'a> {
    #[default]
    AsWritten,
    /// Greatest first, as in `z > y > x`.
    Given(&'a str),
    /// One that is likely to be fast.
    Suggested,
}

/// How [`read`] reads.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Settings<'a> {
    /// It ranks the unknowns after any have been added for roots and angles.
    pub order: Order<'a>,
    /// If `None`, it is recognised from the text and the file's name.
    pub notation: Option<Notation>,
    pub file_name: Option<&'a Path>,
    /// Whether the real solutions are wanted, so that a root is the nonnegative one. If `None`, as the
    /// text declares. An inequality always asks for them.
    pub real: Option<bool>,
}

/// An angle that has been replaced by two unknowns. These are the names of all three.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Angle {
    pub name: String,
    pub sine: String,
    pub cosine: String,
}

/// A system, and how its text was understood.
#[derive(Debug)]
#[non_exhaustive]
pub struct Reading {
    pub system: System,
    /// Empty from [`read_system`].
    pub inequalities: Vec<Condition>,
    /// A file that the strict reader reads as these two.
    pub clean: String,
    /// The header lines, if they were inferred or suggested and the user should hear of them.
    pub chosen_header: Option<String>,
    /// Doubts about whether the text was read as its author meant it.
    pub warnings: Vec<String>,
    pub notation: Notation,
    /// The unknowns that were added, replaced or renamed.
    pub notes: Vec<String>,
    pub angles: Vec<Angle>,
    /// Whether the text says that unknowns are real.
    pub declares_real: bool,
    /// Whether the text has an inequality, or was rewritten for its real solutions.
    pub is_real: bool,
}

/// The components that a claim lists.
#[derive(Debug)]
#[non_exhaustive]
pub struct ClaimReading {
    /// One for each chain. A point may give several, and conjugate points give one.
    pub components: Vec<Component>,
    /// Doubts about whether the text was read as its author meant it.
    pub warnings: Vec<String>,
}

/// The equation that a goal states.
#[derive(Debug)]
#[non_exhaustive]
pub struct GoalReading {
    /// The equation, and what it divides by.
    pub goal: Goal,
    /// Doubts about whether the text was read as its author meant it.
    pub warnings: Vec<String>,
}

/// What a goal over the reals states.
#[derive(Debug)]
#[non_exhaustive]
pub struct RealGoalReading {
    pub goal: RealGoal,
    /// Doubts about whether the text was read as its author meant it.
    pub warnings: Vec<String>,
}

/// A fault in the text of a system, or in the order that was given for it.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SystemError {
    #[error(transparent)]
    Text(InputError),
    #[error("the order, {0}")]
    Order(InputError),
}

/// Reads a system in any notation of `docs/system-files.md`, with its inequalities. Pass a file
/// through [`decode`] first.
///
/// ```
/// use tricert::input::{Notation, Settings, read};
///
/// let reading = read("R = QQ[y, x]\nideal(x^2 - 2, x*y - 1)", &Settings::default())?;
/// assert_eq!(reading.notation, Notation::Macaulay2);
/// assert_eq!(reading.clean, "variables: y > x\nx^2 - 2 = 0\nx*y - 1 = 0\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read(text: &str, settings: &Settings) -> Result<Reading, SystemError> {
    read_with(text, settings, strict_reader::read_real_system)
}

/// Like [`read`], for the complex solutions. An inequality is an error, so that it cannot be overlooked.
pub fn read_system(text: &str, order: Order) -> Result<Reading, SystemError> {
    let settings = Settings {
        order,
        real: Some(false),
        ..Settings::default()
    };
    read_with(text, &settings, |strict| {
        Ok((strict_reader::read_system(strict)?, Vec::new()))
    })
}

/// Like [`read`], for the real solutions.
pub fn read_real_system(text: &str, order: Order) -> Result<Reading, SystemError> {
    let settings = Settings {
        order,
        real: Some(true),
        ..Settings::default()
    };
    read(text, &settings)
}

fn read_with(
    text: &str,
    settings: &Settings,
    reader: StrictReader,
) -> Result<Reading, SystemError> {
    let in_text = |fault: Fault| SystemError::Text(scripts::explain(text, fault).within(text));
    let (notation, mut staged, doubts) = recognition::stage(text, settings).map_err(in_text)?;
    match settings.order {
        Order::AsWritten => {}
        Order::Given(order) => {
            let blocks = ordering::given(order, &staged.header.blocks);
            staged.header.blocks =
                blocks.map_err(|fault| SystemError::Order(fault.within(order)))?;
        }
        Order::Suggested => {
            let written = staged.read(notation, reader).map_err(in_text)?;
            staged.header.blocks =
                ordering::suggested(&written.system.assuming(&written.inequalities).0);
            staged.header_is_chosen = true;
        }
    }
    let mut reading = staged.read(notation, reader).map_err(in_text)?;
    reading.warnings = doubts.within(text);
    Ok(reading)
}

/// Reads components, each under `component:` or as a list in a list, or points as solvers print
/// them.
pub fn read_claim(system: &System, text: &str) -> Result<ClaimReading, InputError> {
    let mut doubts = Doubts::default();
    let components = claim::read(system, text, &mut doubts).map_err(|fault| fault.within(text))?;
    let warnings = doubts.within(text);
    Ok(ClaimReading {
        components,
        warnings,
    })
}

/// Reads one equation in the names of a system.
pub fn read_goal(system: &System, text: &str) -> Result<GoalReading, InputError> {
    let (goal, warnings) = read_line(system, text, strict_reader::read_goal)?;
    Ok(GoalReading { goal, warnings })
}

/// Reads one equation, inequation or chain of inequalities in the names of a system.
pub fn read_real_goal(system: &System, text: &str) -> Result<RealGoalReading, InputError> {
    let (goal, warnings) = read_line(system, text, strict_reader::read_real_goal)?;
    Ok(RealGoalReading { goal, warnings })
}

fn read_line<T>(
    system: &System,
    text: &str,
    read: fn(&System, &str) -> Result<T, strict_reader::ReadError>,
) -> Result<(T, Vec<String>), InputError> {
    let mut doubts = Doubts::default();
    let read =
        lex(text).and_then(|lexed| read_over(system, text, &lexed.tokens, read, &mut doubts));
    Ok((
        read.map_err(|fault| fault.within(text))?,
        doubts.within(text),
    ))
}

/// Reads a text that uses a system's names.
fn read_over<T>(
    system: &System,
    text: &str,
    tokens: &[Token],
    read: fn(&System, &str) -> Result<T, strict_reader::ReadError>,
    doubts: &mut Doubts,
) -> Result<T, Fault> {
    let scope = Scope::of(system);
    let (mut strict, mut relations) = (StrictText::default(), Vec::new());
    for statement in statements::split(text, tokens)? {
        match statement {
            Statement::Heading {
                word: Word::Component,
                at,
                ..
            }
            | Statement::InnerList { at } => strict.push("component:\n", at),
            Statement::Heading { at, .. } => {
                return fail(at, "header lines belong in the system file");
            }
            Statement::ListName(name) => check_list_name(name, &scope)?,
            Statement::NameList { .. } => {}
            Statement::Relation(tokens) => {
                let items = notations::items(tokens, &scope)?;
                relation::write(&items, &scope, &mut strict)?;
                relations.push(items);
            }
        }
    }
    doubts::about_powers(&relations, doubts);
    read(system, &strict.text).map_err(|error| strict.trace(error))
}
