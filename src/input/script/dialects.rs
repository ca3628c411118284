//! What sets the notations of scripts apart. Lists of words have blanks between them.

use crate::input::Notation;

/// What two operands side by side mean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Adjacency {
    Nothing,
    Product,
    /// A number is a coefficient of what follows it at once, and binds more tightly than `/`.
    Coefficient,
    /// The first is a function.
    Application,
    /// `2x2y` is one word, for 2*x^2*y.
    Monomial,
}

pub struct Dialect {
    /// Where a comment starts and ends.
    pub comments: &'static [(&'static str, &'static str)],
    pub quotes: &'static [&'static str],
    /// Where some line starts with one of these, the other lines are the program's answers.
    pub prompts: &'static [&'static str],
    pub terminators: &'static str,
    pub lines_end_statements: bool,
    /// In square brackets, a line break separates.
    pub has_rows: bool,
    /// The signs that name a value. Where `=` is none, it makes an equation.
    pub assignments: &'static str,
    /// The bracket after a function, and the number of a list's first member.
    pub call: &'static str,
    pub first_index: i64,
    pub adjacency: Adjacency,
    /// Whether `+` joins lists.
    pub joins_lists: bool,
    /// Whether a name needs no declaration even where others have one. Then an assignment to it also
    /// reaches back into earlier expressions.
    pub has_free_names: bool,
    /// `x(1)` or `x[1]` in the brackets of a call is a name.
    pub indexes_by_call: bool,
    /// `/` drops the remainder.
    pub divides_whole: bool,
    /// The sign for an exact quotient, besides `/`.
    pub exact_quotient: &'static str,
    pub imaginary: &'static str,
    pub pi: &'static str,
    pub euler: &'static str,
    /// The words that may stand before a name that is assigned to.
    pub types: &'static str,
    /// The first words of statements that do not bear on the system.
    pub skipped: &'static str,
    /// The words of loops, branches and function definitions.
    pub program: &'static str,
    /// The calls that take equations, and then perhaps the unknowns.
    pub solvers: &'static str,
    /// Whether the unknowns may be further arguments, each by itself.
    pub spreads_unknowns: bool,
}

pub fn among(words: &str, word: &str) -> bool {
    !word.is_empty() && words.split(' ').any(|known| known == word)
}

/// The strict syntax, with functions and rational powers.
pub const STRICT: Dialect = Dialect {
    comments: &[("#", "\n")],
    quotes: &[],
    prompts: &[],
    terminators: ";",
    lines_end_statements: true,
    has_rows: false,
    assignments: "",
    call: "(",
    first_index: 1,
    adjacency: Adjacency::Nothing,
    joins_lists: false,
    has_free_names: false,
    indexes_by_call: false,
    divides_whole: false,
    exact_quotient: "",
    imaginary: "i I",
    pi: "pi Pi π",
    euler: "",
    types: "",
    skipped: "",
    program: "",
    solvers: "",
    spreads_unknowns: false,
};

const SYMPY: Dialect = Dialect {
    quotes: &["\"\"\"", "'''", "\"", "'"],
    prompts: &[">>>", "..."],
    assignments: "=",
    first_index: 0,
    joins_lists: true,
    imaginary: "I",
    pi: "pi",
    euler: "E",
    skipped: "import from init_printing init_session % !",
    program: "for while def lambda class if try with",
    solvers: "solve nonlinsolve linsolve solveset solve_poly_system solve_triangulated nsolve \
              groebner dsolve roots real_roots",
    spreads_unknowns: true,
    ..STRICT
};

const SAGE: Dialect = Dialect {
    prompts: &["sage:", "....:"],
    imaginary: "I i",
    euler: "e",
    skipped: "import from set_verbose reset % !",
    solvers: "solve desolve desolve_system",
    ..SYMPY
};

const SINGULAR: Dialect = Dialect {
    comments: &[("//", "\n"), ("/*", "*/")],
    quotes: &["\""],
    prompts: &[">"],
    lines_end_statements: false,
    assignments: "=",
    adjacency: Adjacency::Monomial,
    indexes_by_call: true,
    divides_whole: true,
    imaginary: "",
    pi: "",
    types: "ring qring poly ideal number int bigint list def string matrix intvec",
    skipped: "LIB option system quit exit setring listvar",
    program: "for while proc if",
    ..STRICT
};

const MACAULAY2: Dialect = Dialect {
    comments: &[("--", "\n"), ("-*", "*-")],
    quotes: &["\""],
    assignments: "= :=",
    first_index: 0,
    adjacency: Adjacency::Application,
    imaginary: "ii",
    pi: "pi",
    skipped: "restart needsPackage loadPackage needs clearAll end exit quit use",
    program: "for while if apply ->",
    solvers: "solveSystem",
    ..STRICT
};

const MAPLE: Dialect = Dialect {
    comments: &[("#", "\n"), ("(*", "*)")],
    quotes: &["\"", "'", "`"],
    prompts: &[">"],
    terminators: "; :",
    lines_end_statements: false,
    assignments: ":=",
    has_free_names: true,
    imaginary: "I",
    pi: "Pi",
    skipped: "restart interface kernelopts infolevel quit",
    program: "for while proc if seq add mul ->",
    solvers: "solve fsolve dsolve Solve Basis Triangularize RealTriangularize PolynomialSystem \
              Isolate",
    ..STRICT
};

const MATHEMATICA: Dialect = Dialect {
    comments: &[("(*", "*)")],
    quotes: &["\""],
    assignments: "= :=",
    call: "[",
    adjacency: Adjacency::Product,
    has_free_names: true,
    indexes_by_call: true,
    imaginary: "I",
    pi: "Pi π",
    euler: "E",
    skipped: "Clear ClearAll Remove Needs Quit",
    program: "For While Do Table Sum Product Map With Module Block Function If _ & /@",
    solvers: "Solve NSolve SolveValues NSolveValues Reduce FindInstance GroebnerBasis DSolve \
              DSolveValue",
    ..STRICT
};

const JULIA: Dialect = Dialect {
    comments: &[("#=", "=#"), ("#", "\n")],
    quotes: &["\"\"\"", "\""],
    prompts: &["julia>"],
    has_rows: true,
    assignments: "=",
    adjacency: Adjacency::Coefficient,
    exact_quotient: "//",
    imaginary: "im",
    pi: "pi π",
    euler: "ℯ",
    types: "const global",
    skipped: "using import",
    program: "for while function if do ->",
    solvers: "System solve monodromy_solve witness_set",
    ..STRICT
};

pub fn dialect(notation: Notation) -> Option<&'static Dialect> {
    Some(match notation {
        Notation::Sympy => &SYMPY,
        Notation::Sage => &SAGE,
        Notation::Singular => &SINGULAR,
        Notation::Macaulay2 => &MACAULAY2,
        Notation::Maple => &MAPLE,
        Notation::Mathematica => &MATHEMATICA,
        Notation::HomotopyContinuation | Notation::OdeModel => &JULIA,
        _ => return None,
    })
}
