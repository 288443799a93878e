//! The ground field: Q or a prime field.

use std::fmt;
use std::sync::Arc;

use malachite_base::num::arithmetic::traits::{DivExact, Mod, ModInverse, Reciprocal};
use malachite_base::num::basic::traits::One;
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;
use malachite_q::Rational;

use super::steps;

/// An element of a [`Field`]. Each value has one representation; residues lie in `0..p`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Scalar {
    Small(i64),
    /// It is shared, so that copying a polynomial copies no digits.
    Big(Arc<Rational>),
}

impl Scalar {
    pub const ZERO: Self = Self::Small(0);
    pub const ONE: Self = Self::Small(1);

    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0))
    }

    pub fn is_one(&self) -> bool {
        matches!(self, Self::Small(1))
    }

    pub fn to_rational(&self) -> Rational {
        match self {
            Self::Small(n) => Rational::from(*n),
            Self::Big(q) => (**q).clone(),
        }
    }

    /// The binary digits of the numerator or the denominator, whichever has more.
    pub fn bits(&self) -> u64 {
        match self {
            Self::Small(n) => n.unsigned_abs().significant_bits(),
            Self::Big(q) => q.numerator_ref().significant_bits().max(q.denominator_ref().significant_bits()),
        }
    }

    /// The denominator, unless it is 1.
    pub fn denominator(&self) -> Option<&Natural> {
        match self {
            Self::Big(q) if *q.denominator_ref() != Natural::ONE => Some(q.denominator_ref()),
            _ => None,
        }
    }

    /// The product with `multiple`, which the denominator divides.
    pub fn numerator_over(&self, multiple: &Natural) -> Integer {
        match self {
            Self::Small(n) => Integer::from(*n) * Integer::from(multiple),
            Self::Big(q) if multiple == q.denominator_ref() => {
                Integer::from_sign_and_abs_ref(**q > 0, q.numerator_ref())
            }
            Self::Big(q) => {
                let size = q.numerator_ref() * multiple.div_exact(q.denominator_ref());
                Integer::from_sign_and_abs(**q > 0, size)
            }
        }
    }

    fn from_rational(q: Rational) -> Self {
        i64::try_from(&q).map_or_else(|_| Self::Big(Arc::new(q)), Self::Small)
    }
}

/// Accounts for a sum or a product.
#[inline]
fn spend_on(a: &Scalar, b: &Scalar) {
    steps::spend(match (a, b) {
        (Scalar::Small(_), Scalar::Small(_)) => steps::SHORT,
        _ => steps::of_fractions(a.bits(), b.bits()),
    });
}

impl fmt::Display for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Small(n) => n.fmt(f),
            Self::Big(q) => q.fmt(f),
        }
    }
}

/// Q in characteristic 0, else F_p.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Field {
    characteristic: u32,
}

impl Field {
    /// The caller ensures that `characteristic` is 0 or a prime.
    pub const fn new(characteristic: u32) -> Self {
        Self { characteristic }
    }

    pub fn characteristic(self) -> u32 {
        self.characteristic
    }

    pub fn scalar(self, n: impl Into<i128>) -> Scalar {
        let n = n.into();
        match (i64::try_from(n), self.characteristic) {
            (Ok(n), 0) => Scalar::Small(n),
            (Ok(n), p) => Scalar::Small(n.rem_euclid(p.into())),
            (Err(_), 0) => Scalar::Big(Arc::new(n.into())),
            (Err(_), p) => Scalar::Small(n.rem_euclid(p.into()) as i64),
        }
    }

    pub fn integer(self, n: Integer) -> Scalar {
        match self.characteristic {
            0 => Scalar::from_rational(n.into()),
            p => Scalar::from_rational(n.mod_op(Integer::from(p)).into()),
        }
    }

    /// The quotient. In positive characteristic the `denominator` must be 1.
    pub fn fraction(self, numerator: &Integer, denominator: &Natural) -> Scalar {
        match i64::try_from(numerator) {
            _ if *denominator != 1u32 => {
                let size = numerator.unsigned_abs_ref();
                steps::spend(steps::of_fractions(size.significant_bits(), denominator.significant_bits()));
                Scalar::from_rational(Rational::from_sign_and_naturals_ref(
                    *numerator >= 0,
                    size,
                    denominator,
                ))
            }
            Ok(word) => self.scalar(word),
            Err(_) => self.integer(numerator.clone()),
        }
    }

    /// The image of `q`, unless the characteristic divides its denominator.
    pub fn rational(self, q: Rational) -> Option<Scalar> {
        if self.characteristic == 0 {
            return Some(Scalar::from_rational(q));
        }
        let positive = q >= 0;
        let (numerator, denominator) = q.into_numerator_and_denominator();
        let inverse = self.inverse(&self.integer(denominator.into()))?;
        Some(self.mul(&self.integer(Integer::from_sign_and_abs(positive, numerator)), &inverse))
    }

    pub fn add(self, a: &Scalar, b: &Scalar) -> Scalar {
        spend_on(a, b);
        match (a, b) {
            (Scalar::Small(a), Scalar::Small(b)) => self.scalar(i128::from(*a) + i128::from(*b)),
            (Scalar::Big(a), Scalar::Big(b)) => Scalar::from_rational(&**a + &**b),
            (Scalar::Big(q), n) | (n, Scalar::Big(q)) => Scalar::from_rational(&**q + n.to_rational()),
        }
    }

    pub fn mul(self, a: &Scalar, b: &Scalar) -> Scalar {
        spend_on(a, b);
        match (a, b) {
            (Scalar::Small(a), Scalar::Small(b)) => self.scalar(i128::from(*a) * i128::from(*b)),
            (Scalar::Big(a), Scalar::Big(b)) => Scalar::from_rational(&**a * &**b),
            (q, Scalar::Small(1)) | (Scalar::Small(1), q) => q.clone(),
            (q, Scalar::Small(-1)) | (Scalar::Small(-1), q) => self.neg(q),
            (Scalar::Big(q), n) | (n, Scalar::Big(q)) => Scalar::from_rational(&**q * n.to_rational()),
        }
    }

    pub fn neg(self, a: &Scalar) -> Scalar {
        match a {
            Scalar::Small(n) => self.scalar(-i128::from(*n)),
            Scalar::Big(q) => Scalar::from_rational(-&**q),
        }
    }

    /// `None` for zero.
    pub fn inverse(self, a: &Scalar) -> Option<Scalar> {
        match (a, self.characteristic) {
            (Scalar::Small(0), _) => None,
            (Scalar::Small(n), p) if p != 0 => (*n as u64).mod_inverse(u64::from(p)).map(|n| self.scalar(n)),
            _ => Some(Scalar::from_rational(a.to_rational().reciprocal())),
        }
    }

    /// The sign and size to print. A residue is shown as the representative nearest to 0.
    pub fn split_sign(self, a: &Scalar) -> (bool, Scalar) {
        let negative = match a {
            Scalar::Small(n) if self.characteristic != 0 => 2 * n > i64::from(self.characteristic),
            Scalar::Small(n) => *n < 0,
            Scalar::Big(q) => **q < 0,
        };
        (negative, if negative { self.neg(a) } else { a.clone() })
    }
}
