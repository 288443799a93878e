//! Definitions that are substituted one into another multiply their degrees. That is bounded beforehand.

use std::collections::BTreeMap;

use crate::error::{Result, fail};
use crate::kernel::algebra::{Poly, Var};
use crate::limits::SUBSTITUTED_DEGREE;

/// Bounds the degree of what each variable is replaced by. `None` stands for the value 0.
#[derive(Default)]
pub(super) struct Degrees(BTreeMap<Var, Option<u64>>);

impl Degrees {
    pub fn of_zeros(vars: impl IntoIterator<Item = Var>) -> Self {
        Self(vars.into_iter().map(|var| (var, None)).collect())
    }

    fn bound(&self, poly: &Poly) -> Result<Option<u64>> {
        let degree = |powers: &[(Var, u32)]| {
            powers.iter().try_fold(0, |sum: u64, (var, exponent)| {
                let degree = self.0.get(var).copied().unwrap_or(Some(1))?;
                Some(sum.saturating_add(degree.saturating_mul((*exponent).into())))
            })
        };
        match poly.terms().iter().filter_map(|term| degree(&term.0.powers())).max() {
            Some(degree) if degree > SUBSTITUTED_DEGREE => fail!(
                Limit,
                "substituting the definitions of the result could reach the degree {degree}, and the limit is \
                 {SUBSTITUTED_DEGREE}"
            ),
            bound => Ok(bound),
        }
    }

    /// The bounds once `definitions` are substituted, each into those after it.
    pub fn after<'a>(mut self, definitions: impl IntoIterator<Item = &'a (Var, Poly)>) -> Result<Self> {
        for (var, value) in definitions {
            // A number counts as degree 1, since its digits multiply in the same way.
            self.0.insert(*var, self.bound(value)?.map(|degree| degree.max(1)));
        }
        Ok(self)
    }

    /// Refuses if the substitutions take one of `polys` past the limit.
    pub fn admit<'p>(&self, polys: impl IntoIterator<Item = &'p Poly>) -> Result<()> {
        polys.into_iter().filter(|_| !self.0.is_empty()).try_for_each(|poly| self.bound(poly).map(drop))
    }
}
