//! Making P(y′) = d·s at every level.
//!
//! Each parameter dₖ has a witness Pₖ, and (Pₖ(y′)) = Θ·(dₖ) for a square matrix Θ that is diagonal and
//! invertible at the centre. Level j takes P = Σ ZₖPₖ, with Zⱼ = 1 and (ZΘ)ₖ = 0 for k ≠ j. Then s = (ZΘ)ⱼ.

use super::Setting;
use super::names::Names;
use super::plan::Family;
use crate::algebra::{Matrix, Poly};
use crate::base::Base;
use crate::error::{Result, fail};
use crate::singular::Lift;

impl Setting<'_> {
    /// For each dₖ, coefficients c with Σ cᵢPᵢ(`point`) ≡ unit·dₖ modulo 𝔪·(d). One Pᵢ is used where one will do.
    pub(super) fn combinations(&self, family: &Family, point: &[Poly], d: &[Poly]) -> Result<Vec<Vec<Poly>>> {
        let (base, field) = (self.base, self.base.field);
        let order = base.leads(d)?.power().expect("the parameters generate a primary ideal") + 1;
        let values: Vec<Poly> = family
            .values(self, point, Some(base.problem.cut(order)))
            .iter()
            .map(|value| base.jet(value, order))
            .collect();
        let members = base.members(d, &values)?;
        let inside: Vec<usize> = (0..values.len()).filter(|&i| members[i] && !values[i].is_zero()).collect();
        let lifts = base.lift(&base.ring.ideal(d), &base.ring.ideal(&values).select_columns(&inside))?;
        let mut combinations = Vec::new();
        for k in 0..d.len() {
            let is_single = |c: &[Poly]| (0..d.len()).all(|i| base.at_origin(&c[i]).is_zero() == (i != k));
            let cost = |c: &[Poly]| {
                (c.iter().filter(|c| !c.is_zero()).count(), c.iter().map(Poly::len).sum::<usize>())
            };
            let singles = inside.iter().zip(&lifts).filter(|(_, lift)| is_single(&lift.coefficients));
            combinations.push(match singles.min_by_key(|(_, lift)| cost(&lift.coefficients)) {
                Some((&single, _)) => (0..values.len()).map(|i| field.int((i == single).into())).collect(),
                None => self.combination(&values, d, k, order)?,
            });
        }
        Ok(combinations)
    }

    /// Coefficients c with Σ cᵢ·`values`ᵢ ≡ unit·dₖ modulo 𝔪·(d), which holds 𝔪^`order`.
    fn combination(&self, values: &[Poly], d: &[Poly], k: usize, order: u32) -> Result<Vec<Poly>> {
        let base = self.base;
        let mut used: Vec<usize> = (0..values.len()).filter(|&i| !values[i].is_zero()).collect();
        used.sort_by_key(|&i| (base.order(&values[i]), values[i].len()));
        let errors: Vec<Poly> = base.times_maximal(d).iter().map(|error| base.jet(error, order)).collect();
        let generators = |used: &[usize]| -> Vec<Poly> {
            errors.iter().cloned().chain(used.iter().map(|&i| values[i].clone())).collect()
        };
        let coefficients = match divide_by_orders(base, &generators(&used), &d[k], order)? {
            Some(mut coefficients) => {
                // Each witness that can be spared shortens the answer.
                for i in used.clone().into_iter().rev() {
                    let fewer: Vec<usize> = used.iter().copied().filter(|&other| other != i).collect();
                    if let Some(shorter) = divide_by_orders(base, &generators(&fewer), &d[k], order)? {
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

    /// Θ at the start, with a unit for each row by which its witness must be multiplied.
    pub(super) fn first_theta(&self, values: &[Poly], d: &[Poly]) -> Result<(Vec<Poly>, Matrix)> {
        let base = self.base;
        let open: Vec<usize> = (0..d.len()).filter(|&k| values[k] != d[k]).collect();
        let (mut units, mut theta) =
            (vec![base.field.one(); d.len()], Matrix::scalar(&base.field.one(), d.len()));
        let lifts = base.lift(&base.ring.ideal(d), &base.ring.ideal(values).select_columns(&open))?;
        for (k, lift) in open.into_iter().zip(lifts) {
            units[k] = lift.unit;
            for (i, entry) in lift.coefficients.into_iter().enumerate() {
                if base.at_origin(&entry).is_zero() != (i != k) {
                    fail!(Singular, "the witnesses do not match the parameters {}", base.show_ideal(d));
                }
                theta[(k, i)] = entry;
            }
        }
        Ok((units, theta))
    }
}

/// Coefficients with Σ cᵢ·`generators`ᵢ ≡ unit·`target` modulo 𝔪^`order`, found one initial form at a time.
/// That needs only small homogeneous bases, and succeeds if the generators are a standard basis.
fn divide_by_orders(
    base: &Base,
    generators: &[Poly],
    target: &Poly,
    order: u32,
) -> Result<Option<Vec<Poly>>> {
    let ring = base.affine(base.standard.iter().map(|g| base.initial_form(g)).collect());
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

/// The weights of one level.
pub(super) struct Weights {
    pub z: Vec<Poly>,
    pub relations: Vec<Poly>,
    pub s: Poly,
}

impl Weights {
    /// A variable Zₖ is adjoined only where dₖ would otherwise be left in P(y′).
    pub fn new(theta: &Matrix, level: usize, names: &mut Names) -> Self {
        let (field, m) = (theta.field(), theta.height());
        let mut used = vec![level];
        while let Some(k) =
            (0..m).find(|k| !used.contains(k) && used.iter().any(|&i| !theta[(i, *k)].is_zero()))
        {
            used.push(k);
        }
        let weight = |k: usize| match used.contains(&k) {
            true if k != level => field.var(names.fresh(format!("Z{}_{}", k + 1, level + 1))),
            used => field.int(used.into()),
        };
        let z: Vec<Poly> = (0..m).map(weight).collect();
        let mut relations = theta.transpose().apply(&z);
        let s = std::mem::replace(&mut relations[level], field.zero());
        Self { z, relations, s }
    }
}
