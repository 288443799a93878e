//! Polynomials in the variable 0 as arrays of integers over one denominator: the form for long series.

use malachite_base::num::arithmetic::traits::{
    AddMulAssign, DivExact, DivExactAssign, DivisibleBy, GcdAssign, LcmAssign, Mod,
};
use malachite_base::num::basic::traits::{One, Zero};
use malachite_base::num::logic::traits::SignificantBits;
use malachite_base::polynomial::{MulTruncated, Polynomial};
use malachite_nz::integer::Integer;
use malachite_nz::integer_polynomial::IntegerPolynomial;
use malachite_nz::natural::Natural;

use super::{Field, Monomial, Poly, steps};

/// x^`shift`·`numerators`/`denominator`, in lowest terms. The first numerator is not 0, and residues lie in `0..p`.
#[derive(Clone, Debug)]
pub(crate) struct Dense {
    field: Field,
    shift: usize,
    numerators: IntegerPolynomial,
    denominator: Natural,
}

impl Dense {
    /// `poly` modulo x^`order`.
    ///
    /// # Panics
    /// If another variable occurs.
    pub fn new(poly: &Poly, order: u32) -> Self {
        assert!(!poly.involves(|var| var > 0), "a dense polynomial has one variable");
        let terms = &poly.terms()[poly.terms().partition_point(|term| term.0.degree() >= u64::from(order))..];
        let mut denominator = Natural::ONE;
        terms.iter().filter_map(|term| term.1.denominator()).for_each(|d| denominator.lcm_assign(d));
        let shift = terms.last().map_or(0, |term| term.0.degree() as usize);
        let end = terms.first().map_or(0, |term| term.0.degree() as usize + 1);
        let mut numerators = vec![Integer::ZERO; end - shift];
        for (monomial, c) in terms {
            numerators[monomial.degree() as usize - shift] = c.numerator_over(&denominator);
        }
        let numerators = IntegerPolynomial::from_coefficients_asc(numerators);
        Self { field: poly.field(), shift, numerators, denominator }
    }

    /// The polynomial modulo x^`order`.
    pub fn to_poly(&self, order: u32) -> Poly {
        let numerators = self.below(order as usize).iter().enumerate().rev().filter(|term| *term.1 != 0);
        let term = |(i, numerator): (usize, &Integer)| {
            (Monomial::power(0, (self.shift + i) as u32), self.field.fraction(numerator, &self.denominator))
        };
        let mut terms = Vec::with_capacity(self.below(order as usize).len());
        terms.extend(numerators.map(term));
        self.field.collect(terms)
    }

    /// The least degree of a term; `None` for zero.
    pub fn order(&self) -> Option<u32> {
        (!self.numerators.coefficients_asc().is_empty()).then_some(self.shift as u32)
    }

    fn end(&self) -> usize {
        self.shift + self.numerators.coefficients_asc().len()
    }

    /// The numerators of the terms of degree below `end`.
    fn below(&self, end: usize) -> &[Integer] {
        &self.numerators.coefficients_asc()[..self.end().min(end).saturating_sub(self.shift)]
    }

    /// Σ aᵢbᵢ modulo x^`order`.
    pub fn dot<'a>(field: Field, pairs: impl Iterator<Item = (&'a Self, &'a Self)>, order: u32) -> Self {
        let order = order as usize;
        let counts =
            |(a, b): &(&Self, &Self)| a.order().and(b.order()).is_some() && a.shift + b.shift < order;
        let pairs: Vec<_> = pairs.filter(counts).collect();
        let shift = pairs.iter().map(|(a, b)| a.shift + b.shift).min().unwrap_or(0);
        let end = pairs.iter().map(|(a, b)| order.min(a.end() + b.end() - 1)).max().unwrap_or(0);
        let mut denominator = Natural::ONE;
        pairs.iter().for_each(|(a, b)| denominator.lcm_assign(&a.denominator * &b.denominator));
        let mut sums = Vec::new();
        for (a, b) in pairs {
            let scale = Integer::from((&denominator).div_exact(&a.denominator * &b.denominator));
            let (offset, length) = (a.shift + b.shift - shift, end - a.shift - b.shift);
            let factors = (a.below(end - b.shift), b.below(end - a.shift));
            steps::spend(length as u64 + steps::of_integers(bits(factors.0), bits(factors.1)));
            match factors {
                ([c], terms) | (terms, [c]) => {
                    sums.resize(end - shift, Integer::ZERO);
                    add_multiple(&mut sums[offset..], terms, &(c * scale));
                }
                _ => {
                    let product = (&a.numerators).mul_truncated(&b.numerators, length as u64);
                    if sums.is_empty() && offset == 0 && scale == 1 {
                        sums = product.into_coefficients_asc();
                    } else {
                        sums.resize(end - shift, Integer::ZERO);
                        add_multiple(&mut sums[offset..], product.coefficients_asc(), &scale);
                    }
                }
            }
        }
        Self::in_lowest_terms(field, shift, sums, denominator)
    }

    fn in_lowest_terms(field: Field, shift: usize, mut sums: Vec<Integer>, mut denominator: Natural) -> Self {
        let p = field.characteristic();
        if p != 0 {
            for sum in &mut sums {
                *sum = match i64::try_from(&*sum) {
                    Ok(word) => word.rem_euclid(p.into()).into(),
                    Err(_) => (&*sum).mod_op(Integer::from(p)),
                };
            }
        }
        // The last terms of a series have the longest denominators, so they settle the divisor soonest.
        let mut common = denominator.clone();
        for sum in sums.iter().rev().map(Integer::unsigned_abs_ref) {
            if common == 1u32 {
                break;
            }
            if !sum.divisible_by(&common) {
                common.gcd_assign(sum);
            }
        }
        if common != 1u32 {
            denominator.div_exact_assign(&common);
            let common = Integer::from(common);
            sums.iter_mut().for_each(|sum| sum.div_exact_assign(&common));
        }
        let zeros = sums.iter().take_while(|sum| **sum == 0).count();
        sums.drain(..zeros);
        let shift = if sums.is_empty() { 0 } else { shift + zeros };
        Self { field, shift, numerators: IntegerPolynomial::from_coefficients_asc(sums), denominator }
    }
}

/// About the binary digits of all `terms`, of which the last is usually the longest.
fn bits(terms: &[Integer]) -> u64 {
    terms.len() as u64 * terms.last().map_or(0, SignificantBits::significant_bits)
}

fn add_multiple(sums: &mut [Integer], terms: &[Integer], factor: &Integer) {
    let word = i32::try_from(factor).ok();
    for (sum, term) in sums.iter_mut().zip(terms) {
        match (word, i32::try_from(term), i64::try_from(&*sum)) {
            (Some(factor), Ok(term), Ok(small)) if small.unsigned_abs() < 1 << 62 => {
                *sum = (small + i64::from(factor) * i64::from(term)).into();
            }
            _ => sum.add_mul_assign(term, factor),
        }
    }
}
