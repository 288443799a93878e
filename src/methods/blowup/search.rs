//! Néron's blow-up with an unknown divisor.
//!
//! Let z generate H_{B/A}. If the z(y) have a common factor, y extends to a solution of z = G·W, in new unknowns G
//! and W, and of all that follows from that and I once G is cancelled. Those equations are less singular. They hold
//! I, so whatever solves them solves I: nothing here needs a proof of its own.

use super::divisor::{Division, common_divisor};
use crate::error::{ErrorKind, Result};
use crate::kernel::algebra::{Poly, Var};
use crate::kernel::base::{Base, Polynomials};
use crate::kernel::problem::Problem;
use crate::methods::common::jet::Jet;
use crate::methods::common::outcome::Outcome;
use crate::methods::common::task::Task;
use crate::methods::witnesses::family::Family;
use crate::solve::found::{GENERAL_VALUES, Others, TrueSolution};
use crate::solve::narrowed::{renumbered, renumbered_inverses};
use crate::solve::{Search, keeping_terms};

/// Generators of H_{B/A} modulo I.
fn centre(jet: &Jet) -> Result<Vec<Poly>> {
    let algebra = jet.algebra;
    let ideal =
        Family::of_non_smooth_locus(jet)?.values(algebra, &jet.base.field.vars(&algebra.unknowns), None);
    algebra.outside_ideal(algebra.polynomials.global.radical(&[ideal, algebra.equations.clone()].concat())?)
}

/// The problem with the further unknowns G and W. They are known to fewer orders than the `known` ones of Y.
fn blown_up(jet: &Jet, centre: &[Poly], division: Division, known: u32) -> Result<Problem> {
    let (base, outer, field) = (jet.base, jet.base.problem, jet.base.field);
    let Division { unit, divisor, cofactors, depth } = division;
    let old = outer.declared().len() as Var;
    let new = old + 1 + centre.len() as Var;
    let (g, moved) = (field.var(old), |poly: &Poly| renumbered(poly, old, new));
    let inverses = renumbered_inverses(&outer.inverses, old, new);
    let cleared = |poly: Poly| inverses.iter().rfold(poly, |poly, inverse| inverse.clear(&poly));
    let divided = centre.iter().zip(old + 1..).map(|(z, w)| cleared(moved(&(z * &unit)) - &g * field.var(w)));

    let least = known - base.order(&divisor).unwrap_or(0);
    let orders = outer.stated_orders().unwrap_or_else(|| vec![known; outer.y.len()]);
    // No user can type these names.
    let names = (old..new).map(|var| format!("W#{var}"));
    let (declared, fractions) = outer.names.split_at(old as usize);
    let mut problem = Problem {
        precision: Some(least.min(known - depth)),
        own_orders: [orders, vec![known - depth], vec![least; centre.len()]].concat(),
        names: declared.iter().cloned().chain(names).chain(fractions.iter().cloned()).collect(),
        y: outer.y.iter().copied().chain(old..new).collect(),
        solution: outer.solution.iter().chain([&divisor]).chain(&cofactors).map(moved).collect(),
        equations: outer.equations.iter().cloned().chain(divided).collect(),
        inverses,
        ..outer.clone()
    };
    problem.equations = saturated(&Base::new(&problem, base.session)?, &g)?;
    Ok(problem)
}

/// Generators of (I : `g`^∞), of which none is idle.
fn saturated(base: &Base, g: &Poly) -> Result<Vec<Poly>> {
    let ring = Polynomials::new(base).global;
    let mut equations = ring.saturation(&base.problem.equations, g)?.0;
    equations.retain(|f| !base.vanishes(f));
    equations.sort_by_key(|f| (f.degree(), f.len()));
    for at in (0..equations.len()).rev() {
        let f = equations.remove(at);
        if !ring.contains(&equations, std::slice::from_ref(&f))? {
            equations.insert(at, f);
        }
    }
    // That the new equations imply the old ones is all that the answer rests on.
    if !base.session.proving(|| ring.contains(&equations, &base.problem.equations))? {
        equations.extend(base.problem.equations.iter().cloned());
    }
    Ok(equations)
}

/// The strategy. `search` is the planner, for the new equations.
pub(crate) fn attempt(task: &Task, order: u32, search: Search) -> Result<Outcome<TrueSolution>> {
    let (jet, base, known) = (task.jet, task.jet.base, task.jet.terms());
    let centre = centre(jet)?;
    let values = jet.algebra.at(&jet.point, Some(base.cut(known))).apply_all(&centre);
    let values: Vec<Poly> = values.iter().map(|value| base.jet(value, known)).collect();
    let problem = if centre.is_empty() || !base.problem.modulo.is_empty() {
        None
    } else if values.iter().all(Poly::is_zero) {
        // The divisor does not show, and may as well be 0.
        let equations = [base.problem.equations.as_slice(), &centre].concat();
        Some(Problem { equations, ..base.problem.clone() })
    } else {
        let division = common_divisor(base, &values, known)?;
        division.map(|division| blown_up(jet, &centre, division, known)).transpose()?
    };
    let Some(problem) = problem else {
        return Ok(Outcome::does_not_apply("no divisor was found along which the solution is singular"));
    };
    let lifted = match keeping_terms(&Base::new(&problem, base.session)?, order, search, None) {
        Err(error)
            if error.kind().status() == 3
                || matches!(error.kind(), ErrorKind::GaveUp | ErrorKind::IllPosed) =>
        {
            return Ok(Outcome::GaveUp("the given terms were not continued on it".into()));
        }
        lifted => lifted?,
    };
    let (old, new) = (problem.declared().len() as Var, base.problem.declared().len() as Var);
    let values = lifted.series.values[..base.problem.y.len()].iter().map(|y| renumbered(y, old, new));
    Ok(Outcome::Found(TrueSolution {
        precision: order,
        values: values.collect(),
        inverses: renumbered_inverses(&lifted.series.inverses[problem.inverses.len()..], old, new),
        nonzero: lifted.assumed,
        others: Others::Possible,
        remarks: (!base.residue.independent.is_empty()).then(|| GENERAL_VALUES.into()).into_iter().collect(),
    }))
}

/// The strategy for polynomials ȳ that are a solution themselves.
pub(crate) fn exact(task: &Task, order: u32) -> Result<Outcome<TrueSolution>> {
    let (jet, base) = (task.jet, task.jet.base);
    if jet.fails_below(jet.terms() + 2) || !jet.algebra.is_solved_by(&jet.point) {
        return Ok(Outcome::does_not_apply("they do not solve the equations"));
    }
    Ok(Outcome::Found(TrueSolution {
        precision: order,
        values: base.problem.solution.iter().map(|y| base.jet(y, order)).collect(),
        inverses: Vec::new(),
        nonzero: base.problem.nonzero.clone(),
        others: Others::Possible,
        remarks: Vec::new(),
    }))
}
