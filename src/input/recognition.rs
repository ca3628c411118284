//! Which notation a text is read in.

use super::equations::Draft;
use super::error::{Doubts, Fault, fail};
use super::scripts::{self, Suspects};
use super::staged::Staged;
use super::statements::has_header;
use super::{Notation, Settings, formats, script, smtlib};

type Outcome = Result<(Notation, Staged, Doubts), Fault>;

pub fn stage(text: &str, settings: &Settings) -> Outcome {
    let real = settings.real;
    match settings.notation {
        Some(notation) if notation.is_script() => return as_script(text, notation, real),
        Some(notation) => return as_equations(text, Some(notation), real),
        None if smtlib::is_script(text) => return as_script(text, Notation::Smtlib, real),
        None if formats::is_phcpack(text) => return as_equations(text, None, real),
        None => {}
    }
    let named = settings
        .file_name
        .and_then(Notation::of_file)
        .filter(|named| named.is_script());
    if has_header(text) {
        // A comment of another program may look like a header.
        let script = |fault| {
            named
                .and_then(|named| as_script(text, named, real).ok())
                .ok_or(fault)
        };
        return as_equations(text, None, real).or_else(script);
    }
    match (scripts::suspects(text, named)?, named) {
        (Some(Suspects::Likeliest(notations)), _) => {
            let first = as_script(text, notations[0], real);
            let mut others = notations[1..]
                .iter()
                .map(|notation| as_script(text, *notation, real));
            first.or_else(|fault| others.find_map(Result::ok).ok_or(fault))
        }
        (Some(Suspects::Any(at)), _) => as_any_script(text, at, real),
        (None, None) => as_equations(text, None, real),
        // Equations are often saved under the ending of the program that they are meant for.
        (None, Some(named)) => match as_equations(text, None, real) {
            Ok(plain) if plain.2.is_empty() => Ok(plain),
            Ok(plain) => as_script(text, named, real).or(Ok(plain)),
            Err(fault) => as_script(text, named, real).map_err(|own| match own.at >= fault.at {
                true => own,
                false => fault,
            }),
        },
    }
}

fn as_equations(text: &str, forced: Option<Notation>, real: Option<bool>) -> Outcome {
    let mut doubts = Doubts::default();
    let (lexed, layout) = formats::recognise(text, forced, &mut doubts)?;
    let notation = layout.notation();
    let staged = Draft::new(text, &lexed, layout, &mut doubts)?.stage(real, &mut doubts)?;
    Ok((notation, staged, doubts))
}

fn as_script(text: &str, notation: Notation, real: Option<bool>) -> Outcome {
    let mut doubts = Doubts::default();
    let sheet = match notation {
        Notation::Smtlib => smtlib::read(text, &mut doubts),
        _ => script::read(text, notation, &mut doubts),
    };
    let staged = sheet?.finish(real, &mut doubts)?;
    Ok((notation, staged, doubts))
}

/// A script that shows no more than a call such as `solve(`. Every notation that reads it must agree.
fn as_any_script(text: &str, at: usize, real: Option<bool>) -> Outcome {
    let first = match () {
        () if text.contains("ideal") => Notation::Macaulay2,
        () if text.contains("System") => Notation::HomotopyContinuation,
        () => Notation::Sympy,
    };
    let read = |notation| as_script(text, notation, real);
    let others = [
        Notation::Sage,
        Notation::HomotopyContinuation,
        Notation::Sympy,
    ];
    let others = others.into_iter().filter(|other| *other != first);
    let mut chosen = read(first);
    for other in others.filter_map(|other| read(other).ok()) {
        match &chosen {
            Ok(known) if known.1.body.text == other.1.body.text => {}
            Ok(known) => {
                let [one, other] = [known.0, other.0].map(Notation::description);
                return fail(
                    at,
                    format!(
                        "ambiguous: this means one thing as {one}, and another as {other}; say which it is with --from"
                    ),
                );
            }
            Err(_) => chosen = Ok(other),
        }
    }
    // In Maple `f = x` is an equation, so it is tried only if nothing else fits.
    chosen.or_else(|fault| match read(Notation::Maple) {
        Err(own) if own.at <= fault.at => Err(fault),
        outcome => outcome,
    })
}
