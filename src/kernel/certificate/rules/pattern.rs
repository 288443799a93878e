//! One level of the recursion by expansion. The letters and numbers are those of `docs/expansion.md`.
//!
//! A level is stored once, as a pattern in variables that stand for elements of Rₖ = A/(tₖ₊₁, …, t_m). C has their
//! coefficients.

use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::kernel::certificate::shorthands::Shorthands;
use crate::limits;

/// Level k, with d = sₖᵃ and tₖ = d².
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Pattern {
    /// a.
    pub exponent: usize,
    /// The witness Pₖ, and its σ.
    pub p: Poly,
    pub sigma: Matrix,
    /// y′.
    pub old: Vec<Var>,
    /// Definitions in y′, and F(y′) in terms of them.
    pub evaluation: Shorthands,
    pub values: Vec<Poly>,
    /// F(y′)/d².
    pub b: Vec<Var>,
    pub t: Vec<Var>,
    pub lambda: Vec<Var>,
    /// Y = y′ + d·T.
    pub point: Vec<Var>,
    /// The pivots on which the weights depend, one for each ρ that is not 0.
    pub weights: Vec<Var>,
    /// Definitions in those pivots, in Y, and in the T of this level and those below. `z` and `s` are among them.
    pub weighing: Shorthands,
    /// The Zᵢ of P = Σ ZᵢPᵢ: a variable or a number for each level.
    pub z: Vec<Poly>,
    /// P(Y) = d·s + Σ dᵢρᵢ in Rₖ.
    pub s: Var,
    pub rho: Vec<Poly>,
    /// Further definitions, which may use b and Λ too.
    pub definitions: Shorthands,
    pub g: Vec<Poly>,
    /// Ξ.
    pub xi: Matrix,
}

impl Pattern {
    /// 2a, if a is positive and within the limits.
    pub fn bound(&self) -> Option<u32> {
        (1..=limits::PRECISION as usize).contains(&self.exponent).then(|| 2 * self.exponent as u32)
    }

    /// The ρ that are relations.
    pub fn weight_relations(&self) -> Vec<Poly> {
        self.rho.iter().filter(|rho| !rho.is_zero()).cloned().collect()
    }
}
