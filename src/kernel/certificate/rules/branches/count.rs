//! A bound on the number of all solutions: statement S3 of `docs/counting.md`.

use super::extension::{Ground, T, by_power};
use crate::error::{Result, fail};
use crate::kernel::algebra::{Matrix, Monomial, Poly, Staircase, Var};
use crate::limits;

/// `multiplier`·target = Σ `cofactors`ᵢ·generatorᵢ, over k′.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Identity {
    pub multiplier: Poly,
    pub cofactors: Vec<Poly>,
}

/// A polynomial h that vanishes on every solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Consequence {
    pub poly: Poly,
    /// m.
    pub power: u32,
    /// l, the exponent of the product D of the denominators of the problem.
    pub saturation: u32,
    /// Dˡ·hᵐ in terms of F and the earlier consequences. The multiplier is free of Y.
    pub identity: Identity,
}

impl Identity {
    pub(super) fn holds(&self, ground: &Ground, target: &Poly, generators: &[Poly]) -> bool {
        self.cofactors.len() == generators.len()
            && ground
                .reduce(&self.multiplier * target - target.field().dot(&self.cofactors, generators))
                .is_zero()
    }
}

/// The leading monomial in `vars` of a polynomial in normal form, with its coefficient.
pub(crate) fn lead_in(poly: &Poly, vars: &[Var]) -> Option<(Monomial, Poly)> {
    poly.coefficients(|var| vars.contains(&var)).pop_last()
}

/// A coefficient of a polynomial in x that is not 0, as a matrix.
fn witness(poly: &Poly) -> Option<Matrix> {
    by_power(poly, T).into_values().min_by_key(|c| (c.degree(), c.len())).map(|c| Matrix::scalar(&c, 1))
}

/// The bound that `consequences` prove, and the elements of k′ that were shown not to be 0.
pub(super) fn bound(ground: &Ground, consequences: &[Consequence]) -> Result<(usize, Vec<Matrix>)> {
    let (problem, field) = (ground.base.problem, ground.base.field);
    let denominator = problem.cleared.iter().fold(field.one(), |product, poly| product * poly);
    let (mut known, mut units) = (problem.equations.clone(), Vec::new());
    for (number, Consequence { poly, power, saturation, identity }) in (1..).zip(consequences) {
        ground.base.session.checkpoint()?;
        let multiplier = ground.reduce(identity.multiplier.clone());
        if multiplier.is_zero() || multiplier.involves(|var| problem.y.contains(&var)) || *power == 0 {
            fail!(CheckFailed, "consequence {number} has the power 0, or a multiplier that may vanish");
        }
        if !identity.holds(ground, &(denominator.pow(*saturation) * poly.pow(*power)), &known) {
            fail!(CheckFailed, "consequence {number} does not follow from the equations");
        }
        units.extend(witness(&multiplier));
        known.push(poly.clone());
    }

    let mut leads: Vec<_> =
        known.into_iter().filter_map(|h| lead_in(&ground.reduce(h), &problem.y)).collect();
    leads.sort_by(|a, b| a.0.cmp(&b.0));
    let mut staircase = Staircase { vars: problem.y.clone(), leads: Vec::new() };
    for (lead, c) in leads {
        if !staircase.contains(&lead) {
            staircase.leads.push(lead);
            units.extend(witness(&c));
        }
    }
    let is_bounded =
        |&var: &Var| staircase.leads.iter().any(|lead| lead.degree() == u64::from(lead.exponent(var)));
    if !problem.y.iter().all(is_bounded) {
        fail!(CheckFailed, "the leading terms of the consequences do not bound the number of solutions");
    }
    match staircase.colength_up_to(limits::SOLUTIONS) {
        Some(bound) => Ok((bound, units)),
        None => {
            fail!(Limit, "the bound on the number of solutions is past the limit of {}", limits::SOLUTIONS)
        }
    }
}
