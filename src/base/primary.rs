//! Whether an ideal holds a power of 𝔪. Low orders decide that, so series are cut short wherever possible.

use super::Base;
use super::ideals::LocalBasis;
use crate::algebra::{Matrix, Poly, Truncation};
use crate::error::Result;
use crate::singular::Ring;

/// An ideal that holds a power of 𝔪.
#[derive(Clone, Debug)]
pub(crate) struct Primary {
    /// A short standard basis, by increasing order.
    pub basis: Vec<Poly>,
    /// The least k with 𝔪^k in the ideal.
    pub power: u32,
}

/// How long to look for a power of 𝔪.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    /// In low orders only: where the cube of the ideal could still hold 𝔪 to this power.
    Glance(u32),
    /// Until the question is settled.
    Decide,
}

pub(crate) enum Verdict {
    Primary(Primary),
    /// The ideal holds no power of 𝔪, and the quotient has this dimension.
    Dimension(usize),
    Unknown,
}

impl Base<'_> {
    /// The annihilator of the cokernel of a matrix, so for one row the ideal of its entries.
    /// `matrix` gives the matrix modulo a power of (x), or exactly. `height` bounds the height of the ideal.
    pub fn annihilator(
        &self,
        matrix: impl Fn(Option<Truncation>) -> Matrix,
        height: usize,
        effort: Effort,
    ) -> Result<Verdict> {
        let limit = match effort {
            Effort::Glance(precision) => precision / 3 + 3,
            Effort::Decide => 256,
        };
        let jet = |order| matrix(Some(self.problem.cut(order))).map(|entry| self.jet(entry, order));
        let least_order = |order| jet(order).entries().iter().filter_map(|entry| self.order(entry)).min();
        let orders =
            std::iter::successors(Some(4.min(limit)), |&order| (order < limit).then(|| limit.min(2 * order)));
        let mut at_most = self.dimension;
        if let Some(least) = orders.into_iter().find_map(least_order) {
            // Parameters of the least order would give a power below m·`least`.
            let last = limit.min((self.dimension as u32 + 1) * least + 3);
            let (mut order, mut bound) = (least + 1, last);
            loop {
                let basis = self.annihilator_below(&jet(order), order)?;
                let mut leads = basis.staircases[0].clone();
                leads.leads.retain(|lead| lead.degree() < u64::from(order));
                at_most = leads.dimension().unwrap_or(0);
                match leads.power() {
                    Some(power) if power < order => return Ok(self.primary(&basis, power)),
                    Some(power) => bound = power + 1,
                    None if order >= last => break,
                    None => {}
                }
                order = bound.min(order + order.div_ceil(2));
            }
        }
        if effort != Effort::Decide {
            return Ok(Verdict::Unknown);
        }
        // Where the bound from the low orders meets Krull's, no standard basis of long polynomials is needed.
        let is_dimension = |height: usize| at_most > 0 && self.dimension.saturating_sub(height) == at_most;
        if is_dimension(height) {
            return Ok(Verdict::Dimension(at_most));
        }
        let exact = matrix(None).map(|entry| self.tidy(entry.clone()));
        let ideal = match exact.height() {
            1 => exact.entries().to_vec(),
            size => self.ring.quotient(&exact, &Matrix::scalar(&self.field.one(), size))?,
        };
        let simpler = self.same_zeros(&ideal)?;
        let dimension = if is_dimension(simpler.len()) { Some(at_most) } else { self.leads(&simpler)?.dimension() };
        if let Some(dimension @ 1..) = dimension {
            return Ok(Verdict::Dimension(dimension));
        }
        let basis = self.basis(&self.ring.ideal(&ideal))?;
        Ok(basis.power().map_or(Verdict::Unknown, |power| self.primary(&basis, power)))
    }

    fn primary(&self, basis: &LocalBasis, power: u32) -> Verdict {
        Verdict::Primary(Primary { basis: basis.short_elements(self).concat(), power })
    }

    /// A standard basis of the annihilator that is right where it shows a power of 𝔪 below `order`.
    fn annihilator_below(&self, module: &Matrix, order: u32) -> Result<LocalBasis> {
        if module.height() == 1 {
            return self.capped_basis(module, order);
        }
        let whole = Matrix::scalar(&self.field.one(), module.height());
        self.capped_basis(&self.ring.ideal(&self.artinian(order).quotient(&self.capped(module, order), &whole)?), order)
    }

    /// Generators with the same zeros near the origin: each without its repeated factors and its units.
    fn same_zeros(&self, ideal: &[Poly]) -> Result<Vec<Poly>> {
        let ring = Ring::global(
            self.session,
            self.field,
            (0..self.problem.names.len() as u32).collect(),
            Vec::new(),
        );
        let mut generators = Vec::new();
        for element in ideal.iter().filter(|element| !element.is_zero()) {
            let mut factors = ring.factors(element)?;
            factors.dedup();
            let through_origin = factors.iter().filter(|factor| self.at_origin(factor).is_zero());
            generators.push(through_origin.fold(self.field.one(), |product, factor| product * factor));
        }
        generators.sort_by_key(Poly::len);
        let mut kept: Vec<Poly> = Vec::new();
        for generator in generators {
            if !kept.iter().any(|other| generator.clone().remainder(std::slice::from_ref(other)).is_zero()) {
                kept.push(generator);
            }
        }
        Ok(kept)
    }
}
