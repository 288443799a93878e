//! Generators of I near the point, and the case where B is smooth there.

use super::outcome::Outcome;
use super::task::Task;
use crate::algebra::Poly;
use crate::desing::built::Built;
use crate::desing::jet::Jet;
use crate::error::Result;
use crate::smooth::Localisation;

/// An N ∈ ((`system`):I) that is a unit at the point, if `system` generates I there.
fn unit_multiplier(jet: &Jet, system: &[Poly]) -> Result<Option<Poly>> {
    Ok(jet.algebra.multipliers(system)?.into_iter().find(|n| !jet.at_centre(n).is_zero()))
}

/// Equations f that generate I at the point, none of them idle, with an N ∈ ((f):I) that is a unit there.
pub(in crate::desing) fn local_generators(jet: &Jet) -> Result<(Vec<Poly>, Poly)> {
    let (mut system, mut multiplier) = (jet.algebra.equations.clone(), jet.base.field.one());
    if system.len() > 1 {
        for index in (0..system.len()).rev() {
            let mut fewer = system.clone();
            fewer.remove(index);
            if let Some(unit) = unit_multiplier(jet, &fewer)? {
                (system, multiplier) = (fewer, unit);
            }
        }
    }
    Ok((system, multiplier))
}

/// C as a localisation of B, if that is smooth at the point.
pub(super) fn localisation(task: &Task) -> Result<Outcome<Built>> {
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
