//! Where the covering derivation starts, and which route it takes.

use tricert_certificates::{Ground, Sense};

use super::problem::Problem;
use super::source::Source;
use crate::flint::work;
use crate::groebner::{Finite, Probe, Verdict};
use crate::proof::{ChainFact, Derivation, Leaf, NonZero, Tree, Zero};
use crate::search::{Branch, Stop};

/// The search's first budget when it competes with a Groebner basis: well under a millisecond.
const FIRST_BUDGET: u64 = 20_000;

/// The facts that covering starts from.
pub struct Root<'a> {
    problem: &'a Problem,
    pub derivation: Derivation<()>,
    equations: Vec<Zero>,
    inequations: Vec<NonZero>,
    source: Option<Source>,
}

pub enum Route<T> {
    Searched(T),
    Finite(Finite),
}

impl<'a> Root<'a> {
    pub fn new(problem: &'a Problem) -> Root<'a> {
        let mut derivation = Derivation::new();
        let equations = problem
            .equations
            .iter()
            .map(|e| derivation.given_zero(e))
            .collect();
        let inequations = problem
            .inequations
            .iter()
            .map(|n| derivation.given_nonzero(n))
            .collect();
        let source = (problem.sense == Sense::Closure)
            .then(|| Source::find(problem))
            .flatten();
        Root {
            problem,
            derivation,
            equations,
            inequations,
            source,
        }
    }

    fn nonzero_equations(&self) -> Vec<Zero> {
        self.equations
            .iter()
            .filter(|e| !e.poly().is_zero())
            .cloned()
            .collect()
    }

    /// Runs `search` on each branch that the input starts as.
    pub fn search<T>(
        &self,
        search: impl Fn(Branch) -> Result<Tree<T>, Stop>,
    ) -> Result<Tree<T>, Stop> {
        if let Some(impossible) = self.inequations.iter().find(|n| n.poly().is_zero()) {
            return Ok(Tree::Leaf(Leaf::contradiction(
                &Zero::sum(&[]),
                &impossible.clone().into(),
            )));
        }
        let mut branch = Branch::new(&self.problem.context);
        let equations = self.nonzero_equations();
        if self.problem.is_algebraic_closure() {
            branch.bound_codimension(equations.len());
        }
        equations
            .into_iter()
            .for_each(|zero| branch.add_equation(zero));
        for inequation in &self.inequations {
            inequation
                .poly()
                .factors()
                .for_each(|f| branch.learn(&inequation.factor(&f)));
        }
        match &self.source {
            Some(source) => self.search_generic(branch, source, &search),
            None => search(branch),
        }
    }

    /// Splits until the source chain's initials and separants are nonzero.
    fn search_generic<T>(
        &self,
        mut branch: Branch,
        source: &Source,
        search: &impl Fn(Branch) -> Result<Tree<T>, Stop>,
    ) -> Result<Tree<T>, Stop> {
        match source
            .guards
            .iter()
            .map(|g| branch.try_nonzero(g))
            .collect::<Result<Vec<_>, _>>()
        {
            Ok(guards) => {
                branch.keep_generic(
                    ChainFact::source(source.blocks.clone(), &source.fibre, &guards),
                    Ground::Density,
                );
                search(branch)
            }
            Err(open) => {
                let (cases, [zero, nonzero]) = branch.split(&open[0]);
                let children = [search(zero)?, self.search_generic(nonzero, source, search)?];
                Ok(Tree::Split(cases, Box::new(children)))
            }
        }
    }

    /// Where the solutions may be finite, the search and a modular Groebner basis take turns with
    /// growing budgets. Neither is known in advance to be the one that finishes.
    pub fn choose<T>(&self, search: impl Fn() -> Result<T, Stop>) -> Result<Route<T>, Stop> {
        let symbols = self.problem.symbols();
        let (vars, equations) = (&symbols.vars, self.nonzero_equations());
        if symbols.differential
            || symbols.has_parameters()
            || vars.is_empty()
            || equations.len() < vars.len()
        {
            return search().map(Route::Searched);
        }
        let trial = |budget| {
            let result = work::limited(budget, &search);
            if matches!(result, Err(Stop::Exhausted)) {
                self.problem.context.progress.found().clear();
                return None;
            }
            Some(result.map(Route::Searched))
        };
        let mut probe = Probe::new(vars, &equations, self.problem.attempt.into())?;
        let mut budget = FIRST_BUDGET;
        let points = loop {
            match work::limited(8 * budget, || probe.run()) {
                Ok(Verdict::Points(points)) => break points as u64,
                Ok(Verdict::Many) => return search().map(Route::Searched),
                Err(_) => {}
            }
            if let Some(result) = trial(budget) {
                return result;
            }
            budget = budget.saturating_mul(4);
        };
        log::debug!("at most {points} solutions");
        let change_of_order = FIRST_BUDGET + points.pow(3) / 4;
        trial(change_of_order).unwrap_or_else(|| probe.solve(&self.inequations).map(Route::Finite))
    }
}
