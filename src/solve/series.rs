//! Truncated series in A′, with coefficients in the field k′.

use std::collections::BTreeMap;

use crate::error::{Result, fail};
use crate::kernel::algebra::{Poly, Substitution, Var};
use crate::kernel::base::{Base, Coefficients};
use crate::kernel::problem::{Inverse, with_fractions};

/// Values of variables of C.
pub(crate) type Point<V = Poly> = BTreeMap<Var, V>;

pub(crate) struct Series<'a> {
    pub base: &'a Base<'a>,
    names: &'a [String],
    pub coefficients: Coefficients<'a>,
}

impl<'a> Series<'a> {
    /// `inverses` are the denominators that the user's values have brought, numbered from the end of `names`.
    pub fn new(base: &'a Base<'a>, names: &'a [String], inverses: &[Inverse]) -> Result<Self> {
        let (vars, relations) = (base.problem.residue_vars(), base.residue.basis.clone());
        let coefficients = Coefficients::new(base.session, base.field, vars, relations, names.len() as Var)
            .knowing(&base.problem.inverses)
            .over(base.problem.prime);
        let mut series = Self { base, names, coefficients };
        for inverse in inverses {
            if !series.coefficients.adjoin(inverse)? {
                fail!(
                    IllPosed,
                    "the denominator {} is 0 in the residue field",
                    inverse.of.show(&series.names_with_fractions())
                );
            }
        }
        Ok(series)
    }

    /// Whether A′ is the ring of series in one variable over the prime field.
    pub fn is_over_line(&self) -> bool {
        let problem = self.base.problem;
        problem.x.len() == 1
            && problem.prime.is_none()
            && problem.u.is_empty()
            && self.base.standard.is_empty()
    }

    fn names_with_fractions(&self) -> Vec<String> {
        with_fractions(self.names, self.base.problem.inverses.iter().chain(&self.coefficients.inverses))
    }

    /// The equation that fails at `solution` in the least order below `order`, with that order.
    pub fn first_failure(&self, solution: &[Poly], order: u32) -> Option<(usize, u32)> {
        let problem = self.base.problem;
        let at = Substitution::new(&problem.y, solution).modulo(problem.cut(order));
        self.base.first_failure(at, order, &self.coefficients.relations).map(|failure| (failure.0, failure.1))
    }

    /// Whether the polynomial is 0 in A′, in every order.
    pub fn vanishes(&self, poly: Poly) -> Result<bool> {
        // The monomials of a normal form in k′ are independent over k.
        let parts = self.coefficients.reduce(poly).coefficients(|var| var >= self.base.problem.x_count());
        self.base.contains(&[], &parts.into_values().collect::<Vec<_>>())
    }

    /// The normal form modulo (x)^`order`.
    pub fn jet(&self, poly: &Poly, order: u32) -> Poly {
        self.base.jet_over(poly, order, &self.coefficients.relations)
    }
}
