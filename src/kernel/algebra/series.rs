//! The leading terms of power series in x.
//!
//! Terms are ordered as by Singular's `(ds, c)`: by least degree in x, then reverse lexicographically, then by
//! component. The other variables belong to the coefficients.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::{Monomial, Poly, Var};

/// A monomial in x and a component. The least one leads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ModuleMonomial {
    pub order: u64,
    monomial: Monomial,
    pub component: usize,
}

impl ModuleMonomial {
    pub fn new(monomial: Monomial, component: usize) -> Self {
        Self { order: monomial.degree(), monomial, component }
    }

    pub fn monomial(&self) -> &Monomial {
        &self.monomial
    }

    /// Whether `other` is a multiple, in the same component.
    pub fn divides(&self, other: &Self) -> bool {
        self.component == other.component && self.monomial.divides(&other.monomial)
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

pub(super) fn places(vector: &[Poly], vars: Var) -> BTreeMap<ModuleMonomial, Poly> {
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
