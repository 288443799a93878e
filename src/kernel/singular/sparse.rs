//! Matrices as Singular keeps them. Those of cofactors and syzygies are large, and nearly all 0.

use std::collections::BTreeMap;

use crate::kernel::algebra::{Field, Matrix, Poly};

/// The entries of a vector that are not 0, by their rows.
pub(super) type Column = BTreeMap<usize, Poly>;

pub(super) struct Sparse {
    pub height: usize,
    pub columns: Vec<Column>,
}

impl From<&Matrix> for Sparse {
    fn from(matrix: &Matrix) -> Self {
        let mut columns = vec![Column::new(); matrix.width()];
        for (i, row) in matrix.rows().enumerate() {
            for (column, entry) in columns.iter_mut().zip(row).filter(|(_, entry)| !entry.is_zero()) {
                column.insert(i, entry.clone());
            }
        }
        Self { height: matrix.height(), columns }
    }
}

impl Sparse {
    /// The first `height` rows, without the columns that are 0 there.
    pub fn top(&self, field: Field, height: usize) -> Matrix {
        let used: Vec<_> =
            self.columns.iter().filter(|column| column.range(..height).next().is_some()).collect();
        Matrix::from_fn(field, height, used.len(), |i, j| used[j].get(&i).cloned().unwrap_or(field.zero()))
    }

    pub fn entries(&self) -> impl Iterator<Item = &Poly> {
        self.columns.iter().flat_map(Column::values)
    }

    pub fn degree(&self) -> u64 {
        self.entries().map(Poly::degree).max().unwrap_or(0)
    }

    /// The product with a column, less `target`.
    pub fn defect(&self, field: Field, vector: &Column, target: Column) -> Vec<Poly> {
        let mut summands: BTreeMap<_, Vec<Poly>> = BTreeMap::new();
        for (&j, factor) in vector {
            for (&i, entry) in &self.columns[j] {
                summands.entry(i).or_default().push(entry * factor);
            }
        }
        for (i, entry) in target {
            summands.entry(i).or_default().push(field.zero() - entry);
        }
        summands.into_values().map(|row| field.sum(row)).collect()
    }

    /// The columns of `first` on top of each other, beside a copy of this matrix for each.
    pub fn stacked(&self, first: &Self) -> Self {
        let lowered = |column: &Column, copy: usize| -> Column {
            column.iter().map(|(i, entry)| (i + copy * self.height, entry.clone())).collect()
        };
        let parts: Vec<_> = first.columns.iter().filter(|column| !column.is_empty()).collect();
        let mut columns = vec![parts.iter().zip(0..).flat_map(|(part, copy)| lowered(part, copy)).collect()];
        for copy in 0..parts.len() {
            columns.extend(self.columns.iter().filter(|own| !own.is_empty()).map(|own| lowered(own, copy)));
        }
        Self { height: self.height * parts.len(), columns }
    }
}
