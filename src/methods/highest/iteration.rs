//! The iteration: one order after another is corrected, until a true solution is known to continue the point.

use tracing::info;

use super::corrections::{by_any_terms, by_initial_forms};
use super::power::Power;
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly};
use crate::kernel::base::{Base, Parts};
use crate::kernel::certificate::rules::existence::{Site, Weights};
use crate::methods::direct::syzygies::Syzygies;
use crate::methods::orders::given::Given;
use crate::methods::orders::slopes::Slopes;

/// Why a true solution continues the point.
pub(super) enum Reason {
    /// O2.
    Orders(Weights),
    /// O6, for [`Iteration::power`].
    Power,
    /// The point is one.
    Exact,
}

pub(super) struct Iteration<'a> {
    given: &'a Given<'a>,
    base: &'a Base<'a>,
    /// All equations. Its point is not used: `at` holds that.
    site: Site<'a>,
    jacobian: Matrix,
    at: Parts<'a>,
    /// For each unknown, the order below which no term changes.
    kept: &'a [u32],
    /// Equation j is corrected in its order `shape[j]` + `step`. The least member is 0.
    shape: Vec<u32>,
    step: u32,
    syzygies: Syzygies<'a>,
    pub power: Option<Power>,
}

impl<'a> Iteration<'a> {
    pub fn new(given: &'a Given<'a>, site: Site<'a>, kept: &'a [u32], levels: &[i64]) -> Self {
        let (base, at) = (site.base, Parts::new(site.base, site.unknowns, site.point));
        let least = levels.iter().min().copied().unwrap_or(0);
        let shape: Vec<u32> = levels.iter().map(|level| (level - least) as u32).collect();
        let first =
            site.system.iter().zip(&shape).map(|(f, shift)| at.bounds(f).0.saturating_sub(*shift)).min();
        let step = first.filter(|&step| step < u32::MAX / 2).unwrap_or(0);
        let jacobian = Matrix::jacobian(base.field, site.system, site.unknowns);
        let syzygies = Syzygies::new(given.jet.algebra, given.positions.clone());
        Self { given, base, site, jacobian, at, kept, shape, step, syzygies, power: None }
    }

    pub fn point(&self) -> Vec<Poly> {
        self.site.unknowns.iter().map(|&y| self.at.coordinate(y)).collect()
    }

    fn subtract(&mut self, correction: &[Poly]) {
        self.site.unknowns.iter().zip(correction).for_each(|(&y, change)| self.at.add(y, &-change));
    }

    /// The levels of this step, with the least k that the linear terms allow. An unknown whose k would be below its
    /// member of `lowest` gets one that no equation notices.
    fn weights(&mut self, lowest: &[u32]) -> Result<(Weights, Slopes)> {
        let levels: Vec<u32> = self.shape.iter().map(|shift| shift + self.step).collect();
        let top = levels.iter().copied().max().unwrap_or(0);
        let slopes = Slopes::new(self.base, &mut self.at, &self.jacobian, top)?;
        let signed: Vec<i64> = levels.iter().map(|&level| level.into()).collect();
        let order = |(i, &lowest): (usize, &u32)| match slopes.tight(&signed, i) {
            Some(k) if k >= i64::from(lowest) => k as u32,
            _ => lowest.max(top + 1),
        };
        Ok((Weights { orders: lowest.iter().enumerate().map(order).collect(), levels }, slopes))
    }

    /// Corrects the lowest order in which an equation fails, if it fails by this step. `None` if no correction is found.
    fn correct(&mut self) -> Result<Option<bool>> {
        let jets =
            self.site.system.iter().zip(&self.shape).map(|(f, shift)| self.at.jet(f, shift + self.step + 1));
        let errors: Vec<Poly> = jets.collect::<Result<_>>()?;
        let orders = || {
            errors.iter().zip(&self.shape).filter_map(|(error, shift)| Some((self.base.order(error)?, shift)))
        };
        let Some(failing) = orders().map(|pair| pair.0).min() else { return Ok(Some(false)) };
        self.step = orders().map(|(order, shift)| order.saturating_sub(*shift)).min().unwrap_or(0);
        let (weights, _) = self.weights(self.kept)?;
        let correction = match by_initial_forms(self.site, &mut self.at, &weights, self.kept, &errors)? {
            Some(correction) => Some(correction),
            None => by_any_terms(self.site, &mut self.at, &self.jacobian, self.kept, failing)?,
        };
        Ok(correction.map(|correction| self.subtract(&correction)).map(|()| true))
    }

    /// Corrects by division until O6 shows the terms below `order`.
    fn divide(&mut self, power: &Power, order: u32) -> Result<bool> {
        for failing in self.step..power.a + order.max(power.terms) {
            let errors = power.system.iter().map(|f| self.at.jet(f, failing + 1));
            let errors: Vec<Poly> = errors.collect::<Result<_>>()?;
            let Some(correction) = power.correction(self.site, &errors) else { return Ok(false) };
            if errors.iter().filter_map(|error| self.base.order(error)).any(|order| order < failing) {
                return Ok(false);
            }
            self.subtract(&correction);
            self.step = failing;
        }
        Ok(true)
    }

    /// Whether division has shown the terms below `order`. It is tried once it changes no term that must be kept.
    fn by_power(&mut self, order: u32) -> Result<bool> {
        let kept = self.kept.iter().copied().max().unwrap_or(0);
        let Some(power) = self.power.take_if(|power| self.step + 1 >= power.a + power.terms.max(kept)) else {
            return Ok(false);
        };
        info!("(x)^{} kills the cokernel of the Jacobian matrix", power.a);
        self.power = self.divide(&power, order)?.then_some(power);
        Ok(self.power.is_some())
    }

    /// Why a true solution has the terms below `order`, where the equations vanish through this step.
    pub fn reason(&mut self, order: u32) -> Result<Option<Reason>> {
        if self.by_power(order)? {
            return Ok(Some(Reason::Power));
        }
        let (weights, _) = self.weights(&vec![order - 1; self.kept.len()])?;
        if self.site.is_onto(&mut self.at, &weights)?
            && (Site { point: &self.point(), ..self.site }).fits(&weights)?
        {
            return Ok(Some(Reason::Orders(weights)));
        }
        if self.power.is_none() && self.step.is_multiple_of(2) {
            self.power = Power::find(self.given, &mut self.at, &mut self.syzygies, self.step / 2)?;
            if self.by_power(order)? {
                return Ok(Some(Reason::Power));
            }
        }
        let is_past = self.site.system.iter().all(|f| self.at.bounds(f).1 <= self.step);
        Ok((is_past && self.given.jet.algebra.is_solved_by(&self.point())).then_some(Reason::Exact))
    }

    /// The step past which no reason is looked for. A Jacobian matrix that is onto off the closed point shows that in
    /// an order of about the degree of the equations, or of the product of its lowest entries.
    fn horizon(&mut self, order: u32) -> Result<u32> {
        let steepest = self.weights(self.kept)?.1.steepest();
        let degree = self.site.system.iter().map(|f| f.degree() as u32).max().unwrap_or(0);
        let a =
            degree.max(steepest.saturating_mul((self.base.dimension + self.site.system.len() - 1) as u32));
        Ok(a.saturating_add(a.max(order)).saturating_add(self.kept.iter().copied().max().unwrap_or(0)))
    }

    /// Goes on until a true solution is seen to have the terms below `order`.
    pub fn reach(&mut self, order: u32) -> Result<Option<Reason>> {
        // A correction can spoil lower orders, which then take further corrections.
        let (mut best, mut idle) = (self.step, 0);
        loop {
            self.base.session.checkpoint()?;
            match self.correct()? {
                None => return Ok(None),
                Some(true) if idle > best + 2 => return Ok(None),
                Some(true) => idle += 1,
                Some(false) => {
                    if let Some(reason) = self.reason(order)? {
                        return Ok(Some(reason));
                    }
                    if self.step > self.horizon(order)? {
                        return Ok(None);
                    }
                    self.step += 1;
                    if self.step > best {
                        (best, idle) = (self.step, 0);
                    }
                }
            }
        }
    }
}
