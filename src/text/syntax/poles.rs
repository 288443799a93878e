//! Quotients whose denominator vanishes at the origin, as in (1 − √(1 − 4x))/(2x).
//!
//! Such a denominator is carried beside its numerator, and divided out when a series is needed. That costs as many
//! orders as it has. The value is then read again with so many more.

use super::parser::{Parser, Poles};
use super::series::Value;
use super::{At, Fault, Reader, fault};
use crate::error::Result;
use crate::kernel::algebra::{Poly, Truncation};
use crate::limits;

/// A denominator that shows no term is looked at up to this many orders past the precision.
const LOOK_AHEAD: u32 = 64;

impl Reader<'_> {
    /// `a` + `b`, over a common denominator.
    pub(super) fn add(&mut self, a: Value, b: Value) -> Result<Value> {
        let truncated = a.truncated || b.truncated;
        if a.pole == b.pole {
            return Ok(Value { poly: a.poly + b.poly, truncated, pole: a.pole });
        }
        let expander = |value: &Value| Value {
            poly: value.pole.clone().unwrap_or(value.poly.field().one()),
            truncated,
            pole: value.pole.clone(),
        };
        let (left, right) = (self.multiply(&a, &expander(&b))?, self.multiply(&b, &expander(&a))?);
        Ok(Value { poly: left.poly + right.poly, ..left })
    }

    /// Whether `poly` is 0 once its fractions are cancelled and its roots of numbers reduced.
    fn is_nothing(&mut self, poly: &Poly) -> Result<bool> {
        let (Some(completion), Some(vocabulary)) = (&self.completion, self.vocabulary()) else {
            return Ok(poly.is_zero());
        };
        Ok(vocabulary.radicals.reduce(completion.fractions.as_fraction(poly, self.budget)?.0).is_zero())
    }

    /// The series q with `top` ≡ q·`bottom` modulo `cut`, if there is one. `bottom` has this `order`.
    fn series_quotient(
        &mut self,
        top: &Poly,
        bottom: &Poly,
        order: u32,
        cut: Truncation,
    ) -> Result<Option<Poly>> {
        let below = |order| Truncation { order, ..cut };
        let (mut lead, mut rest) = (bottom.truncate(below(order + 1)), top.truncate(cut));
        let mut tail = bottom - &lead;
        // A coefficient in U is inverted, where the lowest part is that times a monomial.
        let mut parts = lead.coefficients(|var| var < cut.vars).into_iter();
        if let (Some((monomial, c)), None) = (parts.next(), parts.next()) {
            let scale = self.power(c.into(), super::series::Exponent::RECIPROCAL)?.poly;
            (rest, tail) =
                (self.budget.product(&rest, &scale, None)?, self.budget.product(&tail, &scale, None)?);
            lead = self.field.monomial(monomial);
        }
        let mut quotient = Vec::new();
        while let Some(lowest) = rest.order_in_first(cut.vars) {
            self.budget.spend(16 * rest.len() as u64 * lead.len() as u64, 0)?;
            let part = rest.truncate(below(lowest as u32 + 1));
            let Some(step) = self.exact_quotient(&part, &lead)? else { return Ok(None) };
            rest = rest - part - self.budget.product(&step, &tail, Some(cut))?;
            quotient.push(step);
        }
        Ok(Some(self.field.sum(quotient)))
    }

    fn exact_quotient(&mut self, top: &Poly, bottom: &Poly) -> Result<Option<Poly>> {
        if bottom.len() > 1 {
            // This pays for the division, which can be far longer than its input.
            self.budget.remainder(top.clone(), std::slice::from_ref(bottom))?;
        }
        let (mut quotients, remainder) = top.divide(std::slice::from_ref(bottom));
        Ok(self.is_nothing(&remainder)?.then(|| quotients.remove(0)))
    }

    /// Reads a whole value, with as many spare orders as its divisions take. Also gives [`Parser::written`].
    pub(super) fn read_with_spare_orders(mut self, text: &str) -> std::result::Result<(Value, u64), Fault> {
        let (precision, mut spare) =
            (self.completion.as_ref().and_then(|completion| completion.precision), 0);
        loop {
            if let Some(completion) = &mut self.completion {
                completion.precision = precision.map(|precision| precision + spare);
            }
            let mut parser = Parser::new(self, text)?;
            parser.poles.spare = spare;
            let value = parser.whole();
            let (Poles { lost, is_blind, .. }, written) = (parser.poles, parser.written);
            self = parser.reader;
            match value {
                Err(_) if is_blind && spare < LOOK_AHEAD => spare = 2 * spare + 2,
                // With too few orders a value can seem to have a pole, or to lack a constant term.
                _ if lost > spare && lost <= limits::PRECISION => spare = lost,
                Ok(_) if lost > spare => {
                    fault!(0..text.len(), Limit, "the denominators have too high an order")
                }
                Ok(value) if value.truncated => {
                    let cut = self.cut_if(true).map(|cut| Truncation { order: cut.order - spare, ..cut });
                    return Ok((
                        cut.map_or(value.clone(), |cut| Value::series(value.poly.truncate(cut))),
                        written,
                    ));
                }
                value => return Ok((value?, written)),
            }
        }
    }
}

impl Parser<'_, '_> {
    /// `value` with its denominator divided out.
    pub fn without_pole(&mut self, value: Value) -> std::result::Result<Value, Fault> {
        let Some(bottom) = &value.pole else { return Ok(value) };
        let span = self.poles.place.clone().unwrap_or(0..self.lexer.text.len());
        let reader = &mut self.reader;
        if !value.truncated
            && !bottom.is_zero()
            && let Some(quotient) = reader.exact_quotient(&value.poly, bottom).at(&span)?
        {
            return Ok(quotient.into());
        }
        reader
            .require_unit("a quotient by a polynomial that is no unit", &reader.field.zero(), bottom)
            .at(&span)?;
        if let Some(cut) = reader.cut_if(true) {
            let Some(order) = bottom.order_in_first(cut.vars).map(|order| order as u32) else {
                self.poles.is_blind = true;
                fault!(span, IllPosed, "this denominator vanishes, as far as it was expanded");
            };
            self.poles.lost = self.poles.lost.saturating_add(order);
            if let Some(quotient) = reader.series_quotient(&value.poly, bottom, order, cut).at(&span)? {
                return Ok(Value::series(quotient));
            }
        }
        let advice = reader.vocabulary().map(|known| known.advise_on_pole(bottom)).unwrap_or_default();
        let cause = match reader.cut_if(true) {
            Some(_) => "the numerator is no multiple of it",
            None => {
                "the quotient is no polynomial; for a series, a final O(x^n) must say how far it is known"
            }
        };
        fault!(
            span,
            IllPosed,
            "this denominator vanishes at the origin, so it is not a unit, and {cause}{advice}"
        )
    }
}
