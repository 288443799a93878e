//! Division with remainder in the polynomial ring.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::Poly;

impl Poly {
    /// Quotients q and a remainder r with `self` = Σ qᵢ·`divisors`ᵢ + r, where no leading monomial of a divisor
    /// divides a term of r. For a Gröbner basis r is the normal form.
    pub fn divide(&self, divisors: &[Poly]) -> (Vec<Poly>, Poly) {
        let field = self.field();
        let leads: Vec<_> =
            divisors.iter().enumerate().filter_map(|(i, d)| Some((i, d.terms().first()?))).collect();
        let mut quotients = vec![Vec::new(); divisors.len()];
        let mut remainder = Vec::new();
        let mut open: BTreeMap<_, _> = self.terms().iter().rev().cloned().collect();
        while let Some((monomial, c)) = open.pop_last() {
            if c.is_zero() {
                continue;
            }
            let Some((i, shift, lead)) =
                leads.iter().find_map(|(i, (m, lead))| Some((*i, monomial.over(m)?, lead)))
            else {
                remainder.push((monomial, c));
                continue;
            };
            let factor = field.mul(&c, &field.inverse(lead).expect("coefficients are not 0"));
            let negated = field.neg(&factor);
            for (m, a) in &divisors[i].terms()[1..] {
                let change = field.mul(a, &negated);
                match open.entry(m.times(&shift)) {
                    Entry::Occupied(mut sum) => *sum.get_mut() = field.add(sum.get(), &change),
                    Entry::Vacant(place) => drop(place.insert(change)),
                }
            }
            quotients[i].push((shift, factor));
        }
        (quotients.into_iter().map(|terms| field.collect(terms)).collect(), field.collect(remainder))
    }

    /// The quotient, if the division is exact.
    pub fn over(&self, divisor: &Poly) -> Option<Poly> {
        // The least terms of a multiple divide each other too, which refutes most at once.
        if let (Some(least), Some(other)) = (self.terms().last(), divisor.terms().last())
            && !other.0.divides(&least.0)
        {
            return None;
        }
        let (mut quotients, remainder) = self.divide(std::slice::from_ref(divisor));
        remainder.is_zero().then(|| quotients.remove(0))
    }

    /// The remainder of [`Self::divide`].
    pub fn remainder(self, divisors: &[Poly]) -> Poly {
        let leads = || divisors.iter().filter_map(|divisor| divisor.terms().first());
        let reducible = self.terms().iter().any(|term| leads().any(|lead| lead.0.divides(&term.0)));
        if reducible { self.divide(divisors).1 } else { self }
    }
}
