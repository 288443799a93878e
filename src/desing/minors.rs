//! Which minors of ∂f/∂Y to use as witnesses, with no walk through all of them.

use super::Setting;
use crate::algebra::{Choices, Matrix, Monomial, Poly, Substitution, Truncation};

/// Up to this many minors, all are used.
const FEW_MINORS: usize = 40;

/// The first `limit` subsets of `0..n` with `size` elements, in lexicographic order.
pub(super) fn subsets(n: usize, size: usize, limit: usize) -> Vec<Vec<usize>> {
    let next = |subset: &Vec<usize>| {
        let at = (0..size).rev().find(|&i| subset[i] < n - size + i)?;
        Some(subset[..at].iter().copied().chain(subset[at] + 1..).take(size).collect())
    };
    std::iter::successors((size <= n).then(|| (0..size).collect()), next).take(limit).collect()
}

/// Whether all minors of an r×n matrix are used.
pub(super) fn has_few_minors(n: usize, r: usize) -> bool {
    subsets(n, r, FEW_MINORS + 1).len() <= FEW_MINORS
}

impl Setting<'_> {
    /// Sets of columns. Where there are many, each is one whose minor has the least order along some arc:
    /// a line in general position, a coordinate axis, or a monomial curve.
    pub(super) fn promising_minors(&self, system: &[Poly]) -> Vec<Vec<usize>> {
        let (field, x) = (self.base.field, &self.base.problem.x);
        if has_few_minors(self.unknowns.len(), system.len()) || x.is_empty() {
            return subsets(self.unknowns.len(), system.len(), FEW_MINORS);
        }
        let (jacobian, mut choices) = (self.jacobian(system), Choices::default());
        let cut = self.base.problem.cut(self.base.problem.precision.unwrap_or(64).clamp(16, 64));
        let mut chosen = Vec::new();
        for arc in 0..if x.len() == 1 { 1 } else { 3 * x.len() + 3 } {
            let images: Vec<Poly> = (1..=x.len())
                .map(|i| match arc {
                    0 => field.var(x[0]) * field.int(2 * choices.below(50) as i64 + 1),
                    _ if arc <= x.len() => field.var(x[0]) * field.int((i == arc).into()),
                    _ => field.term(
                        Monomial::power(x[0], 1 + choices.below(3) as u32),
                        field.scalar(choices.below(4)),
                    ),
                })
                .collect();
            let mut along = Substitution::new(x, &images).modulo(cut);
            let mut at = self.at(&along.apply_all(&self.point), Some(cut));
            let columns = self.least_minor(&jacobian.map(|entry| at.apply(&along.apply(entry))), cut);
            chosen.extend(columns.filter(|columns| !chosen.contains(columns)));
        }
        chosen
    }

    /// The columns of a maximal minor of least order, for a matrix of series in the first x:
    /// elimination in which the pivot is always an entry of least order.
    fn least_minor(&self, matrix: &Matrix, cut: Truncation) -> Option<Vec<usize>> {
        let reduce = |poly: Poly| poly.remainder(&self.base.residue.basis);
        let mut rows: Vec<Vec<Poly>> =
            matrix.rows().map(|row| row.iter().cloned().map(reduce).collect()).collect();
        let mut columns = Vec::new();
        while !rows.is_empty() {
            let entries = rows
                .iter()
                .enumerate()
                .flat_map(|(i, row)| row.iter().enumerate().map(move |(j, e)| (i, j, e)));
            let (order, _, i, j) =
                entries.filter_map(|(i, j, e)| Some((self.base.order(e)?, e.len(), i, j))).min()?;
            let power = [self.base.field.monomial(Monomial::power(self.base.problem.x[0], order))];
            let pivot = rows.remove(i);
            let unit = pivot[j].divide(&power).0.remove(0);
            for row in rows.iter_mut().filter(|row| !row[j].is_zero()) {
                let factor = row[j].divide(&power).0.remove(0);
                let combine =
                    |(a, b): (&Poly, &Poly)| reduce(a.times(&unit, Some(cut)) - b.times(&factor, Some(cut)));
                *row = row.iter().zip(&pivot).map(combine).collect();
            }
            columns.push(j);
        }
        columns.sort_unstable();
        Some(columns)
    }
}
