//! Sums, products and powers of polynomials.

use std::ops::{Add, Mul, Neg, Sub};

use super::{Field, Poly, Scalar, Truncation, product, steps};

impl Field {
    /// Σ aᵢbᵢ.
    pub fn dot<'a>(
        self,
        a: impl IntoIterator<Item = &'a Poly>,
        b: impl IntoIterator<Item = &'a Poly>,
    ) -> Poly {
        self.sum(a.into_iter().zip(b).map(|(a, b)| a * b))
    }
}

impl Poly {
    /// The product, modulo `cut` if there is one.
    pub fn times(&self, other: &Self, cut: Option<Truncation>) -> Self {
        steps::spend(steps::SHORT);
        let product = product::multiply(self, other, cut);
        match cut {
            Some(cut) => product.shortened(cut),
            None => product,
        }
    }

    pub fn pow(&self, exponent: u32) -> Self {
        self.pow_cut(exponent, None)
    }

    /// The power, modulo `cut` if there is one.
    pub fn pow_cut(&self, exponent: u32, cut: Option<Truncation>) -> Self {
        let mut power = self.field().one();
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = power.times(&power, cut);
            if exponent >> bit & 1 == 1 {
                power = power.times(self, cut);
            }
        }
        power
    }
}

/// Implements a binary operator for every mix of owned and borrowed operands.
macro_rules! operator {
    ($trait:ident, $method:ident, $body:expr) => {
        operator!(@one $trait, $method, $body, &Poly, &Poly);
        operator!(@one $trait, $method, $body, &Poly, Poly);
        operator!(@one $trait, $method, $body, Poly, &Poly);
        operator!(@one $trait, $method, $body, Poly, Poly);
    };
    (@one $trait:ident, $method:ident, $body:expr, $left:ty, $right:ty) => {
        impl $trait<$right> for $left {
            type Output = Poly;
            fn $method(self, other: $right) -> Poly {
                let body: fn(&Poly, &Poly) -> Poly = $body;
                body(&self, &other)
            }
        }
    };
}

operator!(Add, add, |a, b| a.merge(b, Scalar::clone));
operator!(Sub, sub, |a, b| a.merge(b, |c| a.field().neg(c)));
operator!(Mul, mul, |a, b| a.times(b, None));

impl Neg for &Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        self.field().zero() - self
    }
}

impl Neg for Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        -&self
    }
}
