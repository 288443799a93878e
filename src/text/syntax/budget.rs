//! Arithmetic that estimates its cost first, so that a short text cannot take all the time or memory.

use std::collections::BTreeMap;

use malachite_base::num::arithmetic::traits::LcmAssign;
use malachite_base::num::basic::traits::One;
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::natural::Natural;

use crate::error::{Result, fail};
use crate::kernel::algebra::{Field, Monomial, Poly, Scalar, Truncation, Var};
use crate::limits;

/// The bytes of a term with few variables and a small coefficient.
const TERM_BYTES: u64 = size_of::<(Monomial, Scalar)>() as u64;
/// The steps that it takes to find the place of a product of two terms.
const PAIR_STEPS: u64 = 16;
/// The steps that it takes to sort a term into a sum.
const SORT_STEPS: u64 = 128;
/// The steps of a greatest common divisor, for each step of a product of the same numbers.
const GCD_STEPS: u64 = 8;
/// What each byte of input adds to the budget, so that a polynomial that is written out is always affordable.
const STEPS_PER_BYTE: u64 = 256;
const BYTES_PER_BYTE: u64 = 8;

/// What is left of the steps and bytes that expansion may take.
#[derive(Clone, Debug)]
pub(crate) struct Budget {
    steps: u64,
    bytes: u64,
}

impl Default for Budget {
    fn default() -> Self {
        Self { steps: limits::EXPANSION_STEPS, bytes: limits::EXPANSION_BYTES }
    }
}

impl Budget {
    pub(super) fn allow_for(&mut self, text: &str) {
        self.steps += STEPS_PER_BYTE * text.len() as u64;
        self.bytes += BYTES_PER_BYTE * text.len() as u64;
    }

    pub(super) fn spend(&mut self, steps: u64, bytes: u64) -> Result<()> {
        if bytes > self.bytes {
            let limit = limits::EXPANSION_BYTES >> 20;
            fail!(Limit, "this is too large to expand: the limit is {limit} MB of terms for one file");
        }
        if steps > self.steps {
            let limit = limits::EXPANSION_STEPS;
            fail!(Limit, "this takes too long to expand: the limit is {limit} steps for one file");
        }
        self.steps -= steps;
        self.bytes -= bytes;
        Ok(())
    }

    /// Pays for a sum or a product of two numbers.
    fn combine(&mut self, a: &Scalar, b: &Scalar) -> Result<()> {
        if let (Scalar::Small(_), Scalar::Small(_)) = (a, b) {
            return Ok(());
        }
        check_size(a.bits().max(b.bits()))?;
        let reduction = if a.denominator().or(b.denominator()).is_some() { GCD_STEPS } else { 1 };
        self.spend(reduction * multiplication(a.bits(), b.bits()), 0)
    }

    pub(super) fn scalar_product(&mut self, field: Field, a: &Scalar, b: &Scalar) -> Result<Scalar> {
        self.combine(a, b)?;
        let product = field.mul(a, b);
        check_size(product.bits())?;
        Ok(product)
    }

    /// The sum of terms in any order.
    pub(super) fn collect(&mut self, field: Field, mut terms: Vec<(Monomial, Scalar)>) -> Result<Poly> {
        self.gather(field, &mut terms)?;
        terms.shrink_to_fit();
        Ok(field.collect(terms))
    }

    /// Sorts `terms`, and adds up those that are alike.
    pub(super) fn gather(&mut self, field: Field, terms: &mut Vec<(Monomial, Scalar)>) -> Result<()> {
        self.spend(terms.iter().map(|term| SORT_STEPS + 4 * term.0.iter().count() as u64).sum(), 0)?;
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        for like in terms.chunk_by_mut(|a, b| a.0 == b.0) {
            for i in 1..like.len() {
                self.combine(&like[0].1, &like[i].1)?;
                let next = std::mem::replace(&mut like[i].1, Scalar::ZERO);
                like[0].1 = field.add(&like[0].1, &next);
            }
            check_size(like[0].1.bits())?;
        }
        terms.retain(|term| !term.1.is_zero());
        Ok(())
    }

    pub(super) fn product(&mut self, a: &Poly, b: &Poly, cut: Option<Truncation>) -> Result<Poly> {
        let termwise = a.len().min(b.len()) <= 1;
        let (left, right) = (self.height(a, termwise)?, self.height(b, termwise)?);
        let pairs = pairs(a, b, cut);
        let terms = if termwise { pairs } else { pairs.min(monomials(a, b, cut)) };
        let width = width(a) + width(b);
        let each = PAIR_STEPS + width + multiplication(left, right);
        let fractions =
            [a, b].iter().flat_map(|poly| poly.terms()).any(|term| term.1.denominator().is_some());
        let reduction = match (fractions, termwise) {
            (false, _) => 0,
            (true, true) => GCD_STEPS * multiplication(left, right),
            (true, false) => GCD_STEPS * multiplication(left + right, left + right),
        };
        // A product in very many variables lists all its pairs before it adds them.
        let listed = if a.variables().len() + b.variables().len() > 32 { pairs } else { terms };
        self.spend(
            pairs.saturating_mul(each).saturating_add(terms.saturating_mul(2 * SORT_STEPS + reduction)),
            listed.saturating_mul(term_bytes(width, left + right)),
        )?;
        let product = a.times(b, cut);
        product.terms().iter().try_for_each(|term| check_size(term.1.bits()))?;
        Ok(product)
    }

    /// Σ c·a·b. Only the sum is kept, so the bytes of the products come back.
    pub(super) fn weighted_sum<'a>(
        &mut self,
        field: Field,
        products: impl Iterator<Item = (Scalar, &'a Poly, &'a Poly)>,
    ) -> Result<Poly> {
        let bytes = self.bytes;
        let mut terms = Vec::new();
        for (c, a, b) in products {
            terms.extend_from_slice(self.product(&a.scale(&c), b, None)?.terms());
        }
        let sum = self.collect(field, terms)?;
        self.bytes = bytes;
        let largest = self.height(&sum, true)?;
        self.spend(0, sum.len() as u64 * term_bytes(width(&sum), largest))?;
        Ok(sum)
    }

    pub(super) fn power(&mut self, base: &Poly, exponent: u64, cut: Option<Truncation>) -> Result<Poly> {
        let mut power = base.field().one();
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.product(&power, &power, cut)?;
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, base, cut)?;
            }
        }
        Ok(power)
    }

    /// `poly` with each variable that has a value replaced by it.
    pub fn substitute(&mut self, poly: &Poly, value_of: impl Fn(Var) -> Option<Poly>) -> Result<Poly> {
        let field = poly.field();
        let values: BTreeMap<Var, Poly> =
            poly.variables().into_iter().filter_map(|var| Some((var, value_of(var)?))).collect();
        let mut terms = Vec::new();
        for (monomial, mut product) in poly.coefficients(|var| values.contains_key(&var)) {
            for (var, exponent) in monomial.iter() {
                let power = self.power(&values[&var], exponent.into(), None)?;
                product = self.product(&product, &power, None)?;
            }
            terms.extend_from_slice(product.terms());
        }
        self.collect(field, terms)
    }

    /// What is left of `poly` when no leading monomial of `divisors` divides its own.
    pub fn remainder(&mut self, mut poly: Poly, divisors: &[Poly]) -> Result<Poly> {
        let field = poly.field();
        while let Some((monomial, c)) = poly.terms().first()
            && let Some((divisor, shift)) = divisors
                .iter()
                .find_map(|divisor| Some((divisor, monomial.over(&divisor.terms().first()?.0)?)))
        {
            self.spend(PAIR_STEPS * divisors.len() as u64, 0)?;
            let multiple = self.product(&divisor.monic(), &field.term(shift, field.neg(c)), None)?;
            poly = self.collect(field, [poly.terms(), multiple.terms()].concat())?;
        }
        Ok(poly)
    }

    /// The bits of the largest coefficient: as it is if `termwise`, else over the common denominator.
    fn height(&mut self, poly: &Poly, termwise: bool) -> Result<u64> {
        self.spend(PAIR_STEPS * (1 + poly.len() as u64), 0)?;
        let largest = poly.terms().iter().map(|term| term.1.bits()).max().unwrap_or(0);
        let mut common = Natural::ONE;
        let mut greatest = 1;
        for denominator in poly.terms().iter().filter(|_| !termwise).filter_map(|term| term.1.denominator()) {
            self.spend(multiplication(common.significant_bits(), denominator.significant_bits()), 0)?;
            common.lcm_assign(denominator);
            greatest = denominator.significant_bits().max(greatest);
        }
        Ok(largest + common.significant_bits() - greatest)
    }
}

fn check_size(bits: u64) -> Result<()> {
    if bits as f64 > limits::DIGITS as f64 * std::f64::consts::LOG2_10 + 1.0 {
        fail!(Limit, "a number here has more digits than the limit of {}", limits::DIGITS);
    }
    Ok(())
}

/// The steps of a product of numbers with these many bits.
fn multiplication(left: u64, right: u64) -> u64 {
    let (short, long) = (left.min(right) / 64 + 1, left.max(right) / 64 + 1);
    long * short.min(8 * short.isqrt())
}

fn term_bytes(width: u64, bits: u64) -> u64 {
    TERM_BYTES + 8 * width.saturating_sub(6) + bits / 8
}

/// The most variables in one term.
fn width(poly: &Poly) -> u64 {
    poly.terms().iter().map(|term| term.0.iter().count() as u64).max().unwrap_or(0)
}

/// The pairs of terms that a product has to multiply.
fn pairs(a: &Poly, b: &Poly, cut: Option<Truncation>) -> u64 {
    let Some(cut) = cut else { return a.len() as u64 * b.len() as u64 };
    let order = |term: &(Monomial, Scalar)| term.0.degree_in_first(cut.vars);
    let mut orders: Vec<u64> = b.terms().iter().map(order).collect();
    orders.sort_unstable();
    let partners = |low: u64| orders.partition_point(|other| low + other < u64::from(cut.order)) as u64;
    a.terms().iter().map(order).map(partners).sum()
}

/// A bound on the monomials of a product, from its degree in each variable and in all of them.
fn monomials(a: &Poly, b: &Poly, cut: Option<Truncation>) -> u64 {
    let mut degrees = BTreeMap::<Var, [u32; 2]>::new();
    for (side, poly) in [a, b].into_iter().enumerate() {
        for (var, exponent) in poly.terms().iter().flat_map(|term| term.0.iter()) {
            let degree = &mut degrees.entry(var).or_default()[side];
            *degree = exponent.max(*degree);
        }
    }
    let within = |degrees: &BTreeMap<Var, [u32; 2]>, total: u64| {
        let boxed: f64 = degrees.values().map(|&[a, b]| f64::from(a) + f64::from(b) + 1.0).product();
        let simplex: f64 = (1..=degrees.len()).map(|k| (total as f64 + k as f64) / k as f64).product();
        boxed.min(simplex)
    };
    let total = a.degree() + b.degree();
    let whole = within(&degrees, total);
    let Some(cut) = cut else { return whole as u64 };
    let others = degrees.split_off(&cut.vars);
    whole.min(within(&degrees, cut.order.into()) * within(&others, total)) as u64
}
