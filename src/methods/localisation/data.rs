//! The data of a localisation of B.

use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::kernel::certificate::block::Block;

/// B is smooth at the point, and C = (D₀\[Y\]/(f))_{NM}.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Localisation {
    pub system: Vec<Poly>,
    /// N ∈ ((f):I).
    pub multiplier: Poly,
    /// The columns of M.
    pub pivots: Vec<Var>,
}

impl Localisation {
    pub fn block(&self, unknowns: &[Var]) -> Block {
        Block {
            free: unknowns.iter().copied().filter(|var| !self.pivots.contains(var)).collect(),
            pivots: self.pivots.clone(),
            definitions: Vec::new(),
            equations: self.system.clone(),
            units: vec![Matrix::scalar(&self.multiplier, 1)],
            ..Block::default()
        }
    }
}
