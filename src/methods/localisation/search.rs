//! The case where B is smooth there.

use itertools::Itertools;

use super::data::Localisation;
use crate::error::Result;
use crate::kernel::algebra::Poly;
use crate::methods::common::built::Built;
use crate::methods::common::jet::Jet;
use crate::methods::common::outcome::Outcome;
use crate::methods::common::task::{Task, briefly};
use crate::methods::direct::search::FIRST_ORDER;

/// An N ∈ ((`system`):I) that is a unit at the point, if `system` generates I there.
fn unit_multiplier(jet: &Jet, system: &[Poly]) -> Result<Option<Poly>> {
    Ok(jet.algebra.multipliers(system)?.into_iter().find(|n| !jet.at_centre(n).is_zero()))
}

/// Whether the first terms of ȳ show a minor that borders the one in these `rows` and `columns`, which is a largest at
/// the point. Where B is smooth, all such minors lie in I. That is far quicker to see than a quotient of ideals.
fn gains_rank(jet: &Jet, rows: &[usize], columns: &[usize]) -> Result<bool> {
    let found = briefly(jet.base.session, || {
        let order = jet.precision.unwrap_or(1).min(2 * FIRST_ORDER);
        let (jacobian, reduce) = (jet.jacobian(order), |minor: Poly| jet.base.jet(&minor, order));
        let bordered = |known: &[usize], count: usize| -> Vec<Vec<usize>> {
            (0..count).filter(|new| !known.contains(new)).map(|new| [known, &[new]].concat()).collect()
        };
        let mut places = bordered(rows, jacobian.height())
            .into_iter()
            .cartesian_product(bordered(columns, jacobian.width()));
        Ok(places.any(|(rows, columns)| {
            !reduce(jacobian.select_rows(&rows).select_columns(&columns).determinant(&reduce)).is_zero()
        }))
    })?;
    Ok(found == Some(true))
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
    if (rows.len() + 1..=algebra.unknowns.len()).contains(&algebra.equations.len())
        && gains_rank(jet, &rows, &columns)?
    {
        return Ok(singular);
    }
    let system: Vec<Poly> = rows.iter().map(|&i| algebra.equations[i].clone()).collect();
    let Some(multiplier) = unit_multiplier(jet, &system)? else { return Ok(singular) };
    tracing::info!("B is smooth at the point, so C is a localisation of B");
    let pivots = columns.iter().map(|&j| algebra.unknowns[j]).collect();
    Ok(Outcome::Found(Built::localised(jet, Localisation { system, multiplier, pivots })))
}
