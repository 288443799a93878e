//! Elkik's ideal, its value at the solution, and the precision that each method needs.

use tracing::info;

use super::budget::Budget;
use super::call::Method;
use super::rounds::measure;
use crate::answers::Locus;
use crate::error::{ErrorKind, Result, fail};
use crate::kernel::algebra::Poly;
use crate::kernel::base::Base;
use crate::kernel::problem::with_fractions;
use crate::methods::common::algebra::Algebra;
use crate::methods::common::jet::Jet;
use crate::methods::common::primary::{Effort, Verdict};
use crate::methods::witnesses::family::Family;

pub(crate) fn locus(base: &Base, with_radical: bool) -> Result<Locus> {
    if base.problem.prime.is_some() {
        fail!(
            MethodDoesNotApply,
            "the non-smooth locus is not computed over a prime: it needs standard bases over Z"
        );
    }
    let algebra = Algebra::new(base);
    let jet = Jet::new(&algebra)?;
    let names = with_fractions(&base.problem.names, &base.problem.inverses);
    let show =
        |polys: &[Poly]| polys.iter().filter(|poly| !poly.is_zero()).map(|poly| poly.show(&names)).collect();
    info!(target: "neron::stage", "the non-smooth locus");
    let family = Family::of_non_smooth_locus(&jet)?;
    let mut ideal: Vec<Poly> =
        family.values(&algebra, &base.field.vars(&algebra.unknowns), None).iter().map(Poly::monic).collect();
    ideal.sort_by(|a, b| b.terms().first().map(|term| &term.0).cmp(&a.terms().first().map(|term| &term.0)));
    ideal.dedup();
    let radical = with_radical
        .then(|| algebra.polynomials.global.radical(&[ideal.clone(), algebra.equations.clone()].concat()));
    let radical = radical.map(|radical| algebra.outside_ideal(radical?)).transpose()?;
    let (value, dimension) = match family.delta(&jet, Effort::Decide)? {
        Verdict::Primary(delta) => (delta.basis, (delta.power > 0).then_some(0)),
        Verdict::Dimension(dimension) => {
            (base.tidy_all(family.values(&algebra, &jet.point, None)), Some(dimension as u32))
        }
        Verdict::Unknown => fail!(Internal, "two standard bases of H_{{B/A}} at the solution disagree"),
    };
    let (recursive_precision, direct_precision) = match dimension {
        None => (Some(1), Some(1)),
        Some(0) => (
            measure(&jet, Method::Recursive, &Budget::new(base.session))?,
            match measure(&jet, Method::Direct, &Budget::new(base.session)) {
                Err(error) if error.kind() == ErrorKind::GaveUp => None,
                outcome => outcome?,
            },
        ),
        Some(_) => (None, None),
    };
    Ok(Locus {
        ideal: show(&ideal),
        radical: radical.as_deref().map(show),
        value: show(&value),
        dimension,
        base_dimension: base.dimension as u32,
        primary: dimension.is_none_or(|dimension| dimension == 0),
        recursive_precision,
        direct_precision,
    })
}
