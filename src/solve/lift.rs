//! Elkik's corollary: true solutions from values of the free variables of C.

use tracing::info;

use super::found::{Others, TrueSolution};
use super::newton::{centre_point, solve_blocks};
use super::recurrence::Recurrence;
use super::series::{Point, Series};
use super::special::nonzero_at;
use super::value::Value;
use crate::error::{Result, fail};
use crate::kernel::algebra::{Dense, Poly, Var};
use crate::kernel::base::Base;
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::claim::Claim;
use crate::kernel::problem::Values;

/// The solution at which the free variables have the values `settings`. The others stay at the centre,
/// except that a Y in no equation keeps its value from the problem. `claim` must have been proved, and `blocks`
/// are those of C above D₀.
pub(crate) fn lift(
    base: &Base,
    claim: Claim,
    blocks: &[Block],
    settings: &Values,
    order: u32,
) -> Result<TrueSolution> {
    info!(target: "neron::stage", "Newton iteration");
    let problem = base.problem;
    let mut series = Series::new(base, claim.names, &settings.inverses)?;
    let mut point = centre_point(base, blocks);
    let given = problem.y.iter().copied().zip(problem.solution.iter().cloned());
    point.extend(given.filter(|(y, _)| claim.variables.contains(y) && !claim.pivots.contains(y)));
    for (var, value) in &settings.values {
        if problem.u.contains(var) {
            fail!(
                Malformed,
                "{} is not a free variable of C: it belongs to the field of coefficients, and never moves. To give it \
                 a value, write that value in the problem",
                claim.names[*var as usize]
            );
        }
        if claim.pivots.contains(var) || !claim.variables.contains(var) || !point.contains_key(var) {
            let free =
                claim.variables.iter().filter(|var| point.contains_key(var) && !claim.pivots.contains(var));
            let names: Vec<&str> = free.map(|&var| claim.names[var as usize].as_str()).collect();
            let choice = if names.is_empty() {
                "C has none".into()
            } else {
                format!("those are {}", names.join(", "))
            };
            fail!(Malformed, "{} is not a free variable of C: {choice}", claim.names[*var as usize]);
        }
        point.insert(*var, value.clone());
    }
    let values = if series.is_over_line() {
        over_line(&mut series, blocks, &point, order)?
    } else {
        checked_solution::<Poly>(&mut series, blocks, &point, order)?
    };
    let mut nonzero = problem.nonzero.clone();
    if !base.residue.independent.is_empty() {
        solve_blocks(&mut series, blocks, &mut point, 1)?;
        nonzero = nonzero_at(&series, claim, &point)?;
    }
    let (inverses, others) = (series.coefficients.inverses.clone(), Others::Unmentioned);
    Ok(TrueSolution { precision: order, values, inverses, nonzero, others, remarks: Vec::new() })
}

/// [`checked_solution`] over a line, where a recurrence may take over from Newton's iteration.
fn over_line(series: &mut Series, blocks: &[Block], start: &Point, order: u32) -> Result<Vec<Poly>> {
    let base = series.base;
    if let Some(recurrence) = Recurrence::find(base, order)? {
        let first = checked_solution::<Dense>(series, blocks, start, recurrence.start)?;
        if let Some(solution) = recurrence.extend(&first[0], order)? {
            return Ok(vec![solution]);
        }
    }
    checked_solution::<Dense>(series, blocks, start, order)
}

/// The definitions of the Y, and the least order of a term of theirs that moves. The other variables are needed to so
/// many orders less.
fn moves(base: &Base, blocks: &[Block]) -> (Block, u32) {
    let is_y = |var: &Var| base.problem.y.contains(var);
    let definitions: Vec<(Var, Poly)> = blocks
        .iter()
        .flat_map(|block| &block.definitions)
        .filter(|definition| is_y(&definition.0))
        .cloned()
        .collect();
    let moving = |value: &Poly| base.order(&(value - value.at_zero(|var| base.is_unknown(var))));
    let is_defined = !blocks.iter().flat_map(|block| &block.pivots).any(is_y);
    let gain = definitions.iter().filter_map(|definition| moving(&definition.1)).min().filter(|_| is_defined);
    (Block { definitions, ..Block::default() }, gain.unwrap_or(0))
}

/// The values of Y over the free variables of `start`, which are substituted into I.
fn checked_solution<V: Value>(
    series: &mut Series,
    blocks: &[Block],
    start: &Point,
    order: u32,
) -> Result<Vec<Poly>> {
    let (problem, y) = (series.base.problem, series.base.field.vars(&series.base.problem.y));
    let mut point = start.iter().map(|(&var, value)| (var, V::read(series, value, order))).collect();
    let (moves, gain) = moves(series.base, blocks);
    solve_blocks(series, blocks, &mut point, order.saturating_sub(gain).max(1))?;
    if gain > 0 {
        series.define(&moves, &mut point, order);
    }
    point = problem.y.iter().copied().zip(series.evaluate(&y, &point, order)).collect();
    for (index, error) in series.evaluate(&problem.equations, &point, order).iter().enumerate() {
        if let Some(failing) = error.order(series) {
            fail!(Internal, "the computed solution fails equation {} in order {failing}", index + 1);
        }
    }
    Ok(problem.y.iter().map(|y| point[y].write(series, order)).collect())
}
