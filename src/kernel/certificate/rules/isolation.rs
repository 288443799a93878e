//! Whether a class holds one solution at most: B1 of `docs/beyond.md`.

use itertools::Itertools;

use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Substitution, Var, scratch};
use crate::kernel::base::Base;
use crate::limits;

/// B1: whether `system`, with one member for each of `unknowns`, has at most one solution ≡ `start` modulo 𝔪^`least`.
pub(crate) fn isolates(
    base: &Base,
    system: &[Poly],
    unknowns: &[Var],
    start: &[Poly],
    least: u32,
) -> Result<bool> {
    let (field, steps) = (base.field, scratch(2, unknowns.len()));
    let point: Vec<Poly> = start.iter().zip(&steps).map(|(y, &step)| y + field.var(step)).collect();
    let degree = system.iter().map(Poly::degree).max().unwrap_or(0) as u32;
    // Past this order nothing is looked at, which can only make the test fail.
    let far =
        degree.saturating_mul(least).saturating_mul(system.len() as u32).min(limits::PRECISION).max(least);
    let values = Substitution::new(unknowns, &point).modulo(base.cut(far)).apply_all(system);

    // For each row: the order of its gradient, and that from which the solutions of the class can change it.
    let orders = values.iter().map(|value| {
        let parts = base.jet(value, far).coefficients(|var| base.is_unknown(var));
        let order = |(degree, c): (u64, &Poly)| {
            Some(base.order(c)?.saturating_add((degree as u32 - 1).saturating_mul(least)))
        };
        let least_of = |wanted: fn(u64) -> bool| {
            let parts = parts.iter().map(|(monomial, c)| (monomial.degree(), c));
            parts.filter(|part| wanted(part.0)).filter_map(order).min().unwrap_or(far).min(far)
        };
        let changing = least_of(|degree| degree > 1);
        (least_of(|degree| degree == 1).min(changing), changing)
    });
    let orders: Vec<(u32, u32)> = orders.collect();
    let slack = orders.iter().map(|(order, changing)| changing - order).min().unwrap_or(1);
    let known = orders.iter().map(|pair| pair.0).sum::<u32>() + slack;

    let jacobian =
        Matrix::jacobian(field, &values, &steps).map(|entry| entry.at_zero(|var| base.is_unknown(var)));
    let determinant = jacobian.determinant(&|minor| base.jet(&minor, known));
    Ok(!determinant.is_zero() && starts_regular_elements(base, &base.initial_form(&determinant))?)
}

/// Whether no element of A′ with this initial `form` is a zero divisor: it is none of the tangent cone, or A is a
/// complete intersection that is smooth in codimension 1, so that A′ is a normal domain.
fn starts_regular_elements(base: &Base, form: &Poly) -> Result<bool> {
    if base.standard.is_empty() {
        return Ok(true);
    }
    let cone = base.tangent_cone();
    if cone.contains(&[], &cone.quotient(&cone.ideal(&[]), &cone.ideal(std::slice::from_ref(form)))?)? {
        return Ok(true);
    }
    if !base.is_complete_intersection() {
        return Ok(false);
    }
    let jacobian = Matrix::jacobian(base.field, &base.problem.base_relations, &base.problem.x);
    let columns = (0..jacobian.width()).combinations(jacobian.height());
    let minors: Vec<Poly> =
        columns.map(|columns| jacobian.select_columns(&columns).determinant(&|minor| minor)).collect();
    Ok(base.leads(&minors)?.dimension().is_none_or(|singular| singular + 2 <= base.dimension))
}
