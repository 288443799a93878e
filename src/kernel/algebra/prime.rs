//! A prime ℓ of any size, and the ℓ-adic value and digits of rational numbers.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::{Mutex, PoisonError};

use malachite_base::num::arithmetic::traits::{BalancedMod, DivisibleBy, ModInverse, Pow};
use malachite_base::num::basic::traits::One;
use malachite_base::num::factorization::traits::RemovePower;
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;

use super::{Field, Scalar};

/// A prime that lies in the maximal ideal of a base. Its scalars are those of Q.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Prime(&'static Natural);

impl Prime {
    /// The caller ensures that `number` is prime. Each prime is stored once, for good, so that it can be copied.
    pub fn new(number: Natural) -> Self {
        static KNOWN: Mutex<BTreeSet<&'static Natural>> = Mutex::new(BTreeSet::new());
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        let stored = known.get(&number).copied().unwrap_or_else(|| Box::leak(Box::new(number)));
        known.insert(stored);
        Self(stored)
    }

    pub fn number(self) -> &'static Natural {
        self.0
    }

    /// ℓ^`exponent`.
    pub fn power(self, exponent: u32) -> Integer {
        self.0.pow(exponent.into()).into()
    }

    /// Whether ℓ does not divide the denominator.
    pub fn is_integral(self, c: &Scalar) -> bool {
        c.denominator().is_none_or(|denominator| !denominator.divisible_by(self.0))
    }

    /// How often ℓ divides the numerator of `c`, which is not 0.
    pub fn valuation(self, c: &Scalar) -> u64 {
        match (c, u64::try_from(self.0)) {
            (Scalar::Small(n), Ok(prime)) => n.unsigned_abs().remove_power(prime).1,
            (Scalar::Small(_), Err(_)) => 0,
            (Scalar::Big(q), _) if !q.numerator_ref().divisible_by(self.0) => 0,
            (Scalar::Big(q), _) => q.numerator_ref().remove_power(self.0).1,
        }
    }

    /// `c`/ℓ^`exponent`.
    pub fn lowered(self, c: &Scalar, exponent: u32) -> Scalar {
        let rationals = Field::new(0);
        match exponent {
            0 => c.clone(),
            _ => {
                rationals.mul(c, &rationals.fraction(&Integer::ONE, self.power(exponent).unsigned_abs_ref()))
            }
        }
    }

    /// The integer nearest to 0 that is `c` modulo `power`, a power of ℓ. Of two it is the positive one.
    ///
    /// # Panics
    /// Unless `c` [is integral](Self::is_integral).
    pub fn reduce(self, c: &Scalar, power: &Integer) -> Scalar {
        let rationals = Field::new(0);
        if let (Scalar::Small(n), Ok(modulus)) = (c, i64::try_from(power)) {
            let rest = n.rem_euclid(modulus);
            return Scalar::Small(if rest > modulus / 2 { rest - modulus } else { rest });
        }
        let modulus = power.unsigned_abs_ref();
        let integer = match c.denominator() {
            Some(denominator) if *modulus != 1u32 => {
                assert!(self.is_integral(c), "the prime divides a denominator");
                let inverse = (denominator % modulus).mod_inverse(modulus).expect("it is a unit");
                c.numerator_over(denominator) * Integer::from(inverse)
            }
            Some(_) => return Scalar::ZERO,
            None => c.numerator_over(&Natural::ONE),
        };
        let is_short = integer.unsigned_abs_ref() << 1u32 < *modulus;
        rationals.integer(if is_short { integer } else { integer.balanced_mod(power) })
    }
}

impl fmt::Display for Prime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
