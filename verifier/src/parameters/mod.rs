//! Claims about given values of the parameters. `docs/parameter-soundness.md` has their proofs.
//!
//! Each lemma is an inclusion of regions, in a ring where the parameters are unknown constants.

mod answer;

use std::io::Read;

use num_bigint::BigInt;
use tricert_certificates::{Case, Component, Polynomial, Role, Sense, System};

use crate::arithmetic::Poly;
use crate::certificate::Checker;
use crate::derivation::{Context, Purpose, Region, Subjects};
use crate::error::{Check, Checked, require};
use crate::facts::Facts;
use crate::limits::times;
use crate::ring::Ring;
use crate::same_system::Question;

/// One system, with its parameters in the ground field and as constants.
struct Views<'c, 'a, 'l> {
    stated: &'c Context<'a>,
    lifted: Context<'l>,
}

impl<'c, 'a, 'l> Views<'c, 'a, 'l> {
    fn new(stated: &'c Context<'a>, ring: &'l Ring<'l>, order: &[u32]) -> Checked<Self> {
        let ranking = stated.ranking.with_parameters(stated.ring, order)?;
        let lifted = Context::ranked(ring, ranking, stated.equations.clone(), Vec::new());
        Ok(Views { stated, lifted })
    }

    fn in_parameters(&self, tables: &[Polynomial]) -> Checked<Vec<Poly>> {
        let (ring, all) = (self.stated.ring, self.stated.ring.admit_all(tables)?);
        let mut symbols = all.iter().flat_map(Poly::symbols);
        require(
            symbols.all(|s| ring.role(*s) == Some(Role::Parameter)),
            "a condition on the parameters holds another name",
        )?;
        Ok(all)
    }
}

impl Region {
    fn new(zero: &[Poly], nonzero: &[Poly]) -> Region {
        let (zero, nonzero) = (zero.to_vec(), nonzero.to_vec());
        Region { zero, nonzero }
    }

    fn and(&self, other: &Region) -> Region {
        Region {
            zero: [&self.zero[..], &other.zero].concat(),
            nonzero: [&self.nonzero[..], &other.nonzero].concat(),
        }
    }

    /// Regions that make up all other points.
    fn complement(&self) -> Vec<Region> {
        let zero = self.nonzero.chunks(1).map(|p| Region::new(p, &[]));
        let nonzero = self.zero.chunks(1).map(|p| Region::new(&[], p));
        zero.chain(nonzero).collect()
    }

    fn len(&self) -> usize {
        self.zero.len() + self.nonzero.len()
    }
}

impl<R: Read> Checker<'_, R> {
    pub fn cases(
        &mut self,
        system: &System,
        cases: &[Case],
        order: &[u32],
        held: Option<Question>,
    ) -> Checked {
        let ring = &Ring::new(system, self.budget)?;
        let (stated, lifted) = (Context::new(ring, system)?, ring.lifted());
        let views = &mut Views::new(&stated, &lifted, order)?;
        self.compare((system, &[]), held)?;
        let mut regions = Vec::new();
        for (index, case) in cases.iter().enumerate() {
            (self.place.check, self.place.case) = (Check::Cases, Some(index + 1));
            let values = Region {
                zero: views.in_parameters(&case.values.chain)?,
                nonzero: views.in_parameters(&case.values.nonzero)?,
            };
            self.cell(&views.lifted, &case.values)?;
            self.place.check = Check::Cases;
            self.apart(views, &values, &regions)?;
            let count = self.answer_at(views, &values, &case.components, Subjects::Points)?;
            require(
                count.map(BigInt::from) == case.solutions.as_ref().map(BigInt::from),
                "the components have another number of points",
            )?;
            regions.push(values);
        }
        (self.place.check, self.place.case) = (Check::Cases, None);
        self.inclusion(views, Region::default(), regions, Subjects::Points)
    }

    /// The components decompose the context's system wherever none of `nonzero` is zero.
    pub fn valid_where(
        &mut self,
        stated: &Context,
        (components, sense): (&[Component], Sense),
        nonzero: &[Polynomial],
        order: &[u32],
    ) -> Checked {
        (self.place.check, self.place.component) = (Check::Cases, None);
        let lifted = stated.ring.lifted();
        let views = &mut Views::new(stated, &lifted, order)?;
        let values = Region::new(&[], &views.in_parameters(nonzero)?);
        require(
            !values.nonzero.iter().any(Poly::is_zero),
            "no value meets the conditions",
        )?;
        let subjects = match sense {
            Sense::Exact => Subjects::Points,
            Sense::Closure => Subjects::Generic,
        };
        self.answer_at(views, &values, components, subjects)
            .map(drop)
    }

    /// The region has no point in common with any of the others.
    fn apart(&mut self, views: &mut Views, region: &Region, others: &[Region]) -> Checked {
        others.iter().try_for_each(|other| {
            self.inclusion(views, region.clone(), other.complement(), Subjects::Points)
        })
    }

    /// Each subject in the region lies in one of those that it is `within`.
    fn inclusion(
        &mut self,
        views: &mut Views,
        region: Region,
        within: Vec<Region>,
        subjects: Subjects,
    ) -> Checked {
        let listed = region.len() + within.iter().map(|r| r.len() + 4).sum::<usize>();
        self.budget.spend(times(listed, 32))?;
        let _lease = self.budget.lease(times(listed, 64))?;
        views.lifted.regions = within;
        let facts = Facts::new(region.zero, region.nonzero, views.lifted.ring.budget);
        self.derive(&views.lifted, Purpose::Inclusion(subjects), facts)
            .map(drop)
    }
}
