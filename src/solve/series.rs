//! Truncated series in A′, with coefficients in the field k′.

use std::collections::BTreeMap;

use crate::algebra::{Matrix, Poly, Substitution, Var};
use crate::base::{Base, groebner};
use crate::error::{Result, fail};
use crate::problem::{Inverse, with_fractions};
use crate::singular::Ring;

/// Values of variables of C.
pub(super) type Point = BTreeMap<Var, Poly>;

/// An element of k′ is a polynomial in U and in a variable for each denominator met so far.
pub(super) struct Series<'a> {
    pub base: &'a Base<'a>,
    names: &'a [String],
    inverses: Vec<Inverse>,
    /// A Gröbner basis of the relations among U and the inverses.
    pub relations: Vec<Poly>,
}

impl<'a> Series<'a> {
    /// `inverses` are the denominators that the user's values have brought, numbered from the end of `names`.
    pub fn new(base: &'a Base<'a>, names: &'a [String], inverses: &[Inverse]) -> Result<Self> {
        let mut series = Self { base, names, inverses: Vec::new(), relations: base.residue.basis.clone() };
        for inverse in inverses {
            if series.reduce(inverse.of.clone()).is_zero() {
                fail!(IllPosed, "the denominator {} is 0 in the residue field", series.show(&inverse.of));
            }
            series.adjoin(inverse.clone())?;
        }
        Ok(series)
    }

    fn vars(&self) -> Vec<Var> {
        self.base
            .problem
            .residue_vars()
            .into_iter()
            .chain(self.inverses.iter().map(|inverse| inverse.var))
            .collect()
    }

    fn adjoin(&mut self, inverse: Inverse) -> Result<()> {
        self.relations.push(inverse.relation());
        self.inverses.push(inverse);
        self.relations = groebner(self.base.session, self.base.field, &self.vars(), &self.relations)?;
        Ok(())
    }

    /// In x and U, with fractions.
    pub fn show(&self, poly: &Poly) -> String {
        poly.show(&with_fractions(self.names, self.base.problem.inverses.iter().chain(&self.inverses)))
    }

    pub fn named(&self, vars: &[Var], values: &[Poly]) -> Vec<(String, String)> {
        let names = with_fractions(self.names, self.base.problem.inverses.iter().chain(&self.inverses));
        vars.iter()
            .zip(values)
            .map(|(&var, value)| (self.names[var as usize].clone(), value.show(&names)))
            .collect()
    }

    pub fn reduce(&self, coefficient: Poly) -> Poly {
        coefficient.remainder(&self.relations)
    }

    /// The normal form modulo (x)^`order`.
    pub fn jet(&self, poly: &Poly, order: u32) -> Poly {
        self.base.jet_over(poly, order, &self.relations)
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

    /// The inverse of a non-zero element of k′.
    pub fn invert(&mut self, c: &Poly) -> Result<Poly> {
        let field = self.base.field;
        if let Some(inverse) = c.as_scalar().and_then(|c| field.inverse(&c)) {
            return Ok(field.constant(inverse));
        }
        let ring = Ring::global(self.base.session, field, self.vars(), self.relations.clone());
        let (ideal, one) = (ring.ideal(std::slice::from_ref(c)), ring.ideal(&[field.one()]));
        if ring.members(&ideal, &one)? == [true] {
            return Ok(self.reduce(ring.lift(&ideal, &one)?.remove(0).coefficients.remove(0)));
        }
        let scale = field.inverse(&c.terms()[0].1).expect("coefficients are not 0");
        let var = self.inverses.last().map_or(self.names.len() as Var, |last| last.var + 1);
        self.adjoin(Inverse { var, of: c.scale(&scale) })?;
        Ok(self.reduce(field.var(var).scale(&scale)))
    }

    /// The inverse of a matrix over k′, if it has one.
    pub fn invert_matrix(&mut self, matrix: &Matrix) -> Result<Option<Matrix>> {
        let (field, n) = (self.base.field, matrix.height());
        let mut rows: Vec<Vec<Poly>> =
            matrix.beside(&Matrix::scalar(&field.one(), n)).rows().map(<[Poly]>::to_vec).collect();
        for j in 0..n {
            rows.iter_mut().for_each(|row| row[j] = self.reduce(row[j].clone()));
            let usable = (j..n).filter(|&i| !rows[i][j].is_zero());
            let Some(best) = usable.min_by_key(|&i| (rows[i][j].degree(), rows[i][j].len())) else {
                return Ok(None);
            };
            rows.swap(j, best);
            let inverse = self.invert(&rows[j][j].clone())?;
            let pivot: Vec<Poly> = rows[j].iter().map(|entry| self.reduce(entry * &inverse)).collect();
            for row in rows.iter_mut().filter(|row| !row[j].is_zero()) {
                *row = row.iter().zip(&pivot).map(|(a, b)| self.reduce(a - b * &row[j])).collect();
            }
            rows[j] = pivot;
        }
        Ok(Some(Matrix::from_fn(field, n, n, |i, j| rows[i][n + j].clone())))
    }

    /// One step of Newton's iteration for an inverse: it doubles the order to which `inverse` is right, up to `order`.
    pub fn improve(&self, inverse: &Matrix, matrix: &Matrix, order: u32) -> Matrix {
        let error = Matrix::scalar(&self.base.field.one(), matrix.height())
            .minus(&self.product(matrix, inverse, order));
        inverse.plus(&self.product(inverse, &error, order))
    }

    /// `numerator`/`unit` modulo (x)^`order`.
    pub fn divide(&mut self, numerator: &Poly, unit: &Poly, order: u32) -> Result<Poly> {
        let needed = order.saturating_sub(self.base.order(numerator).unwrap_or(order));
        let mut inverse = Matrix::scalar(&self.invert(&self.jet(unit, 1))?, 1);
        let mut known = 1;
        while known < needed {
            known = needed.min(2 * known);
            inverse = self.improve(&inverse, &Matrix::scalar(unit, 1), known);
        }
        Ok(self.times(numerator, &inverse[(0, 0)], order))
    }
}
