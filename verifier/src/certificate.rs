//! The whole proof: the statement, each component in turn, the covering, the end.

use std::io::{BufReader, Read};
use std::rc::Rc;

use num_bigint::BigUint;
use tricert_certificates::{Claim, Component, Entry, Goal, Reader, Sense, Statement, System};

use crate::arithmetic::Poly;
use crate::derivation::{Cell, Context, Derivation, Purpose};
use crate::error::{Check, Checked, Error, Fault, Place, require};
use crate::facts::Facts;
use crate::limits::{Budget, Limit, Limits};
use crate::regularity::{Origin, Regular};
use crate::ring::Ring;
use crate::same_system::{self, Question};
use crate::shape::check_differential;
use crate::{Verdict, counting};

pub struct Checker<'a, R> {
    reader: Reader<R>,
    pub budget: &'a Budget,
    pub place: Place,
    steps: u64,
}

pub fn check(input: impl Read, held: Option<Question>, limits: &Limits) -> Result<Verdict, Error> {
    let (place, budget) = (Place::default(), &Budget::new(limits));
    let input = BufReader::with_capacity(1 << 16, input);
    let reader = Reader::new(input, limits.largest_record(), limits.file_bytes);
    let reader = reader.map_err(|error| Fault::from(error).at(place))?;
    let mut checker = Checker {
        reader,
        budget,
        place,
        steps: 0,
    };
    checker.prove(held).map_err(|fault| match fault {
        Fault::Over(Limit::RecordBytes) if limits.largest_record() < limits.record_bytes => {
            Fault::Over(Limit::Memory).at(checker.place)
        }
        fault => fault.at(checker.place),
    })
}

/// The verdict that a first record asks for.
fn unproved(head: Entry) -> Checked<Verdict> {
    let without_claim = |producer, system| Statement {
        producer,
        system,
        claim: Claim::Consequence(Goal {
            equation: Default::default(),
            denominators: Vec::new(),
        }),
    };
    let (statement, projection, real) = match head {
        Entry::Statement(statement) => (statement, None, None),
        Entry::Elimination {
            producer,
            system,
            projection,
        } => (without_claim(producer, system), Some(projection), None),
        Entry::Real {
            producer,
            system,
            statement,
        } => (without_claim(producer, system), None, Some(statement)),
        _ => {
            return Err(Fault::Wrong(
                "the certificate does not begin with a statement",
            ));
        }
    };
    Ok(Verdict {
        statement,
        projection,
        real,
        solutions: None,
        prime: Vec::new(),
        saturated: Vec::new(),
        steps: 0,
    })
}

/// Whether each component was shown to be saturated, and the number of their points if that was.
pub type Shown = (Vec<bool>, Option<BigUint>);

pub fn shown(context: &Context) -> Checked<Shown> {
    let cells = context.components.iter();
    let saturated = cells.map(|cell| cell.chain.separants.is_some()).collect();
    Ok((saturated, counting::solutions(context)?))
}

impl<R: Read> Checker<'_, R> {
    fn prove(&mut self, held: Option<Question>) -> Checked<Verdict> {
        let head = self.reader.read_entry()?;
        self.budget.begin_step(self.reader.position())?;
        let mut verdict = unproved(head)?;
        let system = &verdict.statement.system;
        if let Some(projection) = &verdict.projection {
            verdict.prime = self.elimination(system, projection, held)?;
        } else {
            (verdict.saturated, verdict.solutions) = match &verdict.real {
                Some(real) => self.real(system, real, held)?,
                None => self.statement(&verdict.statement, held)?,
            };
        }
        let mut last = self.next()?;
        if let (Entry::Components(components), Claim::Decomposition { .. }) =
            (&last, &verdict.statement.claim)
        {
            verdict.solutions = Some(self.recount(&verdict.statement.system, components)?);
            last = self.next()?;
        }
        require(last == Entry::End, "the proof goes on after its last leaf")?;
        verdict.steps = self.steps;
        Ok(verdict)
    }

    fn statement(&mut self, statement: &Statement, held: Option<Question>) -> Checked<Shown> {
        let ring = &Ring::new(&statement.system, self.budget)?;
        let mut context = Context::new(ring, &statement.system)?;
        let mut denied = Vec::new();
        // A goal holds when no solution is left once it is denied.
        let (sense, components) = match &statement.claim {
            Claim::Decomposition { sense, components } => (*sense, &components[..]),
            Claim::Consequence(goal) => {
                denied.push(ring.admit(goal.equation.clone())?);
                denied.extend(ring.admit_all(&goal.denominators)?);
                (Sense::Closure, &[][..])
            }
        };
        self.compare((&statement.system, &[]), held)?;
        self.decomposition(&mut context, components, sense, denied)?;
        match statement.claim {
            Claim::Decomposition { .. } => shown(&context),
            Claim::Consequence(_) => Ok(Shown::default()),
        }
    }

    /// A second decomposition, for the sake of its count.
    fn recount(&mut self, system: &System, components: &[Component]) -> Checked<BigUint> {
        let ring = &Ring::new(system, self.budget)?;
        let mut context = Context::new(ring, system)?;
        self.decomposition(&mut context, components, Sense::Closure, Vec::new())?;
        let uncounted = Fault::Wrong("the second decomposition shows no count");
        counting::solutions(&context)?.ok_or(uncounted)
    }

    pub fn compare(&mut self, stated: Question, held: Option<Question>) -> Checked {
        self.place.check = Check::System;
        held.map_or(Ok(()), |held| same_system::check(stated, held, self.budget))?;
        self.place.check = Check::Statement;
        Ok(())
    }

    /// The components are solutions, and cover those at which none of `denied` is zero.
    pub fn decomposition<'a>(
        &mut self,
        context: &mut Context<'a>,
        components: &[Component],
        sense: Sense,
        denied: Vec<Poly>,
    ) -> Checked {
        for (index, component) in components.iter().enumerate() {
            self.place.component = Some(index + 1);
            let cell = self.component(context, component)?;
            context.components.push(cell);
        }
        (self.place.check, self.place.component) = (Check::Covering, None);
        let nonzero = [context.inequations.clone(), denied].concat();
        let facts = Facts::new(context.equations.clone(), nonzero, context.ring.budget);
        self.derive(context, Purpose::Covering(sense), facts)
            .map(drop)
    }

    /// The component is a regular chain, and all its points are solutions.
    pub fn component<'a>(
        &mut self,
        context: &Context<'a>,
        component: &Component,
    ) -> Checked<Cell<'a>> {
        let ring = context.ring;
        self.place.check = Check::Shape;
        let record = self.next()?;
        let elements = context
            .ranking
            .chain(ring, ring.admit_all(&component.chain)?)?;
        let mut guards = ring.admit_all(&component.nonzero)?;
        check_differential(ring, &elements, &guards)?;

        self.place.check = Check::Regularity;
        let Entry::Witness {
            chain: witness,
            nonzero,
        } = record
        else {
            return Err(Fault::Wrong("a component has no witness"));
        };
        let mut chain = Regular::new(ring, Origin::Component, elements, &witness)?;
        require(
            nonzero.len() == guards.len(),
            "there is not one inverse for each condition",
        )?;
        guards
            .iter()
            .zip(&nonzero)
            .try_for_each(|(p, by)| chain.check_invertible(p, by))?;

        self.place.check = Check::Saturation;
        if ring.differential || witness.separants.is_some() {
            chain.saturate(&witness)?;
        }
        guards.extend(chain.guards(ring.differential));

        self.place.check = Check::Membership;
        let chain = Rc::new(chain);
        let mut cell = Cell {
            chain,
            guards,
            known: Default::default(),
        };
        self.derive(context, Purpose::Equations, cell.facts(ring)?)?;
        let facts = self.derive(context, Purpose::Inequations, cell.facts(ring)?)?;
        if cell.is_countable(ring) {
            cell.known = facts.before_any_split();
        }
        Ok(cell)
    }

    /// Reads steps until every branch has ended in a leaf.
    pub fn derive<'a>(
        &mut self,
        context: &Context<'a>,
        purpose: Purpose,
        facts: Facts<'a>,
    ) -> Checked<Facts<'a>> {
        let ring = context.ring;
        let mut derivation = Derivation {
            ring,
            context,
            purpose,
            facts,
            unconditional: true,
        };
        loop {
            let last = match self.next()? {
                Entry::Step(step) => derivation.step(step)?,
                Entry::Inference(inference) => derivation.infer(inference)?,
                _ => return Err(Fault::Wrong("a branch has no leaf")),
            };
            self.steps += 1;
            if last {
                return Ok(derivation.facts);
            }
        }
    }

    pub fn next(&mut self) -> Checked<Entry> {
        (self.place.step, self.place.rule) = (self.place.step + 1, None);
        let start = self.reader.position();
        let record = self.reader.read_entry()?;
        self.place.rule = Some(record.name());
        self.budget.begin_step(self.reader.position() - start)?;
        Ok(record)
    }
}
