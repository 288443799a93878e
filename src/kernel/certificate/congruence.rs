//! The class of claim 3 is the one that the problem states, or a larger one.

use super::context::{Context, require};
use crate::error::Result;

/// 𝔪^N ⊂ 𝔠 ⊂ 𝔪, and the start is congruent to ȳ.
pub(super) fn check(context: &Context) -> Result<()> {
    let (base, claim) = (context.base, context.claim);
    let power = base.leads(claim.congruence)?.power();
    require!(
        power != Some(0) && (power.is_some() || claim.least_precision == 0),
        "the congruence ideal 𝔠 is not primary to the maximal ideal"
    );
    let least = power.unwrap_or(0);
    require!(
        least == claim.least_precision,
        "the least N with {}^N ⊂ 𝔠 is {least}, not {}",
        base.problem.maximal_name(),
        claim.least_precision
    );
    if let Some(precision) = base.problem.precision {
        require!(
            (1..=precision).contains(&least),
            "the congruence ideal 𝔠 does not hold {}^{precision}, the precision of the solution",
            base.problem.maximal_name()
        );
    }
    require!(
        base.contains(claim.congruence, &base.problem.modulo)?,
        "the congruence ideal 𝔠 does not hold the ideal modulo which the solution is known"
    );
    let given = context.unknowns.iter().filter_map(|y| base.problem.y.iter().position(|other| other == y));
    let gaps = given
        .zip(&claim.ground.start)
        .map(|(i, start)| context.modulo_class(&base.problem.solution[i] - start));
    require!(
        base.contains(claim.congruence, &gaps.collect::<Vec<_>>())?,
        "the start is not congruent to the solution modulo 𝔠"
    );
    Ok(())
}
