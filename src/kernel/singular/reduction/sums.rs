//! Arithmetic on the vectors of a reduction, whose coefficients are polynomials in the parameters.

use std::collections::btree_map::Entry;

use super::{Divisor, Key, MAX_DEGREE, Reducer, Sum, Term, too_high};
use crate::error::{Result, fail};
use crate::kernel::algebra::{Poly, steps};

/// The steps of making a key and finding its place in a sum.
const KEY_STEPS: u64 = 12;

impl Reducer<'_> {
    /// Removes the lead of `sum`, after multiplying by the leading coefficient of `divisor` if that is needed.
    pub(super) fn cancel_lead(&self, sum: &mut Sum, divisor: &Divisor) {
        let (order, field) = (&self.order, self.ring.field);
        let mut multiplier = Vec::new();
        let lead = sum.last_key_value().expect("a lead is cancelled only in a sum that has one").0.clone();
        while let Some(term) = sum.last_entry().filter(|term| order.place(term.key()) == order.place(&lead)) {
            let (key, c) = term.remove_entry();
            multiplier.push((order.over(&key, divisor.key()), field.neg(&c)));
        }
        if !divisor.is_monic() {
            match self.exact_quotient(&multiplier, &divisor.coefficient) {
                Some(quotient) => multiplier = quotient,
                None => {
                    let rest: Vec<Term> = std::mem::take(sum).into_iter().collect();
                    self.add(sum, &divisor.coefficient, &rest);
                }
            }
        }
        self.add(sum, &multiplier, &divisor.terms[divisor.coefficient.len()..]);
    }

    /// `terms`, which have one place, over a polynomial in the parameters, if it divides them.
    fn exact_quotient(&self, terms: &[Term], by: &[Term]) -> Option<Vec<Term>> {
        let quotient = self.coefficient(terms).over(&self.coefficient(by))?;
        Some(self.placed(&quotient, &terms[0].0).collect())
    }

    /// The polynomial in the parameters of `terms`, which have one place.
    fn coefficient(&self, terms: &[Term]) -> Poly {
        self.ring
            .field
            .collect(terms.iter().map(|(key, c)| (self.order.parameters(key), c.clone())).collect())
    }

    /// The terms of a polynomial in the parameters, at the place of `key`.
    fn placed(&self, coefficient: &Poly, key: &Key) -> impl Iterator<Item = Term> {
        coefficient.terms().iter().map(|(monomial, c)| (self.order.with_parameters(key, monomial), c.clone()))
    }

    /// Adds the product of `left`, whose terms have one place, and `right` to `sum`.
    pub(super) fn add(&self, sum: &mut Sum, left: &[Term], right: &[Term]) {
        let shifted = |key: &Key| -> Option<Key> {
            let sums =
                key.iter().zip(&left[0].0).map(|(a, b)| a.checked_add(*b).expect("degrees are bounded"));
            Some(sums.collect()).filter(|key| !self.is_cut(key))
        };
        if let [(_, a)] = left {
            let products =
                right.iter().filter_map(|(key, b)| Some((shifted(key)?, self.ring.field.mul(a, b))));
            return self.insert(sum, products);
        }
        let factor = self.coefficient(left);
        for terms in right.chunk_by(|a, b| self.order.place(&a.0) == self.order.place(&b.0)) {
            if let Some(key) = shifted(&terms[0].0) {
                self.insert(sum, self.placed(&(&factor * self.coefficient(terms)), &key));
            }
        }
    }

    fn insert(&self, sum: &mut Sum, terms: impl Iterator<Item = Term>) {
        for (key, c) in terms {
            steps::spend(KEY_STEPS);
            match sum.entry(key) {
                Entry::Vacant(place) => drop(place.insert(c)),
                Entry::Occupied(mut old) => match self.ring.field.add(old.get(), &c) {
                    c if c.is_zero() => drop(old.remove()),
                    c => *old.get_mut() = c,
                },
            }
        }
    }

    fn is_cut(&self, key: &Key) -> bool {
        self.corner.is_some_and(|corner| self.order.local_degree(key) >= corner)
    }

    pub(super) fn sum(&self, vector: &[Poly]) -> Result<Sum> {
        let mut sum = Sum::new();
        for (row, entry) in vector.iter().enumerate() {
            if entry.degree() > u64::from(MAX_DEGREE) {
                return too_high();
            }
            if entry.involves(|var| !self.ring.blocks.has(var)) {
                fail!(Internal, "a polynomial has a variable that is not one of its ring");
            }
            let terms = entry.terms().iter().map(|(monomial, c)| (self.order.key(monomial, row), c.clone()));
            sum.extend(terms.filter(|term| !self.is_cut(&term.0)));
        }
        Ok(sum)
    }

    pub(super) fn parameter_degree(&self, sum: &Sum) -> u32 {
        let degree = |key: &Key| key[self.order.place(key).len()..].iter().map(|e| e.unsigned_abs()).sum();
        if self.ring.blocks.parameters.is_empty() { 0 } else { sum.keys().map(degree).max().unwrap_or(0) }
    }

    /// How far the degree of `sum` exceeds that of its lead.
    pub(super) fn ecart(&self, sum: &Sum) -> u32 {
        let mut degrees = sum.keys().rev().map(|key| self.order.degree(key));
        let lead = degrees.next().unwrap_or(0);
        degrees.max().map_or(0, |most| most.saturating_sub(lead))
    }

    /// `sum`, scaled so that its greatest term has the coefficient 1.
    pub(super) fn divisor(&self, sum: &Sum) -> Option<Divisor> {
        let (order, field) = (&self.order, self.ring.field);
        let (lead, c) = sum.last_key_value()?;
        let inverse = field.inverse(c)?;
        let terms: Vec<Term> =
            sum.iter().rev().map(|(key, c)| (key.clone(), field.mul(c, &inverse))).collect();
        let in_lead = terms.iter().take_while(|term| order.place(&term.0) == order.place(lead));
        let coefficient = in_lead.map(|(key, c)| (order.over(key, lead), c.clone())).collect();
        Some(Divisor { lead: order.monomial(order.place(lead)), coefficient, ecart: self.ecart(sum), terms })
    }
}
