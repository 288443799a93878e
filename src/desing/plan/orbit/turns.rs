//! Turns that take a seed towards ȳ, by Newton's iteration on the lowest terms of the gap.

use crate::algebra::{Column, Poly};
use crate::base::{Base, Span, Sparse, sparse};
use crate::desing::jet::Jet;
use crate::effort;
use crate::error::Result;
use crate::smooth::{Orbit, Turn, along_lines, combine, order_of};

/// Adds 𝔪^`degree`·`vector` to `span`, and returns the new leading columns.
pub(super) fn add_multiples(
    base: &Base,
    span: &mut Span,
    vector: &Sparse,
    degree: u32,
) -> Result<Vec<Column>> {
    let mut leads = Vec::new();
    for monomial in base.maximal_power(degree) {
        leads.extend(span.add(0, &vector.iter().map(|(i, entry)| (*i, entry * &monomial)).collect())?);
    }
    Ok(leads)
}

/// Times with which `columns` give `gap` modulo 𝔪^`order`, that of the j-th in 𝔪^`bound`(j). Each product starts in
/// the order of `gap` if it can. Where initial forms are degenerate, some must start lower and cancel.
pub(super) fn times_for(
    base: &Base,
    columns: &[Sparse],
    bound: impl Fn(usize) -> u32,
    gap: &Sparse,
    order: u32,
) -> Result<Option<Vec<Poly>>> {
    let (lowest, mut span) = (order_of(base, gap), Span::rough(base, order));
    for slack in 0..=effort::TANGENT_ORDERS.min(lowest) {
        let least = |j: usize| (lowest - slack).saturating_sub(order_of(base, &columns[j])).max(bound(j));
        for (j, column) in columns.iter().enumerate() {
            if order_of(base, column).saturating_add(least(j)) < order {
                add_multiples(base, &mut span, column, least(j))?;
            }
        }
        if span.contains(gap) {
            return combine(base, columns, least, gap, order);
        }
    }
    Ok(None)
}

/// ȳ − Y(0) modulo 𝔪^`order`.
fn gap(jet: &Jet, orbit: &Orbit, order: u32) -> Result<Sparse> {
    let zeros = vec![jet.base.field.zero(); orbit.lines.len() + orbit.open.len()];
    let reached = orbit.point(jet.base, &jet.algebra.unknowns, &zeros, order)?;
    Ok(sparse(&jet.point.iter().zip(reached).map(|(y, z)| jet.base.jet(&(y - z), order)).collect::<Vec<_>>()))
}

/// `orbit` with no gap modulo 𝔪^`order`, where it is `rest` now. The new turns act first, where their velocities are
/// known. Turns that cancel leave their commutators behind, which take a further step.
fn turned(jet: &Jet, mut orbit: Orbit, mut rest: Sparse, order: u32) -> Result<Option<Orbit>> {
    let (base, count) = (jet.base, orbit.lines.len());
    for _ in 0..effort::TURN_STEPS {
        let directions = orbit.directions_of(0..orbit.flows.len(), &jet.algebra.unknowns);
        // A line may not take the seed away from y°.
        let bound =
            |j| if j < count { (orbit.alpha + 1).saturating_sub(order_of(base, &directions[j])) } else { 1 };
        let Some(times) = times_for(base, &directions, bound, &rest, order)? else { break };
        orbit.seed = base.tidy_all(along_lines(&orbit.seed, &orbit.lines, &times));
        let turns = times[count..].iter().enumerate().filter(|(_, time)| !time.is_zero());
        orbit.turns.splice(..0, turns.map(|(flow, time)| Turn { flow, time: time.clone() }));
        rest = gap(jet, &orbit, order)?;
        if rest.is_empty() {
            return Ok(Some(orbit));
        }
    }
    Ok(None)
}

/// Turns `orbit` until it reaches ȳ modulo 𝔪^`goal`. If the turns get stuck, the initial form of the gap that is left.
pub(super) fn approach(jet: &Jet, orbit: &mut Orbit, goal: u32) -> Result<Option<Sparse>> {
    for order in 1..=goal {
        let rest = gap(jet, orbit, order)?;
        if !rest.is_empty() {
            let Some(next) = turned(jet, orbit.clone(), rest.clone(), order)? else { return Ok(Some(rest)) };
            *orbit = next;
        }
    }
    Ok(None)
}
