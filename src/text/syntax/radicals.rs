//! Roots of numbers, such as `sqrt(2)` and `i`, as variables of the residue field.

use std::cell::RefCell;
use std::rc::Rc;

use itertools::Itertools;
use malachite_base::num::arithmetic::traits::{CheckedRoot, Gcd, ModInverse, ModPow, ModSqrt, Pow};
use malachite_nz::integer::Integer;

use crate::error::{Result, fail};
use crate::kernel::algebra::{Field, Monomial, Poly, Scalar, Var};

/// How far a root in F_p is sought where no formula gives it, and a factor of a number.
pub(super) const ROOT_SEARCH: u64 = 1 << 16;
/// The greatest degree of the field that the roots of one problem may generate.
const DEGREE: u64 = 256;

/// A root of this `index` of a `number`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Root {
    pub number: Scalar,
    pub index: u32,
}

/// Where a reading leaves the root that it lacked, so that the text can be read again over a larger field.
pub(crate) type Wanted = Rc<RefCell<Option<Root>>>;

/// The variables of the residue field whose relation makes them a root of a number.
#[derive(Clone, Debug, Default)]
pub(crate) struct Radicals {
    known: Vec<(Var, Root)>,
    pub wanted: Wanted,
}

impl Root {
    /// The relation of the variable `var`.
    pub fn relation(&self, field: Field, var: Var) -> Poly {
        field.var(var).pow(self.index) - field.constant(self.number.clone())
    }

    /// The name that says what it is, where that is short.
    pub fn name(&self) -> String {
        let digits = self.number.to_string().replace('-', "m");
        match self.index {
            2 if digits == "m1" => "i".into(),
            _ if digits.len() > 9 => "root".into(),
            2 => format!("sqrt{digits}"),
            3 => format!("cbrt{digits}"),
            index => format!("root{index}of{digits}"),
        }
    }

    /// A root with the least index that generates the same field. Over Q its number is whole, and has no small power.
    fn simplified(mut self, field: Field) -> Result<Self> {
        for factor in 2..self.index {
            while self.index.is_multiple_of(factor)
                && let Some(root) = scalar_root(field, &self.number, factor.into())?
            {
                self = Self { number: root, index: self.index / factor };
            }
        }
        if field.characteristic() > 0 {
            return Ok(self);
        }
        let (rational, index) = (self.number.to_rational(), u64::from(self.index));
        let is_negative = rational < 0 && index.is_multiple_of(2);
        let (numerator, denominator) = rational.into_numerator_and_denominator();
        let mut whole = numerator * denominator.pow(index - 1);
        for factor in 2..ROOT_SEARCH.min(1 << (whole.limb_count() * 64 / index + 1).min(16)) {
            let power = malachite_nz::natural::Natural::from(factor).pow(index);
            while power <= whole && &whole % &power == 0 {
                whole /= &power;
            }
        }
        Ok(Self { number: field.integer(Integer::from_sign_and_abs(!is_negative, whole)), ..self })
    }
}

impl Radicals {
    /// Those that `relations` define.
    pub fn of(relations: &[Poly]) -> Self {
        let radical = |relation: &Poly| {
            let (field, monic) = (relation.field(), relation.monic());
            let [(var, index)] = *monic.terms().first()?.0.powers() else { return None };
            let number = (field.monomial(Monomial::power(var, index)) - monic).as_scalar()?;
            (index > 1 && !number.is_zero()).then_some((var, Root { number, index }))
        };
        let mut known: Vec<_> = relations.iter().filter_map(radical).collect();
        // A real root is tried before one that is a product of imaginary ones.
        known.sort_by_key(|(_, root)| root.number.to_rational() > 0);
        Self { known, wanted: Wanted::default() }
    }

    /// `poly` with no power of a radical that is a number.
    pub(super) fn reduce(&self, poly: Poly) -> Poly {
        let relations: Vec<Poly> =
            self.known.iter().map(|(var, root)| root.relation(poly.field(), *var)).collect();
        poly.remainder(&relations)
    }

    /// 1/`term`, for a number times a product of radicals.
    pub(super) fn inverse(&self, term: &Poly) -> Option<Poly> {
        let (field, [(monomial, _)]) = (term.field(), term.terms()) else { return None };
        let mut cofactor = field.one();
        for (var, exponent) in monomial.iter() {
            let index = self.known.iter().find(|known| known.0 == var)?.1.index;
            cofactor = cofactor * field.var(var).pow(exponent.next_multiple_of(index) - exponent);
        }
        let product = self.reduce(term * &cofactor).as_scalar()?;
        Some(cofactor.scale(&field.inverse(&product)?))
    }

    /// The root as a number times a product of radicals, if it is one. Over Q it is real where it can be, and then
    /// positive where it can be; a square root of a negative number is i times a positive one.
    pub fn find(&self, field: Field, number: &Scalar, index: u64) -> Result<Option<Poly>> {
        let choices = self.known.iter().map(|(_, root)| {
            (0..root.index).step_by((u64::from(root.index) / index.gcd(root.index.into())) as usize)
        });
        for exponents in choices.multi_cartesian_product().take(DEGREE as usize) {
            let (mut product, mut imaginary) = (field.one(), 0);
            for ((var, root), exponent) in self.known.iter().zip(exponents) {
                product = product * field.var(*var).pow(exponent);
                imaginary += u32::from(exponent > 0 && root.index == 2 && root.number.to_rational() < 0);
            }
            let power = (index <= DEGREE || product.is_one()).then(|| self.reduce(product.pow(index as u32)));
            let Some(inverse) = power.and_then(|power| field.inverse(&power.as_scalar()?)) else { continue };
            if let Some(factor) = scalar_root(field, &field.mul(number, &inverse), index)? {
                let root = product.scale(&factor);
                return Ok(Some(if imaginary / 2 % 2 == 1 && index == 2 { -root } else { root }));
            }
        }
        Ok(None)
    }

    /// Notes a root that was not found, if one variable can be adjoined for it.
    pub(super) fn want(&self, field: Field, number: &Scalar, index: u64) -> Result<()> {
        let degree =
            self.known.iter().fold(index, |degree, known| degree.saturating_mul(known.1.index.into()));
        let p = u64::from(field.characteristic());
        // Other roots have no customary value, or need not generate a field.
        let is_plain = match p {
            0 => index == 2 || index % 2 == 1 || number.to_rational() > 0,
            _ => (2..index.min(DEGREE)).all(|factor| !index.is_multiple_of(factor)),
        };
        if is_plain && degree <= DEGREE && number.bits() <= 1024 {
            self.wanted
                .replace(Some(Root { number: number.clone(), index: index as u32 }.simplified(field)?));
        }
        Ok(())
    }
}

/// A root of `c` ≠ 0 in k. Where there is a choice it is the positive one in Q, and the least in F_p.
pub(super) fn scalar_root(field: Field, c: &Scalar, index: u64) -> Result<Option<Scalar>> {
    let p = u64::from(field.characteristic());
    Ok(match *c {
        Scalar::Small(1) => Some(Scalar::ONE),
        Scalar::Small(c) if p != 0 => residue_root(c as u64, index, p)?.map(|root| field.scalar(root)),
        _ if c.to_rational() < 0 && index.is_multiple_of(2) => None,
        _ => c.to_rational().checked_root(index).and_then(|root| field.rational(root)),
    })
}

fn residue_root(c: u64, index: u64, p: u64) -> Result<Option<u64>> {
    let common = index.gcd(p - 1);
    if c.mod_pow((p - 1) / common, p) != 1 {
        return Ok(None);
    }
    let root = match common {
        1 => (index % (p - 1)).mod_inverse(p - 1).map(|exponent| c.mod_pow(exponent, p)),
        _ if index == 2 => c.mod_sqrt(p).map(|root| root.min(p - root)),
        _ => (1..p.min(ROOT_SEARCH)).find(|root| root.mod_pow(index, p) == c),
    };
    if root.is_none() {
        fail!(Malformed, "the constant term has {common} such roots: write the one you mean as a factor");
    }
    Ok(root)
}
