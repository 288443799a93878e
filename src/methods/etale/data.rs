//! The data of an étale model for an isolated solution. The numbers are those of `docs/beyond.md`.

use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::kernel::certificate::block::Block;

/// C = D₀\[Y, Z\]/(G), with N and the Jacobian of G inverted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Etale {
    /// Z.
    pub variables: Vec<Var>,
    /// G, with one member for each Y and each Z.
    pub system: Vec<Poly>,
    /// N, with N·I ⊂ (G).
    pub multiplier: Poly,
    /// The positions of equations of the problem, one for each Y, that have at most one solution in the class.
    pub equations: Vec<usize>,
}

impl Etale {
    pub fn block(&self, unknowns: &[Var]) -> Block {
        Block {
            pivots: [unknowns, &self.variables].concat(),
            equations: self.system.clone(),
            units: vec![Matrix::scalar(&self.multiplier, 1)],
            ..Block::default()
        }
    }
}
