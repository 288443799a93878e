//! The plan of the method of flows: a short exact solution, and symmetries of the equations that move it everywhere.

use tracing::info;

use super::search::from_seed;
use super::stock::Stock;
use super::{seeds, walk};
use crate::effort;
use crate::error::Result;
use crate::kernel::algebra::{Poly, Var};
use crate::kernel::certificate::rules::flows::Flows;
use crate::kernel::certificate::rules::tangents::{Tangents, is_form};
use crate::methods::common::built::Built;
use crate::methods::common::jet::Jet;
use crate::methods::common::names::Names;
use crate::methods::common::outcome::Outcome;
use crate::methods::common::result::Proof;
use crate::methods::common::task::Task;

/// The seeds that have been tried, each with its tangents.
#[derive(Default)]
struct Tried(Vec<(Vec<Poly>, Tangents)>);

impl Tried {
    /// The orbit of `seed`, if it serves. Only a few seeds that are not homogeneous are looked at.
    fn orbit(&mut self, jet: &Jet, stock: &Stock, seed: &[Poly]) -> Result<Option<Flows>> {
        let at = self.0.iter().position(|entry| entry.0 == seed).unwrap_or(self.0.len());
        if at == self.0.len() {
            let dear = self.0.iter().filter(|entry| !is_form(&entry.0)).count();
            if !is_form(seed) && dear > 0 && (dear + 1) * seed.len().pow(2) > effort::SEED_WORK {
                return Ok(None);
            }
            info!("trying the seed {}", jet.base.show_ideal(seed));
            let tangents = Tangents::new(jet.base, &jet.algebra.equations, &jet.algebra.unknowns, seed)?;
            self.0.push((seed.to_vec(), tangents));
        }
        from_seed(jet, stock, seed, &self.0[at].1)
    }
}

/// The first orbit that is found, with more and more fields, from each seed and the one that it leads to.
fn find(jet: &Jet, time: Var) -> Result<Option<Flows>> {
    let (seeds, mut stock, mut tried) = (seeds::first_seeds(jet)?, Stock::new(jet, time), Tried::default());
    let (forms, others): (Vec<_>, Vec<_>) = seeds.iter().partition(|seed| is_form(seed));
    let mut can_grow = !seeds.is_empty();
    while can_grow {
        can_grow = stock.grow()?;
        if !can_grow && stock.degree > 1 {
            break;
        }
        for seed in &forms {
            if let Some(orbit) = tried.orbit(jet, &stock, seed)? {
                return Ok(Some(orbit));
            }
        }
        // A seed that is not homogeneous is dear. Unless flows lead to it, the fields of degree 2 have their turn first.
        let is_late = !can_grow || stock.degree > 1;
        for seed in others.iter().filter(|_| is_late).chain(forms.last()) {
            if !is_form(seed)
                && let Some(orbit) = tried.orbit(jet, &stock, seed)?
            {
                return Ok(Some(orbit));
            }
            if let Some(better) = walk::better_seed(jet, &stock, seed, is_late)?
                && let Some(orbit) = tried.orbit(jet, &stock, &better)?
            {
                return Ok(Some(orbit));
            }
        }
    }
    Ok(None)
}

pub(crate) fn attempt(task: &Task) -> Result<Outcome<Built>> {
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
    let proof = Proof::Flows(Box::new(orbit));
    Ok(Outcome::Found(Built { names, start, congruence, least, proof, remarks: Vec::new() }))
}
