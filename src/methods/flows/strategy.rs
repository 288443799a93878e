//! The plan of the method of flows: a short exact solution, and symmetries of the equations that move it everywhere.

use tracing::info;

use super::search::from_seed;
use super::stock::Stock;
use super::{seeds, walk};
use crate::error::Result;
use crate::kernel::algebra::{Poly, steps};
use crate::kernel::certificate::rules::flows::Flows;
use crate::kernel::certificate::rules::tangents::{Tangents, is_form};
use crate::methods::common::built::Built;
use crate::methods::common::jet::Jet;
use crate::methods::common::names::Names;
use crate::methods::common::outcome::Outcome;
use crate::methods::common::result::Proof;
use crate::methods::common::task::Task;

/// The greatest degree of the tangent fields that are sought.
const FIELD_DEGREE: u64 = 4;

/// The search through the seeds. Each dear step of it gets half of the steps that are left.
struct Search<'a> {
    jet: &'a Jet<'a>,
    stock: Stock<'a>,
    /// The seeds that have been tried, each with its tangents unless those took too long.
    tried: Vec<(Vec<Poly>, Option<Tangents>)>,
    /// Whether some step was cut short, so that more steps may find more.
    is_cut_short: bool,
}

impl Search<'_> {
    /// Flows that take `seed` to ȳ, if it serves.
    fn with_seed(&mut self, seed: &[Poly]) -> Result<Option<Flows>> {
        let (jet, session) = (self.jet, self.jet.base.session);
        let at = self.tried.iter().position(|entry| entry.0 == seed).unwrap_or(self.tried.len());
        if at == self.tried.len() {
            info!("trying the seed {}", jet.base.show_ideal(seed));
            let tangents = || Tangents::new(jet.base, &jet.algebra.equations, &jet.algebra.unknowns, seed);
            self.tried.push((seed.to_vec(), session.in_part(2, tangents)?));
        }
        let found = match &self.tried[at].1 {
            Some(tangents) => session.in_part(2, || from_seed(jet, &self.stock, seed, tangents))?,
            None => None,
        };
        self.is_cut_short |= found.is_none();
        Ok(found.flatten())
    }

    /// The first flows that are found, with more and more fields, from each seed and the one that it leads to.
    fn find(&mut self) -> Result<Option<Flows>> {
        let (seeds, session) = (seeds::first_seeds(self.jet)?, self.jet.base.session);
        let (forms, others): (Vec<_>, Vec<_>) = seeds.iter().partition(|seed| is_form(seed));
        let mut can_grow = !seeds.is_empty();
        while can_grow && self.stock.degree < FIELD_DEGREE {
            can_grow = session.in_part(2, || self.stock.grow())?.is_some();
            // Fields of degree 3 or more seldom help, and are no reason to try again with more steps.
            if !can_grow && self.stock.degree > 1 {
                break;
            }
            self.is_cut_short |= !can_grow;
            for seed in &forms {
                if let Some(flows) = self.with_seed(seed)? {
                    return Ok(Some(flows));
                }
            }
            // A seed that is not homogeneous is dear. Unless flows lead to it, the fields of degree 2 have their turn first.
            let is_late = !can_grow || self.stock.degree > 1;
            for seed in others.iter().filter(|_| is_late).chain(forms.last()) {
                if !is_form(seed)
                    && let Some(flows) = self.with_seed(seed)?
                {
                    return Ok(Some(flows));
                }
                if let Some(better) = walk::better_seed(self.jet, &self.stock, seed, is_late)?
                    && let Some(flows) = self.with_seed(&better)?
                {
                    return Ok(Some(flows));
                }
            }
        }
        Ok(None)
    }
}

pub(crate) fn attempt(task: &Task) -> Result<Outcome<Built>> {
    let (jet, base, unknowns) = (task.jet, task.jet.base, &task.jet.algebra.unknowns);
    if unknowns.is_empty() || !base.problem.residue_vars().is_empty() {
        return Ok(Outcome::does_not_apply("it needs equations in Y, and the residue field k"));
    }
    let mut names = Names::new(base.problem);
    let stock = Stock::new(jet, names.fresh("tau".into()));
    let mut search = Search { jet, stock, tried: Vec::new(), is_cut_short: false };
    let Some(mut flows) = search.find()? else {
        if search.is_cut_short {
            steps::use_up();
        }
        return Ok(Outcome::GaveUp(
            "no short exact solution was found whose flows reach the given one".into(),
        ));
    };
    let least = flows.precision(base, unknowns);
    info!("{} flows and {} lines need precision {least}", flows.open.len(), flows.lines.len());
    let congruence = base.maximal_power(least);
    if let Some(obstacle) = task.shortfall("the method of flows", &congruence, least)? {
        return Ok(Outcome::Impossible(obstacle));
    }
    let mut numbered =
        |letter: &str, count| (1..=count).map(|i| names.fresh(format!("{letter}{i}"))).collect();
    flows.lambda = numbered("L", flows.lines.len() + flows.open.len());
    flows.shorthands = numbered("V", flows.shorthand_count(base.field));
    let start = jet.point.iter().map(|y| base.jet(y, least)).collect();
    let proof = Proof::Flows(Box::new(flows));
    Ok(Outcome::Found(Built { names, start, congruence, least, proof, remarks: Vec::new() }))
}
