//! Étale models and quotients of B. The numbers are those of `docs/beyond.md`.

use super::shape::{Scopes, are_distinct, within};
use super::{Checker, require};
use crate::error::Result;
use crate::kernel::algebra::Poly;
use crate::kernel::certificate::claim::Quotient;
use crate::kernel::certificate::rules::isolation::isolates;
use crate::kernel::problem::Values;
use crate::methods::etale::data::Etale;
use crate::solve;

impl Checker<'_> {
    pub(super) fn etale_shape(&self, etale: &Etale) -> Result<()> {
        require!(
            self.are_adjoined(&etale.variables)
                && are_distinct(&etale.equations)
                && etale.equations.iter().all(|&i| i < self.base.problem.equations.len()),
            "the parts of the étale model do not fit together"
        );
        Ok(())
    }

    /// N·I ⊂ (G), and the point of C over the centre starts like ȳ.
    pub(super) fn etale_map(&self, etale: &Etale) -> Result<()> {
        let (ring, least) =
            (self.polynomials.with_variables(etale.variables.clone()), self.result.least_precision);
        let products: Vec<Poly> = self.equations.iter().map(|f| f * &etale.multiplier).collect();
        require!(ring.contains(&etale.system, &products)?, "the multiplier N does not take I into (G)");
        require!(
            least > 0
                && solve::lift(self.base, self.result, &Values::default(), least)?.agreement(self.base)?
                    == least,
            "the solution that C holds is not congruent to the given one"
        );
        Ok(())
    }

    /// B1: the class holds no other solution.
    pub(super) fn etale_cover(&self, etale: &Etale) -> Result<()> {
        let (base, result) = (self.base, self.result);
        let least = result.least_precision;
        require!(
            result.congruence.iter().all(|c| base.jet(c, least).is_zero()),
            "the congruence ideal 𝔠 is not a power of (x)"
        );
        let system: Vec<Poly> = etale.equations.iter().map(|&i| base.problem.equations[i].clone()).collect();
        require!(
            system.len() == self.unknowns.len()
                && isolates(base, &system, self.unknowns, &result.ground.start, least)?,
            "the class is not shown to hold one solution only"
        );
        Ok(())
    }

    /// B3: the equations that were used generate an ideal over I, with the same solutions unless it is narrower.
    pub(super) fn quotient(&self, quotient: &Quotient, scopes: &Scopes) -> Result<()> {
        let (base, used) = (self.base, &self.base.problem.equations);
        let allowed = scopes.constant.iter().chain(&base.problem.y).copied().collect();
        require!(
            within(&allowed, used) && within(&scopes.constant, [&quotient.divisor]),
            "the quotient of B involves a variable that it may not"
        );
        require!(
            self.polynomials.contains(used, &quotient.stated)?,
            "the relations of the quotient do not generate I"
        );
        let Some(exponent) = quotient.exponent else { return Ok(()) };
        require!(
            base.is_regular(&quotient.divisor)? && (exponent == 1 || base.is_reduced()?),
            "the quotient cancels a zero divisor, or takes a root over a base that is not shown to be reduced"
        );
        let powers: Vec<Poly> = used.iter().map(|h| (h * &quotient.divisor).pow(exponent)).collect();
        require!(
            self.polynomials.contains(&quotient.stated, &powers)?,
            "the solutions of I need not solve the relations of the quotient"
        );
        Ok(())
    }
}
