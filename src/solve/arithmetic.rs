//! Products, values and inverses of truncated series, in either of their forms.

use super::series::{Point, Series};
use super::value::Value;
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly};

impl Series<'_> {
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
