//! Corrections v with ∂F/∂Y(y)·v = F(y) up to higher orders, which leave the terms that must be kept alone.

use itertools::Itertools;

use crate::error::Result;
use crate::kernel::algebra::{Matrix, Monomial, Poly};
use crate::kernel::base::{Parts, Span, sparse};
use crate::kernel::certificate::rules::existence::{Site, Weights, linear_part};
use crate::kernel::certificate::rules::forms::{Form, Free};
use crate::solve::linear::combination;

/// The correction of `errors`, which have the orders p, by initial forms alone: in the unknown i it has the degree kᵢ.
pub(super) fn by_initial_forms(
    site: Site,
    at: &mut Parts,
    weights: &Weights,
    kept: &[u32],
    errors: &[Poly],
) -> Result<Option<Vec<Poly>>> {
    let (base, Weights { orders, levels }) = (site.base, weights);
    let moving = (0..kept.len()).filter(|&i| orders[i] >= kept[i]);
    let moving: Vec<usize> = moving.sorted_by_key(|&i| std::cmp::Reverse(orders[i])).collect();
    let forms: Option<Vec<Form>> =
        errors.iter().zip(levels).map(|(error, &level)| base.split(error, level)).collect();
    let (Some(forms), Some((directions, moves))) = (forms, linear_part(site, at, weights, &moving)?) else {
        return Ok(None);
    };
    let free = Free::new(base, levels);
    let (multiples, target) =
        (free.multiples(&base.standard), free.vector(forms.iter().enumerate(), &Monomial::one()));
    let Some(weights) = combination(base, &[multiples.as_slice(), &moves].concat(), &target)? else {
        return Ok(None);
    };
    let terms = weights.into_iter().filter_map(|(column, weight)| {
        let (i, monomial) = &directions[column.checked_sub(multiples.len())?];
        Some((*i, base.element(monomial) * weight))
    });
    Ok(Some(summed(site, terms)))
}

/// The correction of the order `failing` by any terms: those of a lower degree are taken only where the higher ones
/// do not suffice. The terms of degree 2 in v are then as high as they can be.
pub(super) fn by_any_terms(
    site: Site,
    at: &mut Parts,
    jacobian: &Matrix,
    kept: &[u32],
    failing: u32,
) -> Result<Option<Vec<Poly>>> {
    let (base, order) = (site.base, failing + 1);
    let errors: Vec<Poly> = site.system.iter().map(|f| at.jet(f, order)).collect::<Result<_>>()?;
    let (mut span, mut moves) = (Span::remembering(base, order), Vec::new());
    for degree in (kept.iter().copied().min().unwrap_or(order)..order).rev() {
        for i in (0..kept.len()).filter(|&i| degree >= kept[i]) {
            let column: Vec<Poly> = jacobian
                .column(i)
                .iter()
                .map(|entry| at.jet(entry, order - degree))
                .collect::<Result<_>>()?;
            let column = sparse(&column);
            for by in if column.is_empty() { Vec::new() } else { base.maximal_power(degree) } {
                span.add(moves.len(), &column.iter().map(|(j, entry)| (*j, entry * &by)).collect())?;
                moves.push((i, by));
            }
        }
        if let Some(weights) = span.express(&sparse(&errors)) {
            return Ok(Some(summed(
                site,
                weights.into_iter().map(|(at, weight)| (moves[at].0, &moves[at].1 * weight)),
            )));
        }
    }
    Ok(None)
}

/// The vector with these terms, each in its unknown.
pub(super) fn summed(site: Site, terms: impl IntoIterator<Item = (usize, Poly)>) -> Vec<Poly> {
    let mut sums = vec![Vec::new(); site.unknowns.len()];
    terms.into_iter().for_each(|(i, term)| sums[i].push(term));
    sums.into_iter().map(|terms| site.base.field.sum(terms)).collect()
}
