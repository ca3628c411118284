//! The proof of an elimination: a decomposition under any ranking, the chains of the answer, and
//! where each component of the former projects to.

use std::collections::BTreeSet;
use std::io::Read;

use tricert_certificates::{Entry, Projection, Role, Sense, System};

use crate::arithmetic::Poly;
use crate::certificate::Checker;
use crate::derivation::{Answer, Context, Purpose};
use crate::error::{Check, Checked, Fault, require};
use crate::primes::check_images;
use crate::regularity::{Origin, Regular};
use crate::ring::Ring;
use crate::same_system::Question;
use crate::shape::{Ranking, check_differential, numbered_blocks};

impl<R: Read> Checker<'_, R> {
    /// For each chain of the answer, whether it was shown to be prime.
    pub fn elimination(
        &mut self,
        system: &System,
        projection: &Projection,
        held: Option<Question>,
    ) -> Checked<Vec<bool>> {
        let stated = Ring::new(system, self.budget)?;
        check_statement(&stated, system, projection)?;
        self.compare((system, &[]), held)?;

        let Entry::Lemma { blocks, components } = self.next()? else {
            return Err(Fault::Wrong("an elimination has no lemma"));
        };
        let unranked = Fault::Wrong("a ranking does not list each unknown once");
        let (lemma, numbers) = system.reranked(&blocks).ok_or(unranked)?;
        let ring = &Ring::new(&lemma, self.budget)?;
        let mut context = Context::new(ring, &lemma)?;
        for old in projection.kept.iter().map(|old| *old as usize) {
            let same = ring.roles[numbers[old] as usize] == stated.roles[old];
            require(
                same,
                "the lemma makes a function of a constant that is kept",
            )?;
            context.kept.insert(numbers[old]);
        }
        self.decomposition(&mut context, &components, Sense::Closure, Vec::new())?;

        // From here on, all names have their numbers in the lemma.
        let mut blocks = numbered_blocks(system);
        for name in blocks.iter_mut().flatten() {
            *name = numbers[*name as usize];
        }
        let former_constants = numbers[stated.unknowns()..].iter();
        let former_constants = former_constants.filter(|name| (**name as usize) < ring.unknowns());
        blocks.extend(former_constants.map(|name| vec![*name]));
        let ranking = Ranking::new(ring, blocks)?;
        for (index, chain) in projection.chains.iter().enumerate() {
            (self.place.check, self.place.component) = (Check::Answer, Some(index + 1));
            let renumbered = chain.iter().map(|p| {
                let p = p.clone().renumbered(&numbers);
                ring.admit(p.ok_or(Fault::Wrong("a symbol is not declared"))?)
            });
            let answer = self.answer(ring, &ranking, renumbered.collect::<Checked<_>>()?)?;
            context.answers.push(answer);
        }

        self.place.check = Check::Projection;
        for (index, cell) in context.components.iter().enumerate() {
            self.place.component = Some(index + 1);
            self.derive(&context, Purpose::Projection(index), cell.facts(ring)?)?;
        }
        self.place.component = None;
        require(
            context.answers.iter().all(|answer| answer.is_dense.get()),
            "no solutions are shown to project onto a chain of the answer",
        )?;
        Ok(context.answers.iter().map(|a| a.is_prime).collect())
    }

    fn answer<'a>(
        &mut self,
        ring: &'a Ring,
        by: &Ranking,
        chain: Vec<Poly>,
    ) -> Checked<Answer<'a>> {
        let Entry::Answer { witness, prime } = self.next()? else {
            return Err(Fault::Wrong("a chain of the answer has no witness"));
        };
        let elements = by.chain(ring, chain)?;
        check_differential(ring, &elements, &[])?;
        let mut chain = Regular::new(ring, Origin::Answer, elements, &witness)?;
        chain.saturate(&witness)?;
        if let Some(images) = &prime {
            check_images(ring, &chain, 0, images)?;
        }
        Ok(Answer {
            chain,
            is_prime: prime.is_some(),
            is_dense: false.into(),
        })
    }
}

/// This comes before the renumbering, which could make an ill-formed polynomial well formed.
fn check_statement(ring: &Ring, system: &System, projection: &Projection) -> Checked {
    Context::new(ring, system)?;
    let is_unknown = |name: &u32| {
        let role = ring.roles.get(*name as usize);
        matches!(role, Some(Role::Unknown | Role::Constant))
    };
    require(
        projection.kept.is_sorted_by(|a, b| a < b) && projection.kept.iter().all(is_unknown),
        "the kept names are not unknowns in increasing order",
    )?;
    let kept = BTreeSet::from_iter(&projection.kept);
    for p in projection.chains.iter().flatten() {
        let p = ring.admit(p.clone())?;
        let mut symbols = p.symbols().iter();
        require(
            symbols.all(|s| ring.is_ground(*s) || kept.contains(&s.name)),
            "the answer holds an unknown that is not kept",
        )?;
    }
    Ok(())
}
