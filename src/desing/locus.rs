//! Elkik's ideal, its value at the solution, and the precision that each method needs.

use super::Setting;
use super::homotopies::HomotopyModule;
use super::minors::subsets;
use super::plan::Family;
use crate::algebra::Poly;
use crate::answers::Locus;
use crate::base::{Effort, Verdict};
use crate::error::{Result, fail};
use crate::problem::with_fractions;
use crate::smooth::Minor;

impl Setting<'_> {
    /// Generators, modulo I, of an ideal with radical H_{B/A}.
    fn non_smooth_family(&self) -> Result<Family> {
        let (l, n) = (self.equations.len(), self.unknowns.len());
        // Over a Cohen-Macaulay base a complete intersection is smooth exactly where a maximal minor is a unit.
        if l == 0
            || (self.base.is_complete_intersection()
                && self.polynomials.is_complete_intersection(&self.equations)?)
        {
            let term = |columns| Minor { multiplier: self.base.field.one(), columns };
            return Ok(Family::Minors {
                system: self.equations.clone(),
                minors: subsets(n, l, usize::MAX).into_iter().map(term).collect(),
            });
        }
        let module = HomotopyModule::new(self)?;
        Ok(Family::Homotopies { witnesses: module.ideal(self)?, module })
    }

    pub fn locus(&self, with_radical: bool) -> Result<Locus> {
        let base = self.base;
        let names = with_fractions(&base.problem.names, &base.problem.inverses);
        let show = |polys: &[Poly]| {
            polys.iter().filter(|poly| !poly.is_zero()).map(|poly| poly.show(&names)).collect()
        };
        self.require_solution()?;
        let family = self.non_smooth_family()?;
        let mut ideal: Vec<Poly> =
            family.values(self, &base.field.vars(&self.unknowns), None).iter().map(Poly::monic).collect();
        ideal.sort_by(|a, b| {
            b.terms().first().map(|term| &term.0).cmp(&a.terms().first().map(|term| &term.0))
        });
        ideal.dedup();
        let radical = with_radical
            .then(|| self.polynomials.global.radical(&[ideal.clone(), self.equations.clone()].concat()));
        let radical = radical.map(|radical| self.outside_ideal(radical?)).transpose()?;
        let (value, dimension) = match family.delta(self, Effort::Decide)? {
            Verdict::Primary(delta) => (delta.basis, (delta.power > 0).then_some(0)),
            Verdict::Dimension(dimension) => {
                (base.tidy_all(family.values(self, &self.point, None)), Some(dimension as u32))
            }
            Verdict::Unknown => fail!(Singular, "two standard bases of H_{{B/A}} at the solution disagree"),
        };
        let (recursive_precision, direct_precision) = match dimension {
            None => (Some(1), Some(1)),
            Some(0) if base.dimension == 0 => {
                (base.staircase.power(), self.direct_plan()?.map(|plan| plan.least))
            }
            Some(0) => (Some(self.plan(true)?.parameters.least), self.direct_plan()?.map(|plan| plan.least)),
            Some(_) => (None, None),
        };
        Ok(Locus {
            ideal: show(&ideal),
            radical: radical.as_deref().map(show),
            value: show(&value),
            dimension,
            base_dimension: base.dimension as u32,
            primary: dimension.is_none_or(|dimension| dimension == 0),
            recursive_precision,
            direct_precision,
        })
    }
}
