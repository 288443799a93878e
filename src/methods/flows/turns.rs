//! Turns that take a seed towards ȳ, by Newton's iteration on the lowest terms of the gap.

use crate::effort;
use crate::error::Result;
use crate::kernel::algebra::{Column, Poly};
use crate::kernel::base::{Base, Span, Sparse, sparse};
use crate::kernel::certificate::rules::flows::Flows;
use crate::kernel::certificate::rules::shifts::{Turn, along_lines};
use crate::kernel::certificate::rules::tangents::{combine, order_of};
use crate::methods::common::jet::Jet;

/// Adds 𝔪^`degree`·`vector` to `span`, and returns the new leading columns.
pub(crate) fn add_multiples(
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

/// Times with which `columns` give the initial form of `gap`, that of the j-th in 𝔪^`bound`(j). Each product starts in
/// the order of `gap` if it can. Where initial forms are degenerate, some must start lower and cancel.
pub(crate) fn times_for(
    base: &Base,
    columns: &[Sparse],
    bound: impl Fn(usize) -> u32,
    gap: &Sparse,
) -> Result<Option<Vec<Poly>>> {
    let lowest = order_of(base, gap);
    let (order, mut span) = (lowest + 1, Span::rough(base, lowest + 1));
    let mut degrees = vec![order; columns.len()];
    for slack in 0..=effort::TANGENT_ORDERS.min(lowest) {
        for (j, column) in columns.iter().enumerate() {
            let own = order_of(base, column);
            let degree = (lowest - slack).saturating_sub(own).max(bound(j));
            if degree < degrees[j]
                && degree.saturating_add(own) < order
                && !add_multiples(base, &mut span, column, degree)?.is_empty()
            {
                degrees[j] = degree;
                if span.contains(gap) {
                    return combine(base, columns, |j| degrees[j], gap, order);
                }
            }
        }
    }
    Ok(None)
}

/// ȳ − Y(0) modulo 𝔪^`order`.
fn gap(jet: &Jet, orbit: &Flows, order: u32) -> Result<Sparse> {
    let zeros = vec![jet.base.field.zero(); orbit.lines.len() + orbit.open.len()];
    let reached = orbit.point(jet.base, &jet.algebra.unknowns, &zeros, order)?;
    Ok(sparse(&jet.point.iter().zip(reached).map(|(y, z)| jet.base.jet(&(y - z), order)).collect::<Vec<_>>()))
}

/// Turns by one `flow` whose times add up to `time`: one for each term, where the result would hold long powers of it.
fn pieces(orbit: &Flows, flow: usize, time: &Poly) -> Vec<Turn> {
    let size = match time.len().saturating_pow(orbit.flows[flow].degree_in(orbit.time)) > effort::TURN_TERMS {
        true => 1,
        false => time.len().max(1),
    };
    time.terms().chunks(size).map(|terms| Turn { flow, time: time.field().collect(terms.to_vec()) }).collect()
}

/// `orbit` with no gap modulo 𝔪^`order`, where it is `rest` now. The new turns act first, where their velocities are
/// known. Turns that cancel leave their commutators behind, perhaps in a lower order, which take further steps.
fn turned(jet: &Jet, mut orbit: Flows, mut rest: Sparse, order: u32) -> Result<Option<Flows>> {
    let (base, count) = (jet.base, orbit.lines.len());
    for _ in 0..effort::TURN_STEPS {
        let directions = orbit.directions_of(0..orbit.flows.len(), &jet.algebra.unknowns);
        // A line may not take the seed away from y°.
        let bound =
            |j| if j < count { (orbit.alpha + 1).saturating_sub(order_of(base, &directions[j])) } else { 1 };
        let Some(times) = times_for(base, &directions, bound, &rest)? else { break };
        orbit.seed = base.tidy_all(along_lines(&orbit.seed, &orbit.lines, &times));
        let turns: Vec<Turn> =
            times[count..].iter().enumerate().flat_map(|(flow, time)| pieces(&orbit, flow, time)).collect();
        orbit.turns.splice(..0, turns);
        rest = gap(jet, &orbit, order)?;
        if rest.is_empty() {
            return Ok(Some(orbit));
        }
    }
    Ok(None)
}

/// Turns `orbit` until it reaches ȳ modulo 𝔪^`goal`. If the turns get stuck, the initial form of the gap that is left.
pub(crate) fn approach(jet: &Jet, orbit: &mut Flows, goal: u32) -> Result<Option<Sparse>> {
    for order in 1..=goal {
        let rest = gap(jet, orbit, order)?;
        if !rest.is_empty() {
            let Some(next) = turned(jet, orbit.clone(), rest.clone(), order)? else { return Ok(Some(rest)) };
            *orbit = next;
        }
    }
    Ok(None)
}
