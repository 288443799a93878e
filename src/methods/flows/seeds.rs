//! Short exact solutions from which the flows may reach ȳ.

use std::collections::BTreeSet;

use crate::error::Result;
use crate::kernel::algebra::Poly;
use crate::kernel::base::{Sparse, sparse};
use crate::kernel::certificate::rules::tangents::{combine, is_form, order_of};
use crate::methods::common::algebra::Algebra;
use crate::methods::common::jet::Jet;
use crate::methods::recursion::start::length;

/// The terms in each coordinate, on average, of a seed that is not homogeneous.
const SEED_TERMS: usize = 24;
/// The truncations of ȳ that are made exact, where ȳ(0) is no solution.
const COMPLETED_SEEDS: usize = 2;
/// The steps of Newton's iteration that may make a seed exact. It need not end.
const SEED_STEPS: usize = 4;

/// F(`point`), in normal form.
fn values(algebra: &Algebra, point: &[Poly]) -> Sparse {
    let values = algebra.at(point, None).apply_all(&algebra.equations);
    sparse(&values.into_iter().map(|value| algebra.base.normal_form(value)).collect::<Vec<_>>())
}

/// Whether `point` is short enough for a seed, which a result holds in full.
pub(crate) fn is_short(point: &[Poly]) -> bool {
    is_form(point) || length(point) <= SEED_TERMS * point.len()
}

/// An exact solution that differs from `point` past `order`, by Newton's iteration on the lowest terms.
pub(crate) fn completed(algebra: &Algebra, mut point: Vec<Poly>, order: u32) -> Result<Option<Vec<Poly>>> {
    let (base, jacobian) = (algebra.base, algebra.jacobian(&algebra.equations));
    for _ in 0..SEED_STEPS {
        if !is_short(&point) {
            break;
        }
        let errors = values(algebra, &point);
        if errors.is_empty() {
            return Ok(Some(point));
        }
        let (mut at, lowest) = (algebra.at(&point, None), order_of(base, &errors));
        let columns: Vec<Sparse> =
            jacobian.columns().iter().map(|column| sparse(&at.apply_all(column))).collect();
        let least = |j: usize| lowest.saturating_sub(order_of(base, &columns[j])).max(order + 1);
        let Some(step) = combine(base, &columns, least, &errors, lowest + 1)? else { break };
        point = point.iter().zip(step).map(|(y, step)| y - step).collect();
    }
    Ok(None)
}

/// ȳ(0), the initial forms of the coordinates of ȳ, and its truncations, as far as they are short and exact.
/// If ȳ(0) is not, the first truncations are completed.
pub(crate) fn first_seeds(jet: &Jet) -> Result<Vec<Vec<Poly>>> {
    let (algebra, base, terms) = (jet.algebra, jet.base, jet.terms());
    let whole: Vec<Poly> = jet.point.iter().map(|y| base.jet(y, terms)).collect();
    let up_to = |degree| whole.iter().map(|y| base.truncate(y, degree + 1)).collect::<Vec<Poly>>();
    let degrees: BTreeSet<u32> =
        whole.iter().flat_map(Poly::terms).map(|term| term.0.degree() as u32).collect();
    let mut seeds = Vec::new();
    if !algebra.is_solved_by(&up_to(0)) {
        for &degree in degrees.iter().take(COMPLETED_SEEDS) {
            seeds.extend(completed(algebra, up_to(degree), degree)?);
        }
    }
    let truncations = degrees.into_iter().map(up_to).take_while(|point| is_short(point));
    // Where J is not homogeneous, a normal form moves terms to other degrees, and ȳ as it was written may serve better.
    let given =
        base.problem.y.iter().zip(&base.problem.solution).filter(|(y, _)| algebra.unknowns.contains(y));
    let mut forms = vec![up_to(0), whole.iter().map(|y| base.initial_form(y)).collect()];
    if !base.standard.chunks(1).all(is_form) {
        forms.push(given.map(|(_, value)| base.initial_form(value)).collect());
    }
    for point in forms.into_iter().chain(truncations) {
        base.session.checkpoint()?;
        if is_short(&point) && !seeds.contains(&point) && algebra.is_solved_by(&point) {
            seeds.push(point);
        }
    }
    Ok(seeds)
}
