//! A solution that is being factored, and the tests that it must pass.

use crate::error::{Error, ErrorKind, Result, fail};
use crate::kernel::algebra::{Poly, Substitution};
use crate::kernel::certificate::claim::Claim;
use crate::kernel::problem::Values;
use crate::solve::division::Divider;
use crate::solve::series::{Point, Series};

pub(super) struct Factoring<'a> {
    pub series: Series<'a>,
    pub claim: Claim<'a>,
    pub given: &'a Values,
    /// The true solution, for the unknowns.
    pub y: Vec<Poly>,
    pub point: Point,
    /// M.
    pub order: u32,
}

pub(super) fn cannot_be_continued() -> Error {
    Error::new(
        ErrorKind::NotASolution,
        "the given terms solve the equations to their precision, but no true solution starts with them",
    )
}

impl Factoring<'_> {
    pub fn require_precision(&self, needed: u32) -> Result<()> {
        // Over an Artinian base there are no terms past the power of 𝔪 that is 0.
        let last = self.series.base.staircase.power().unwrap_or(u32::MAX);
        let needed = needed.max(self.claim.least_precision).min(last);
        match self.given.precision.filter(|&given| given < needed) {
            None => Ok(()),
            Some(given) => Err(Error::new(
                ErrorKind::PrecisionTooLow,
                format!(
                    "the solution has precision {given}, but its point of C modulo (x)^{} needs precision {needed}, \
                     since each division costs some. Give {} more orders, or ask for fewer",
                    self.order,
                    needed - given
                ),
            )
            .with_precision(needed)),
        }
    }

    /// The equations vanish to the given precision, and exactly where there is none.
    pub fn require_solution(&self, values: &Point) -> Result<()> {
        let problem = self.series.base.problem;
        let all: Vec<Poly> = problem.y.iter().map(|y| values[y].clone()).collect();
        let mut is_wrong = false;
        if self.given.precision.is_none() {
            for value in Substitution::new(&problem.y, &all).apply_all(&problem.equations) {
                is_wrong |= !self.series.vanishes(value)?;
            }
        }
        // No degree bounds the order of a polynomial in A: that of t is 30 where t = x³⁰.
        let mut known = self.given.precision.unwrap_or(self.order);
        loop {
            if let Some((index, order)) = self.series.first_failure(&all, known) {
                fail!(
                    NotASolution,
                    "this is not a true solution: equation {} fails in order {order}",
                    index + 1
                );
            }
            if !is_wrong {
                return Ok(());
            }
            self.series.base.session.checkpoint()?;
            known = known.saturating_mul(2);
        }
    }

    pub fn require_congruence(&mut self) -> Result<()> {
        let (base, claim) = (self.series.base, self.claim);
        let divider = Divider::new(&mut self.series, &base.ring.ideal(claim.congruence))?;
        let order = match (claim.least_precision, self.given.precision) {
            (0, given) => given.unwrap_or(self.order),
            (least, given) => given.map_or(least, |given| given.min(least)),
        };
        // Where 𝔠 holds no power of 𝔪, no truncation of an exact solution decides.
        let is_exact = claim.least_precision == 0 && self.given.precision.is_none();
        let holds = |gap: &Poly| -> Result<bool> {
            let parts = gap.coefficients(|var| var as usize >= base.problem.names.len());
            Ok(!is_exact || base.contains(claim.congruence, &parts.into_values().collect::<Vec<_>>())?)
        };
        for ((y, start), &var) in self.y.iter().zip(&claim.ground.start).zip(&claim.ground.unknowns) {
            if divider.quotients(&mut self.series, &[y - start], 0, order)?.is_none() || !holds(&(y - start))?
            {
                fail!(
                    NotCongruent,
                    "the solution is outside the class that C covers: its {} is not congruent to that of the problem modulo 𝔠 = {}",
                    claim.names[var as usize],
                    base.show_ideal(claim.congruence)
                );
            }
        }
        Ok(())
    }

    /// For each unknown, the coefficients of the first `wanted` generators in y − `old`.
    pub fn quotients(
        &mut self,
        divider: &Divider,
        old: &[Poly],
        wanted: usize,
        order: u32,
    ) -> Result<Vec<Poly>> {
        let mut all = Vec::new();
        for (y, old) in self.y.iter().zip(old) {
            all.extend(
                divider
                    .quotients(&mut self.series, &[y - old], wanted, order)?
                    .ok_or_else(cannot_be_continued)?,
            );
        }
        Ok(all)
    }
}
