//! Terms in the strict syntax. They hold no function, root or constant any more.

use super::{Id, Node, Relation, Terms};
use crate::input::error::Fault;
use crate::input::strict::StrictText;

/// The characters of a term that a note shows.
const SHOWN: usize = 60;

/// How tightly a term binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

impl Terms {
    pub fn write_relation(
        &mut self,
        relation: Relation,
        strict: &mut StrictText,
    ) -> Result<(), Fault> {
        // A line of numbers that starts with a sign could be the rest of the one before.
        if self.value(relation.left).is_some() && matches!(self.node(relation.left), Node::Sum(_)) {
            self.write(relation.left, Binding::Atom, strict)?;
        } else {
            self.write(relation.left, Binding::Sum, strict)?;
        }
        strict.append(&format!(" {} ", relation.sign));
        self.write(relation.right, Binding::Sum, strict)?;
        strict.append("\n");
        Ok(())
    }

    /// For a note.
    pub fn show(&mut self, id: Id) -> Result<String, Fault> {
        let mut strict = StrictText::default();
        self.write(id, Binding::Sum, &mut strict)?;
        Ok(match strict.text.char_indices().nth(SHOWN) {
            Some((end, _)) => format!("{} ...", &strict.text[..end]),
            None => strict.text,
        })
    }

    fn write(&mut self, id: Id, least: Binding, strict: &mut StrictText) -> Result<(), Fault> {
        let (node, at) = (self.node(id).clone(), self.at(id));
        let binding = match node {
            Node::Sum(_) => Binding::Sum,
            Node::Product(_) => Binding::Product,
            Node::Power(..) => Binding::Power,
            _ => Binding::Atom,
        };
        let start = strict.text.len();
        if binding < least {
            strict.push("(", at);
        }
        match node {
            Node::Number(digits) => strict.push(&digits, at),
            Node::Symbol(symbol, order) => {
                strict.push(self.name(symbol), at);
                strict.append(&"'".repeat(order as usize));
            }
            Node::Sum(parts) => self.write_sum(&parts, at, strict)?,
            Node::Product(parts) => self.write_product(&parts, at, strict)?,
            Node::Power(base, exponent) => {
                self.write(base, Binding::Atom, strict)?;
                strict.push(&format!("^{exponent}"), at);
            }
            Node::Imaginary | Node::Pi | Node::Call(..) => strict.push("?", at),
        }
        if binding < least {
            strict.append(")");
        }
        let own = if binding == Binding::Atom {
            strict.text.len() - start
        } else {
            0
        };
        self.spend(1 + own / 16, at)
    }

    fn write_sum(
        &mut self,
        parts: &[(bool, Id)],
        at: usize,
        strict: &mut StrictText,
    ) -> Result<(), Fault> {
        for (place, (minus, part)) in parts.iter().enumerate() {
            let sign = match (place, minus) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            };
            strict.push(sign, at);
            let starts_with_sign = matches!(self.node(*part), Node::Sum(inner) if inner[0].0);
            let is_closed = *minus || place > 0 && starts_with_sign;
            self.write(
                *part,
                if is_closed {
                    Binding::Product
                } else {
                    Binding::Sum
                },
                strict,
            )?;
        }
        Ok(())
    }

    fn write_product(
        &mut self,
        parts: &[(bool, Id)],
        at: usize,
        strict: &mut StrictText,
    ) -> Result<(), Fault> {
        for (place, (divides, part)) in parts.iter().enumerate() {
            let sign = match (place, divides) {
                (0, false) => "",
                (0, true) => "1/",
                (_, false) => "*",
                (_, true) => "/",
            };
            strict.push(sign, at);
            self.write(
                *part,
                if *divides {
                    Binding::Power
                } else {
                    Binding::Product
                },
                strict,
            )?;
        }
        Ok(())
    }
}
