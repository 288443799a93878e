//! `exp`, `log`, and the circular and hyperbolic functions, of a series.
//!
//! Each is found from the differential equation that it satisfies along Euler's vector field D = Σ xᵢ∂ᵢ.

use super::Reader;
use super::series::{Exponent, Value, ratio};
use crate::error::{Result, fail};
use crate::kernel::algebra::{Monomial, Poly, Scalar, Truncation};

/// The functions that a value may have, in each spelling that is read.
pub(super) const FUNCTIONS: [&str; 21] = [
    "exp", "log", "ln", "sqrt", "cbrt", "sin", "cos", "tan", "sec", "sinh", "cosh", "tanh", "sech", "asin",
    "arcsin", "atan", "arctan", "asinh", "arcsinh", "atanh", "arctanh",
];

/// The end of a message about a word that is used as a function, and is none.
pub(crate) const KNOWN_FUNCTIONS: &str =
    "the functions are exp, log, sqrt, cbrt, sin, cos, tan, sec, arcsin, arctan and their hyperbolic forms";

/// The function that `word` spells, also with the capitals of Mathematica.
pub(crate) fn function_named(word: &str) -> Option<&'static str> {
    let is_capitalised = word.chars().any(|c| c.is_ascii_lowercase());
    FUNCTIONS.into_iter().find(|name| is_capitalised && name.eq_ignore_ascii_case(word))
}

impl Reader<'_> {
    /// The function `name`, which is one of [`FUNCTIONS`] and no root, of a value with no pole.
    pub(super) fn apply(&mut self, name: &str, value: &Value) -> Result<Value> {
        let field = self.field;
        let is_log = matches!(name, "log" | "ln");
        let (u, cut) = self.argument(name, value, if is_log { Scalar::ONE } else { Scalar::ZERO })?;
        // The second derivative of the sine is this multiple of it.
        let (stem, sign) = name.strip_suffix('h').map_or((name, -1), |stem| (stem, 1));
        let signed = u.scale(&field.scalar(sign));
        let (inner, exponent) = match stem {
            "exp" => return self.recurrence(&u, cut, |n, k| ratio(field, k, n)),
            "sin" => return Ok(self.sine_and_cosine(&u, cut, sign)?.0),
            "cos" => return Ok(self.sine_and_cosine(&u, cut, sign)?.1),
            "tan" | "sec" => {
                let (sine, cosine) = self.sine_and_cosine(&u, cut, sign)?;
                let secant = self.power(cosine, Exponent::RECIPROCAL)?;
                return if stem == "tan" { self.multiply(&sine, &secant) } else { Ok(secant) };
            }
            "asin" | "arcsin" => {
                (self.budget.product(&signed, &u, Some(cut))?, Exponent { numerator: -1, denominator: 2 })
            }
            "atan" | "arctan" => (-self.budget.product(&signed, &u, Some(cut))?, Exponent::RECIPROCAL),
            _ => (u.clone(), Exponent::RECIPROCAL),
        };
        let derivative = self.power(Value::series(inner + field.one()), exponent)?;
        let derivative = self.multiply(&weighed(&u, cut, |n| field.scalar(n)).into(), &derivative)?;
        Ok(Value::series(weighed(&derivative.poly, cut, |n| ratio(field, 1, n))))
    }

    /// The series s and c of `u` with s(0) = 0, c(0) = 1, Ds = c·Du and Dc = `sign`·s·Du.
    fn sine_and_cosine(&mut self, u: &Poly, cut: Truncation, sign: i128) -> Result<(Value, Value)> {
        let (field, parts) = (self.field, super::series::by_degree(u, cut));
        let (mut sine, mut cosine) = (vec![field.zero()], vec![field.one()]);
        for n in 1..cut.order as usize {
            self.budget.spend(1 + n.min(parts.len()) as u64, 0)?;
            let mut next = |other: &[Poly], sign: i128| {
                let lower = parts.iter().take_while(|part| part.0 <= n);
                let pairs =
                    lower.map(|(k, part)| (ratio(field, sign * *k as i128, n as i128), part, &other[n - k]));
                self.budget.weighted_sum(field, pairs.filter(|pair| !pair.2.is_zero()))
            };
            let (s, c) = (next(&cosine, 1)?, next(&sine, sign)?);
            self.check_degree(s.degree().max(c.degree()))?;
            sine.push(s);
            cosine.push(c);
        }
        Ok((Value::series(field.sum(sine)), Value::series(field.sum(cosine))))
    }

    /// The part in (x) of the argument of a function, whose constant term must be `centre`.
    fn argument(&mut self, name: &str, value: &Value, centre: Scalar) -> Result<(Poly, Truncation)> {
        if self.completion.is_none() {
            fail!(
                Malformed,
                "a polynomial is needed here, and {name} makes a series: the theorem is about polynomial equations. \
                 Write the Taylor polynomial of {name} in its place, as u - u^3/6 for sin(u). Say that u is 0 at the \
                 origin, and that you keep the degrees below n: if the Jacobian of the equations is invertible at \
                 the start, the answer then holds modulo (x)^n"
            );
        }
        self.require_unit(name, &self.field.zero(), &value.poly)?;
        let cut = self.series_cut(name)?;
        let (constant, rest) = self.split(value);
        if self.as_number(&constant)?.as_ref() != Some(&centre) {
            fail!(
                IllPosed,
                "{name} is a series over the field only if its argument is {centre} at the origin"
            );
        }
        let p = self.field.characteristic();
        if p != 0 && p < cut.order {
            fail!(
                IllPosed,
                "in characteristic {p}, {name} exists only up to precision {p}: it divides by {p}"
            );
        }
        Ok((rest, cut))
    }
}

/// `poly` with its part of each degree n in x multiplied by `weight`(n).
fn weighed(poly: &Poly, cut: Truncation, weight: impl Fn(i128) -> Scalar) -> Poly {
    let field = poly.field();
    let term = |(monomial, c): &(Monomial, Scalar)| {
        (monomial.clone(), field.mul(c, &weight(monomial.degree_in_first(cut.vars).into())))
    };
    field.collect(poly.terms().iter().map(term).collect())
}
