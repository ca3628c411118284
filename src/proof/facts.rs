//! Facts, and the rules that make them.

use std::sync::Arc;

use tricert_certificates::{self as stored, Ground, Link, Separation, Step, Term};

use super::node::{Node, Places, Tag};
use crate::algebra::{Fibre, Powers, expand};
use crate::flint::{Int, Poly};

/// A polynomial that is zero on the branch.
#[derive(Clone)]
pub struct Zero(pub(super) Arc<Node>);

/// A polynomial that is nonzero on the branch.
#[derive(Clone)]
pub struct NonZero(pub(super) Arc<Node>);

/// A nonzero integer times powers of nonzero polynomials.
#[derive(Clone)]
pub struct Product {
    pub scalar: Int,
    pub powers: Vec<(NonZero, u32)>,
}

/// A regular chain, modulo which polynomials can be shown invertible.
#[derive(Clone)]
pub struct ChainFact {
    pub(super) node: Arc<Node>,
    pub fibre: Fibre,
}

/// Equations whose common zeros lie in the closure of a component.
#[derive(Clone)]
pub struct BoundaryFact {
    node: Arc<Node>,
    pub equations: Vec<Poly>,
}

/// The end of a branch.
pub struct Leaf(pub(super) Arc<Node>);

/// A product without its facts, which the node holds.
struct Shape(Int, Vec<u32>);

impl Shape {
    fn render(&self, places: &mut Places) -> stored::Product {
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

fn shapes<'a>(
    products: impl IntoIterator<Item = &'a Product>,
    premises: &mut Vec<Arc<Node>>,
) -> Vec<Shape> {
    products.into_iter().map(|p| p.shape(premises)).collect()
}

fn render_all(shapes: &[Shape], places: &mut Places) -> Vec<stored::Product> {
    shapes.iter().map(|shape| shape.render(places)).collect()
}

fn terms(cofactors: &[Poly], places: &mut Places) -> Vec<Term> {
    let term = |(cofactor, zero): (&Poly, _)| Term {
        cofactor: cofactor.stored(),
        zero,
    };
    cofactors.iter().zip(places).map(term).collect()
}

fn nodes<'a>(zeros: impl IntoIterator<Item = &'a Zero>) -> Vec<Arc<Node>> {
    zeros.into_iter().map(|z| z.0.clone()).collect()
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

    fn shape(&self, premises: &mut Vec<Arc<Node>>) -> Shape {
        premises.extend(self.powers.iter().map(|(fact, _)| fact.0.clone()));
        Shape(
            self.scalar.clone(),
            self.powers.iter().map(|(_, p)| *p).collect(),
        )
    }
}

impl Zero {
    pub fn poly(&self) -> &Poly {
        &self.0.poly
    }

    pub fn same_as(&self, other: &Zero) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// Tells live facts apart.
    pub fn id(&self) -> usize {
        Arc::as_ptr(&self.0) as usize
    }

    /// Whether the derivation starts from this fact.
    pub fn is_given(&self) -> bool {
        self.0.render.is_none() && self.0.depth == 0
    }

    /// The fact that this was differentiated from.
    pub fn antiderivative(&self) -> Option<Zero> {
        (self.0.tag == Tag::Derivative).then(|| Zero(self.0.premises[0].clone()))
    }

    /// `multiplier * conclusion^power` is the sum of the cofactors times the zeros.
    pub fn combine<'a>(
        multiplier: &Product,
        conclusion: Poly,
        power: u32,
        zeros: impl IntoIterator<Item = &'a Zero>,
        cofactors: impl Fn() -> Vec<Poly> + Send + Sync + 'static,
    ) -> Zero {
        let mut premises = Vec::new();
        let multiplier = multiplier.shape(&mut premises);
        premises.extend(nodes(zeros));
        Zero(Node::step(
            conclusion,
            premises,
            Tag::Plain,
            move |poly, places| {
                Some(Step::Combine {
                    conclusion: poly.stored(),
                    power,
                    multiplier: multiplier.render(places),
                    terms: terms(&cofactors(), places),
                })
            },
        ))
    }

    /// The sum of the cofactors times the zeros.
    pub fn sum(terms: &[(Poly, &Zero)]) -> Zero {
        let sum = Poly::sum(terms.iter().map(|(c, z)| c * z.poly()));
        let cofactors: Vec<_> = terms.iter().map(|(c, _)| c.clone()).collect();
        let zeros = terms.iter().map(|(_, z)| *z);
        Zero::combine(&Product::one(), sum, 1, zeros, move || cofactors.clone())
    }

    /// This polynomial is `multiplier * factor^power`.
    pub fn cancel(&self, multiplier: &Product, factor: Poly, power: u32) -> Zero {
        Zero::combine(multiplier, factor, power, [self], || vec![Poly::from(1)])
    }

    pub fn derivative(&self) -> Zero {
        let poly = self.poly().derivative();
        Zero(Node::step(
            poly,
            nodes([self]),
            Tag::Derivative,
            |_, places| Some(Step::Differentiate(places.next()?)),
        ))
    }
}

impl NonZero {
    pub fn poly(&self) -> &Poly {
        &self.0.poly
    }

    /// A nonzero element of the ground field.
    pub fn scalar(poly: Poly) -> NonZero {
        debug_assert!(poly.leader().is_none() && !poly.is_zero());
        NonZero(Node::step(poly, Vec::new(), Tag::Scalar, |poly, _| {
            Some(Step::Scalar(poly.stored()))
        }))
    }

    /// `product` is the first cofactor times the conclusion, plus the others times the zeros.
    pub fn divisor<'a>(
        product: &Product,
        conclusion: Poly,
        zeros: impl IntoIterator<Item = &'a Zero>,
        cofactors: impl Fn() -> Vec<Poly> + Send + Sync + 'static,
    ) -> NonZero {
        let mut premises = Vec::new();
        let product = product.shape(&mut premises);
        premises.extend(nodes(zeros));
        NonZero(Node::step(
            conclusion,
            premises,
            Tag::Plain,
            move |poly, places| {
                let cofactors = cofactors();
                Some(Step::Divisor {
                    conclusion: poly.stored(),
                    cofactor: cofactors.first()?.stored(),
                    product: product.render(places),
                    terms: terms(&cofactors[1..], places),
                })
            },
        ))
    }

    /// A factor of this polynomial over the integers.
    pub fn factor(&self, factor: &Poly) -> NonZero {
        if factor == self.poly() {
            return self.clone();
        }
        let (whole, part) = (self.poly().clone(), factor.clone());
        let cofactors = move || vec![whole.exactly_over(&part)];
        NonZero::divisor(&self.clone().into(), factor.clone(), [], cofactors)
    }
}

impl ChainFact {
    /// Zeros with increasing leaders, and their initials. The fibre is that of the first ones.
    pub fn links(links: &[(Zero, Product)], fibre: &Fibre) -> ChainFact {
        let mut premises = nodes(links.iter().map(|(zero, _)| zero));
        let initials = shapes(links.iter().map(|(_, initial)| initial), &mut premises);
        let own = fibre.clone();
        let node = Node::step(Poly::from(0), premises, Tag::Plain, move |_, places| {
            let zeros: Vec<_> = places.take(initials.len()).collect();
            let links = zeros.into_iter().zip(render_all(&initials, places));
            Some(Step::Chain {
                links: links
                    .map(|(zero, initial)| Link { zero, initial })
                    .collect(),
                witness: own.witness(false)?,
            })
        });
        let fibre = fibre.clone();
        ChainFact { node, fibre }
    }

    /// The input, as a saturated chain for the ranking `blocks`.
    pub fn source(blocks: Vec<Vec<u32>>, fibre: &Fibre, guards: &[Product]) -> ChainFact {
        let mut premises = Vec::new();
        let guards = shapes(guards, &mut premises);
        let own = fibre.clone();
        let node = Node::step(Poly::from(0), premises, Tag::Plain, move |_, places| {
            Some(Step::Source {
                blocks: blocks.clone(),
                witness: own.witness(true)?,
                guards: render_all(&guards, places),
            })
        });
        let fibre = fibre.clone();
        ChainFact { node, fibre }
    }

    /// A polynomial that is a unit in the fibre.
    pub fn invertible(&self, poly: &Poly, ground: Ground) -> NonZero {
        let (fibre, premises) = (self.fibre.clone(), vec![self.node.clone()]);
        NonZero(Node::step(
            poly.clone(),
            premises,
            Tag::Generic,
            move |poly, places| {
                Some(Step::Invertible {
                    conclusion: poly.stored(),
                    chain: places.next()?,
                    inverse: fibre.inverse(poly)?,
                    ground,
                })
            },
        ))
    }
}

impl BoundaryFact {
    /// `equations` are `basis` with its two extra variables at 1 and 0.
    pub fn new(component: usize, divisor: Poly, basis: Vec<Poly>, equations: Vec<Poly>) -> Self {
        let node = Node::step(divisor, Vec::new(), Tag::Generic, move |divisor, _| {
            Some(Step::Boundary {
                component: component as u32,
                divisor: divisor.stored(),
                basis: basis.iter().map(Poly::stored).collect(),
            })
        });
        BoundaryFact { node, equations }
    }
}

impl Leaf {
    fn new(
        premises: Vec<Arc<Node>>,
        render: impl Fn(&mut Places) -> Option<Step> + Send + Sync + 'static,
    ) -> Leaf {
        let render = move |_: &Poly, places: &mut Places| render(places);
        Leaf(Node::step(Poly::from(0), premises, Tag::Plain, render))
    }

    /// A nonzero element of the ground field is zero.
    pub fn absurd(zero: &Zero) -> Leaf {
        Leaf(Node::step(
            zero.poly().clone(),
            nodes([zero]),
            Tag::Scalar,
            |_, places| Some(Step::Absurd(places.next()?)),
        ))
    }

    /// The zero equals the product.
    pub fn contradiction(zero: &Zero, product: &Product) -> Leaf {
        Leaf::absurd(&zero.cancel(product, Poly::from(1), 1))
    }

    pub fn component(component: usize, chain: &[Zero], guards: &[Product]) -> Leaf {
        let (mut premises, length) = (nodes(chain), chain.len());
        let guards = shapes(guards, &mut premises);
        Leaf::new(premises, move |places| {
            Some(Step::Component {
                component: component as u32,
                chain: places.take(length).collect(),
                guards: render_all(&guards, places),
            })
        })
    }

    pub fn equations(zeros: &[Zero]) -> Leaf {
        Leaf::new(nodes(zeros), |places| {
            Some(Step::Equations(places.collect()))
        })
    }

    pub fn inequations(products: &[Product]) -> Leaf {
        let mut premises = Vec::new();
        let products = shapes(products, &mut premises);
        Leaf::new(premises, move |places| {
            Some(Step::Inequations(render_all(&products, places)))
        })
    }

    pub fn limit(boundary: &BoundaryFact, zeros: &[Zero]) -> Leaf {
        let premises = [vec![boundary.node.clone()], nodes(zeros)].concat();
        Leaf::new(premises, |places| {
            let boundary = places.next()?;
            Some(Step::Limit {
                boundary,
                zeros: places.collect(),
            })
        })
    }

    pub fn count(zeros: &[Zero], separations: Vec<Separation>) -> Leaf {
        Leaf::new(nodes(zeros), move |places| {
            let separations = separations.clone();
            Some(Step::Count {
                zeros: places.collect(),
                separations,
            })
        })
    }
}
