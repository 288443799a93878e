//! Which minors of ∂f/∂Y to use as witnesses.

use crate::algebra::{Choices, Elimination, Matrix, Monomial, Poly, Substitution, Truncation};
use crate::base::Base;
use crate::desing::algebra::Algebra;
use crate::desing::jet::Jet;
use crate::effort;
use crate::error::Result;

/// The subsets of `0..n` with `size` elements, in lexicographic order.
pub(super) fn subsets(n: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    let next = move |subset: &Vec<usize>| {
        let at = (0..size).rev().find(|&i| subset[i] < n - size + i)?;
        Some(subset[..at].iter().copied().chain(subset[at] + 1..).take(size).collect())
    };
    std::iter::successors((size <= n).then(|| (0..size).collect()), next)
}

/// The columns of some maximal minors of ∂f/∂Y.
pub(in crate::desing) struct Columns {
    pub sets: Vec<Vec<usize>>,
    /// Whether no minor is left out. A sample proves nothing by what it lacks.
    pub are_all: bool,
}

fn can_be_expanded(jacobian: &Matrix, columns: &[usize]) -> bool {
    // A matrix of size r has fewer than 2^r minors in its first rows.
    columns.len() <= effort::EXPANSION_MINORS.ilog2() as usize
        || jacobian.select_columns(columns).expands_within(effort::EXPANSION_MINORS)
}

impl Columns {
    /// All, if there are at most `limit`, and memory allows each to be expanded.
    pub fn at_most(algebra: &Algebra, system: &[Poly], limit: usize) -> Option<Self> {
        let all = || subsets(algebra.unknowns.len(), system.len());
        let fits = all().nth(limit).is_none() && {
            let jacobian = algebra.jacobian(system);
            all().all(|columns| can_be_expanded(&jacobian, &columns))
        };
        fits.then(|| Self { sets: all().collect(), are_all: true })
    }

    /// All, if their values at ȳ can be afforded.
    pub fn all(algebra: &Algebra, system: &[Poly]) -> Option<Self> {
        let affordable = effort::MINOR_WORK.checked_shr(system.len() as u32).unwrap_or(0);
        Self::at_most(algebra, system, affordable.max(effort::FEW_MINORS))
    }

    /// All where they are few. Otherwise each is one whose minor has the least order along some arc:
    /// a line in general position, a coordinate axis, or a monomial curve.
    pub fn promising(jet: &Jet, system: &[Poly]) -> Result<Self> {
        if let Some(all) = Self::at_most(jet.algebra, system, effort::FEW_MINORS) {
            return Ok(all);
        }
        let (base, field, x) = (jet.base, jet.base.field, &jet.base.problem.x);
        let (jacobian, mut choices) = (jet.algebra.jacobian(system), Choices::default());
        let (least, most) = effort::ARC_ORDERS;
        let cut = base.problem.cut(jet.precision.unwrap_or(most).clamp(least, most));
        let mut sets = Vec::new();
        for arc in 0..if x.len() <= 1 { x.len() } else { effort::ARCS_PER_VARIABLE * (x.len() + 1) } {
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
            let mut at = jet.algebra.at(&along.apply_all(&jet.point), Some(cut));
            let columns = least_minor(base, &jacobian.map(|entry| at.apply(&along.apply(entry))), cut)?;
            sets.extend(
                columns.filter(|columns| !sets.contains(columns) && can_be_expanded(&jacobian, columns)),
            );
        }
        Ok(Self { sets, are_all: false })
    }
}

/// The columns of a maximal minor of least order, for a matrix of series in the first x:
/// elimination in which the pivot is always an entry of least order.
fn least_minor(base: &Base, matrix: &Matrix, cut: Truncation) -> Result<Option<Vec<usize>>> {
    let mut elimination =
        Elimination::new(matrix, Some(cut), |poly: Poly| poly.remainder(&base.residue.basis));
    for _ in 0..matrix.height() {
        base.session.checkpoint()?;
        let entries =
            elimination.open_entries().filter_map(|(i, j, e)| Some((base.order(e)?, e.len(), i, j)));
        let Some((order, _, i, j)) = entries.min() else { return Ok(None) };
        let power = [base.field.monomial(Monomial::power(base.problem.x[0], order))];
        elimination.clear(i, j, |entry| entry.divide(&power).0.remove(0));
    }
    Ok(Some(elimination.pivots().1))
}
