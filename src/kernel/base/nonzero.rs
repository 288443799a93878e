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
            units.extend(
                matrix
                    .determinant_in_parts(|| self.session.checkpoint())?
                    .into_iter()
                    .map(|c| coefficients.reduce(c)),
            );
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
}
