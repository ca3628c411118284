//! Products of nonzero facts.

use std::sync::Arc;

use tricert_certificates as stored;

use super::NonZero;
use super::node::{Node, Places};
use crate::algebra::{Powers, expand};
use crate::flint::{Int, Poly};

/// A nonzero integer times powers of nonzero polynomials.
#[derive(Clone)]
pub struct Product {
    pub scalar: Int,
    pub powers: Vec<(NonZero, u32)>,
}

/// A product without its facts, which the node holds.
pub(super) struct Shape(Int, Vec<u32>);

impl Shape {
    pub fn render(&self, places: &mut Places) -> stored::Product {
        stored::Product {
            scalar: self.0.stored(),
            powers: self
                .1
                .iter()
                .zip(places)
                .map(|(power, place)| (place, *power))
                .collect(),
        }
    }
}

pub(super) fn shapes<'a>(
    products: impl IntoIterator<Item = &'a Product>,
    premises: &mut Vec<Arc<Node>>,
) -> Vec<Shape> {
    products.into_iter().map(|p| p.shape(premises)).collect()
}

pub(super) fn render_all(shapes: &[Shape], places: &mut Places) -> Vec<stored::Product> {
    shapes.iter().map(|shape| shape.render(places)).collect()
}

impl From<Int> for Product {
    fn from(scalar: Int) -> Product {
        let powers = Vec::new();
        Product { scalar, powers }
    }
}

impl From<NonZero> for Product {
    fn from(fact: NonZero) -> Product {
        Product::one().with(fact, 1)
    }
}

impl Product {
    pub fn one() -> Product {
        Int::from(1).into()
    }

    pub fn with(mut self, fact: NonZero, power: u32) -> Product {
        if power > 0 {
            self.powers.push((fact, power));
        }
        self
    }

    pub fn times(mut self, other: &Product) -> Product {
        self.scalar = &self.scalar * &other.scalar;
        self.powers.extend(other.powers.iter().cloned());
        self
    }

    pub fn pow(mut self, exponent: u32) -> Product {
        self.scalar = self.scalar.pow(exponent);
        self.powers
            .iter_mut()
            .for_each(|(_, power)| *power *= exponent);
        self
    }

    /// The factors, the scalar among them, without their facts.
    pub fn factors(&self) -> Powers {
        let powers = self
            .powers
            .iter()
            .map(|(f, power)| (f.poly().clone(), *power));
        [(Poly::from(&self.scalar), 1)]
            .into_iter()
            .chain(powers)
            .collect()
    }

    pub fn expand(&self) -> Poly {
        expand(&self.factors())
    }

    /// For expanding when a step is written.
    pub(super) fn deferred(&self) -> impl Fn() -> Poly + Send + Sync + use<> {
        let factors = self.factors();
        move || expand(&factors)
    }

    pub(super) fn shape(&self, premises: &mut Vec<Arc<Node>>) -> Shape {
        premises.extend(self.powers.iter().map(|(fact, _)| fact.0.clone()));
        Shape(
            self.scalar.clone(),
            self.powers.iter().map(|(_, p)| *p).collect(),
        )
    }
}
