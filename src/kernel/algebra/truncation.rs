//! Powers of a maximal ideal (x) or (ℓ, x), and the order that they give to a term.

use std::collections::BTreeMap;

use super::{Monomial, Prime, Scalar, Var};

/// The ideal (x)^`order`, where x are the first `vars` variables; with a prime ℓ, the ideal (ℓ, x)^`order`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Truncation {
    pub vars: Var,
    pub order: u32,
    pub prime: Option<Prime>,
}

impl Truncation {
    /// With no prime.
    pub fn new(vars: Var, order: u32) -> Self {
        Self { vars, order, prime: None }
    }

    /// Whether `monomial` is outside the ideal.
    pub fn keeps(self, monomial: &Monomial) -> bool {
        monomial.degree_in_first(self.vars) < u64::from(self.order)
    }

    /// The greatest power of the maximal ideal that holds a term.
    pub fn order_of(self, (monomial, c): &(Monomial, Scalar)) -> u64 {
        monomial.degree_in_first(self.vars) + self.prime.map_or(0, |prime| prime.valuation(c))
    }

    /// The greatest order in which a term is written: it has a digit of its numerator there.
    pub fn last_order_of(self, (monomial, c): &(Monomial, Scalar)) -> u64 {
        monomial.degree_in_first(self.vars) + self.prime.map_or(0, |prime| prime.last_digit(c))
    }

    /// Replaces the coefficients of terms that are [kept](Self::keeps) by their representatives, and drops zeros.
    pub(super) fn shorten(self, terms: &mut Vec<(Monomial, Scalar)>) {
        let Some(prime) = self.prime else { return };
        let mut powers = BTreeMap::new();
        terms.retain_mut(|(monomial, c)| {
            let digits = self.order - monomial.degree_in_first(self.vars) as u32;
            *c = prime.reduce(c, powers.entry(digits).or_insert_with(|| prime.power(digits)));
            !c.is_zero()
        });
    }
}
