//! The case where B is smooth there.

use super::data::Localisation;
use crate::error::Result;
use crate::kernel::algebra::Poly;
use crate::methods::common::built::Built;
use crate::methods::common::jet::Jet;
use crate::methods::common::outcome::Outcome;
use crate::methods::common::task::Task;

/// An N ∈ ((`system`):I) that is a unit at the point, if `system` generates I there.
fn unit_multiplier(jet: &Jet, system: &[Poly]) -> Result<Option<Poly>> {
    Ok(jet.algebra.multipliers(system)?.into_iter().find(|n| !jet.at_centre(n).is_zero()))
}

/// [`localisation`], where it needs no quotient of ideals.
pub(crate) fn plain_localisation(task: &Task) -> Result<Outcome<Built>> {
    let (jet, algebra) = (task.jet, task.jet.algebra);
    let l = algebra.equations.len();
    let has_full_rank = || {
        let mut at = algebra.at(&jet.point, Some(jet.base.cut(1)));
        jet.base.pivots(&algebra.jacobian(&algebra.equations).map(|entry| at.apply(entry))).0.len() == l
    };
    if l <= algebra.unknowns.len() && has_full_rank() {
        return localisation(task);
    }
    Ok(Outcome::does_not_apply("the Jacobian does not have full rank at the point"))
}

/// C as a localisation of B, if that is smooth at the point.
pub(crate) fn localisation(task: &Task) -> Result<Outcome<Built>> {
    let (jet, algebra) = (task.jet, task.jet.algebra);
    let singular = Outcome::does_not_apply("B is not smooth at the point");
    let at_centre = algebra.jacobian(&algebra.equations).map(|entry| jet.at_centre(entry));
    let (rows, columns) = jet.base.pivots(&at_centre);
    if rows.is_empty() && !algebra.equations.is_empty() && jet.base.standard.is_empty() {
        return Ok(singular);
    }
    let system: Vec<Poly> = rows.iter().map(|&i| algebra.equations[i].clone()).collect();
    let Some(multiplier) = unit_multiplier(jet, &system)? else { return Ok(singular) };
    tracing::info!("B is smooth at the point, so C is a localisation of B");
    let pivots = columns.iter().map(|&j| algebra.unknowns[j]).collect();
    Ok(Outcome::Found(Built::localised(jet, Localisation { system, multiplier, pivots })))
}
