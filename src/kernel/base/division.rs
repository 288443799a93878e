//! Membership and division in the base. Plain division is tried first, then the ring before localisation, and
//! Mora's algorithm last: on a long polynomial it is slow, and its units are large.

use super::Base;
use crate::error::{Result, fail};
use crate::kernel::algebra::{Matrix, Poly};
use crate::kernel::singular::{Lift, Ring};

/// With generators of at most this many terms, the ring before localisation is asked first. The answer is the same.
const SHORT_TERMS: usize = 12;

impl Base<'_> {
    /// k′\[x\]/J, if the Gröbner basis of `module` is cheap there.
    fn before_localisation(&self, module: &Matrix) -> Option<Ring<'_>> {
        let is_cheap =
            self.problem.x.len() == 1 || module.entries().iter().all(|entry| entry.len() <= SHORT_TERMS);
        is_cheap.then(|| self.unlocalised())
    }

    /// A short unit that multiplies `targets` into `module` in `ring`, if there is one.
    fn denominator(&self, ring: &Ring, module: &Matrix, targets: &Matrix) -> Result<Option<Poly>> {
        let units = ring.quotient(module, targets)?.into_iter().filter(|u| self.is_unit(u));
        Ok(units.min_by_key(|unit| (unit.len(), unit.degree())))
    }

    fn express_in_singular(&self, module: &Matrix, targets: &Matrix) -> Result<Vec<Lift>> {
        let Some(ring) = self.before_localisation(module) else { return self.ring.lift(module, targets) };
        if !ring.members(module, targets)?.contains(&false) {
            return ring.lift(module, targets);
        }
        let Some(unit) = self.denominator(&ring, module, targets)? else {
            fail!(Internal, "a division that must be exact in the base is not");
        };
        let lifts = ring.lift(module, &targets.scale(&unit))?;
        Ok(lifts.into_iter().map(|lift| Lift { unit: lift.unit * &unit, ..lift }).collect())
    }

    /// Writes each column of `targets`, which must lie in `module`, in terms of its columns.
    pub fn express(&self, module: &Matrix, targets: &Matrix) -> Result<Vec<Lift>> {
        if let Some(prime) = self.problem.prime {
            let lifts: Option<Vec<Lift>> =
                self.adic_lifts(prime, module, targets, true)?.into_iter().collect();
            let Some(lifts) = lifts else {
                fail!(Internal, "a division that must be exact in the base is not")
            };
            return Ok(lifts);
        }
        let quick = |target: &Poly| self.express_plainly(module.entries(), target);
        let mut lifts: Vec<Option<Lift>> = match module.height() {
            1 => targets.entries().iter().map(quick).collect(),
            _ => vec![None; targets.width()],
        };
        let open: Vec<usize> = (0..lifts.len()).filter(|&j| lifts[j].is_none()).collect();
        for (j, lift) in open.iter().zip(self.express_in_singular(module, &targets.select_columns(&open))?) {
            lifts[*j] =
                Some(Lift { unit: self.tidy(lift.unit), coefficients: self.tidy_all(lift.coefficients) });
        }
        Ok(lifts.into_iter().flatten().collect())
    }

    /// Plain division, which settles most memberships in ideals with short generators, and needs no unit.
    fn express_plainly(&self, generators: &[Poly], target: &Poly) -> Option<Lift> {
        let reduced = generators.iter().map(|g| g.clone().remainder(&self.groebner));
        let (mut quotients, remainder) =
            target.divide(&self.groebner.iter().cloned().chain(reduced).collect::<Vec<_>>());
        let coefficients = quotients.split_off(self.groebner.len());
        remainder.is_zero().then(|| Lift { unit: self.field.one(), coefficients })
    }

    /// One unit u and a matrix T with u·`targets` = `module`·T.
    pub fn express_together(&self, module: &Matrix, targets: &Matrix) -> Result<(Poly, Matrix)> {
        Ok(self.common_unit(&self.express(module, targets)?, module.width()))
    }

    /// Brings lifts with `height` coefficients each to one unit.
    pub fn common_unit(&self, lifts: &[Lift], height: usize) -> (Poly, Matrix) {
        let mut unit = self.field.one();
        for lift in lifts {
            if !unit.clone().remainder(std::slice::from_ref(&lift.unit)).is_zero() {
                let swallowed = lift.unit.clone().remainder(std::slice::from_ref(&unit)).is_zero();
                unit = if swallowed { lift.unit.clone() } else { unit * &lift.unit };
            }
        }
        let rest: Vec<Poly> =
            lifts.iter().map(|lift| unit.divide(std::slice::from_ref(&lift.unit)).0.remove(0)).collect();
        let matrix = Matrix::from_fn(self.field, height, lifts.len(), |i, j| {
            self.tidy(&lifts[j].coefficients[i] * &rest[j])
        });
        (self.tidy(unit), matrix)
    }

    /// For each element, whether it lies in the ideal.
    pub fn members(&self, ideal: &[Poly], elements: &[Poly]) -> Result<Vec<bool>> {
        if let Some(prime) = self.problem.prime {
            let lifts = self.adic_lifts(prime, &self.ring.ideal(ideal), &self.ring.ideal(elements), false)?;
            return Ok(lifts.iter().map(Option::is_some).collect());
        }
        let mut members: Vec<bool> =
            elements.iter().map(|e| self.express_plainly(ideal, e).is_some()).collect();
        if ideal.iter().chain(&self.groebner).all(|g| g.len() == 1) && self.problem.residue_vars().is_empty()
        {
            return Ok(members);
        }
        let (module, elements) = (self.ring.ideal(ideal), self.ring.ideal(elements));
        for ring in self.before_localisation(&module).iter().chain([&self.ring]) {
            let open: Vec<usize> = (0..members.len()).filter(|&j| !members[j]).collect();
            let answers = ring.members(&module, &elements.select_columns(&open))?;
            open.into_iter().zip(answers).for_each(|(j, member)| members[j] = member);
        }
        Ok(members)
    }

    pub fn contains(&self, ideal: &[Poly], elements: &[Poly]) -> Result<bool> {
        Ok(self.members(ideal, elements)?.into_iter().all(|member| member))
    }
}
