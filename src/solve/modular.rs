//! Zeros of polynomials modulo a prime of any size.

use crate::kernel::algebra::{Echelon, Numbering, Poly, Prime, ResidueField, Var};
use crate::kernel::certificate::rules::branches::modular::{linear_part, power};

/// For each zero in F_ℓ of a polynomial in `var` alone that is not 0 there, the monic linear factor.
///
/// The greatest common divisor with T^ℓ − T has them all. It is split by whether T + a is a square, for a = 0, 1, …
pub(crate) fn linear_factors(prime: Prime, poly: &Poly, var: Var) -> Vec<Poly> {
    let k = ResidueField::of_prime(prime);
    let gcd = |a: &Poly, b: Poly| k.groebner(&[a.clone(), b]).remove(0);
    let (t, mut factors) = (k.field.var(var), vec![linear_part(prime, poly, var)]);
    let half = prime.number() >> 1u32;
    for a in 0.. {
        factors.retain(|factor| factor.degree() > 0);
        if factors.iter().all(|factor| factor.degree() == 1) {
            break;
        }
        let split = |factor: &Poly| {
            let squares = gcd(factor, power(&k, &(&t + k.field.int(a)), &half, factor) - k.field.one());
            [k.reduce(factor.divide(std::slice::from_ref(&squares)).0.remove(0)), squares]
        };
        factors = factors.iter().flat_map(split).collect();
    }
    factors
}

/// The monic polynomial in `var` of least degree in the ideal of a Gröbner `basis` modulo ℓ, if one has a degree of at
/// most `limit`.
pub(crate) fn eliminant(prime: Prime, basis: &[Poly], var: Var, limit: u32) -> Option<Poly> {
    let k = ResidueField::of_prime(prime);
    let (field, mut echelon, mut numbering) = (k.field, Echelon::over(k.clone()), Numbering::default());
    let mut power = k.remainder(field.one(), basis);
    for degree in 0..=limit {
        if let Err(relation) = echelon.insert(numbering.row(&power).tagged(degree as usize)) {
            return Some(field.sum(relation.tags(field).map(|(i, c)| c * field.var(var).pow(i as u32))));
        }
        power = k.remainder(power * field.var(var), basis);
    }
    None
}
