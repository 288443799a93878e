//! The planner: strategies are tried in order, until one delivers a result that is proved.

use tracing::info;

use super::verdict::Record;
use crate::effort;
use crate::error::{ErrorKind, Result, fail};
use crate::kernel::base::Base;
use crate::methods::common::algebra::Algebra;
use crate::methods::common::built::Built;
use crate::methods::common::jet::Jet;
use crate::methods::common::outcome::{Obstacle, Outcome};
use crate::methods::common::result::Desingularization;
use crate::methods::common::task::{Aim, Task};
use crate::methods::direct::strategy as direct;
use crate::methods::flows::strategy as orbit;
use crate::methods::localisation::search as localisation;
use crate::methods::recursion::start::length;
use crate::methods::recursion::{strategy as recursion, uniform};
use crate::methods::witnesses::search as witnesses;

/// How to build C.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The recursion where the minors of a few equations serve and the precision allows, then the direct method, then
    /// flows and the recursion with any witnesses.
    #[default]
    Auto,
    /// The paper's recursion on the dimension. It covers every ideal.
    Recursive,
    /// One step, from the fewest terms: for any ideal over a curve, and for a complete intersection over any base.
    Direct,
}

#[derive(Clone, Copy)]
struct Strategy {
    /// Its stage under `-v`, and its name in messages.
    name: &'static str,
    /// Whether it is only a cheap way to what a later strategy would find as well.
    is_shortcut: bool,
    attempt: fn(&Task) -> Result<Outcome<Built>>,
}

const SMOOTH: Strategy =
    Strategy { name: "a localisation of B", is_shortcut: true, attempt: localisation::localisation };
const FULL_RANK: Strategy = Strategy {
    name: "a localisation of B at a minor",
    is_shortcut: true,
    attempt: localisation::plain_localisation,
};
const ARTINIAN: Strategy =
    Strategy { name: "the recursion in dimension 0", is_shortcut: false, attempt: recursion::with_no_level };
const SOME_MINORS: Strategy = Strategy {
    name: "the recursion on minors of the equations",
    is_shortcut: true,
    attempt: |task| recursion::on_minors(task, witnesses::promising_minors(task)?),
};
const ALL_MINORS: Strategy = Strategy {
    name: "the recursion on all minors of the equations",
    is_shortcut: true,
    attempt: |task| recursion::on_minors(task, witnesses::all_minors(task)?),
};
const SUBSYSTEMS: Strategy = Strategy {
    name: "the recursion on minors of fewer equations",
    is_shortcut: true,
    attempt: |task| recursion::on_minors(task, witnesses::subsystems(task)?),
};
const SOME_HOMOTOPIES: Strategy = Strategy {
    name: "the recursion on some homotopies",
    is_shortcut: true,
    attempt: |task| recursion::on_homotopies(task, witnesses::some_homotopies(task)?),
};
const HOMOTOPIES: Strategy = Strategy {
    name: "the recursion on homotopies",
    is_shortcut: false,
    attempt: |task| recursion::on_homotopies(task, witnesses::homotopies(task)?),
};
const UNEXPANDED: Strategy = Strategy {
    name: "the recursion on homotopies with no defect",
    is_shortcut: true,
    attempt: |task| recursion::with_no_defect(task, witnesses::homotopies(task)?),
};
const DIRECT: Strategy = Strategy { name: "the direct method", is_shortcut: false, attempt: direct::attempt };
const FLOWS: Strategy = Strategy { name: "the method of flows", is_shortcut: true, attempt: orbit::attempt };
const UNIFORM: Strategy =
    Strategy { name: "the recursion on the given witnesses", is_shortcut: false, attempt: uniform::attempt };

/// The strategies of a method in their order.
fn strategies(algebra: &Algebra, method: Method, aim: Aim) -> Vec<Strategy> {
    let (minors, dear): (&[Strategy], &[Strategy]) = match algebra.base.dimension {
        0 => (&[ARTINIAN], &[]),
        _ => (&[SOME_MINORS, ALL_MINORS, SUBSYSTEMS], &[SOME_HOMOTOPIES, HOMOTOPIES]),
    };
    // Only for few equations are the questions about all of A[Y] cheap enough to come first.
    let (l, n) = (algebra.equations.len(), algebra.unknowns.len());
    let is_small = l <= 1 || (l <= effort::CHEAP_SYSTEM.0 && n <= effort::CHEAP_SYSTEM.1);
    let smooth: &[Strategy] = if aim == Aim::Measure { &[] } else { &[SMOOTH] };
    let (early, late): (&[Strategy], &[Strategy]) =
        if is_small || smooth.is_empty() { (smooth, &[]) } else { (&[FULL_RANK], smooth) };
    // Over a curve, and for one equation, the direct method does all that flows could.
    let flows: &[Strategy] =
        if algebra.base.dimension > 1 && l > 1 && aim != Aim::Continue { &[FLOWS] } else { &[] };
    match method {
        Method::Recursive => [smooth, minors, dear].concat(),
        Method::Direct => [early, &[DIRECT]].concat(),
        // The direct method takes one Newton iteration, and the recursion one for each level.
        Method::Auto if aim != Aim::Continue && (is_small || algebra.base.dimension == 0) => {
            // The recursion gives way to flows where ȳ is long or of high order, or its levels would be expanded.
            let (base, (terms, order)) = (algebra.base, effort::SHORT_SOLUTION);
            let solution = &base.problem.solution;
            let is_short = length(solution) <= terms && solution.iter().all(|y| base.order(y) <= Some(order));
            let first: &[Strategy] = if is_short && !flows.is_empty() { &[UNEXPANDED] } else { &[] };
            [smooth, minors, &[DIRECT], first, flows, dear].concat()
        }
        Method::Auto => [early, &[DIRECT], late, flows, minors, dear].concat(),
    }
}

/// The first result that `finish` accepts, or else how each strategy ended.
fn run<T>(
    jet: &Jet,
    aim: Aim,
    strategies: &[Strategy],
    finish: impl Fn(Built) -> Result<T>,
) -> Result<std::result::Result<T, Record>> {
    let mut record = Record::default();
    for &Strategy { name, is_shortcut, attempt } in strategies {
        info!(target: "neron::stage", "trying {name}");
        let task = Task { jet, aim, only_precision_lacks: record.shortfall.is_some() };
        let outcome = match Outcome::caught(attempt(&task).and_then(|outcome| outcome.then(&finish))) {
            Ok(outcome) => outcome,
            Err(error) if error.kind() == ErrorKind::Timeout || jet.base.session.checkpoint().is_err() => {
                return Err(error);
            }
            Err(error) => {
                info!("{name} failed: {error}");
                record.failure.get_or_insert(error);
                continue;
            }
        };
        match outcome {
            Outcome::Found(result) => return Ok(Ok(result)),
            Outcome::Impossible(Obstacle::Problem(refusal)) => return Err(refusal),
            Outcome::Impossible(Obstacle::Strategy(reason)) => {
                let reason = format!("{name} does not apply: {reason}");
                info!("{reason}");
                record.reasons.extend((!is_shortcut).then_some(reason));
            }
            Outcome::Impossible(Obstacle::Term(refusal)) => return Err(record.failure.unwrap_or(refusal)),
            Outcome::Impossible(Obstacle::Precision(refusal)) => {
                info!("{name} needs precision {}", refusal.precision().unwrap_or_default());
                record.lacks_precision(refusal);
            }
            Outcome::GaveUp(limit) => {
                info!("{name} gave up: {limit}");
                let entry = (name, limit);
                record.open.extend((!is_shortcut).then(|| entry.clone()));
                record.given_up.push(entry);
            }
        }
    }
    Ok(Err(record))
}

/// Builds C by the first strategy of `method` whose result `prove` accepts. The sentences say what was chosen.
pub(crate) fn desingularize(
    base: &Base,
    method: Method,
    aim: Aim,
    prove: impl Fn(&Desingularization) -> Result<()>,
) -> Result<(Desingularization, Vec<String>)> {
    info!(target: "neron::stage", "checking the solution");
    let algebra = Algebra::new(base);
    let jet = Jet::new(&algebra)?;
    let list = match (base.problem.witnesses.is_empty(), method) {
        (true, _) => strategies(&algebra, method, aim),
        (false, Method::Direct) => {
            fail!(
                MethodDoesNotApply,
                "the direct method takes no witnesses. Remove them, or use the recursion"
            )
        }
        (false, _) => vec![UNIFORM],
    };
    let finish = |mut built: Built| {
        let remarks = std::mem::take(&mut built.remarks);
        info!(target: "neron::stage", "shortening the answer");
        let result = built.assemble(&algebra);
        prove(&result).map(|()| (result, remarks))
    };
    let record = match run(&jet, aim, &list, finish)? {
        Ok(result) => return Ok(result),
        Err(record) => record,
    };
    if method != Method::Direct || record.failure.is_some() || record.shortfall.is_some() {
        return Err(record.verdict());
    }
    // Where the theorem itself does not apply, that is the better answer.
    Err(match needed_precision(&jet, Method::Recursive) {
        Ok(Some(_)) => record.verdict().with_remark("The recursion covers this problem"),
        Err(error) if error.kind() != ErrorKind::GaveUp => error,
        _ => record.verdict(),
    })
}

/// The least precision that a strategy of `method` asks for; `None` if it is proved that none applies.
/// B must not be smooth at the point.
pub(crate) fn needed_precision(jet: &Jet, method: Method) -> Result<Option<u32>> {
    match run(jet, Aim::Measure, &strategies(jet.algebra, method, Aim::Measure), |built| Ok(built.least))? {
        Ok(least) => Ok(Some(least)),
        Err(record) if record.none_applies() => Ok(None),
        Err(record) => {
            let verdict = record.verdict();
            verdict.precision().map(Some).ok_or(verdict)
        }
    }
}
