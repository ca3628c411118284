//! From a system to components, with the proof.

use std::cmp::Reverse;

use num_bigint::BigUint;
use rayon::prelude::*;
use tricert_certificates::{Claim, Sense, System};

use super::cover::{Cover, Target, counting_leaf};
use super::membership::Member;
use super::problem::Problem;
use super::root::Root;
use super::route::Route;
use super::{count, parameters};
use crate::algebra::Fibre;
use crate::flint::{Poly, work};
use crate::groebner::{Finite, Points};
use crate::proof::{ComponentProof, Derivation, Leaf, Part, Proof, Tree};
use crate::search::{Branch, Depth, Stop, Strategy, close};
use crate::setback::Unlucky;
use crate::tuning::tuning;
use crate::{Error, Options, Piece};

/// Components that cover a system's solutions, and the proof that they do.
#[derive(Debug)]
pub struct Decomposition {
    sense: Sense,
    pieces: Vec<Piece>,
    proof: Proof,
    solutions: Option<BigUint>,
    prime: Option<Vec<bool>>,
    is_irredundant: bool,
}

impl Decomposition {
    pub fn sense(&self) -> Sense {
        self.sense
    }

    /// The components. There are none if the system has no solution.
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    /// Whether every chain is shown to be squarefree.
    pub fn is_saturated(&self) -> bool {
        self.proof.is_saturated()
    }

    /// The number of solutions, if it is finite. The certificate shows it.
    pub fn solutions(&self) -> Option<&BigUint> {
        self.solutions.as_ref()
    }

    /// From [`decompose_primes`](crate::decompose_primes): for each component, whether the certificate
    /// shows it to be irreducible over the ground field.
    pub fn prime(&self) -> Option<&[bool]> {
        self.prime.as_deref()
    }

    /// Whether the certificate shows that no component lies in the closure of another.
    pub fn is_irredundant(&self) -> bool {
        self.is_irredundant
    }

    pub fn proof(&self) -> &Proof {
        &self.proof
    }

    pub(super) fn into_proof(self) -> Proof {
        self.proof
    }

    pub(super) fn new(
        system: &System,
        problem: &Problem,
        targets: &[Target],
        mut members: Vec<ComponentProof>,
        covering: Derivation,
    ) -> Decomposition {
        let solutions = count::solutions(problem, targets, &mut members, &covering);
        let piece = |t: &Target| problem.symbols().piece(&t.chain, &t.nonzero);
        let pieces: Vec<_> = targets.par_iter().map(piece).collect();
        let (sense, components) = (
            problem.sense,
            pieces.iter().map(|p| p.component.clone()).collect(),
        );
        let claim = Claim::Decomposition { sense, components };
        let proof = Proof::new(system, claim, members, covering, &problem.workers);
        Decomposition {
            sense,
            pieces,
            proof,
            solutions,
            prime: None,
            is_irredundant: false,
        }
    }

    pub(super) fn add_primes(&mut self, prime: Vec<bool>, is_irredundant: bool, parts: Vec<Part>) {
        (self.prime, self.is_irredundant) = (Some(prime), is_irredundant);
        self.proof.append(parts);
    }

    /// Says for which values of the parameters this holds, if that is cheap. It ends the proof.
    pub(super) fn qualify(&mut self, problem: &Problem, targets: &[Target]) {
        parameters::qualify(&mut self.proof, problem, targets);
    }

    /// Proves the count of finite components that overlap, or have multiple points, by those of the
    /// engine's own.
    pub(super) fn recount(&mut self, problem: &Problem) -> Result<(), Stop> {
        let problem = &Problem {
            sense: Sense::Closure,
            ..problem.clone()
        };
        let (targets, covering) = components(problem)?;
        let mut members = memberships(problem, &targets)?;
        self.solutions = count::solutions(problem, &targets, &mut members, &covering);
        if self.solutions.is_some() {
            let components = targets.iter().map(Target::stored).collect();
            self.proof.add_lemma(components, members, covering);
        }
        Ok(())
    }
}

/// Decomposes by the fastest route that the system allows.
pub fn decompose(system: &System, options: &Options) -> Result<Decomposition, Error> {
    Problem::solve(system, options, |problem| {
        let (targets, covering) = components(problem)?;
        let mut found = with_members(system, problem, &targets, covering)?;
        found.qualify(problem, &targets);
        Ok(found)
    })
}

/// Completes a covering by the engine's own components.
pub(super) fn with_members(
    system: &System,
    problem: &Problem,
    targets: &[Target],
    covering: Derivation,
) -> Result<Decomposition, Stop> {
    log::debug!("{} components cover the solutions", targets.len());
    let members = memberships(problem, targets)?;
    Ok(Decomposition::new(
        system, problem, targets, members, covering,
    ))
}

pub(super) fn memberships(
    problem: &Problem,
    targets: &[Target],
) -> Result<Vec<ComponentProof>, Stop> {
    targets.par_iter().map(|t| t.membership(problem)).collect()
}

/// Components, largest first, and the derivation that they cover the solutions.
pub(super) fn components(problem: &Problem) -> Result<(Vec<Target>, Derivation), Stop> {
    components_by(problem, |tree| gather(problem, tree))
}

/// The same, where `gather` makes components of the branches if the search wins the race.
pub(super) fn components_by(
    problem: &Problem,
    gather: impl FnOnce(Tree<Box<Branch>>) -> Result<(Vec<Target>, Tree), Stop>,
) -> Result<(Vec<Target>, Derivation), Stop> {
    let root = Root::new(problem);
    let finish = |branch: &mut Branch| {
        match branch.strategy() {
            Strategy::Incremental => problem.report(&branch.chain()),
            // These leave gaps in the trail, so have not won until membership is within their means.
            Strategy::TopDown | Strategy::Basis => drop(
                own_component(problem, branch.clone(), 0)?
                    .0
                    .membership(problem)?,
            ),
        }
        Ok(())
    };
    let (targets, tree) = match root.race(&finish, true)? {
        Route::Searched(tree) => gather(tree)?,
        Route::Finite(probe) => match probe.solve(&root.inequations)? {
            Finite::Empty(one) => (Vec::new(), Tree::Leaf(Leaf::absurd(&one))),
            Finite::Points(mut points) => by_counting(problem, &mut points)?,
        },
    };
    Ok((targets, root.derivation.with(tree)))
}

/// The prime components of a finite set. Their degrees add up to the bound on its size.
fn by_counting(problem: &Problem, points: &mut Points) -> Result<(Vec<Target>, Tree), Stop> {
    problem.context.progress.found().clear();
    let mut targets = Vec::new();
    for chain in points.chains()? {
        let fibre = problem
            .fibre(&chain)
            .ok()
            .filter(Fibre::is_saturated)
            .ok_or(Unlucky("a chain of the finite solutions is not saturated"))?;
        problem.report(&chain);
        targets.push(Target::new(
            problem,
            targets.len(),
            chain,
            Vec::new(),
            fibre,
        ));
    }
    let leaf = counting_leaf(problem, points, &targets).ok_or(Unlucky(
        "the chains do not add up to the bound on the solutions",
    ))?;
    Ok((targets, Tree::Leaf(leaf)))
}

/// Makes a component of each settled branch that the larger ones cannot be shown to cover.
fn gather(problem: &Problem, tree: Tree<Box<Branch>>) -> Result<(Vec<Target>, Tree), Stop> {
    log::debug!("the search left {} branches", tree.open().len());
    let freedom = |branch: &Branch| problem.symbols().freedom(&branch.chain());
    let mut branches: Vec<_> = tree.open().into_iter().enumerate().collect();
    branches.sort_by_cached_key(|(_, branch)| Reverse(freedom(branch)));
    let mut targets: Vec<Target> = Vec::new();
    let mut closed = Vec::new();
    for (place, branch) in branches {
        let tree = match covered_by_larger(problem, &targets, branch) {
            Some(tree) => tree,
            None => {
                let (target, tree) = own_component(problem, Branch::clone(branch), targets.len())?;
                targets.push(target);
                tree
            }
        };
        closed.push((place, tree));
    }
    closed.sort_by_key(|(place, _)| Reverse(*place));
    let tree = tree.graft(&mut |_| {
        closed
            .pop()
            .map(|(_, tree)| tree)
            .ok_or(Unlucky("a branch was not closed"))
    })?;
    Ok((targets, tree))
}

/// Closes a branch with the components that are larger, if that is cheap.
pub(super) fn covered_by_larger(
    problem: &Problem,
    targets: &[Target],
    branch: &Branch,
) -> Option<Tree> {
    let length = branch.chain().len();
    let larger = |t: &&Target| problem.symbols().differential || t.chain.len() < length;
    let cover = Cover {
        problem,
        targets: targets.iter().filter(larger).collect(),
        boundary_budget: tuning().boundary_budget,
    };
    let attempt = || close(branch.clone(), &|part| cover.place(part));
    work::limited(tuning().redundancy_budget, attempt).ok()
}

/// The branch's chain, with only those conditions that the input's inequations call for.
pub(super) fn own_component(
    problem: &Problem,
    mut branch: Branch,
    index: usize,
) -> Result<(Target, Tree), Stop> {
    let (chain, fibre) = (branch.chain(), branch.fibre().clone());
    let mut nonzero = Vec::new();
    if !problem.inequations.is_empty() {
        nonzero = Member::new(problem, &chain, &[], &fibre)?.missing_conditions()?;
    }
    if !nonzero.iter().all(|condition| fibre.is_unit(condition)) {
        return Err(Unlucky("a needed condition is no unit in the fibre").into());
    }
    for factor in problem
        .inequations
        .iter()
        .flat_map(Poly::factors)
        .filter(|_| !nonzero.is_empty())
    {
        if let Ok(product) = branch.try_nonzero(&factor) {
            let reduction = branch.reduce(&factor, Depth::Tidy)?;
            branch.learn_product(&reduction.nonzero_remainder(product));
        }
    }
    let mut target = Target::new(problem, index, chain, nonzero, fibre);
    target.trail = branch.trail.clone();
    let tree = close(branch, &|part| target.enter(part))?;
    Ok((target, tree))
}
