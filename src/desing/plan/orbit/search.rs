//! From one seed: flows and lines that span its tangent vectors, and the turns that take it to ȳ.

use super::seeds::{is_exact, next_seed};
use super::stock::{Heading, Stock};
use crate::algebra::{Poly, Var, scratch};
use crate::base::{Span, Sparse, sparse};
use crate::desing::jet::Jet;
use crate::effort;
use crate::error::Result;
use crate::smooth::{Orbit, Shift, Tangents, Turn, along_lines, combine, order_of};

pub(super) enum Attempt {
    /// It reaches ȳ as far as that is known. Its variables have no names yet.
    Found(Box<Orbit>),
    /// This seed shares more with ȳ.
    Closer(Vec<Poly>),
    Failed,
}

/// Directions at the seed, chosen modulo 𝔪^(β+1). It is *whole* if they satisfy the hypothesis of F2.
struct Frame {
    lines: Vec<Shift>,
    headings: Vec<Heading>,
    beta: u32,
}

/// Generators of K, the lowest first, as far as F stays 0 on their span through `seed`.
fn lines_through(jet: &Jet, seed: &[Poly], tangents: &Tangents) -> Result<Vec<Shift>> {
    let mut lines = Vec::new();
    for vector in &tangents.kernel {
        jet.base.session.checkpoint()?;
        lines.push(Shift::new(vector.clone()));
        if !is_exact(jet.algebra, &along_lines(seed, &lines, &jet.base.field.vars(&scratch(7, lines.len()))))
        {
            lines.pop();
        }
    }
    Ok(lines)
}

/// The whole frame with these `lines` that has the least β.
fn frame(
    jet: &Jet,
    stock: &Stock,
    seed: &[Poly],
    tangents: &Tangents,
    lines: Vec<Shift>,
) -> Result<Option<Frame>> {
    let (base, least) = (jet.base, tangents.least_beta(jet.base));
    for beta in least..=least + effort::TANGENT_ORDERS {
        let mut span = Span::of(base, &lines.iter().map(Shift::vector).collect::<Vec<_>>(), beta + 1)?;
        let headings = stock.choose(seed, &mut span)?;
        if tangents.outside(base, &mut span, beta).is_empty() {
            return Ok(Some(Frame { lines, headings, beta }));
        }
        if tangents.kernel.len() * base.monomials(beta + 1).len() > effort::TANGENT_WORK {
            break;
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

/// `orbit` with a gap of higher order than `old`. The new turns act first, where their velocities are known.
fn turned(jet: &Jet, orbit: &Orbit, old: &Sparse) -> Result<Option<Orbit>> {
    let (base, order, count) = (jet.base, order_of(jet.base, old), orbit.lines.len());
    let directions = orbit.directions(&jet.algebra.unknowns);
    for slack in 0..=effort::TANGENT_ORDERS.min(order) {
        let least = |j: usize| {
            let own = order_of(base, &directions[j]);
            // A line may not take the seed away from y°.
            let bound = if j < count { (orbit.alpha + 1).saturating_sub(own) } else { 1 };
            (order - slack).saturating_sub(own).max(bound)
        };
        let Some(times) = combine(base, &directions, least, old, order + 1)? else { continue };
        let mut next =
            Orbit { seed: base.tidy_all(along_lines(&orbit.seed, &orbit.lines, &times)), ..orbit.clone() };
        let turns = orbit.open.iter().zip(&times[count..]).filter(|(_, time)| !time.is_zero());
        next.turns.splice(..0, turns.map(|(&flow, time)| Turn { flow, time: time.clone() }));
        if gap(jet, &next, order + 1)?.is_empty() {
            return Ok(Some(next));
        }
    }
    Ok(None)
}

/// The orbit of `seed` in `frame`, turned towards ȳ up to the precision that it needs, or in a few orders if the frame
/// is not `whole`. If the turns get stuck, the gap at which they do.
fn approach(
    jet: &Jet,
    time: Var,
    seed: &[Poly],
    alpha: u32,
    frame: &Frame,
    whole: bool,
) -> Result<(Orbit, Option<Sparse>)> {
    let mut orbit = Orbit {
        time,
        flows: frame.headings.iter().map(|heading| heading.0.clone()).collect(),
        reference: seed.to_vec(),
        seed: seed.to_vec(),
        lines: frame.lines.clone(),
        open: (0..frame.headings.len()).collect(),
        lambda: Vec::new(),
        turns: Vec::new(),
        stations: Vec::new(),
        alpha,
        beta: frame.beta,
    };
    let (goal, mut rounds) = match whole {
        true => (orbit.precision(jet.base, &jet.algebra.unknowns).min(jet.reach()), usize::MAX),
        false => (jet.terms(), effort::BLIND_TURNS),
    };
    for order in 1..=goal {
        let old = gap(jet, &orbit, order)?;
        if old.is_empty() {
            continue;
        }
        let Some(next) = turned(jet, &orbit, &old)? else { return Ok((orbit, Some(old))) };
        (orbit, rounds) = (next, rounds - 1);
        if rounds == 0 {
            break;
        }
    }
    Ok((orbit, None))
}

/// Flows alone come first, as they need the least precision. Then lines are added.
pub(super) fn from_seed(jet: &Jet, stock: &Stock, seed: &[Poly], tangents: &Tangents) -> Result<Attempt> {
    let base = jet.base;
    for has_lines in [false, true] {
        let lines = if has_lines { lines_through(jet, seed, tangents)? } else { Vec::new() };
        if (!has_lines || !lines.is_empty())
            && let Some(frame) = frame(jet, stock, seed, tangents, lines)?
            && let (orbit, None) = approach(jet, stock.time, seed, tangents.alpha, &frame, true)?
        {
            // Lines have changed the seed, and with it the velocities.
            let mut span = Span::of(base, &orbit.directions(&jet.algebra.unknowns), frame.beta + 1)?;
            if tangents.outside(base, &mut span, frame.beta).is_empty() {
                return Ok(Attempt::Found(Box::new(orbit)));
            }
        }
    }
    let lowest = seed.iter().filter_map(|y| base.order(y)).min().unwrap_or(0);
    let beta = tangents.least_beta(base).max(lowest);
    let frame =
        Frame { lines: Vec::new(), headings: stock.choose(seed, &mut Span::new(base, beta + 1))?, beta };
    let (_, Some(gap)) = approach(jet, stock.time, seed, tangents.alpha, &frame, false)? else {
        return Ok(Attempt::Failed);
    };
    let velocities = frame.headings.into_iter().map(|heading| heading.1).collect();
    Ok(next_seed(jet.algebra, stock, seed, tangents, velocities, &gap)?
        .map_or(Attempt::Failed, Attempt::Closer))
}
