//! The recursion by expansion. The letters and numbers are those of `docs/expansion.md`.
//!
//! A level is stored once, as a pattern in variables that stand for elements of Rₖ = A/(tₖ₊₁, …, t_m). C has their
//! coefficients.

use super::frame::Frame;
use super::layers::Expanded;
use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::shorthands::Shorthands;
use crate::limits;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Expansion {
    pub frame: Frame,
    /// One for each s.
    pub patterns: Vec<Pattern>,
    /// The variables from here on are the coefficients, in the order in which they are met.
    pub first: Var,
    /// What the frame and the patterns expand to.
    pub expanded: Expanded,
}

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

impl Frame {
    /// The dₖ = sₖ^aₖ, in x.
    pub fn parameters(&self, exponents: impl IntoIterator<Item = u32>) -> Vec<Poly> {
        self.coordinates.iter().zip(exponents).map(|(s, a)| s.pow(a)).collect()
    }

    /// The sᵢdₖ² with i ≤ k, which generate 𝔠.
    pub fn congruence(&self, d: &[Poly]) -> Vec<Poly> {
        let multiples = |(k, d): (usize, &Poly)| -> Vec<Poly> {
            self.coordinates[..=k].iter().map(|s| s * d * d).collect()
        };
        d.iter().enumerate().flat_map(multiples).collect()
    }
}

impl Expansion {
    pub fn parameters(&self) -> Vec<Poly> {
        self.frame.parameters(self.patterns.iter().map(|pattern| pattern.exponent as u32))
    }

    pub fn blocks(&self) -> Vec<Block> {
        let levels = self.expanded.levels.iter().flat_map(|level| level.blocks.iter().cloned());
        levels.chain([self.expanded.last.clone()]).collect()
    }
}
