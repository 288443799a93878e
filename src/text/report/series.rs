//! A series with parameters, as people write it: one coefficient in lowest terms for each monomial in x.

use std::collections::BTreeSet;

use malachite_base::num::arithmetic::traits::{Gcd, Lcm};
use malachite_base::num::basic::traits::{One, Zero};
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;

use super::math::ascending;
use crate::kernel::algebra::{Poly, Scalar};
use crate::kernel::problem::{Inverse, Problem, with_fractions};

/// A coefficient is left as it is if its common denominator could have a higher degree, or more terms, than this.
const LONGEST_DENOMINATOR: (u64, u64) = (2_000, 100_000);

/// An element of k′: a numerator, over the powers of some polynomials.
struct Fraction {
    top: Poly,
    bottom: Vec<(Poly, u32)>,
}

impl Fraction {
    /// `element` is a polynomial in U and the `inverses`.
    fn new(element: &Poly, inverses: &[Inverse], problem: &Problem) -> Option<Self> {
        let (mut top, mut pending) = (element.clone(), Vec::new());
        let (mut degree, mut variables) = (0, BTreeSet::new());
        for inverse in inverses {
            let power = top.terms().iter().map(|term| term.0.exponent(inverse.var)).max().unwrap_or(0);
            if power > 0 {
                degree += u64::from(power) * inverse.of.degree();
                variables.extend(inverse.of.variables());
                let terms = (1..=variables.len() as u64)
                    .fold(1, |terms: u64, k| terms.saturating_mul(degree + k) / k);
                let is_long = degree > LONGEST_DENOMINATOR.0 || terms > LONGEST_DENOMINATOR.1;
                if is_long || inverse.of.involves(|var| !problem.u.contains(&var)) {
                    return None;
                }
                top = inverse.clear(&top);
                pending.push((inverse.of.clone(), power));
            }
        }
        let top = if pending.is_empty() { top } else { top.remainder(&problem.residue_relations) };
        let mut fraction = Self { top, bottom: Vec::new() };
        while let Some((of, power)) = pending.pop() {
            fraction.divide(of, power, &mut pending);
        }
        fraction.bottom.reverse();
        Some(fraction)
    }

    /// Divides by a `power` of `of`. What is left of it after a part has cancelled is put on `pending`.
    fn divide(&mut self, of: Poly, mut power: u32, pending: &mut Vec<(Poly, u32)>) {
        while let Some(quotient) = self.top.over(&of).filter(|_| power > 0) {
            (self.top, power) = (quotient, power - 1);
        }
        if power == 0 {
            return;
        }
        let common = if of.degree() > 1 { of.field().gcd([&of, &self.top]) } else { of.field().one() };
        match (of.over(&common), self.bottom.iter_mut().find(|known| known.0 == of)) {
            (Some(rest), _) if common.degree() > 0 => pending.extend([(rest, power), (common, power)]),
            (_, Some(known)) => known.1 += power,
            (_, None) => self.bottom.push((of, power)),
        }
    }

    /// The number in front, which leaves whole coefficients with no common factor and a positive lowest term in each part.
    fn take_content(&mut self) -> Scalar {
        let field = self.top.field();
        let mut number = take_content(&mut self.top);
        for (of, power) in &mut self.bottom {
            let inverse = field.inverse(&take_content(of)).unwrap_or(Scalar::ONE);
            number = (0..*power).fold(number, |number, _| field.mul(&number, &inverse));
        }
        number
    }

    /// The term with this coefficient and the printed `monomial`, with its sign.
    fn times(mut self, monomial: String, problem: &Problem) -> String {
        let (is_negative, size) = problem.field.split_sign(&self.take_content());
        let factor = |poly: &Poly| match ascending(&poly.show(&problem.names), problem) {
            text if poly.len() > 1 => format!("({text})"),
            text => text,
        };
        let power = |(of, power): &(Poly, u32)| match (of.len(), power) {
            (_, 1) => factor(of),
            (1, _) => factor(&of.pow(*power)),
            _ => format!("{}^{power}", factor(of)),
        };
        let product = |factors: Vec<String>| {
            factors.into_iter().filter(|factor| factor != "1").collect::<Vec<_>>().join("*")
        };
        let (above, below) = match self.bottom.is_empty() {
            true => (size.to_string(), "1".into()),
            false => {
                let (above, below) = size.to_rational().into_numerator_and_denominator();
                (above.to_string(), below.to_string())
            }
        };
        let top = Some(product(vec![above, factor(&self.top), monomial])).filter(|top| !top.is_empty());
        let (sign, top) = (if is_negative { '-' } else { '+' }, top.unwrap_or("1".into()));
        let is_single = below == "1"
            && matches!(&self.bottom[..], [(of, _)] if of.len() > 1 || of.variables().len() == 1);
        match product([below].into_iter().chain(self.bottom.iter().map(power)).collect()) {
            bottom if bottom.is_empty() => format!("{sign}{top}"),
            bottom if is_single => format!("{sign}{top}/{bottom}"),
            bottom => format!("{sign}{top}/({bottom})"),
        }
    }
}

/// Divides `poly` by a number, so that its lowest term is positive, and over Q its coefficients are coprime integers.
fn take_content(poly: &mut Poly) -> Scalar {
    let field = poly.field();
    let Some((_, lowest)) = poly.terms().last() else { return Scalar::ONE };
    let content = match field.characteristic() {
        0 => {
            let (mut above, mut below) = (Natural::ZERO, Natural::ONE);
            for (_, c) in poly.terms() {
                let (numerator, denominator) = c.to_rational().into_numerator_and_denominator();
                (above, below) = (above.gcd(numerator), below.lcm(denominator));
            }
            field.fraction(&Integer::from_sign_and_abs(!field.split_sign(lowest).0, above), &below)
        }
        _ => lowest.clone(),
    };
    *poly = poly.scale(&field.inverse(&content).unwrap_or(Scalar::ONE));
    content
}

/// An element of A′, which is a polynomial in x, U and the `inverses`, by increasing order in x.
pub(crate) fn series(value: &Poly, inverses: &[Inverse], problem: &Problem, names: &[String]) -> String {
    let plain = || ascending(&value.show(&with_fractions(names, inverses)), problem);
    let is_coefficient = |var| problem.u.contains(&var) || inverses.iter().any(|inverse| inverse.var == var);
    if !value.involves(is_coefficient)
        || value.involves(|var| var >= problem.x_count() && !is_coefficient(var))
    {
        return plain();
    }
    let mut parts: Vec<_> = value.coefficients(|var| var < problem.x_count()).into_iter().rev().collect();
    parts.sort_by_key(|part| part.0.degree());
    let mut text = String::new();
    for (monomial, coefficient) in parts {
        let Some(fraction) = Fraction::new(&coefficient, inverses, problem) else { return plain() };
        if monomial.is_one() && fraction.bottom.is_empty() {
            text = ascending(&fraction.top.show(names), problem);
        } else if !fraction.top.is_zero() {
            text += &fraction.times(problem.field.monomial(monomial).show(names), problem);
        }
    }
    if text.is_empty() { "0".into() } else { text.trim_start_matches('+').into() }
}
