//! The plan of the method of orders: a system f, its weights, and deductions for the other equations.

use itertools::Itertools;
use tracing::info;

use super::deduce::deductions;
use super::given::{Given, regular_element};
use super::search::Search;
use super::slopes::{NO_CAP, Slopes};
use super::step::step;
use crate::error::{Error, ErrorKind, Result};
use crate::kernel::algebra::Poly;
use crate::kernel::base::Sparse;
use crate::kernel::certificate::rules::existence::Weights;
use crate::methods::common::built::Built;
use crate::methods::common::outcome::{Obstacle, Outcome};
use crate::methods::common::result::Proof;
use crate::methods::common::task::{Aim, Task};
use crate::methods::direct::syzygies::{ALL, Syzygies};

const NO_WEIGHTS: &str = "no orders were found for which the initial forms of ∂f/∂Y(ȳ) are onto";

/// The strategy where f is all the equations.
pub(crate) fn attempt(task: &Task) -> Result<Outcome<Built>> {
    let given = Given::new(task.jet);
    if !(1..=given.point.len()).contains(&given.positions.len()) {
        return Ok(Outcome::GaveUp(NO_WEIGHTS.into()));
    }
    with_system(task, &given, &given.positions, &[])
}

/// The strategy where f is some of them.
pub(crate) fn with_deductions(task: &Task) -> Result<Outcome<Built>> {
    let given = Given::new(task.jet);
    let system = independent(&given)?;
    let mut outcome = Outcome::GaveUp(NO_WEIGHTS.into());
    if (1..given.positions.len()).contains(&system.len()) {
        let mut syzygies = Syzygies::new(task.jet.algebra, given.positions.clone());
        for level in [0, ALL] {
            outcome = with_system(task, &given, &system, syzygies.at(level)?)?;
            if !matches!(outcome, Outcome::GaveUp(_)) {
                break;
            }
        }
    }
    Ok(outcome)
}

/// As many equations as are found to have weights together. Those with the lowest gradients come first.
fn independent(given: &Given) -> Result<Vec<usize>> {
    let (base, all) = (given.jet.base, given.equations(&given.positions));
    let site = given.site(&all, &given.point);
    let slopes = Slopes::new(base, &mut site.parts(), &given.jet.algebra.jacobian(&all), NO_CAP)?;
    let mut system = Vec::new();
    for j in (0..all.len()).filter(|&j| slopes.least(j).is_some()).sorted_by_key(|&j| slopes.least(j)) {
        system.push(given.positions[j]);
        let equations = given.equations(&system);
        let mut search = Search::new(given.site(&equations, &given.point), &given.known)?;
        if search.find(None, &mut |_| Ok(Some(())))?.is_none() {
            system.pop();
        }
    }
    Ok(system)
}

/// For each unknown, the highest k that the given terms allow. There is no bound on polynomials that are taken as such.
fn bounds(task: &Task, given: &Given) -> Option<Vec<u32>> {
    match (task.aim, task.jet.precision) {
        (Aim::Continue, _) => None,
        (_, Some(_)) => Some(given.known.iter().map(|known| known - 1).collect()),
        _ if task.jet.base.problem.modulo.is_empty() => None,
        _ => Some(vec![task.jet.terms().saturating_sub(1); given.known.len()]),
    }
}

fn with_system(task: &Task, given: &Given, system: &[usize], syzygies: &[Sparse]) -> Result<Outcome<Built>> {
    let (base, equations, open) = (task.jet.base, given.equations(system), given.others(system));
    let Some(parameter) = (if open.is_empty() { Some(base.field.zero()) } else { regular_element(base)? })
    else {
        return Ok(Outcome::GaveUp("no regular element of the maximal ideal was found".into()));
    };
    let site = given.site(&equations, &given.point);
    let cut = |weights: &Weights| -> Vec<Poly> {
        given.point.iter().zip(&weights.orders).map(|(y, k)| base.jet(y, k + 1)).collect()
    };
    let deduce = &mut |weights: &Weights| match open.as_slice() {
        [] => Ok(Some(Vec::new())),
        _ => deductions(given.site(&equations, &cut(weights)), weights, &open, syzygies),
    };
    let mut search = Search::new(site, &given.known)?;
    let Some(mut found) = search.find(None, deduce)? else { return Ok(Outcome::GaveUp(NO_WEIGHTS.into())) };
    if let Some(bounds) =
        bounds(task, given).filter(|bounds| found.0.orders.iter().zip(bounds).any(|(k, most)| k > most))
    {
        match search.find(Some(&bounds), deduce)? {
            Some(within) => found = within,
            None => return Ok(Outcome::Impossible(lacks_terms(given, &found.0))),
        }
    }
    let (weights, deductions) = found;
    info!("the unknowns have the orders {:?}, and f has the levels {:?}", weights.orders, weights.levels);
    if !site.is_close(&mut search.at, &weights.levels)? {
        return Ok(fails(task, given, &weights));
    }

    // A solution is continued from all its terms, as far as they keep the start in the class.
    let mut start = cut(&weights);
    if task.aim == Aim::Continue && deductions.is_empty() {
        let whole = given.point.iter().zip(&weights.orders).zip(&given.known);
        start = whole.map(|((y, k), &known)| base.jet(y, known.max(k + 1))).collect();
    }
    let least = weights.orders.iter().max().map_or(1, |k| k + 1);
    let (names, orders) =
        step(given.site(&equations, &start), system.to_vec(), weights, deductions, parameter)?;
    let (congruence, proof) = (base.maximal_power(least), Proof::Orders(Box::new(orders)));
    Ok(Outcome::Found(Built { names, start, congruence, least, proof, remarks: Vec::new() }))
}

/// As in `U modulo (x)^5, W modulo (x)^3`.
fn listed(given: &Given, weights: &Weights) -> String {
    let problem = given.jet.base.problem;
    let each = given.jet.algebra.unknowns.iter().zip(&weights.orders);
    each.map(|(&y, k)| format!("{} modulo {}^{}", problem.names[y as usize], problem.maximal_name(), k + 1))
        .join(", ")
}

/// The refusal for too few terms.
fn lacks_terms(given: &Given, weights: &Weights) -> Obstacle {
    let message = format!(
        "the precision is too low: the method of orders needs {}. Give each unknown to that order; if the further \
         terms change the initial forms of the Jacobian matrix, these figures change too",
        listed(given, weights)
    );
    let least = weights.orders.iter().max().map_or(1, |k| k + 1);
    let refusal = Error::new(ErrorKind::PrecisionTooLow, message).with_precision(least);
    if given.jet.base.problem.has_own_orders() {
        Obstacle::OwnOrders(refusal)
    } else {
        Obstacle::Precision(refusal)
    }
}

/// The outcome where (a) and (c) hold, and (b) does not.
fn fails(task: &Task, given: &Given, weights: &Weights) -> Outcome<Built> {
    if task.aim == Aim::Continue || bounds(task, given).is_none() {
        return Outcome::GaveUp(
            "the equations do not vanish at the given polynomials to the orders that were found".into(),
        );
    }
    let message = format!(
        "no true solution has the given terms of {}: the equations fail in an order that no further term reaches",
        listed(given, weights)
    );
    Outcome::Impossible(Obstacle::Problem(Error::new(ErrorKind::NotASolution, message)))
}
