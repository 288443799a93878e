//! The uniform Algorithms 1 and 2: the user gives f, N and M for each parameter, and d = (N·M)(ȳ).

use super::start::sparse_start;
use super::strategy::{of_minors, reorder};
use super::tower::build::{Witnesses, build};
use super::tower::parameters::Parameters;
use super::tower::splitting::Splitting;
use crate::error::{Error, ErrorKind, Result};
use crate::kernel::algebra::Poly;
use crate::kernel::problem::UserWitness;
use crate::methods::common::algebra::Algebra;
use crate::methods::common::algebra::Minor;
use crate::methods::common::built::Built;
use crate::methods::common::jet::Jet;
use crate::methods::common::outcome::{Obstacle, Outcome};
use crate::methods::common::primary::Verdict;
use crate::methods::common::task::{Aim, Task};
use crate::methods::expansion::strategy as expansion;
use crate::methods::localisation::data::Localisation;
use crate::methods::witnesses::family::Family;
use crate::methods::witnesses::homotopies::HomotopyModule;
use crate::methods::witnesses::search::Offer;

fn not_well_chosen(reason: String) -> Error {
    Error::new(ErrorKind::NotWellChosen, format!("ȳ, f and N are not well chosen: {reason}"))
}

/// The witness as a minor, once f ⊂ I and N ∈ ((f):I) are checked.
fn checked_minor(algebra: &Algebra, index: usize, witness: &UserWitness) -> Result<Minor> {
    let (base, number) = (algebra.base, index + 1);
    for f in &witness.system {
        if !algebra.polynomials.contains(&algebra.equations, std::slice::from_ref(f))? {
            return Err(not_well_chosen(format!("in witness {number}, {} does not lie in I", base.show(f))));
        }
    }
    for equation in algebra.equations.iter().filter(|equation| !witness.system.contains(equation)) {
        if !algebra.polynomials.contains(&witness.system, &[equation * &witness.multiplier])? {
            return Err(not_well_chosen(format!(
                "in witness {number}, N = {} is not in ((f):I), as N·({}) is not in (f)",
                base.show(&witness.multiplier),
                base.show(equation)
            )));
        }
    }
    let position = |&column: &usize| algebra.unknowns.iter().position(|&y| y == base.problem.y[column]);
    Ok(Minor {
        multiplier: witness.multiplier.clone(),
        columns: witness.minor.iter().filter_map(position).collect(),
    })
}

/// The strategy. No other is tried beside it, so what fails for the witnesses fails for the problem.
pub(crate) fn attempt(task: &Task) -> Result<Outcome<Built>> {
    match uniform(task.jet, &task.jet.base.problem.witnesses) {
        Err(error) if error.kind() == ErrorKind::NotWellChosen => {
            Ok(Outcome::Impossible(Obstacle::Problem(error)))
        }
        built => built.map(Outcome::Found),
    }
}

/// The tower on these witnesses. With no precision they may be fewer than the dimension, and any elements will do.
pub(crate) fn uniform(jet: &Jet, given: &[UserWitness]) -> Result<Built> {
    let algebra = jet.algebra;
    let (base, problem) = (algebra.base, algebra.base.problem);
    let (m, dimension) = (given.len(), base.dimension);
    if m > dimension || (m < dimension && jet.precision.is_some()) {
        let fewer = if m < dimension {
            ". Fewer will do if `precision` is left out, or replaced by `modulo`"
        } else {
            ""
        };
        return Err(not_well_chosen(format!(
            "A has dimension {dimension}, so it takes {dimension} witnesses, one for each parameter, not {m}{fewer}"
        )));
    }
    let cut = problem.precision.map(|precision| problem.cut(precision));
    let point: Vec<Poly> =
        jet.point.iter().map(|y| cut.map_or_else(|| y.clone(), |cut| y.truncate(cut))).collect();
    let minors: Vec<Minor> =
        given.iter().enumerate().map(|(i, w)| checked_minor(algebra, i, w)).collect::<Result<_>>()?;
    let product = |k: usize, point: &[Poly]| algebra.minors_at(&given[k].system, &minors[k..=k], point, None);
    let d = base.tidy_all((0..m).flat_map(|k| product(k, &point)));
    if let Some(k) = d.iter().position(|d| base.is_unit(d)) {
        let pivots = minors[k].columns.iter().map(|&a| algebra.unknowns[a]).collect();
        return Ok(Built::localised(
            jet,
            Localisation { system: given[k].system.clone(), multiplier: given[k].multiplier.clone(), pivots },
        ));
    }
    if d.iter().any(|d| base.vanishes(d)) && jet.precision.is_none() {
        return Err(not_well_chosen(format!("d = (N·M)(ȳ) = {} has a member 0", base.show_ideal(&d))));
    }
    if let (Some(dimension @ 1..), Some(_)) = (base.leads(&d)?.dimension(), jet.precision) {
        return Err(not_well_chosen(format!(
            "d = (N·M)(ȳ) = {} holds no power of (x): A/(d) has dimension {dimension}",
            base.show_ideal(&d)
        )));
    }
    let mut parameters = Parameters::new(base, d)?;
    if !jet.solves_modulo(&parameters.moduli, parameters.least)? {
        if parameters.least == 0 {
            let ideal = base.show_ideal(&parameters.moduli);
            return Err(not_well_chosen(format!("ȳ is not given as a solution modulo 𝔠 = {ideal}")));
        }
        let reason = jet.lacks_precision("this choice", &parameters.moduli, parameters.least);
        return Err(not_well_chosen(reason.to_string()).with_precision(parameters.least));
    }
    let system = &given[0].system;
    if given.iter().all(|witness| witness.system == *system) {
        let values = base.tidy_all(algebra.at(&point, None).apply_all(system));
        let start = Splitting::new(base, point, &values, &parameters.moduli)?;
        let terms = minors.into_iter().map(|minor| vec![minor]).collect();
        return build(algebra, of_minors(algebra, system.clone(), terms), parameters, start);
    }
    // P = Σ ZₖPₖ mixes the systems, which takes the homotopy step. The user's order is kept where it is as good.
    let mut start = sparse_start(algebra, vec![point], &parameters.moduli)?;
    let order = if m > 2 { reorder(base, &mut parameters, &mut start)? } else { (0..m).collect() };
    let generic = base.field.vars(&algebra.unknowns);
    let products: Vec<Poly> = order.into_iter().flat_map(|k| product(k, &generic)).collect();
    let module = HomotopyModule::new(algebra)?;
    let homotopies = module.homotopies(algebra, &products)?;
    if start.has_defect()
        && let Verdict::Primary(delta) = base.primary(|_| parameters.d.clone(), m, jet.glance())?
    {
        let offer = Offer { family: Family::Homotopies { module, witnesses: products }, delta };
        let task = Task { jet, aim: Aim::Present, only_precision_lacks: false };
        if let Outcome::Found(built) = expansion::attempt(&task, &offer)? {
            return Ok(built);
        }
    }
    build(algebra, Witnesses::Homotopies(homotopies), parameters, start)
}
