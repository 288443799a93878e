//! What a monomial ideal tells about the ring that it divides out: its dimension, and its last degree.

use std::collections::BTreeSet;

use super::{Monomial, Var};

/// The ideal that `leads` generate in the polynomial ring in `vars`.
#[derive(Clone, Debug)]
pub(crate) struct Staircase {
    pub vars: Vec<Var>,
    pub leads: Vec<Monomial>,
}

impl Staircase {
    pub fn contains(&self, monomial: &Monomial) -> bool {
        self.leads.iter().any(|lead| lead.divides(monomial))
    }

    /// The dimension of the quotient; `None` for the unit ideal.
    pub fn dimension(&self) -> Option<usize> {
        let supports: BTreeSet<Vec<Var>> =
            self.leads.iter().map(|lead| lead.iter().map(|power| power.0).collect()).collect();
        let height = least_cover(&supports.iter().collect::<Vec<_>>(), self.vars.len() + 1);
        self.vars.len().checked_sub(height)
    }

    /// The least k such that the ideal holds every monomial of degree k, if there is one.
    pub fn power(&self) -> Option<u32> {
        let bounded =
            |&var: &Var| self.leads.iter().any(|lead| lead.degree() == u64::from(lead.exponent(var)));
        let leads: Vec<&Monomial> = self.leads.iter().collect();
        self.vars.iter().all(bounded).then(|| top_degree(&leads, &self.vars).map_or(0, |degree| degree + 1))
    }

    /// The number of monomials outside the ideal, if it is at most `limit`.
    pub fn colength_up_to(&self, limit: usize) -> Option<usize> {
        let mut seen = BTreeSet::new();
        let mut open = vec![Monomial::one()];
        while let Some(monomial) = open.pop().filter(|_| seen.len() <= limit) {
            if !self.contains(&monomial) && seen.insert(monomial.clone()) {
                open.extend(self.vars.iter().map(|&var| monomial.times(&Monomial::power(var, 1))));
            }
        }
        (seen.len() <= limit).then_some(seen.len())
    }
}

/// The least size of a set of variables that meets every support, or `bound` if that is less.
fn least_cover(supports: &[&Vec<Var>], bound: usize) -> usize {
    let Some(smallest) = supports.iter().min_by_key(|support| support.len()) else { return 0 };
    let mut best = bound;
    for var in *smallest {
        if best > 1 {
            let rest: Vec<_> = supports.iter().copied().filter(|support| !support.contains(var)).collect();
            best = best.min(1 + least_cover(&rest, best - 1));
        }
    }
    best
}

/// The greatest degree of a monomial in `vars` that no lead divides, with other variables set to 1.
fn top_degree(leads: &[&Monomial], vars: &[Var]) -> Option<u32> {
    if leads.iter().any(|lead| vars.iter().all(|&var| lead.exponent(var) == 0)) {
        return None;
    }
    let Some((&var, rest)) = vars.split_first() else { return Some(0) };
    let steps: BTreeSet<u32> = leads.iter().filter_map(|lead| lead.exponent(var).checked_sub(1)).collect();
    let tops = steps.into_iter().filter_map(|exponent| {
        let below: Vec<_> = leads.iter().copied().filter(|lead| lead.exponent(var) <= exponent).collect();
        Some(exponent + top_degree(&below, rest)?)
    });
    tops.max()
}
