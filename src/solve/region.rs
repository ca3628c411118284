//! Sets that are given by equations and inequations, and showing that a settled branch lies in one.

use crate::algebra::{Fibre, Status, Symbols};
use crate::flint::Poly;
use crate::proof::Leaf;
use crate::search::{Branch, Flow, Interrupt};

#[derive(Clone, Default)]
pub struct Region {
    pub zero: Vec<Poly>,
    pub nonzero: Vec<Poly>,
}

/// How the generic points of a branch lie to a region.
pub enum Fit<'a> {
    Outside,
    Inside,
    /// The equations vanish, but so does this guard: the branch may or may not be in the closure.
    Edge(&'a Poly),
    /// This zero divisor keeps the branch's parts from agreeing.
    Mixed(&'a Poly),
}

impl Region {
    pub fn new(zero: &[Poly], nonzero: &[Poly]) -> Region {
        let (zero, nonzero) = (zero.to_vec(), nonzero.to_vec());
        Region { zero, nonzero }
    }

    /// The points of a component.
    pub fn of(symbols: &Symbols, chain: &[Poly], nonzero: &[Poly]) -> Region {
        Region::new(chain, &symbols.guards(chain, nonzero))
    }

    pub fn and(&self, other: &Region) -> Region {
        Region {
            zero: [&self.zero[..], &other.zero].concat(),
            nonzero: [&self.nonzero[..], &other.nonzero].concat(),
        }
    }

    /// Regions that make up all other points, as the verifier lists them.
    pub fn complement(&self) -> Vec<Region> {
        let zero = self.nonzero.chunks(1).map(|p| Region::new(p, &[]));
        let nonzero = self.zero.chunks(1).map(|p| Region::new(&[], p));
        zero.chain(nonzero).collect()
    }

    pub fn fit(&self, fibre: &Fibre) -> Fit<'_> {
        let mut mixed = None;
        for element in &self.zero {
            match fibre.status(element) {
                Status::Unit => return Fit::Outside,
                Status::ZeroDivisor => mixed = mixed.or(Some(element)),
                Status::Zero => {}
            }
        }
        for guard in self.nonzero.iter().filter(|_| mixed.is_none()) {
            match fibre.status(guard) {
                Status::Unit => {}
                Status::ZeroDivisor => return Fit::Mixed(guard),
                Status::Zero => return Fit::Edge(guard),
            }
        }
        mixed.map_or(Fit::Inside, Fit::Mixed)
    }

    /// Closes a branch on which the equations vanish, or asks for a split on a guard.
    pub fn enter(&self, number: usize, branch: &mut Branch) -> Flow<()> {
        let guards = self.nonzero.iter().map(|p| branch.require_nonzero(p));
        let guards = guards.collect::<Flow<Vec<_>>>()?;
        let zeros = self.zero.iter().map(|p| branch.vanishing(p));
        let zeros = zeros.collect::<Result<Vec<_>, _>>()?;
        Err(Interrupt::Closed(Leaf::component(number, &zeros, &guards)))
    }
}

/// Closes or splits a branch, unless none of its generic points lies in any of the numbered regions.
pub fn place<'r>(
    regions: impl Iterator<Item = (usize, &'r Region)>,
    branch: &mut Branch,
) -> Flow<Vec<Fit<'r>>> {
    let (mut fits, mut split) = (Vec::new(), None);
    for (number, region) in regions {
        let fit = region.fit(branch.fibre());
        if let Fit::Inside = fit {
            match region.enter(number, branch) {
                Err(needed @ Interrupt::Split(..)) => split = split.or(Some(needed)),
                other => other?,
            }
        }
        fits.push(fit);
    }
    if let Some(needed) = split {
        return Err(needed);
    }
    if let Some(Fit::Mixed(poly)) = fits.iter().find(|fit| matches!(fit, Fit::Mixed(_))) {
        return Err(branch.split_chain(poly)?);
    }
    Ok(fits)
}
