//! The subresultant chain of two polynomials, with Bezout cofactors on demand.

use std::sync::{Mutex, PoisonError};

use super::pseudo_divide;
use crate::flint::work::{self, Exhausted};
use crate::flint::{Int, Poly, Var};

/// How a member of the remainder sequence comes from the two before it, `a` and `b`. Each is a
/// linear map, so it carries cofactors along as well.
enum Move {
    /// `(multiplier * a - quotient * b) * boost / divisor`.
    Divide {
        multiplier: Poly,
        quotient: Poly,
        boost: Poly,
        divisor: Poly,
    },
    /// Ducos's form for degrees that drop by one, which divides halfway to keep products small.
    /// `a` and `b` hold the two top coefficients of each.
    Adjacent {
        a: [Poly; 2],
        b: [Poly; 2],
        principal: Poly,
    },
}

struct Member {
    from: Move,
    /// What turns the member into the subresultant whose index is its degree: a fraction.
    scale: [Poly; 2],
    regular: Poly,
}

pub struct Subresultants {
    var: Var,
    pair: [Poly; 2],
    members: Vec<Member>,
    /// The first polynomial's cofactor in each member, before scaling.
    cofactors: Mutex<Vec<Poly>>,
}

fn product(a: &Poly, b: &Poly) -> Result<Poly, Exhausted> {
    work::afford(a.product_cost(b))?;
    Ok(a * b)
}

fn rescaled(poly: &Poly, [top, bottom]: &[Poly; 2]) -> Poly {
    (poly * top).exactly_over(bottom)
}

impl Subresultants {
    /// Needs `deg high >= deg low > 0` in `var`.
    pub fn new(high: &Poly, low: &Poly, var: Var) -> Result<Subresultants, Exhausted> {
        let lead = |p: &Poly| p.coefficient(var, p.degree(var));
        let mut members = Vec::new();
        let (mut from, mut b) = Self::divide(high, low, var, Poly::from(1))?;
        let mut a = low.clone();
        let mut principal = lead(low).pow(high.degree(var) - low.degree(var));
        while !b.is_zero() {
            let (d, e) = (a.degree(var), b.degree(var));
            // Lazard's way to lead(b)^(d-e-1) / principal^(d-e-2): every division on the way is exact.
            let mut scale = [Poly::from(1), Poly::from(1)];
            if d - e > 1 {
                scale = [lead(&b), principal.clone()];
                for _ in 2..d - e {
                    scale[0] = product(&scale[0], &lead(&b))?.exactly_over(&principal);
                }
            }
            work::afford(b.product_cost(&scale[0]))?;
            let regular = rescaled(&b, &scale);
            members.push(Member {
                from,
                scale,
                regular: regular.clone(),
            });
            if e == 0 {
                break;
            }
            (from, b) = match d - e {
                1 => Self::adjacent(&a, &b, var, principal)?,
                gap => Self::divide(&a, &b, var, product(&principal.pow(gap), &lead(&a))?)?,
            };
            principal = lead(&regular);
            a = regular;
        }
        Ok(Subresultants {
            var,
            pair: [high.clone(), low.clone()],
            members,
            cofactors: Mutex::default(),
        })
    }

    fn divide(a: &Poly, b: &Poly, var: Var, divisor: Poly) -> Result<(Move, Poly), Exhausted> {
        let lead = b.coefficient(var, b.degree(var));
        let division = pseudo_divide(a, b, var, &Int::from(1), &[(&lead, 1)])?;
        let boost = lead.pow(a.degree(var) - b.degree(var) + 1 - division.powers[0]);
        let next = product(&division.remainder, &boost)?.exactly_over(&divisor);
        let from = Move::Divide {
            multiplier: division.multiplier,
            quotient: division.quotient,
            boost,
            divisor,
        };
        Ok((from, next))
    }

    /// The same map as in `cofactor`, without the top terms, which cancel.
    fn adjacent(a: &Poly, b: &Poly, var: Var, principal: Poly) -> Result<(Move, Poly), Exhausted> {
        let e = b.degree(var);
        let a_top = [a.coefficient(var, e + 1), a.coefficient(var, e)];
        let b_top = [b.coefficient(var, e), b.coefficient(var, e - 1)];
        let b_low = b.below(var, e);
        let half = &product(&b_top[0], &a.below(var, e))? - &product(&a_top[1], &b_low)?;
        let half = &half.exactly_over(&a_top[0]) - &b.below(var, e - 1).shifted(var, 1);
        let next = &product(&b_top[0], &half)? + &product(&b_top[1], &b_low)?;
        let next = next.exactly_over(&principal);
        let (a, b) = (a_top, b_top);
        Ok((Move::Adjacent { a, b, principal }, next))
    }

    /// The subresultants whose degree is their index, from the lowest up, each with its place.
    pub fn ascending(&self) -> impl Iterator<Item = (usize, &Poly)> {
        self.members.iter().map(|m| &m.regular).enumerate().rev()
    }

    /// The resultant with its place, unless it is zero.
    pub fn resultant(&self) -> Option<(usize, &Poly)> {
        self.ascending()
            .next()
            .filter(|(_, s)| s.degree(self.var) == 0)
    }

    /// `[u, v]` such that the subresultant at `place` is `u * high + v * low`.
    pub fn bezout(&self, place: usize) -> Vec<Poly> {
        let [high, low] = &self.pair;
        if let (
            0,
            Move::Divide {
                multiplier,
                quotient,
                boost,
                ..
            },
        ) = (place, &self.members[0].from)
        {
            let scale = |p: &Poly| rescaled(&(p * boost), &self.members[0].scale);
            return vec![scale(multiplier), -&scale(quotient)];
        }
        let u = rescaled(&self.cofactor(place), &self.members[place].scale);
        let v = (&self.members[place].regular - &(&u * high)).exactly_over(low);
        vec![u, v]
    }

    fn cofactor(&self, place: usize) -> Poly {
        let mut known = self
            .cofactors
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        for next in known.len()..=place {
            let (u_a, u_b) = match next {
                0 => (Poly::from(1), Poly::from(0)),
                1 => (Poly::from(0), known[0].clone()),
                _ => {
                    let scale = &self.members[next - 2].scale;
                    (rescaled(&known[next - 2], scale), known[next - 1].clone())
                }
            };
            known.push(match &self.members[next].from {
                Move::Divide {
                    multiplier,
                    quotient,
                    boost,
                    divisor,
                } => (&(&(multiplier * &u_a) - &(quotient * &u_b)) * boost).exactly_over(divisor),
                Move::Adjacent { a, b, principal } => {
                    let half = (&(&b[0] * &u_a) - &(&a[1] * &u_b)).exactly_over(&a[0]);
                    let half = &half - &u_b.shifted(self.var, 1);
                    (&(&b[0] * &half) + &(&b[1] * &u_b)).exactly_over(principal)
                }
            });
        }
        known[place].clone()
    }
}
