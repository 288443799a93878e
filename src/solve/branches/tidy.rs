//! A parameter t for which x = γ·tᵉ has a short γ. Newton polygons give x = 4t² where people write x = t².

use malachite_base::num::arithmetic::traits::{CheckedRoot, Gcd, Pow};
use malachite_base::num::basic::traits::{One, Zero};
use malachite_base::num::factorization::traits::{Primes, RemovePower};
use malachite_nz::natural::Natural;
use malachite_q::Rational;

use crate::kernel::algebra::{Poly, Scalar};
use crate::kernel::certificate::rules::branches::extension::integral;

/// An m such that `n`/mᵉ is short: each small prime is left with an exponent of at most
/// e/2 in size, and a tie goes to the numerator. The rest of `n` counts if it is an e-th power.
fn root(mut n: Natural, e: u64, is_numerator: bool) -> Natural {
    let mut root = Natural::ONE;
    for prime in u8::primes().map(Natural::from) {
        let (rest, exponent) = (&n).remove_power(&prime);
        let rounded = (2 * exponent + e - u64::from(is_numerator)) / (2 * e);
        (n, root) = (rest, root * prime.pow(rounded));
    }
    root * n.checked_root(e).unwrap_or(Natural::ONE)
}

/// A rational μ such that `gamma`·μᵉ has short numbers, and for an odd e is positive. It is 1 in characteristic p.
pub(super) fn shortening(gamma: &Poly, e: u32) -> Scalar {
    let (field, (whole, below)) = (gamma.field(), integral(gamma));
    let numerators = whole.terms().iter().map(|term| term.1.to_rational().into_numerator());
    let above = numerators.fold(Natural::ZERO, Gcd::gcd);
    let is_negative = e % 2 == 1 && gamma.terms().first().is_some_and(|term| field.split_sign(&term.1).0);
    let mu = Rational::from_sign_and_naturals(
        !is_negative,
        root(below, e.into(), false),
        root(above, e.into(), true),
    );
    field.rational(mu).filter(|_| field.characteristic() == 0).unwrap_or(Scalar::ONE)
}
