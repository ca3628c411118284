//! The notations that a system may come in.

use std::path::Path;

/// A notation of `docs/system-files.md`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// Equations with a header or without one, in the strict syntax or the forgiving one.
    Plain,
    Msolve,
    Phcpack,
    Smtlib,
    /// The `@ODEmodel` of StructuralIdentifiability.jl.
    OdeModel,
    Sympy,
    Sage,
    Singular,
    Macaulay2,
    Maple,
    Mathematica,
    HomotopyContinuation,
}

/// Each with its words on the command line, its files' endings, and what such a file is called.
const TABLE: [(Notation, &str, &str, &str); 12] = [
    (Notation::Plain, "tri plain", "", "plain equations"),
    (Notation::Msolve, "msolve ms", "ms", "an msolve input file"),
    (Notation::Phcpack, "phcpack phc", "phc", "a PHCpack file"),
    (
        Notation::Smtlib,
        "smtlib smt2 smt-lib smt",
        "smt2",
        "an SMT-LIB script",
    ),
    (
        Notation::OdeModel,
        "odemodel structuralidentifiability",
        "",
        "an @ODEmodel of StructuralIdentifiability.jl",
    ),
    (Notation::Sympy, "sympy python", "py", "a SymPy script"),
    (Notation::Sage, "sage", "sage", "a Sage script"),
    (Notation::Singular, "singular", "sing", "a Singular script"),
    (
        Notation::Macaulay2,
        "macaulay2 m2",
        "m2",
        "a Macaulay2 script",
    ),
    (Notation::Maple, "maple", "mpl maple", "a Maple script"),
    (
        Notation::Mathematica,
        "mathematica wolfram",
        "wl wls",
        "a Mathematica script",
    ),
    (
        Notation::HomotopyContinuation,
        "homotopycontinuation julia",
        "jl",
        "a HomotopyContinuation.jl script",
    ),
];

impl Notation {
    /// Each notation, with the words that name it. The first is the usual one.
    pub fn all() -> impl Iterator<Item = (Notation, Vec<&'static str>)> {
        (TABLE.into_iter()).map(|(notation, words, ..)| (notation, words.split(' ').collect()))
    }

    /// Such as `a Maple script`.
    pub fn description(self) -> &'static str {
        let row = TABLE.into_iter().find(|row| row.0 == self);
        row.map_or("", |row| row.3)
    }

    pub(super) fn of_file(path: &Path) -> Option<Notation> {
        let ending = path.extension()?.to_str()?.to_lowercase();
        let has_ending =
            |endings: &str| !ending.is_empty() && endings.split(' ').any(|e| e == ending);
        TABLE
            .into_iter()
            .find(|row| has_ending(row.2))
            .map(|row| row.0)
    }

    pub(super) fn is_script(self) -> bool {
        !matches!(self, Notation::Plain | Notation::Msolve | Notation::Phcpack)
    }
}
