//! Truncated series in A′, with coefficients in the field k′.

use std::collections::BTreeMap;

use crate::algebra::{Matrix, Poly, Substitution, Var};
use crate::base::{Base, Coefficients};
use crate::error::{Result, fail};
use crate::problem::{Inverse, with_fractions};

/// Values of variables of C.
pub(super) type Point = BTreeMap<Var, Poly>;

pub(super) struct Series<'a> {
    pub base: &'a Base<'a>,
    names: &'a [String],
    pub coefficients: Coefficients<'a>,
}

impl<'a> Series<'a> {
    /// `inverses` are the denominators that the user's values have brought, numbered from the end of `names`.
    pub fn new(base: &'a Base<'a>, names: &'a [String], inverses: &[Inverse]) -> Result<Self> {
        let (vars, relations) = (base.problem.residue_vars(), base.residue.basis.clone());
        let coefficients = Coefficients::new(base.session, base.field, vars, relations, names.len() as Var);
        let mut series = Self { base, names, coefficients };
        for inverse in inverses {
            if !series.coefficients.adjoin(inverse)? {
                fail!(
                    IllPosed,
                    "the denominator {} is 0 in the residue field",
                    inverse.of.show(&series.names_with_fractions())
                );
            }
        }
        Ok(series)
    }

    fn names_with_fractions(&self) -> Vec<String> {
        with_fractions(self.names, self.base.problem.inverses.iter().chain(&self.coefficients.inverses))
    }

    /// Each variable with its value in x and U, with fractions.
    pub fn named(&self, vars: &[Var], values: &[Poly]) -> Vec<(String, String)> {
        let names = self.names_with_fractions();
        vars.iter()
            .zip(values)
            .map(|(&var, value)| (self.names[var as usize].clone(), value.show(&names)))
            .collect()
    }

    /// The equation that fails at `solution` in the least order below `order`, with that order.
    pub fn first_failure(&self, solution: &[Poly], order: u32) -> Option<(usize, u32)> {
        let problem = self.base.problem;
        let at = Substitution::new(&problem.y, solution).modulo(problem.cut(order));
        self.base.first_failure(at, order, &self.coefficients.relations).map(|failure| (failure.0, failure.1))
    }

    /// Whether the polynomial is 0 in A′, in every order.
    pub fn vanishes(&self, poly: Poly) -> Result<bool> {
        // The monomials of a normal form in k′ are independent over k.
        let parts = self.coefficients.reduce(poly).coefficients(|var| var >= self.base.problem.x_count());
        self.base.contains(&[], &parts.into_values().collect::<Vec<_>>())
    }

    /// The normal form modulo (x)^`order`.
    pub fn jet(&self, poly: &Poly, order: u32) -> Poly {
        self.base.jet_over(poly, order, &self.coefficients.relations)
    }

    /// Σ aᵢbᵢ modulo (x)^`order`.
    pub fn dot<'p>(&self, a: &[Poly], b: impl IntoIterator<Item = &'p Poly>, order: u32) -> Poly {
        let cut = Some(self.base.problem.cut(order));
        self.jet(&self.base.field.sum(a.iter().zip(b).map(|(a, b)| a.times(b, cut))), order)
    }

    pub fn times(&self, a: &Poly, b: &Poly, order: u32) -> Poly {
        self.dot(std::slice::from_ref(a), [b], order)
    }

    pub fn product(&self, a: &Matrix, b: &Matrix, order: u32) -> Matrix {
        Matrix::from_fn(self.base.field, a.height(), b.width(), |i, j| {
            self.dot(a.row(i), b.rows().map(|row| &row[j]), order)
        })
    }

    /// The values of `polys` at `point`, modulo (x)^`order`.
    pub fn evaluate(&self, polys: &[Poly], point: &Point, order: u32) -> Vec<Poly> {
        let cut = self.base.problem.cut(order);
        let used: std::collections::BTreeSet<Var> = polys.iter().flat_map(Poly::variables).collect();
        let (vars, values): (Vec<Var>, Vec<Poly>) =
            used.into_iter().filter_map(|var| Some((var, point.get(&var)?.truncate(cut)))).unzip();
        let mut at = Substitution::new(&vars, &values).modulo(cut);
        polys.iter().map(|poly| self.jet(&at.apply(poly), order)).collect()
    }

    pub fn evaluate_matrix(&self, matrix: &Matrix, point: &Point, order: u32) -> Matrix {
        let mut values = self.evaluate(matrix.entries(), point, order).into_iter();
        matrix.map(|_| values.next().expect("one value for each entry"))
    }

    /// One step of Newton's iteration for an inverse: it doubles the order to which `inverse` is right, up to `order`.
    pub fn improve(&self, inverse: &Matrix, matrix: &Matrix, order: u32) -> Matrix {
        let error = Matrix::scalar(&self.base.field.one(), matrix.height())
            .minus(&self.product(matrix, inverse, order));
        inverse.plus(&self.product(inverse, &error, order))
    }

    /// `numerator`/`unit` modulo (x)^`order`.
    pub fn over_unit(&mut self, numerator: &Poly, unit: &Poly, order: u32) -> Result<Poly> {
        let needed = order.saturating_sub(self.base.order(numerator).unwrap_or(order));
        let mut inverse = Matrix::scalar(&self.coefficients.invert(&self.jet(unit, 1))?, 1);
        let mut known = 1;
        while known < needed {
            self.base.session.checkpoint()?;
            known = needed.min(2 * known);
            inverse = self.improve(&inverse, &Matrix::scalar(unit, 1), known);
        }
        Ok(self.times(numerator, &inverse[(0, 0)], order))
    }
}
