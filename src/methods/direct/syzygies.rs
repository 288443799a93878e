//! Syzygies of the equations, degree by degree and only as far as they are asked for.

use tracing::info;

use super::saturation::saturated;
use crate::error::Result;
use crate::kernel::algebra::{Echelon, Monomial, Numbering, Poly, Scalar};
use crate::kernel::base::{Sparse, sparse};
use crate::methods::common::algebra::Algebra;
use crate::methods::common::task::horizon;

/// The horizons of the equations of which more than the linear syzygies are taken, and of which all are.
const EQUATIONS: (u32, u32) = (120, 12);
/// Equations with at most this many terms get their linear syzygies by linear algebra.
const SPARSE_EQUATION: usize = 3;

/// The level at which all syzygies are known.
pub(crate) const ALL: usize = 4;

pub(crate) struct Syzygies<'a> {
    algebra: &'a Algebra<'a>,
    /// Positions of equations of the problem.
    positions: Vec<usize>,
    /// The highest level reached, with its syzygies. Their components are positions too.
    known: Option<(usize, Vec<Sparse>)>,
}

impl<'a> Syzygies<'a> {
    pub fn new(algebra: &'a Algebra<'a>, positions: Vec<usize>) -> Self {
        Self { algebra, positions, known: None }
    }

    fn equations(&self) -> Vec<Poly> {
        self.positions.iter().map(|&i| self.algebra.base.problem.equations[i].clone()).collect()
    }

    /// The highest level that the number of equations allows.
    pub fn last_level(&self) -> usize {
        let session = self.algebra.base.session;
        match self.positions.len() as u32 {
            count if count > horizon(session, EQUATIONS.0) => 0,
            count if count > horizon(session, EQUATIONS.1) => ALL - 1,
            _ => ALL,
        }
    }

    /// The syzygies up to `level` at least. Level 0 has those with linear entries.
    pub fn at(&mut self, level: usize) -> Result<&[Sparse]> {
        let level = level.min(self.last_level());
        if self.known.as_ref().is_none_or(|known| known.0 < level) {
            let equations = self.equations();
            let is_sparse = equations.iter().all(|equation| equation.len() <= SPARSE_EQUATION);
            let mut found = match level {
                _ if equations.is_empty()
                    || equations.len() == 1 && self.algebra.base.standard.is_empty() =>
                {
                    Vec::new()
                }
                0 if is_sparse || self.last_level() == 0 => self.linear(&equations)?,
                _ => self.by_basis(&equations, level)?,
            };
            if let Some(prime) = self.algebra.base.problem.prime {
                found = saturated(self.algebra.base, prime, found)?;
            }
            found.iter_mut().flatten().for_each(|entry| entry.0 = self.positions[entry.0]);
            found.sort_by_key(|syzygy| syzygy.iter().map(|entry| entry.1.len()).sum::<usize>());
            info!("{} syzygies of {} equations are known at level {level}", found.len(), equations.len());
            self.known = Some((level, found));
        }
        Ok(self.known.as_ref().map_or(&[], |known| &known.1))
    }

    /// The dependences over k among the equations and their products with single variables.
    fn linear(&self, equations: &[Poly]) -> Result<Vec<Sparse>> {
        let (base, field) = (self.algebra.base, self.algebra.base.field);
        let vars: std::collections::BTreeSet<_> = equations.iter().flat_map(Poly::variables).collect();
        let factors: Vec<Monomial> = [Monomial::one()]
            .into_iter()
            .chain(vars.into_iter().map(|var| Monomial::power(var, 1)))
            .collect();
        let (mut echelon, mut numbering, mut found) =
            (Echelon::new(field, &[]), Numbering::default(), Vec::new());
        let l = equations.len();
        for tag in 0..factors.len() * l {
            base.session.checkpoint()?;
            let product = base.normal_form(equations[tag % l].times_term(&factors[tag / l], &Scalar::ONE));
            let Err(relation) = echelon.insert(numbering.row(&product).tagged(tag)) else { continue };
            let mut entries = std::collections::BTreeMap::new();
            for (tag, c) in relation.tags(field) {
                let entry = entries.entry(tag % l).or_insert_with(|| field.zero());
                *entry = &*entry + c.times_term(&factors[tag / l], &Scalar::ONE);
            }
            found.push(entries.into_iter().collect());
        }
        Ok(found)
    }

    fn by_basis(&self, equations: &[Poly], level: usize) -> Result<Vec<Sparse>> {
        let top = equations.iter().map(Poly::degree).max().unwrap_or(0);
        let degree =
            [top + 1, top + 2, (top + 3).max(top + top.div_ceil(2)), (top + 4).max(2 * top), 0][level];
        let (base, ring) = (self.algebra.base, &self.algebra.polynomials.global);
        let columns = ring.syzygies_up_to(&ring.ideal(equations), degree)?.columns();
        Ok(columns
            .into_iter()
            .map(|column| sparse(&base.tidy_all(column)))
            .filter(|syzygy| !syzygy.is_empty())
            .collect())
    }
}
