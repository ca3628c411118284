//! A search that can be advanced a slice at a time, so that several can take turns.
//!
//! Slices are measured in [`work`], not time, and each is run on one thread. So the course of a
//! search, and which of several ends first, do not depend on the machine or the number of threads.

use rayon::prelude::*;

use super::explore::{Finish, Part, explore};
use super::{Branch, Stop};
use crate::flint::work;
use crate::proof::Tree;

/// The first slice: a fraction of a millisecond.
const FIRST_SLICE: u64 = 20_000;

/// Slices grow to this even while the search goes well, to make threads worth their while.
const USUAL_SLICE: u64 = 1_000_000;

/// Branches that are advanced side by side.
const WIDTH: usize = 16;

pub struct Search {
    tree: Tree<Part>,
    spent: u64,
}

impl Search {
    pub fn new(start: Tree<Branch>) -> Search {
        let paused = |branch| {
            Ok::<_, std::convert::Infallible>(Tree::Open(Part::Paused(
                Box::new(branch),
                FIRST_SLICE,
            )))
        };
        let Ok(tree) = start.graft(&mut { paused });
        Search { tree, spent: 0 }
    }

    fn next(tree: &mut Tree<Part>) -> Vec<&mut Tree<Part>> {
        let mut paused = tree.open_mut();
        paused.retain(|tree| slice(tree).is_some());
        paused.sort_by_key(|tree| slice(tree).map(|slice| slice.max(USUAL_SLICE)));
        let least = paused
            .first()
            .and_then(|tree| slice(tree))
            .unwrap_or(0)
            .max(USUAL_SLICE);
        paused.retain(|tree| slice(tree) <= Some(least));
        paused.truncate(WIDTH);
        paused
    }

    /// The work so far plus one more slice; `None` once the search has ended.
    pub fn outlay(&mut self) -> Option<u64> {
        let slices = Search::next(&mut self.tree)
            .into_iter()
            .filter_map(|tree| slice(tree));
        slices.max().map(|slice| slice.saturating_add(self.spent))
    }

    pub fn advance(&mut self, finish: &Finish) -> Result<(), Stop> {
        let run = |place: &mut Tree<Part>| {
            let Tree::Open(Part::Paused(branch, slice)) = place else {
                return Ok(0);
            };
            let slice = *slice;
            let (tree, spent) = work::measured(slice, || explore(Branch::clone(branch), finish));
            *place = tree?;
            // A branch that has not even split is at a step that needs more.
            let stalled = self::slice(place).is_some();
            if stalled && slice == u64::MAX {
                return Err(Stop::Exhausted);
            }
            for tree in place.open_mut() {
                if let Tree::Open(Part::Paused(_, next)) = tree {
                    *next = if stalled {
                        slice.saturating_mul(4)
                    } else {
                        (4 * slice.min(USUAL_SLICE)).min(USUAL_SLICE)
                    };
                }
            }
            Ok(spent)
        };
        let results: Vec<_> = Search::next(&mut self.tree)
            .into_par_iter()
            .map(run)
            .collect();
        for spent in results {
            self.spent = self.spent.saturating_add(spent?);
        }
        Ok(())
    }

    /// Advances while the outlay stays within a total. True if the search has ended.
    pub fn advance_to(&mut self, total: u64, finish: &Finish) -> Result<bool, Stop> {
        while let Some(outlay) = self.outlay() {
            if outlay > total {
                return Ok(false);
            }
            self.advance(finish)?;
        }
        Ok(true)
    }

    /// The tree of a search that has ended, with the branches that `finish` left open.
    pub fn into_tree(self) -> Result<Tree<Box<Branch>>, Stop> {
        self.tree.graft(&mut |part| part.finished().map(Tree::Open))
    }
}

fn slice(tree: &Tree<Part>) -> Option<u64> {
    match tree {
        Tree::Open(Part::Paused(_, slice)) => Some(*slice),
        _ => None,
    }
}
