//! The plan of the method of flows: a short exact solution, and symmetries of the equations that move it everywhere.

mod fields;
mod integrate;
mod roots;
mod search;
mod seeds;
mod stock;

use tracing::info;

use super::outcome::Outcome;
use super::task::Task;
use crate::algebra::{Poly, Var};
use crate::desing::built::Built;
use crate::desing::jet::Jet;
use crate::desing::names::Names;
use crate::effort;
use crate::error::Result;
use crate::smooth::{Orbit, Proof, Tangents, Tower, is_form};
use search::{Attempt, from_seed};
use stock::Stock;

/// The first orbit that is found, with more and more fields, from each seed and those that it leads to.
fn find(jet: &Jet, time: Var) -> Result<Option<Orbit>> {
    let (algebra, seeds, mut stock) = (jet.algebra, seeds::first_seeds(jet)?, Stock::new(jet, time));
    let mut known: Vec<(Vec<Poly>, Tangents)> = Vec::new();
    let mut can_grow = !seeds.is_empty();
    while can_grow {
        can_grow = stock.grow()?;
        // A seed that is not homogeneous is dear, so the fields of degree 2 have their turn first.
        let is_late = !can_grow || stock.degree() > 1;
        let (mut open, mut tried): (Vec<_>, _) = (seeds.iter().rev().cloned().collect(), Vec::new());
        open.sort_by_key(|seed| is_form(seed));
        while let Some(seed) = open.pop().filter(|_| tried.len() < 2 * effort::SEEDS) {
            if tried.contains(&seed) || !(is_late || is_form(&seed)) {
                continue;
            }
            let at = known.iter().position(|entry| entry.0 == seed).unwrap_or(known.len());
            if at == known.len() {
                let dear = known.iter().filter(|entry| !is_form(&entry.0)).count();
                if !is_form(&seed) && dear > 0 && (dear + 1) * seed.len().pow(2) > effort::SEED_WORK {
                    continue;
                }
                info!("trying the seed {}", jet.base.show_ideal(&seed));
                known.push((
                    seed.clone(),
                    Tangents::new(jet.base, &algebra.equations, &algebra.unknowns, &seed)?,
                ));
            }
            match from_seed(jet, &stock, &seed, &known[at].1)? {
                Attempt::Found(orbit) => return Ok(Some(*orbit)),
                Attempt::Closer(next) => {
                    open.push(next);
                    open.sort_by_key(|seed| is_form(seed));
                }
                Attempt::Failed => {}
            }
            tried.push(seed);
        }
    }
    Ok(None)
}

pub(super) fn attempt(task: &Task) -> Result<Outcome<Built>> {
    let (jet, base, unknowns) = (task.jet, task.jet.base, &task.jet.algebra.unknowns);
    if unknowns.is_empty() || !base.problem.residue_vars().is_empty() {
        return Ok(Outcome::does_not_apply("it needs equations in Y, and the residue field k"));
    }
    let mut names = Names::new(base.problem);
    let Some(mut orbit) = find(jet, names.fresh("tau".into()))? else {
        return Ok(Outcome::GaveUp(
            "no short exact solution was found whose flows reach the given one".into(),
        ));
    };
    let least = orbit.precision(base, unknowns);
    info!("{} flows and {} lines need precision {least}", orbit.open.len(), orbit.lines.len());
    let congruence = base.maximal_power(least);
    if let Some(obstacle) = task.shortfall("the method of flows", &congruence, least)? {
        return Ok(Outcome::Impossible(obstacle));
    }
    let mut numbered =
        |letter: &str, count| (1..=count).map(|i| names.fresh(format!("{letter}{i}"))).collect();
    orbit.lambda = numbered("L", orbit.lines.len() + orbit.open.len());
    orbit.stations = numbered("V", orbit.station_count(base.field));
    let start = jet.point.iter().map(|y| base.jet(y, least)).collect();
    let proof = Proof::Tower(Tower::of_orbit(base.field, orbit));
    Ok(Outcome::Found(Built { names, start, congruence, least, proof, remarks: Vec::new() }))
}
