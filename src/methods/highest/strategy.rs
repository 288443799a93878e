//! The two strategies of `lift` that correct the given terms order by order, and the proof of what they find.

use itertools::Itertools;

use super::iteration::{Iteration, Reason};
use crate::error::{Result, fail};
use crate::kernel::algebra::{Poly, steps};
use crate::methods::common::outcome::Outcome;
use crate::methods::common::task::Task;
use crate::methods::orders::given::Given;
use crate::methods::orders::search::Search;
use crate::solve::found::{GENERAL_VALUES, Others, TrueSolution};

/// The strategy where the given terms show weights that meet (a) and (c).
pub(crate) fn by_orders(task: &Task, order: u32) -> Result<Outcome<TrueSolution>> {
    lift(task, order, |search, _| {
        let found = search.find(None, &mut |_| Ok(Some(())))?;
        Ok(found
            .iter()
            .map(|(weights, ())| weights.levels.iter().map(|&level| level.into()).collect())
            .collect())
    })
}

/// The strategy for any start.
pub(crate) fn from_any_start(task: &Task, order: u32) -> Result<Outcome<TrueSolution>> {
    lift(task, order, |search, count| {
        let differences = |levels: &Vec<i64>| levels.iter().map(|level| level - levels[0]).collect();
        Ok(search.shapes.iter().take(1).map(differences).chain([vec![0; count]]).unique().collect())
    })
}

/// `shapes` proposes levels for so many equations. Only their differences matter.
fn lift(
    task: &Task,
    order: u32,
    shapes: impl Fn(&mut Search, usize) -> Result<Vec<Vec<i64>>>,
) -> Result<Outcome<TrueSolution>> {
    let (base, given) = (task.jet.base, Given::new(task.jet));
    if !base.problem.modulo.is_empty() {
        return Ok(Outcome::does_not_apply("it keeps no class modulo an ideal"));
    }
    let equations = given.equations(&given.positions);
    let jacobian = task.jet.algebra.jacobian(&equations).map(|entry| task.jet.at_centre(entry));
    if base.pivots(&jacobian).0.len() == equations.len() {
        return Ok(Outcome::does_not_apply(
            "the Jacobian matrix has full rank, so that the order can be doubled",
        ));
    }
    let written = given.of_unknowns(&base.problem.written_orders());
    let kept: Vec<u32> =
        given.known.iter().zip(written).map(|(&known, written)| known.max(written)).collect();
    let site = given.site(&equations, &given.point);
    for levels in shapes(&mut Search::new(site, &given.known)?, equations.len())? {
        let mut iteration = Iteration::new(&given, site, &kept, &levels);
        if iteration.reach(order.min(kept.iter().copied().max().unwrap_or(1)))?.is_none() {
            continue;
        }
        // A true solution exists, and the rest is no search.
        if let Some(solution) = steps::uncounted(|| finish(&given, &equations, iteration, order))? {
            return Ok(Outcome::Found(solution));
        }
    }
    Ok(Outcome::GaveUp(
        "no corrections that keep the given terms were shown to lead to a true solution".into(),
    ))
}

/// The solution modulo 𝔪^`order`, once the kernel has found that a true one has those terms.
fn finish(
    given: &Given,
    equations: &[Poly],
    mut iteration: Iteration,
    order: u32,
) -> Result<Option<TrueSolution>> {
    let (base, problem) = (given.jet.base, given.jet.base.problem);
    let reason =
        iteration.reason(order)?.map_or_else(|| iteration.reach(order), |reason| Ok(Some(reason)))?;
    let Some(reason) = reason else { return Ok(None) };
    let point = iteration.point();
    let (is_proved, rank) = base.session.proving(|| -> Result<_> {
        Ok(match (&reason, &iteration.power) {
            (Reason::Orders(weights), _) => {
                (given.site(equations, &point).continues_by_orders(weights, order)?, equations.len())
            }
            (Reason::Power, Some(power)) => (power.proves(given, &point, order)?, power.system.len()),
            _ => (
                point.iter().all(|y| base.is_integral(y)) && given.jet.algebra.is_solved_by(&point),
                usize::MAX,
            ),
        })
    })?;
    if !is_proved {
        fail!(CheckFailed, "the corrected terms are not proved to start a true solution");
    }
    let value =
        |(y, own): (_, &Poly)| match given.jet.algebra.unknowns.iter().position(|unknown| unknown == y) {
            Some(at) => base.jet(&point[at], order),
            None => base.jet(own, order),
        };
    let has_parameters = !base.residue.independent.is_empty();
    Ok(Some(TrueSolution {
        precision: order,
        values: problem.y.iter().zip(&problem.solution).map(value).collect(),
        inverses: Vec::new(),
        nonzero: problem.nonzero.clone(),
        others: if rank < problem.y.len() { Others::Family } else { Others::Possible },
        remarks: has_parameters.then(|| GENERAL_VALUES.into()).into_iter().collect(),
    }))
}
