//! Quotients of B: one with the same solutions (B3), and one for a solution in the non-smooth locus (B4).

use itertools::Itertools;

use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly};
use crate::kernel::certificate::claim::Quotient;
use crate::methods::common::algebra::Algebra;
use crate::methods::common::jet::{Jet, SOLUTION_ORDER};
use crate::methods::common::outcome::Outcome;
use crate::methods::common::task::{Task, briefly};
use crate::methods::direct::search::FIRST_ORDER;
use crate::methods::direct::strategy::visible_rank;

/// The equations of a quotient of B.
pub(crate) struct Replacement {
    pub equations: Vec<Poly>,
    pub quotient: Quotient,
    /// Whether every solution of B is one of the quotient.
    pub keeps_solutions: bool,
}

/// The strategy for equations with a repeated factor. `before` is the quotient that B already is.
pub(crate) fn without_repeated_factors(
    task: &Task,
    before: Option<&Quotient>,
) -> Result<Outcome<Replacement>> {
    if has_flat_equation(task.jet) && has_repeated_factor(task.jet.algebra)? {
        return with_same_solutions(task, before);
    }
    Ok(Outcome::does_not_apply("none was found that vanishes at the solution"))
}

/// The strategy for an ideal that is not all that its solutions satisfy.
pub(crate) fn with_same_solutions(task: &Task, before: Option<&Quotient>) -> Result<Outcome<Replacement>> {
    if task.jet.base.dimension > 1 && task.only_precision_lacks && !has_flat_equation(task.jet) {
        return Ok(Outcome::does_not_apply("the smooth locus of B is big already"));
    }
    Ok(match reduction(task.jet, before)? {
        Some((equations, quotient)) => {
            Outcome::Found(Replacement { equations, quotient, keeps_solutions: true })
        }
        None => Outcome::does_not_apply("no larger ideal was found"),
    })
}

/// The strategy, on a curve, for a solution that stays in the non-smooth locus.
pub(crate) fn inside_the_locus(task: &Task, before: Option<&Quotient>) -> Result<Outcome<Replacement>> {
    let base = task.jet.base;
    let Some(equations) = briefly(base.session, || stratum(task.jet))?.flatten() else {
        return Ok(Outcome::does_not_apply("none was found"));
    };
    let stated = before.map_or(&base.problem.equations, |quotient| &quotient.stated).clone();
    let quotient = Quotient { stated, divisor: base.field.one(), exponent: None };
    Ok(Outcome::Found(Replacement { equations, quotient, keeps_solutions: false }))
}

/// Whether the gradient of some equation vanishes as far as ȳ is known.
fn has_flat_equation(jet: &Jet) -> bool {
    let (base, algebra) = (jet.base, jet.algebra);
    let is_flat = |f: &Poly, order: u32| {
        let mut at = algebra.at(&jet.point, Some(base.cut(order)));
        let mut unknowns = f.variables().into_iter().filter(|&var| base.is_unknown(var));
        unknowns.all(|y| base.jet(&at.apply(&f.derivative(y)), order).is_zero())
    };
    let terms = jet.terms();
    algebra
        .equations
        .iter()
        .any(|f| is_flat(f, terms.min(FIRST_ORDER)) && is_flat(f, terms.min(SOLUTION_ORDER)))
}

/// Whether the square of a polynomial in the unknowns divides some equation.
fn has_repeated_factor(algebra: &Algebra) -> Result<bool> {
    for f in &algebra.equations {
        let factors = algebra.polynomials.global.factors(f)?;
        if factors
            .iter()
            .tuple_windows()
            .any(|(factor, next)| factor == next && algebra.base.has_unknown(factor))
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether the given terms show a maximal minor of the Jacobian that the first x does not divide. Along the solution
/// I is then reduced and saturated.
fn is_plainly_reduced(jet: &Jet) -> Result<bool> {
    let is_first = |var| jet.base.problem.x.first() == Some(&var);
    let shows = || Ok(jet.maximal_minors(jet.terms()).any(|minor| !minor.at_zero(is_first).is_zero()));
    Ok(briefly(jet.base.session, shows)? == Some(true))
}

/// Equations that every solution of I satisfies and that generate a larger ideal, with the certificate for that.
/// `before` is the quotient that `algebra` already is.
fn reduction(jet: &Jet, before: Option<&Quotient>) -> Result<Option<(Vec<Poly>, Quotient)>> {
    let (base, algebra, ring) = (jet.base, jet.algebra, &jet.algebra.polynomials.global);
    if !base.is_reduced()? {
        return Ok(None);
    }
    // Each equation loses its repeated factors, and those in A that can be cancelled.
    let (mut divisor, mut equations) =
        (before.map_or(base.field.one(), |before| before.divisor.clone()), Vec::new());
    for f in &algebra.equations {
        let mut kept = base.field.one();
        for factor in ring.factors(f)?.into_iter().dedup() {
            let is_constant = !base.has_unknown(&factor);
            if is_constant && base.at_origin(&factor).is_zero() && base.is_regular(&factor)? {
                divisor = divisor * factor;
            } else {
                kept = kept * factor;
            }
        }
        equations.push(if kept.degree() < f.degree() { kept } else { f.clone() });
    }
    let mut is_larger = equations != algebra.equations;
    if equations.len() > 1
        && !is_plainly_reduced(jet)?
        && let Some(mut radical) = briefly(base.session, || ring.radical(&equations))?
    {
        let x = base.field.var(base.problem.x[0]);
        if base.is_regular(&x)? {
            let saturated = ring.quotient(&ring.ideal(&radical), &ring.ideal(std::slice::from_ref(&x)))?;
            if !ring.contains(&radical, &saturated)? {
                (radical, divisor) = (saturated, divisor * x);
            }
        }
        if !algebra.polynomials.contains(&equations, &radical)? {
            radical.retain(|h| !base.vanishes(h));
            (equations, is_larger) = (radical, true);
        }
    }
    if !is_larger {
        return Ok(None);
    }
    let stated = before.map_or(&base.problem.equations, |before| &before.stated).clone();
    if before.is_some_and(|before| before.exponent.is_none()) {
        return Ok(Some((equations, Quotient { stated, divisor: base.field.one(), exponent: None })));
    }
    for exponent in (1..=4).chain([8, 16, 32, 64]) {
        let powers: Vec<Poly> = equations.iter().map(|h| (h * &divisor).pow(exponent)).collect();
        if ring.contains(&stated, &powers)? {
            return Ok(Some((equations, Quotient { stated, divisor, exponent: Some(exponent) })));
        }
    }
    Ok(None)
}

/// On a curve: the radical of I and of the minors that vanish at ȳ as far as it is known, if that is larger than I
/// and ȳ solves it too.
fn stratum(jet: &Jet) -> Result<Option<Vec<Poly>>> {
    let (base, algebra, order) = (jet.base, jet.algebra, jet.reach());
    if !base.is_reduced()? {
        return Ok(None);
    }
    let size = visible_rank(jet)? + 1;
    // An inseparable equation has no derivative in Y. Its solutions then make that in x vanish too.
    let with_x = [algebra.unknowns.as_slice(), &base.problem.x].concat();
    let is_inseparable = base.field.characteristic() > 0 && base.standard.is_empty();
    for vars in [&algebra.unknowns].into_iter().chain(is_inseparable.then_some(&with_x)) {
        let jacobian = Matrix::jacobian(base.field, &algebra.equations, vars);
        let subsets = |count: usize| (0..count).combinations(size);
        let mut minors = Vec::new();
        for (rows, columns) in subsets(jacobian.height()).cartesian_product(subsets(vars.len())) {
            base.session.checkpoint()?;
            minors.push(
                jacobian.select_rows(&rows).select_columns(&columns).determinant(&|minor| base.tidy(minor)),
            );
        }
        let new = if minors.is_empty() { minors } else { algebra.outside_ideal(minors)? };
        if new.is_empty() {
            continue;
        }
        let mut radical =
            algebra.polynomials.global.radical(&[algebra.equations.as_slice(), &new].concat())?;
        radical.retain(|h| !base.vanishes(h));
        let mut at = algebra.at(&jet.point, Some(base.cut(order)));
        let holds_jet = radical
            .iter()
            .all(|h| base.has_unknown(h) && base.jet(&at.apply(h), order.min(jet.terms())).is_zero());
        return Ok(holds_jet.then_some(radical));
    }
    Ok(None)
}
