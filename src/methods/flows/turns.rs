//! Turns that take a seed towards ȳ, by Newton's iteration on the lowest terms of the gap.

use crate::error::Result;
use crate::kernel::algebra::{Column, Poly};
use crate::kernel::base::{Base, Span, Sparse, sparse};
use crate::kernel::certificate::rules::flows::Flows;
use crate::kernel::certificate::rules::shifts::{Turn, along_lines};
use crate::kernel::certificate::rules::tangents::{combine, order_of};
use crate::methods::common::jet::Jet;

/// The orders by which β may pass the least, and by which products may start too low and cancel.
pub(crate) const SPARE_ORDERS: u32 = 4;
/// The steps of Newton's iteration in which turns may close the gap in one order. It need not converge.
const TURN_STEPS: usize = 12;
/// A turn is split up where the terms of its time, to the degree of its flow, are more than this.
const TURN_TERMS: usize = 500;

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
    for slack in 0..=SPARE_ORDERS.min(lowest) {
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
fn gap(jet: &Jet, flows: &Flows, order: u32) -> Result<Sparse> {
    let zeros = vec![jet.base.field.zero(); flows.lines.len() + flows.open.len()];
    let reached = flows.point(jet.base, &jet.algebra.unknowns, &zeros, order)?;
    Ok(sparse(&jet.point.iter().zip(reached).map(|(y, z)| jet.base.jet(&(y - z), order)).collect::<Vec<_>>()))
}

/// Turns by one `flow` whose times add up to `time`: one for each term, where the result would hold long powers of it.
fn pieces(flows: &Flows, flow: usize, time: &Poly) -> Vec<Turn> {
    let size = match time.len().saturating_pow(flows.flows[flow].degree_in(flows.time)) > TURN_TERMS {
        true => 1,
        false => time.len().max(1),
    };
    time.terms().chunks(size).map(|terms| Turn { flow, time: time.field().collect(terms.to_vec()) }).collect()
}

/// `flows` with no gap modulo 𝔪^`order`, where it is `rest` now. The new turns act first, where their velocities are
/// known. Turns that cancel leave their commutators behind, perhaps in a lower order, which take further steps.
fn turned(jet: &Jet, mut flows: Flows, mut rest: Sparse, order: u32) -> Result<Option<Flows>> {
    let (base, count) = (jet.base, flows.lines.len());
    for _ in 0..TURN_STEPS {
        let directions = flows.directions_of(0..flows.flows.len(), &jet.algebra.unknowns);
        // A line may not take the seed away from y°.
        let bound =
            |j| if j < count { (flows.alpha + 1).saturating_sub(order_of(base, &directions[j])) } else { 1 };
        let Some(times) = times_for(base, &directions, bound, &rest)? else { break };
        flows.seed = base.tidy_all(along_lines(&flows.seed, &flows.lines, &times));
        let turns: Vec<Turn> =
            times[count..].iter().enumerate().flat_map(|(flow, time)| pieces(&flows, flow, time)).collect();
        flows.turns.splice(..0, turns);
        rest = gap(jet, &flows, order)?;
        if rest.is_empty() {
            return Ok(Some(flows));
        }
    }
    Ok(None)
}

/// Adds turns to `flows` until they reach ȳ modulo 𝔪^`goal`. If the turns get stuck, the initial form of the gap that is left.
pub(crate) fn approach(jet: &Jet, flows: &mut Flows, goal: u32) -> Result<Option<Sparse>> {
    for order in 1..=goal {
        let rest = gap(jet, flows, order)?;
        if !rest.is_empty() {
            let Some(next) = turned(jet, flows.clone(), rest.clone(), order)? else { return Ok(Some(rest)) };
            *flows = next;
        }
    }
    Ok(None)
}
