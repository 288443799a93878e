//! Multiplication of polynomials.
//!
//! Large products clear denominators once and number the monomials in a mixed radix, so that the
//! inner loop adds machine integers and never takes a gcd.

use malachite_base::num::arithmetic::traits::{AddMulAssign, LcmAssign};
use malachite_base::num::basic::traits::{One, Zero};
use malachite_base::num::logic::traits::SignificantBits;
use malachite_base::polynomial::{MulTruncated, Polynomial};
use malachite_nz::integer::Integer;
use malachite_nz::integer_polynomial::IntegerPolynomial;
use malachite_nz::natural::Natural;
use rustc_hash::FxHashMap;

use super::radix::Radix;
use super::{Monomial, Poly, Scalar, Truncation, steps};

/// Up to this many pairs of terms, setting up the radix costs more than it saves.
const FEW_PAIRS: usize = 48;

/// With more pairs of terms than this for each monomial of the radix, a fast product in one variable wins.
const DENSE_WORDS: u128 = 64;
/// The same, where the coefficients do not fit machine words.
const DENSE_INTEGERS: u128 = 24;

pub(super) fn multiply(a: &Poly, b: &Poly, cut: Option<Truncation>) -> Poly {
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    match (a.terms(), cut) {
        ([], _) => a.clone(),
        ([(monomial, c)], None) => b.times_term(monomial, c),
        ([(monomial, c)], Some(cut)) => {
            let order = u64::from(cut.order).saturating_sub(monomial.degree_in_first(cut.vars)) as u32;
            b.filter(|other| Truncation { order, ..cut }.keeps(other)).times_term(monomial, c)
        }
        _ if a.len() * b.len() <= FEW_PAIRS => term_by_term(a, b, cut),
        ([first, second], _) => {
            let part = |(monomial, c): &(Monomial, Scalar)| {
                multiply(&a.field().term(monomial.clone(), c.clone()), b, cut)
            };
            part(first).merge(&part(second), Scalar::clone)
        }
        _ => {
            let kept = cut.unwrap_or(Truncation::new(0, 1));
            Radix::for_product(a, b, kept)
                .map_or_else(|| term_by_term(a, b, cut), |radix| packed(a, b, kept, &radix))
        }
    }
}

fn term_by_term(a: &Poly, b: &Poly, cut: Option<Truncation>) -> Poly {
    let field = a.field();
    steps::spend((a.len() * b.len()) as u64);
    let mut terms = Vec::new();
    for (m, c) in a.terms() {
        for (n, d) in b.terms() {
            let monomial = m.times(n);
            if cut.is_none_or(|cut| cut.keeps(&monomial)) {
                terms.push((monomial, field.mul(c, d)));
            }
        }
    }
    field.collect(terms)
}

/// A factor with integer coefficients over one denominator, by increasing order.
struct Factor {
    orders: Vec<u64>,
    keys: Vec<u128>,
    numerators: Vec<Integer>,
    denominator: Natural,
}

impl Factor {
    fn new(poly: &Poly, radix: &Radix, cut: Truncation) -> Self {
        let mut terms: Vec<_> = poly.terms().iter().rev().filter(|term| cut.keeps(&term.0)).collect();
        terms.sort_by_key(|term| term.0.degree_in_first(cut.vars));
        let mut denominator = Natural::ONE;
        terms.iter().filter_map(|term| term.1.denominator()).for_each(|d| denominator.lcm_assign(d));
        Self {
            orders: terms.iter().map(|term| term.0.degree_in_first(cut.vars)).collect(),
            keys: terms.iter().map(|term| radix.encode(&term.0)).collect(),
            numerators: terms.iter().map(|term| term.1.numerator_over(&denominator)).collect(),
            denominator,
        }
    }

    fn bits(&self) -> u64 {
        self.numerators.iter().map(SignificantBits::significant_bits).max().unwrap_or(0)
    }

    /// Kronecker's substitution: each monomial becomes the power of one variable that its key names.
    /// The least key comes first, and is divided out.
    fn in_one_variable(self) -> (u128, IntegerPolynomial) {
        let least = self.keys.iter().copied().min().unwrap_or(0);
        let length = self.keys.iter().max().map_or(0, |key| key - least + 1);
        let mut coefficients = vec![Integer::ZERO; length as usize];
        for (key, numerator) in self.keys.iter().zip(self.numerators) {
            coefficients[(key - least) as usize] = numerator;
        }
        (least, IntegerPolynomial::from_coefficients_asc(coefficients))
    }

    fn as_words(&self) -> Option<Vec<i128>> {
        self.numerators.iter().map(|n| i128::try_from(n).ok()).collect()
    }
}

fn packed(a: &Poly, b: &Poly, cut: Truncation, radix: &Radix) -> Poly {
    let (field, is_square) = (a.field(), std::ptr::eq(a, b));
    let (a, b) = (Factor::new(a, radix, cut), Factor::new(b, radix, cut));
    let denominator = &a.denominator * &b.denominator;
    let term = |(key, sum): (u128, Integer)| match denominator == 1u32 && sum.significant_bits() > 63 {
        true => (radix.decode(key), field.integer(sum)),
        false => (radix.decode(key), field.fraction(&sum, &denominator)),
    };
    let reach: Vec<usize> =
        a.orders.iter().map(|low| b.orders.partition_point(|o| low + o < u64::from(cut.order))).collect();
    let pairs = reach.iter().sum::<usize>() as u128;
    let fits = a.bits() + b.bits() + a.keys.len().significant_bits() < 127;
    let is_dense = pairs / if fits { DENSE_WORDS } else { DENSE_INTEGERS } > radix.size;
    let price = if is_dense {
        steps::of_integers(radix.size as u64 * a.bits(), radix.size as u64 * b.bits())
    } else {
        (pairs as u64).saturating_mul(if fits { 1 } else { steps::of_integers(a.bits(), b.bits()) })
    };
    steps::spend(price.saturating_add(2 * steps::SHORT * (a.keys.len() + b.keys.len()) as u64));
    let terms = match (a.as_words(), b.as_words()) {
        _ if is_dense => {
            let ((first, left), (second, right)) = (a.in_one_variable(), b.in_one_variable());
            let length = radix.size.saturating_sub(first + second) as u64;
            let product = (&left).mul_truncated(if is_square { &left } else { &right }, length);
            let sums = (first + second..).zip(product.into_coefficients_asc());
            sums.filter(|entry| entry.1 != 0).map(term).collect()
        }
        (Some(left), Some(right)) if fits => {
            let sums =
                convolve(&a, &b, &reach, radix.size, |sum: &mut i128, i, j| *sum += left[i] * right[j]);
            let scalar = |sum: i128| -> Scalar {
                if denominator == 1u32 {
                    field.scalar(sum)
                } else {
                    field.fraction(&sum.into(), &denominator)
                }
            };
            sums.into_iter().map(|(key, sum)| (radix.decode(key), scalar(sum))).collect()
        }
        _ => {
            let add = |sum: &mut Integer, i: usize, j: usize| {
                sum.add_mul_assign(&a.numerators[i], &b.numerators[j])
            };
            convolve(&a, &b, &reach, radix.size, add).into_iter().map(term).collect()
        }
    };
    field.collect(terms)
}

/// Adds up the products of term `i` of `a` with the first `reach[i]` terms of `b`, by key.
fn convolve<S: Zero + Clone + PartialEq>(
    a: &Factor,
    b: &Factor,
    reach: &[usize],
    size: u128,
    add: impl Fn(&mut S, usize, usize),
) -> Vec<(u128, S)> {
    let pairs = reach.iter().enumerate().flat_map(|(i, &count)| (0..count).map(move |j| (i, j)));
    if size <= reach.iter().sum::<usize>().min(1 << 22) as u128 {
        let mut sums = vec![S::ZERO; size as usize];
        pairs.for_each(|(i, j)| add(&mut sums[(a.keys[i] + b.keys[j]) as usize], i, j));
        return (0..).zip(sums).filter(|entry| entry.1 != S::ZERO).collect();
    }
    let mut sums = FxHashMap::<u128, S>::default();
    pairs.for_each(|(i, j)| add(sums.entry(a.keys[i] + b.keys[j]).or_insert(S::ZERO), i, j));
    sums.into_iter().collect()
}
