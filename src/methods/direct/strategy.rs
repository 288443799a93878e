//! The plan of the direct method: a system f, moves W, deductions for the other equations, and forced terms.

use tracing::info;

use super::continuation::{Continuation, End, Trail};
use super::generators::Scalar;
use super::region::Region;
use super::search::{Search, System};
use super::step as direct;
use super::step::Choice;
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly};
use crate::kernel::certificate::rules::class::Class;
use crate::methods::common::built::Built;
use crate::methods::common::jet::{Jet, SOLUTION_ORDER};
use crate::methods::common::outcome::{Obstacle, Outcome};
use crate::methods::common::result::Proof;
use crate::methods::common::task::{Aim, Task, briefly};

const WHO: &str = "the direct method";

fn build(
    task: &Task,
    choice: Choice,
    forced: Vec<Class>,
    congruence: Vec<Poly>,
    least: u32,
) -> Result<Built> {
    let start = choice.start.clone();
    let (names, direct) = direct::step(task.jet.algebra, choice, forced)?;
    Ok(Built { names, start, congruence, least, proof: Proof::Direct(Box::new(direct)), remarks: Vec::new() })
}

/// On a curve, the rank of the Jacobian that the given terms show.
pub(crate) fn visible_rank(jet: &Jet) -> Result<usize> {
    Search::new(jet)?.visible_rank()
}

/// The strategy. It appends only terms that are forced.
pub(crate) fn attempt(task: &Task) -> Result<Outcome<Built>> {
    plan(task, 0)
}

/// The strategy for `lift`, where terms may be chosen too.
pub(crate) fn with_choices(task: &Task) -> Result<Outcome<Vec<Built>>> {
    plan(task, usize::MAX)?.then(|built| Ok(vec![built]))
}

/// The refusal where every continuation of the given terms fails by this order.
fn fails(jet: &Jet, order: u32) -> Outcome<Built> {
    let reason = format!("however the further terms are chosen, the equations fail by order {order}");
    Outcome::Impossible(Obstacle::Problem(jet.has_no_continuation(&reason)))
}

/// The strategy that builds nothing, and only looks for a proof that no solution has the given terms (D8).
pub(crate) fn refutation(task: &Task) -> Result<Outcome<Built>> {
    let (jet, given) = (task.jet, task.jet.terms());
    let trail = briefly(jet.base.session, || {
        let mut search = Search::new(jet)?;
        let Some(moves) = search.power_moves(given) else { return Ok(Trail::Lost(given)) };
        let region = Region { start: jet.truncated(given), moves, power: given };
        Continuation::new(&mut search, None).explore(region, false, 1)
    })?;
    Ok(match trail {
        Some(Trail::Empty(order)) => fails(jet, order),
        _ => Outcome::GaveUp("none was found".into()),
    })
}

fn plan(task: &Task, choices: usize) -> Result<Outcome<Built>> {
    let (jet, base) = (task.jet, task.jet.base);
    let mut search = Search::new(jet)?;
    if task.aim == Aim::Measure {
        search.reach = search.reach.max(jet.terms());
    }
    let scalar = match base.dimension {
        1 => search.on_curve()?.map(|found| search.of_power(found)).transpose()?,
        _ => match search.off_curves()?.found() {
            Ok(scalar) => Some(scalar),
            Err(other) => return Ok(other),
        },
    };
    let scalar = match scalar {
        // To measure, the terms that were not given are read as 0.
        None if task.aim == Aim::Measure => {
            search.reach = search.far(jet.terms());
            search.on_curve()?.map(|found| search.of_power(found)).transpose()?
        }
        scalar => scalar,
    };
    let Some(Scalar { mut fit, congruence, least }) = scalar else {
        return continued(task, search, choices, None, None);
    };
    info!("the direct method has {} equations f, and needs precision {least}", fit.system.polys.len());
    let system = (base.dimension != 1).then(|| fit.system.clone());
    if task.aim == Aim::Measure || !task.knows(&congruence, least)? {
        let lack = Obstacle::Precision(jet.lacks_precision(WHO, &congruence, least));
        return continued(task, search, choices, system, Some(lack));
    }
    if !fit.image.admits(jet.algebra, &fit.system.polys, &fit.start)? {
        if jet.terms() < least {
            let lack = Obstacle::Precision(jet.lacks_precision(WHO, &congruence, least));
            return continued(task, search, choices, system, Some(lack));
        }
        let mut at = jet.algebra.at(&jet.point, Some(base.cut(fit.image.power + 1)));
        let values = base.show_ideal(&base.tidy_all(at.apply_all(&fit.system.polys)));
        let reason = format!("for that f(ȳ) = {values} would have to lie in 𝔠·Im(∂f/∂Y(ȳ))");
        return Ok(Outcome::Impossible(Obstacle::Problem(jet.has_no_solution(&congruence, &reason))));
    }
    if task.aim == Aim::Continue && fit.start != jet.point {
        let whole = search.fit(&fit.system, &jet.point, &fit.moves, least - 1, fit.image.power)?;
        fit = whole.unwrap_or(fit);
    }
    build(task, search.choice(fit)?, Vec::new(), congruence, least).map(Outcome::Found)
}

/// The attempt where the given terms are too few as they stand. `lack` is what a fit with all later terms 0 needs.
fn continued(
    task: &Task,
    mut search: Search,
    choices: usize,
    system: Option<System>,
    lack: Option<Obstacle>,
) -> Result<Outcome<Built>> {
    let (jet, base, given) = (task.jet, task.jet.base, task.jet.terms());
    // Off curves forced terms alone raise the order only where the solution is isolated.
    let can_settle = match &system {
        Some(system) => {
            base.dimension > 0 && (task.aim == Aim::Continue || system.polys.len() == jet.point.len())
        }
        None => true,
    };
    if jet.precision.is_none() && search.reach >= SOLUTION_ORDER {
        search
            .doubt
            .get_or_insert("the rank of the Jacobian at the given polynomials does not show in low orders");
    }
    let first = search.power_moves(given).filter(|_| can_settle && task.aim != Aim::Measure);
    let undecided = |order: u32, lack: Option<Obstacle>, doubt: Option<&str>| match (lack, doubt) {
        (Some(lack), _) if base.dimension != 1 || task.aim == Aim::Measure => Outcome::Impossible(lack),
        (_, Some(doubt)) => Outcome::GaveUp(format!("{doubt}; more terms may help")),
        _ if task.aim == Aim::Measure => {
            Outcome::GaveUp("the given terms do not show the rank of the Jacobian".into())
        }
        // Over a singular curve the recursion has other witnesses, which may need fewer terms.
        _ if base.uniformiser().is_none() => {
            Outcome::Impossible(Obstacle::Precision(jet.asks_for_term(order.max(given))))
        }
        _ => Outcome::Impossible(Obstacle::Term(jet.asks_for_term(order.max(given)))),
    };
    let Some(moves) = first else { return Ok(undecided(given, lack, search.doubt)) };
    let region = Region { start: jet.truncated(given), moves, power: given };
    let congruence = base.maximal_power(given);
    info!(target: "neron::stage", "continuing the given terms");
    let mut continuation = Continuation::new(&mut search, system);
    let order = if task.aim == Aim::Continue {
        let (choice, remark) = match continuation.explore(region, jet.precision.is_none(), choices)? {
            Trail::Settled(fit, chosen) => {
                (search.choice(*fit)?, chosen.map(|order| jet.remark_on_choice(order)))
            }
            Trail::Exact(start, order) => (exact(task, start), Some(jet.remark_on_exact(order))),
            Trail::Empty(order) => return Ok(fails(jet, order)),
            Trail::Lost(order) if choices > 0 && continuation.irrational.is_some() => {
                let equation = continuation.irrational.unwrap_or_default();
                let remark =
                    format!("A further coefficient can be a root of {equation}: adjoin one under [residue]");
                return Ok(Outcome::Impossible(Obstacle::Term(
                    jet.asks_for_term(order.max(given)).with_remark(&remark),
                )));
            }
            Trail::Lost(order) => return Ok(undecided(order, lack, search.doubt)),
        };
        let built = build(task, choice, Vec::new(), congruence, given)?;
        return Ok(Outcome::Found(Built { remarks: remark.into_iter().collect(), ..built }));
    } else {
        match continuation.force(region, jet.precision.is_none())? {
            End::Settled(fit) => {
                let forced = continuation.classes;
                return build(task, search.choice(*fit)?, forced, congruence, given).map(Outcome::Found);
            }
            End::Empty(order) => return Ok(fails(jet, order)),
            End::Open(open) => continuation.undecided(&open.0, &open.1).map_or(given, |(order, _)| order),
        }
    };
    Ok(undecided(order, lack, search.doubt))
}

/// No moves at all, for polynomials that solve the equations.
fn exact(task: &Task, start: Vec<Poly>) -> Choice {
    let (field, system) = (task.jet.base.field, task.jet.algebra.equations.clone());
    let (moves, image) = (Matrix::zero(field, start.len(), 0), Matrix::zero(field, system.len(), 0));
    Choice { start, moves, system, image, power: None, parameter: field.one(), deductions: Vec::new() }
}
