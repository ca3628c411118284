//! Bringing one equation into the chain.

use std::sync::Arc;

use super::branch::{Element, Meeting, Task};
use super::{Branch, Depth, Flow, Interrupt};
use crate::algebra::Subresultants;
use crate::flint::{Kind, Poly, Var, work};
use crate::proof::{Leaf, Product, Reduction, Zero};

impl Branch {
    /// Works until no task is left and the whole chain is settled.
    pub(super) fn advance(&mut self) -> Flow<()> {
        while let Some(next) = (0..self.tasks.len()).min_by_key(|i| self.tasks[*i].priority()) {
            work::afford(0)?;
            let successors = match self.tasks[next].clone() {
                Task::Equation(equation) => self.intersect(&equation, next)?,
                Task::Gcd(meeting) => self
                    .regular_gcd(&meeting)?
                    .into_iter()
                    .map(Task::Equation)
                    .collect(),
            };
            self.tasks.splice(next..=next, successors);
        }
        self.settle(None)
    }

    /// One step on an equation. It gives the tasks that replace it.
    fn intersect(&mut self, equation: &Zero, task: usize) -> Flow<Vec<Task>> {
        let poly = equation.poly();
        let Some((leader, degree)) = poly.rank() else {
            return match poly.is_zero() {
                true => Ok(Vec::new()),
                false => Err(Interrupt::Closed(Leaf::absurd(equation))),
            };
        };
        let becomes = |zero| Ok(vec![Task::Equation(zero)]);
        self.settle(Some(leader))?;
        if self.fibre.is_zero(poly) {
            return Ok(Vec::new());
        }
        if let Some(nonzero) = self.by_invertibility(poly) {
            return Err(Interrupt::Closed(Leaf::contradiction(
                equation,
                &nonzero.into(),
            )));
        }
        if let Some(factor) = self.vanishing_factor(equation, task)? {
            return becomes(factor);
        }
        let mut reduction = self.reduce(poly, Depth::Partial)?;
        let element = self.element(leader).cloned();
        if reduction.is_trivial() {
            reduction = self.shrink(poly, leader, degree, element.as_ref())?;
        }
        if !reduction.is_trivial() {
            return becomes(reduction.zero_remainder(equation));
        }
        if self.fibre.is_zero(&poly.initial()) {
            return becomes(self.tail(equation)?);
        }
        let time = poly.vars().find(|v| v.kind() == Kind::Time);
        if let Some(time) = time.filter(|_| leader.kind() == Kind::Constant) {
            return Ok(constant_coefficients(equation, time));
        }
        if let Some(element) = element {
            return self.meet(equation, &element);
        }
        let initial = self.require_nonzero(&poly.initial())?;
        self.insert(Element::new(equation.clone(), initial));
        Ok(Vec::new())
    }

    /// The one factor that can be zero, if that is not the whole equation. With several, it splits.
    fn vanishing_factor(&mut self, equation: &Zero, task: usize) -> Flow<Option<Zero>> {
        if !equation.poly().is_irreducible() {
            work::afford(equation.poly().factoring_cost())?;
        }
        let (nonzero, open) = self.separate(equation.poly());
        match &open[..] {
            [] => Err(Interrupt::Closed(Leaf::contradiction(equation, &nonzero))),
            [(factor, _)] if factor == equation.poly() => Ok(None),
            [(factor, power)] => Ok(Some(equation.cancel(&nonzero, factor.clone(), *power))),
            [(first, _), ..] => Err(Interrupt::Split(first.clone(), Some(task))),
        }
    }

    /// Divides by the element with the same leader where that brings in no extraneous factor, and
    /// otherwise tidies the coefficients.
    fn shrink(
        &self,
        poly: &Poly,
        leader: Var,
        degree: u32,
        element: Option<&Element>,
    ) -> Flow<Reduction> {
        match element {
            Some(e) if e.degree == 1 || degree >= e.degree && e.initial.powers.is_empty() => {
                let mut reduction = Reduction::of(poly);
                self.divide(&mut reduction, &e.zero, leader, &e.initial)?;
                Ok(reduction)
            }
            _ => Ok(self.reduce_below(poly, Depth::Tidy, Some(leader))?),
        }
    }

    /// An equation without its leading term, whose coefficient vanishes.
    fn tail(&self, equation: &Zero) -> Flow<Zero> {
        let (leader, degree) = equation.poly().rank().ok_or(Interrupt::Again)?;
        let initial = self.vanishing(&equation.poly().initial())?;
        let power = -&Poly::power_of(leader, degree);
        Ok(Zero::sum(&[(Poly::from(1), equation), (power, &initial)]))
    }

    /// Two polynomials with one leader have a common root only where their resultant vanishes.
    fn meet(&self, equation: &Zero, element: &Element) -> Flow<Vec<Task>> {
        let leader = element.leader;
        let mut pair = [equation.clone(), element.zero.clone()];
        if equation.poly().degree(leader) < element.degree {
            pair.reverse();
        }
        let subresultants = Subresultants::new(pair[0].poly(), pair[1].poly(), leader)?;
        let meeting = Arc::new(Meeting {
            leader,
            equation: equation.clone(),
            element: element.zero.clone(),
            pair,
            subresultants: Arc::new(subresultants),
        });
        let resultant = meeting.subresultants.resultant();
        let resultant =
            resultant.map(|(place, poly)| Task::Equation(meeting.subresultant(place, poly)));
        Ok(resultant.into_iter().chain([Task::Gcd(meeting)]).collect())
    }

    /// The gcd is the lowest subresultant whose leading coefficient does not vanish.
    fn regular_gcd(&mut self, meeting: &Meeting) -> Flow<Option<Zero>> {
        let leader = meeting.leader;
        if !self
            .element(leader)
            .is_some_and(|e| e.zero.same_as(&meeting.element))
        {
            return Ok(Some(meeting.equation.clone()));
        }
        self.settle_below(Some(leader))?;
        let low = &meeting.pair[1];
        let proper = meeting
            .subresultants
            .ascending()
            .filter(|(_, s)| s.degree(leader) > 0);
        let candidates = proper.map(|(place, poly)| meeting.subresultant(place, poly));
        for gcd in candidates.chain([low.clone()]) {
            if gcd.same_as(&meeting.element) {
                return Ok(None);
            }
            if !self.fibre.is_zero(&gcd.poly().initial()) {
                self.require_nonzero(&gcd.poly().initial())?;
                self.remove(leader);
                return Ok(Some(gcd));
            }
        }
        Ok(Some(self.tail(low)?))
    }
}

impl Meeting {
    fn subresultant(&self, place: usize, poly: &Poly) -> Zero {
        let chain = self.subresultants.clone();
        Zero::combine(&Product::one(), poly.clone(), 1, &self.pair, move || {
            chain.bezout(place)
        })
    }
}

/// The independent variable is transcendental over the constants. So an equation among them falls
/// into its top coefficient, which differentiation isolates, and the rest.
fn constant_coefficients(equation: &Zero, time: Var) -> Vec<Task> {
    let degree = equation.poly().degree(time);
    let top = equation.poly().coefficient(time, degree);
    let derivative = (0..degree).fold(equation.clone(), |zero, _| zero.derivative());
    let factorial = derivative.poly().leading_int().over(&top.leading_int());
    let top = derivative.cancel(&factorial.into(), top, 1);
    let rest = Zero::sum(&[
        (Poly::from(1), equation),
        (-&Poly::power_of(time, degree), &top),
    ]);
    vec![Task::Equation(top), Task::Equation(rest)]
}
