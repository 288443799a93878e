//! Linear systems over the residue field, and division by the relations of the base.

use super::dixon;
use crate::error::Result;
use crate::kernel::algebra::{Column, Monomial, Poly, Row};
use crate::kernel::base::{Base, Sparse};
use crate::kernel::certificate::rules::forms::{Free, all_monomials};

/// Coefficients with which the earliest `columns` give `target` modulo 𝔪, if such are found. None are where they
/// would need a new denominator in the parameters.
pub(crate) fn combination(base: &Base, columns: &[Sparse], target: &Sparse) -> Result<Option<Sparse>> {
    let at_origin = |vector: &Sparse| -> Sparse {
        let entries = vector.iter().map(|(i, entry)| (*i, base.at_origin(entry)));
        entries.filter(|entry| !entry.1.is_zero()).collect()
    };
    let (columns, target): (Vec<Sparse>, _) = (columns.iter().map(at_origin).collect(), at_origin(target));
    let is_rational = base.field.characteristic() == 0 && base.problem.prime.is_none();
    if is_rational && columns.iter().flatten().chain(&target).all(|entry| entry.1.degree() == 0) {
        return dixon::solve(base.session, &columns, &target);
    }
    let row = |vector: &Sparse| Row::new(vector.iter().map(|(i, entry)| (*i as Column, entry.clone())));
    let (mut echelon, mut rest) = (base.echelon(), row(&target).tagged(0));
    for (position, column) in columns.iter().enumerate() {
        base.session.checkpoint()?;
        if rest.lead().is_some() && echelon.insert(row(column).tagged(position + 1)).is_ok() {
            rest = echelon.reduce_lead(rest);
        }
    }
    let mut tags = rest.tags(base.field);
    let is_solved = rest.lead().is_none() && tags.next().is_some_and(|own| own.1.is_one());
    Ok(is_solved.then(|| tags.map(|(tag, c)| (tag - 1, -c)).collect()))
}

/// For each of [`Free::multiples`] of one component, its relation and the monomial by which that is multiplied.
pub(crate) fn multipliers(base: &Base, relations: &[Poly], level: u32) -> Vec<(usize, Monomial)> {
    let of = |(s, relation)| {
        let degree = level.saturating_sub(base.order(relation).unwrap_or(0));
        all_monomials(base, degree).into_iter().map(move |monomial| (s, monomial))
    };
    relations.iter().enumerate().flat_map(of).collect()
}

/// Quotients by the standard basis `relations`, which leave of `poly` a polynomial of this `order` at least. None of
/// the products has a lower order than `poly`. `reduce` gives normal forms of coefficients.
pub(crate) fn quotients(
    base: &Base,
    relations: &[Poly],
    poly: &Poly,
    order: u32,
    reduce: impl Fn(Poly) -> Poly,
) -> Result<Option<Vec<Poly>>> {
    let mut quotients = vec![base.field.zero(); relations.len()];
    let mut rest = reduce(base.truncate(poly, order));
    while let Some(degree) = base.order(&rest) {
        let (levels, form) = ([degree], base.split(&rest, degree).expect("that is its order"));
        let free = Free::new(base, &levels);
        let target = free.vector([(0, &form)], &Monomial::one());
        let Some(weights) = combination(base, &free.multiples(relations), &target)? else { return Ok(None) };
        let (multipliers, mut steps) =
            (multipliers(base, relations, degree), vec![Vec::new(); relations.len()]);
        for (column, weight) in weights {
            let (s, monomial) = &multipliers[column];
            steps[*s].push(base.element(monomial) * weight);
        }
        let steps: Vec<Poly> = steps.into_iter().map(|terms| base.field.sum(terms)).collect();
        rest = reduce(base.truncate(&(rest - base.field.dot(&steps, relations)), order));
        quotients.iter_mut().zip(steps).for_each(|(quotient, step)| *quotient = &*quotient + step);
    }
    Ok(Some(quotients))
}
