//! Quotients of polynomials in U, kept polynomial by a new variable for each denominator.

use super::Budget;
use crate::error::{Result, fail};
use crate::kernel::algebra::{Monomial, Poly, Scalar, Var};
use crate::limits;

/// The denominators met so far, each a monic polynomial in U, with the variables that stand for their inverses.
#[derive(Clone, Debug)]
pub(crate) struct Fractions {
    inverses: Vec<(Var, Poly)>,
    /// The variable for the next denominator, if more are allowed.
    next: Option<Var>,
}

impl Fractions {
    pub fn new(known: impl IntoIterator<Item = (Var, Poly)>, next: Option<Var>) -> Self {
        Self { inverses: known.into_iter().collect(), next }
    }

    pub fn inverses(&self) -> &[(Var, Poly)] {
        &self.inverses
    }

    /// 1/`value`, for a polynomial in U and the inverses.
    pub fn invert(&mut self, value: &Poly, budget: &mut Budget) -> Result<Poly> {
        let field = value.field();
        let (numerator, denominator) = self.as_fraction(value, budget)?;
        let Some(scale) = numerator.terms().first().and_then(|term| field.inverse(&term.1)) else {
            fail!(IllPosed, "this denominator vanishes");
        };
        let mut factor = field.constant(scale);
        if numerator.degree() > 0 {
            let monic = budget.product(&numerator, &factor, None)?;
            factor = factor * field.var(self.variable_for(monic)?);
        }
        budget.product(&denominator, &factor, None)
    }

    /// The number that `value` is equal to once its fractions are cancelled, if there is one.
    pub(super) fn as_scalar(&self, value: &Poly, budget: &mut Budget) -> Result<Option<Scalar>> {
        let (numerator, denominator) = self.as_fraction(value, budget)?;
        let c = numerator.terms().first().map_or(Scalar::ZERO, |term| term.1.clone());
        let multiple = budget.product(&denominator, &value.field().constant(c.clone()), None)?;
        Ok((multiple == numerator).then_some(c))
    }

    fn variable_for(&mut self, monic: Poly) -> Result<Var> {
        if let Some(known) = self.inverses.iter().find(|known| known.1 == monic) {
            return Ok(known.0);
        }
        let Some(var) = self.next else { fail!(Malformed, "this denominator is not one of the problem's") };
        if self.inverses.len() >= limits::DENOMINATORS {
            fail!(Limit, "there are more different denominators than the limit of {}", limits::DENOMINATORS);
        }
        self.inverses.push((var, monic));
        self.next = Some(var + 1);
        Ok(var)
    }

    /// A numerator and a monic denominator in U alone.
    pub fn as_fraction(&self, value: &Poly, budget: &mut Budget) -> Result<(Poly, Poly)> {
        let field = value.field();
        let occurring = value.variables();
        let (mut numerator, mut denominator) = (value.clone(), field.one());
        for (var, of) in self.inverses.iter().filter(|inverse| occurring.contains(&inverse.0)) {
            let parts = numerator.coefficients(|other| other == *var);
            let top = parts.keys().map(Monomial::degree).max().unwrap_or(0);
            if numerator.degree().max(denominator.degree()) + top * of.degree() > limits::DEGREE {
                fail!(Limit, "over one denominator, this passes the limit of {} on degrees", limits::DEGREE);
            }
            let mut terms = Vec::new();
            for (power, part) in parts {
                let missing = budget.power(of, top - power.degree(), None)?;
                terms.extend_from_slice(budget.product(&part, &missing, None)?.terms());
            }
            numerator = budget.collect(field, terms)?;
            let power = budget.power(of, top, None)?;
            denominator = budget.product(&denominator, &power, None)?;
        }
        Ok((numerator, denominator))
    }
}
