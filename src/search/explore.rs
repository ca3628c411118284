//! Running branches to their ends.

use super::task::{Task, Work};
use super::trail::Reason;
use super::{Branch, Flow, Interrupt, Stop};
use crate::flint::Poly;
use crate::proof::{Hypotheses, Tree, Zero};

impl Branch {
    /// Moves below a split whose case it does not need to know.
    pub fn descend(&mut self) {
        self.depth += 1;
    }

    /// The two cases, zero first.
    pub fn split(mut self, poly: &Poly) -> (Hypotheses, [Branch; 2]) {
        let cases = Hypotheses::new(poly, self.depth);
        self.descend();
        let mut zero = self.clone();
        zero.add_generator(&cases.zero);
        zero.tasks.push(Work::Equation(cases.zero.clone()).into());
        self.learn(&cases.nonzero);
        (cases, [zero, self])
    }

    /// Lets the newest equation, `factor`, take over from the task that it divides.
    fn supersede(&mut self, task: usize, factor: &Zero) {
        let Task { work, strategy, .. } = self.tasks.remove(task);
        if let (Work::Equation(multiple) | Work::Urgent(multiple), Some(newest)) =
            (work, self.tasks.last_mut())
        {
            newest.strategy = strategy;
            self.trail
                .record(&multiple, Reason::Multiple(factor.clone()));
        }
    }
}

/// Where a branch has got to.
pub enum Part {
    /// A settled chain that `finish` left open.
    Finished(Box<Branch>),
    /// Out of budget, with the budget of its next turn.
    Paused(Box<Branch>, u64),
}

/// What to do with a branch that has become a settled chain. Success leaves it open.
pub type Finish<'a> = dyn Fn(&mut Branch) -> Flow<()> + Sync + 'a;

impl Part {
    pub fn finished(self) -> Result<Box<Branch>, Stop> {
        match self {
            Part::Finished(branch) => Ok(branch),
            Part::Paused(..) => Err(Stop::Exhausted),
        }
    }
}

/// Splits a branch until each part is closed, finished or out of budget.
pub fn explore(mut branch: Branch, finish: &Finish) -> Result<Tree<Part>, Stop> {
    let progress = branch.context.progress.clone();
    let tree = loop {
        match branch.advance().and_then(|()| finish(&mut branch)) {
            Err(Interrupt::Again) => {}
            Ok(()) => break Tree::Open(Part::Finished(Box::new(branch))),
            Err(Interrupt::Closed(leaf)) => break Tree::Leaf(leaf),
            Err(Interrupt::Stop(Stop::Exhausted)) => {
                return Ok(Tree::Open(Part::Paused(Box::new(branch), 0)));
            }
            Err(Interrupt::Stop(stop)) => return Err(stop),
            Err(Interrupt::Split(poly, implied)) => {
                let (cases, [mut zero, nonzero]) = branch.split(&poly);
                if let Some(task) = implied {
                    zero.supersede(task, &cases.zero);
                }
                progress.open_branch();
                let children = [explore(zero, finish)?, explore(nonzero, finish)?];
                return Ok(Tree::Split(cases, Box::new(children)));
            }
        }
    };
    progress.close_branch();
    Ok(tree)
}

/// Explores a branch to its end. A part that `finish` leaves open stops the search.
pub fn close(branch: Branch, finish: &Finish) -> Result<Tree, Stop> {
    let strict = |branch: &mut Branch| {
        finish(branch)?;
        Err(Stop::Uncovered(Box::new(branch.clone())).into())
    };
    branch.context.progress.open_branch();
    explore(branch, &strict)?.graft(&mut |part| Err(Stop::Uncovered(part.finished()?)))
}
