//! Families of witnesses, and the ideal δ of their values at ȳ.

use super::charts;
use super::charts::Chart;
use super::homotopies::HomotopyModule;
use super::low_homotopies::LowHomotopy;
use super::minors::Columns;
use crate::effort;
use crate::error::{Result, fail};
use crate::kernel::algebra::{Poly, Truncation};
use crate::methods::common::algebra::Algebra;
use crate::methods::common::algebra::Minor;
use crate::methods::common::jet::Jet;
use crate::methods::common::primary::{Effort, Verdict};

/// Polynomials P with B_P smooth.
pub(crate) enum Family {
    Minors { system: Vec<Poly>, minors: Vec<Minor> },
    Homotopies { module: HomotopyModule, witnesses: Vec<Poly> },
    Low(Vec<LowHomotopy>),
    Charts(Vec<Chart>),
}

impl Family {
    /// Each of `multipliers` times each of the minors of `system` in `columns`.
    pub fn of_minors(system: &[Poly], columns: &Columns, multipliers: &[Poly]) -> Self {
        let terms = columns
            .sets
            .iter()
            .flat_map(|c| multipliers.iter().map(|n| Minor { multiplier: n.clone(), columns: c.clone() }));
        Self::Minors { minors: terms.collect(), system: system.to_vec() }
    }

    /// All P that have a homotopy. Their radical is H_{B/A}.
    pub fn of_homotopies(algebra: &Algebra) -> Result<Self> {
        let module = HomotopyModule::new(algebra)?;
        Ok(Self::Homotopies { witnesses: module.ideal(algebra)?, module })
    }

    /// Generators, modulo I, of an ideal with radical H_{B/A} in all of B.
    pub fn of_non_smooth_locus(jet: &Jet) -> Result<Self> {
        let (algebra, base, equations) = (jet.algebra, jet.base, &jet.algebra.equations);
        // Over a Cohen-Macaulay base a complete intersection is smooth exactly where a maximal minor is a unit.
        let minors_serve = equations.is_empty()
            || (base.is_complete_intersection() && algebra.polynomials.has_height_everywhere(equations)?);
        if !minors_serve {
            if !HomotopyModule::is_affordable(algebra) {
                let found = charts::until(jet, |charts| charts::cover_smooth_locus(algebra, charts))?;
                if let Some(charts) = found {
                    return Ok(Self::Charts(charts));
                }
            }
            return Self::of_homotopies(algebra);
        }
        let Some(columns) = Columns::at_most(algebra, equations, effort::LOCUS_MINORS) else {
            fail!(
                GaveUp,
                "the Jacobian matrix has more than {} maximal minors, or they are too large to expand",
                effort::LOCUS_MINORS
            );
        };
        Ok(Self::of_minors(equations, &columns, &[base.field.one()]))
    }

    /// Each P at `point`, modulo `cut` if there is one.
    pub fn values(&self, algebra: &Algebra, point: &[Poly], cut: Option<Truncation>) -> Vec<Poly> {
        match self {
            Self::Homotopies { witnesses, .. } => algebra.at(point, cut).apply_all(witnesses),
            Self::Low(all) => {
                let mut at = algebra.at(point, cut);
                all.iter().map(|homotopy| at.apply(&homotopy.p)).collect()
            }
            Self::Charts(all) => algebra.at(point, cut).apply_all(&charts::witnesses(all)),
            Self::Minors { system, minors } => algebra.minors_at(system, minors, point, cut),
        }
    }

    /// δ = (P(ȳ)).
    pub fn delta(&self, jet: &Jet, effort: Effort) -> Result<Verdict> {
        let row = |cut| self.values(jet.algebra, &jet.point, cut);
        let height = match self {
            // The bound of Eagon and Northcott, for all the maximal minors.
            Self::Minors { system, minors } if minors.iter().all(|term| term.multiplier.is_one()) => {
                (jet.algebra.unknowns.len() + 1).saturating_sub(system.len())
            }
            _ => usize::MAX,
        };
        jet.base.primary(row, height, effort)
    }
}
