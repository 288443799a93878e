//! Matrices of polynomials.

use std::ops::{Index, IndexMut};

use super::{Field, Poly, Var};

/// A dense matrix. Either dimension may be 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Matrix {
    field: Field,
    height: usize,
    width: usize,
    entries: Vec<Poly>,
}

impl Matrix {
    pub fn from_fn(
        field: Field,
        height: usize,
        width: usize,
        mut entry: impl FnMut(usize, usize) -> Poly,
    ) -> Self {
        let entries = (0..height * width).map(|at| entry(at / width, at % width)).collect();
        Self { field, height, width, entries }
    }

    /// `None` unless all rows have the same length.
    pub fn from_rows(field: Field, rows: Vec<Vec<Poly>>) -> Option<Self> {
        let (height, width) = (rows.len(), rows.first().map_or(0, Vec::len));
        let even = rows.iter().all(|row| row.len() == width);
        even.then(|| Self { field, height, width, entries: rows.into_iter().flatten().collect() })
    }

    pub fn from_columns(field: Field, height: usize, columns: &[Vec<Poly>]) -> Self {
        Self::from_fn(field, height, columns.len(), |i, j| columns[j][i].clone())
    }

    /// The matrix with one row, which stands for an ideal.
    pub fn row_of(field: Field, entries: &[Poly]) -> Self {
        Self { field, height: 1, width: entries.len(), entries: entries.to_vec() }
    }

    pub fn zero(field: Field, height: usize, width: usize) -> Self {
        Self::from_fn(field, height, width, |_, _| field.zero())
    }

    /// `c`·Id.
    pub fn scalar(c: &Poly, size: usize) -> Self {
        Self::from_fn(c.field(), size, size, |i, j| if i == j { c.clone() } else { c.field().zero() })
    }

    /// ∂`polys`/∂`vars`, with a row for each polynomial.
    pub fn jacobian(field: Field, polys: &[Poly], vars: &[Var]) -> Self {
        Self::from_fn(field, polys.len(), vars.len(), |i, j| polys[i].derivative(vars[j]))
    }

    pub fn field(&self) -> Field {
        self.field
    }

    pub fn height(&self) -> usize {
        self.height
    }

    pub fn width(&self) -> usize {
        self.width
    }

    /// The entries, row by row.
    pub fn entries(&self) -> &[Poly] {
        &self.entries
    }

    pub fn entries_mut(&mut self) -> &mut [Poly] {
        &mut self.entries
    }

    pub fn row(&self, i: usize) -> &[Poly] {
        &self.entries[i * self.width..][..self.width]
    }

    pub fn rows(&self) -> impl Iterator<Item = &[Poly]> {
        (0..self.height).map(|i| self.row(i))
    }

    pub fn column(&self, j: usize) -> Vec<Poly> {
        self.rows().map(|row| row[j].clone()).collect()
    }

    pub fn columns(&self) -> Vec<Vec<Poly>> {
        (0..self.width).map(|j| self.column(j)).collect()
    }

    pub fn is_zero(&self) -> bool {
        self.entries.iter().all(Poly::is_zero)
    }

    pub fn map(&self, f: impl FnMut(&Poly) -> Poly) -> Self {
        Self { entries: self.entries.iter().map(f).collect(), ..*self }
    }

    pub fn transpose(&self) -> Self {
        Self::from_fn(self.field, self.width, self.height, |i, j| self[(j, i)].clone())
    }

    pub fn select_columns(&self, columns: &[usize]) -> Self {
        Self::from_fn(self.field, self.height, columns.len(), |i, j| self[(i, columns[j])].clone())
    }

    pub fn select_rows(&self, rows: &[usize]) -> Self {
        Self::from_fn(self.field, rows.len(), self.width, |i, j| self[(rows[i], j)].clone())
    }

    /// The columns of `self`, then those of `other`.
    pub fn beside(&self, other: &Self) -> Self {
        Self::from_fn(self.field, self.height, self.width + other.width, |i, j| {
            match j.checked_sub(self.width) {
                None => self[(i, j)].clone(),
                Some(j) => other[(i, j)].clone(),
            }
        })
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self::from_fn(self.field, self.height, self.width, |i, j| &self[(i, j)] + &other[(i, j)])
    }

    pub fn minus(&self, other: &Self) -> Self {
        Self::from_fn(self.field, self.height, self.width, |i, j| &self[(i, j)] - &other[(i, j)])
    }

    pub fn scale(&self, c: &Poly) -> Self {
        self.map(|entry| entry * c)
    }

    pub fn times(&self, other: &Self) -> Self {
        assert_eq!(self.width, other.height);
        Self::from_fn(self.field, self.height, other.width, |i, j| {
            self.field.dot(self.row(i), (0..other.height).map(|k| &other[(k, j)]))
        })
    }

    /// The product with a column.
    pub fn apply(&self, vector: &[Poly]) -> Vec<Poly> {
        assert_eq!(self.width, vector.len());
        self.rows().map(|row| self.field.dot(row, vector)).collect()
    }
}

impl Index<(usize, usize)> for Matrix {
    type Output = Poly;
    fn index(&self, (i, j): (usize, usize)) -> &Poly {
        &self.row(i)[j]
    }
}

impl IndexMut<(usize, usize)> for Matrix {
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut Poly {
        &mut self.entries[i * self.width..][..self.width][j]
    }
}
