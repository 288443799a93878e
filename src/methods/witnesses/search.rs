//! The searches for witnesses of the recursion. B must not be smooth at the point, and m > 0.

use tracing::info;

use super::charts;
use super::family::Family;
use super::homotopies::HomotopyModule;
use super::low_homotopies;
use super::minors::{Columns, subsets};
use crate::effort;
use crate::error::{Result, fail};
use crate::kernel::algebra::Poly;
use crate::methods::common::algebra::Algebra;
use crate::methods::common::jet::Jet;
use crate::methods::common::outcome::{Obstacle, Outcome};
use crate::methods::common::primary::{Effort, Primary, Verdict};
use crate::methods::common::task::Task;
use crate::methods::recursion::parameters;
use crate::methods::recursion::tower::parameters::Parameters;

/// As far as truncated witnesses are ever looked at, where no refusal is to be proved.
const LONG_GLANCE: Effort = Effort::Glance(3 * effort::TRUNCATED_ORDER);

/// Witnesses, and parameters in their ideal δ that the precision allows.
pub(crate) struct Plan {
    pub family: Family,
    pub parameters: Parameters,
}

/// Witnesses whose ideal δ is primary.
pub(crate) struct Offer {
    pub family: Family,
    pub delta: Primary,
}

fn plan(task: &Task, family: Family, effort: Effort, is_whole: bool) -> Result<Outcome<Plan>> {
    offer(task, family, effort, is_whole)?.and_then(|Offer { family, delta }| {
        parameters::choose(task, &delta)?.then(|parameters| Ok(Plan { family, parameters }))
    })
}

/// This family with its δ. Only if its radical is H_{B/A} near ȳ, which `is_whole` says, does a δ that is not
/// primary tell something about the problem.
fn offer(task: &Task, family: Family, effort: Effort, is_whole: bool) -> Result<Outcome<Offer>> {
    let base = task.jet.base;
    let delta = match family.delta(task.jet, effort)? {
        Verdict::Primary(delta) if delta.power == 0 => {
            return Ok(Outcome::does_not_apply("B is smooth at the point"));
        }
        Verdict::Primary(delta) => delta,
        // On a curve the terms that were not given can take the solution out of the locus.
        Verdict::Dimension(_) if is_whole && base.dimension == 1 => {
            return Ok(Outcome::Impossible(Obstacle::Precision(task.jet.lies_in_locus())));
        }
        Verdict::Dimension(dimension) if is_whole => {
            return Ok(Outcome::Impossible(Obstacle::Problem(task.jet.has_small_smooth_locus(dimension))));
        }
        Verdict::Unknown if effort == Effort::Decide => {
            fail!(Internal, "two standard bases of the witnesses at the solution disagree")
        }
        _ => {
            return Ok(Outcome::GaveUp(
                "the witnesses that were tried show no power of (x) in low orders".into(),
            ));
        }
    };
    let source = match &family {
        Family::Minors { system, .. } => format!("the minors of f = {}", base.show_ideal(system)),
        Family::Homotopies { .. } => "the homotopies".into(),
        Family::Low(all) => format!("{} homotopies of low degree", all.len()),
        Family::Charts(charts) => format!("{} charts", charts.len()),
    };
    info!("{source} give δ = {}", base.show_ideal(&delta.basis));
    Ok(Outcome::Found(Offer { family, delta }))
}

/// The minors of F in `columns`: at a glance, and in earnest if F is a complete intersection.
fn minors_of_equations(task: &Task, columns: &Columns) -> Result<Outcome<Plan>> {
    let algebra = task.jet.algebra;
    let family = || Family::of_minors(&algebra.equations, columns, &[algebra.base.field.one()]);
    match plan(task, family(), task.jet.glance(), false)? {
        Outcome::GaveUp(_) if !columns.sets.is_empty() && algebra.is_complete_intersection()? => {
            let effort = if columns.are_all { Effort::Decide } else { LONG_GLANCE };
            plan(task, family(), effort, columns.are_all)
        }
        outcome => Ok(outcome),
    }
}

/// Whether minors of part of F are unlikely to serve, and slow to try. Off curves they need a free normal bundle.
fn is_large(algebra: &Algebra) -> bool {
    algebra.base.dimension > 1 && !HomotopyModule::is_affordable(algebra)
}

/// The minors of F that [`Columns::promising`] picks.
pub(crate) fn promising_minors(task: &Task) -> Result<Outcome<Plan>> {
    let algebra = task.jet.algebra;
    if algebra.equations.len() > algebra.unknowns.len() {
        return Ok(Outcome::does_not_apply("there are more equations than unknowns"));
    }
    if is_large(algebra) && !algebra.is_complete_intersection()? {
        return Ok(Outcome::GaveUp(
            "the equations are many, and were not shown to be a regular sequence".into(),
        ));
    }
    minors_of_equations(task, &Columns::promising(task.jet, &algebra.equations)?)
}

/// Every minor of a complete intersection, where [`promising_minors`] has left some out.
pub(crate) fn all_minors(task: &Task) -> Result<Outcome<Plan>> {
    let algebra = task.jet.algebra;
    if Columns::at_most(algebra, &algebra.equations, effort::FEW_MINORS).is_some() {
        return Ok(Outcome::does_not_apply("they are few, and have all been tried"));
    }
    match Columns::all(algebra, &algebra.equations) {
        None => Ok(Outcome::GaveUp("they are too many".into())),
        Some(columns) if algebra.is_complete_intersection()? => minors_of_equations(task, &columns),
        Some(_) => Ok(Outcome::GaveUp("the equations were not shown to be a regular sequence".into())),
    }
}

fn subsystem(task: &Task, system: &[Poly], glance: Effort) -> Result<Option<Outcome<Plan>>> {
    let jet = task.jet;
    let mut multipliers = jet.algebra.multipliers(system)?;
    if let Some(unit) = multipliers.iter().find(|n| !jet.at_centre(n).is_zero()) {
        multipliers = vec![unit.clone()];
    } else {
        // Most systems fail here, where it is cheap to see: the other components of (f) meet the solution.
        let row = |cut| jet.algebra.at(&jet.point, cut).apply_all(&multipliers);
        if !matches!(jet.base.primary(row, usize::MAX, glance)?, Verdict::Primary(_)) {
            return Ok(None);
        }
    }
    let family = Family::of_minors(system, &Columns::promising(jet, system)?, &multipliers);
    plan(task, family, glance, false).map(Some)
}

/// The first few systems f ⊂ F. Of those that serve, the one that needs the least precision is taken.
pub(crate) fn subsystems(task: &Task) -> Result<Outcome<Plan>> {
    let algebra = task.jet.algebra;
    if algebra.is_complete_intersection()? {
        return Ok(Outcome::does_not_apply("a complete intersection needs all its equations"));
    }
    if is_large(algebra) {
        return Ok(Outcome::GaveUp("the equations are too many".into()));
    }
    let (l, n, glance) = (algebra.equations.len(), algebra.unknowns.len(), task.jet.glance());
    let rank = |outcome: &Outcome<Plan>| match outcome {
        Outcome::Found(plan) => (0, Some(plan.parameters.least)),
        Outcome::Impossible(Obstacle::Precision(refusal)) => (1, refusal.precision()),
        _ => (2, None),
    };
    let mut best = Outcome::GaveUp(format!("no system serves among the first {}", effort::SYSTEMS));
    let sizes = algebra.polynomials.codimension(&algebra.equations)?..l.min(n + 1);
    for subset in sizes.flat_map(|r| subsets(l, r)).take(effort::SYSTEMS) {
        let system: Vec<Poly> = subset.iter().map(|&i| algebra.equations[i].clone()).collect();
        if let Some(better) = subsystem(task, &system, glance)?.filter(|outcome| rank(outcome) < rank(&best))
        {
            best = better;
        }
    }
    Ok(best)
}

/// [`LONG_GLANCE`], unless the standard bases would be too large.
fn affordable_glance(jet: &Jet) -> Effort {
    if jet.point.iter().all(|y| y.len() <= 1) {
        return LONG_GLANCE;
    }
    let m = jet.base.dimension;
    let monomials = |order: usize| (1..=m).fold(1_usize, |count, i| count.saturating_mul(order + i - 1) / i);
    let orders = (1..=effort::TRUNCATED_ORDER)
        .take_while(|&order| monomials(order as usize) <= effort::GLANCE_MONOMIALS);
    Effort::Glance(3 * orders.last().unwrap_or(0).saturating_sub(3))
}

/// Some homotopies, where all would be too many: those of the least degree that will do, or else those of charts at
/// the solution, as few as make δ primary.
pub(crate) fn some_homotopies(task: &Task) -> Result<Outcome<Offer>> {
    let (jet, algebra) = (task.jet, task.jet.algebra);
    if HomotopyModule::is_affordable(algebra) {
        return Ok(Outcome::does_not_apply("all homotopies can be computed"));
    }
    let glance = affordable_glance(jet);
    for degree in 1..=effort::LOW_DEGREE {
        let Some(found) = low_homotopies::of_degree(algebra, degree)? else { break };
        if let found @ Outcome::Found(_) = offer(task, Family::Low(found), glance, false)? {
            return Ok(found);
        }
    }
    let is_enough = |charts: &[_]| {
        let values = |cut| algebra.at(&jet.point, cut).apply_all(&charts::roots(charts));
        Ok(charts.len() >= jet.base.dimension
            && matches!(jet.base.primary(values, usize::MAX, glance)?, Verdict::Primary(_)))
    };
    match charts::until(jet, is_enough)? {
        Some(charts) => offer(task, Family::Charts(charts), glance, false),
        None => Ok(Outcome::GaveUp("the charts that were found show no power of (x)".into())),
    }
}

/// All witnesses at once.
pub(crate) fn homotopies(task: &Task) -> Result<Outcome<Offer>> {
    let (algebra, l) = (task.jet.algebra, task.jet.algebra.equations.len());
    if task.only_precision_lacks && algebra.is_complete_intersection()? {
        if l == 1 {
            return Ok(Outcome::does_not_apply("for one equation they are its minors"));
        }
        if l > effort::REFINED_EQUATIONS {
            return Ok(Outcome::GaveUp(format!(
                "for a complete intersection they are tried on at most {} equations",
                effort::REFINED_EQUATIONS
            )));
        }
    }
    let effort = if task.only_precision_lacks { LONG_GLANCE } else { Effort::Decide };
    offer(task, Family::of_homotopies(algebra)?, effort, true)
}
