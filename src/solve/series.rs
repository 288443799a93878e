//! Truncated series in A′, with coefficients in the field k′.

use std::collections::BTreeMap;

use super::value::Value;
use crate::answers::Elements;
use crate::error::{Result, fail};
use crate::kernel::algebra::{Matrix, Poly, Substitution, Var};
use crate::kernel::base::{Base, Coefficients};
use crate::kernel::problem::{Inverse, with_fractions};

/// Values of variables of C.
pub(crate) type Point<V = Poly> = BTreeMap<Var, V>;

pub(crate) struct Series<'a> {
    pub base: &'a Base<'a>,
    names: &'a [String],
    pub coefficients: Coefficients<'a>,
}

impl<'a> Series<'a> {
    /// `inverses` are the denominators that the user's values have brought, numbered from the end of `names`.
    pub fn new(base: &'a Base<'a>, names: &'a [String], inverses: &[Inverse]) -> Result<Self> {
        let (vars, relations) = (base.problem.residue_vars(), base.residue.basis.clone());
        let coefficients = Coefficients::new(base.session, base.field, vars, relations, names.len() as Var)
            .knowing(&base.problem.inverses);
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

    /// Whether A′ is the ring of series in one variable over the prime field.
    pub fn is_over_line(&self) -> bool {
        let problem = self.base.problem;
        problem.x.len() == 1 && problem.u.is_empty() && self.base.standard.is_empty()
    }

    fn names_with_fractions(&self) -> Vec<String> {
        with_fractions(self.names, self.base.problem.inverses.iter().chain(&self.coefficients.inverses))
    }

    /// `values`, with the denominators that they may have.
    pub fn elements(&self, values: Vec<Poly>) -> Elements {
        let inverses = self.base.problem.inverses.iter().chain(&self.coefficients.inverses);
        Elements { values, inverses: inverses.cloned().collect() }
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
        Value::dot(self, a.iter().zip(b.into_iter().map(|b| b as &Poly)), order)
    }

    pub fn times(&self, a: &Poly, b: &Poly, order: u32) -> Poly {
        self.dot(std::slice::from_ref(a), [b], order)
    }

    /// The values of `polys` at `point`, modulo (x)^`order`.
    pub fn evaluate<V: Value>(&self, polys: &[Poly], point: &Point<V>, order: u32) -> Vec<V> {
        V::evaluate(self, polys, point, order)
    }

    pub fn evaluate_matrix(&self, matrix: &Matrix, point: &Point, order: u32) -> Matrix {
        let mut values = self.evaluate(matrix.entries(), point, order).into_iter();
        matrix.map(|_| values.next().expect("one value for each entry"))
    }

    /// `minuend` − Σ aᵢbᵢ modulo (x)^`order`.
    pub fn less<'v, V: Value + 'v>(
        &self,
        minuend: &V,
        pairs: impl Iterator<Item = (&'v V, &'v V)>,
        order: u32,
    ) -> V {
        let [plus, minus] = [1, -1].map(|sign| V::read(self, &self.base.field.int(sign), order));
        V::dot(self, [(minuend, &plus), (&V::dot(self, pairs, order), &minus)].into_iter(), order)
    }

    /// One step of Newton's iteration for the inverse of a matrix of this `size`, with its entries row by row.
    /// It doubles the order to which `inverse` is right, up to `order`.
    pub fn improve<V: Value>(&self, inverse: &[V], matrix: &[V], size: usize, order: u32) -> Vec<V> {
        let places = || (0..size).flat_map(|i| (0..size).map(move |j| (i, j)));
        let [zero, minus] = [0, -1].map(|n| V::read(self, &self.base.field.int(n), order));
        let one = V::read(self, &self.base.field.one(), order);
        let error = |(i, j)| {
            let pairs = (0..size).map(|k| (&matrix[i * size + k], &inverse[k * size + j]));
            V::dot(self, pairs.chain([(if i == j { &one } else { &zero }, &minus)]), order)
        };
        let errors: Vec<V> = places().map(error).collect();
        let entry = |(i, j)| {
            let pairs = (0..size).map(|k| (&inverse[i * size + k], &errors[k * size + j]));
            self.less(&inverse[i * size + j], pairs, order)
        };
        places().map(entry).collect()
    }

    /// `numerator`/`unit` modulo (x)^`order`.
    pub fn over_unit(&mut self, numerator: &Poly, unit: &Poly, order: u32) -> Result<Poly> {
        let needed = order.saturating_sub(self.base.order(numerator).unwrap_or(order));
        let mut inverse = vec![self.coefficients.invert(&self.jet(unit, 1))?];
        let mut known = 1;
        while known < needed {
            self.base.session.checkpoint()?;
            known = needed.min(2 * known);
            inverse = self.improve(&inverse, std::slice::from_ref(unit), 1, known);
        }
        Ok(self.times(numerator, &inverse[0], order))
    }
}
