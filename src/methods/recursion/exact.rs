//! An exact polynomial solution in the class of ȳ. With one, every bₖ is 0 and no level divides a defect.
//!
//! Determinantal and Pfaffian equations are linear in some unknowns once the others are fixed. The solutions of
//! that linear system are p + K·λ, and any λ that gives ȳ modulo 𝔠 will do.

use super::start::{all_representatives, plainly_inside};
use super::tower::parameters::Parameters;
use crate::error::Result;
use crate::kernel::algebra::{Divisors, Matrix, Poly, Var, leading};
use crate::kernel::singular::Ring;
use crate::methods::common::algebra::Algebra;
use crate::methods::common::task::Task;

/// p + K·λ solves the equations of degree 1 in the unknowns at `places`. p and K involve only the others.
struct LinearFamily {
    places: Vec<usize>,
    particular: Vec<Poly>,
    kernel: Matrix,
}

impl LinearFamily {
    /// K at `point`, and what K·λ must be to reach `point`.
    fn at(&self, algebra: &Algebra, point: &[Poly]) -> (Matrix, Vec<Poly>) {
        let mut at = algebra.at(point, None);
        let gap = self.places.iter().zip(&self.particular).map(|(&a, p)| &point[a] - at.apply(p)).collect();
        (self.kernel.map(|entry| at.apply(entry)), gap)
    }
}

/// A polynomial solution of F that is congruent to `point`, a representative of ȳ, if one is found.
pub(crate) fn exact_solution(
    task: &Task,
    point: &[Poly],
    parameters: &Parameters,
) -> Result<Option<Vec<Poly>>> {
    let algebra = task.jet.algebra;
    let (base, Parameters { moduli, least, .. }) = (algebra.base, parameters);
    let is_inside = plainly_inside(base, moduli, *least)?;
    let solution = |family: &LinearFamily, lambda: &[Poly]| -> Result<Option<Vec<Poly>>> {
        let (kernel, gap) = family.at(algebra, point);
        let lambda: Vec<Poly> = lambda.iter().map(|entry| entry.filter(|m| !is_inside(m))).collect();
        let steps: Vec<Poly> = kernel.apply(&lambda).into_iter().zip(gap).map(|(a, b)| a - b).collect();
        let mut moved = point.to_vec();
        for (&a, step) in family.places.iter().zip(&steps) {
            moved[a] = base.tidy(&point[a] + step);
        }
        let rests: Vec<Poly> = steps.iter().map(|step| step.filter(|m| !is_inside(m))).collect();
        Ok((algebra.is_solved_by(&moved) && base.contains(moduli, &rests)?).then_some(moved))
    };

    let families = families(algebra)?;
    let jets: Vec<Poly> = task.jet.point.iter().map(|y| base.jet(y, *least)).collect();
    for family in &families {
        base.session.checkpoint()?;
        if let Some(exact) = solution(family, &guess(algebra, family, &jets, *least))? {
            return Ok(Some(exact));
        }
    }
    if let Some(exact) =
        all_representatives(task, moduli, *least)?.into_iter().find(|point| algebra.is_solved_by(point))
    {
        return Ok(Some(exact));
    }
    let ring = base.artinian(*least);
    for family in &families {
        base.session.checkpoint()?;
        let (kernel, gap) = family.at(algebra, point);
        let module = moduli.iter().fold(kernel, |module, t| module.beside(&Matrix::scalar(t, gap.len())));
        if let Some(lambda) = base.session.in_part(8, || solve_exactly(&ring, &module, gap))?.flatten()
            && let Some(exact) = solution(family, &lambda[..family.kernel.width()])?
        {
            return Ok(Some(exact));
        }
    }
    Ok(None)
}

/// λ by plain division of series. That is enough where the columns of K are a standard basis, and is quick on
/// dense input over Q, where a Gröbner basis modulo 𝔠 is not.
fn guess(algebra: &Algebra, family: &LinearFamily, point: &[Poly], order: u32) -> Vec<Poly> {
    let (base, vars, cut) = (algebra.base, algebra.base.problem.x_count(), algebra.base.cut(order));
    let (kernel, gap) = family.at(algebra, point);
    let (mut divisors, mut scales) = (Divisors::default(), Vec::new());
    for (j, column) in kernel.columns().iter().enumerate() {
        let column: Vec<Poly> = column.iter().map(|entry| base.jet(entry, order)).collect();
        if let Some(scale) = leading(&column, vars).and_then(|(_, c)| base.field.inverse(&c.as_scalar()?)) {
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
fn families(algebra: &Algebra) -> Result<Vec<LinearFamily>> {
    let mut families = Vec::new();
    for set in linear_sets(algebra) {
        let others: Vec<Var> = algebra.unknowns.iter().copied().filter(|y| !set.contains(y)).collect();
        families.extend(family(algebra, &set, &others)?);
        families.extend(family(algebra, &others, &set)?);
    }
    Ok(families)
}

fn family(algebra: &Algebra, moved: &[Var], fixed: &[Var]) -> Result<Option<LinearFamily>> {
    let linear: Vec<Poly> =
        algebra.equations.iter().filter(|equation| equation.part_degree(moved) == 1).cloned().collect();
    if linear.is_empty() {
        return Ok(None);
    }
    let ring = algebra.base.adjoin_to_affine(fixed.to_vec());
    let matrix = Matrix::jacobian(algebra.base.field, &linear, moved);
    let sides = linear.iter().map(|equation| -equation.at_zero(|var| moved.contains(&var))).collect();
    let Some(particular) = solve_exactly(&ring, &matrix, sides)? else { return Ok(None) };
    let places = moved.iter().filter_map(|y| algebra.unknowns.iter().position(|known| known == y)).collect();
    Ok(Some(LinearFamily { places, particular, kernel: ring.syzygies(&matrix)? }))
}

/// Maximal sets of unknowns in which every equation is linear, such as the rows and columns of a matrix.
fn linear_sets(algebra: &Algebra) -> Vec<Vec<Var>> {
    let is_linear = |set: &[Var]| algebra.equations.iter().all(|equation| equation.part_degree(set) <= 1);
    let mut sets: Vec<Vec<Var>> = Vec::new();
    for (i, &first) in algebra.unknowns.iter().enumerate() {
        for &second in &algebra.unknowns[i + 1..] {
            let is_known = sets.iter().any(|set| set.contains(&first) && set.contains(&second));
            if is_known || !is_linear(&[first, second]) {
                continue;
            }
            let mut set = vec![first, second];
            for &next in algebra.unknowns.iter().filter(|&&y| y != first && y != second) {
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

/// A solution of `matrix`·λ = `target` with no denominator, if there is one.
fn solve_exactly(ring: &Ring, matrix: &Matrix, target: Vec<Poly>) -> Result<Option<Vec<Poly>>> {
    let target = Matrix::from_columns(matrix.field(), matrix.height(), &[target]);
    if ring.members(matrix, &target)?.contains(&false) {
        return Ok(None);
    }
    Ok(ring.lift(matrix, &target)?.pop().filter(|lift| lift.unit.is_one()).map(|lift| lift.coefficients))
}
