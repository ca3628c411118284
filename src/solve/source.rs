//! Input that is already a chain for some other ranking, as every state-space model is.
//!
//! In the closure sense only its generic points matter, and a random one decides what vanishes.

use super::problem::Problem;
use crate::algebra::Fibre;
use crate::flint::{Kind, Poly, Var};

pub struct Source {
    /// The ranking, by the numbers of the names.
    pub blocks: Vec<Vec<u32>>,
    pub fibre: Fibre,
    /// The initials, then the separants.
    pub guards: Vec<Poly>,
}

impl Source {
    pub fn find(problem: &Problem) -> Option<Source> {
        let rankings = match problem.symbols().differential {
            true => differential_rankings(problem),
            false => vec![algebraic_ranking(problem)?],
        };
        rankings
            .into_iter()
            .find_map(|blocks| Source::check(problem, blocks))
    }

    fn check(problem: &Problem, blocks: Vec<Vec<u32>>) -> Option<Source> {
        let height = |v: &Var| {
            let place = |(b, names): (usize, &Vec<u32>)| {
                Some((b, names.iter().position(|n| *n == v.name())?))
            };
            let (block, place) = blocks
                .iter()
                .enumerate()
                .find_map(place)
                .unwrap_or((blocks.len(), v.name() as usize));
            (blocks.len() - block, v.order(), usize::MAX - place)
        };
        let mut leaders = Vec::new();
        for (i, equation) in problem
            .equations
            .iter()
            .enumerate()
            .filter(|(_, e)| !e.is_zero())
        {
            let leader = equation
                .vars()
                .filter(|v| !v.is_ground())
                .max_by_key(height)?;
            if leader.kind() == Kind::Constant && equation.vars().any(|v| v.kind() == Kind::Time) {
                return None;
            }
            leaders.push((i, leader));
        }
        leaders.sort_by_key(|(_, leader)| height(leader));
        for (i, leader) in &leaders {
            let clashes = |(j, other): &(usize, Var)| {
                j != i && other.name() == leader.name()
                    || problem.equations[*j]
                        .vars()
                        .any(|v| v.is_proper_derivative_of(*leader))
            };
            (!leaders.iter().any(clashes)).then_some(())?;
        }
        let elements = || {
            leaders
                .iter()
                .map(|(i, leader)| (&problem.equations[*i], *leader))
        };
        let fibre = elements().try_fold(problem.context.origin.clone(), |f, (e, leader)| {
            f.extended(e, leader)
        })?;
        let initials = elements().map(|(e, leader)| e.coefficient(leader, e.degree(leader)));
        let guards = initials
            .chain(elements().map(|(e, leader)| e.partial(leader)))
            .collect();
        fibre.is_saturated().then_some(Source {
            blocks,
            fibre,
            guards,
        })
    }
}

/// Peels off equations that have a variable to themselves. The zeros of its separant must still be
/// searched, so it has to be a constant or a monomial, or be excluded by the input.
fn algebraic_ranking(problem: &Problem) -> Option<Vec<Vec<u32>>> {
    let mut left: Vec<_> = problem.equations.iter().filter(|e| !e.is_zero()).collect();
    let mut order = Vec::new();
    while !left.is_empty() {
        let excluded = |f: Poly| {
            f.leader().is_none() || problem.inequations.iter().any(|n| n.divide(&f).is_some())
        };
        let cost = |i: usize, v: Var| {
            let own = !v.is_ground()
                && left
                    .iter()
                    .enumerate()
                    .all(|(j, e)| j == i || e.degree(v) == 0);
            let separant = own.then(|| left[i].partial(v))?;
            let linear = left[i].degree(v) == 1;
            if linear && separant.len() < 20 && separant.factors().all(excluded) {
                return Some(0);
            }
            (linear && separant.len() == 1).then(|| separant.degrees().len())
        };
        let choices = (0..left.len()).flat_map(|i| left[i].vars().map(move |v| (i, v)));
        let (_, i, leader) = choices
            .filter_map(|(i, v)| Some((cost(i, v)?, i, v)))
            .min_by_key(|c| c.0)?;
        order.push(leader);
        left.remove(i);
    }
    let free = problem.symbols().unknowns().filter(|v| !order.contains(v));
    Some(
        order
            .iter()
            .copied()
            .chain(free)
            .map(|v| vec![v.name()])
            .collect(),
    )
}

/// Rankings in which outputs lead their definitions, and derivatives of states their equations.
fn differential_rankings(problem: &Problem) -> Vec<Vec<Vec<u32>>> {
    let functions = || {
        problem
            .symbols()
            .unknowns()
            .filter(|v| v.kind() == Kind::Function)
    };
    let top = |equation: &Poly| {
        let functions = equation.vars().filter(|v| v.kind() == Kind::Function);
        functions.max_by_key(|v| (v.order(), *v))
    };
    let states: Vec<_> = problem
        .equations
        .iter()
        .filter_map(top)
        .filter(|v| v.order() > 0)
        .map(Var::name)
        .collect();
    let mut left: Vec<_> = problem
        .equations
        .iter()
        .filter(|e| top(e).is_some_and(|v| v.order() == 0))
        .collect();
    let mut outputs = Vec::new();
    loop {
        let own = |i: usize, v: Var| {
            v.kind() == Kind::Function
                && !states.contains(&v.name())
                && left
                    .iter()
                    .enumerate()
                    .all(|(j, e)| j == i || e.degree(v) == 0)
        };
        let choices = (0..left.len()).flat_map(|i| left[i].vars().map(move |v| (i, v)));
        let simplicity =
            |(i, v): &(usize, Var)| (left[*i].degree(*v), left[*i].partial(*v).total_degree());
        let Some((i, output)) = choices.filter(|(i, v)| own(*i, *v)).min_by_key(simplicity) else {
            break;
        };
        outputs.push(output.name());
        left.remove(i);
    }
    let names =
        |keep: &dyn Fn(&u32) -> bool| functions().map(Var::name).filter(keep).collect::<Vec<_>>();
    let inputs = names(&|n| !states.contains(n) && !outputs.contains(n));
    let states = names(&|n| states.contains(n));
    let own: Vec<_> = functions().collect();
    let mut rankings = vec![
        outputs
            .iter()
            .map(|n| vec![*n])
            .chain([states.clone(), inputs.clone()])
            .collect(),
        vec![[outputs, states].concat(), inputs],
        own.chunk_by(|a, b| a.block() == b.block())
            .map(|block| block.iter().map(|v| v.name()).collect())
            .collect(),
    ];
    for blocks in &mut rankings {
        Vec::retain(blocks, |block: &Vec<u32>| !block.is_empty());
    }
    rankings
}
