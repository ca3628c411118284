//! Algorithm 4, DPM: the partial remainder.

use super::run::Run;
use super::size;
use crate::flint::{Poly, Var};
use crate::{Error, Options, System};

/// Algorithm 4, DPM: removes every proper derivative of the leader of g0.
///
/// g0 is the system's first equation, f1, ..., fk are the others, and f0 is the product of the
/// inequations. The result has g0 and the partial remainders of the rest, in the same order, and
/// the separant of g0 as its last inequation. It has the solutions of the input on which that
/// separant is nonzero.
///
/// ```
/// let text = "derivation: t\nfunctions: y > x\nx*y^2 = 0\ny' = 0";
/// let reduced = tricert::zhu_gao::dpm(&tricert_certificates::read_system(text)?)?;
/// assert_eq!(reduced.show(&reduced.equations[1]), "-x'*y^2");
/// assert_eq!(reduced.show(&reduced.inequations[0]), "2*x*y");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn dpm(system: &System) -> Result<System, Error> {
    let options = Options::default();
    let run = Run::new(system, &options)?;
    let first = run.equations.split_first();
    let Some((g0, others)) = first.filter(|(g0, _)| g0.leader().is_some()) else {
        return Err(Error::Unsupported(
            "DPM needs a first equation that holds an unknown".into(),
        ));
    };
    let (equations, nonzero) = reduce_system(g0, others, &run.inequations)?;
    Ok(run.system(&equations, &nonzero))
}

/// The equations and inequations of Zero(g0, others / nonzero, separant of g0), reduced by g0.
pub fn reduce_system(
    g0: &Poly,
    others: &[Poly],
    nonzero: &[Poly],
) -> Result<(Vec<Poly>, Vec<Poly>), Error> {
    let equations = [vec![g0.clone()], partial_remainders(others, g0)?].concat();
    let nonzero = [partial_remainders(nonzero, g0)?, vec![g0.separant()]].concat();
    Ok((equations, nonzero))
}

pub fn partial_remainders(polys: &[Poly], g0: &Poly) -> Result<Vec<Poly>, Error> {
    let Some(leader) = g0.leader() else {
        return Ok(polys.to_vec());
    };
    let highest = |f: &Poly| f.vars().find(|v| v.is_proper_derivative_of(leader));
    let separant = g0.separant();
    let mut derivatives = vec![g0.clone()];
    let reduce = |f: &Poly| {
        let mut f = f.clone();
        while let Some(var) = highest(&f) {
            let times = (var.order() - leader.order()) as usize;
            while derivatives.len() <= times {
                derivatives.push(size::derivative(&derivatives[derivatives.len() - 1])?);
                size::check_words(derivatives.iter().map(Poly::size).sum())?;
            }
            // That derivative of g0 is separant * var - numerator.
            let numerator = -&derivatives[times].coefficient(var, 0);
            f = substitute(&f, var, &numerator, &separant)?;
        }
        Ok(f)
    };
    polys.iter().map(reduce).collect()
}

/// denominator^d * f(var = numerator / denominator), where d is the degree of `f` in `var`.
fn substitute(f: &Poly, var: Var, numerator: &Poly, denominator: &Poly) -> Result<Poly, Error> {
    let degree = f.degree(var);
    let (mut value, mut power) = (f.coefficient(var, degree), Poly::from(1));
    for exponent in (0..degree).rev() {
        power = size::product(&power, denominator)?;
        let term = size::product(&f.coefficient(var, exponent), &power)?;
        value = &size::product(&value, numerator)? + &term;
        size::check_words(value.size())?;
    }
    Ok(value)
}
