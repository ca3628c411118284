//! One derivation, read step by step: which rule applies, and where it is allowed.

use std::collections::BTreeSet;
use std::rc::Rc;

use tricert_certificates::{Ground, Inference, Sense, Step, System};

use crate::arithmetic::Poly;
use crate::error::{Checked, Fault, require};
use crate::facts::{Facts, Known};
use crate::regularity::Regular;
use crate::ring::Ring;
use crate::shape::{Ranking, numbered_blocks};

/// The system, and the components that have been shown to lie in its solutions.
pub struct Context<'a> {
    pub ring: &'a Ring<'a>,
    pub ranking: Ranking,
    pub equations: Vec<Poly>,
    pub inequations: Vec<Poly>,
    pub components: Vec<Cell<'a>>,
    /// Whether a leaf has shown that the components have no point in common.
    pub is_disjoint: std::cell::Cell<bool>,
    /// In an elimination, the names that stay and the chains in them.
    pub kept: BTreeSet<u32>,
    pub answers: Vec<Answer<'a>>,
    /// In an inclusion, where the subjects have to lie.
    pub regions: Vec<Region>,
}

/// The points at which some polynomials are zero and others are not.
#[derive(Clone, Default)]
pub struct Region {
    pub zero: Vec<Poly>,
    pub nonzero: Vec<Poly>,
}

/// A saturated chain of an elimination's answer.
pub struct Answer<'a> {
    pub chain: Regular<'a>,
    pub is_prime: bool,
    /// Whether solutions have been shown to project onto a dense part of it.
    pub is_dense: std::cell::Cell<bool>,
}

/// A component: where its chain is zero and its guards are not.
pub struct Cell<'a> {
    pub chain: Rc<Regular<'a>>,
    pub guards: Vec<Poly>,
    /// Some polynomials that are zero at all its points, and some that are at none.
    pub known: [Vec<Poly>; 2],
}

/// What a derivation has to show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Equations,
    Inequations,
    Covering(Sense),
    /// Where the generic points of the component with this index project to.
    Projection(usize),
    /// That each subject lies in one of the context's regions.
    Inclusion(Subjects),
}

/// Which points of the region that it starts from an inclusion is about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subjects {
    Points,
    /// Also those at which a derivative has a value of its own, like any other symbol.
    Algebraic,
    /// For each value of the parameters, only the generic points of the solutions there.
    Generic,
}

pub struct Derivation<'c, 'a> {
    pub ring: &'a Ring<'a>,
    pub context: &'c Context<'a>,
    pub purpose: Purpose,
    pub facts: Facts<'a>,
    /// Whether every fact so far holds on all the points that the derivation started from.
    pub unconditional: bool,
}

impl<'a> Cell<'a> {
    /// What each derivation about the component starts from.
    pub fn facts(&self, ring: &'a Ring) -> Checked<Facts<'a>> {
        let mut facts = Facts::new(self.chain.polynomials(), self.guards.clone(), ring.budget);
        facts.push(Known::Chain(self.chain.clone()))?;
        Ok(facts)
    }
}

impl<'a> Context<'a> {
    pub fn new(ring: &'a Ring, system: &System) -> Checked<Self> {
        let ranking = Ranking::new(ring, numbered_blocks(system))?;
        let equations = ring.admit_all(&system.equations)?;
        let inequations = ring.admit_all(&system.inequations)?;
        Ok(Context::ranked(ring, ranking, equations, inequations))
    }

    /// An algebraic system that the verifier has derived for itself.
    pub fn derived(ring: &'a Ring, equations: Vec<Poly>, inequations: Vec<Poly>) -> Checked<Self> {
        let blocks = (0..ring.unknowns() as u32).map(|name| vec![name]);
        let ranking = Ranking::new(ring, blocks.collect())?;
        Ok(Context::ranked(ring, ranking, equations, inequations))
    }

    /// Another system in the same names and ranking.
    pub fn about(&self, equations: Vec<Poly>) -> Checked<Self> {
        self.ring.budget.spend(32 * self.ring.roles.len())?;
        let ranking = self.ranking.clone();
        Ok(Context::ranked(self.ring, ranking, equations, Vec::new()))
    }

    pub fn ranked(
        ring: &'a Ring,
        ranking: Ranking,
        equations: Vec<Poly>,
        inequations: Vec<Poly>,
    ) -> Self {
        Context {
            ring,
            ranking,
            equations,
            inequations,
            components: Vec::new(),
            is_disjoint: false.into(),
            kept: BTreeSet::new(),
            answers: Vec::new(),
            regions: Vec::new(),
        }
    }

    pub fn component(&self, number: u32) -> Checked<&Cell<'a>> {
        self.components
            .get(number as usize)
            .ok_or(Fault::Wrong("there is no such component"))
    }
}

fn allowed(in_derivation: bool, in_system: bool) -> Checked {
    require(in_derivation, "the rule is not allowed in this derivation")?;
    require(in_system, "the rule is not allowed in this kind of system")
}

impl Derivation<'_, '_> {
    fn check_allowed(&self, step: &Step) -> Checked {
        let algebraic = !self.ring.differential;
        let covering = matches!(self.purpose, Purpose::Covering(_));
        let closure = self.purpose == Purpose::Covering(Sense::Closure);
        let projection = matches!(self.purpose, Purpose::Projection(_));
        let inclusion = matches!(self.purpose, Purpose::Inclusion(_));
        let (in_derivation, in_system) = match step {
            Step::Combine { .. } | Step::Divisor { .. } | Step::Chain { .. } => (true, true),
            Step::Scalar(_) | Step::Forget(_) | Step::Absurd(_) => (true, true),
            Step::Split(_) => (!projection, true),
            Step::Differentiate(_) => (
                self.purpose != Purpose::Inclusion(Subjects::Algebraic),
                !algebraic,
            ),
            Step::Equations(_) => (self.purpose == Purpose::Equations, true),
            Step::Inequations(_) => (self.purpose == Purpose::Inequations, true),
            Step::Component { .. } => (covering || inclusion, true),
            Step::Count { .. } => (covering, algebraic),
            Step::Source { .. } => (closure, true),
            Step::Boundary { .. } | Step::Limit { .. } => (closure, algebraic),
            Step::Invertible { ground, .. } => match ground {
                Ground::Rigid => (true, true),
                Ground::Dimension => (closure, algebraic),
                Ground::Density => (closure, true),
                Ground::Continuity => (self.purpose == Purpose::Equations || projection, true),
            },
        };
        allowed(in_derivation, in_system)
    }

    /// Checks one step. True if it was the last.
    pub fn step(&mut self, step: Step) -> Checked<bool> {
        self.check_allowed(&step)?;
        let (context, ring, facts) = (self.context, self.ring, &mut self.facts);
        let leaf = matches!(
            step,
            Step::Absurd(_) | Step::Equations(_) | Step::Inequations(_)
        ) || matches!(
            step,
            Step::Component { .. } | Step::Limit { .. } | Step::Count { .. }
        );
        match step {
            Step::Combine {
                conclusion,
                power,
                multiplier,
                terms,
            } => self.combine(conclusion, power, multiplier, terms),
            Step::Divisor {
                conclusion,
                cofactor,
                product,
                terms,
            } => self.divisor([conclusion, cofactor], product, terms),
            Step::Scalar(p) => {
                let p = ring.admit(p)?;
                require(
                    ring.is_unit(&p),
                    "this is no nonzero element of the ground field",
                )?;
                facts.push(Known::Nonzero(p))
            }
            Step::Differentiate(p) => facts.push(Known::Zero(ring.derivative(facts.zero(p)?)?)),
            Step::Split(p) => {
                self.unconditional = false;
                facts.split(ring.admit(p)?)
            }
            Step::Chain { links, witness } => self.links(links, witness),
            Step::Source {
                blocks,
                witness,
                guards,
            } => self.source(Ranking::new(ring, blocks)?, witness, guards),
            Step::Invertible {
                conclusion,
                chain,
                inverse,
                ground,
            } => {
                let p = ring.admit(conclusion)?;
                self.chain_for(&p, chain, ground)?
                    .check_invertible(&p, &inverse)?;
                self.unconditional &= ground == Ground::Rigid;
                self.facts.push(Known::Nonzero(p))
            }
            Step::Boundary {
                component,
                divisor,
                basis,
            } => self.boundary(
                &context.component(component)?.chain,
                ring.admit(divisor)?,
                basis,
            ),
            Step::Forget(fact) => facts.forget(fact),
            Step::Absurd(p) => require(ring.is_unit(facts.zero(p)?), "the equation is not absurd"),
            Step::Component {
                component,
                chain,
                guards,
            } if matches!(self.purpose, Purpose::Inclusion(_)) => {
                let region = context.regions.get(component as usize);
                let region = region.ok_or(Fault::Wrong("there is no such region"))?;
                facts.show_zero(&region.zero, &chain)?;
                facts.show_nonzero(&region.nonzero, guards)
            }
            Step::Component {
                component,
                chain,
                guards,
            } => {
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
            Step::Count { zeros, separations } => self.count(&zeros, &separations),
        }?;
        Ok(leaf && !self.facts.next_branch())
    }

    /// Checks one step of format 2. True if it was the last.
    pub fn infer(&mut self, inference: Inference) -> Checked<bool> {
        match inference {
            Inference::Substitute {
                conclusion,
                denominator,
                values,
                multiplier,
                terms,
            } => self.substitute(conclusion, [denominator, multiplier], values, terms)?,
            Inference::Solve {
                conclusions,
                relations,
                modulus,
            } => self.solve(conclusions, relations, modulus)?,
            Inference::Bezout {
                zeros,
                separations,
                pivots,
            } => {
                allowed(
                    matches!(self.purpose, Purpose::Covering(_)),
                    !self.ring.differential,
                )?;
                self.bezout(&zeros, &separations, &pivots)?;
                return Ok(!self.facts.next_branch());
            }
            Inference::Determinant {
                conclusion,
                power,
                multiplier,
                first,
                others,
                rows,
            } => self.determinant((conclusion, power, multiplier), (first, others), rows)?,
            Inference::Project {
                chain,
                zeros,
                guards,
                dense,
            } => {
                let Purpose::Projection(index) = self.purpose else {
                    return allowed(false, true).map(|()| false);
                };
                let source = &self.context.components[index].chain;
                self.project(source, (chain, &zeros, &guards), dense)?;
                return Ok(!self.facts.next_branch());
            }
            Inference::Thin(links) => {
                let is_generic = self.purpose == Purpose::Inclusion(Subjects::Generic);
                allowed(is_generic, !self.ring.differential)?;
                self.thin(links)?;
                return Ok(!self.facts.next_branch());
            }
            _ => return Err(Fault::Wrong("this verifier does not know the rule")),
        }
        Ok(false)
    }
}
