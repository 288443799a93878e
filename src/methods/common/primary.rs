//! Whether an ideal holds a power of 𝔪. Low orders decide that, so series are cut short wherever possible.

use std::collections::BTreeSet;

use crate::error::{Result, fail};
use crate::kernel::algebra::{Matrix, Monomial, Poly, Truncation, leading};
use crate::kernel::base::{Base, LocalBasis};
use crate::kernel::singular::Ring;

/// The order up to which truncated generators are tried, before the whole ones decide.
const TRUNCATED_ORDER: u32 = 256;
/// In dimension 3 or more, an ideal is looked at past low orders only if it is homogeneous, or a generator has no more
/// terms than this, times the effort.
const MORA_TERMS: u64 = 4;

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
    /// `ideal` gives the generators modulo a power of (x), or exactly. `height` bounds the height of the ideal.
    pub fn primary(
        &self,
        ideal: impl Fn(Option<Truncation>) -> Vec<Poly>,
        height: usize,
        effort: Effort,
    ) -> Result<Verdict> {
        let limit = match effort {
            Effort::Glance(precision) => precision / 3 + 3,
            Effort::Decide => TRUNCATED_ORDER,
        };
        let jet = |order| self.ring.ideal(&ideal(Some(self.cut(order)))).map(|entry| self.jet(entry, order));
        let least_order = |order| jet(order).entries().iter().filter_map(|entry| self.order(entry)).min();
        let orders =
            std::iter::successors(Some(4.min(limit)), |&order| (order < limit).then(|| limit.min(2 * order)));
        let mut at_most = self.dimension;
        if let Some(least) = orders.into_iter().find_map(least_order) {
            // Parameters of the least order would give a power below m·`least`.
            let last = limit.min((self.dimension as u32 + 1) * least + 3);
            let (mut order, mut bound) = (least + 1, last);
            loop {
                self.session.checkpoint()?;
                let basis = self.capped_basis(&jet(order), order)?;
                let mut leads = basis.staircases[0].clone();
                leads.leads.retain(|lead| lead.degree() < u64::from(order));
                at_most = leads.dimension().unwrap_or(0);
                match leads.power() {
                    Some(power) if power < order => return Ok(self.verdict(&basis, power)),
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
        let ideal = self.tidy_all(ideal(None));
        let simpler = self.same_zeros(&ideal)?;
        let is_long = simpler
            .iter()
            .all(|generator| generator.len() as u64 > self.session.scaled(MORA_TERMS).max(MORA_TERMS))
            && simpler.iter().any(|generator| *generator != self.initial_form(generator));
        if self.dimension > 2
            && self.residue.independent.is_empty()
            && is_long
            && !is_dimension(simpler.len())
        {
            return self.primary_in_low_orders(&ideal);
        }
        let dimension =
            if is_dimension(simpler.len()) { Some(at_most) } else { self.leads(&simpler)?.dimension() };
        if let Some(dimension @ 1..) = dimension {
            return Ok(Verdict::Dimension(dimension));
        }
        let basis = self.basis(&self.ring.ideal(&ideal))?;
        Ok(basis.power().map_or(Verdict::Unknown, |power| self.verdict(&basis, power)))
    }

    /// In three or more variables, Mora's algorithm does not end in time on an ideal that is not homogeneous and has
    /// no short generator.
    fn primary_in_low_orders(&self, ideal: &[Poly]) -> Result<Verdict> {
        let module = self.ring.ideal(ideal);
        let order = self.linear_reach(&module);
        match self.power_in(&module.map(|entry| self.jet(entry, order)), order)? {
            Some(power) => Ok(self.verdict(&self.capped_basis(&module, power + 1)?, power)),
            None => fail!(
                GaveUp,
                "at the given terms the Jacobian ideal holds no power of (x) in low orders, and it is too long to look \
                 further. The solution may meet the non-smooth locus in more than the origin"
            ),
        }
    }

    fn verdict(&self, basis: &LocalBasis, power: u32) -> Verdict {
        Verdict::Primary(Primary { basis: basis.short_elements(self).concat(), power })
    }

    /// Whether `element` lies in `ideal`: whether adding it leaves the leading ideal as it is.
    pub fn is_in_primary(&self, ideal: &Primary, element: &Poly) -> Result<bool> {
        if self.jet(element, ideal.power).remainder(&ideal.basis).is_zero() {
            return Ok(true);
        }
        let larger = self.ring.ideal(&[ideal.basis.as_slice(), std::slice::from_ref(element)].concat());
        let is_old = |lead: &Monomial| {
            let mut old =
                ideal.basis.iter().filter_map(|g| leading(std::slice::from_ref(g), self.problem.x_count()));
            lead.degree() >= u64::from(ideal.power) || old.any(|(place, _)| place.monomial().divides(lead))
        };
        Ok(self
            .capped_basis(&larger, ideal.power + 1)?
            .elements
            .iter()
            .all(|(_, place, _)| is_old(place.monomial())))
    }

    /// The monomials that kill the cokernel of `matrix`, if some power of 𝔪 below `order` does.
    /// They hold the same powers of 𝔪 as the whole annihilator.
    pub fn monomial_annihilator(&self, matrix: &Matrix, order: u32) -> Result<Option<Vec<Poly>>> {
        let basis = self.capped_basis(matrix, order)?;
        let Some(power) = basis.power().filter(|&power| power < order) else { return Ok(None) };
        let (ring, module) = (self.artinian(power + 1), self.capped(matrix, power + 1));
        let (mut found, mut outside) = (Vec::<Monomial>::new(), BTreeSet::from([Monomial::one()]));
        for degree in 0..=power {
            self.session.checkpoint()?;
            for monomial in std::mem::take(&mut outside) {
                let multiples = Matrix::scalar(&self.field.monomial(monomial.clone()), matrix.height());
                if found.iter().any(|m| m.divides(&monomial)) {
                    continue;
                }
                let is_lead = basis.staircases.iter().all(|leads| leads.contains(&monomial));
                if degree == power || (is_lead && !ring.members(&module, &multiples)?.contains(&false)) {
                    found.push(monomial);
                } else {
                    outside.extend(self.problem.x.iter().map(|&x| monomial.times(&Monomial::power(x, 1))));
                }
            }
        }
        Ok(Some(found.into_iter().map(|monomial| self.field.monomial(monomial)).collect()))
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
