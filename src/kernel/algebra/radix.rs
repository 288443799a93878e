//! A numbering of the monomials of a product, under which multiplication is addition.

use std::collections::BTreeMap;

use super::{Monomial, Poly, Truncation, Var};

/// A mixed radix with a digit for each variable. Under a truncation the first digit is the degree in x in place of
/// the exponent of the first x. The monomials that are kept are then those numbered below `size`.
pub(super) struct Radix {
    /// Each variable with its place value, by increasing variable and decreasing value.
    places: Vec<(Var, u128)>,
    /// The number of variables x.
    graded: Var,
    pub size: u128,
}

impl Radix {
    /// `None` if the numbers would be too long.
    pub fn for_product(a: &Poly, b: &Poly, cut: Truncation) -> Option<Self> {
        let (mut degrees, mut in_x) = (BTreeMap::<Var, [u32; 2]>::new(), [0; 2]);
        for (side, poly) in [a, b].into_iter().enumerate() {
            for (monomial, _) in poly.terms().iter().filter(|term| cut.keeps(&term.0)) {
                in_x[side] = monomial.degree_in_first(cut.vars).max(in_x[side]);
                for (var, exponent) in monomial.iter() {
                    let degree = &mut degrees.entry(var).or_default()[side];
                    *degree = exponent.max(*degree);
                }
            }
        }
        let mut radix = Self { places: Vec::new(), graded: cut.vars, size: 1 };
        for (at, (&var, &[left, right])) in degrees.iter().enumerate().rev() {
            let most = u64::from(left.checked_add(right)?);
            // The digit of an x overflows only in a product that is cut, and then raises its number further.
            let digits = match at {
                _ if var >= cut.vars => most + 1,
                0 => (in_x[0] + in_x[1] + 1).min(cut.order.into()),
                _ => (most + 1).min(cut.order.into()),
            };
            radix.places.push((var, radix.size));
            radix.size = radix.size.checked_mul(digits.into()).filter(|size| size.leading_zeros() > 1)?;
        }
        radix.places.reverse();
        Some(radix)
    }

    /// The number of a monomial of a factor, which the truncation keeps.
    pub fn encode(&self, monomial: &Monomial) -> u128 {
        let place = |var| match self.places.partition_point(|place| place.0 < var) {
            at @ 1.. if var < self.graded => self.places[at].1 + self.places[0].1,
            at => self.places[at].1,
        };
        monomial.iter().map(|(var, exponent)| place(var) * u128::from(exponent)).sum()
    }

    pub fn decode(&self, key: u128) -> Monomial {
        let digits = || {
            self.places.iter().scan(key, |rest, &(var, place)| {
                let digit = if *rest >= place { *rest / place } else { 0 };
                *rest -= digit * place;
                Some((var, digit as u32))
            })
        };
        let others: u32 =
            digits().take_while(|digit| digit.0 < self.graded).skip(1).map(|digit| digit.1).sum();
        let exponent = |(at, (var, digit))| (var, if at == 0 { digit - others } else { digit });
        Monomial::from_sorted(digits().enumerate().map(exponent))
    }
}
