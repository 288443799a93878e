//! Products, powers and roots of polynomials and of truncated series.
//!
//! A series f(u) is found one degree in x at a time, from the differential equation that f satisfies along
//! Euler's vector field Σ xᵢ∂ᵢ. That takes one short product for each degree and each part of u.

use std::collections::BTreeMap;

use malachite_base::num::arithmetic::traits::{Gcd, ModInverse};

use super::Reader;
use super::radicals::{ROOT_SEARCH, Radicals};
use crate::error::{Result, fail};
use crate::kernel::algebra::{Field, Monomial, Poly, Scalar, Truncation};

/// A polynomial, or a series modulo (x)^precision.
#[derive(Clone, Debug)]
pub(super) struct Value {
    pub poly: Poly,
    pub truncated: bool,
    /// A denominator that is no unit, and that `poly` has yet to be divided by.
    pub pole: Option<Poly>,
}

impl Value {
    pub fn series(poly: Poly) -> Self {
        Self { poly, truncated: true, pole: None }
    }

    /// `poly`, which is known as far as this value is.
    fn like(&self, poly: Poly) -> Self {
        Self { poly, truncated: self.truncated, pole: None }
    }
}

impl From<Poly> for Value {
    fn from(poly: Poly) -> Self {
        Self { poly, truncated: false, pole: None }
    }
}

/// A fraction in lowest terms, with a positive denominator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Exponent {
    pub numerator: i64,
    pub denominator: u64,
}

impl Exponent {
    pub const RECIPROCAL: Self = Self { numerator: -1, denominator: 1 };
    pub const HALF: Self = Self { numerator: 1, denominator: 2 };

    pub fn whole(numerator: i64) -> Self {
        Self { numerator, denominator: 1 }
    }

    pub fn as_natural(self) -> Option<u32> {
        self.numerator.try_into().ok().filter(|_| self.denominator == 1)
    }
}

impl Reader<'_> {
    /// The truncation that applies to a value that is `truncated`.
    pub(super) fn cut_if(&self, truncated: bool) -> Option<Truncation> {
        self.completion.as_ref().filter(|_| truncated)?.cut()
    }

    pub(super) fn multiply(&mut self, a: &Value, b: &Value) -> Result<Value> {
        let truncated = a.truncated || b.truncated;
        if !truncated {
            self.check_degree(a.poly.degree() + b.poly.degree())?;
        }
        let poly = self.budget.product(&a.poly, &b.poly, self.cut_if(truncated))?;
        self.check_degree(poly.degree())?;
        let pole = match (&a.pole, &b.pole) {
            (Some(left), Some(right)) => {
                Some(self.multiply(&a.like(left.clone()), &b.like(right.clone()))?.poly)
            }
            (left, right) => left.clone().or(right.clone()),
        };
        Ok(Value { poly, truncated, pole })
    }

    pub(super) fn power(&mut self, base: Value, exponent: Exponent) -> Result<Value> {
        let size = exponent.numerator.unsigned_abs();
        let base = if exponent.denominator > 1 { self.root(&base, exponent.denominator)? } else { base };
        let base = if exponent.numerator < 0 { self.reciprocal(&base)? } else { base };
        if size == 1 {
            return Ok(base);
        }
        if !base.truncated {
            self.check_degree(base.poly.degree() * size)?;
        }
        let mut power = Value::from(self.field.one());
        for bit in (0..u64::BITS - size.leading_zeros()).rev() {
            power = self.multiply(&power, &power)?;
            if size >> bit & 1 == 1 {
                power = self.multiply(&power, &base)?;
            }
        }
        Ok(power)
    }

    fn reciprocal(&mut self, value: &Value) -> Result<Value> {
        let field = self.field;
        if let Some(pole) = &value.pole {
            let inverse = self.reciprocal(&value.like(value.poly.clone()))?;
            return self.multiply(&inverse, &value.like(pole.clone()));
        }
        if let Some(inverse) = self.inverse_of_radicals(&value.poly) {
            return Ok(value.like(inverse));
        }
        if let Some(c) = value.poly.as_scalar().filter(|c| !(c.is_zero() && value.truncated)) {
            return match (field.inverse(&c), field.characteristic()) {
                (Some(c), _) => Ok(value.like(field.constant(c))),
                (None, 0) => fail!(IllPosed, "this denominator vanishes"),
                (None, p) => fail!(IllPosed, "this denominator vanishes in characteristic {p}"),
            };
        }
        let (constant, rest) = self.split(value);
        let (is_typed, inverse) = (self.is_typed(), self.inverse_of_radicals(&constant));
        let Some(completion) = &mut self.completion else {
            fail!(Malformed, "a polynomial is needed here, so only a number can be a denominator");
        };
        if constant.is_zero() {
            if !is_typed {
                fail!(IllPosed, "this denominator vanishes at the origin, so it is not a unit");
            }
            return Ok(Value { pole: Some(rest), ..value.like(field.one()) });
        }
        let scale =
            value.like(inverse.map_or_else(|| completion.fractions.invert(&constant, self.budget), Ok)?);
        if rest.is_zero() {
            return Ok(scale);
        }
        self.require_unit("a quotient by a polynomial that is no unit", &constant, &rest)?;
        let cut = self.series_cut("a quotient by this")?;
        let rest = self.budget.product(&rest, &scale.poly, Some(cut))?;
        let series = self.recurrence(&rest, cut, |_, _| field.scalar(-1))?;
        self.multiply(&series, &scale)
    }

    /// 1/`poly` with no denominator, for a product of roots of numbers that the problem has not listed as one.
    pub(super) fn inverse_of_radicals(&self, poly: &Poly) -> Option<Poly> {
        let listed = self.completion.as_ref().map_or(&[][..], |completion| completion.fractions.inverses());
        let is_new =
            || poly.len() == 1 && poly.degree() > 0 && listed.iter().all(|known| known.1 != poly.monic());
        self.vocabulary().filter(|_| is_new())?.radicals.inverse(poly)
    }

    /// A root of the number `c` ≠ 0, in k or in the residue field.
    pub(super) fn root_of_number(&mut self, c: &Scalar, index: u64) -> Result<Poly> {
        self.budget.spend(64 * ROOT_SEARCH * u64::from(!c.is_one()), 0)?;
        let none = Radicals::default();
        let radicals = self.vocabulary().map_or(&none, |vocabulary| &vocabulary.radicals);
        if let Some(root) = radicals.find(self.field, c, index)? {
            return Ok(root);
        }
        if let Some(prime) = self.prime() {
            fail!(
                IllPosed,
                "over the prime {prime}, a root that is not rational needs an unknown of its own, with an equation \
                 such as w^2 = 17 and a start"
            );
        }
        radicals.want(self.field, c, index)?;
        fail!(
            IllPosed,
            "the constant term {} has no root of index {index} in the field of coefficients; declare one under \
             [residue] or with --residue, as `a^2 = 2`, and write a*sqrt(1+x/2) for sqrt(2+x)",
            crate::excerpt::brief(&c.to_string())
        )
    }

    /// A root of a unit, or of a unit times a monomial in x that is a power.
    fn root(&mut self, value: &Value, index: u64) -> Result<Value> {
        let field = self.field;
        // Dividing a truncated series by a monomial would lose terms.
        let Some(vocabulary) = self.vocabulary().filter(|_| !value.truncated) else {
            return self.root_of_unit(value, index);
        };
        let parts = value.poly.coefficients(|var| var < vocabulary.x_count);
        let Some(least) = parts.keys().next().filter(|least| parts.keys().all(|other| least.divides(other)))
        else {
            return self.root_of_unit(value, index);
        };
        let lacking = least.iter().map(|(var, e)| (var, (index / index.gcd(e.into())) as u32));
        let lacking: Vec<_> = lacking.filter(|root| root.1 > 1).collect();
        if !lacking.is_empty() {
            fail!(IllPosed, "{}", vocabulary.advise_ramifying(&lacking, &field.zero()));
        }
        let terms = value.poly.terms().iter().filter_map(|(m, c)| Some((m.over(least)?, c.clone())));
        let unit = self.root_of_unit(&field.collect(terms.collect()).into(), index)?;
        let root = Monomial::from_sorted(least.iter().map(|(var, e)| (var, e / index as u32)));
        self.multiply(&field.monomial(root).into(), &unit)
    }

    fn root_of_unit(&mut self, value: &Value, index: u64) -> Result<Value> {
        let field = self.field;
        let p = u64::from(field.characteristic());
        let (constant, rest) = self.split(value);
        let Some(c) = self.as_number(&constant)? else {
            fail!(
                Malformed,
                "a root needs a number as its constant term: write a*sqrt(1+x/a^2) for sqrt(a^2+x)"
            );
        };
        let Some(inverse) = field.inverse(&c) else {
            fail!(
                IllPosed,
                "a root is taken only of a unit, or of a polynomial that is a monomial times a unit"
            );
        };
        let scale = value.like(self.root_of_number(&c, index)?);
        if rest.is_zero() {
            return Ok(scale);
        }
        self.require_unit("this root", &(&constant * field.constant(field.scalar(index))), &rest)?;
        let cut = self.series_cut("this root")?;
        if p != 0 && index.is_multiple_of(p) {
            fail!(IllPosed, "in characteristic {p}, a series has in general no root of index {index}");
        }
        let rest = self.budget.product(&rest, &field.constant(inverse), Some(cut))?;
        let series = if p == 0 || p >= u64::from(cut.order) {
            let index = i128::from(index);
            self.recurrence(&rest, cut, |n, k| ratio(field, (index + 1) * k - index * n, index * n))?
        } else {
            // (1 + rest)^q = 1 for a power q ≥ precision of p, so the exponent counts only modulo q.
            let q = p.pow((u64::from(cut.order) - 1).ilog(p) + 1);
            let exponent = (index % q).mod_inverse(q).unwrap_or(0);
            self.check_degree(degree_outside(&rest, cut) * u64::from(cut.order))?;
            Value::series(self.budget.power(&(rest + field.one()), exponent, Some(cut))?)
        };
        self.multiply(&series, &scale)
    }

    /// The series with parts f₀ = 1 and fₙ = Σ `weight`(n, k)·uₖ·fₙ₋ₖ, by degree in x.
    pub(super) fn recurrence(
        &mut self,
        u: &Poly,
        cut: Truncation,
        weight: impl Fn(i128, i128) -> Scalar,
    ) -> Result<Value> {
        let field = self.field;
        let u = by_degree(u, cut);
        let mut parts = vec![field.one()];
        for n in 1..cut.order as usize {
            let weighted =
                u.iter().take_while(|part| part.0 <= n).filter(|part| !parts[n - part.0].is_zero());
            let pairs = weighted.map(|(k, part)| (weight(n as i128, *k as i128), part, &parts[n - k]));
            self.budget.spend(1 + n.min(u.len()) as u64, 0)?;
            let part = self.budget.weighted_sum(field, pairs)?;
            self.check_degree(part.degree())?;
            parts.push(part);
        }
        Ok(Value::series(field.sum(parts)))
    }

    /// The value at x = 0, and the rest.
    pub(super) fn split(&self, value: &Value) -> (Poly, Poly) {
        let x_count = self.completion.as_ref().map_or(0, |completion| completion.x_count);
        let constant = value.poly.at_zero(|var| var < x_count);
        let rest = &value.poly - &constant;
        (constant, rest)
    }

    pub(super) fn as_number(&mut self, constant: &Poly) -> Result<Option<Scalar>> {
        let constant =
            &self.vocabulary().map_or(constant.clone(), |known| known.radicals.reduce(constant.clone()));
        match (constant.as_scalar(), &self.completion) {
            (Some(c), _) => Ok(Some(c)),
            (None, Some(completion)) => completion.fractions.as_scalar(constant, self.budget),
            (None, None) => fail!(
                Malformed,
                "a polynomial is needed here, so a root cannot be taken: give it an unknown of its own, as w with \
                 w^2 = 1 + x for sqrt(1 + x), and a start for that"
            ),
        }
    }

    /// The truncation of series, or else the reason why `what` cannot be read here.
    pub(super) fn series_cut(&self, what: &str) -> Result<Truncation> {
        match self.completion.as_ref().map(super::Completion::cut) {
            Some(Some(cut)) => Ok(cut),
            Some(None) => {
                fail!(
                    Malformed,
                    "{what} makes a series, so `precision` or a final O(x^n) must say how far it is known"
                )
            }
            None => fail!(Malformed, "a polynomial is needed here, and {what} makes a series"),
        }
    }
}

/// The parts of `u` below `cut`, each with its degree in x.
pub(super) fn by_degree(u: &Poly, cut: Truncation) -> Vec<(usize, Poly)> {
    let mut grouped = BTreeMap::<usize, Vec<_>>::new();
    for term in u.truncate(cut).terms() {
        grouped.entry(term.0.degree_in_first(cut.vars) as usize).or_default().push(term.clone());
    }
    grouped.into_iter().map(|(k, terms)| (k, u.field().collect(terms))).collect()
}

/// The degree in the variables other than x.
fn degree_outside(poly: &Poly, cut: Truncation) -> u64 {
    poly.terms().iter().map(|term| term.0.degree() - term.0.degree_in_first(cut.vars)).max().unwrap_or(0)
}

/// `a`/`b`, where the caller knows that `b` is not 0 in the field.
pub(super) fn ratio(field: Field, a: i128, b: i128) -> Scalar {
    field.mul(&field.scalar(a), &field.inverse(&field.scalar(b)).unwrap_or(Scalar::ZERO))
}
