//! Which minors of ∂f/∂Y to use as witnesses.

use crate::choices::Choices;
use crate::effort;
use crate::error::Result;
use crate::kernel::algebra::{Elimination, Matrix, Monomial, Poly, Substitution};
use crate::kernel::base::Base;
use crate::methods::common::algebra::Algebra;
use crate::methods::common::jet::Jet;

/// The subsets of `0..n` with `size` elements, in lexicographic order.
pub(crate) fn subsets(n: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    let next = move |subset: &Vec<usize>| {
        let at = (0..size).rev().find(|&i| subset[i] < n - size + i)?;
        Some(subset[..at].iter().copied().chain(subset[at] + 1..).take(size).collect())
    };
    std::iter::successors((size <= n).then(|| (0..size).collect()), next)
}

/// The columns of some maximal minors of ∂f/∂Y.
pub(crate) struct Columns {
    pub sets: Vec<Vec<usize>>,
    /// Whether no minor is left out. A sample proves nothing by what it lacks.
    pub are_all: bool,
}

impl Columns {
    /// All, if there are at most `limit`.
    pub fn at_most(algebra: &Algebra, system: &[Poly], limit: usize) -> Option<Self> {
        let all = || subsets(algebra.unknowns.len(), system.len());
        all().nth(limit).is_none().then(|| Self { sets: all().collect(), are_all: true })
    }

    /// All, if their values at ȳ can be afforded.
    pub fn all(algebra: &Algebra, system: &[Poly]) -> Option<Self> {
        let affordable = effort::MINOR_WORK.checked_shr(system.len() as u32).unwrap_or(0);
        Self::at_most(algebra, system, affordable.max(effort::FEW_MINORS))
    }

    /// All where they are few. Otherwise each is one whose minor has the least order along some arc.
    pub fn promising(jet: &Jet, system: &[Poly]) -> Result<Self> {
        if let Some(all) = Self::at_most(jet.algebra, system, effort::FEW_MINORS) {
            return Ok(all);
        }
        let jacobian = jet.algebra.jacobian(system);
        let (least, most) = effort::ARC_ORDERS;
        let (mut sets, order) = (Vec::new(), jet.precision.unwrap_or(most).clamp(least, most));
        for matrix in along_arcs(jet, &jacobian, order) {
            let (rows, columns) = least_pivots(jet.base, &matrix, order, |_, _| false)?;
            let columns = (rows.len() == system.len()).then_some(columns);
            sets.extend(columns.filter(|columns| !sets.contains(columns)));
        }
        Ok(Self { sets, are_all: false })
    }
}

/// `matrix` at ȳ along each of some arcs, in the first x and below `order`: a line in general position, the
/// coordinate axes, and monomial curves.
pub(crate) fn along_arcs<'a>(
    jet: &'a Jet,
    matrix: &'a Matrix,
    order: u32,
) -> impl Iterator<Item = Matrix> + 'a {
    let (field, x, cut) = (jet.base.field, &jet.base.problem.x, jet.base.cut(order));
    let mut choices = Choices::default();
    (0..if x.len() <= 1 { x.len() } else { effort::ARCS_PER_VARIABLE * (x.len() + 1) }).map(move |arc| {
        let image = |i| match arc {
            0 => field.var(x[0]) * field.int(2 * choices.below(50) as i64 + 1),
            _ if arc <= x.len() => field.var(x[0]) * field.int((i == arc).into()),
            _ => {
                field.term(Monomial::power(x[0], 1 + choices.below(3) as u32), field.scalar(choices.below(4)))
            }
        };
        let mut along = Substitution::new(x, &(1..=x.len()).map(image).collect::<Vec<_>>()).modulo(cut);
        let mut at = jet.algebra.at(&along.apply_all(&jet.point), Some(cut));
        matrix.map(|entry| at.apply(&along.apply(entry)))
    })
}

/// The rows and columns of a largest minor that is visible below `order`, and has the least order, in a matrix of
/// series in the first x. The pivot is always an entry of least order, and among those one that `is_preferred`.
pub(crate) fn least_pivots(
    base: &Base,
    matrix: &Matrix,
    order: u32,
    is_preferred: impl Fn(usize, usize) -> bool,
) -> Result<(Vec<usize>, Vec<usize>)> {
    let mut elimination =
        Elimination::new(matrix, Some(base.cut(order)), |poly: Poly| poly.remainder(&base.residue.basis));
    loop {
        base.session.checkpoint()?;
        let key =
            |(i, j, e): (usize, usize, &Poly)| Some((base.order(e)?, !is_preferred(i, j), e.len(), i, j));
        let Some((order, _, _, i, j)) = elimination.open_entries().filter_map(key).min() else {
            return Ok(elimination.pivots());
        };
        let power = [base.field.monomial(Monomial::power(base.problem.x[0], order))];
        elimination.clear(i, j, |entry| entry.divide(&power).0.remove(0));
    }
}
