//! What a result claims.

use super::block::Block;
use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::kernel::problem::Problem;

/// C, π and the class, as a result states them.
#[derive(Clone, Copy)]
pub(crate) struct Claim<'a> {
    /// With a `quotient`, its equations are those of the quotient.
    pub problem: &'a Problem,
    pub quotient: Option<&'a Quotient>,
    /// Of the problem's variables, and then of those that were adjoined.
    pub names: &'a [String],
    pub variables: &'a [Var],
    pub relations: &'a [Poly],
    pub pivots: &'a [Var],
    pub inverted: &'a [Matrix],
    pub map: &'a [Poly],
    pub centre: &'a [Poly],
    pub congruence: &'a [Poly],
    /// 0 if no power of 𝔪 lies in 𝔠.
    pub least_precision: u32,
    pub ground: &'a Ground,
}

/// C was built for a quotient of B.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Quotient {
    /// The user's equations.
    pub stated: Vec<Poly>,
    /// A regular element d of A.
    pub divisor: Poly,
    /// r, with (d·h)ʳ ∈ I for each relation h of the quotient. Without one, the quotient may have fewer solutions.
    pub exponent: Option<u32>,
}

/// What every method starts from: D₀ = A\[U\]_{ρτ}/(w), and a short representative of ȳ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Ground {
    /// w ⊂ J̄.
    pub system: Vec<Poly>,
    /// The columns of ρ.
    pub pivots: Vec<Var>,
    /// τ, with τJ̄ ⊂ (w).
    pub multiplier: Poly,
    /// The Y that the equations mention. The others are free variables of C.
    pub unknowns: Vec<Var>,
    /// For each of `unknowns`, a polynomial congruent to ȳ modulo 𝔠.
    pub start: Vec<Poly>,
}

impl Ground {
    /// D₀.
    pub fn residue_block(&self, problem: &Problem) -> Block {
        Block {
            free: problem.residue_vars().into_iter().filter(|var| !self.pivots.contains(var)).collect(),
            pivots: self.pivots.clone(),
            definitions: Vec::new(),
            equations: self.system.clone(),
            units: vec![Matrix::scalar(&self.multiplier, 1)],
            ..Block::default()
        }
    }

    /// The last block. It has the Y that no equation mentions, and inverts the denominators of the equations.
    pub fn last_block(&self, problem: &Problem) -> Block {
        let units = problem.cleared.iter().map(|denominator| Matrix::scalar(denominator, 1)).collect();
        Block { free: self.bystanders(problem), units, ..Block::default() }
    }

    /// The Y that no equation mentions.
    pub fn bystanders(&self, problem: &Problem) -> Vec<Var> {
        problem.y.iter().copied().filter(|var| !self.unknowns.contains(var)).collect()
    }
}
