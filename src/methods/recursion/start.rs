//! The representative of ȳ modulo 𝔠 to build on, and f(ȳ) = Σ tₖbₖ.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::tower::splitting::Splitting;
use crate::error::Result;
use crate::kernel::algebra::{Monomial, Poly};
use crate::kernel::base::Base;
use crate::methods::common::algebra::Algebra;
use crate::methods::common::task::{Aim, Task};

/// The representatives of ȳ that are compared.
const REPRESENTATIVES: usize = 6;
/// The terms that one of them may have beyond twice those of the shortest.
const SPARE_TERMS: usize = 32;
/// F(ȳ) is divided by all the tₖ unless at most this many of them are enough.
const SUPPORT_SIZE: usize = 3;

/// The number of terms.
pub(crate) fn length(polys: &[Poly]) -> usize {
    polys.iter().map(Poly::len).sum()
}

/// A test that accepts only monomials of `congruence`, which holds 𝔪^`least`.
pub(crate) fn plainly_inside(
    base: &Base,
    congruence: &[Poly],
    least: u32,
) -> Result<impl Fn(&Monomial) -> bool + use<>> {
    let vars = base.problem.x_count();
    let elements = base.basis(&base.ring.ideal(congruence))?.short_elements(base).concat();
    Ok(move |m: &Monomial| {
        m.degree_in_first(vars) >= u64::from(least)
            || elements.iter().any(|g| g.len() == 1 && g.terms()[0].0.divides(m))
    })
}

/// Polynomials congruent to ȳ modulo `congruence`, shortest first: ȳ without the terms that lie in the ideal,
/// and with those below a gap in the degrees kept. One of the longer ones is often an exact solution.
pub(crate) fn all_representatives(task: &Task, congruence: &[Poly], least: u32) -> Result<Vec<Vec<Poly>>> {
    let jet = task.jet;
    if task.aim == Aim::Continue {
        return Ok(vec![jet.point.clone()]);
    }
    let (is_inside, vars) = (plainly_inside(jet.base, congruence, least)?, jet.base.problem.x_count());
    let cut_from = |degree: u64| -> Vec<Poly> {
        jet.point.iter().map(|y| y.filter(|m| m.degree_in_first(vars) < degree || !is_inside(m))).collect()
    };
    let degrees: BTreeSet<u64> =
        jet.point.iter().flat_map(Poly::terms).map(|t| t.0.degree_in_first(vars)).collect();
    let gaps = degrees.iter().map(|degree| degree + 1).filter(|next| !degrees.contains(next));
    let mut all: Vec<Vec<Poly>> = [0].into_iter().chain(gaps).map(cut_from).collect();
    all.dedup();
    Ok(all)
}

/// The few of them that are short enough to be worth a look.
pub(crate) fn representatives(task: &Task, congruence: &[Poly], least: u32) -> Result<Vec<Vec<Poly>>> {
    let mut all = all_representatives(task, congruence, least)?;
    let shortest = length(&all[0]);
    all.retain(|point| length(point) <= 2 * shortest + SPARE_TERMS);
    all.truncate(REPRESENTATIVES);
    Ok(all)
}

/// The representative that makes ȳ and f(ȳ) shortest together, with f there.
pub(crate) fn shortest_point(
    task: &Task,
    system: &[Poly],
    congruence: &[Poly],
    least: u32,
) -> Result<(Vec<Poly>, Vec<Poly>)> {
    let points = representatives(task, congruence, least)?.into_iter();
    let evaluated = points
        .map(|point| (task.jet.base.tidy_all(task.jet.algebra.at(&point, None).apply_all(system)), point));
    let (values, point) =
        evaluated.min_by_key(|(values, point)| length(values) + length(point)).expect("there is one");
    Ok((point, values))
}

/// A start at which F needs few of the `moduli`: each one that is not needed spares a division in the tower.
pub(crate) fn sparse_start(
    algebra: &Algebra,
    candidates: Vec<Vec<Poly>>,
    moduli: &[Poly],
) -> Result<Splitting> {
    let mut points = Vec::new();
    for point in candidates {
        algebra.base.session.checkpoint()?;
        points.push((algebra.base.tidy_all(algebra.at(&point, None).apply_all(&algebra.equations)), point));
    }
    let m = moduli.len();
    for support in (0..m.min(SUPPORT_SIZE + 1)).flat_map(|size| (0..m).combinations(size)) {
        let ideal: Vec<Poly> = support.iter().map(|&k| moduli[k].clone()).collect();
        for (values, point) in &points {
            if algebra.base.contains(&ideal, values)? {
                return Splitting::with_support(algebra.base, point.clone(), values, moduli, &support);
            }
        }
    }
    let (values, point) = points.swap_remove(0);
    Splitting::new(algebra.base, point, &values, moduli)
}
