//! Membership, division and syzygies over a prime. Singular is asked nothing over Z.

use super::mora::Submodule;
use super::{Base, LocalBasis};
use crate::error::{Result, fail};
use crate::kernel::algebra::{Matrix, Monomial, Poly, Prime, Scalar};
use crate::kernel::singular::Lift;

impl Base<'_> {
    fn submodule(&self, prime: Prime, module: &Matrix, tracked: bool) -> Result<Submodule<'_>> {
        if module.entries().iter().any(|entry| self.has_unknown(entry)) {
            fail!(Internal, "a module over the base involves a further variable");
        }
        Submodule::new(self.session, prime, self.problem.x_count(), &self.standard, module.height())
            .with(&module.columns(), tracked)
    }

    pub(super) fn adic_basis(&self, prime: Prime, module: &Matrix) -> Result<LocalBasis> {
        let staircases = vec![self.staircase.clone(); module.height()];
        Ok(LocalBasis::over_prime(prime, self.submodule(prime, module, false)?.basis(), staircases))
    }

    pub(super) fn adic_syzygies(&self, prime: Prime, module: &Matrix) -> Result<Matrix> {
        Ok(Matrix::from_columns(self.field, module.width(), &self.submodule(prime, module, true)?.syzygies()))
    }

    /// The quotients of `target` by those columns of `module` that are single terms, if each of its terms has one.
    fn by_terms(&self, prime: Prime, module: &Matrix, target: &[Poly]) -> Option<Lift> {
        let is_single = |&j: &usize| module.rows().map(|row| row[j].len()).sum::<usize>() == 1;
        let singles: Vec<usize> = (0..module.width()).filter(is_single).collect();
        let mut quotients = vec![Vec::new(); module.width()];
        for (entry, row) in target.iter().zip(module.rows()) {
            for (monomial, c) in entry.terms() {
                let quotient = |&j: &usize| -> Option<(usize, Monomial, Scalar)> {
                    let (divisor, a) = row[j].terms().first()?;
                    let (shift, factor) =
                        (monomial.over(divisor)?, self.field.mul(c, &self.field.inverse(a)?));
                    prime.is_integral(&factor).then_some((j, shift, factor))
                };
                let (j, shift, factor) = singles.iter().find_map(quotient)?;
                quotients[j].push((shift, factor));
            }
        }
        let coefficients = quotients.into_iter().map(|terms| self.field.collect(terms)).collect();
        Some(Lift { unit: self.field.one(), coefficients })
    }

    /// For each column of `targets` that lies in `module`, a unit times it in terms of the columns: in full if they
    /// are `tracked`, and else only as far as that is plain. The targets may involve further variables.
    pub(super) fn adic_lifts(
        &self,
        prime: Prime,
        module: &Matrix,
        targets: &Matrix,
        tracked: bool,
    ) -> Result<Vec<Option<Lift>>> {
        let targets = targets.columns();
        let mut lifts: Vec<_> = targets.iter().map(|target| self.by_terms(prime, module, target)).collect();
        if lifts.iter().all(Option::is_some) {
            return Ok(lifts);
        }
        let submodule = self.submodule(prime, module, tracked)?;
        for (lift, target) in lifts.iter_mut().zip(&targets).filter(|pair| pair.0.is_none()) {
            let (monomials, parts): (Vec<_>, Vec<_>) = self.taylor(target).into_iter().unzip();
            let parts = self.dense(module.height(), &parts).columns();
            let parts =
                parts.iter().map(|part| submodule.express(part)).collect::<Result<Option<Vec<_>>>>()?;
            *lift = parts.map(|parts| {
                let parts: Vec<Lift> =
                    parts.into_iter().map(|(unit, coefficients)| Lift { unit, coefficients }).collect();
                let (unit, quotients) = self.common_unit(&parts, if tracked { module.width() } else { 0 });
                let monomials: Vec<Poly> = monomials.into_iter().map(|m| self.field.monomial(m)).collect();
                Lift { unit, coefficients: quotients.apply(&monomials) }
            });
        }
        Ok(lifts)
    }
}
