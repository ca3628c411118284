//! One derivation, read step by step: which rule applies, and where it is allowed.

use std::rc::Rc;

use tricert_certificates::{Ground, Sense, Step};

use crate::arithmetic::Poly;
use crate::error::{Checked, Fault, require};
use crate::facts::{Facts, Known};
use crate::regularity::Regular;
use crate::ring::Ring;
use crate::rules::{boundary, chains, count, identity};
use crate::shape::Ranking;

/// The system, and the components that have been shown to lie in its solutions.
pub struct Context<'a> {
    pub ring: &'a Ring<'a>,
    pub ranking: Ranking,
    pub equations: Vec<Poly>,
    pub inequations: Vec<Poly>,
    pub components: Vec<Cell<'a>>,
}

/// A component: where its chain is zero and its guards are not.
pub struct Cell<'a> {
    pub chain: Rc<Regular<'a>>,
    pub guards: Vec<Poly>,
}

/// What a derivation has to show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Equations,
    Inequations,
    Covering(Sense),
}

pub struct Derivation<'c, 'a> {
    pub context: &'c Context<'a>,
    pub purpose: Purpose,
    pub facts: Facts<'a>,
    /// Whether every fact so far holds on all the points that the derivation started from.
    pub unconditional: bool,
}

impl<'a> Context<'a> {
    pub fn component(&self, number: u32) -> Checked<&Cell<'a>> {
        self.components.get(number as usize).ok_or(Fault::Wrong("there is no such component"))
    }
}

impl Derivation<'_, '_> {
    fn check_allowed(&self, step: &Step) -> Checked {
        let algebraic = !self.context.ring.differential;
        let covering = matches!(self.purpose, Purpose::Covering(_));
        let closure = self.purpose == Purpose::Covering(Sense::Closure);
        let (in_derivation, in_system) = match step {
            Step::Differentiate(_) => (true, !algebraic),
            Step::Equations(_) => (self.purpose == Purpose::Equations, true),
            Step::Inequations(_) => (self.purpose == Purpose::Inequations, true),
            Step::Component { .. } => (covering, true),
            Step::Count { .. } => (covering, algebraic),
            Step::Source { .. } => (closure, true),
            Step::Boundary { .. } | Step::Limit { .. } => (closure, algebraic),
            Step::Invertible { ground, .. } => match ground {
                Ground::Rigid => (true, true),
                Ground::Dimension => (closure, algebraic),
                Ground::Density => (closure, true),
                Ground::Continuity => (self.purpose == Purpose::Equations, true),
            },
            Step::Combine { .. }
            | Step::Divisor { .. }
            | Step::Scalar(_)
            | Step::Split(_)
            | Step::Chain { .. }
            | Step::Forget(_)
            | Step::Absurd(_) => (true, true),
        };
        require(in_derivation, "the rule is not allowed in this derivation")?;
        require(in_system, "the rule is not allowed in this kind of system")
    }

    /// Checks one step. True if the derivation needs more.
    pub fn step(&mut self, step: Step) -> Checked<bool> {
        self.check_allowed(&step)?;
        let (context, ring, facts) = (self.context, self.context.ring, &mut self.facts);
        let leaf = matches!(
            step,
            Step::Absurd(_)
                | Step::Component { .. }
                | Step::Equations(_)
                | Step::Inequations(_)
                | Step::Limit { .. }
                | Step::Count { .. }
        );
        match step {
            Step::Combine { conclusion, power, multiplier, terms } => {
                identity::combine(ring, facts, conclusion, power, multiplier, terms)
            }
            Step::Divisor { conclusion, cofactor, product, terms } => {
                identity::divisor(ring, facts, conclusion, cofactor, product, terms)
            }
            Step::Scalar(p) => {
                let p = ring.admit(p)?;
                require(ring.is_unit(&p), "this is no nonzero element of the ground field")?;
                facts.push(Known::Nonzero(p))
            }
            Step::Differentiate(fact) => {
                facts.push(Known::Zero(ring.differentiate(facts.zero(fact)?)?))
            }
            Step::Split(p) => {
                self.unconditional = false;
                facts.split(ring.admit(p)?)
            }
            Step::Chain { links, witness } => chains::links(context, facts, links, witness),
            Step::Source { blocks, witness, guards } => {
                chains::source(context, facts, blocks, witness, guards)
            }
            Step::Invertible { conclusion, chain, inverse, ground } => {
                self.unconditional &= ground == Ground::Rigid;
                chains::invertible(context, facts, conclusion, chain, inverse, ground)
            }
            Step::Boundary { component, divisor, basis } => facts.push(boundary::check(
                ring,
                &context.component(component)?.chain,
                divisor,
                basis,
            )?),
            Step::Forget(fact) => facts.forget(fact),
            Step::Absurd(fact) => {
                require(ring.is_unit(facts.zero(fact)?), "the equation is not absurd")
            }
            Step::Component { component, chain, guards } => {
                let cell = context.component(component)?;
                facts.show_zero(&cell.chain.polynomials(), &chain)?;
                facts.show_nonzero(&cell.guards, guards)
            }
            Step::Equations(zeros) => facts.show_zero(&context.equations, &zeros),
            Step::Inequations(products) => facts.show_nonzero(&context.inequations, products),
            Step::Limit { boundary, zeros } => match facts.get(boundary)? {
                Known::Boundary(equations) => facts.show_zero(equations, &zeros),
                _ => Err(Fault::Wrong("a fact is not a boundary")),
            },
            Step::Count { zeros, separations } => {
                require(self.unconditional, "counting follows a split or a generic step")?;
                count::check(context, facts, &zeros, separations)
            }
        }?;
        Ok(!leaf || facts.next_branch())
    }
}
