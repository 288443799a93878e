//! The polynomials in the parameters that an answer over k′ assumes not to vanish. See `docs/fields.md`.

use super::{Base, Coefficients};
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly};
use crate::kernel::singular::Ring;

impl Base<'_> {
    /// Whether k′ is the ground field, and has parameters that could be given values.
    pub fn has_parameters(&self) -> bool {
        self.problem.is_over_residue_field() && !self.residue.independent.is_empty()
    }

    /// The problem's own list, with the further factors of each denominator in `coefficients`, of the determinants
    /// of `matrices` over that domain, and of the units that the standard basis of J rests on.
    pub fn nonzero(&self, coefficients: &Coefficients, matrices: &[Matrix]) -> Result<Vec<Poly>> {
        let problem = self.problem;
        let inverses = problem.inverses.iter().chain(&coefficients.inverses);
        let mut units: Vec<Poly> = inverses.map(|inverse| inverse.of.clone()).collect();
        if problem.base_has_parameters() && problem.base_relations.len() > 1 {
            let blocks = self.residue.blocks(problem.x.clone());
            let ring = Ring::new(self.session, self.field, blocks, self.residue.basis.clone());
            let lifts = ring.lift(&ring.ideal(&problem.base_relations), &ring.ideal(&self.standard))?;
            units.extend(lifts.iter().map(|lift| self.at_origin(&lift.unit)));
        }
        for matrix in matrices.iter().filter(|matrix| matrix.entries().iter().any(|c| c.degree() > 0)) {
            units.extend(self.determinant_in_parts(matrix)?.into_iter().map(|c| coefficients.reduce(c)));
        }
        let ring =
            Ring::global(self.session, self.field, problem.u.clone(), problem.residue_relations.clone());
        let (mut list, mut seen) = (problem.nonzero.clone(), Vec::new());
        for unit in units {
            if seen.contains(&unit.monic()) {
                continue;
            }
            seen.push(unit.monic());
            for factor in coefficients.factors(&unit)? {
                let ideal = std::slice::from_ref(&factor);
                let is_listed = list.iter().any(|listed| listed.clone().remainder(ideal).is_zero());
                if !is_listed && !ring.contains(ideal, &[self.field.one()])? {
                    list.push(factor);
                }
            }
        }
        Ok(list)
    }

    /// Polynomials whose product is the determinant, up to a number. A pivot that is a number, or alone in its row
    /// or column, is a part of its own. Bareiss's elimination gives the last part.
    fn determinant_in_parts(&self, matrix: &Matrix) -> Result<Vec<Poly>> {
        let (mut rest, mut parts) = (matrix.clone(), Vec::new());
        let mut previous: Option<Poly> = None;
        while rest.height() > 0 {
            self.session.checkpoint()?;
            let size = rest.height();
            let is_set = |i, j| !rest[(i, j)].is_zero();
            let counts = |k| {
                [(0..size).filter(|&j| is_set(k, j)).count(), (0..size).filter(|&i| is_set(i, k)).count()]
            };
            let counts: Vec<[usize; 2]> = (0..size).map(counts).collect();
            let is_apart =
                |i: usize, j: usize| rest[(i, j)].degree() == 0 || counts[i][0] == 1 || counts[j][1] == 1;
            let places =
                (0..size).flat_map(|i| (0..size).map(move |j| (i, j))).filter(|&(i, j)| is_set(i, j));
            let cost =
                |&(i, j): &(usize, usize)| (!is_apart(i, j), rest[(i, j)].degree(), rest[(i, j)].len());
            let Some((i, j)) = places.min_by_key(cost) else { return Ok(vec![self.field.zero()]) };
            let (pivot, is_part) = (rest[(i, j)].clone(), previous.is_none() && is_apart(i, j));
            let divisor = if is_part { pivot.clone() } else { previous.take().unwrap_or(self.field.one()) };
            rest = Matrix::from_fn(self.field, size - 1, size - 1, |a, b| {
                let (a, b) = (a + usize::from(a >= i), b + usize::from(b >= j));
                match &rest[(a, j)] * &rest[(i, b)] {
                    change if change.is_zero() && is_part => rest[(a, b)].clone(),
                    change => {
                        (&pivot * &rest[(a, b)] - change).divide(std::slice::from_ref(&divisor)).0.remove(0)
                    }
                }
            });
            if is_part { parts.push(pivot) } else { previous = Some(pivot) }
        }
        Ok(parts.into_iter().chain(previous).collect())
    }
}
