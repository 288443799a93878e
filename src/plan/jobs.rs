//! `desing` and `lift`, from the problem to an answer or a refusal, each within one budget.

use super::budget::Budget;
use super::hints::{Trials, with_hints};
use super::request::{Method, Request};
use super::rounds;
use crate::answers::Lifted;
use crate::error::Result;
use crate::kernel::base::Base;
use crate::kernel::problem::Problem;
use crate::kernel::singular::Session;
use crate::methods::common::proof::{prove, prove_map};
use crate::methods::common::result::Desingularization;
use crate::methods::common::task::{Aim, briefly};
use crate::solve;

/// The base of `problem`, whose standard bases are part of the budget.
pub(super) fn base_of<'a>(problem: &'a Problem, session: &'a Session, budget: &Budget) -> Result<Base<'a>> {
    budget.on("the relations of the base and of the residue field", || Base::new(problem, session))
}

fn prove_all(base: &Base, result: &Desingularization) -> Result<()> {
    prove(base, result).map(drop)
}

/// A solution with every given term. `is_stated` says whether the problem of `base` is the user's.
fn keeping_terms(
    base: &Base,
    method: Method,
    order: u32,
    is_stated: bool,
    budget: &Budget,
) -> Result<Lifted> {
    let request = |inner: &Base, method| Request {
        method,
        aim: Aim::Continue,
        order: None,
        stays_inside: true,
        is_stated: is_stated && std::ptr::eq(inner.problem, base.problem),
        prove: &prove_map,
    };
    let asked = &|base: &Base, order| rounds::true_solution(base, request(base, method), order, budget);
    let any: solve::Search = &|base, order| {
        let problem = Problem { witnesses: Vec::new(), ..base.problem.clone() };
        let base = &Base::new(&problem, base.session)?;
        rounds::true_solution(base, request(base, Method::Auto), order, budget)
    };
    let is_widest = method == Method::Auto && base.problem.witnesses.is_empty();
    solve::keeping_terms(base, order, asked, (!is_widest).then_some(any))
}

/// Whether `lift` succeeds, to just past the given terms.
fn try_lift(base: &Base, method: Method) -> Result<()> {
    let order = base.problem.known_orders().into_iter().max().unwrap_or(0) + 1;
    keeping_terms(base, method, order, false, &Budget::new(base.session)).map(drop)
}

/// A result with its whole proof. If `stays_inside`, a solution in the non-smooth locus may be taken to stay there.
pub(crate) fn desing(
    problem: &Problem,
    method: Method,
    stays_inside: bool,
    session: &Session,
) -> Result<Desingularization> {
    let budget = &Budget::new(session);
    let base = &base_of(problem, session, budget)?;
    let request =
        Request { method, aim: Aim::Present, order: None, stays_inside, is_stated: true, prove: &prove_all };
    let again = &|base: &Base| {
        rounds::solve(base, Request { is_stated: false, ..request }, &Budget::new(session))?.result()
    };
    let trials = Trials {
        again: &|base| again(base).map(drop),
        desing: Some(again),
        lift: Some(&|base| try_lift(base, Method::Auto)),
    };
    let solved =
        rounds::solve(base, request, budget).map_err(|refusal| with_hints(base, refusal, &trials, budget))?;
    let mut result = solved.result()?;
    if base.has_parameters() {
        result.problem.nonzero = solve::nonzero_at_centre(base, result.claim())?;
    }
    Ok(result)
}

/// A true solution with the given terms, modulo 𝔪^`order`.
pub(crate) fn lift(problem: &Problem, method: Method, order: u32, session: &Session) -> Result<Lifted> {
    let budget = &Budget::new(session);
    let base = &base_of(problem, session, budget)?;
    let trials = Trials { again: &|base| try_lift(base, method), desing: None, lift: None };
    keeping_terms(base, method, order, true, budget)
        .map_err(|refusal| with_hints(base, refusal, &trials, budget))
}

/// A result with fewer variables is too short for another to be worth a look.
const LONG_RESULT: usize = 20;

/// A sentence on the direct method, if a brief trial gives a C with at most half the variables of `result`.
pub(crate) fn smaller_result(result: &Desingularization, session: &Session) -> Option<String> {
    let count = result.variables.len();
    if result.method() != "recursive" || result.quotient.is_some() || count < LONG_RESULT {
        return None;
    }
    let (method, aim) = (Method::Direct, Aim::Present);
    let request =
        Request { method, aim, order: None, stays_inside: false, is_stated: false, prove: &prove_all };
    let trial =
        || rounds::solve(&Base::new(&result.problem, session)?, request, &Budget::new(session))?.result();
    let other = briefly(session, trial).ok()??;
    let fewer = other.variables.len();
    (other.least_precision > 0 && 2 * fewer <= count)
        .then(|| format!("`--method direct` gives a C with {fewer} variables, where this one has {count}"))
}
