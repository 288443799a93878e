//! The lowest part of the equations (D8) over F_ℓ, for a prime ℓ of any size.

use std::collections::BTreeSet;

use crate::error::Result;
use crate::kernel::algebra::{Monomial, Poly, Prime, Var};
use crate::kernel::base::Base;
use crate::methods::common::task::horizon;
use crate::solve::modular::{eliminant, linear_factors};

/// The horizon of the variables of equations whose Gröbner basis is computed.
const BASIS_VARIABLES: u32 = 6;
/// The horizon of the degree of a polynomial in one of them.
const ELIMINANT_DEGREE: u32 = 256;

/// The monic linear form of which `equation` is a power, if it is a power of any.
///
/// Let its degree be q·m, where q is a power of ℓ that leaves m prime to ℓ. The m-th power of T^q + Σ c·S^q has the
/// terms m·c·T^(q·m − q)·S^q, and c^q = c.
fn root(base: &Base, equation: &Poly) -> Option<Poly> {
    let (k, field, p) = (&base.residue.field, base.field, base.residue_characteristic());
    let monic = k.reduce(equation.monic());
    let [(var, degree)] = *monic.terms().first()?.0.powers() else { return None };
    let mut q = 1;
    while p > 0 && u64::from(degree / q).is_multiple_of(p) {
        q *= p as u32;
    }
    let (below, scale) = (Monomial::power(var, degree - q), k.inverse(&field.int((degree / q).into()))?);
    let parts =
        monic.terms()[1..].iter().filter_map(|(monomial, c)| match *monomial.over(&below)?.powers() {
            [] => Some(field.constant(c.clone())),
            [(other, exponent)] if exponent == q => Some(field.var(other).scale(c)),
            _ => None,
        });
    let form = k.reduce(field.var(var) + field.sum(parts) * scale);
    let power = (0..degree).fold(field.one(), |power, _| k.reduce(power * &form));
    (power == monic).then_some(form)
}

/// Some `equations` in the T, with what a Gröbner basis of them shows where they have few variables.
pub(super) struct System<'a> {
    base: &'a Base<'a>,
    prime: Prime,
    equations: &'a [Poly],
    vars: Vec<Var>,
    basis: Option<Vec<Poly>>,
}

impl<'a> System<'a> {
    pub fn new(base: &'a Base<'a>, prime: Prime, equations: &'a [Poly]) -> Self {
        let vars: BTreeSet<Var> = equations.iter().flat_map(Poly::variables).collect();
        let basis = (vars.len() <= horizon(base.session, BASIS_VARIABLES) as usize)
            .then(|| base.residue.field.groebner(equations));
        Self { base, prime, equations, vars: vars.into_iter().collect(), basis }
    }

    /// A consequence in `var` alone, if one is found.
    fn own(&self, var: Var) -> Option<Poly> {
        let degrees =
            |basis: &Vec<Poly>| basis.iter().map(|g| g.degree() as u32).fold(1, u32::saturating_mul);
        let bounds =
            |basis: &&Vec<Poly>| basis.iter().any(|g| g.terms()[0].0.iter().all(|power| power.0 == var));
        let found = self.basis.as_ref().filter(bounds).and_then(|basis| {
            eliminant(
                self.prime,
                basis,
                var,
                degrees(basis).min(horizon(self.base.session, ELIMINANT_DEGREE)),
            )
        });
        found.or_else(|| self.equations.iter().find(|f| !f.involves(|other| other != var)).cloned())
    }

    /// For each value in F_ℓ that `var` can have, the form that vanishes there. `None` if no equation bounds them.
    pub fn values(&self, var: Var) -> Option<Vec<Poly>> {
        Some(linear_factors(self.prime, &self.own(var)?, var))
    }

    /// Polynomials of degree at most 1 in the radical; or 1, where there is no zero in F_ℓ.
    pub fn forms(&self) -> Result<Vec<Poly>> {
        self.base.session.checkpoint()?;
        let own: Vec<Poly> = self.vars.iter().filter_map(|&var| self.own(var)).collect();
        let has_no_root =
            |f: &Poly| f.variables().first().is_none_or(|&var| linear_factors(self.prime, f, var).is_empty());
        if own.iter().any(has_no_root) {
            return Ok(vec![self.base.field.one()]);
        }
        let all = self.equations.iter().chain(self.basis.iter().flatten()).chain(&own);
        Ok(all.filter_map(|equation| root(self.base, equation)).collect())
    }
}
