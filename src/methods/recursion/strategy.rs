//! From a plan to the input of the tower: the start, the order of the parameters, and a witness for each.

use tracing::info;

use super::exact::exact_solution;
use super::parameters;
use super::start::{length, representatives, shortest_point, sparse_start};
use super::tower::build::{Witnesses, build};
use super::tower::parameters::Parameters;
use super::tower::splitting::Splitting;
use crate::error::Result;
use crate::kernel::algebra::Poly;
use crate::kernel::base::Base;
use crate::methods::common::algebra::Algebra;
use crate::methods::common::algebra::Minor;
use crate::methods::common::built::Built;
use crate::methods::common::outcome::{Obstacle, Outcome};
use crate::methods::common::task::Task;
use crate::methods::expansion::strategy as expansion;
use crate::methods::witnesses::combinations::{combinations, homotopies};
use crate::methods::witnesses::family::Family;
use crate::methods::witnesses::search::{Offer, Plan};

/// Where f = F nothing depends on s″, and it is left out once the minors pass this degree.
const LONG_MINOR: u64 = 4;

/// Over an Artinian base C is D₀, and 𝔠 = 0.
pub(crate) fn with_no_level(task: &Task) -> Result<Outcome<Built>> {
    let (jet, base) = (task.jet, task.jet.base);
    let parameters = Parameters::new(base, Vec::new())?;
    if let Some(obstacle) = task.shortfall("the recursion", &parameters.moduli, parameters.least)? {
        return Ok(Outcome::Impossible(obstacle));
    }
    let point = jet.point.iter().map(|y| base.jet(y, parameters.least)).collect();
    let start = Splitting { point, unit: base.field.one(), b: Vec::new() };
    build(jet.algebra, of_minors(jet.algebra, Vec::new(), Vec::new()), parameters, start).map(Outcome::Found)
}

/// Builds the tower on minors, if a plan was found.
pub(crate) fn on_minors(task: &Task, plan: Outcome<Plan>) -> Result<Outcome<Built>> {
    plan.then(|Plan { family, parameters }| {
        let (algebra, base) = (task.jet.algebra, task.jet.base);
        let Family::Minors { system, minors } = &family else { unreachable!("a plan is made of minors") };
        let (point, values) = shortest_point(task, system, &parameters.moduli, parameters.least)?;
        let terms = |c: &Vec<Poly>| {
            let used = c.iter().zip(minors).filter(|(c, _)| !c.is_zero());
            used.map(|(c, term)| Minor { multiplier: c * &term.multiplier, columns: term.columns.clone() })
                .collect()
        };
        let terms = combinations(algebra, &family, &point, &parameters.d)?.iter().map(terms).collect();
        let start = Splitting::new(base, point, &values, &parameters.moduli)?;
        build(algebra, of_minors(algebra, system.clone(), terms), parameters, start)
    })
}

/// Builds the tower on homotopies. It is expanded where a defect would be left to divide, or
/// where only that needs few enough terms.
pub(crate) fn on_homotopies(task: &Task, offer: &Offer) -> Result<Outcome<Built>> {
    let (jet, m) = (task.jet, task.jet.base.dimension);
    let expanded = || expansion::attempt(task, offer);
    let parameters = match parameters::choose(task, &offer.delta)?.found() {
        Ok(parameters) => parameters,
        Err(Outcome::Impossible(Obstacle::Precision(lack))) if m > 1 => {
            let expanded = expanded()?;
            let lack = match &expanded {
                Outcome::GaveUp(limit) if m > 2 => lack.with_remark(&format!(
                    "Even then it may need an exact polynomial solution nearby, as {limit}"
                )),
                _ => lack,
            };
            return Outcome::Impossible(Obstacle::Precision(lack)).or_else(|| Ok(expanded));
        }
        Err(lack) => return Ok(lack),
    };
    let from = |start| unexpanded(task, &offer.family, parameters.clone(), start);
    if has_long(&parameters) && !jet.algebra.is_solved_by(&jet.point) {
        return expanded()?.or_else(|| Outcome::caught(choose_start(task, &parameters).and_then(from)));
    }
    let start = choose_start(task, &parameters)?;
    if start.has_defect() { expanded()?.or_else(|| from(start)) } else { from(start) }
}

/// The same where the levels need neither expansion nor a search.
pub(crate) fn with_no_defect(task: &Task, Offer { family, delta }: &Offer) -> Result<Outcome<Built>> {
    parameters::choose(task, delta)?.and_then(|parameters| {
        if !has_long(&parameters) {
            let start = choose_start(task, &parameters)?;
            if !start.has_defect() {
                return unexpanded(task, family, parameters, start);
            }
        }
        Ok(Outcome::does_not_apply("a defect may be left"))
    })
}

/// With three or more parameters that are no monomials, it is slow even to learn whether there is a defect.
fn has_long(parameters: &Parameters) -> bool {
    parameters.d.len() > 2 && length(&parameters.d) > parameters.d.len()
}

/// The levels of M8. A defect is left to the search.
fn unexpanded(
    task: &Task,
    family: &Family,
    mut parameters: Parameters,
    mut start: Splitting,
) -> Result<Outcome<Built>> {
    let algebra = task.jet.algebra;
    reorder(algebra.base, &mut parameters, &mut start)?;
    let witnesses = homotopies(algebra, family, &start.point, &parameters.d)?.multiplied_out();
    Outcome::caught(build(algebra, Witnesses::Homotopies(witnesses), parameters, start).map(Outcome::Found))
}

/// Witnesses that are minors of `system`, with s″ unless it is idle and long.
pub(crate) fn of_minors(algebra: &Algebra, system: Vec<Poly>, terms: Vec<Vec<Minor>>) -> Witnesses {
    let is_idle = algebra.equations.iter().all(|equation| system.contains(equation));
    let degree: u64 = system.iter().map(|f| f.part_degree(&algebra.unknowns).saturating_sub(1)).sum();
    Witnesses::Minors { system, terms, inverts_s_double_prime: !is_idle || degree <= LONG_MINOR }
}

/// A start at which few bₖ are not 0.
fn choose_start(task: &Task, parameters: &Parameters) -> Result<Splitting> {
    let algebra = task.jet.algebra;
    let candidates = representatives(task, &parameters.moduli, parameters.least)?;
    let start = sparse_start(algebra, candidates, &parameters.moduli)?;
    if start.has_defect()
        && let Some(exact) = exact_solution(task, &start.point, parameters)?
    {
        info!("an exact polynomial solution is congruent to ȳ, and the recursion starts from it");
        return sparse_start(algebra, vec![exact], &parameters.moduli);
    }
    Ok(start)
}

/// Moves the parameters whose bₖ is not 0 to the first places and the last, if no exponent changes.
/// The first level divides in A, and the last one divides nothing.
/// Returns the old place of each.
pub(crate) fn reorder(base: &Base, parameters: &mut Parameters, start: &mut Splitting) -> Result<Vec<usize>> {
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
