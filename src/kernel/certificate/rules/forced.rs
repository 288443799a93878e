//! Forced terms (D8): each class of a direct result holds every solution of the one before.

use super::class::{Class, moved};
use crate::error::{Result, fail};
use crate::kernel::algebra::{Column, Matrix, Numbering, Poly, Row, Var, scratch};
use crate::kernel::base::{Base, Span, Sparse, sparse};
use crate::kernel::certificate::context::{Context, require};
use crate::limits::FORCED_MONOMIALS;

fn columns(moves: &Matrix) -> Vec<Sparse> {
    moves.columns().iter().map(|column| sparse(column)).collect()
}

/// Leads from ȳ + 𝔠·Aⁿ through `forced` to ȳ + 𝔪·Im W.
pub(super) fn check(context: &Context, forced: &[Class], moves: &Matrix) -> Result<()> {
    let (base, start, n) = (context.base, &context.claim.ground.start, context.unknowns.len());
    let whole = Matrix::repeated_row(base.field, context.claim.congruence, n);
    let first = Class { start: start.clone(), moves: whole, order: 0 };
    let last = Class { start: start.clone(), moves: base.deeper(moves), order: 0 };
    let classes: Vec<&Class> = [&first].into_iter().chain(forced).chain([&last]).collect();
    // Each class holds 𝔪 times the one before, and so one more power of 𝔪 at most.
    let mut power = context.claim.least_precision;
    for (number, pair) in (1..).zip(classes.windows(2)) {
        let (class, next, t) = (pair[0], pair[1], scratch(2, pair[0].moves.width()));
        let mut span = Span::of(base, &columns(&next.moves), power + 2)?;
        let next_power = span.power(n);
        require!(
            next_power.is_some()
                && columns(&base.deeper(&class.moves)).iter().all(|column| span.contains(column)),
            "forced class {number} does not hold 𝔪 times the class before it"
        );
        require_small(base, class.order)?;
        let point = moved(&class.start, &class.moves, &t);
        let gap: Vec<Poly> = point.iter().zip(&next.start).map(|(y, start)| y - start).collect();
        let lowest = class.lowest_part(base, &context.equations, context.unknowns, &t)?;
        require!(
            vanish_together(base, &lowest, &span.conditions(&sparse(&gap)), &t)?,
            "forced class {number} is not forced by the equations"
        );
        power = next_power.unwrap_or(power);
    }
    Ok(())
}

/// The lowest part is found by linear algebra in A/𝔪^`order`.
fn require_small(base: &Base, order: u32) -> Result<()> {
    let count = |count: u64, i: u64| count.saturating_mul(u64::from(order) + i - 1) / i;
    if (1..=base.dimension as u64)
        .try_fold(1, |so_far, i| Some(count(so_far, i)).filter(|&n| n <= FORCED_MONOMIALS))
        .is_none()
    {
        fail!(
            Limit,
            "a forced class is read to the order {order}, past the limit of {FORCED_MONOMIALS} monomials"
        );
    }
    Ok(())
}

/// Whether `forms` lie in the radical of `equations` in k′\[`t`\].
fn vanish_together(base: &Base, equations: &[Poly], forms: &[Poly], t: &[Var]) -> Result<bool> {
    let (mut echelon, mut numbering) = (base.echelon(), Numbering::default());
    let mut row = |poly: &Poly| {
        let entries = poly.coefficients(|var| base.is_unknown(var)).into_iter();
        Row::new(entries.map(|(m, c)| -> (Column, Poly) { (numbering.column(&m), c) }))
    };
    equations.iter().for_each(|equation| drop(echelon.insert(row(equation))));
    let mut known = equations.to_vec();
    for form in forms {
        if echelon.insert(row(form)).is_ok() {
            if !base.is_in_radical(t, &known, form)? {
                return Ok(false);
            }
            known.push(form.clone());
        }
    }
    Ok(true)
}
