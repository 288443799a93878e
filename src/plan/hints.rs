//! What to try next. A hint is given only after the call that it names has been made, briefly, and has succeeded.

use tracing::info;

use super::budget::Budget;
use crate::error::{Error, ErrorKind, Result};
use crate::kernel::algebra::{Poly, Substitution};
use crate::kernel::base::Base;
use crate::kernel::problem::Problem;
use crate::methods::common::result::Desingularization;
use crate::methods::common::task::briefly;

/// The calls that a hint can name.
pub(super) struct Trials<'a> {
    /// The call that was refused, on another problem.
    pub again: Trial<'a, ()>,
    /// `desing` with the same method, if that is the call.
    pub desing: Option<Trial<'a, Desingularization>>,
    /// `lift`, unless that is the call.
    pub lift: Option<Trial<'a, ()>>,
}

/// A call on the problem of a base.
type Trial<'a, T> = &'a dyn Fn(&Base) -> Result<T>;

/// The words of a hint, if its trial has worked.
type Hint = fn(&Base, &Trials) -> Result<Option<String>>;

/// `refusal`, with each hint that was seen to work.
pub(super) fn with_hints(base: &Base, refusal: Error, trials: &Trials, budget: &Budget) -> Error {
    let hints: &[Hint] = match refusal.kind() {
        _ if !base.problem.witnesses.is_empty() || base.problem.prime.is_some() => &[],
        ErrorKind::NotASolution => &[ramification],
        ErrorKind::GaveUp => &[lift],
        ErrorKind::SmallSmoothLocus => &[without_precision, lift],
        ErrorKind::PrecisionTooLow if refusal.is_tentative() => &[without_precision],
        _ => &[],
    };
    hints.iter().fold(refusal, |refusal, hint| {
        // Where the searches were long, a trial would spend as long again on them. That is worth it only if they all failed.
        let is_final = matches!(refusal.kind(), ErrorKind::NotASolution | ErrorKind::GaveUp);
        if !is_final && !budget.is_hardly_used() {
            return refusal;
        }
        info!(target: "neron::stage", "looking for a hint");
        match briefly(base.session, || hint(base, trials)) {
            Ok(Some(Some(sentence))) => refusal.with_remark(&sentence),
            _ => refusal,
        }
    })
}

fn lift(base: &Base, trials: &Trials) -> Result<Option<String>> {
    let Some(lift) = trials.lift else { return Ok(None) };
    lift(base)?;
    Ok(Some("`neron lift` finds a true solution with these terms".into()))
}

fn without_precision(base: &Base, trials: &Trials) -> Result<Option<String>> {
    let Some(desing) = trials.desing.filter(|_| base.dimension > 1 && base.problem.precision.is_some())
    else {
        return Ok(None);
    };
    let problem = Problem { precision: None, own_orders: Vec::new(), ..base.problem.clone() };
    let ideal = base.show_ideal(&desing(&Base::new(&problem, base.session)?)?.congruence);
    Ok(Some(format!(
        "If the solution is congruent to these polynomials modulo {ideal}, give that ideal as `modulo` in place of \
         the precision: there is a C for that class"
    )))
}

/// The problem over a line after x = tᵉ. Its terms are known up to the last one that was known in x.
fn ramified(problem: &Problem, e: u32) -> Problem {
    let mut at = Substitution::new(&problem.x, &[problem.field.var(problem.x[0]).pow(e)]);
    let mut moved = |polys: &[Poly]| at.apply_all(polys);
    let order = |order: u32| (order - 1).saturating_mul(e).saturating_add(1);
    Problem {
        precision: problem.precision.map(order),
        own_orders: problem.own_orders.iter().copied().map(order).collect(),
        equations: moved(&problem.equations),
        cleared: moved(&problem.cleared),
        solution: moved(&problem.solution),
        modulo: moved(&problem.modulo),
        ..problem.clone()
    }
}

/// Over a line, the least e for which x = tᵉ gives a solution, or asks only for a root of a polynomial.
fn ramification(base: &Base, trials: &Trials) -> Result<Option<String>> {
    let problem = base.problem;
    if problem.x.len() != 1 || base.uniformiser().is_none() || !problem.base_relations.is_empty() {
        return Ok(None);
    }
    // By Bézout's theorem, no branch is more ramified than that.
    let degrees = problem.equations.iter().map(|f| f.part_degree(&problem.y).max(1) as u32);
    let (x, mut names) = (&problem.names[problem.x[0] as usize], ["t", "s"].into_iter().map(String::from));
    let t = names.find(|name| !problem.names.contains(name)).unwrap_or_else(|| format!("{x}_root"));
    for e in 2..=degrees.fold(1, u32::saturating_mul) {
        let ramified = ramified(problem, e);
        let known = match ramified.stated_orders() {
            Some(orders) if ramified.has_own_orders() => format!(" and the precision {orders:?} in {t}"),
            Some(orders) => format!(" and the precision {} in {t}", orders.first().unwrap_or(&1)),
            None => String::new(),
        };
        let with = format!("the substitution {x} = {t}^{e}{known}");
        match (trials.again)(&Base::new(&ramified, base.session)?) {
            Ok(()) => return Ok(Some(format!("There is one with fractional exponents: it takes {with}"))),
            Err(error) if error.kind() == ErrorKind::PrecisionTooLow => {
                return Ok(Some(format!(
                    "There may be one with fractional exponents: with {with}, neron asks for a further term instead"
                )));
            }
            Err(error) if error.kind() == ErrorKind::NotASolution => {}
            Err(error) => return Err(error),
        }
    }
    Ok(None)
}
