//! Determinants by elimination.

use super::{Matrix, Poly, Scalar};

impl Matrix {
    /// The matrix without one row and one column.
    fn without(&self, row: usize, column: usize) -> Self {
        Self::from_fn(self.field(), self.height() - 1, self.width() - 1, |i, j| {
            self[(i + usize::from(i >= row), j + usize::from(j >= column))].clone()
        })
    }

    /// The place of the best pivot, and whether it is *apart*: alone in its row or column, or accepted by `is_unit`.
    /// Eliminating such a pivot divides by no polynomial. `None` for a matrix of zeros.
    fn best_pivot(&self, is_unit: impl Fn(&Poly) -> bool) -> Option<(usize, usize, bool)> {
        let size = self.height();
        let places = (0..size).flat_map(|i| (0..size).map(move |j| (i, j)));
        let places: Vec<(usize, usize)> = places.filter(|&place| !self[place].is_zero()).collect();
        let (mut in_row, mut in_column) = (vec![0; size], vec![0; size]);
        for &(i, j) in &places {
            in_row[i] += 1;
            in_column[j] += 1;
        }
        let is_apart = |i: usize, j: usize| in_row[i] == 1 || in_column[j] == 1 || is_unit(&self[(i, j)]);
        let cost = |&(i, j): &(usize, usize)| (!is_apart(i, j), self[(i, j)].degree(), self[(i, j)].len());
        places.into_iter().min_by_key(cost).map(|(i, j)| (i, j, is_apart(i, j)))
    }

    /// The matrix without the row and column of a pivot, with `combine(entry, change)` for each entry. Here
    /// `change` is the product of the two entries that complete the rectangle with the pivot.
    fn condensed(&self, i: usize, j: usize, mut combine: impl FnMut(&Poly, Poly) -> Poly) -> Self {
        Self::from_fn(self.field(), self.height() - 1, self.width() - 1, |a, b| {
            let (a, b) = (a + usize::from(a >= i), b + usize::from(b >= j));
            combine(&self[(a, b)], &self[(a, j)] * &self[(i, b)])
        })
    }

    /// The determinant, in a ring in which `reduce` shortens elements. That ring may have zero divisors, and numbers
    /// that are no units. So elimination divides only by ±1, or where all entries are numbers.
    pub fn determinant(&self, reduce: &impl Fn(Poly) -> Poly) -> Poly {
        let (field, mut rest) = (self.field(), self.clone());
        let mut product = field.one();
        while rest.height() > 0 {
            let are_numbers = rest.entries().iter().all(|entry| entry.degree() == 0);
            let is_sign = |c: Scalar| field.split_sign(&c).1.is_one();
            let is_unit = |entry: &Poly| are_numbers || entry.as_scalar().is_some_and(is_sign);
            let Some((i, j, is_apart)) = rest.best_pivot(is_unit) else { return field.zero() };
            if !is_apart {
                return reduce(product * rest.by_berkowitz(reduce));
            }
            let pivot = &rest[(i, j)];
            product = if (i + j) % 2 == 0 { product * pivot } else { -product * pivot };
            let inverse = pivot.as_scalar().and_then(|c| field.inverse(&c));
            let tidy = |poly: Poly| if are_numbers { poly } else { reduce(poly) };
            product = tidy(product);
            rest = rest.condensed(i, j, |entry, change| match &inverse {
                Some(inverse) if !change.is_zero() => tidy(entry - change.scale(inverse)),
                _ => entry.clone(),
            });
        }
        reduce(product)
    }

    /// The determinant with no division at all. Berkowitz's recurrence gives the coefficients of det(1 − tA) for the
    /// leading submatrices A in turn: a new row R, column C and corner a multiply it by 1 − at − Σ RAᵏC·tᵏ⁺².
    fn by_berkowitz(&self, reduce: &impl Fn(Poly) -> Poly) -> Poly {
        let (field, size) = (self.field(), self.height());
        let mut coefficients = vec![field.one()];
        for n in 0..size {
            let mut series = vec![field.one(), -&self[(n, n)]];
            let mut column: Vec<Poly> = (0..n).map(|i| self[(i, n)].clone()).collect();
            for k in 0..n {
                if k > 0 {
                    column = (0..n).map(|i| reduce(field.dot(self.row(i), &column))).collect();
                }
                series.push(-reduce(field.dot(self.row(n), &column)));
            }
            let first = if n + 1 == size { size } else { 0 };
            let coefficient = |k: usize| reduce(field.dot(&coefficients, series[..=k].iter().rev()));
            coefficients = (first..=n + 1).map(coefficient).collect();
        }
        let last = coefficients.pop().expect("there is a coefficient");
        if size % 2 == 0 { last } else { -last }
    }

    /// Polynomials whose product is the determinant in the polynomial ring, up to a number. A pivot that is apart
    /// is a part of its own. Bareiss's elimination gives the last part. `checkpoint` is called before each step.
    pub fn determinant_in_parts<E>(&self, checkpoint: impl Fn() -> Result<(), E>) -> Result<Vec<Poly>, E> {
        let (field, mut rest, mut parts) = (self.field(), self.clone(), Vec::new());
        let mut previous: Option<Poly> = None;
        while rest.height() > 0 {
            checkpoint()?;
            let Some((i, j, is_apart)) = rest.best_pivot(|entry| entry.degree() == 0) else {
                return Ok(vec![field.zero()]);
            };
            let (pivot, is_part) = (rest[(i, j)].clone(), previous.is_none() && is_apart);
            let divisor = if is_part { pivot.clone() } else { previous.take().unwrap_or(field.one()) };
            rest = rest.condensed(i, j, |entry, change| match change.is_zero() && is_part {
                true => entry.clone(),
                false => (&pivot * entry - change).over(&divisor).expect("the quotient is a minor"),
            });
            if is_part { parts.push(pivot) } else { previous = Some(pivot) }
        }
        Ok(parts.into_iter().chain(previous).collect())
    }

    /// The matrix with `adjugate`·`self` = det·Id.
    pub fn adjugate(&self, reduce: &impl Fn(Poly) -> Poly) -> Self {
        Self::from_fn(self.field(), self.height(), self.width(), |i, j| {
            let minor = self.without(j, i).determinant(reduce);
            if (i + j) % 2 == 0 { minor } else { -minor }
        })
    }
}
