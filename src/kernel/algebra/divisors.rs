//! Division of truncated series by a local standard basis.

use super::series::places;
use super::{ModuleMonomial, PRIME, Poly, Truncation, Var, carries};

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

    /// The same for the maximal ideal of `cut`. Over a prime the leading coefficient is a power of it.
    pub fn push_over(&mut self, vector: &[Poly], cut: Truncation) {
        let Some(prime) = cut.prime else { return self.push(vector, cut.vars) };
        let (lead, _) = prime.leading(vector.iter().enumerate()).expect("a divisor is not 0");
        let mut places = places(vector, cut.vars);
        places.remove(&ModuleMonomial::new(lead.monomial().part(|var| var != PRIME), lead.component));
        self.0.push((lead, places.into_iter().collect()));
    }

    /// Adds each element of `ideal` times each of `height` basis vectors.
    pub fn extend_to_components(&mut self, ideal: &Self, height: usize) {
        for component in 0..height {
            let moved = |place: &ModuleMonomial| ModuleMonomial::new(place.monomial().clone(), component);
            let divisor = |(lead, tail): &(ModuleMonomial, Vec<(ModuleMonomial, Poly)>)| {
                (moved(lead), tail.iter().map(|(p, c)| (moved(p), c.clone())).collect())
            };
            self.0.extend(ideal.0.iter().map(divisor));
        }
    }

    /// Whether the part in x of a leading monomial divides a term of `poly`.
    pub fn reach(&self, poly: &Poly) -> bool {
        let mut leads = self.0.iter().map(|(lead, _)| lead.monomial().part(|var| var != PRIME));
        leads.any(|lead| poly.terms().iter().any(|term| lead.divides(&term.0)))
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
        if let Some(prime) = cut.prime {
            return carries::divide(vector, &self.0, prime, cut);
        }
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
                remainder[place.component].push(field.monomial(place.monomial().clone()) * c);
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
