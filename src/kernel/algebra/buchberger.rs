//! Gröbner bases over a prime field of any size. Singular takes small characteristics only.

use std::collections::BTreeSet;

use super::{Monomial, Poly, ResidueField, Scalar};

fn lead(poly: &Poly) -> &Monomial {
    &poly.terms()[0].0
}

/// The field must have no variables U.
impl ResidueField {
    /// The remainder of `poly` modulo monic `divisors`.
    pub fn remainder(&self, poly: Poly, divisors: &[Poly]) -> Poly {
        self.numbers(self.numbers(poly).remainder(divisors))
    }

    /// A minimal monic Gröbner basis of `ideal`, by Buchberger's algorithm.
    pub fn groebner(&self, ideal: &[Poly]) -> Vec<Poly> {
        let (mut basis, mut pairs) = (Vec::<Poly>::new(), BTreeSet::<(Monomial, usize, usize)>::new());
        let mut given = ideal.iter().cloned();
        loop {
            let next = given.next().or_else(|| {
                let (lcm, i, j) = pairs.pop_first()?;
                let raised = |g: &Poly| g.times_term(&lcm.over(lead(g)).expect("it divides"), &Scalar::ONE);
                Some(raised(&basis[i]) - raised(&basis[j]))
            });
            let Some(next) = next else { break };
            let new = self.numbers(self.remainder(next, &basis).monic());
            if new.is_zero() {
                continue;
            }
            for (i, old) in basis.iter().enumerate() {
                let lcm = lead(old).lcm(lead(&new));
                if lcm != lead(old).times(lead(&new)) {
                    pairs.insert((lcm, i, basis.len()));
                }
            }
            basis.push(new);
        }
        let is_needed = |g: &&Poly| !basis.iter().any(|other| other != *g && lead(other).divides(lead(g)));
        basis.iter().filter(is_needed).cloned().collect()
    }
}
