//! The values of polynomials at a point, order by order.
//!
//! A series is held as a sum of parts, one for each order. A product is formed only from the parts that reach the
//! order asked for, so its cost depends on how far that lies past its own order, and not on that order.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Base;
use crate::error::Result;
use crate::kernel::algebra::{Monomial, Poly, Var};

/// A sum of polynomials, each with an order that it has at least.
type Sum = BTreeMap<u32, Poly>;

/// The value of a monomial in the unknowns. All its parts below the order `known` are there.
#[derive(Default)]
struct Power {
    parts: Sum,
    known: u32,
}

/// A point, with the values of the monomials that were met.
pub(crate) struct Parts<'a> {
    base: &'a Base<'a>,
    coordinates: FxHashMap<Var, Sum>,
    powers: FxHashMap<Monomial, Power>,
}

impl<'a> Parts<'a> {
    pub fn new(base: &'a Base<'a>, unknowns: &[Var], point: &[Poly]) -> Self {
        let coordinates = unknowns.iter().zip(point).map(|(&y, value)| (y, by_order(base, value))).collect();
        Self { base, coordinates, powers: FxHashMap::default() }
    }

    /// The point `low` + Y, where each unknown Y counts with its member of `orders`.
    pub fn around(base: &'a Base<'a>, unknowns: &[Var], low: &[Poly], orders: &[u32]) -> Self {
        let mut parts = Self::new(base, unknowns, low);
        for (&y, &order) in unknowns.iter().zip(orders) {
            parts.add_part(y, order, base.field.var(y));
        }
        parts
    }

    /// The value of an unknown.
    pub fn coordinate(&self, y: Var) -> Poly {
        self.base.field.sum(self.coordinates[&y].values().cloned())
    }

    /// Adds `change` to the value of an unknown.
    pub fn add(&mut self, y: Var, change: &Poly) {
        by_order(self.base, change).into_iter().for_each(|(order, part)| self.add_part(y, order, part));
    }

    fn add_part(&mut self, y: Var, order: u32, part: Poly) {
        let mut powers = std::mem::take(&mut self.powers);
        let divisor = Monomial::power(y, 1);
        let sum = self.coordinates.get_mut(&y).expect("it is an unknown");
        let old = sum.entry(order).or_insert_with(|| part.field().zero());
        *old = &*old + part;
        // A monomial changes by a multiple of the part and of its other factors.
        for (monomial, power) in &mut powers {
            if let Some(others) = monomial.over(&divisor) {
                power.known = power.known.min(self.range(&others).0.saturating_add(order));
                power.parts.split_off(&power.known);
            }
        }
        self.powers = powers;
    }

    /// Bounds for the orders of the parts of a monomial.
    fn range(&self, monomial: &Monomial) -> (u32, u32) {
        let (mut least, mut greatest) = (0u32, 0u32);
        for (y, exponent) in monomial.iter() {
            let mut orders = self.coordinates[&y].keys().copied();
            let Some(first) = orders.next() else { return (u32::MAX, 0) };
            least = least.saturating_add(first.saturating_mul(exponent));
            greatest = greatest.saturating_add(orders.next_back().unwrap_or(first).saturating_mul(exponent));
        }
        (least, greatest)
    }

    /// Bounds for the orders of the parts of the value of `poly`. The first is the greater if there are none.
    pub fn bounds(&self, poly: &Poly) -> (u32, u32) {
        let (mut least, mut greatest) = (u32::MAX, 0);
        for term in poly.terms() {
            let own = self.base.cut(0).order_of(term) as u32;
            let range = self.range(&term.0.part(|var| self.coordinates.contains_key(&var)));
            if range.0 <= range.1 {
                least = least.min(range.0.saturating_add(own));
                greatest = greatest.max(range.1.saturating_add(own));
            }
        }
        (least, greatest)
    }

    fn parts(&self, monomial: &Monomial) -> &Sum {
        match *monomial.powers() {
            [(y, 1)] => &self.coordinates[&y],
            _ => &self.powers[monomial].parts,
        }
    }

    /// Forms the parts of `monomial`, which is not 1, below the order `below`.
    fn extend(&mut self, monomial: &Monomial, below: u32) -> Result<()> {
        if monomial.degree() == 1 {
            return Ok(());
        }
        let known = self.powers.entry(monomial.clone()).or_default().known;
        if below <= known.max(self.range(monomial).0) {
            return Ok(());
        }
        let (a, b) = monomial.split();
        self.extend(&a, below - self.range(&b).0)?;
        self.extend(&b, below - self.range(&a).0)?;
        let mut products = BTreeMap::<u32, Vec<Poly>>::new();
        for (&i, left) in self.parts(&a).range(..below) {
            self.base.session.checkpoint()?;
            for (&j, right) in self.parts(&b).range(known.saturating_sub(i)..below - i) {
                products.entry(i + j).or_default().push(left * right);
            }
        }
        let (field, power) = (self.base.field, self.powers.get_mut(monomial).expect("it was entered"));
        power.parts.extend(products.into_iter().map(|(order, terms)| (order, field.sum(terms))));
        power.known = below;
        Ok(())
    }

    /// The value of `poly`, but for parts of the order `below` or more.
    pub fn value(&mut self, poly: &Poly, below: u32) -> Result<Poly> {
        let mut terms = Vec::new();
        for (monomial, coefficient) in poly.coefficients(|var| self.coordinates.contains_key(&var)) {
            for (&order, factor) in by_order(self.base, &coefficient).range(..below) {
                if monomial.is_one() {
                    terms.push(factor.clone());
                } else {
                    self.extend(&monomial, below - order)?;
                    terms.extend(self.parts(&monomial).range(..below - order).map(|part| part.1 * factor));
                }
            }
        }
        Ok(self.base.field.sum(terms))
    }

    /// The normal form of the value modulo 𝔪^`order`.
    pub fn jet(&mut self, poly: &Poly, order: u32) -> Result<Poly> {
        Ok(self.base.jet(&self.value(poly, order)?, order))
    }
}

/// The terms of `poly`, grouped by their orders.
fn by_order(base: &Base, poly: &Poly) -> Sum {
    let mut groups = BTreeMap::<u32, Vec<_>>::new();
    for term in poly.terms() {
        groups.entry(base.cut(0).order_of(term) as u32).or_default().push(term.clone());
    }
    groups.into_iter().map(|(order, terms)| (order, base.field.collect(terms))).collect()
}
