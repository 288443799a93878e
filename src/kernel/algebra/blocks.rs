//! A matrix as a direct sum of blocks.

use super::Matrix;

/// The rows and the columns in which a block stands.
pub(crate) type Position = (Vec<usize>, Vec<usize>);

impl Matrix {
    /// The distinct blocks of which the matrix is the direct sum, each with the positions where it occurs.
    /// Every row is in a block; a column of zeros is in none.
    pub fn diagonal_blocks(&self) -> Vec<(Matrix, Vec<Position>)> {
        let mut blocks: Vec<(Matrix, Vec<Position>)> = Vec::new();
        let (mut open_rows, mut open_columns) = (vec![true; self.height()], vec![true; self.width()]);
        for first in 0..self.height() {
            if !std::mem::take(&mut open_rows[first]) {
                continue;
            }
            let (mut rows, mut columns, mut next) = (vec![first], Vec::new(), 0);
            while let Some(&i) = rows.get(next) {
                for j in (0..self.width()).filter(|&j| !self[(i, j)].is_zero()) {
                    if std::mem::take(&mut open_columns[j]) {
                        columns.push(j);
                        let joined = (0..self.height()).filter(|&k| !self[(k, j)].is_zero());
                        rows.extend(joined.filter(|&k| std::mem::take(&mut open_rows[k])));
                    }
                }
                next += 1;
            }
            rows.sort_unstable();
            columns.sort_unstable();
            let block = self.select_rows(&rows).select_columns(&columns);
            match blocks.iter_mut().find(|known| known.0 == block) {
                Some(known) => known.1.push((rows, columns)),
                None => blocks.push((block, vec![(rows, columns)])),
            }
        }
        blocks
    }

    /// The direct sum of `count` copies of the row `entries`.
    pub fn repeated_row(field: super::Field, entries: &[super::Poly], count: usize) -> Self {
        let k = entries.len();
        Self::from_fn(
            field,
            count,
            count * k,
            |a, j| if j / k == a { entries[j % k].clone() } else { field.zero() },
        )
    }
}
