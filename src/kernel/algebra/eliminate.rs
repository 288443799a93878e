//! Gaussian elimination, in which the caller picks the pivots.

use super::{Matrix, Poly, Truncation};

/// A matrix on its way to echelon form, over a ring whose normal forms `reduce` gives, modulo `cut` if there is one.
pub(crate) struct Elimination<R> {
    rows: Vec<Vec<Poly>>,
    /// For each row, the column of its pivot. A row with none is *open*.
    pivots: Vec<Option<usize>>,
    cut: Option<Truncation>,
    reduce: R,
}

impl<R: Fn(Poly) -> Poly> Elimination<R> {
    pub fn new(matrix: &Matrix, cut: Option<Truncation>, reduce: R) -> Self {
        let rows = matrix.rows().map(|row| row.iter().cloned().map(&reduce).collect()).collect();
        Self { rows, pivots: vec![None; matrix.height()], cut, reduce }
    }

    pub fn row(&self, i: usize) -> &[Poly] {
        &self.rows[i]
    }

    fn open_rows(&self) -> impl Iterator<Item = usize> {
        (0..self.rows.len()).filter(|&i| self.pivots[i].is_none())
    }

    /// The entries of the open rows, each with its row and column.
    pub fn open_entries(&self) -> impl Iterator<Item = (usize, usize, &Poly)> {
        self.open_rows().flat_map(|i| self.rows[i].iter().enumerate().map(move |(j, entry)| (i, j, entry)))
    }

    /// The open row with the shortest entry in column `j` that is not 0.
    pub fn shortest_in(&self, j: usize) -> Option<usize> {
        let usable = self.open_rows().filter(|&i| !self.rows[i][j].is_zero());
        usable.min_by_key(|&i| (self.rows[i][j].degree(), self.rows[i][j].len()))
    }

    /// Makes (`i`, `j`) a pivot, and clears its column in the open rows with no division. `cancel` takes a factor
    /// that the pivot has in common with all of that column out of an entry.
    pub fn clear(&mut self, i: usize, j: usize, cancel: impl Fn(&Poly) -> Poly) {
        self.pivots[i] = Some(j);
        self.subtract(i, j, self.open_rows().collect(), cancel);
    }

    /// Makes (`i`, `j`) a pivot with the value 1, given its `inverse`, and clears its column in all other rows.
    pub fn isolate(&mut self, i: usize, j: usize, inverse: &Poly) {
        self.pivots[i] = Some(j);
        self.rows[i] =
            self.rows[i].iter().map(|entry| (self.reduce)(entry.times(inverse, self.cut))).collect();
        self.subtract(i, j, (0..self.rows.len()).filter(|&k| k != i).collect(), Poly::clone);
    }

    fn subtract(&mut self, i: usize, j: usize, others: Vec<usize>, cancel: impl Fn(&Poly) -> Poly) {
        let keep = cancel(&self.rows[i][j]);
        for k in others {
            if !self.rows[k][j].is_zero() {
                let take = cancel(&self.rows[k][j]);
                let combine = |(a, b): (&Poly, &Poly)| {
                    (self.reduce)(a.times(&keep, self.cut) - b.times(&take, self.cut))
                };
                self.rows[k] = self.rows[k].iter().zip(&self.rows[i]).map(combine).collect();
            }
        }
    }

    /// Lets `change` replace each open row by a multiple of it.
    pub fn change_open_rows(&mut self, change: impl Fn(&mut [Poly])) {
        let open = self.rows.iter_mut().zip(&self.pivots).filter(|(_, pivot)| pivot.is_none());
        open.for_each(|(row, _)| change(row));
    }

    /// The rows and the columns of the pivots, each in increasing order.
    pub fn pivots(&self) -> (Vec<usize>, Vec<usize>) {
        let mut columns: Vec<usize> = self.pivots.iter().flatten().copied().collect();
        columns.sort_unstable();
        ((0..self.rows.len()).filter(|&i| self.pivots[i].is_some()).collect(), columns)
    }
}
