//! Polynomial flows of tangent fields: exp(τV) for a nilpotent V, and (1 + τ)^V where its eigenvalues are 0, 1, 2, ….

use super::fields::VectorField;
use super::spectrum::{FLOW_DEGREE, Spectrum};
use crate::error::Result;
use crate::kernel::algebra::{Monomial, Poly, Var};
use crate::kernel::certificate::rules::shifts::{Flow, are_flows};
use crate::methods::common::algebra::Algebra;
use crate::methods::common::jet::Jet;

/// The terms of a coefficient of a flow. A field whose iterates pass it is taken to have no polynomial flow.
const FLOW_TERMS: usize = 200;

/// Σ wᵢYᵢ·∂/∂Yᵢ for positive weights in which each equation is homogeneous: all 1, or else the orders of ȳ.
/// It is 0 if neither serves.
pub(crate) fn euler_field(jet: &Jet) -> VectorField {
    let (algebra, field) = (jet.algebra, jet.base.field);
    let orders: Vec<u32> = jet.point.iter().map(|y| jet.base.order(y).unwrap_or(1).max(1)).collect();
    let grades = |weights: &Vec<u32>| {
        let weight = |m: &Monomial| -> u64 {
            algebra.unknowns.iter().zip(weights).map(|(&y, &w)| u64::from(m.exponent(y)) * u64::from(w)).sum()
        };
        algebra
            .equations
            .iter()
            .all(|f| f.terms().windows(2).all(|pair| weight(&pair[0].0) == weight(&pair[1].0)))
    };
    let weights = [vec![1; orders.len()], orders].into_iter().find(grades).unwrap_or_default();
    VectorField::sum(
        algebra.unknowns.iter().zip(weights).map(|(&y, w)| (y, field.var(y) * field.int(w.into()))),
    )
}

/// Σ τᵏ/k!·V(V − s)⋯(V − (k − 1)s)·Y over k ≥ 1, if the sum ends soon. It is the exponential for s = 0.
fn series(algebra: &Algebra, v: &VectorField, s: i64, time: Var) -> Option<Flow> {
    let (field, mut shift) = (algebra.base.field, Vec::new());
    for (place, y) in algebra.unknowns.iter().enumerate() {
        let Some(mut term) = v.0.get(y).cloned() else { continue };
        let mut terms: Vec<Poly> = Vec::new();
        while !term.is_zero() {
            let k = terms.len() as u32 + 1;
            if k > FLOW_DEGREE || term.len() > FLOW_TERMS {
                return None;
            }
            term = term.scale(&field.inverse(&field.scalar(k))?);
            terms.push(&term * field.var(time).pow(k));
            term = v.apply(&term) - &term * field.int(s * i64::from(k));
        }
        shift.push((place, field.sum(terms)));
    }
    Some(Flow::new(shift))
}

/// A flow whose velocity is a multiple of `v`, up to a multiple of `euler`.
pub(crate) fn flow_of(
    algebra: &Algebra,
    v: &VectorField,
    euler: &VectorField,
    time: Var,
) -> Result<Option<Flow>> {
    let (base, field) = (algebra.base, algebra.base.field);
    base.session.checkpoint()?;
    let flow = match v.is_linear().then(|| Spectrum::of(algebra, v)).transpose()? {
        Some(None) => None,
        Some(Some(spectrum)) if !spectrum.is_nilpotent() => {
            spectrum.natural(field, v, euler).and_then(|v| series(algebra, &v, 1, time))
        }
        _ => series(algebra, v, 0, time),
    };
    // In characteristic p the sum can end too soon.
    let is_flow = field.characteristic() == 0 || are_flows(base, flow.as_slice(), &algebra.unknowns, time)?;
    Ok(flow.filter(|_| is_flow))
}
