//! The representative of ȳ modulo 𝔠 to build on, and f(ȳ) = Σ tₖbₖ.

use std::collections::BTreeSet;

use super::Setting;
use super::minors::subsets;
use crate::algebra::{Matrix, Monomial, Poly};
use crate::base::Base;
use crate::error::Result;

/// `unit`·f(`point`) = Σ tₖbₖ.
#[derive(Clone)]
pub(super) struct Start {
    pub point: Vec<Poly>,
    pub unit: Poly,
    /// bₖ for each k.
    pub b: Vec<Vec<Poly>>,
}

impl Start {
    /// Whether the homotopy steps can expect to divide each defect without a search.
    pub fn spares_the_search(&self, base: &Base, parameters: &[Poly]) -> Result<bool> {
        match self.b.iter().filter(|b| is_used(b)).count() {
            0..=2 => Ok(true),
            3 => base.is_regular_sequence(parameters),
            _ => Ok(false),
        }
    }
}

/// Whether a bₖ is not 0.
pub(super) fn is_used(b: &[Poly]) -> bool {
    !b.iter().all(Poly::is_zero)
}

/// The number of terms.
pub(super) fn length(polys: &[Poly]) -> usize {
    polys.iter().map(Poly::len).sum()
}

/// A test that accepts only monomials of `congruence`, which holds 𝔪^`least`.
pub(super) fn plainly_inside(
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

impl Setting<'_> {
    /// Polynomials congruent to ȳ modulo `congruence`, shortest first: ȳ without the terms that lie in the ideal,
    /// and with those below a gap in the degrees kept. One of the longer ones is often an exact solution.
    pub(super) fn all_representatives(&self, congruence: &[Poly], least: u32) -> Result<Vec<Vec<Poly>>> {
        if self.keeps_point {
            return Ok(vec![self.point.clone()]);
        }
        let (is_inside, vars) = (plainly_inside(self.base, congruence, least)?, self.base.problem.x_count());
        let cut_from = |degree: u64| -> Vec<Poly> {
            self.point
                .iter()
                .map(|y| y.filter(|m| m.degree_in_first(vars) < degree || !is_inside(m)))
                .collect()
        };
        let degrees: BTreeSet<u64> =
            self.point.iter().flat_map(Poly::terms).map(|t| t.0.degree_in_first(vars)).collect();
        let gaps = degrees.iter().map(|degree| degree + 1).filter(|next| !degrees.contains(next));
        let mut all: Vec<Vec<Poly>> = [0].into_iter().chain(gaps).map(cut_from).collect();
        all.dedup();
        Ok(all)
    }

    /// The few of them that are short enough to be worth a look.
    pub(super) fn representatives(&self, congruence: &[Poly], least: u32) -> Result<Vec<Vec<Poly>>> {
        let mut all = self.all_representatives(congruence, least)?;
        let shortest = length(&all[0]);
        all.retain(|point| length(point) <= 2 * shortest + 32);
        all.truncate(6);
        Ok(all)
    }

    /// The representative that makes ȳ and f(ȳ) shortest together, with f there.
    pub(super) fn shortest_point(
        &self,
        system: &[Poly],
        congruence: &[Poly],
        least: u32,
    ) -> Result<(Vec<Poly>, Vec<Poly>)> {
        let points = self.representatives(congruence, least)?.into_iter();
        let evaluated =
            points.map(|point| (self.base.tidy_all(self.at(&point, None).apply_all(system)), point));
        let (values, point) =
            evaluated.min_by_key(|(values, point)| length(values) + length(point)).expect("there is one");
        Ok((point, values))
    }

    /// Divides `values` by the `moduli` whose indices are in `support`.
    pub(super) fn divide_by(
        &self,
        point: Vec<Poly>,
        values: &[Poly],
        moduli: &[Poly],
        support: &[usize],
    ) -> Result<Start> {
        let (base, field) = (self.base, self.base.field);
        let (unit, quotients) =
            base.divide(&base.ring.ideal(moduli).select_columns(support), &Matrix::row_of(field, values))?;
        let row = |k| {
            support
                .iter()
                .position(|&i| i == k)
                .map_or(vec![field.zero(); values.len()], |i| quotients.row(i).to_vec())
        };
        Ok(Start { point, unit, b: (0..moduli.len()).map(row).collect() })
    }

    /// A start at which F needs few of the `moduli`: each one that is not needed spares a division in the tower.
    pub(super) fn sparse_start(&self, candidates: Vec<Vec<Poly>>, moduli: &[Poly]) -> Result<Start> {
        let mut points = Vec::new();
        for point in candidates {
            points.push((self.base.tidy_all(self.at(&point, None).apply_all(&self.equations)), point));
        }
        let m = moduli.len();
        for support in (0..m.min(4)).flat_map(|size| subsets(m, size, 64)) {
            let ideal: Vec<Poly> = support.iter().map(|&k| moduli[k].clone()).collect();
            for (values, point) in &points {
                if self.base.contains(&ideal, values)? {
                    return self.divide_by(point.clone(), values, moduli, &support);
                }
            }
        }
        let (values, point) = points.swap_remove(0);
        self.divide_by(point, &values, moduli, &(0..m).collect::<Vec<_>>())
    }
}
