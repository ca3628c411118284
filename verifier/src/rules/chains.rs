//! Chain facts, and what follows when a polynomial is invertible modulo one.

use std::rc::Rc;

use tricert_certificates::{Fact, Ground, Inverse, Link, Polynomial, Product, Witness};

use crate::arithmetic::Poly;
use crate::derivation::Context;
use crate::error::{Checked, Fault, require};
use crate::facts::{Facts, Known};
use crate::regularity::{Origin, Regular};
use crate::shape::{Ranking, check_differential};

fn nonzero_equations<'a>(context: &'a Context) -> impl Iterator<Item = &'a Poly> {
    context.equations.iter().filter(|equation| !equation.is_zero())
}

/// A chain of polynomials that are zero on this branch, whose initials are not.
pub fn links<'a>(
    context: &Context<'a>,
    facts: &mut Facts<'a>,
    links: Vec<Link>,
    witness: Witness,
) -> Checked {
    require(witness.separants.is_none(), "a chain of links takes no separants")?;
    let zeros = links.iter().map(|link| facts.zero(link.zero).cloned());
    let elements = context.ranking.chain(context.ring, &zeros.collect::<Checked<Vec<_>>>()?)?;
    let (chain, _) = Regular::new(context.ring, Origin::Links, elements, witness)?;
    facts
        .show_nonzero(&chain.guards(false), links.into_iter().map(|link| link.initial).collect())?;
    facts.push(Known::Chain(Rc::new(chain)))
}

/// The input equations, as a saturated chain under another ranking.
pub fn source<'a>(
    context: &Context<'a>,
    facts: &mut Facts<'a>,
    blocks: Vec<Vec<u32>>,
    witness: Witness,
    guards: Vec<Product>,
) -> Checked {
    let ring = context.ring;
    let ranking = Ranking::new(ring, blocks)?;
    let mut equations: Vec<_> = nonzero_equations(context).cloned().collect();
    equations.sort_by_cached_key(|p| p.symbols().iter().map(|s| ranking.rank(*s)).max());
    let elements = ranking.chain(ring, &equations)?;
    check_differential(ring, &elements, &[])?;
    let (mut chain, separants) = Regular::new(ring, Origin::Source, elements, witness)?;
    chain.saturate(separants)?;
    facts.show_nonzero(&chain.guards(true), guards)?;
    facts.push(Known::Chain(Rc::new(chain)))
}

pub fn invertible(
    context: &Context,
    facts: &mut Facts,
    conclusion: Polynomial,
    chain: Fact,
    inverse: Inverse,
    ground: Ground,
) -> Checked {
    let conclusion = context.ring.admit(conclusion)?;
    let Known::Chain(chain) = facts.get(chain)? else {
        return Err(Fault::Wrong("a fact is not a chain"));
    };
    let from = |origin| require(chain.origin == origin, "the ground needs another kind of chain");
    match ground {
        Ground::Rigid => require(chain.is_rigid(&conclusion), "a symbol is not fixed by the chain"),
        Ground::Dimension => {
            from(Origin::Links)?;
            let enough = chain.elements.len() >= nonzero_equations(context).count();
            require(enough, "the chain is shorter than the list of equations")
        }
        Ground::Density => from(Origin::Source),
        Ground::Continuity => from(Origin::Component),
    }?;
    chain.check_invertible(&conclusion, inverse)?;
    facts.push(Known::Nonzero(conclusion))
}
