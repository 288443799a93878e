//! The solutions in Z_ℓ: the roots of one polynomial digit by digit, until each is simple, and then by Newton's iteration.

use std::collections::BTreeSet;

use itertools::Itertools;
use malachite_base::num::arithmetic::traits::{BalancedMod, DivExact, DivisibleBy, Mod, ModInverse};
use malachite_base::num::basic::traits::{One, Two};
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;

use super::curve::Curve;
use super::factors::Z;
use crate::error::Result;
use crate::kernel::algebra::{Poly, Prime, Scalar};
use crate::kernel::base::Base;
use crate::kernel::certificate::rules::branches::adic::{Adic, Disc, fraction_at, simple_zeros};
use crate::kernel::certificate::rules::branches::extension::{GENERATOR, Ground};
use crate::kernel::certificate::rules::branches::modular::Integral;
use crate::kernel::problem::validate;
use crate::kernel::singular::Session;
use crate::solve::modular::linear_factors;

/// The inverse of a unit.
fn inverse(unit: &Integer, modulus: &Integer) -> Integer {
    let residue = unit.mod_op(modulus);
    residue.unsigned_abs_ref().mod_inverse(modulus.unsigned_abs_ref()).expect("it is a unit").into()
}

/// The zeros in F_ℓ of a primitive polynomial, in their order.
fn zeros(prime: Prime, poly: &Integral) -> Vec<Integer> {
    let zero = |factor: &Poly| {
        let constant = factor.at_zero(|_| true).as_scalar().unwrap_or(Scalar::ZERO);
        (-constant.numerator_over(&Natural::ONE)).mod_op(prime.power(1))
    };
    linear_factors(prime, &poly.residue(prime), GENERATOR).iter().map(zero).sorted().collect()
}

/// The root of `poly` at the simple zero `digit`, modulo ℓ^`known`, and the inverse of the derivative there to half that.
fn newton(prime: Prime, poly: &Integral, digit: &Integer, known: u32) -> (Integer, Integer) {
    if known <= 1 {
        return (digit.clone(), inverse(&poly.derivative().at(digit, &prime.power(1)), &prime.power(1)));
    }
    let (root, rough) = newton(prime, poly, digit, known.div_ceil(2));
    let (half, modulus) = (prime.power(known.div_ceil(2)), prime.power(known));
    let slope = (&rough * (Integer::TWO - &rough * poly.derivative().at(&root, &half))).mod_op(&half);
    let step = (poly.at(&root, &modulus).div_exact(&half) * &slope).mod_op((&modulus).div_exact(&half));
    ((root - step * half).mod_op(modulus), slope)
}

fn root(prime: Prime, (disc, digit): &(Disc, Integer), known: u32) -> Integer {
    &disc.centre + prime.power(disc.depth) * newton(prime, &disc.poly, digit, known - disc.depth).0
}

/// All solutions in Z_ℓ modulo ℓ^`precision`, or further where they part later. The `base` is Q.
pub(crate) fn adic(base: &Base, prime: Prime, precision: u32) -> Result<Adic> {
    let (ground, field) = (Ground::new(base), base.field);
    let curve = Curve::new(&ground)?;
    let renamed = |poly: &Poly| poly.at(&[Z], &[field.var(GENERATOR)]);
    let polynomial = renamed(&curve.factors.iter().fold(field.one(), |product, factor| product * factor));
    let mut values: Vec<_> =
        curve.values.iter().map(|value| (renamed(&value.0), renamed(&value.1))).collect();
    values.resize(base.problem.y.len(), (field.zero(), field.one()));
    let mut digits = Vec::new();
    simple_zeros(prime, &polynomial, |poly| {
        base.session.checkpoint()?;
        digits.push(zeros(prime, poly));
        Ok(digits[digits.len() - 1].clone())
    })?;
    let (consequences, element, solutions, roots) =
        (curve.consequences, curve.element, Vec::new(), Vec::new());
    Adic {
        prime,
        precision: 0,
        solutions,
        consequences,
        polynomial,
        values,
        element,
        digits,
        roots,
        known: 0,
    }
    .continued(precision, base.session)
}

impl Adic {
    /// The list to another `precision`. Its polynomial and its digits must be right.
    pub fn continued(&self, precision: u32, session: &Session) -> Result<Self> {
        let (prime, values, mut digits) = (self.prime, &self.values, self.digits.iter());
        let simple =
            simple_zeros(prime, &self.polynomial, |_| Ok(digits.next().cloned().unwrap_or_default()))?;

        // The solutions differ where the roots do, and a denominator costs its valuation.
        let parted = simple.iter().map(|zero| zero.0.depth + 1).max().unwrap_or(1);
        let (mut known, widest) = (parted, precision.max(parted));
        let lost = loop {
            session.checkpoint()?;
            let (modulus, roots) = (prime.power(known), simple.iter().map(|zero| root(prime, zero, known)));
            let orders = roots.flat_map(|root| {
                values
                    .iter()
                    .map(|value| Some(fraction_at(prime, value, &root, &modulus)?.2))
                    .collect::<Vec<_>>()
            });
            match orders.collect::<Option<Vec<u32>>>() {
                Some(orders) => break orders.into_iter().max().unwrap_or(0),
                None => known *= 2,
            }
        };
        let known = widest + lost;
        validate::modulus(prime, known)?;
        let (modulus, stated, mut roots, mut solutions) =
            (prime.power(known), prime.power(widest), Vec::new(), Vec::new());
        for zero in &simple {
            session.checkpoint()?;
            let root = root(prime, zero, known);
            let value = |value| {
                let (numerator, denominator, order) = fraction_at(prime, value, &root, &modulus)?;
                let common = prime.power(order);
                let quotient = |numerator: Integer| {
                    numerator.div_exact(&common) * inverse(&denominator.div_exact(&common), &stated)
                };
                (&numerator).divisible_by(&common).then(|| quotient(numerator))
            };
            solutions.extend(values.iter().map(value).collect::<Option<Vec<Integer>>>());
            roots.push(root);
        }
        let modulo = |precision: u32| -> Vec<Vec<Integer>> {
            let modulus = prime.power(precision);
            solutions
                .iter()
                .map(|solution: &Vec<Integer>| {
                    solution.iter().map(|value| value.balanced_mod(&modulus)).collect()
                })
                .collect()
        };
        let are_apart =
            |precision: &u32| modulo(*precision).iter().collect::<BTreeSet<_>>().len() == solutions.len();
        let precision = (precision..widest).find(are_apart).unwrap_or(widest);
        Ok(Self { precision, solutions: modulo(precision), roots, known, ..self.clone() })
    }
}
