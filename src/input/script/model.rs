//! The `@ODEmodel` of StructuralIdentifiability.jl. It uses nothing from the script around it.

use std::collections::HashSet;

use super::syntax::{Form, Level, Syntax, sequence};
use super::tokens::prepare;
use super::values::{Listed, Script, Value};
use crate::input::error::{Fault, fail};
use crate::input::lexer::{Kind, Token};
use crate::input::terms::{Node, Relation, is_function};

const MACRO: &str = "@ODEmodel";

/// The bracket after the macro, with all that is in it.
fn block<'a, 't>(tokens: &'a mut [Token<'t>]) -> Result<&'a mut [Token<'t>], Fault> {
    let mut places = (0..tokens.len()).filter(|place| tokens[*place].is(MACRO));
    let start = match [places.next(), places.next()] {
        [_, Some(second)] => {
            return fail(
                tokens[second].at,
                "this is a second model, and tricert reads one; keep only the one to solve",
            );
        }
        [Some(first), _] if tokens.get(first + 1).is_some_and(|next| next.is("(")) => first + 1,
        [first, _] => {
            return fail(
                first.map_or(0, |first| tokens[first].at),
                "expected `@ODEmodel(`, and then the equations",
            );
        }
    };
    let mut depth = 0;
    let length = tokens[start..].iter().position(|token| {
        depth += i64::from(token.is("(")) - i64::from(token.is(")"));
        depth == 0
    });
    let end = length.map_or(tokens.len(), |length| start + length + 1);
    Ok(&mut tokens[start..end])
}

impl Script<'_> {
    pub fn read_model(&mut self, tokens: &mut [Token]) -> Result<Listed, Fault> {
        if let Some(call) = tokens.iter().find(|token| token.is("set_parameter_values")) {
            self.doubts
                .add(call.at, "these values are not put in; give them with --at");
        }
        let block = block(tokens)?;
        prepare(block, self.dialect)?;
        // No name is special here: a state may be called S, I or D.
        for name in block
            .iter()
            .filter(|token| token.kind == Kind::Name && !is_function(&token.text))
        {
            let symbol = self.terms.intern(&name.text, name.at);
            let value = Value::Term(self.terms.symbol(symbol, name.at)?);
            self.bind(&name.text, value);
        }
        self.model(
            &sequence(&block[1..block.len() - 1], self.dialect)?,
            block[0].at,
        )
    }

    /// The states, then the outputs, then the inputs. Any other name is a parameter.
    fn model(&mut self, equations: &[Syntax], at: usize) -> Result<Listed, Fault> {
        let (mut relations, mut blocks) = (Vec::new(), vec![Vec::new(); 3]);
        for equation in equations {
            let Form::Chain(Level::Keyword, sides) = &equation.form else {
                return fail(
                    equation.at,
                    "expected an equation such as x'(t) = ... or y(t) = ...",
                );
            };
            let [left, right] = [
                self.value(&sides[0].1)?,
                self.value(&sides[sides.len() - 1].1)?,
            ];
            let (left, right) = (
                self.term(&left, equation.at)?,
                self.term(&right, equation.at)?,
            );
            match *self.terms.node(left) {
                Node::Symbol(symbol, order @ 0..=1) if sides.len() == 2 => {
                    blocks[1 - order as usize].push(symbol)
                }
                _ => {
                    return fail(
                        equation.at,
                        "the left side must be an output, or the first derivative of a state",
                    );
                }
            }
            relations.push(Relation {
                left,
                sign: "=",
                right,
            });
        }
        let defined = HashSet::<_>::from_iter(blocks.concat());
        if defined.len() < relations.len() {
            return fail(at, "a state or an output of this model has two equations");
        }
        blocks[2].extend(
            self.functions
                .iter()
                .filter(|function| !defined.contains(function)),
        );
        self.functions.extend(defined);
        Ok(Listed {
            at,
            relations,
            unknowns: blocks,
            ..Listed::default()
        })
    }
}
