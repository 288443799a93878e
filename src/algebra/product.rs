//! Multiplication of polynomials.
//!
//! Large products clear denominators once and number the monomials in a mixed radix, so that the
//! inner loop adds machine integers and never takes a gcd.

use std::collections::BTreeMap;

use malachite_base::num::arithmetic::traits::{AddMulAssign, DivExact, LcmAssign};
use malachite_base::num::basic::traits::{One, Zero};
use malachite_base::num::logic::traits::SignificantBits;
use malachite_base::polynomial::Polynomial;
use malachite_nz::integer::Integer;
use malachite_nz::integer_polynomial::IntegerPolynomial;
use malachite_nz::natural::Natural;
use malachite_q::Rational;
use rustc_hash::FxHashMap;

use super::{Monomial, Poly, Scalar, Truncation, Var};

/// Up to this many pairs of terms, setting up the radix costs more than it saves.
const FEW_PAIRS: usize = 48;

/// With more pairs of terms than this for each monomial of the radix, a fast product in one variable wins.
const DENSE_WORDS: u128 = 200;
/// The same, where the coefficients do not fit machine words.
const DENSE_INTEGERS: u128 = 24;

pub(super) fn multiply(a: &Poly, b: &Poly, cut: Option<Truncation>) -> Poly {
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    match (a.terms(), cut) {
        ([], _) => a.clone(),
        ([(monomial, c)], None) => b.times_term(monomial, c),
        _ if a.len() == 1 || a.len() * b.len() <= FEW_PAIRS => term_by_term(a, b, cut),
        _ => Radix::for_product(a, b)
            .map_or_else(|| term_by_term(a, b, cut), |radix| packed(a, b, cut, &radix)),
    }
}

fn term_by_term(a: &Poly, b: &Poly, cut: Option<Truncation>) -> Poly {
    let field = a.field();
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

/// A numbering of the monomials of a product under which multiplication is addition.
struct Radix {
    /// Each variable with its place value, by increasing variable and decreasing value.
    places: Vec<(Var, u128)>,
    size: u128,
}

impl Radix {
    fn for_product(a: &Poly, b: &Poly) -> Option<Self> {
        let mut degrees = BTreeMap::<Var, [u32; 2]>::new();
        for (side, poly) in [a, b].into_iter().enumerate() {
            for &(var, exponent) in poly.terms().iter().flat_map(|term| term.0.powers()) {
                let degree = &mut degrees.entry(var).or_default()[side];
                *degree = exponent.max(*degree);
            }
        }
        let mut radix = Self { places: Vec::new(), size: 1 };
        for (&var, &[left, right]) in degrees.iter().rev() {
            radix.places.push((var, radix.size));
            radix.size = radix.size.checked_mul(u128::from(left.checked_add(right)?) + 1)?;
        }
        radix.places.reverse();
        Some(radix)
    }

    fn encode(&self, monomial: &Monomial) -> u128 {
        let place = |var| self.places[self.places.partition_point(|place| place.0 < var)].1;
        monomial.powers().iter().map(|&(var, exponent)| place(var) * u128::from(exponent)).sum()
    }

    fn decode(&self, mut key: u128) -> Monomial {
        Monomial::from_sorted(self.places.iter().filter_map(|&(var, place)| {
            let exponent = (key >= place).then(|| key / place)?;
            key -= exponent * place;
            Some((var, exponent as u32))
        }))
    }
}

/// A factor with integer coefficients over one denominator, by increasing order.
struct Factor {
    orders: Vec<u64>,
    keys: Vec<u128>,
    numerators: Vec<Integer>,
    denominator: Natural,
}

impl Factor {
    fn new(poly: &Poly, radix: &Radix, vars: Var) -> Self {
        let mut denominator = Natural::ONE;
        poly.terms().iter().filter_map(|term| term.1.denominator()).for_each(|d| denominator.lcm_assign(d));
        let mut terms: Vec<_> = poly.terms().iter().rev().collect();
        terms.sort_by_key(|term| term.0.degree_in_first(vars));
        let numerator = |c: &Scalar| match c {
            Scalar::Small(n) => Integer::from(*n) * Integer::from(&denominator),
            Scalar::Big(q) => {
                let size = q.numerator_ref() * (&denominator).div_exact(q.denominator_ref());
                Integer::from_sign_and_abs(**q > 0, size)
            }
        };
        Self {
            orders: terms.iter().map(|term| term.0.degree_in_first(vars)).collect(),
            keys: terms.iter().map(|term| radix.encode(&term.0)).collect(),
            numerators: terms.iter().map(|term| numerator(&term.1)).collect(),
            denominator,
        }
    }

    fn bits(&self) -> u64 {
        self.numerators.iter().map(SignificantBits::significant_bits).max().unwrap_or(0)
    }

    /// Kronecker's substitution: each monomial becomes the power of one variable that its key names.
    fn in_one_variable(&self) -> IntegerPolynomial {
        let mut coefficients = vec![Integer::ZERO; self.keys.iter().max().map_or(0, |&key| key as usize + 1)];
        for (&key, numerator) in self.keys.iter().zip(&self.numerators) {
            coefficients[key as usize] = numerator.clone();
        }
        IntegerPolynomial::from_coefficients_asc(coefficients)
    }

    fn as_words(&self) -> Option<Vec<i128>> {
        self.numerators.iter().map(|n| i128::try_from(n).ok()).collect()
    }
}

fn packed(a: &Poly, b: &Poly, cut: Option<Truncation>, radix: &Radix) -> Poly {
    let field = a.field();
    let (vars, order) = cut.map_or((0, 1), |cut| (cut.vars, u64::from(cut.order)));
    let (a, b) = (Factor::new(a, radix, vars), Factor::new(b, radix, vars));
    let reach: Vec<usize> =
        a.orders.iter().map(|low| b.orders.partition_point(|o| low + o < order)).collect();
    let pairs = reach.iter().sum::<usize>() as u128;
    let fits = a.bits() + b.bits() + a.keys.len().significant_bits() < 127;
    let sums: Vec<(u128, Scalar)> = match (a.as_words(), b.as_words()) {
        _ if pairs / if fits { DENSE_WORDS } else { DENSE_INTEGERS } > radix.size => {
            let product = (a.in_one_variable() * b.in_one_variable()).into_coefficients_asc();
            let is_wanted = |(key, sum): &(u128, Integer)| {
                *sum != 0 && cut.is_none_or(|cut| cut.keeps(&radix.decode(*key)))
            };
            (0..).zip(product).filter(is_wanted).map(|(key, sum)| (key, field.integer(sum))).collect()
        }
        (Some(left), Some(right)) if fits => {
            let sums =
                convolve(&a, &b, &reach, radix.size, |sum: &mut i128, i, j| *sum += left[i] * right[j]);
            sums.into_iter().map(|(key, sum)| (key, field.scalar(sum))).collect()
        }
        _ => {
            let add = |sum: &mut Integer, i: usize, j: usize| {
                sum.add_mul_assign(&a.numerators[i], &b.numerators[j])
            };
            convolve(&a, &b, &reach, radix.size, add)
                .into_iter()
                .map(|(key, sum)| (key, field.integer(sum)))
                .collect()
        }
    };
    let product = field.collect(sums.into_iter().map(|(key, c)| (radix.decode(key), c)).collect());
    match field.rational(Rational::from_naturals(Natural::ONE, a.denominator * b.denominator)) {
        Some(scale) if !scale.is_one() => product.scale(&scale),
        _ => product,
    }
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
