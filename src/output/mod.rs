//! Results as text, in every format. Build a [`Report`], and render it in a [`Format`].

mod angles;
mod claim;
mod identifiers;
mod json;
mod latex;
mod maple;
mod notation;
mod real;
mod report;
mod singular;
mod summary;
mod sympy;
mod text;

use self::report::{Components, Finding};
pub use self::report::{Report, Verification};

/// A way to print a [`Report`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For people.
    #[default]
    Text,
    /// For programs. `docs/command-line.md` lists the fields.
    Json,
    /// A claim file, which `tricert certify` reads.
    Tri,
    /// A fragment for a LaTeX document.
    Latex,
    /// Maple input.
    Maple,
    /// Singular input.
    Singular,
    /// Python source.
    Sympy,
}

impl Report<'_> {
    /// The whole text, with its last line break. The verdict on a claim or a goal has only the
    /// formats text and JSON, and is given as text in place of another. So are cases, in place of a claim file.
    pub fn render(&self, format: Format) -> String {
        let export = match format {
            Format::Text => return text::render(self),
            Format::Json => return json::render(self),
            Format::Tri => claim::render,
            Format::Latex => latex::render,
            Format::Maple => maple::render,
            Format::Singular => singular::render,
            Format::Sympy => sympy::render,
        };
        match &self.finding {
            Finding::Decomposition(components)
                if components.cases.is_none() || format != Format::Tri =>
            {
                let preamble = summary::preamble(self, components);
                export(self.system, components, &preamble)
            }
            _ => text::render(self),
        }
    }
}

/// Each line behind a comment mark.
fn comments(mark: &str, lines: &[String]) -> String {
    lines
        .iter()
        .map(|line| format!("{mark} {line}\n"))
        .collect()
}
