//! The words that show which program a script is for.

use super::Notation::{self, *};
use super::error::{Fault, fail};

/// What must stand around a word for it to give a script away.
#[derive(Clone, Copy)]
enum Use {
    Anywhere,
    /// Before one of these characters.
    Before(&'static str),
    /// First in its statement, and before a blank and a name.
    Command,
    /// The whole statement.
    Alone,
}

use Use::{Alone, Anywhere, Before, Command};

const CALL: Use = Before("(");
const EQUATIONS: &str =
    "write a line such as `variables: x > y`, then only the equations, one to a line";

/// A kind of file, and the words that show it. The first kind that is found names the file.
struct Kind {
    verdict: Verdict,
    marks: Marks,
}

type Marks = &'static [(Use, &'static [&'static str])];

enum Verdict {
    /// The likeliest first. With none, it could be almost any.
    Read(&'static [Notation]),
    /// What it is, and what to do instead.
    Refused(&'static str, &'static str),
}

pub enum Suspects {
    /// There is at least one, and the likeliest is first.
    Likeliest(Vec<Notation>),
    /// Only a common word, at this place, shows that it is a script.
    Any(usize),
}

const fn read(notations: &'static [Notation], marks: Marks) -> Kind {
    let verdict = Verdict::Read(notations);
    Kind { verdict, marks }
}

const fn refused(name: &'static str, marks: Marks) -> Kind {
    let verdict = Verdict::Refused(name, EQUATIONS);
    Kind { verdict, marks }
}

const KINDS: &[Kind] = &[
    Kind {
        verdict: Verdict::Refused(
            "a reaction network",
            "it holds reactions, not equations, so write its rate equations, one to a line",
        ),
        marks: &[(Anywhere, &["@reaction_network", "@reaction"])],
    },
    read(&[OdeModel], &[(Anywhere, &["@ODEmodel"])]),
    read(
        &[Smtlib],
        &[(
            Anywhere,
            &[
                "set-logic",
                "set-info",
                "declare-fun",
                "declare-const",
                "define-fun",
                "check-sat",
            ],
        )],
    ),
    read(
        &[HomotopyContinuation],
        &[(Anywhere, &["@var", "@polyvar", "HomotopyContinuation"])],
    ),
    refused(
        "a script for a Julia package other than HomotopyContinuation.jl",
        &[(
            Anywhere,
            &["@variables", "@parameters", "@syms", "polynomial_ring"],
        )],
    ),
    read(&[HomotopyContinuation], &[(Command, &["using"])]),
    read(&[Sage], &[(Before(":."), &["sage"])]),
    read(
        &[Sympy],
        &[
            (Anywhere, &["sympy"]),
            (
                CALL,
                &["symbols", "Symbol", "nonlinsolve", "solve_poly_system"],
            ),
        ],
    ),
    read(
        &[Singular],
        &[
            (Command, &["ring", "poly", "qring"]),
            (Before("\""), &["LIB"]),
        ],
    ),
    refused(
        "a Magma script",
        &[
            (CALL, &["RationalField", "Rationals"]),
            (Before("<"), &["ideal"]),
        ],
    ),
    read(
        &[Sage],
        &[
            (
                CALL,
                &["PolynomialRing", "var", "desolve", "desolve_system"],
            ),
            (Anywhere, &[".<"]),
        ],
    ),
    read(
        &[Macaulay2, Sage],
        &[
            (Before("["), &["QQ", "ZZ", "RR", "CC"]),
            (Before("\"("), &["needsPackage", "loadPackage"]),
        ],
    ),
    read(
        &[Mathematica],
        &[(
            Before("["),
            &[
                "Solve",
                "NSolve",
                "DSolve",
                "Reduce",
                "Eliminate",
                "GroebnerBasis",
                "SolveValues",
                "NSolveValues",
                "DSolveValue",
                "FindInstance",
                "FindRoot",
            ],
        )],
    ),
    read(
        &[Maple],
        &[
            (
                CALL,
                &["with", "Triangularize", "RosenfeldGroebner", "proc"],
            ),
            (Alone, &["restart"]),
        ],
    ),
    refused("a MATLAB script", &[(Command, &["syms"])]),
    refused(
        "a Bertini input file",
        &[
            (Command, &["variable_group", "hom_variable_group"]),
            (Alone, &["CONFIG", "INPUT"]),
        ],
    ),
    read(&[Sympy], &[(Command, &["import", "def"])]),
    read(
        &[],
        &[
            (
                CALL,
                &[
                    "solve", "fsolve", "dsolve", "algsys", "ideal", "Ideal", "groebner", "System",
                    "print",
                ],
            ),
            (Alone, &["quit", "exit"]),
        ],
    ),
];

/// The kind of script that a text is, and the place that shows it.
fn kind(text: &str) -> Option<(&'static Verdict, usize)> {
    let (mut found, mut named_equation) = (None::<(usize, usize)>, None);
    for word in words(text) {
        let known = &KINDS[..found.map_or(KINDS.len(), |found| found.0)];
        if let Some(kind) = known.iter().position(|kind| word.shows(kind)) {
            found = Some((kind, word.at));
        }
        if matches!(word.text, "Eq" | "Ne") && word.is_used(CALL) && word.before.ends_with('=') {
            named_equation.get_or_insert((&Verdict::Read(&[Sympy]), word.at));
        }
    }
    let found = found.map(|(kind, at)| (&KINDS[kind].verdict, at));
    found.or(named_equation)
}

/// `None` if nothing shows the text to be a script. `named` is the notation of its file's ending.
pub fn suspects(text: &str, named: Option<Notation>) -> Result<Option<Suspects>, Fault> {
    let marked: &[Notation] = match kind(text) {
        None => return Ok(None),
        // Words of Magma's are in use in Sage and Maple too.
        Some((Verdict::Refused(..), _))
            if named.is_some_and(|named| named != HomotopyContinuation) =>
        {
            &[]
        }
        Some((Verdict::Refused(name, instead), at)) => {
            return fail(
                at,
                format!("this is {name}, which tricert does not read; {instead}"),
            );
        }
        Some((Verdict::Read([] | [Sage]), _)) if text.contains(":=") => &[Maple],
        Some((Verdict::Read([]), at)) if named.is_none() => return Ok(Some(Suspects::Any(at))),
        Some((Verdict::Read(notations), _)) => notations,
    };
    // One ending serves for several notations of a language.
    let named = named.filter(|named| {
        !matches!(
            (named, marked),
            (Sympy, [Sage]) | (HomotopyContinuation, [OdeModel])
        )
    });
    let others = marked
        .iter()
        .copied()
        .filter(|notation| Some(*notation) != named);
    Ok(Some(Suspects::Likeliest(
        named.into_iter().chain(others).collect(),
    )))
}

/// The fault, or the deeper cause if its line is one of a script that was pasted under a header.
pub fn explain(text: &str, fault: Fault) -> Fault {
    let start = text
        .bytes()
        .take(fault.at)
        .rposition(|byte| byte == b'\n')
        .map_or(0, |at| at + 1);
    let line = text[start..].lines().next().unwrap_or_default();
    let Some((verdict, at)) = kind(line).filter(|_| super::statements::has_header(text)) else {
        return fault;
    };
    let name = match verdict {
        Verdict::Read(notations) => notations
            .first()
            .map_or("a script", |first| first.description()),
        Verdict::Refused(name, _) => name,
    };
    Fault {
        at: start + at,
        cause: format!(
            "this is a line of {name}, and under a header only equations are read; delete one or the other"
        ),
    }
}

struct Word<'t> {
    text: &'t str,
    at: usize,
    /// The rest of its line on each side. `before` has no blank at its end.
    before: &'t str,
    after: &'t str,
}

impl Word<'_> {
    fn shows(&self, kind: &Kind) -> bool {
        let mut marks = kind.marks.iter();
        marks.any(|(usage, words)| words.contains(&self.text) && self.is_used(*usage))
    }

    fn is_used(&self, usage: Use) -> bool {
        let is_first = self.before.is_empty() || self.before.ends_with(';');
        let next = self.after.trim_start();
        match usage {
            Anywhere => true,
            Before(characters) => next.starts_with(|c| characters.contains(c)),
            Command => is_first && next.starts_with(char::is_alphabetic),
            Alone => is_first && (next.is_empty() || next.starts_with([';', ':'])),
        }
    }
}

/// The words outside comments, with the `@` of a Julia macro and the `-` of an SMT-LIB command.
/// Sage's `.<` counts as one.
fn words(text: &str) -> impl Iterator<Item = Word<'_>> {
    let mut line_start = 0;
    text.split_inclusive('\n').flat_map(move |line| {
        let start = line_start;
        line_start += line.len();
        let code = line.split('#').next().unwrap_or(line);
        let code = code.split("//").next().unwrap_or(code);
        let mut end = 0;
        let spans = std::iter::from_fn(move || {
            let from = end + code[end..].find(|c: char| c.is_alphabetic() || c == '@')?;
            // Straight after a name, `@` is Mathematica's call.
            let has_mark = code[from..].starts_with('@');
            let from = from + usize::from(has_mark && from == end && end > 0);
            let inner = from + usize::from(code[from..].starts_with('@'));
            let is_command = code[..from].ends_with('(')
                && ["set-", "declare-", "define-", "check-"]
                    .iter()
                    .any(|stem| code[from..].starts_with(stem));
            let is_part = |c: char| c.is_alphanumeric() || c == '_' || c == '-' && is_command;
            end = code[inner..]
                .find(|c| !is_part(c))
                .map_or(code.len(), |length| inner + length);
            Some(match code[end..].starts_with(".<") {
                true => (end, end + 2),
                false => (from, end),
            })
        });
        // Most words of a long system are single letters, or have an index.
        let may_be_mark =
            |word: &str| word.len() > 1 && !word.ends_with(|c: char| c.is_ascii_digit());
        spans
            .filter(move |&(from, to)| may_be_mark(&code[from..to]))
            .map(move |(from, to)| Word {
                text: &code[from..to],
                at: start + from,
                before: code[..from].trim_end(),
                after: &code[to..],
            })
    })
}
