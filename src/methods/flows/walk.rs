//! From a seed whose turns get stuck to one whose turns do not. No standard basis is needed on the way.

use super::moves::{fractions, lines, moved};
use super::seeds::{completed, is_short};
use super::stock::Stock;
use super::turns::{approach, times_for};
use crate::error::Result;
use crate::kernel::algebra::{Poly, Var};
use crate::kernel::base::{Sparse, sparse};
use crate::kernel::certificate::rules::shifts::{Shift, along_lines};
use crate::kernel::certificate::rules::tangents::order_of;
use crate::methods::common::algebra::Algebra;
use crate::methods::common::jet::Jet;

/// The orders in which a seed that does not serve is turned towards ȳ, to find a better one.
const BLIND_TURNS: u32 = 4;
/// The changes that may lead from a seed to a better one. They need not end.
const SEED_MOVES: usize = 16;

/// An exact solution that adds to `seed` the tangent vector in `gap` that the `velocities` cannot give:
/// along lines, or else by Newton's iteration.
fn by_tangents(
    algebra: &Algebra,
    time: Var,
    seed: &[Poly],
    velocities: &[Sparse],
    gap: &Sparse,
) -> Result<Option<Vec<Poly>>> {
    let (base, count, order) = (algebra.base, velocities.len(), order_of(algebra.base, gap));
    let mut at = algebra.at(seed, None);
    let jacobian = algebra.jacobian(&algebra.equations).map(|entry| base.tidy(at.apply(entry)));
    let mut kernel: Vec<Sparse> =
        base.unlocalised().syzygies(&jacobian)?.columns().iter().map(|column| sparse(column)).collect();
    kernel.sort_by_key(|vector| vector.iter().map(|entry| entry.1.len()).sum::<usize>());
    let lines = lines(algebra, time, seed, &kernel);
    if let Some(point) = moved(algebra, time, seed, &lines, velocities, gap)? {
        return Ok(Some(point));
    }
    let columns = [velocities, &kernel].concat();
    let Some(times) = times_for(base, &columns, |j| (j < count).into(), gap)? else {
        return Ok(None);
    };
    let lines: Vec<Shift> = kernel.into_iter().map(Shift::new).collect();
    completed(algebra, base.tidy_all(along_lines(seed, &lines, &times[count..])), order)
}

/// A short exact solution that the turns take further towards ȳ than `seed`, and through a few orders if it can be.
/// It is moved by flows for times that are fractions and, if it `is_late`, along any tangent vectors.
pub(crate) fn better_seed(
    jet: &Jet,
    stock: &Stock,
    seed: &[Poly],
    is_late: bool,
) -> Result<Option<Vec<Poly>>> {
    let (base, algebra, mut point) = (jet.base, jet.algebra, seed.to_vec());
    for _ in 0..SEED_MOVES {
        let highest = point.iter().filter_map(|y| base.order(y)).max().unwrap_or(0);
        let goal = (highest + 1 + BLIND_TURNS).min(jet.terms());
        let mut flows = stock.flows(&point, &[], goal.saturating_sub(2))?.0;
        let Some(gap) = approach(jet, &mut flows, goal)? else { break };
        let velocities = flows.directions(&algebra.unknowns);
        let mut all = stock.linear_flows()?;
        all.extend(flows.flows.iter().filter(|flow| !all.contains(flow)).collect::<Vec<_>>());
        let moves = fractions(algebra, stock.time, &point, &all)?;
        let mut next = moved(algebra, stock.time, &point, &moves, &velocities, &gap)?;
        if next.is_none() && is_late {
            next = by_tangents(algebra, stock.time, &point, &velocities, &gap)?;
        }
        let Some(next) = next.filter(|next| is_short(next)) else { break };
        point = next;
    }
    Ok((point != seed).then_some(point))
}
