//! The lengths of the data of the recursion, on which the writing of its certificate relies.

use crate::kernel::algebra::Poly;
use crate::kernel::certificate::context::has_shape;
use crate::methods::recursion::data::{Carry, Level, Step, Tower};

/// No ring within the limits on input has (0 : dᵉ) growing for this long.
const GREATEST_E: u32 = 100_000;

impl Level {
    /// For a level of `tower`, in `n` unknowns.
    pub(super) fn fits(&self, tower: &Tower, n: usize) -> bool {
        let (m, r) = (tower.levels.len(), tower.system.len());
        let is_weight =
            |(z, rho): (&Poly, &Poly)| z.as_var().is_some() || z.as_scalar().is_some() && rho.is_zero();
        let common = (1..=GREATEST_E).contains(&self.e)
            && [self.z.len(), self.z_relations.len()] == [m; 2]
            && [self.increment.len(), self.point.len(), self.h.len()] == [n; 3]
            && self.b.len() == r
            && self.t.len() >= self.g.len()
            && has_shape(&self.s_prime, self.g.len(), self.g.len())
            && self.z.iter().zip(&self.z_relations).all(is_weight);
        common
            && match &self.step {
                Step::Proposition { witness, direction, coordinates } => {
                    [self.g.len(), direction.len(), self.t.len()] == [r, n, r + coordinates.len()]
                        && !direction.iter().any(|entry| entry.involves(|var| self.increment.contains(&var)))
                        && self.s_double_prime.height() <= 1
                        && coordinates
                            .iter()
                            .chain(witness.iter().flat_map(|term| &term.columns))
                            .all(|&a| a < n)
                        && witness.iter().all(|term| term.columns.len() == r)
                }
                Step::Homotopy { witness, lambda, carry } => {
                    [self.g.len(), lambda.len()] == [n; 2]
                        && self.t == self.increment
                        && n > 0
                        && r > 0
                        && has_shape(&witness.sigma, n, r)
                        && has_shape(&witness.c, r, r * r)
                        && has_shape(&self.s_double_prime, r, r)
                        && carry.fits(r, m)
                }
            }
    }
}

impl Carry {
    /// For `l` equations and `m` levels.
    fn fits(&self, l: usize, m: usize) -> bool {
        has_shape(&self.chi, l, m)
            && self.cofactors.height() == l
            && self.rewrite.iter().all(|rewrite| {
                rewrite.variables.len() == rewrite.values.len()
                    && has_shape(&rewrite.b, l, m)
                    && rewrite.cofactors.height() == l
            })
            && self.corrections.len() == m
            && self.corrections.iter().all(|beta| beta.is_empty() || beta.len() == l)
            && self.relations.len() == self.corrections.concat().len()
    }
}
