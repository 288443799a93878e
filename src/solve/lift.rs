//! Elkik's corollary: true solutions from values of the free variables of C.

use tracing::info;

use super::newton::{centre_point, solve_blocks};
use super::recurrence::Recurrence;
use super::series::{Point, Series};
use super::special::nonzero_at;
use super::value::Value;
use crate::answers::Lifted;
use crate::error::{Result, fail};
use crate::kernel::algebra::{Dense, Poly};
use crate::kernel::base::Base;
use crate::kernel::certificate::block::Block;
use crate::kernel::problem::{Problem, Values};
use crate::methods::common::result::Desingularization;

/// `lifted` with `remarks`, and with whatever else the given terms do not fix of it.
pub(crate) fn with_remarks(
    problem: &Problem,
    lifted: Lifted,
    mut remarks: Vec<String>,
    is_family: bool,
) -> Lifted {
    if problem.precision.is_some_and(|given| lifted.agrees < given.min(lifted.precision)) {
        remarks.push(format!("The given terms were corrected from order {} on.", lifted.agrees));
    }
    if is_family {
        remarks.push("This is one of a family of solutions. `neron desing` describes the family.".into());
    }
    Lifted { remarks: [remarks, lifted.remarks].concat(), ..lifted }
}

/// The solution at which the free variables have the values `settings`. The others stay at the centre,
/// except that a Y in no equation keeps its value from the problem. `result` must have been verified.
pub(crate) fn lift(base: &Base, result: &Desingularization, settings: &Values, order: u32) -> Result<Lifted> {
    info!(target: "neron::stage", "Newton iteration");
    let problem = base.problem;
    let mut series = Series::new(base, &result.names, &settings.inverses)?;
    let mut point = centre_point(base, result);
    let given = problem.y.iter().copied().zip(problem.solution.iter().cloned());
    point.extend(given.filter(|(y, _)| result.variables.contains(y) && !result.pivots.contains(y)));
    for (var, value) in &settings.values {
        if problem.u.contains(var) {
            fail!(
                Malformed,
                "{} is not a free variable of C: it belongs to the field of coefficients, and never moves. To give it \
                 a value, write that value in the problem",
                result.names[*var as usize]
            );
        }
        if result.pivots.contains(var) || !result.variables.contains(var) || !point.contains_key(var) {
            let free =
                result.variables.iter().filter(|var| point.contains_key(var) && !result.pivots.contains(var));
            let names: Vec<&str> = free.map(|&var| result.names[var as usize].as_str()).collect();
            let choice = if names.is_empty() {
                "C has none".into()
            } else {
                format!("those are {}", names.join(", "))
            };
            fail!(Malformed, "{} is not a free variable of C: {choice}", result.names[*var as usize]);
        }
        point.insert(*var, value.clone());
    }
    let blocks = result.proof.blocks(problem, &result.ground);
    let (solution, agrees) = if series.is_over_line() {
        over_line(&mut series, &blocks, &point, order)?
    } else {
        checked_solution::<Poly>(&mut series, &blocks, &point, order)?
    };
    let mut nonzero = problem.nonzero.clone();
    if base.has_parameters() {
        solve_blocks(&mut series, &blocks, &mut point, 1)?;
        nonzero = nonzero_at(&series, result, &point)?;
    }
    let mut remarks = Vec::new();
    if !problem.modulo.is_empty() {
        let gaps = solution.iter().zip(&problem.solution).map(|(y, given)| series.jet(&(y - given), order));
        let parts: Vec<Poly> =
            gaps.flat_map(|gap| gap.coefficients(|var| base.is_unknown(var)).into_values()).collect();
        if !base.holds(&base.ring.ideal(&problem.modulo), order, &base.ring.ideal(&parts))? {
            remarks.push(format!(
                "It was not kept congruent to the given solution modulo {}.",
                base.show_ideal(&problem.modulo)
            ));
        }
    }
    Ok(Lifted {
        precision: order,
        agrees,
        solution: series.named(&problem.y, &solution),
        nonzero: nonzero.iter().map(|poly| base.show(poly)).collect(),
        remarks,
    })
}

/// [`checked_solution`] over a line, where a recurrence may take over from Newton's iteration.
fn over_line(series: &mut Series, blocks: &[Block], start: &Point, order: u32) -> Result<(Vec<Poly>, u32)> {
    let base = series.base;
    if let Some(recurrence) = Recurrence::find(base, order)? {
        let (first, _) = checked_solution::<Dense>(series, blocks, start, recurrence.start)?;
        if let Some(solution) = recurrence.extend(&first[0], order)? {
            let agrees = base.order(&(&solution - &base.problem.solution[0])).unwrap_or(order).min(order);
            return Ok((vec![solution], agrees));
        }
    }
    checked_solution::<Dense>(series, blocks, start, order)
}

/// The values of Y over the free variables of `start`, which are substituted into I, and the order to which they
/// agree with ȳ.
fn checked_solution<V: Value>(
    series: &mut Series,
    blocks: &[Block],
    start: &Point,
    order: u32,
) -> Result<(Vec<Poly>, u32)> {
    let (problem, y) = (series.base.problem, series.base.field.vars(&series.base.problem.y));
    let mut point = start.iter().map(|(&var, value)| (var, V::read(series, value, order))).collect();
    solve_blocks(series, blocks, &mut point, order)?;
    point = problem.y.iter().copied().zip(series.evaluate(&y, &point, order)).collect();
    for (index, error) in series.evaluate(&problem.equations, &point, order).iter().enumerate() {
        if let Some(failing) = error.order(series) {
            fail!(Internal, "the computed solution fails equation {} in order {failing}", index + 1);
        }
    }
    let gaps: Vec<Poly> = y.iter().zip(&problem.solution).map(|(y, given)| y - given).collect();
    let agrees = series.evaluate(&gaps, &point, order).iter().filter_map(|gap| gap.order(series)).min();
    Ok((problem.y.iter().map(|y| point[y].write(series, order)).collect(), agrees.unwrap_or(order)))
}
