//! The greatest common divisor of series of which only the first terms are known, by linear algebra.

use std::ops::Range;

use crate::error::Result;
use crate::kernel::algebra::{Echelon, Numbering, Poly, Row, scratch};
use crate::kernel::base::Base;

/// `unit`·z ≡ `divisor`·`cofactors`, as far as z is known.
pub(super) struct Division {
    /// An element of k′ that is not 0.
    pub unit: Poly,
    pub divisor: Poly,
    pub cofactors: Vec<Poly>,
    /// The least order of a cofactor.
    pub depth: u32,
}

/// Vectors modulo 𝔪^`order`, among which a dependence over k′ is sought.
struct Vectors<'a> {
    base: &'a Base<'a>,
    order: u32,
    echelon: Echelon,
    numbering: Numbering,
    count: usize,
}

impl<'a> Vectors<'a> {
    fn new(base: &'a Base<'a>, order: u32) -> Self {
        Self { base, order, echelon: base.echelon(), numbering: Numbering::default(), count: 0 }
    }

    /// Adds `vector`. If it depends on the earlier ones, this gives the coefficients of that dependence, by position.
    fn add(&mut self, vector: &[Poly]) -> Result<Option<Vec<(usize, Poly)>>> {
        let base = self.base;
        base.session.checkpoint()?;
        let jets: Vec<Poly> = vector.iter().map(|entry| base.jet(entry, self.order)).collect();
        let places = scratch(2, vector.len());
        let entries = (base.field.dot(&jets, &base.field.vars(&places)))
            .coefficients(|var| base.letters().contains(&var) || places.contains(&var));
        let row = Row::new(entries.into_iter().map(|(monomial, c)| (self.numbering.column(&monomial), c)));
        self.count += 1;
        Ok(self.echelon.insert(row.tagged(self.count - 1)).err().map(|row| row.tags(base.field).collect()))
    }
}

/// The monomials of these degrees, the highest first.
fn monomials(base: &Base, degrees: Range<u32>) -> Vec<Poly> {
    degrees.rev().flat_map(|degree| base.maximal_power(degree)).collect()
}

/// A vector W of the order `depth` that is parallel to `z`, which is known below `known`. The entry `lowest` of z
/// has the least order, `order`.
fn parallel(
    base: &Base,
    z: &[Poly],
    lowest: usize,
    order: u32,
    known: u32,
    depth: u32,
) -> Result<Option<Vec<Poly>>> {
    let (mut vectors, mut unknowns) = (Vectors::new(base, known + depth), Vec::new());
    for monomial in monomials(base, depth..known + depth - order) {
        for i in 0..z.len() {
            // The coefficient of this monomial of Wᵢ in each Wⱼ·z_lowest − W_lowest·zⱼ.
            let entry = |j: usize| match (i == lowest, i == j) {
                (true, false) => -(&monomial * &z[j]),
                (false, true) => &monomial * &z[lowest],
                _ => base.field.zero(),
            };
            unknowns.push((i, monomial.clone()));
            let dependence = vectors.add(&(0..z.len()).map(entry).collect::<Vec<_>>())?;
            if let Some(dependence) = dependence.filter(|_| base.order(&monomial) == Some(depth)) {
                let mut w = vec![base.field.zero(); z.len()];
                for (at, c) in dependence {
                    let (i, monomial) = &unknowns[at];
                    w[*i] = &w[*i] + c * monomial;
                }
                return Ok(Some(w));
            }
        }
    }
    Ok(None)
}

/// The division of `z`, known modulo 𝔪^`known`, by a divisor in 𝔪 of the highest order that is found.
pub(super) fn common_divisor(base: &Base, z: &[Poly], known: u32) -> Result<Option<Division>> {
    let orders = z.iter().enumerate().filter_map(|(at, entry)| Some((base.order(entry)?, at)));
    let Some((order, lowest)) = orders.min() else { return Ok(None) };
    for depth in 0..order {
        let Some(cofactors) = parallel(base, z, lowest, order, known, depth)? else { continue };
        let (mut vectors, monomials) =
            (Vectors::new(base, known), monomials(base, order - depth..known - depth));
        for monomial in &monomials {
            vectors.add(&cofactors.iter().map(|w| w * monomial).collect::<Vec<_>>())?;
        }
        let Some(dependence) = vectors.add(z)? else { continue };
        let (of_z, others): (Vec<_>, Vec<_>) =
            dependence.into_iter().partition(|term| term.0 == monomials.len());
        let unit = base.field.sum(of_z.into_iter().map(|term| term.1));
        let divisor = -base.field.sum(others.into_iter().map(|(at, c)| c * &monomials[at]));
        return Ok(Some(Division { unit, divisor, cofactors, depth }));
    }
    Ok(None)
}
