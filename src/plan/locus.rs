//! Elkik's ideal, its value at the solution, and the precision that each method needs.

use itertools::Itertools;
use tracing::info;

use super::budget::Budget;
use super::jobs::base_of;
use super::meeting::Meeting;
use super::request::Method;
use super::rounds::measure;
use crate::answers::{Elements, Ideals, Locus};
use crate::error::{ErrorKind, Result, fail};
use crate::kernel::algebra::Poly;
use crate::kernel::problem::{Problem, with_fractions};
use crate::kernel::singular::Session;
use crate::methods::common::algebra::Algebra;
use crate::methods::common::jet::Jet;
use crate::methods::common::primary::{Effort, Verdict};
use crate::methods::witnesses::family::Family;

/// `polys` made monic, each once, by their leading monomials.
fn sorted(polys: &[Poly]) -> Vec<Poly> {
    let mut polys: Vec<Poly> = polys.iter().map(Poly::monic).collect();
    polys.sort_by(|a, b| b.terms().first().map(|term| &term.0).cmp(&a.terms().first().map(|term| &term.0)));
    polys.dedup();
    polys
}

pub(crate) fn locus(problem: &Problem, with_radical: bool, session: &Session) -> Result<Locus> {
    let budget = &Budget::new(session);
    let base = &base_of(problem, session, budget)?;
    if base.problem.prime.is_some() {
        fail!(
            MethodDoesNotApply,
            "the non-smooth locus is not computed over a prime: it needs standard bases over Z"
        );
    }
    let algebra = Algebra::new(base);
    let jet = Jet::new(&algebra)?;
    let names = with_fractions(&base.problem.names, &base.problem.inverses);
    let show = |polys: &[Poly]| polys.iter().map(|poly| poly.show(&names)).collect();
    let listed =
        |polys: Vec<Poly>| polys.into_iter().filter(|poly| !poly.is_zero()).unique().collect::<Vec<_>>();
    info!(target: "neron::stage", "the non-smooth locus");
    let (family, ideal) = budget.on("the non-smooth locus", || {
        let family = Family::of_non_smooth_locus(&jet)?;
        let ideal = sorted(&family.values(&algebra, &base.field.vars(&algebra.unknowns), None));
        Ok((family, ideal))
    })?;
    let radical = || {
        let radical =
            algebra.polynomials.global.radical(&[ideal.clone(), algebra.equations.clone()].concat())?;
        algebra.outside_ideal(radical)
    };
    let radical = with_radical.then(|| budget.on("the radical", radical)).transpose()?;
    let verdict = budget.on("the non-smooth locus at the solution", || family.delta(&jet, Effort::Decide))?;
    let (value, dimension, is_settled) = match verdict {
        // By Nakayama's lemma, terms past a power of 𝔪 that it holds do not change it.
        Verdict::Primary(delta) => {
            let is_settled = delta.power < if problem.modulo.is_empty() { jet.reach() } else { jet.terms() };
            (delta.basis, (delta.power > 0).then_some(0), is_settled)
        }
        Verdict::Dimension(dimension) => {
            let value =
                base.tidy_all(family.values(&algebra, &jet.point, None)).into_iter().unique().collect_vec();
            let is_settled = matches!(Meeting::new(&jet, &ideal, &value, dimension)?, Meeting::Always(_));
            (value, Some(dimension as u32), is_settled)
        }
        Verdict::Unknown => fail!(Internal, "two standard bases of H_{{B/A}} at the solution disagree"),
    };
    let needed = |method| match measure(&jet, method, &Budget::new(session)) {
        Err(error) if error.kind() == ErrorKind::GaveUp => Ok(None),
        outcome => outcome,
    };
    let (recursive_precision, direct_precision) = match dimension {
        None => (Some(1), Some(1)),
        Some(0) => (needed(Method::Recursive)?, needed(Method::Direct)?),
        Some(_) => (None, None),
    };
    let (ideal, radical, value) = (listed(ideal), radical.map(listed), listed(value));
    Ok(Locus {
        ideal: show(&ideal),
        radical: radical.as_deref().map(show),
        value: show(&value),
        dimension,
        base_dimension: base.dimension as u32,
        primary: dimension.is_none_or(|dimension| dimension == 0),
        settled: is_settled,
        recursive_precision,
        direct_precision,
        ideals: Ideals {
            ideal,
            radical,
            value: Elements { values: value, inverses: problem.inverses.clone() },
        },
    })
}
