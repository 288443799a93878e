//! The data of a localisation of B.

use crate::kernel::algebra::{Poly, Var};

/// B is smooth at the point, and C = (D₀\[Y\]/(f))_{NM}.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Localisation {
    pub system: Vec<Poly>,
    /// N ∈ ((f):I).
    pub multiplier: Poly,
    /// The columns of M.
    pub pivots: Vec<Var>,
}
