//! The true solutions that a proved result holds.

use super::result::Desingularization;
use crate::error::Result;
use crate::kernel::algebra::Var;
use crate::kernel::base::Base;
use crate::kernel::problem::Values;
use crate::solve;
use crate::solve::found::{Others, TrueSolution};

/// The solution at which the free variables have the values `settings`.
pub(crate) fn solution_at(
    base: &Base,
    result: &Desingularization,
    settings: &Values,
    order: u32,
) -> Result<TrueSolution> {
    let blocks = result.proof.blocks(base.problem, &result.ground);
    Ok(TrueSolution {
        others: others(base, result),
        ..solve::lift(base, result.claim(), &blocks, settings, order)?
    })
}

/// What `result` shows of other solutions. Over a base of positive dimension, a solution moves in an unknown that is
/// in no equation. It also moves where fewer equations than unknowns are solved, at a point that is smooth outside 𝔪.
fn others(base: &Base, result: &Desingularization) -> Others {
    let is_free = |var: &Var| base.is_unknown(*var) && !result.pivots.contains(var);
    let solved = result.proof.steps().solved().unwrap_or(base.problem.equations.len());
    let (unknowns, is_primary) = (result.ground.unknowns.len(), result.least_precision > 0);
    if base.dimension == 0 || !result.variables.iter().any(is_free) {
        Others::Unmentioned
    } else if unknowns < base.problem.y.len() || (solved < unknowns && is_primary) {
        Others::Family
    } else {
        Others::Possible
    }
}
