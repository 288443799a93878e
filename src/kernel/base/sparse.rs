//! Sparse vectors over the base, and over polynomial rings over it.

use std::collections::BTreeMap;

use super::Base;
use crate::kernel::algebra::{Matrix, Monomial, Poly, Var};

/// The non-zero entries of a vector, each with its component.
pub(crate) type Sparse = Vec<(usize, Poly)>;

/// The entries of `vector` that are not 0.
pub(crate) fn sparse(vector: &[Poly]) -> Sparse {
    vector.iter().cloned().enumerate().filter(|entry| !entry.1.is_zero()).collect()
}

impl Base<'_> {
    /// Whether `var` is none of x and U.
    pub fn is_unknown(&self, var: Var) -> bool {
        var >= self.problem.x_count()
            && !self.residue.independent.contains(&var)
            && !self.residue.algebraic.contains(&var)
    }

    /// Whether `poly` involves such a variable.
    pub fn has_unknown(&self, poly: &Poly) -> bool {
        poly.involves(|var| self.is_unknown(var))
    }

    /// The coefficient in A of each monomial in the further variables of `vector`.
    pub fn taylor(&self, vector: &[Poly]) -> BTreeMap<Monomial, Sparse> {
        let mut all = BTreeMap::<Monomial, Sparse>::new();
        for (component, entry) in vector.iter().enumerate() {
            for (monomial, c) in entry.coefficients(|var| self.is_unknown(var)) {
                all.entry(monomial).or_default().push((component, c));
            }
        }
        all
    }

    /// The matrix with these columns.
    pub fn dense(&self, height: usize, columns: &[Sparse]) -> Matrix {
        let mut matrix = Matrix::zero(self.field, height, columns.len());
        for (j, column) in columns.iter().enumerate() {
            column.iter().for_each(|(i, entry)| matrix[(*i, j)] = entry.clone());
        }
        matrix
    }
}
