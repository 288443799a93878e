//! Families of witnesses, and the ideal δ of their values at ȳ.

use itertools::Itertools;

use super::homotopies::HomotopyModule;
use super::low_homotopies::{self, LowHomotopy};
use super::minors::Columns;
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Truncation};
use crate::methods::common::algebra::Algebra;
use crate::methods::common::algebra::Minor;
use crate::methods::common::jet::Jet;
use crate::methods::common::primary::{Effort, Verdict};

/// The steps that each of the two searches for homotopies gets at first.
pub(super) const FIRST_ALLOWANCE: u64 = 10_000_000;

/// Polynomials P with B_P smooth.
pub(crate) enum Family {
    Minors { system: Vec<Poly>, minors: Vec<Minor> },
    Homotopies { module: HomotopyModule, witnesses: Vec<Poly> },
    Low(Vec<LowHomotopy>),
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
        if minors_serve {
            return Ok(Self::of_minors(equations, &Columns::all(algebra, equations)?, &[base.field.one()]));
        }
        if !base.is_complete_intersection() {
            return Self::of_homotopies(algebra);
        }
        // Two searches race. The first ends on any ideal, and the second is quick on many equations of low degree.
        let (mut allowance, mut degree) = (FIRST_ALLOWANCE, 0);
        loop {
            if let Some(all) = base.session.if_within(allowance, || Self::of_homotopies(algebra))? {
                return Ok(all);
            }
            while let Some(low) =
                base.session.if_within(allowance, || low_homotopies::of_degree(algebra, degree))?
            {
                if cover_smooth_locus(algebra, &low)? {
                    return Ok(Self::Low(low));
                }
                degree += 1;
            }
            allowance = allowance.saturating_mul(4);
        }
    }

    /// Each P at `point`, modulo `cut` if there is one.
    pub fn values(&self, algebra: &Algebra, point: &[Poly], cut: Option<Truncation>) -> Vec<Poly> {
        match self {
            Self::Homotopies { witnesses, .. } => algebra.at(point, cut).apply_all(witnesses),
            Self::Low(all) => {
                let mut at = algebra.at(point, cut);
                all.iter().map(|homotopy| at.apply(&homotopy.p)).collect()
            }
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

/// W1: whether it is shown that B is smooth nowhere on the zeros of these witnesses. The Jacobian has too few rows or
/// columns left there, once the entries that plainly lie in their radical are 0.
fn cover_smooth_locus(algebra: &Algebra, homotopies: &[LowHomotopy]) -> Result<bool> {
    let (ring, jacobian) =
        (&algebra.polynomials.global, algebra.jacobian(&algebra.equations).map(Poly::monic));
    let witnesses: Vec<Poly> = homotopies.iter().map(|homotopy| homotopy.p.clone()).collect();
    let Some(top) = witnesses.iter().map(Poly::degree).max() else { return Ok(false) };
    let entries: Vec<&Poly> = jacobian.entries().iter().unique().collect();
    let powers: Vec<Poly> = entries.iter().map(|entry| entry.pow(top as u32 + 1)).collect();
    let vanish =
        ring.members(&ring.ideal(&[witnesses, algebra.equations.clone()].concat()), &ring.ideal(&powers))?;
    let others: Vec<&Poly> =
        entries.into_iter().zip(vanish).filter(|pair| !pair.1).map(|pair| pair.0).collect();
    let left =
        |matrix: &Matrix| matrix.rows().filter(|row| row.iter().any(|entry| others.contains(&entry))).count();
    Ok(left(&jacobian).min(left(&jacobian.transpose()))
        < algebra.polynomials.codimension(&algebra.equations)?)
}
