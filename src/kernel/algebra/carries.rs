//! Leading terms and division of series over a prime ℓ, where a sum of digits carries into the next order.
//!
//! The place of a term c·xᵃ is the monomial ℓ^v(c)·xᵃ, with the letter [`PRIME`] for ℓ.

use std::collections::{BTreeMap, BTreeSet};

use super::{Field, ModuleMonomial, Monomial, PRIME, Poly, Prime, Scalar, Truncation};

const RATIONALS: Field = Field::new(0);

impl Prime {
    /// The place of a term in x.
    pub fn place(self, monomial: &Monomial, c: &Scalar, component: usize) -> ModuleMonomial {
        ModuleMonomial::new(monomial.times(&Monomial::power(PRIME, self.valuation(c) as u32)), component)
    }

    /// The leading place of a vector over x, with the unit by which its term differs from that place.
    pub fn leading<'a>(
        self,
        entries: impl IntoIterator<Item = (usize, &'a Poly)>,
    ) -> Option<(ModuleMonomial, Scalar)> {
        let terms =
            entries.into_iter().flat_map(|(i, entry)| entry.terms().iter().map(move |term| (i, term)));
        let (place, c) = terms.map(|(i, (m, c))| (self.place(m, c, i), c)).min_by(|a, b| a.0.cmp(&b.0))?;
        let unit = self.lowered(c, place.monomial().exponent(PRIME));
        Some((place, unit))
    }
}

/// The terms that are left to divide.
struct Open {
    prime: Prime,
    cut: Truncation,
    terms: BTreeMap<(Monomial, usize), Scalar>,
    /// The place that each has, with its monomial.
    places: BTreeSet<(ModuleMonomial, Monomial)>,
}

impl Open {
    /// `c` modulo the truncation, as the coefficient of a monomial that it keeps.
    fn shortened(&self, monomial: &Monomial, c: &Scalar) -> Scalar {
        self.prime
            .reduce(c, &self.prime.power(self.cut.order - monomial.degree_in_first(self.cut.vars) as u32))
    }

    fn add(&mut self, monomial: Monomial, component: usize, c: &Scalar) {
        if !self.cut.keeps(&monomial) {
            return;
        }
        let (prime, in_x) = (self.prime, monomial.part(|var| var < self.cut.vars));
        let place = |c: &Scalar| (prime.place(&in_x, c, component), monomial.clone());
        let old = self.terms.remove(&(monomial.clone(), component));
        if let Some(old) = &old {
            self.places.remove(&place(old));
        }
        let sum = self.shortened(&monomial, &RATIONALS.add(&old.unwrap_or(Scalar::ZERO), c));
        if !sum.is_zero() {
            self.places.insert(place(&sum));
            self.terms.insert((monomial, component), sum);
        }
    }

    fn pop(&mut self) -> Option<(ModuleMonomial, Monomial, Scalar)> {
        let (place, monomial) = self.places.pop_first()?;
        let c = self.terms.remove(&(monomial.clone(), place.component))?;
        Some((place, monomial, c))
    }
}

/// Quotients and a remainder modulo `cut`. Each divisor is its leading place plus its other terms.
///
/// A coefficient of the remainder is a whole number where no multiple of ℓ can be divided, and else a sum of digits.
pub(super) fn divide(
    vector: &[Poly],
    divisors: &[(ModuleMonomial, Vec<(ModuleMonomial, Poly)>)],
    prime: Prime,
    cut: Truncation,
) -> (Vec<Poly>, Vec<Poly>) {
    let mut open = Open { prime, cut, terms: BTreeMap::new(), places: BTreeSet::new() };
    for (component, entry) in vector.iter().enumerate() {
        entry.terms().iter().for_each(|(monomial, c)| open.add(monomial.clone(), component, c));
    }
    let mut quotients = vec![Vec::new(); divisors.len()];
    let (mut digits, mut whole) = (vec![Vec::new(); vector.len()], vec![Vec::new(); vector.len()]);
    let in_x = |place: &ModuleMonomial| place.monomial().part(|var| var != PRIME);
    while let Some((place, monomial, c)) = open.pop() {
        let (component, valuation) = (place.component, place.monomial().exponent(PRIME));
        if let Some(i) = divisors.iter().position(|(lead, _)| lead.divides(&place)) {
            let (lead, tail) = &divisors[i];
            let shift = monomial.over(&in_x(lead)).expect("the place is a multiple");
            let factor = prime.lowered(&c, lead.monomial().exponent(PRIME));
            for (place, a) in tail {
                let change = RATIONALS.neg(&RATIONALS.mul(&a.terms()[0].1, &factor));
                open.add(place.monomial().times(&shift), place.component, &change);
            }
            quotients[i].push((shift, factor));
        } else if divisors
            .iter()
            .any(|(lead, _)| lead.component == component && in_x(lead).divides(&monomial))
        {
            let digit = prime.reduce(&c, &prime.power(valuation + 1));
            open.add(monomial.clone(), component, &RATIONALS.add(&c, &RATIONALS.neg(&digit)));
            digits[component].push((monomial, digit));
        } else {
            whole[component].push((monomial, c));
        }
    }
    let entry = |(digits, whole)| RATIONALS.collect(digits) + RATIONALS.collect(whole).truncate(cut);
    let remainder = digits.into_iter().zip(whole).map(entry).collect();
    (quotients.into_iter().map(|terms| RATIONALS.collect(terms)).collect(), remainder)
}
