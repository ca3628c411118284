//! The forgiving reader. It rewrites input, as people write it, for the strict reader, which is all
//! that an auditor has to trust.
//!
//! Bytes become text, tokens, statements, items and at last strict text. Every step keeps the
//! place in the source, so that a fault is shown where it was written.

mod characters;
mod claim;
mod decode;
mod doubts;
mod error;
mod formats;
mod header;
mod hints;
mod inference;
mod labels;
mod lexer;
mod notations;
mod ordering;
mod prose;
mod relation;
mod scripts;
mod statements;
mod strict;
#[cfg(test)]
mod tests;

use tricert_certificates::{self as strict_reader, Component, Condition, Goal, RealGoal, System};

pub use self::decode::decode;
pub use self::error::InputError;
use self::error::{Doubts, Fault, fail};
use self::formats::Layout;
use self::header::{Header, Scope};
use self::lexer::{Token, lex};
use self::notations::Item;
use self::statements::{Statement, Word};
use self::strict::StrictText;

/// Where the ranking of the unknowns comes from.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Order<'a> {
    AsWritten,
    /// Greatest first, as in `z > y > x`.
    Given(&'a str),
    /// One that is likely to be fast.
    Suggested,
}

/// A system, and how its text was understood.
#[derive(Debug)]
#[non_exhaustive]
pub struct Reading {
    pub system: System,
    /// Empty, except from [`read_real_system`].
    pub inequalities: Vec<Condition>,
    /// A file that the strict reader reads as these two.
    pub clean: String,
    /// The header lines, if they were inferred or suggested and the user should hear of them.
    pub chosen_header: Option<String>,
    /// Doubts about whether the text was read as its author meant it.
    pub warnings: Vec<String>,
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

/// Reads a system in any notation of `docs/system-files.md`. Pass a file through [`decode`] first.
///
/// An inequality is an error, so that it cannot be overlooked.
pub fn read_system(text: &str, order: Order) -> Result<Reading, SystemError> {
    read_with(text, order, |strict| {
        Ok((strict_reader::read_system(strict)?, Vec::new()))
    })
}

/// Like [`read_system`], and also reads inequalities.
pub fn read_real_system(text: &str, order: Order) -> Result<Reading, SystemError> {
    read_with(text, order, strict_reader::read_real_system)
}

type StrictReader = fn(&str) -> Result<(System, Vec<Condition>), strict_reader::ReadError>;

fn read_with(text: &str, order: Order, reader: StrictReader) -> Result<Reading, SystemError> {
    let in_text = |fault: Fault| SystemError::Text(scripts::explain(text, fault).within(text));
    let mut doubts = Doubts::default();
    let (lexed, layout) = formats::recognise(text, &mut doubts).map_err(in_text)?;
    let mut draft = Draft::new(text, &lexed, layout, &mut doubts).map_err(in_text)?;
    match order {
        Order::AsWritten => {}
        Order::Given(order) => {
            let blocks = ordering::given(order, &draft.header.blocks);
            draft.header.blocks =
                blocks.map_err(|fault| SystemError::Order(fault.within(order)))?;
        }
        Order::Suggested => {
            let written = draft.read(reader).map_err(in_text)?;
            draft.header.blocks =
                ordering::suggested(&written.system.assuming(&written.inequalities).0);
            draft.header_is_chosen = true;
        }
    }
    let mut reading = draft.read(reader).map_err(in_text)?;
    reading.warnings = doubts.within(text);
    Ok(reading)
}

/// A system whose names are known, and whose ranking may still change.
struct Draft<'a> {
    header: Header,
    header_is_chosen: bool,
    scope: Scope,
    relations: Vec<Vec<Item<'a>>>,
    comments: &'a [(usize, &'a str)],
    /// The first byte that is no comment.
    start: usize,
}

impl<'a> Draft<'a> {
    fn new(
        text: &str,
        lexed: &'a lexer::Lexed<'a>,
        layout: Layout,
        doubts: &mut Doubts,
    ) -> Result<Self, Fault> {
        let mut header = Header::default();
        let (mut relations, mut list_names, mut name_list) = (Vec::new(), Vec::new(), None);
        let is_free = matches!(layout, Layout::Free);
        let statements = match layout {
            Layout::Free => statements::split(text, &lexed.tokens)?,
            Layout::Fixed { unknowns, ends } => {
                header.blocks.push(unknowns);
                statements::split_at_signs(&lexed.tokens, ends)
            }
        };
        for statement in statements {
            match statement {
                Statement::Heading {
                    word: Word::Equations,
                    ..
                } => {}
                Statement::Heading {
                    word: Word::Component,
                    at,
                    ..
                }
                | Statement::InnerList { at } => {
                    return fail(
                        at,
                        "a system is one list of equations; components belong in a claim",
                    );
                }
                Statement::Heading { word, at, content } => header.add(word, at, content)?,
                Statement::ListName(name) => list_names.push(name),
                Statement::NameList { at, length } => name_list = Some((at, length)),
                Statement::Relation(tokens) => relations.push(tokens),
            }
        }
        if let Some((at, _)) = name_list.filter(|(_, length)| *length < relations.len()) {
            return fail(at, prose::NAME_LIST);
        }
        let declared = header.scope();
        if is_free {
            doubts::about_lines(text, &relations, doubts);
        }
        let relations = relations
            .iter()
            .map(|tokens| notations::items(tokens, &declared));
        let relations = relations.collect::<Result<Vec<_>, _>>()?;
        let header_is_chosen = inference::complete(&mut header, &relations)? || !is_free;
        let mut scope = header.scope();
        scope.inferred = declared.inferred;
        doubts::about_powers(&relations, doubts);
        if scope.inferred {
            doubts::about_names(&relations, &declared, &scope, doubts);
        }
        list_names
            .iter()
            .try_for_each(|name| check_list_name(name, &scope))?;
        let (comments, start) = (
            &lexed.comments[..],
            lexed.tokens.first().map_or(0, |first| first.at),
        );
        Ok(Draft {
            header,
            header_is_chosen,
            scope,
            relations,
            comments,
            start,
        })
    }

    fn read(&self, reader: StrictReader) -> Result<Reading, Fault> {
        let mut strict = StrictText::default();
        let mut comments = self.comments.iter().peekable();
        let mut write_comments = |before: usize, strict: &mut StrictText| {
            while let Some((_, comment)) = comments.next_if(|comment| comment.0 < before) {
                strict.comment(comment);
            }
        };
        write_comments(self.start, &mut strict);
        let header_start = strict.text.len();
        self.header.write(&mut strict);
        let chosen_header = self
            .header_is_chosen
            .then(|| strict.text[header_start..].to_owned());
        for items in &self.relations {
            write_comments(items[0].at, &mut strict);
            relation::write(items, &self.scope, &mut strict)?;
        }
        write_comments(usize::MAX, &mut strict);
        let (system, inequalities) = reader(&strict.text).map_err(|error| strict.trace(error))?;
        Ok(Reading {
            system,
            inequalities,
            clean: strict.text,
            chosen_header,
            warnings: Vec::new(),
        })
    }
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

/// The name in `eqs = [a, b]` is dropped, so `x = {1, 2}` must not pass for such a list.
fn check_list_name(name: &Token, scope: &Scope) -> Result<(), Fault> {
    match scope.role(&name.text) {
        Some(_) => fail(
            name.at,
            "a name of the system cannot stand for a list; for a choice of values write (x - 1)*(x - 2) = 0",
        ),
        None => Ok(()),
    }
}
