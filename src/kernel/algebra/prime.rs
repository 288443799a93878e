//! A prime ℓ of any size, and the ℓ-adic value and digits of rational numbers.

use std::cell::RefCell;
use std::collections::{BTreeSet, VecDeque};
use std::fmt;
use std::sync::{Mutex, PoisonError};

use malachite_base::num::arithmetic::traits::{
    BalancedMod, BalancedModPowerOf2, CheckedLogBase2, DivisibleBy, FloorLogBase, ModInverse, Pow,
};
use malachite_base::num::basic::traits::One;
use malachite_base::num::factorization::traits::RemovePower;
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;

use super::{Field, Scalar, Var, steps};

/// The letter for the prime, in a monomial of the graded ring. It occurs in no polynomial.
pub(crate) const PRIME: Var = Var::MAX;

/// The long powers that are remembered. A computation asks for the same few again and again.
const REMEMBERED: usize = 8;

thread_local! {
    static POWERS: RefCell<VecDeque<(Prime, u32, Integer)>> = const { RefCell::new(VecDeque::new()) };
}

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
        let bits = self.0.significant_bits() * u64::from(exponent);
        steps::spend(1 + bits / 64);
        if bits < 1024 {
            return self.0.pow(exponent.into()).into();
        }
        POWERS.with_borrow_mut(|powers| {
            let known = powers.iter().position(|power| (power.0, power.1) == (self, exponent));
            let known = known.and_then(|at| powers.remove(at));
            powers.push_front(known.unwrap_or_else(|| (self, exponent, self.0.pow(exponent.into()).into())));
            powers.truncate(REMEMBERED);
            powers[0].2.clone()
        })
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

    /// The number of digits of the numerator of `c` in the base ℓ, less one. `c` is not 0.
    pub fn last_digit(self, c: &Scalar) -> u64 {
        c.to_rational().numerator_ref().floor_log_base(self.0)
    }

    /// The power of ℓ by which `numbers` become integral, and not all multiples of ℓ. None of them is 0.
    pub fn clearing<'a>(self, numbers: impl IntoIterator<Item = &'a Scalar>) -> Scalar {
        let signed = |c: &Scalar| {
            self.valuation(c) as i64 - c.denominator().map_or(0, |below| below.remove_power(self.0).1 as i64)
        };
        let least = numbers.into_iter().map(signed).min().unwrap_or(0);
        match u32::try_from(least) {
            Ok(exponent) => self.lowered(&Scalar::ONE, exponent),
            Err(_) => Field::new(0).integer(self.power(least.unsigned_abs() as u32)),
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
        if let Scalar::Big(q) = c
            && c.denominator().is_none()
            && q.numerator_ref() << 1u32 < *modulus
        {
            steps::spend(1 + c.bits() / 64);
            return c.clone();
        }
        steps::spend(2 * steps::of_integers(c.bits(), modulus.significant_bits()));
        let integer = match c.denominator() {
            Some(denominator) if *modulus != 1u32 => {
                assert!(self.is_integral(c), "the prime divides a denominator");
                let inverse = (denominator % modulus).mod_inverse(modulus).expect("it is a unit");
                c.numerator_over(denominator) * Integer::from(inverse)
            }
            Some(_) => return Scalar::ZERO,
            None => c.numerator_over(&Natural::ONE),
        };
        rationals.integer(match modulus.checked_log_base_2() {
            Some(bits) => integer.balanced_mod_power_of_2(bits),
            None => integer.balanced_mod(power),
        })
    }
}

impl fmt::Display for Prime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
