//! From one seed: flows and lines that span its tangent vectors, and whose turns take it to ȳ.

use super::stock::Stock;
use super::turns::{SPARE_ORDERS, approach};
use crate::error::Result;
use crate::kernel::algebra::{Poly, scratch};
use crate::kernel::base::Span;
use crate::kernel::certificate::rules::flows::Flows;
use crate::kernel::certificate::rules::shifts::{Shift, along_lines};
use crate::kernel::certificate::rules::tangents::{Tangents, is_form};
use crate::methods::common::jet::Jet;

/// Generators of K, the lowest first, as far as F stays 0 on their span through `seed`.
fn lines_through(jet: &Jet, seed: &[Poly], tangents: &Tangents) -> Result<Vec<Shift>> {
    let mut lines = Vec::new();
    for vector in &tangents.kernel {
        jet.base.session.checkpoint()?;
        lines.push(Shift::new(vector.clone()));
        if !jet.algebra.is_solved_by(&along_lines(
            seed,
            &lines,
            &jet.base.field.vars(&scratch(7, lines.len())),
        )) {
            lines.pop();
        }
    }
    Ok(lines)
}

/// Flows that satisfy the hypothesis of F2 with these `lines` through `seed`, for the least β. There are no turns yet.
fn spanning(
    jet: &Jet,
    stock: &Stock,
    seed: &[Poly],
    tangents: &Tangents,
    lines: &[Shift],
) -> Result<Option<Flows>> {
    let (base, least) = (jet.base, tangents.least_beta(jet.base));
    for beta in least..=least + SPARE_ORDERS {
        let (flows, mut span) = stock.flows(seed, lines, beta)?;
        if tangents.outside(base, &mut span, beta).is_empty() {
            return Ok(Some(Flows { alpha: tangents.alpha, ..flows }));
        }
    }
    Ok(None)
}

/// Removes the flows that are in no turn, past the open ones, which must come first.
fn drop_idle_flows(flows: &mut Flows) {
    for flow in (flows.open.len()..flows.flows.len()).rev() {
        if flows.turns.iter().all(|turn| turn.flow != flow) {
            flows.flows.remove(flow);
            flows.turns.iter_mut().filter(|turn| turn.flow > flow).for_each(|turn| turn.flow -= 1);
        }
    }
}

/// Adds turns that reach ȳ as far as that is known, and tells whether F3 then applies.
fn reaches(jet: &Jet, stock: &Stock, flows: &mut Flows, tangents: &Tangents) -> Result<bool> {
    let (base, unknowns) = (jet.base, &jet.algebra.unknowns);
    let goal = flows.precision(base, unknowns).min(jet.reach());
    if !flows.lines.is_empty() {
        // Up to the order α lines may not move the seed, so the flows that they replace may be needed as turns.
        let mut spare = stock.flows(&flows.seed, &[], flows.alpha.saturating_sub(1))?.0.flows;
        spare.retain(|flow| !flows.flows.contains(flow));
        flows.flows.extend(spare);
    }
    if approach(jet, flows, goal)?.is_some() {
        return Ok(false);
    }
    drop_idle_flows(flows);
    // Lines have changed the seed, and with it the velocities.
    let mut span = Span::rough(base, flows.beta + 1);
    flows.directions(unknowns).iter().try_for_each(|direction| span.add(0, direction).map(drop))?;
    Ok(tangents.outside(base, &mut span, flows.beta).is_empty())
}

/// Flows that take `seed` to ȳ, alone or with lines. Their variables have no names yet.
/// Flows tend to need less precision, and lines spare the long turns that a seed needs if it is not homogeneous.
/// Of two that need more terms than are known, it is the one that needs fewer.
pub(crate) fn from_seed(
    jet: &Jet,
    stock: &Stock,
    seed: &[Poly],
    tangents: &Tangents,
) -> Result<Option<Flows>> {
    let precision = |flows: &Flows| flows.precision(jet.base, &jet.algebra.unknowns);
    let mut best = None;
    for has_lines in [!is_form(seed), is_form(seed)] {
        let lines = if has_lines { lines_through(jet, seed, tangents)? } else { Vec::new() };
        if (!has_lines || !lines.is_empty())
            && let Some(mut flows) = spanning(jet, stock, seed, tangents, &lines)?
            && best.as_ref().is_none_or(|best| precision(&flows) < precision(best))
            && reaches(jet, stock, &mut flows, tangents)?
        {
            if precision(&flows) <= jet.reach() {
                return Ok(Some(flows));
            }
            best = Some(flows);
        }
    }
    Ok(best)
}
