//! What the names of a problem stand for: base variables, unknowns, and variables that were substituted away.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Names, Radicals};
use crate::kernel::algebra::{Poly, Prime, Truncation, Var};
use crate::kernel::problem::Problem;

/// The names that typed text may use.
#[derive(Clone, Debug, Default)]
pub(crate) struct Vocabulary {
    /// The declared variables, and then those that were substituted away.
    pub names: Names,
    /// The number of base variables, which come first.
    pub(super) x_count: Var,
    /// The prime of the base.
    pub(super) prime: Option<Prime>,
    /// The last of the declared variables.
    pub(super) unknowns: Range<Var>,
    /// The value of each variable that was substituted away.
    pub(super) substitutes: Vec<Poly>,
    /// The unknowns that the file writes as functions, with the arguments that each has first.
    pub(super) calls: FxHashMap<Var, Vec<Var>>,
    pub radicals: Radicals,
}

impl Vocabulary {
    /// `declared` begins with `x_count` base variables, and ends with `y_count` unknowns.
    pub fn new<'a>(
        declared: &[String],
        x_count: usize,
        y_count: usize,
        substitutions: impl IntoIterator<Item = (&'a String, &'a Poly)>,
    ) -> Self {
        let (replaced, substitutes): (Vec<_>, _) =
            substitutions.into_iter().map(|(name, value)| (name.clone(), value.clone())).unzip();
        Self {
            names: Names::new(&[declared, &replaced].concat()),
            x_count: x_count as Var,
            prime: None,
            unknowns: (declared.len() - y_count) as Var..declared.len() as Var,
            substitutes,
            calls: FxHashMap::default(),
            radicals: Radicals::default(),
        }
    }

    /// The same for a base with this prime, if any.
    pub fn over(self, prime: Option<Prime>) -> Self {
        Self { prime, ..self }
    }

    /// The least order of a term, in which the prime counts. The terms must be integral.
    pub(super) fn order(&self, poly: &Poly) -> Option<u64> {
        let cut = Truncation { prime: self.prime, ..Truncation::new(self.x_count, 0) };
        poly.terms().iter().map(|term| cut.order_of(term)).min()
    }

    /// The value of `var`, if it was substituted away.
    pub(super) fn substitute(&self, var: Var) -> Option<&Poly> {
        self.substitutes.get(var.checked_sub(self.unknowns.end)? as usize)
    }

    /// The declared variables that `var` stands for.
    pub(super) fn underlying(&self, var: Var) -> Vec<Var> {
        self.substitute(var).map_or_else(|| vec![var], |value| value.variables().into_iter().collect())
    }

    /// Whether `var` is a base variable, before or after the substitution.
    pub(super) fn is_coordinate(&self, var: Var) -> bool {
        var < self.x_count || self.substitute(var).is_some()
    }
}

impl Problem {
    /// The names that a text about this problem may use.
    pub(crate) fn vocabulary(&self) -> Vocabulary {
        let substitutions = self.substitutions.iter().map(|old| (&old.name, &old.value));
        let mut vocabulary =
            Vocabulary::new(self.declared(), self.x.len(), self.y.len(), substitutions).over(self.prime);
        vocabulary.radicals = Radicals::of(&self.residue_relations);
        vocabulary
    }
}
