//! Running branches to their ends.

use super::Branch;
use super::branch::Task;
use super::trail::Reason;
use crate::flint::Poly;
use crate::flint::work::{self, Exhausted};
use crate::proof::{Hypotheses, Leaf, Tree};

/// Why a whole search ends early.
pub enum Stop {
    /// A trial ran out of budget.
    Exhausted,
    /// Exact arithmetic contradicted the fibre. Another prime and point will do.
    Unlucky,
    /// A branch that had to be closed has solutions.
    Uncovered(Box<Branch>),
}

/// Why a step did not finish.
pub enum Interrupt {
    /// It changed the chain or the tasks, so the next step must be chosen afresh.
    Again,
    /// It needs to know whether this is zero. If so, the task with the given number is implied.
    Split(Poly, Option<usize>),
    Closed(Leaf),
    Stop(Stop),
}

pub type Flow<T> = Result<T, Interrupt>;

impl From<Exhausted> for Stop {
    fn from(_: Exhausted) -> Stop {
        Stop::Exhausted
    }
}

impl<T: Into<Stop>> From<T> for Interrupt {
    fn from(stop: T) -> Interrupt {
        Interrupt::Stop(stop.into())
    }
}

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
        zero.add_equation(cases.zero.clone());
        self.learn(&cases.nonzero);
        (cases, [zero, self])
    }
}

/// Splits a branch until each part is empty or a settled chain, and calls `finish` on the latter.
/// A part on which `finish` succeeds is left open.
pub fn explore(
    mut branch: Branch,
    finish: &(impl Fn(&mut Branch) -> Flow<()> + Sync),
) -> Result<Tree<Box<Branch>>, Stop> {
    let progress = branch.context.progress.clone();
    progress.open_branch();
    let outcome = loop {
        match branch.advance().and_then(|()| finish(&mut branch)) {
            Err(Interrupt::Again) => {}
            other => break other,
        }
    };
    let result = match outcome {
        Ok(()) | Err(Interrupt::Again) => Ok(Tree::Open(Box::new(branch))),
        Err(Interrupt::Closed(leaf)) => Ok(Tree::Leaf(leaf)),
        Err(Interrupt::Stop(stop)) => Err(stop),
        Err(Interrupt::Split(poly, implied)) => {
            let (cases, [mut zero, nonzero]) = branch.split(&poly);
            if let Some(Task::Equation(multiple)) = implied.map(|task| zero.tasks.remove(task)) {
                zero.trail
                    .record(&multiple, Reason::Multiple(cases.zero.clone()));
            }
            both(|| explore(zero, finish), || explore(nonzero, finish))
                .map(|children| Tree::Split(cases, Box::new(children)))
        }
    };
    progress.close_branch();
    result
}

fn both<T: Send>(
    first: impl FnOnce() -> Result<T, Stop> + Send,
    second: impl FnOnce() -> Result<T, Stop> + Send,
) -> Result<[T; 2], Stop> {
    if work::is_limited() || rayon::current_num_threads() == 1 {
        return Ok([first()?, second()?]);
    }
    let (first, second) = rayon::join(first, second);
    Ok([first?, second?])
}

/// Like [`explore`], but a part that `finish` leaves open stops the search.
pub fn close(
    branch: Branch,
    finish: &(impl Fn(&mut Branch) -> Flow<()> + Sync),
) -> Result<Tree, Stop> {
    let strict = |branch: &mut Branch| {
        finish(branch)?;
        Err(Stop::Uncovered(Box::new(branch.clone())).into())
    };
    explore(branch, &strict)?.graft(&mut |open| Err(Stop::Uncovered(open)))
}
