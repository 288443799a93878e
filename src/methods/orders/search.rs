//! The search for the least k and p that meet (a) and (c).

use itertools::Itertools;

use super::slopes::{NO_CAP, Slopes, seeds};
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Monomial, Poly};
use crate::kernel::base::Parts;
use crate::kernel::certificate::rules::existence::{Site, Weights};
use crate::methods::direct::search::descend;

/// A further condition on weights that meet (a) and (c). It should go on holding as they grow.
pub(crate) type Condition<'c, T> = &'c mut dyn FnMut(&Weights) -> Result<Option<T>>;

pub(crate) struct Search<'a> {
    site: Site<'a>,
    pub at: Parts<'a>,
    jacobian: Matrix,
    slopes: Slopes,
    /// The levels, up to one shift of them all.
    pub shapes: Vec<Vec<i64>>,
}

impl<'a> Search<'a> {
    /// Each unknown is `known` to its order.
    pub fn new(site: Site<'a>, known: &[u32]) -> Result<Self> {
        let (base, mut at) = (site.base, Parts::new(site.base, site.unknowns, site.point));
        let jacobian = Matrix::jacobian(base.field, site.system, site.unknowns);
        let slopes = Slopes::new(base, &mut at, &jacobian, NO_CAP)?;
        let shapes =
            seeds(base, site.point, known).iter().filter_map(|seed| slopes.levels(seed)).unique().collect();
        Ok(Self { site, at, jacobian, slopes, shapes })
    }

    /// Whether the initial forms have full rank on each axis of the tangent cone. (c) needs that at every shift.
    fn has_full_rank(&mut self, shape: &[i64]) -> Result<bool> {
        let base = self.site.base;
        let on_axis = |poly: &Poly, letter| {
            let degree = base.order(poly)?;
            base.coordinates(poly, degree).remove(&Monomial::power(letter, degree))
        };
        for &letter in base.letters() {
            if base.standard.iter().any(|relation| on_axis(relation, letter).is_some()) {
                continue;
            }
            let mut columns = vec![Vec::new(); self.jacobian.width()];
            for (i, j) in (0..self.jacobian.width()).cartesian_product(0..shape.len()) {
                let Some(slope) = self.slopes.rows[j][i] else { continue };
                if self.slopes.tight(shape, i) == Some(shape[j] - i64::from(slope)) {
                    let form = self.at.jet(&self.jacobian[(j, i)], slope + 1)?;
                    columns[i].extend(on_axis(&form, letter).map(|value| (j, value)));
                }
            }
            if base.basis_among(&columns, shape.len())?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The least k for the levels `shape` + `shift`, if they meet (a) and (c). With `bounds` no k passes its own.
    /// Without, none passes the greatest that the linear terms ask for.
    fn at_shift(&mut self, shape: &[i64], shift: u32, bounds: Option<&[u32]>) -> Result<Option<Weights>> {
        let levels: Vec<i64> = shape.iter().map(|level| level + i64::from(shift)).collect();
        let n = self.site.unknowns.len();
        let tight: Vec<u32> =
            (0..n).map(|i| self.slopes.tight(&levels, i).unwrap_or(0).max(0) as u32).collect();
        let levels: Vec<u32> = levels.into_iter().map(|level| level as u32).collect();
        let orders = match bounds {
            Some(bounds) => {
                bounds.iter().map(|&k| k.min(levels.iter().copied().max().unwrap_or(0))).collect()
            }
            None => vec![tight.iter().copied().max().unwrap_or(0); n],
        };
        let mut weights = Weights { orders, levels };
        if tight.iter().zip(&weights.orders).any(|(least, k)| least > k) || !self.site.fits(&weights)? {
            return Ok(None);
        }
        // An unknown helps in (c) only at its least order. Those with the lowest derivatives help most.
        for i in (0..n).sorted_by_key(|&i| std::cmp::Reverse(tight[i])) {
            let highest = weights.orders[i];
            let mut fits = |k: u32| {
                weights.orders[i] = k;
                Ok(self.site.fits(&weights)?.then_some(()))
            };
            let is_tight = highest == tight[i] || fits(tight[i])?.is_some();
            weights.orders[i] =
                if is_tight { tight[i] } else { descend(tight[i] + 1, (highest, ()), fits)?.0 };
        }
        Ok(self.site.is_onto(&mut self.at, &weights)?.then_some(weights))
    }

    /// The least weights of one shape.
    fn of_shape<T>(
        &mut self,
        shape: &[i64],
        bounds: Option<&[u32]>,
        also: Condition<T>,
    ) -> Result<Option<(Weights, T)>> {
        let Site { base, system, .. } = self.site;
        // Forms with no common zero generate all forms from a degree on that their degrees and their number bound.
        let steepest = u64::from(self.slopes.steepest());
        let mut last =
            ((base.dimension + system.len()) as u64 * (steepest + 1) + 1).min(u64::from(u32::MAX / 8)) as i64;
        for (i, &bound) in bounds.unwrap_or_default().iter().enumerate() {
            last = last.min(self.slopes.tight(shape, i).map_or(last, |tight| i64::from(bound) - tight));
        }
        // At the order of the terms of f, the initial forms are mostly all that moves.
        let own = system.iter().zip(shape).map(|(f, level)| i64::from(self.at.bounds(f).0) - level);
        let Ok(first) = u32::try_from(own.min().unwrap_or(0).max(0).min(last)) else { return Ok(None) };
        let mut test = |shift| {
            let Some(weights) = self.at_shift(shape, shift, bounds)? else { return Ok(None) };
            Ok(also(&weights)?.map(|found| (weights, found)))
        };
        let (mut low, mut shift) = (0, first);
        loop {
            if let Some(found) = test(shift)? {
                return Ok(Some(descend(low, (shift, found), test)?.1));
            }
            if i64::from(shift) >= last {
                return Ok(None);
            }
            (low, shift) = (shift + 1, (last as u32).min(2 * shift - first + 1));
        }
    }

    /// Weights that meet (a), (c) and `also`, with each k at most its member of `bounds` if there are any.
    pub fn find<T>(&mut self, bounds: Option<&[u32]>, also: Condition<T>) -> Result<Option<(Weights, T)>> {
        for shape in self.shapes.clone() {
            if self.has_full_rank(&shape)?
                && let Some(found) = self.of_shape(&shape, bounds, also)?
            {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }
}
