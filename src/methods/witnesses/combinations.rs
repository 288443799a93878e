//! For each parameter dₖ, a witness Pₖ with Pₖ(ȳ) ≡ unit·dₖ modulo 𝔪·(d), made of few members of a family.

use super::family::Family;
use super::homotopy::Homotopy;
use super::low_homotopies;
use crate::error::Result;
use crate::kernel::algebra::Poly;
use crate::kernel::base::Base;
use crate::kernel::singular::Lift;
use crate::methods::common::algebra::Algebra;

/// For each dₖ, coefficients c with Σ cᵢPᵢ(`point`) ≡ unit·dₖ modulo 𝔪·(d). One Pᵢ is used where one will do.
pub(crate) fn combinations(
    algebra: &Algebra,
    family: &Family,
    point: &[Poly],
    d: &[Poly],
) -> Result<Vec<Vec<Poly>>> {
    let (base, field) = (algebra.base, algebra.base.field);
    let order = base.leads(d)?.power().expect("the parameters generate a primary ideal") + 1;
    let values: Vec<Poly> = family
        .values(algebra, point, Some(base.cut(order)))
        .iter()
        .map(|value| base.jet(value, order))
        .collect();
    let members = base.members(d, &values)?;
    let inside: Vec<usize> = (0..values.len()).filter(|&i| members[i] && !values[i].is_zero()).collect();
    let lifts = base.express(&base.ring.ideal(d), &base.ring.ideal(&values).select_columns(&inside))?;
    let mut combinations = Vec::new();
    for k in 0..d.len() {
        let is_single = |c: &[Poly]| (0..d.len()).all(|i| base.at_origin(&c[i]).is_zero() == (i != k));
        let cost =
            |c: &[Poly]| (c.iter().filter(|c| !c.is_zero()).count(), c.iter().map(Poly::len).sum::<usize>());
        let singles = inside.iter().zip(&lifts).filter(|(_, lift)| is_single(&lift.coefficients));
        combinations.push(match singles.min_by_key(|(_, lift)| cost(&lift.coefficients)) {
            Some((&single, _)) => (0..values.len()).map(|i| field.int((i == single).into())).collect(),
            None => combination(base, &values, d, k, order)?,
        });
    }
    Ok(combinations)
}

/// The [`combinations`] of a family that is not one of minors.
pub(crate) fn homotopies(
    algebra: &Algebra,
    family: &Family,
    point: &[Poly],
    d: &[Poly],
) -> Result<Vec<Homotopy>> {
    let combinations = combinations(algebra, family, point, d)?;
    let used: Vec<usize> =
        (0..combinations[0].len()).filter(|&i| combinations.iter().any(|c| !c[i].is_zero())).collect();
    let members = match family {
        Family::Minors { .. } => unreachable!("minors take the paper's step"),
        Family::Homotopies { module, witnesses } => {
            module.homotopies(algebra, &used.iter().map(|&i| witnesses[i].clone()).collect::<Vec<_>>())?
        }
        Family::Low(all) => {
            low_homotopies::completed(algebra, &used.iter().map(|&i| &all[i]).collect::<Vec<_>>())?
        }
        Family::Charts(charts) => used.iter().map(|&i| charts[i].homotopy(algebra)).collect::<Result<_>>()?,
    };
    let combine = |c: &Vec<Poly>| Homotopy::combination(used.iter().map(|&i| &c[i]).zip(&members));
    Ok(combinations.iter().map(combine).collect())
}

/// Coefficients c with Σ cᵢ·`values`ᵢ ≡ unit·dₖ modulo 𝔪·(d), which holds 𝔪^`order`.
fn combination(base: &Base, values: &[Poly], d: &[Poly], k: usize, order: u32) -> Result<Vec<Poly>> {
    let mut used: Vec<usize> = (0..values.len()).filter(|&i| !values[i].is_zero()).collect();
    used.sort_by_key(|&i| (base.order(&values[i]), values[i].len()));
    let errors: Vec<Poly> = base.times_maximal(d).iter().map(|error| base.jet(error, order)).collect();
    let generators = |used: &[usize]| -> Vec<Poly> {
        errors.iter().cloned().chain(used.iter().map(|&i| values[i].clone())).collect()
    };
    let coefficients = match express_by_orders(base, &generators(&used), &d[k], order)? {
        Some(mut coefficients) => {
            // Each witness that can be spared shortens the answer.
            for i in used.clone().into_iter().rev() {
                let fewer: Vec<usize> = used.iter().copied().filter(|&other| other != i).collect();
                if let Some(shorter) = express_by_orders(base, &generators(&fewer), &d[k], order)? {
                    (used, coefficients) = (fewer, shorter);
                }
            }
            coefficients
        }
        None => {
            let (ring, all) =
                (base.artinian(order), base.capped(&base.ring.ideal(&generators(&used)), order));
            ring.lift(&all, &ring.ideal(&d[k..=k]))?.remove(0).coefficients
        }
    };
    let mut combination = vec![base.field.zero(); values.len()];
    for (&i, c) in used.iter().zip(&coefficients[errors.len()..]) {
        combination[i] = base.jet(c, order - base.order(&values[i]).unwrap_or(0));
    }
    Ok(combination)
}

/// Coefficients with Σ cᵢ·`generators`ᵢ ≡ unit·`target` modulo 𝔪^`order`, found one initial form at a time.
/// That needs only small homogeneous bases, and succeeds if the generators are a standard basis.
fn express_by_orders(
    base: &Base,
    generators: &[Poly],
    target: &Poly,
    order: u32,
) -> Result<Option<Vec<Poly>>> {
    let ring = base.tangent_cone();
    let forms = ring.ideal(&generators.iter().map(|g| base.initial_form(g)).collect::<Vec<_>>());
    let (mut rest, mut coefficients) = (base.jet(target, order), vec![base.field.zero(); generators.len()]);
    // Terms that a monomial among the generators divides are settled at once, by the first such.
    let monomials: Vec<Poly> =
        generators.iter().map(|g| if g.len() == 1 { g.clone() } else { base.field.zero() }).collect();
    while let Some(least) = base.order(&rest) {
        let form = ring.ideal(&[base.initial_form(&rest)]);
        if ring.members(&forms, &form)? != [true] {
            return Ok(None);
        }
        let Lift { unit, coefficients: step } = ring.lift(&forms, &form)?.remove(0);
        let quotients;
        (quotients, rest) =
            base.jet(&(&unit * rest - base.field.dot(&step, generators)), order).divide(&monomials);
        if base.order(&rest).is_some_and(|next| next <= least) {
            return Ok(None);
        }
        coefficients = base.tidy_all(
            coefficients.iter().zip(step).zip(quotients).map(|((c, step), more)| &unit * c + step + more),
        );
    }
    Ok(Some(coefficients))
}
