//! Whether a component of positive dimension has real solutions of that dimension.

use tricert_certificates::{Argument, Dyadic, Entry};

use super::cover::{Finding, Needed, Wanted, cover, smoothness};
use super::{Demand, Question, critical};
use crate::cells::{Cylinder, Outcome, Region, contradiction};
use crate::flint::{Int, Poly, Var, work};
use crate::search::Stop;
use crate::setback::Unlucky;
use crate::solve::cover::Target;
use crate::tuning::tuning;

/// How the search for a point in a region ended.
pub enum Decision {
    /// Values of the free variables, above which there is one.
    Sample(Vec<Dyadic>),
    Empty(Finding),
}

/// Where the finding needs polynomials to be nonzero, it is about the part on which they are.
pub fn decide(question: &Question, target: &Target) -> Result<Finding, Stop> {
    let (problem, mixed) = (
        &question.problem,
        Unlucky("an inequality became a zero divisor"),
    );
    let zeros = question.zeros(&target.fibre).map_err(|_| mixed)?;
    let positive = question.positive(&zeros);
    let mut region = Region::new(
        &problem.symbols().vars,
        &target.chain,
        positive,
        &target.nonzero,
    );
    let stage = format!("looking for real points in dimension {}", region.free.len());
    problem.context.progress.set_stage(Some(stage));
    let decision = if let Some(base) = work::limited(tuning().guess_budget, || region.guess()) {
        Decision::Sample(base)
    } else if let Some(finding) = by_signs(question, target) {
        Decision::Empty(finding)
    } else {
        race(question, &mut region)?
    };
    problem.context.progress.set_stage(None);
    match decision {
        Decision::Empty(finding) => Ok(finding),
        Decision::Sample(base) => sample(question, target, zeros, &region, &base),
    }
}

fn by_signs(question: &Question, target: &Target) -> Option<Finding> {
    let zeros = [&target.chain[..], &question.problem.equations].concat();
    let asked = question.inequalities.iter();
    let asked = Vec::from_iter(asked.map(|(p, demand)| (p.clone(), *demand == Demand::Positive)));
    let (terms, sum) = work::limited(tuning().signs_budget, || contradiction(&zeros, &asked))?;
    log::debug!("signs show that a component has no real solution");
    let argument = Entry::Argument(Argument::Signs(terms));
    Some(Finding::Empty(
        argument,
        Needed::Zero(vec![sum]),
        Vec::new(),
    ))
}

/// A cylinder is far cheaper in few variables, but grows doubly exponentially. So it takes turns with
/// critical points, and each round gets more work.
fn race(question: &Question, region: &mut Region) -> Result<Decision, Stop> {
    let (mut cylinder, mut budget) = (Cylinder::new(region), tuning().first_cylinder_budget);
    loop {
        if region.free.len() < tuning().fewest_free_for_critical {
            budget = u64::MAX - 1;
        }
        match work::limited(budget, || cylinder.decide(region)) {
            Ok(Outcome::Sample(base)) => return Ok(Decision::Sample(base)),
            Ok(Outcome::Empty(argument, records)) => {
                log::debug!("a cylinder shows that a component has no real solution");
                let used = region.used().into_iter().map(|(_, p)| p);
                let nonzero = used
                    .chain(region.chain.iter().map(Poly::separant))
                    .collect();
                return Ok(Decision::Empty(Finding::Empty(
                    argument,
                    Needed::Nonzero(nonzero),
                    records,
                )));
            }
            Err(exhausted) if budget > u64::MAX / 8 => return Err(exhausted.into()),
            Err(_) => {}
        }
        match critical::decide(question, region, (tuning().critical_ceiling)(budget)) {
            Err(Stop::Exhausted) => budget = 4 * budget.max(1 << 20),
            ending => return ending,
        }
    }
}

/// Solves the chain above the base, so that the point has a finite component of its own.
fn sample(
    question: &Question,
    target: &Target,
    zeros: Vec<(u32, Poly)>,
    region: &Region,
    base: &[Dyadic],
) -> Result<Finding, Stop> {
    let problem = &question.problem;
    let fixed = region
        .free
        .iter()
        .zip(base)
        .map(|(var, value)| fixing(*var, value));
    let equations = fixed.chain(target.chain.iter().cloned()).collect();
    let mut nonzero = smoothness(problem, target);
    nonzero.extend(region.positive.iter().map(|(_, p)| p.clone()));
    let above = Question {
        problem: problem.lemma(problem.symbols().clone(), equations, nonzero),
        ..question.with_only(&region.positive)
    };
    let covered = cover(&above, Wanted::One)?;
    for (part, finding) in covered.targets.into_iter().zip(covered.findings) {
        if let Finding::Finite(mut points) = finding
            && points.len() > 0
        {
            points.keep_one();
            return Ok(Finding::Sample(zeros, Box::new(part), points));
        }
    }
    Err(Unlucky("a sample point has been lost").into())
}

fn fixing(var: Var, value: &Dyadic) -> Poly {
    let exponent = i64::from(value.exponent);
    let above = Int::from(&value.mantissa).shifted(exponent.max(0));
    let below = Int::from(1).shifted((-exponent).max(0));
    (&Poly::power_of(var, 1).scaled(&below) - &Poly::from(&above)).primitive()
}

impl Question {
    /// Only these inequalities count, each as a strict one.
    pub(super) fn with_only(&self, used: &[(u32, Poly)]) -> Question {
        let mut only = self.clone();
        only.inequalities
            .iter_mut()
            .for_each(|(_, demand)| *demand = Demand::Met);
        for (number, p) in used {
            only.inequalities[*number as usize] = (p.clone(), Demand::Positive);
        }
        only
    }
}
