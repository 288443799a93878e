//! The searches for witnesses of the recursion. B must not be smooth at the point, and m > 0.

use itertools::Itertools;
use tracing::info;

use super::family::{FIRST_ALLOWANCE, Family};
use super::low_homotopies;
use super::minors::Columns;
use crate::error::{Result, fail};
use crate::kernel::algebra::Poly;
use crate::methods::common::built::Built;
use crate::methods::common::outcome::{Obstacle, Outcome};
use crate::methods::common::primary::{Effort, Primary, Verdict};
use crate::methods::common::task::{Task, briefly};
use crate::methods::recursion::parameters;
use crate::methods::recursion::tower::parameters::Parameters;

/// As far as truncated witnesses are ever looked at, where no refusal is to be proved.
const LONG_GLANCE: Effort = Effort::Glance(768);

/// The steps that are spent on each further degree of homotopies, once some will do. C grows quickly with δ.
const IMPROVEMENT: u64 = 100_000_000;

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

/// The minors of F that [`Columns::promising`] picks.
pub(crate) fn promising_minors(task: &Task) -> Result<Outcome<Plan>> {
    let algebra = task.jet.algebra;
    if algebra.equations.len() > algebra.unknowns.len() {
        return Ok(Outcome::does_not_apply("there are more equations than unknowns"));
    }
    minors_of_equations(task, &Columns::promising(task.jet, &algebra.equations)?)
}

/// Every minor of a complete intersection, where [`promising_minors`] has left some out.
pub(crate) fn all_minors(task: &Task) -> Result<Outcome<Plan>> {
    let algebra = task.jet.algebra;
    if Columns::are_few(algebra, &algebra.equations) {
        return Ok(Outcome::does_not_apply("they are few, and have all been tried"));
    }
    if !algebra.is_complete_intersection()? {
        return Ok(Outcome::GaveUp("the equations were not shown to be a regular sequence".into()));
    }
    minors_of_equations(task, &Columns::all(algebra, &algebra.equations)?)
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

/// Systems f ⊂ F, the smallest first. Of those that serve, the one that needs the least precision is taken.
/// Homotopies cover whatever they do, so they get only a part of the steps.
pub(crate) fn subsystems(task: &Task) -> Result<Outcome<Plan>> {
    let algebra = task.jet.algebra;
    if algebra.is_complete_intersection()? {
        return Ok(Outcome::does_not_apply("a complete intersection needs all its equations"));
    }
    let (l, n, glance) = (algebra.equations.len(), algebra.unknowns.len(), task.jet.glance());
    let rank = |outcome: &Outcome<Plan>| match outcome {
        Outcome::Found(plan) => (0, Some(plan.parameters.least)),
        Outcome::Impossible(Obstacle::Precision(refusal)) => (1, refusal.precision()),
        _ => (2, None),
    };
    let mut best = Outcome::GaveUp("none of the systems that were tried serves".into());
    algebra.base.session.in_part(8, || {
        let sizes = algebra.polynomials.codimension(&algebra.equations)?..l.min(n + 1);
        for system in sizes.flat_map(|r| algebra.equations.iter().cloned().combinations(r)) {
            if let Some(better) =
                subsystem(task, &system, glance)?.filter(|outcome| rank(outcome) < rank(&best))
            {
                best = better;
            }
        }
        Ok(())
    })?;
    Ok(best)
}

/// The search for homotopies of low degree, which goes on where it was broken off.
#[derive(Default)]
struct LowDegrees {
    /// The next degree of σ.
    degree: u64,
    /// How many homotopies the last one gave.
    count: usize,
}

impl LowDegrees {
    /// The homotopies of the next degree, if they are more than before and their δ is primary.
    fn next(&mut self, task: &Task) -> Result<Option<Outcome<Offer>>> {
        let (base, found) = (task.jet.base, low_homotopies::of_degree(task.jet.algebra, self.degree)?);
        info!("{} homotopies have a σ of degree at most {}", found.len(), self.degree);
        self.degree += 1;
        if found.len() < base.dimension || std::mem::replace(&mut self.count, found.len()) == found.len() {
            return Ok(None);
        }
        // It takes long to see that a δ is not primary, and the next degree may show at once that its own is.
        let offer = base
            .session
            .uncounted(|| briefly(base.session, || offer(task, Family::Low(found), LONG_GLANCE, false)))?;
        Ok(offer.filter(|outcome| !matches!(outcome, Outcome::GaveUp(_))))
    }

    /// The first with a primary δ. The search has no end if there are none.
    fn first(&mut self, task: &Task) -> Result<Outcome<Offer>> {
        loop {
            if let Some(outcome) = self.next(task)? {
                return Ok(outcome);
            }
        }
    }

    /// `best`, or those of a higher degree while δ gains a lower power of 𝔪. Once δ is a power of 𝔪, only a witness of
    /// a lower order could add to it.
    fn improved(&mut self, task: &Task, mut best: Offer) -> Result<Offer> {
        let (base, session) = (task.jet.base, task.jet.base.session);
        while best.delta.basis.iter().any(|element| base.order(element) < Some(best.delta.power)) {
            match session
                .uncounted(|| session.if_within(session.scaled(IMPROVEMENT), || self.next(task)))?
                .flatten()
            {
                Some(Outcome::Found(offer)) if offer.delta.power < best.delta.power => best = offer,
                _ => break,
            }
        }
        Ok(best)
    }
}

/// What `build` makes of homotopies. Two searches race, with growing allowances. Those of low degree are short, and
/// soon found for most ideals. The module of all ends on any ideal, can prove a refusal, and may need fewer terms.
pub(crate) fn with_homotopies(
    task: &Task,
    build: fn(&Task, &Offer) -> Result<Outcome<Built>>,
) -> Result<Outcome<Built>> {
    let (algebra, session) = (task.jet.algebra, task.jet.base.session);
    let only_saves_precision = task.only_precision_lacks && algebra.is_complete_intersection()?;
    if only_saves_precision && algebra.equations.len() == 1 {
        return Ok(Outcome::does_not_apply("for one equation they are its minors"));
    }
    let all = |effort| offer(task, Family::of_homotopies(algebra)?, effort, true);
    let (mut allowance, mut degrees) = (session.scaled(FIRST_ALLOWANCE).max(1), LowDegrees::default());
    loop {
        if let Some(low) = session.if_within(allowance, || degrees.first(task))? {
            return low.and_then(|low| {
                let low = degrees.improved(task, low)?;
                let outcome = build(task, &low)?;
                if matches!(outcome, Outcome::Impossible(Obstacle::Precision(_)))
                    && let Some(Outcome::Found(all)) = session.if_within(allowance, || all(LONG_GLANCE))?
                    && all.delta.basis != low.delta.basis
                {
                    return outcome.or_else(|| build(task, &all));
                }
                Ok(outcome)
            });
        }
        let effort = if task.only_precision_lacks { LONG_GLANCE } else { Effort::Decide };
        if let Some(all) = session.if_within(allowance, || all(effort))? {
            return all.and_then(|all| build(task, &all));
        }
        if only_saves_precision {
            return Ok(Outcome::GaveUp("for a complete intersection they get only a few steps".into()));
        }
        allowance = allowance.saturating_mul(4);
    }
}
