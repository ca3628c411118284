//! Showing that a settled branch lies in given components.

use std::sync::OnceLock;

use tricert_certificates::{Component, Separation};

use super::membership::{Doubt, Member};
use super::problem::Problem;
use crate::algebra::{Fibre, Status};
use crate::flint::{Poly, work};
use crate::groebner::{Bound, Points, boundary};
use crate::proof::{BoundaryFact, ComponentProof, Leaf, Zero};
use crate::search::{Branch, Flow, Interrupt, Stop, Trail};

/// A component, as something to cover branches with.
pub struct Target {
    pub index: usize,
    pub chain: Vec<Poly>,
    pub nonzero: Vec<Poly>,
    pub fibre: Fibre,
    /// How the search came to it, if it did.
    pub trail: Trail,
    guards: Vec<Poly>,
    boundary: OnceLock<Option<BoundaryFact>>,
}

/// How the generic points of a branch lie to a target.
enum Fit<'a> {
    Outside,
    Inside,
    /// The chain vanishes, but so does this guard: the branch may or may not be in the closure.
    Edge(&'a Poly),
    /// This zero divisor keeps the branch's parts from agreeing.
    Mixed(&'a Poly),
}

/// Components to cover with, and how hard to try.
pub struct Cover<'a> {
    pub problem: &'a Problem,
    pub targets: Vec<&'a Target>,
    /// The work that the equations of one closure may take.
    pub boundary_budget: u64,
}

impl Target {
    pub fn new(
        problem: &Problem,
        index: usize,
        chain: Vec<Poly>,
        nonzero: Vec<Poly>,
        fibre: Fibre,
    ) -> Target {
        let guards = problem.symbols().guards(&chain, &nonzero);
        Target {
            index,
            chain,
            nonzero,
            fibre,
            trail: Trail::default(),
            guards,
            boundary: OnceLock::new(),
        }
    }

    pub fn stored(&self) -> Component {
        Component {
            chain: self.chain.iter().map(Poly::stored).collect(),
            nonzero: self.nonzero.iter().map(Poly::stored).collect(),
        }
    }

    /// Proves that a component of the engine's own consists of solutions.
    pub fn membership(&self, problem: &Problem) -> Result<ComponentProof, Stop> {
        let member = Member::new(problem, &self.chain, &self.nonzero, &self.fibre)?;
        member
            .found_by(&self.trail)
            .prove(true)
            .map_err(Doubt::unexpected)
    }

    fn fit(&self, fibre: &Fibre) -> Fit<'_> {
        let mut mixed = None;
        for element in &self.chain {
            match fibre.status(element) {
                Status::Unit => return Fit::Outside,
                Status::ZeroDivisor => mixed = mixed.or(Some(element)),
                Status::Zero => {}
            }
        }
        for guard in self.guards.iter().filter(|_| mixed.is_none()) {
            match fibre.status(guard) {
                Status::Unit => {}
                Status::ZeroDivisor => return Fit::Mixed(guard),
                Status::Zero => return Fit::Edge(guard),
            }
        }
        mixed.map_or(Fit::Inside, Fit::Mixed)
    }

    /// Whether the chain vanishes on the branch, and the closure's equations are not known.
    pub fn may_border(&self, branch: &Branch) -> bool {
        matches!(self.fit(branch.fibre()), Fit::Edge(_))
            && !matches!(self.boundary.get(), Some(Some(_)))
    }

    /// Confirms exactly a guard's vanishing, where only that keeps the branch out.
    pub fn confirm_edge(&self, branch: &Branch) -> Result<(), Stop> {
        match self.fit(branch.fibre()) {
            Fit::Edge(guard) => branch.vanishing(guard).map(drop),
            _ => Ok(()),
        }
    }

    /// Closes a branch on which the chain vanishes, or asks for a split on a guard.
    pub fn enter(&self, branch: &mut Branch) -> Flow<()> {
        let guards = self
            .guards
            .iter()
            .map(|guard| branch.require_nonzero(guard));
        let guards = guards.collect::<Flow<Vec<_>>>()?;
        let chain = self.chain.iter().map(|element| branch.vanishing(element));
        let chain = chain.collect::<Result<Vec<_>, _>>()?;
        Err(Interrupt::Closed(Leaf::component(
            self.index, &chain, &guards,
        )))
    }
}

impl Cover<'_> {
    /// Succeeds only if it can do nothing for the branch.
    pub fn place(&self, branch: &mut Branch) -> Flow<()> {
        let fits: Vec<_> = self
            .targets
            .iter()
            .map(|t| (*t, t.fit(branch.fibre())))
            .collect();
        let mut split = None;
        for (target, _) in fits.iter().filter(|(_, fit)| matches!(fit, Fit::Inside)) {
            match target.enter(branch) {
                Err(needed @ Interrupt::Split(..)) => split = split.or(Some(needed)),
                other => return other,
            }
        }
        if let Some(needed) = split {
            return Err(needed);
        }
        if let Some(Fit::Mixed(poly)) = fits
            .iter()
            .map(|(_, fit)| fit)
            .find(|f| matches!(f, Fit::Mixed(_)))
        {
            return Err(branch.split_chain(poly)?);
        }
        for (target, fit) in &fits {
            if let Fit::Edge(guard) = fit
                && self.problem.is_algebraic_closure()
            {
                self.approach(target, guard, branch)?;
            }
        }
        Ok(())
    }

    /// Closes the branch if it consists of limit points of the target.
    fn approach(&self, target: &Target, guard: &Poly, branch: &mut Branch) -> Flow<()> {
        if target.chain.len() >= branch.chain().len() {
            return Ok(());
        }
        let compute = || boundary(self.problem.symbols(), target.index, &target.chain, guard).ok();
        let Some(boundary) = target
            .boundary
            .get_or_init(|| work::measured(self.boundary_budget, compute).0)
        else {
            return Ok(());
        };
        let mut mixed = None;
        for equation in &boundary.equations {
            match branch.fibre().status(equation) {
                Status::Unit => return Ok(()),
                Status::ZeroDivisor => mixed = Some(equation),
                Status::Zero => {}
            }
        }
        if let Some(equation) = mixed {
            return Err(branch.split_chain(equation)?);
        }
        let zeros = boundary
            .equations
            .iter()
            .map(|equation| branch.vanishing(equation));
        Err(Interrupt::Closed(Leaf::limit(
            boundary,
            &zeros.collect::<Result<Vec<_>, _>>()?,
        )))
    }
}

/// Ends the covering if these saturated components are disjoint and hold as many points as there
/// can be.
pub fn counting_leaf(problem: &Problem, points: &Points, targets: &[Target]) -> Option<Leaf> {
    let degree = |target: &Target| {
        let mut degrees = target.chain.iter().filter_map(Poly::rank);
        degrees.try_fold(1, |product: usize, (_, degree)| {
            product.checked_mul(degree as usize)
        })
    };
    let total = targets
        .iter()
        .try_fold(0, |sum: usize, target| sum.checked_add(degree(target)?))?;
    (total == points.count).then_some(())?;
    let separations = separations(targets)?;
    Some(match &points.bound {
        Bound::Staircase(zeros) => Leaf::count(zeros, separations),
        Bound::Degrees(zeros) => {
            let vars = &problem.symbols().vars;
            let gradient = |zero: &Zero| vars.iter().map(|v| zero.poly().partial(*v)).collect();
            let jacobian: Vec<_> = zeros.iter().map(gradient).collect();
            let pivots = targets.iter().map(|target| target.fibre.pivots(&jacobian));
            Leaf::bezout(zeros, separations, pivots.collect::<Option<_>>()?)
        }
    })
}

/// Witnesses that finite components have no point in common.
fn separations(targets: &[Target]) -> Option<Vec<Separation>> {
    let separate = |earlier: &Target, later: &Target| {
        earlier.chain.iter().zip(0..).find_map(|(poly, element)| {
            let inverse = later.fibre.inverse(poly)?;
            Some(Separation { element, inverse })
        })
    };
    let pairs = targets
        .iter()
        .enumerate()
        .flat_map(|(i, later)| targets[..i].iter().map(move |e| (e, later)));
    pairs
        .map(|(earlier, later)| separate(earlier, later))
        .collect()
}
