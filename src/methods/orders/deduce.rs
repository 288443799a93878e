//! Deductions (O5): syzygies whose initial forms make the other equations vanish where f does.
//!
//! Equations are settled one at a time while that is possible, so that C inverts small matrices.

use super::slopes::{NO_CAP, Slopes, order_of};
use super::step::Patterns;
use crate::error::Result;
use crate::kernel::algebra::Poly;
use crate::kernel::base::{Base, Parts, Sparse};
use crate::kernel::certificate::rules::existence::{Site, Weights};
use crate::kernel::certificate::rules::forms::{Free, all_monomials};
use crate::kernel::certificate::rules::orders::Deduction;
use crate::solve::linear::multipliers;

struct Deducer<'a> {
    base: &'a Base<'a>,
    patterns: Patterns<'a>,
    /// A point with no unknown, for the orders of coefficients.
    constants: Parts<'a>,
}

/// Deductions for the equations at the positions `open`, if `syzygies` give them at these weights.
pub(super) fn deductions(
    site: Site,
    weights: &Weights,
    open: &[usize],
    syzygies: &[Sparse],
) -> Result<Option<Vec<Deduction>>> {
    let (base, mut patterns) = (site.base, Patterns::new(site, weights));
    let mut shifted =
        |syzygy: &Sparse| syzygy.iter().map(|(i, entry)| (*i, patterns.shift.apply(entry))).collect();
    let syzygies: Vec<Sparse> = syzygies.iter().map(&mut shifted).collect();
    let mut deducer = Deducer { base, patterns, constants: Parts::new(base, &[], &[]) };
    let (mut open, mut found) = (open.to_vec(), Vec::new());
    while !open.is_empty() {
        let before = found.len();
        for equation in open.clone() {
            base.session.checkpoint()?;
            let is_alone = |syzygy: &&Sparse| {
                syzygy.iter().map(|entry| entry.0).filter(|i| open.contains(i)).eq([equation])
            };
            if let Some(deduction) =
                deducer.settle(&[equation], &syzygies.iter().filter(is_alone).collect::<Vec<_>>())?
            {
                found.push(deduction);
                open.retain(|&other| other != equation);
            }
        }
        if found.len() == before {
            let Some(deduction) = deducer.settle(&open, &syzygies.iter().collect::<Vec<_>>())? else {
                return Ok(None);
            };
            found.push(deduction);
            open.clear();
        }
    }
    Ok(Some(found))
}

fn entry(syzygy: &Sparse, position: usize) -> Option<&Poly> {
    syzygy.iter().find(|entry| entry.0 == position).map(|entry| &entry.1)
}

impl Deducer<'_> {
    /// The order that a pattern has in C.
    fn order(&mut self, pattern: &Poly) -> Result<Option<u32>> {
        let mut orders = Vec::new();
        for (coefficient, _, weight) in self.patterns.terms(pattern) {
            orders.extend(
                order_of(self.base, &mut self.constants, &coefficient, NO_CAP)?.map(|order| order + weight),
            );
        }
        Ok(orders.into_iter().min())
    }

    /// One deduction for all these `equations`, at the least depths that are found.
    fn settle(&mut self, equations: &[usize], syzygies: &[&Sparse]) -> Result<Option<Deduction>> {
        let mut rows = Vec::new();
        for &equation in equations {
            let orders = syzygies
                .iter()
                .map(|syzygy| entry(syzygy, equation).map_or(Ok(None), |entry| self.order(entry)));
            rows.push(orders.collect::<Result<_>>()?);
        }
        let slopes = Slopes { rows };
        let Some(shape) = slopes.levels(&vec![0; syzygies.len()]) else { return Ok(None) };
        let last = match self.base.uniformiser() {
            Some(_) => slopes.steepest(),
            None => (self.base.dimension + equations.len()) as u32 * (slopes.steepest() + 1),
        };
        for shift in 0..=last {
            let depths: Vec<i64> = shape.iter().map(|depth| depth + i64::from(shift)).collect();
            let degrees: Vec<Option<u32>> =
                (0..syzygies.len()).map(|s| slopes.tight(&depths, s)?.try_into().ok()).collect();
            let depths = depths.into_iter().map(|depth| depth as u32).collect();
            if let Some(deduction) = self.at_depths(equations, depths, syzygies, &degrees)? {
                return Ok(Some(deduction));
            }
        }
        Ok(None)
    }

    /// The deduction from the multiples of each syzygy by the monomials of its degree, if their initial forms are onto.
    fn at_depths(
        &mut self,
        equations: &[usize],
        depths: Vec<u32>,
        syzygies: &[&Sparse],
        degrees: &[Option<u32>],
    ) -> Result<Option<Deduction>> {
        let (base, free) = (self.base, Free::new(self.base, &depths));
        // A relation of the base is a syzygy of any equation.
        let mut columns = free.multiples(&base.standard);
        let mut candidates: Vec<Sparse> = Vec::new();
        for (&equation, &depth) in equations.iter().zip(&depths) {
            let multiples = multipliers(base, &base.standard, depth).into_iter();
            candidates
                .extend(multiples.map(|(s, by)| vec![(equation, base.element(&by) * &base.standard[s])]));
        }
        for (syzygy, degree) in syzygies.iter().zip(degrees).filter_map(|(z, degree)| Some((z, (*degree)?))) {
            let mut forms = Vec::new();
            for (j, &equation) in equations.iter().enumerate() {
                if let (Some(pattern), Some(order)) = (entry(syzygy, equation), depths[j].checked_sub(degree))
                {
                    forms.extend(
                        base.split(&self.patterns.top.jet(pattern, order + 1)?, order).map(|form| (j, form)),
                    );
                }
            }
            for by in all_monomials(base, degree) {
                columns.push(free.vector(forms.iter().map(|(j, form)| (*j, form)), &by));
                candidates.push(syzygy.iter().map(|(i, entry)| (*i, entry * base.element(&by))).collect());
            }
        }
        let Some(basis) = base.basis_among(&columns, free.rank())? else { return Ok(None) };
        let mut syzygies: Vec<Sparse> =
            basis.into_iter().map(|at| std::mem::take(&mut candidates[at])).collect();
        for (position, pattern) in syzygies.iter_mut().flatten() {
            if let Some(j) = equations.iter().position(|equation| equation == position) {
                *pattern = self.patterns.raised(pattern, depths[j])?;
            }
        }
        Ok(Some(Deduction { equations: equations.to_vec(), depths, syzygies }))
    }
}
