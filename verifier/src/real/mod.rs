//! Claims about real solutions. `docs/real-soundness.md` has their proofs.

mod arguments;
mod ball;
mod critical;
mod cylinder;
mod descartes;
mod place;
#[cfg(test)]
mod tests;
mod walk;

use std::collections::BTreeMap;
use std::io::Read;

use num_bigint::BigInt;
use tricert_certificates::{
    Component, Condition, Entry, Range, RealClaim, RealGoal, RealPoint, RealStatement, Sense, Sign,
    System,
};

use crate::arithmetic::Poly;
use crate::certificate::{Checker, Shown, shown};
use crate::derivation::Context;
use crate::error::{Check, Checked, Fault, require};
use crate::ring::Ring;
use crate::same_system::Question;

/// What is still asked of the polynomial of an inequality.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Demand {
    Positive,
    Nonnegative,
    /// It is known to hold, or is ignored in showing that there is no solution.
    Met,
}

#[derive(Clone)]
pub struct Inequalities(Vec<(Poly, Demand)>);

/// The boxes that the statement gives for one component, by their numbers.
#[derive(Clone, Default)]
pub struct Listing<'s> {
    boxes: BTreeMap<u32, &'s [Range]>,
    /// Whether there may be other solutions.
    is_partial: bool,
}

impl Inequalities {
    fn get(&self, number: u32) -> Checked<(&Poly, Demand)> {
        let found = self.0.get(number as usize).map(|(p, demand)| (p, *demand));
        found.ok_or(Fault::Wrong("there is no such inequality"))
    }
}

impl<'s> Listing<'s> {
    fn take(&mut self, number: u32) -> Checked<&'s [Range]> {
        let unlisted = Fault::Wrong("a real solution is not listed, or has the box of another");
        self.boxes.remove(&number).ok_or(unlisted)
    }

    fn finish(self) -> Checked {
        require(
            self.boxes.is_empty(),
            "a listed point is not shown to exist",
        )
    }
}

/// The complex system that the conditions imply, and the inequalities among them.
fn assuming<'a>(
    ring: &'a Ring,
    system: &System,
    conditions: [&[Condition]; 2],
) -> Checked<(Context<'a>, Inequalities)> {
    let (system, inequalities) = system.assuming(conditions.into_iter().flatten());
    let admitted = inequalities.into_iter().map(|condition| {
        let demand = match condition.sign {
            Sign::Positive => Demand::Positive,
            _ => Demand::Nonnegative,
        };
        Ok((ring.admit(condition.polynomial)?, demand))
    });
    let inequalities = Inequalities(admitted.collect::<Checked<_>>()?);
    Ok((Context::new(ring, &system)?, inequalities))
}

fn denial(goal: &RealGoal, condition: usize) -> Checked<Vec<Condition>> {
    (goal.denial(condition)).ok_or(Fault::Wrong("the goal has no such condition"))
}

/// Each box has a side for each variable, and that side has its digits.
fn check_boxes(ring: &Ring, boxes: &[&[Range]]) -> Checked {
    let mut longest = 0;
    for side in boxes.iter().copied().flatten() {
        let bits = [&side.low, &side.high, &side.denominator].map(|n| BigInt::from(n).bits());
        let words = u128::from(bits.iter().sum::<u64>() + 4 * u64::from(side.digits)) / 64 + 8;
        ring.budget.spend(16 * words * words)?;
        require(side.value().is_some(), "a side does not have its digits")?;
        longest = longest.max(words);
    }
    require(
        boxes.iter().all(|sides| sides.len() == ring.unknowns()),
        "a box does not have one side for each variable",
    )?;
    // This pays for sorting them.
    let comparisons =
        (boxes.len() * ring.unknowns()) as u128 * u128::from(boxes.len().max(1).ilog2());
    ring.budget
        .spend(comparisons.saturating_mul(longest * longest))
}

impl<R: Read> Checker<'_, R> {
    pub fn real(
        &mut self,
        system: &System,
        RealStatement {
            inequalities,
            claim,
        }: &RealStatement,
        held: Option<Question>,
    ) -> Checked<Shown> {
        let ring = &Ring::new(system, self.budget)?;
        require(
            !ring.differential && system.parameters.is_empty(),
            "a real system has parameters or derivatives",
        )?;
        let (mut context, asked) = assuming(ring, system, [inequalities, &[]])?;
        self.compare((system, inequalities), held)?;
        let (goal, counterexample) = match claim {
            RealClaim::Solutions { components, points } => {
                let is_finite = claim.dimension() == Some(0);
                let listings = listings(ring, components.len(), points, is_finite)?;
                self.solutions(&mut context, &asked, components, listings)?;
                return shown(&context);
            }
            RealClaim::Holds(goal) => (goal, None),
            RealClaim::Fails {
                goal,
                condition,
                coordinates,
            } => (goal, Some((*condition as usize, &coordinates[..]))),
            _ => return Err(Fault::Wrong("this verifier does not know the claim")),
        };
        require(!goal.conditions.is_empty(), "the goal has no condition")?;
        assuming(ring, system, [&goal.conditions, &[]])?;
        let denying = |number| assuming(ring, system, [inequalities, &denial(goal, number)?]);
        if let Some((number, sides)) = counterexample {
            check_boxes(ring, &[sides])?;
            let (context, asked) = denying(number)?;
            self.counterexample(&context, &asked, sides)?;
        } else {
            for number in 0..goal.conditions.len() {
                let (mut context, asked) = denying(number)?;
                let components = self.lemma()?;
                let nothing = vec![Listing::default(); components.len()];
                self.solutions(&mut context, &asked, &components, nothing)?;
            }
        }
        Ok(Shown::default())
    }

    /// The components cover the solutions exactly, and have the real ones that are listed for them.
    fn solutions(
        &mut self,
        context: &mut Context,
        asked: &Inequalities,
        components: &[Component],
        listings: Vec<Listing>,
    ) -> Checked {
        self.decomposition(context, components, Sense::Exact, Vec::new())?;
        for (index, (cell, listing)) in context.components.iter().zip(listings).enumerate() {
            (self.place.check, self.place.component) = (Check::Real, Some(index + 1));
            self.argument(context.ring, cell, asked, listing)?;
        }
        self.place.component = None;
        Ok(())
    }

    fn counterexample(
        &mut self,
        denied: &Context,
        asked: &Inequalities,
        sides: &[Range],
    ) -> Checked {
        let [component] = &self.lemma()?[..] else {
            return Err(Fault::Wrong("a counterexample lies in one component"));
        };
        let cell = self.component(denied, component)?;
        self.place.check = Check::Real;
        let listing = Listing {
            boxes: [(0, sides)].into(),
            is_partial: true,
        };
        self.argument(denied.ring, &cell, asked, listing)
    }

    fn lemma(&mut self) -> Checked<Vec<Component>> {
        match self.next()? {
            Entry::Components(components) => Ok(components),
            _ => Err(Fault::Wrong("a lemma is missing")),
        }
    }
}

/// The points, component by component. If they are to be counted, their boxes must be apart.
fn listings<'s>(
    ring: &Ring,
    components: usize,
    points: &'s [RealPoint],
    are_counted: bool,
) -> Checked<Vec<Listing<'s>>> {
    let boxes = Vec::from_iter(points.iter().map(|point| &point.coordinates[..]));
    check_boxes(ring, &boxes)?;
    require(
        !are_counted || Range::groups(&boxes).len() == boxes.len(),
        "two boxes are not shown to be apart",
    )?;
    let mut listings = vec![Listing::default(); components];
    for (number, point) in (0..).zip(points) {
        let listing = listings.get_mut(point.component as usize);
        let listing = listing.ok_or(Fault::Wrong("there is no such component"))?;
        listing.boxes.insert(number, &point.coordinates);
    }
    Ok(listings)
}
