//! The monomial ordering of a ring, as keys that compare like the terms and add when terms are multiplied.

use smallvec::SmallVec;

use super::Blocks;
use crate::kernel::algebra::{Monomial, Var};

/// The exponents of a term of a vector, signed and arranged so that a greater term has a greater key.
pub(super) type Key = SmallVec<[i32; 16]>;

enum Slot {
    Degree(Vec<Var>),
    Exponent(Var),
    Component,
}

/// The ordering that [`super::Ring`] declares, followed by the parameters, which Singular keeps in the coefficients.
pub(super) struct Order {
    /// Each slot of a key, with its sign.
    slots: Vec<(Slot, i32)>,
    /// The slots of the total degrees of the blocks.
    degrees: Vec<usize>,
    local_degree: Option<usize>,
    component: usize,
    /// The slots before those of the parameters.
    ordered: usize,
}

impl Order {
    pub fn new(blocks: &Blocks, is_reversed: bool) -> Self {
        let block = |vars: &[Var], sign: i32, is_reversed: bool| {
            let mut slots: Vec<_> =
                vars.iter().map(|&var| (Slot::Exponent(var), if is_reversed { -1 } else { 1 })).collect();
            if is_reversed {
                slots.reverse();
            }
            if !vars.is_empty() {
                slots.insert(0, (Slot::Degree(vars.to_vec()), sign));
            }
            slots
        };
        let mut slots = block(&blocks.global, 1, is_reversed);
        let local_degree = (!blocks.local.is_empty()).then_some(slots.len());
        slots.extend(block(&blocks.local, -1, true));
        let before_algebraic = slots.len();
        slots.extend(block(&blocks.algebraic, 1, false));
        let component = if blocks.local.is_empty() { slots.len() } else { before_algebraic };
        slots.insert(component, (Slot::Component, -1));
        let ordered = slots.len();
        let degrees = (0..ordered).filter(|&at| matches!(slots[at].0, Slot::Degree(_))).collect();
        slots.extend(blocks.parameters.iter().map(|&var| (Slot::Exponent(var), 1)));
        Self { slots, degrees, local_degree, component, ordered }
    }

    /// The key of `monomial` in the row `component`. Its degree must fit an `i32`.
    pub fn key(&self, monomial: &Monomial, component: usize) -> Key {
        let value = |slot: &Slot| match slot {
            Slot::Degree(vars) => vars.iter().map(|&var| monomial.exponent(var) as i32).sum(),
            Slot::Exponent(var) => monomial.exponent(*var) as i32,
            Slot::Component => component as i32,
        };
        self.slots.iter().map(|(slot, sign)| sign * value(slot)).collect()
    }

    /// The monomial of a key, or of its place.
    pub fn monomial(&self, key: &[i32]) -> Monomial {
        let exponent = |((slot, _), value): (&(Slot, i32), &i32)| match slot {
            Slot::Exponent(var) => Some((*var, value.unsigned_abs())),
            _ => None,
        };
        let mut powers: Vec<_> = self.slots.iter().zip(key).filter_map(exponent).collect();
        powers.sort_unstable();
        Monomial::from_sorted(powers)
    }

    /// The part of the monomial of a key that is in the parameters.
    pub fn parameters(&self, key: &Key) -> Monomial {
        let mut key = key.clone();
        key[..self.ordered].fill(0);
        self.monomial(&key)
    }

    /// The place of `key`, with a `monomial` in the parameters.
    pub fn with_parameters(&self, key: &Key, monomial: &Monomial) -> Key {
        let mut other = self.key(monomial, 0);
        other[..self.ordered].copy_from_slice(self.place(key));
        other
    }

    /// The part of a key that Singular's ordering sees.
    pub fn place<'k>(&self, key: &'k Key) -> &'k [i32] {
        &key[..self.ordered]
    }

    pub fn component(&self, key: &Key) -> usize {
        key[self.component].unsigned_abs() as usize
    }

    /// The total degree, without the parameters.
    pub fn degree(&self, key: &Key) -> u32 {
        self.degrees.iter().map(|&at| key[at].unsigned_abs()).sum()
    }

    pub fn local_degree(&self, key: &Key) -> u32 {
        self.local_degree.map_or(0, |at| key[at].unsigned_abs())
    }

    /// Whether the place of `divisor` divides that of `key`.
    pub fn divides(&self, divisor: &Key, key: &Key) -> bool {
        divisor[self.component] == key[self.component]
            && self.place(divisor).iter().zip(key).all(|(a, b)| a.abs() <= b.abs())
    }

    /// `key` divided by the place of `divisor`. It keeps its own parameters.
    pub fn over(&self, key: &Key, divisor: &Key) -> Key {
        let mut quotient = key.clone();
        quotient.iter_mut().zip(self.place(divisor)).for_each(|(a, b)| *a -= b);
        quotient
    }
}
