//! Full rank over the residue field, shown modulo one prime.

use super::{Base, Sparse, sparse};
use crate::error::Result;
use crate::kernel::algebra::{Column, Echelon, Field, Matrix, Poly, Row, Substitution};

/// Any prime would do. Few minors are multiples of a large one.
const PRIME: u32 = 2_147_483_629;

impl Base<'_> {
    /// The positions of the earliest `height` of the `columns` that are shown to be a basis modulo 𝔪. `None` proves
    /// nothing: over Q a minor is tested modulo a prime and at one value of the parameters, where it may vanish by chance.
    pub fn basis_among(&self, columns: &[Sparse], height: usize) -> Result<Option<Vec<usize>>> {
        if columns.len() < height {
            return Ok(None);
        }
        let at_origin = |column: &Sparse| -> Vec<(Column, Poly)> {
            column.iter().map(|(i, entry)| (*i as Column, self.at_origin(entry))).collect()
        };
        let exact: Vec<_> = columns.iter().map(at_origin).collect();
        let (mut echelon, rows) = match self.modulo_prime(&exact) {
            Some(images) => (Echelon::new(Field::new(PRIME), &[]), images),
            None => (self.echelon(), exact),
        };
        let mut basis = Vec::new();
        for (position, row) in rows.into_iter().enumerate() {
            if basis.len() < height && echelon.insert(Row::new(row)).is_ok() {
                basis.push(position);
            }
            self.session.checkpoint()?;
        }
        Ok((basis.len() == height).then_some(basis))
    }

    /// Whether a square matrix is invertible modulo 𝔪.
    pub fn is_invertible(&self, matrix: &Matrix) -> Result<bool> {
        let rows: Vec<Sparse> = matrix.rows().map(sparse).collect();
        Ok(self.basis_among(&rows, matrix.width())?.is_some()
            || self.pivots(matrix).0.len() == matrix.height())
    }

    /// The images of the entries under a homomorphism to a prime field, if there is one for them all.
    fn modulo_prime(&self, rows: &[Vec<(Column, Poly)>]) -> Option<Vec<Vec<(Column, Poly)>>> {
        let (field, u) = (Field::new(PRIME), &self.residue.independent);
        if self.field.characteristic() > 0 || self.problem.prime.is_some() {
            return None;
        }
        let values: Vec<Poly> =
            (1..).take(u.len()).map(|i: i64| self.field.int(7919 * i * i + 104_729)).collect();
        let mut at = Substitution::new(u, &values);
        let mut image = |(column, entry): &(Column, Poly)| {
            let is_free = !entry.involves(|var| !u.contains(&var));
            let number = entry.as_scalar().or_else(|| at.apply(entry).as_scalar().filter(|_| is_free))?;
            Some((*column, field.constant(field.rational(number.to_rational())?)))
        };
        rows.iter().map(|row| row.iter().map(&mut image).collect()).collect()
    }
}
