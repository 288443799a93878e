//! From a plan to the input of the tower: the start, the order of the parameters, and a witness for each.

use tracing::info;

use super::combinations::combinations;
use super::defect;
use super::exact::exact_solution;
use super::family::Family;
use super::outcome::Outcome;
use super::start::{length, representatives, shortest_point, spares_the_search, sparse_start};
use super::task::Task;
use super::witnesses::Plan;
use crate::algebra::Poly;
use crate::base::Base;
use crate::desing::algebra::Algebra;
use crate::desing::built::Built;
use crate::desing::tower::{self, Parameters, Splitting, Witnesses};
use crate::effort;
use crate::error::Result;
use crate::smooth::{Homotopy, Minor};

/// Over an Artinian base C is D₀, and 𝔠 = 0.
pub(super) fn with_no_level(task: &Task) -> Result<Outcome<Built>> {
    let (jet, base) = (task.jet, task.jet.base);
    let parameters = Parameters::new(base, Vec::new())?;
    if let Some(obstacle) = task.shortfall("the recursion", &parameters.moduli, parameters.least)? {
        return Ok(Outcome::Impossible(obstacle));
    }
    let point = jet.point.iter().map(|y| base.jet(y, parameters.least)).collect();
    let start = Splitting { point, unit: base.field.one(), b: Vec::new() };
    build(jet.algebra, of_minors(jet.algebra, Vec::new(), Vec::new()), parameters, start).map(Outcome::Found)
}

/// Builds the tower, if a plan was found.
pub(super) fn carry_out(task: &Task, plan: Outcome<Plan>) -> Result<Outcome<Built>> {
    plan.then(|Plan { family, mut parameters }| {
        let start = choose_start(task, &family, &mut parameters)?;
        let witnesses = choose_witnesses(task.jet.algebra, family, &start.point, &parameters.d)?;
        build(task.jet.algebra, witnesses, parameters, start)
    })
}

pub(super) fn build(
    algebra: &Algebra,
    witnesses: Witnesses,
    parameters: Parameters,
    start: Splitting,
) -> Result<Built> {
    tower::build(algebra, witnesses, parameters, start, defect::among_syzygies)
}

/// Witnesses that are minors of `system`, with s″ unless it is idle and long.
pub(super) fn of_minors(algebra: &Algebra, system: Vec<Poly>, terms: Vec<Vec<Minor>>) -> Witnesses {
    let is_idle = algebra.equations.iter().all(|equation| system.contains(equation));
    let degree: u64 = system.iter().map(|f| f.part_degree(&algebra.unknowns).saturating_sub(1)).sum();
    Witnesses::Minors { system, terms, inverts_s_double_prime: !is_idle || degree <= effort::LONG_MINOR }
}

fn choose_start(task: &Task, family: &Family, parameters: &mut Parameters) -> Result<Splitting> {
    let (algebra, base) = (task.jet.algebra, task.jet.base);
    if let Family::Minors { system, .. } = family {
        let (point, values) = shortest_point(task, system, &parameters.moduli, parameters.least)?;
        return Splitting::new(base, point, &values, &parameters.moduli);
    }
    let candidates = representatives(task, &parameters.moduli, parameters.least)?;
    let mut start = sparse_start(algebra, candidates, &parameters.moduli)?;
    if !spares_the_search(base, &start, &parameters.d)? {
        match exact_solution(task, &start.point, parameters)? {
            Some(exact) => {
                info!("an exact polynomial solution is congruent to ȳ, and the recursion starts from it");
                start = sparse_start(algebra, vec![exact], &parameters.moduli)?;
            }
            None => defect::require_few(start.b.iter().map(|b| length(b)).sum())?,
        }
    }
    reorder(base, parameters, &mut start)?;
    Ok(start)
}

fn choose_witnesses(algebra: &Algebra, family: Family, point: &[Poly], d: &[Poly]) -> Result<Witnesses> {
    let combinations = combinations(algebra, &family, point, d)?;
    let used: Vec<usize> =
        (0..combinations[0].len()).filter(|&i| combinations.iter().any(|c| !c[i].is_zero())).collect();
    let combined = |homotopies: Vec<Homotopy>| {
        let combine = |c: &Vec<Poly>| Homotopy::combination(used.iter().map(|&i| &c[i]).zip(&homotopies));
        Witnesses::Homotopies(combinations.iter().map(combine).collect())
    };
    Ok(match family {
        Family::Minors { system, minors } => {
            let terms = |c: &Vec<Poly>| {
                let used = c.iter().zip(&minors).filter(|(c, _)| !c.is_zero());
                used.map(|(c, term)| Minor {
                    multiplier: c * &term.multiplier,
                    columns: term.columns.clone(),
                })
                .collect()
            };
            of_minors(algebra, system, combinations.iter().map(terms).collect())
        }
        Family::Homotopies { module, witnesses } => combined(
            module.homotopies(algebra, &used.iter().map(|&i| witnesses[i].clone()).collect::<Vec<_>>())?,
        ),
        Family::Charts(charts) => {
            combined(used.iter().map(|&i| charts[i].homotopy(algebra)).collect::<Result<_>>()?)
        }
    })
}

/// Moves the parameters whose bₖ is not 0 to the first places and the last, if no exponent changes.
/// The first two levels divide by a formula, and the last one divides nothing.
/// Returns the old place of each.
pub(super) fn reorder(base: &Base, parameters: &mut Parameters, start: &mut Splitting) -> Result<Vec<usize>> {
    let (mut used, mut order): (Vec<usize>, Vec<usize>) = (0..start.b.len()).partition(|&k| start.uses(k));
    order.extend(used.drain(used.len().saturating_sub(1).max(used.len().min(1))..));
    let order = [used, order].concat();
    if !order.is_sorted() {
        let other = Parameters::new(base, order.iter().map(|&k| parameters.d[k].clone()).collect())?;
        if order.iter().zip(&other.e).all(|(&k, &e)| parameters.e[k] == e) {
            *parameters = other;
            start.b = order.iter().map(|&k| start.b[k].clone()).collect();
            return Ok(order);
        }
    }
    Ok((0..order.len()).collect())
}
