//! The variables of a ring in Singular.

use crate::kernel::algebra::Var;

/// The variables of a ring, in the blocks of its monomial ordering.
#[derive(Clone, Debug, Default)]
pub(crate) struct Blocks {
    /// Transcendental over the ground field, and part of the coefficients.
    pub parameters: Vec<Var>,
    /// Polynomial variables, compared first (`Dp`).
    pub global: Vec<Var>,
    /// Variables at whose origin the ring is localised (`ds`; under `Ds` a highest corner has cut off needed terms).
    pub local: Vec<Var>,
    /// Variables of the coefficients, such as the U that are algebraic. They are compared last (`Dp`).
    pub algebraic: Vec<Var>,
}

impl Blocks {
    pub(super) fn has(&self, var: Var) -> bool {
        [&self.parameters, &self.global, &self.local, &self.algebraic]
            .iter()
            .any(|block| block.contains(&var))
    }
}
