//! Truncated power series in x: their leading terms, and division by a local standard basis.
//!
//! Terms are ordered as by Singular's `(ds, c)`: by least degree in x, then reverse lexicographically, then by
//! component. The other variables belong to the coefficients.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::{Monomial, Poly, Truncation, Var};

/// A monomial in x and a component. The least one leads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ModuleMonomial {
    pub order: u64,
    monomial: Monomial,
    pub component: usize,
}

impl ModuleMonomial {
    fn new(monomial: Monomial, component: usize) -> Self {
        Self { order: monomial.degree(), monomial, component }
    }

    pub fn monomial(&self) -> &Monomial {
        &self.monomial
    }
}

impl Ord for ModuleMonomial {
    fn cmp(&self, other: &Self) -> Ordering {
        let from_last = || self.monomial.powers().iter().rev().cmp(other.monomial.powers().iter().rev());
        self.order.cmp(&other.order).then_with(from_last).then(self.component.cmp(&other.component))
    }
}

impl PartialOrd for ModuleMonomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

fn places(vector: &[Poly], vars: Var) -> BTreeMap<ModuleMonomial, Poly> {
    let entries = vector.iter().enumerate().flat_map(|(component, entry)| {
        entry
            .coefficients(|var| var < vars)
            .into_iter()
            .map(move |(m, c)| (ModuleMonomial::new(m, component), c))
    });
    entries.collect()
}

/// The leading place of a vector in the first `vars` variables, with its coefficient.
pub(crate) fn leading(vector: &[Poly], vars: Var) -> Option<(ModuleMonomial, Poly)> {
    places(vector, vars).pop_first()
}

/// Vectors with leading coefficient 1, ready to divide by.
#[derive(Clone, Debug, Default)]
pub(crate) struct Divisors(Vec<(ModuleMonomial, Vec<(ModuleMonomial, Poly)>)>);

impl Divisors {
    /// Adds a non-zero vector whose leading coefficient the caller knows to equal 1.
    pub fn push(&mut self, vector: &[Poly], vars: Var) {
        let mut places = places(vector, vars);
        let (lead, _) = places.pop_first().expect("a divisor is not 0");
        self.0.push((lead, places.into_iter().collect()));
    }

    /// Adds each element of `ideal` times each of `height` basis vectors.
    pub fn extend_to_components(&mut self, ideal: &Self, height: usize) {
        for component in 0..height {
            let moved = |place: &ModuleMonomial| ModuleMonomial { component, ..place.clone() };
            let divisor = |(lead, tail): &(ModuleMonomial, Vec<(ModuleMonomial, Poly)>)| {
                (moved(lead), tail.iter().map(|(p, c)| (moved(p), c.clone())).collect())
            };
            self.0.extend(ideal.0.iter().map(divisor));
        }
    }

    /// Whether a leading monomial divides a term of `poly`.
    pub fn reach(&self, poly: &Poly) -> bool {
        self.0.iter().any(|(lead, _)| poly.terms().iter().any(|term| lead.monomial().divides(&term.0)))
    }

    /// Quotients q and a remainder r with `vector` ≡ Σ qᵢ·divisorᵢ + r modulo `cut`, where no leading place
    /// divides a place of r. `reduce` puts a coefficient in normal form.
    pub fn divide(
        &self,
        vector: &[Poly],
        cut: Truncation,
        reduce: impl Fn(Poly) -> Poly,
    ) -> (Vec<Poly>, Vec<Poly>) {
        let Some(field) = vector.first().map(Poly::field) else { return Default::default() };
        let mut quotients = vec![Vec::new(); self.0.len()];
        let mut remainder = vec![Vec::new(); vector.len()];
        let mut open = places(vector, cut.vars);
        while let Some((place, c)) = open.pop_first().filter(|entry| entry.0.order < u64::from(cut.order)) {
            let c = reduce(c);
            if c.is_zero() {
                continue;
            }
            let mut fitting =
                self.0.iter().enumerate().filter(|(_, (lead, _))| lead.component == place.component);
            let Some((i, shift)) =
                fitting.find_map(|(i, (lead, _))| Some((i, place.monomial().over(lead.monomial())?)))
            else {
                remainder[place.component].push(field.monomial(place.monomial) * c);
                continue;
            };
            for (tail, a) in
                self.0[i].1.iter().take_while(|(tail, _)| tail.order + shift.degree() < u64::from(cut.order))
            {
                let sum = open
                    .entry(ModuleMonomial::new(tail.monomial().times(&shift), tail.component))
                    .or_insert_with(|| field.zero());
                *sum = &*sum - a * &c;
            }
            quotients[i].push(field.monomial(shift) * c);
        }
        let sums = |lists: Vec<Vec<Poly>>| lists.into_iter().map(|list| field.sum(list)).collect();
        (sums(quotients), sums(remainder))
    }
}
