//! Which minors of ∂f/∂Y to use as witnesses.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::choices::Choices;
use crate::error::Result;
use crate::kernel::algebra::{Elimination, Matrix, Monomial, Poly, Substitution, steps};
use crate::kernel::base::Base;
use crate::methods::common::algebra::Algebra;
use crate::methods::common::jet::Jet;

/// Up to this many maximal minors, all are witnesses from the outset. Of more, a promising few come first.
const FEW_MINORS: usize = 40;
/// The least and the greatest order to which minors are compared along an arc.
const ARC_ORDERS: (u32, u32) = (16, 64);
/// The arcs along which they are compared, for each variable x and one more.
const ARCS_PER_VARIABLE: usize = 3;

/// The columns of some maximal minors of ∂f/∂Y.
pub(crate) struct Columns {
    pub sets: Vec<Vec<usize>>,
    /// Whether no minor is left out. A sample proves nothing by what it lacks.
    pub are_all: bool,
}

impl Columns {
    /// Whether [`Self::promising`] leaves none out.
    pub fn are_few(algebra: &Algebra, system: &[Poly]) -> bool {
        (0..algebra.unknowns.len()).combinations(system.len()).nth(FEW_MINORS).is_none()
    }

    /// All whose minor has a term with no entry 0, in lexicographic order. They are grown row by row.
    pub fn all(algebra: &Algebra, system: &[Poly]) -> Result<Self> {
        let mut sets = BTreeSet::from([Vec::new()]);
        for row in algebra.jacobian(system).rows() {
            for set in std::mem::take(&mut sets) {
                algebra.base.session.checkpoint()?;
                for column in (0..row.len()).filter(|&j| !row[j].is_zero()) {
                    if let Err(at) = set.binary_search(&column) {
                        // The price is that of the memory.
                        steps::spend(64 * (set.len() as u64 + 8));
                        sets.insert([&set[..at], &[column], &set[at..]].concat());
                    }
                }
            }
        }
        Ok(Self { sets: sets.into_iter().collect(), are_all: true })
    }

    /// All where they are few. Otherwise each is one whose minor has the least order along some arc.
    pub fn promising(jet: &Jet, system: &[Poly]) -> Result<Self> {
        if Self::are_few(jet.algebra, system) {
            let sets = (0..jet.point.len()).combinations(system.len()).collect();
            return Ok(Self { sets, are_all: true });
        }
        let jacobian = jet.algebra.jacobian(system);
        let (least, most) = ARC_ORDERS;
        let (mut sets, order) = (Vec::new(), jet.precision.unwrap_or(most).clamp(least, most));
        for matrix in along_arcs(jet, &jacobian, order) {
            let (rows, columns) = least_pivots(jet.base, &matrix, order)?;
            let columns = (rows.len() == system.len()).then_some(columns);
            sets.extend(columns.filter(|columns| !sets.contains(columns)));
        }
        Ok(Self { sets, are_all: false })
    }
}

/// `matrix` at ȳ along each of some arcs, in the first x and below `order`: a line in general position, the
/// coordinate axes, and monomial curves.
fn along_arcs<'a>(jet: &'a Jet, matrix: &'a Matrix, order: u32) -> impl Iterator<Item = Matrix> + 'a {
    let (field, x, cut) = (jet.base.field, &jet.base.problem.x, jet.base.cut(order));
    let mut choices = Choices::default();
    (0..if x.len() <= 1 { x.len() } else { ARCS_PER_VARIABLE * (x.len() + 1) }).map(move |arc| {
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
/// series in the first x. The pivot is always an entry of least order.
fn least_pivots(base: &Base, matrix: &Matrix, order: u32) -> Result<(Vec<usize>, Vec<usize>)> {
    let mut elimination =
        Elimination::new(matrix, Some(base.cut(order)), |poly: Poly| poly.remainder(&base.residue.basis));
    loop {
        base.session.checkpoint()?;
        let key = |(i, j, e): (usize, usize, &Poly)| Some((base.order(e)?, e.len(), i, j));
        let Some((order, _, i, j)) = elimination.open_entries().filter_map(key).min() else {
            return Ok(elimination.pivots());
        };
        let power = [base.field.monomial(Monomial::power(base.problem.x[0], order))];
        elimination.clear(i, j, |entry| entry.divide(&power).0.remove(0));
    }
}
