//! The prime of a base, and what it asks of the polynomials of a problem.

use malachite_base::num::arithmetic::traits::{JacobiSymbol, Mod, ModMul, ModPow, ModSub, Parity};
use malachite_base::num::basic::traits::{One, Two};
use malachite_base::num::factorization::traits::{IsPrime, IsSquare};
use malachite_base::num::logic::traits::{BitAccess, SignificantBits};
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;

use super::Problem;
use crate::error::{Result, fail};
use crate::excerpt::brief;
use crate::kernel::algebra::{Poly, Prime};
use crate::limits;

/// Whether an odd `n` passes the test of Miller and Rabin to the base 2.
fn is_strong_probable_prime(n: &Natural) -> bool {
    let last = n - Natural::ONE;
    let twos = last.trailing_zeros().unwrap_or(0);
    let first = Natural::TWO.mod_pow(&last >> twos, n);
    let squares = std::iter::successors(Some(first.clone()), |x| Some(x.mod_mul(x, n)));
    first == 1u32 || squares.take(twos as usize).any(|x| x == last)
}

/// Whether an odd `n` that is no square passes the strong test of Lucas, for Vₖ₊₁ = P·Vₖ − Vₖ₋₁ with the least P ≥ 3
/// such that P² − 4 is no square modulo `n`.
fn is_lucas_probable_prime(n: &Natural) -> bool {
    let symbol = |p: &u64| Natural::from(p * p - 4).jacobi_symbol(n);
    let p = (3..).find(|p| symbol(p) != 1).expect("the number is no square");
    let (next, two, first) = (n + Natural::ONE, Natural::TWO, Natural::from(p).mod_op(n));
    let twos = next.trailing_zeros().unwrap_or(0);
    let odd = next >> twos;
    let doubled = |v: &Natural| v.mod_mul(v, n).mod_sub(&two, n);
    let (v, _) = (0..odd.significant_bits()).rev().fold((two.clone(), first.clone()), |(v, w), bit| {
        let between = (&v).mod_mul(&w, n).mod_sub(&first, n);
        if odd.get_bit(bit) { (between, doubled(&w)) } else { (doubled(&v), between) }
    });
    let mut doubles = std::iter::successors(Some(v.clone()), |v| Some(doubled(v))).take(twos as usize - 1);
    symbol(&p) == -1 && (v == two || v == n - &two || doubles.any(|v| v == 0u32))
}

/// Below 2⁶⁴ this is proved. Beyond, it is the test of Baillie, Pomerance, Selfridge and Wagstaff, which no
/// composite number is known to pass.
fn is_prime(n: &Natural) -> bool {
    match u64::try_from(n) {
        Ok(word) => word.is_prime(),
        Err(_) => n.odd() && !n.is_square() && is_strong_probable_prime(n) && is_lucas_probable_prime(n),
    }
}

/// The prime that `number` is.
pub(crate) fn prime(number: &Integer) -> Result<Prime> {
    if number.significant_bits() > limits::PRIME_BITS {
        fail!(Limit, "the prime has more binary digits than the limit of {}", limits::PRIME_BITS);
    }
    if *number < 0 || !is_prime(number.unsigned_abs_ref()) {
        fail!(
            IllPosed,
            "{} is not a prime. To solve modulo a composite number, lift for each of its prime factors",
            brief(&number.to_string())
        );
    }
    Ok(Prime::new(number.unsigned_abs_ref().clone()))
}

/// Refuses a polynomial with a denominator that the `prime` divides.
pub(crate) fn require_integral(prime: Option<Prime>, poly: &Poly) -> Result<()> {
    let mut numbers = poly.terms().iter().map(|term| &term.1);
    if let Some(prime) = prime
        && let Some(c) = numbers.find(|c| !prime.is_integral(c))
    {
        fail!(
            IllPosed,
            "the prime {prime} divides the denominator of {}, which is therefore no {prime}-adic integer",
            brief(&c.to_string())
        );
    }
    Ok(())
}

impl Problem {
    /// Whether the prime, if there is one, divides no denominator of `poly`.
    pub(crate) fn is_integral(&self, poly: &Poly) -> bool {
        self.prime.is_none_or(|prime| poly.terms().iter().all(|term| prime.is_integral(&term.1)))
    }

    /// The multiple of `poly` by a power of the prime, if there is one, that is integral and no multiple of it.
    pub(crate) fn primitive(&self, poly: Poly) -> Poly {
        match self.prime {
            Some(prime) => poly.scale(&prime.clearing(poly.terms().iter().map(|term| &term.1))),
            None => poly,
        }
    }

    /// The generators of 𝔪, as text.
    pub(crate) fn maximal_names(&self) -> Vec<String> {
        self.prime.iter().map(Prime::to_string).chain(self.names[..self.x.len()].iter().cloned()).collect()
    }

    /// How a message names 𝔪.
    pub(crate) fn maximal_name(&self) -> String {
        match self.prime {
            Some(_) => format!("({})", self.maximal_names().join(", ")),
            None => "(x)".into(),
        }
    }

    /// The O(…) that ends a value which is known modulo 𝔪^`order`.
    pub(crate) fn error_term(&self, order: u32) -> String {
        match self.prime {
            Some(prime) if self.x.is_empty() && order > 1 => format!("O({prime}^{order})"),
            Some(prime) if self.x.is_empty() => format!("O({prime})"),
            _ => format!("O({})^{order}", self.maximal_names().join(",")),
        }
    }

    /// A normal form modulo 𝔪^`order` as an answer states it: over a prime and with J = 0, with no negative number.
    pub(crate) fn as_answer(&self, value: &Poly, order: u32) -> Poly {
        let value = value.truncate(self.cut(order));
        let Some(prime) = self.prime.filter(|_| self.base_relations.is_empty()) else { return value };
        let negative = value.terms().iter().filter(|term| self.field.split_sign(&term.1).0);
        let moduli = negative.map(|(monomial, _)| {
            let digits = order - monomial.degree_in_first(self.x_count()) as u32;
            (monomial.clone(), self.field.integer(prime.power(digits)))
        });
        self.field.collect(moduli.collect()) + value
    }
}
