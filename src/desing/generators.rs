//! Generators of I near the point, and the case where B is smooth there.

use super::Setting;
use crate::algebra::Poly;
use crate::error::Result;
use crate::smooth::Localisation;

impl Setting<'_> {
    /// Generators of ((`system`):I) that do not lie in I.
    pub(super) fn multipliers(&self, system: &[Poly]) -> Result<Vec<Poly>> {
        if self.equations.iter().all(|equation| system.contains(equation)) {
            return Ok(vec![self.base.field.one()]);
        }
        let ring = &self.polynomials.global;
        let quotient = ring.quotient(&ring.ideal(system), &ring.ideal(&self.equations))?;
        self.outside_ideal(quotient)
    }

    /// Those of `polys` that do not lie in I, shortest first.
    pub(super) fn outside_ideal(&self, polys: Vec<Poly>) -> Result<Vec<Poly>> {
        let ring = &self.polynomials.global;
        let inside = ring.members(&ring.ideal(&self.equations), &ring.ideal(&polys))?;
        let mut outside: Vec<Poly> =
            polys.into_iter().zip(inside).filter(|(_, inside)| !inside).map(|(p, _)| p).collect();
        outside.sort_by_key(|poly| (poly.degree(), poly.len()));
        Ok(outside.iter().map(Poly::monic).collect())
    }

    /// An N ∈ ((`system`):I) that is a unit at the point, if `system` generates I there.
    pub(super) fn unit_multiplier(&self, system: &[Poly]) -> Result<Option<Poly>> {
        Ok(self.multipliers(system)?.into_iter().find(|n| !self.at_centre(n).is_zero()))
    }

    /// Equations f that generate I at the point, none of them idle, with an N ∈ ((f):I) that is a unit there.
    pub(super) fn local_generators(&self) -> Result<(Vec<Poly>, Poly)> {
        let (mut system, mut multiplier) = (self.equations.clone(), self.base.field.one());
        if system.len() > 1 {
            for index in (0..system.len()).rev() {
                let mut fewer = system.clone();
                fewer.remove(index);
                if let Some(unit) = self.unit_multiplier(&fewer)? {
                    (system, multiplier) = (fewer, unit);
                }
            }
        }
        Ok((system, multiplier))
    }

    /// B as a localisation of a standard smooth algebra, if it is smooth at the point.
    pub(super) fn localisation(&self) -> Result<Option<Localisation>> {
        let at_centre = self.jacobian(&self.equations).map(|entry| self.at_centre(entry));
        let (rows, columns) = self.base.pivots(&at_centre);
        if rows.is_empty() && !self.equations.is_empty() && self.base.standard.is_empty() {
            return Ok(None);
        }
        let system: Vec<Poly> = rows.iter().map(|&i| self.equations[i].clone()).collect();
        let pivots = columns.iter().map(|&j| self.unknowns[j]).collect();
        Ok(self.unit_multiplier(&system)?.map(|multiplier| Localisation { system, multiplier, pivots }))
    }
}
