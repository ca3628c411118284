//! A system that is given as equations, with a header or without one.

use super::error::{Doubts, Fault, fail};
use super::formats::Layout;
use super::header::{Header, Scope};
use super::lexer::{Lexed, Token};
use super::notations::Item;
use super::staged::{Remarks, Staged};
use super::statements::{Statement, Word};
use super::strict::StrictText;
use super::{Notation, doubts, inference, notations, prose, relation, script, statements};

/// A system whose names are known.
pub struct Draft<'a> {
    header: Header,
    header_is_chosen: bool,
    scope: Scope,
    relations: Vec<Vec<Item<'a>>>,
    lexed: &'a Lexed<'a>,
}

impl<'a> Draft<'a> {
    pub fn new(
        text: &str,
        lexed: &'a Lexed<'a>,
        layout: Layout,
        doubts: &mut Doubts,
    ) -> Result<Self, Fault> {
        let mut header = Header::default();
        let (mut relations, mut list_names, mut name_list) = (Vec::new(), Vec::new(), None);
        let notation = layout.notation();
        let is_free = notation == Notation::Plain;
        let statements = match layout {
            Layout::Free => statements::split(text, &lexed.tokens)?,
            Layout::Fixed { unknowns, ends, .. } => {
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
        let mut declared = header.scope();
        if notation == Notation::Phcpack {
            declared.constants = Some(&["i", "I"]);
        }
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
        Ok(Draft {
            header,
            header_is_chosen,
            scope,
            relations,
            lexed,
        })
    }

    pub fn stage(self, real: Option<bool>, doubts: &mut Doubts) -> Result<Staged, Fault> {
        let is_rewritten = self
            .relations
            .iter()
            .any(|items| notations::needs_rewriting(items));
        let mut comments = self.lexed.comments.iter().peekable();
        let mut write_comments = |before: usize, strict: &mut StrictText| {
            while let Some((_, comment)) = comments.next_if(|comment| comment.0 < before) {
                strict.comment(comment);
            }
        };
        let (mut preamble, mut body) = (StrictText::default(), StrictText::default());
        let start = self.lexed.tokens.first().map_or(0, |first| first.at);
        write_comments(if is_rewritten { usize::MAX } else { start }, &mut preamble);
        for items in &self.relations {
            write_comments(items[0].at, &mut body);
            relation::write(items, &self.scope, &mut body)?;
        }
        write_comments(usize::MAX, &mut body);
        let staged = Staged {
            preamble: preamble.text,
            header: self.header,
            header_is_chosen: self.header_is_chosen,
            body,
            remarks: Remarks::default(),
        };
        if is_rewritten {
            rewritten(staged, real, doubts)
        } else {
            Ok(staged)
        }
    }
}

/// Reads the lines again, as terms. Places in them are traced back to the source.
fn rewritten(plain: Staged, real: Option<bool>, doubts: &mut Doubts) -> Result<Staged, Fault> {
    let (lines, mut own) = (&plain.body, Doubts::default());
    let sheet = script::read_relations(&lines.text, &plain.header);
    let staged = sheet.and_then(|sheet| sheet.finish(real, &mut own));
    let mut staged = staged.or_else(|fault| fail(lines.origin(fault.at), fault.cause))?;
    doubts.adopt(own, |at| lines.origin(at));
    staged.body.trace_through(lines);
    staged
        .header
        .names_mut()
        .for_each(|name| name.at = lines.origin(name.at));
    Ok(Staged {
        preamble: plain.preamble,
        header_is_chosen: plain.header_is_chosen,
        ..staged
    })
}

/// The name in `eqs = [a, b]` is dropped, so `x = {1, 2}` must not pass for such a list.
pub fn check_list_name(name: &Token, scope: &Scope) -> Result<(), Fault> {
    match scope.role(&name.text) {
        Some(_) => fail(
            name.at,
            "a name of the system cannot stand for a list; for a choice of values write (x - 1)*(x - 2) = 0",
        ),
        None => Ok(()),
    }
}
