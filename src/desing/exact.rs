//! An exact polynomial solution in the class of ȳ. With one, every bₖ is 0 and no level divides a defect.
//!
//! Determinantal and Pfaffian equations are linear in some unknowns once the others are fixed. The solutions of
//! that linear system are p + K·λ, and any λ that gives ȳ modulo 𝔠 will do.

use super::Setting;
use super::parameters::Parameters;
use super::start::plainly_inside;
use crate::algebra::{Divisors, Matrix, Poly, Var, leading};
use crate::error::Result;
use crate::singular::Ring;

/// The most sets of unknowns that are tried.
const MOST_SETS: usize = 64;

/// p + K·λ solves the equations of degree 1 in the unknowns at `places`. p and K involve only the others.
struct Family {
    places: Vec<usize>,
    particular: Vec<Poly>,
    kernel: Matrix,
}

impl Family {
    /// K at `point`, and what K·λ must be to reach `point`.
    fn at(&self, setting: &Setting, point: &[Poly]) -> (Matrix, Vec<Poly>) {
        let mut at = setting.at(point, None);
        let gap = self.places.iter().zip(&self.particular).map(|(&a, p)| &point[a] - at.apply(p)).collect();
        (self.kernel.map(|entry| at.apply(entry)), gap)
    }
}

impl Setting<'_> {
    /// A polynomial solution of F that is congruent to `point`, a representative of ȳ, if one is found.
    pub(super) fn exact_solution(
        &self,
        point: &[Poly],
        parameters: &Parameters,
    ) -> Result<Option<Vec<Poly>>> {
        let (base, Parameters { moduli, least, .. }) = (self.base, parameters);
        let is_exact = |point: &Vec<Poly>| {
            let mut at = self.at(point, None);
            self.equations.iter().all(|equation| base.vanishes(&at.apply(equation)))
        };
        let is_inside = plainly_inside(base, moduli, *least)?;
        let solution = |family: &Family, lambda: &[Poly]| -> Result<Option<Vec<Poly>>> {
            let (kernel, gap) = family.at(self, point);
            let lambda: Vec<Poly> = lambda.iter().map(|entry| entry.filter(|m| !is_inside(m))).collect();
            let steps: Vec<Poly> = kernel.apply(&lambda).into_iter().zip(gap).map(|(a, b)| a - b).collect();
            let mut moved = point.to_vec();
            for (&a, step) in family.places.iter().zip(&steps) {
                moved[a] = base.tidy(&point[a] + step);
            }
            let rests: Vec<Poly> = steps.iter().map(|step| step.filter(|m| !is_inside(m))).collect();
            Ok((is_exact(&moved) && base.contains(moduli, &rests)?).then_some(moved))
        };

        let families = self.families()?;
        let jets: Vec<Poly> = self.point.iter().map(|y| base.jet(y, *least)).collect();
        for family in &families {
            if let Some(exact) = solution(family, &self.guess(family, &jets, *least))? {
                return Ok(Some(exact));
            }
        }
        if let Some(exact) = self.all_representatives(moduli, *least)?.into_iter().find(is_exact) {
            return Ok(Some(exact));
        }
        let ring = base.artinian(*least);
        for family in &families {
            let (kernel, gap) = family.at(self, point);
            let module = moduli.iter().fold(kernel, |module, t| module.beside(&Matrix::scalar(t, gap.len())));
            if let Some(lambda) = divide(&ring, &module, gap)?
                && let Some(exact) = solution(family, &lambda[..family.kernel.width()])?
            {
                return Ok(Some(exact));
            }
        }
        Ok(None)
    }

    /// λ by plain division of series. That is enough where the columns of K are a standard basis, and is quick on
    /// dense input over Q, where a Gröbner basis modulo 𝔠 is not.
    fn guess(&self, family: &Family, point: &[Poly], order: u32) -> Vec<Poly> {
        let (base, vars, cut) = (self.base, self.base.problem.x_count(), self.base.problem.cut(order));
        let (kernel, gap) = family.at(self, point);
        let (mut divisors, mut scales) = (Divisors::default(), Vec::new());
        for (j, column) in kernel.columns().iter().enumerate() {
            let column: Vec<Poly> = column.iter().map(|entry| base.jet(entry, order)).collect();
            if let Some(scale) = leading(&column, vars).and_then(|(_, c)| base.field.inverse(&c.as_scalar()?))
            {
                divisors.push(&column.iter().map(|entry| entry.scale(&scale)).collect::<Vec<_>>(), vars);
                scales.push((j, scale));
            }
        }
        divisors.extend_to_components(&base.divisors, gap.len());
        let (quotients, _) = divisors.divide(&gap, cut, |c| c.remainder(&base.residue.basis));
        let mut lambda = vec![base.field.zero(); kernel.width()];
        for ((j, scale), quotient) in scales.into_iter().zip(quotients) {
            lambda[j] = quotient.scale(&scale);
        }
        lambda
    }

    /// The families in which a linear set of unknowns moves, or all the others do.
    fn families(&self) -> Result<Vec<Family>> {
        let mut families = Vec::new();
        for set in self.linear_sets() {
            let others: Vec<Var> = self.unknowns.iter().copied().filter(|y| !set.contains(y)).collect();
            families.extend(self.family(&set, &others)?);
            families.extend(self.family(&others, &set)?);
        }
        Ok(families)
    }

    fn family(&self, moved: &[Var], fixed: &[Var]) -> Result<Option<Family>> {
        let linear: Vec<Poly> =
            self.equations.iter().filter(|equation| equation.part_degree(moved) == 1).cloned().collect();
        if linear.is_empty() {
            return Ok(None);
        }
        let ring = self.base.adjoin_to_affine(fixed.to_vec());
        let matrix = Matrix::jacobian(self.base.field, &linear, moved);
        let sides = linear.iter().map(|equation| -equation.at_zero(|var| moved.contains(&var))).collect();
        let Some(particular) = divide(&ring, &matrix, sides)? else { return Ok(None) };
        let places = moved.iter().filter_map(|y| self.unknowns.iter().position(|known| known == y)).collect();
        Ok(Some(Family { places, particular, kernel: ring.syzygies(&matrix)? }))
    }

    /// Maximal sets of unknowns in which every equation is linear, such as the rows and columns of a matrix.
    fn linear_sets(&self) -> Vec<Vec<Var>> {
        let is_linear = |set: &[Var]| self.equations.iter().all(|equation| equation.part_degree(set) <= 1);
        let mut sets: Vec<Vec<Var>> = Vec::new();
        for (i, &first) in self.unknowns.iter().enumerate() {
            for &second in &self.unknowns[i + 1..] {
                let is_known = sets.iter().any(|set| set.contains(&first) && set.contains(&second));
                if sets.len() == MOST_SETS || is_known || !is_linear(&[first, second]) {
                    continue;
                }
                let mut set = vec![first, second];
                for &next in self.unknowns.iter().filter(|&&y| y != first && y != second) {
                    set.push(next);
                    if !is_linear(&set) {
                        set.pop();
                    }
                }
                set.sort_unstable();
                sets.push(set);
            }
        }
        sets
    }
}

/// A solution of `matrix`·λ = `target` with no denominator, if there is one.
fn divide(ring: &Ring, matrix: &Matrix, target: Vec<Poly>) -> Result<Option<Vec<Poly>>> {
    let target = Matrix::from_columns(matrix.field(), matrix.height(), &[target]);
    if ring.members(matrix, &target)?.contains(&false) {
        return Ok(None);
    }
    Ok(ring.lift(matrix, &target)?.pop().filter(|lift| lift.unit.is_one()).map(|lift| lift.coefficients))
}
