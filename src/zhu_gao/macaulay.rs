//! The homogeneous system in Y, Y0 and Y1, and its Macaulay matrix A = (A_num, A_for).

use super::size;
use crate::Error;
use crate::flint::{Kind, Poly, Var};

fn auxiliary(number: u32) -> Var {
    Var::new(u32::MAX - number, Kind::Variable, u32::MAX - number)
}

/// U0, U and U1, the coefficients of the linear form Y0*U0 + Y*U + Y1*U1.
pub fn formal_variables() -> [Var; 3] {
    [1, 2, 3].map(auxiliary)
}

/// A column is stored as one polynomial, whose coefficient of this variable to the power r is the
/// entry in row r. That keeps it sparse, and makes a column operation one call to FLINT.
pub fn row_marker() -> Var {
    auxiliary(0)
}

/// A monomial in Y, Y0 and Y1. The exponent of Y1 is whatever makes up the degree.
#[derive(Clone, Copy)]
struct Monomial {
    y: u32,
    y0: u32,
}

impl Monomial {
    /// All monomials of a degree, in the order of their rows.
    fn all(degree: u32) -> impl Iterator<Item = Monomial> {
        (0..=degree).flat_map(|sum| (0..=sum).map(move |y| Monomial { y, y0: sum - y }))
    }

    fn count(degree: u32) -> u64 {
        (u64::from(degree) + 1) * (u64::from(degree) + 2) / 2
    }

    /// The row of the product. Rows rise as the power of Y1 falls, and then as that of Y rises.
    fn row_with(self, other: Monomial) -> u32 {
        let y = self.y + other.y;
        let sum = y + self.y0 + other.y0;
        sum * (sum + 1) / 2 + y
    }
}

/// A homogeneous polynomial in Y, Y0 and Y1.
struct Form {
    degree: u32,
    terms: Vec<(Monomial, Poly)>,
}

impl Form {
    /// Y0^d * h(Y / Y0).
    fn of_equation(h: &Poly, y: Var) -> Form {
        let degree = h.degree(y);
        let term = |(y, coefficient)| (Monomial { y, y0: degree - y }, coefficient);
        let terms = h.coefficients(y).into_iter().map(term).collect();
        Form { degree, terms }
    }

    /// Y1 * Y0^d * h0(Y / Y0) - Y0^(d + 1), which says that Y1 is the inverse of h0.
    fn of_inequation(h0: &Poly, y: Var) -> Form {
        let Form { degree, mut terms } = Form::of_equation(h0, y);
        let degree = degree + 1;
        terms.push((Monomial { y: 0, y0: degree }, Poly::from(-1)));
        Form { degree, terms }
    }

    fn linear() -> Form {
        let monomials = [(0, 1), (1, 0), (0, 0)].map(|(y, y0)| Monomial { y, y0 });
        let coefficients = formal_variables().map(|u| Poly::power_of(u, 1));
        let terms = monomials.into_iter().zip(coefficients).collect();
        Form { degree: 1, terms }
    }

    fn words(&self) -> u64 {
        self.terms.iter().map(|(_, c)| c.size()).sum()
    }

    /// The multiples of degree `degree`.
    fn columns(&self, degree: u32) -> impl Iterator<Item = Poly> {
        Monomial::all(degree - self.degree).map(|multiplier| {
            let entry = |(m, c): &(Monomial, Poly)| c.shifted(row_marker(), m.row_with(multiplier));
            Poly::sum(self.terms.iter().map(entry))
        })
    }
}

pub struct Macaulay {
    /// The paper's D.
    pub degree: u32,
    pub rows: u32,
    /// A_num: the multiples of the equations and of the form for h0.
    pub numeric: Vec<Poly>,
    /// A_for: the multiples of the linear form. Column r has its U1 in row r.
    pub formal: Vec<Poly>,
}

impl Macaulay {
    /// The matrix of Zero(equations / h0). There is an equation, and each has positive degree in Y.
    pub fn new(equations: &[Poly], h0: &Poly, y: Var) -> Result<Macaulay, Error> {
        let mut forms: Vec<_> = equations.iter().map(|h| Form::of_equation(h, y)).collect();
        forms.push(Form::of_inequation(h0, y));
        forms.sort_by_key(|form| std::cmp::Reverse(form.degree));
        let degree = 1 + forms.iter().take(3).map(|f| f.degree - 1).sum::<u32>();
        forms.push(Form::linear());

        let rows = Monomial::count(degree);
        let width = |form: &Form| Monomial::count(degree - form.degree);
        size::check_matrix(rows, forms.iter().map(width).sum())?;
        size::check_words(forms.iter().map(|f| width(f) * f.words()).sum())?;

        let columns: Vec<_> = forms.iter().flat_map(|f| f.columns(degree)).collect();
        let mut numeric = Poly::aligned(&columns);
        let formal = numeric.split_off(columns.len() - Monomial::count(degree - 1) as usize);
        Ok(Macaulay {
            degree,
            rows: rows as u32,
            numeric,
            formal,
        })
    }

    /// The entries of one row.
    pub fn row(&self, row: u32) -> Vec<Poly> {
        let columns = self.numeric.iter().chain(&self.formal);
        columns.map(|c| c.coefficient(row_marker(), row)).collect()
    }
}
