//! Polynomials in one variable with integer coefficients, modulo a prime of any size and its powers.

use malachite_base::num::arithmetic::traits::{DivExactAssign, Mod};
use malachite_base::num::basic::traits::{One, Zero};
use malachite_base::num::factorization::traits::RemovePower;
use malachite_base::num::logic::traits::{BitAccess, SignificantBits};
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;

use super::extension::{GENERATOR, integral};
use crate::kernel::algebra::{Field, Monomial, Poly, Prime, ResidueField, Var, steps};

/// The coefficients, from the constant term on. The last is not 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Integral(Vec<Integer>);

/// How often `prime` divides `n`; `None` for 0.
pub(crate) fn valuation(prime: Prime, n: &Integer) -> Option<u32> {
    (*n != 0).then(|| n.unsigned_abs_ref().remove_power(prime.number()).1 as u32)
}

impl Integral {
    /// `polys`, each in one variable, times one integer that clears all their denominators.
    pub fn cleared<const N: usize>(polys: [&Poly; N]) -> [Self; N] {
        let common: Natural = polys.iter().map(|poly| integral(poly).1).product();
        polys.map(|poly| {
            let mut coefficients = vec![Integer::ZERO; poly.degree() as usize + 1];
            poly.terms()
                .iter()
                .for_each(|(m, c)| coefficients[m.degree() as usize] = c.numerator_over(&common));
            Self::trimmed(coefficients)
        })
    }

    fn trimmed(mut coefficients: Vec<Integer>) -> Self {
        while coefficients.pop_if(|last| *last == 0).is_some() {}
        Self(coefficients)
    }

    /// The polynomial in the generator, with its coefficients modulo `prime`.
    pub fn residue(&self, prime: Prime) -> Poly {
        let (field, modulus) = (Field::new(0), prime.power(1));
        let term =
            |(c, k): (&Integer, u32)| (Monomial::power(GENERATOR, k), field.integer(c.mod_op(&modulus)));
        field.collect(self.0.iter().zip(0..).map(term).collect())
    }

    pub fn derivative(&self) -> Self {
        Self(self.0.iter().zip(0u64..).skip(1).map(|(c, k)| c * Integer::from(k)).collect())
    }

    /// The value at `point`, in `0..modulus`.
    pub fn at(&self, point: &Integer, modulus: &Integer) -> Integer {
        self.0.iter().rfold(Integer::ZERO, |sum, c| (sum * point + c).mod_op(modulus))
    }

    /// The polynomial divided by the highest power of `prime` that divides it.
    pub fn primitive(mut self, prime: Prime) -> Self {
        let content = prime.power(self.0.iter().filter_map(|c| valuation(prime, c)).min().unwrap_or(0));
        self.0.iter_mut().for_each(|c| c.div_exact_assign(&content));
        self
    }

    /// The primitive part of the polynomial with `digit` + ℓ·T for T.
    pub fn magnified(&self, digit: &Integer, prime: Prime) -> Self {
        let (mut coefficients, mut power) = (self.0.clone(), Integer::ONE);
        steps::spend((coefficients.len() * coefficients.len()) as u64);
        for first in 0..coefficients.len() {
            for k in (first + 1..coefficients.len()).rev() {
                let carry = &coefficients[k] * digit;
                coefficients[k - 1] += carry;
            }
            coefficients[first] *= &power;
            power *= prime.power(1);
        }
        Self(coefficients).primitive(prime)
    }
}

/// `base`^`exponent` modulo a monic polynomial.
pub(crate) fn power(k: &ResidueField, base: &Poly, exponent: &Natural, modulus: &Poly) -> Poly {
    let reduce = |poly: Poly| k.remainder(poly, std::slice::from_ref(modulus));
    (0..exponent.significant_bits()).rev().fold(k.field.one(), |power, bit| {
        let square = reduce(&power * &power);
        if exponent.get_bit(bit) { reduce(square * base) } else { square }
    })
}

/// The product of the distinct monic linear factors over F_ℓ of a polynomial in `var` alone that is not 0 there.
/// It is the greatest common divisor with T^ℓ − T.
pub(crate) fn linear_part(prime: Prime, poly: &Poly, var: Var) -> Poly {
    let k = ResidueField::of_prime(prime);
    let (t, monic) = (k.field.var(var), k.groebner(std::slice::from_ref(poly)).remove(0));
    k.groebner(&[power(&k, &t, prime.number(), &monic) - &t, monic]).remove(0)
}
