//! The names of a system, as its headings declare them.

use std::collections::HashMap;

use tricert_certificates::{Role, System};

use super::error::{Fault, fail};
use super::lexer::{Kind, Token, bracketed};
use super::statements::{COMPARISONS, Word};
use super::strict::StrictText;

/// A name, and the byte of the source at which faults in it are shown.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub at: usize,
}

impl Name {
    pub fn new(text: &str, at: usize) -> Name {
        let text = text.into();
        Name { text, at }
    }
}

#[derive(Default)]
pub struct Header {
    /// Whether some heading belongs to differential systems only.
    pub differential: bool,
    pub derivation: Option<Name>,
    /// Empty if no unknowns are declared.
    pub blocks: Vec<Vec<Name>>,
    pub constants: Vec<Name>,
    pub parameters: Vec<Name>,
    words: Vec<Word>,
}

impl Header {
    pub fn add(&mut self, word: Word, at: usize, content: &[Token]) -> Result<(), Fault> {
        let declares_unknowns = matches!(word, Word::Variables | Word::Functions);
        if self.words.contains(&word) || declares_unknowns && !self.blocks.is_empty() {
            return fail(
                at,
                "these names were declared by an earlier line; make it one line",
            );
        }
        self.words.push(word);
        let blocks = ranking(content)?;
        let mut names = blocks.iter().flatten().cloned();
        match word {
            Word::Parameters => self.parameters = names.collect(),
            Word::Constants => self.constants = names.collect(),
            _ if blocks.is_empty() => return fail(at, "expected names after the colon"),
            Word::Derivation => {
                self.derivation = names.next();
                if let Some(second) = names.next() {
                    return fail(
                        second.at,
                        "only one derivation is allowed: partial derivatives are not supported",
                    );
                }
            }
            _ => self.blocks = blocks,
        }
        self.differential |= matches!(word, Word::Functions | Word::Derivation);
        Ok(())
    }

    pub fn scope(&self) -> Scope {
        let unknowns = self
            .blocks
            .iter()
            .flatten()
            .map(|name| (name, Role::Unknown));
        let names = unknowns
            .chain(self.constants.iter().map(|name| (name, Role::Constant)))
            .chain(self.parameters.iter().map(|name| (name, Role::Parameter)))
            .chain(self.derivation.iter().map(|name| (name, Role::Time)));
        Scope {
            roles: names
                .map(|(name, role)| (name.text.clone(), role))
                .collect(),
            differential: self.differential,
            inferred: self.blocks.is_empty(),
            constants: Some(&["pi", "Pi", "π"]),
        }
    }

    pub fn names_mut(&mut self) -> impl Iterator<Item = &mut Name> {
        let lists = self
            .blocks
            .iter_mut()
            .chain([&mut self.constants, &mut self.parameters]);
        lists.flatten().chain(&mut self.derivation)
    }

    pub fn write(&self, strict: &mut StrictText) {
        let mut line = |word: &str, groups: Vec<&[Name]>, separator: &str| {
            let Some(first) = groups.first() else { return };
            strict.push(word, first[0].at);
            for (position, group) in groups.iter().enumerate() {
                strict.append(if position == 0 { ": " } else { separator });
                for (place, name) in group.iter().enumerate() {
                    strict.append(match place {
                        0 if group.len() > 1 => "[",
                        0 => "",
                        _ => ", ",
                    });
                    strict.push(&name.text, name.at);
                }
                strict.append(if group.len() > 1 { "]" } else { "" });
            }
            strict.append("\n");
        };
        line(
            "derivation",
            self.derivation.as_slice().chunks(1).collect(),
            "",
        );
        if self.differential {
            line(
                "functions",
                self.blocks.iter().map(Vec::as_slice).collect(),
                " > ",
            );
        } else {
            line(
                "variables",
                self.blocks
                    .iter()
                    .flat_map(|block| block.chunks(1))
                    .collect(),
                " > ",
            );
        }
        line("constants", self.constants.chunks(1).collect(), " > ");
        line("parameters", self.parameters.chunks(1).collect(), ", ");
    }
}

/// Blocks of names, greatest first, from a list with `>`, `<`, commas or blanks between them.
pub fn ranking(content: &[Token]) -> Result<Vec<Vec<Name>>, Fault> {
    let mut blocks = Vec::new();
    let mut separator: Option<&Token> = None;
    let mut rest = content;
    while let Some((first, after)) = rest.split_first() {
        if let Some((inner, after)) = bracketed(rest) {
            let inner = ranking(inner)?;
            // `[x > y]` and `(x, y)` are lists, where `[x, y]` is a block.
            let is_ranked = content[content.len() - rest.len()..content.len() - after.len()]
                .iter()
                .any(|token| token.is_one_of(COMPARISONS));
            match first.is("[") && !is_ranked && !inner.is_empty() {
                true => blocks.push(inner.concat()),
                false => blocks.extend(inner),
            }
            rest = after;
        } else if first.kind == Kind::Name {
            blocks.push(vec![Name::new(&first.text, first.at)]);
            rest = without_argument(after)?;
        } else if (first.is(",") || first.is_one_of(COMPARISONS)) && !blocks.is_empty() {
            let ends_list = after.is_empty() && first.is(",");
            if !ends_list
                && separator
                    .replace(first)
                    .is_some_and(|last| last.text != first.text)
            {
                return fail(
                    first.at,
                    "ambiguous: put `>` between all names, or make a block such as [x, y] > z",
                );
            }
            rest = after;
        } else {
            return fail(first.at, "expected a name; a header lists names only");
        }
    }
    if separator.is_some_and(|separator| separator.text.starts_with('<')) {
        blocks.reverse();
    }
    Ok(blocks)
}

/// Skips the `(t)` of `y(t)`.
fn without_argument<'a, 't>(tokens: &'a [Token<'t>]) -> Result<&'a [Token<'t>], Fault> {
    match bracketed(tokens).filter(|_| tokens[0].is("(")) {
        Some(([variable], after)) if variable.kind == Kind::Name => Ok(after),
        Some(_) => fail(
            tokens[0].at,
            "a function has one argument, its independent variable: partial derivatives are not supported",
        ),
        None => Ok(tokens),
    }
}

/// What the names in an equation stand for.
pub struct Scope {
    roles: HashMap<String, Role>,
    pub differential: bool,
    /// Whether the unknowns are taken from the equations, so that any name could be one.
    pub inferred: bool,
    /// The constants that are rewritten. `None` in a claim or a goal, which can add no unknown.
    pub constants: Option<&'static [&'static str]>,
}

impl Scope {
    pub fn of(system: &System) -> Scope {
        Scope {
            roles: system
                .names()
                .map(|(name, role)| (name.into(), role))
                .collect(),
            differential: system.is_differential(),
            inferred: false,
            constants: None,
        }
    }

    pub fn role(&self, name: &str) -> Option<Role> {
        self.roles.get(name).copied()
    }

    pub fn is_function(&self, name: &str) -> bool {
        self.differential && self.role(name) == Some(Role::Unknown)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.roles.keys().map(String::as_str)
    }
}
