//! The data of the recursion, from which C is assembled and by which it is proved.
//!
//! Notation: F are the equations and 𝒥 = ∂F/∂Y; Y means the unknowns that the equations mention, n in number;
//! tₖ = dₖ^(2eₖ+1). Every identity holds modulo J and J̄. `docs/mathematics.md` has the proofs.

use crate::kernel::algebra::{Field, Matrix, Poly, Var};
use crate::kernel::certificate::block::{Block, definitions};
use crate::kernel::certificate::claim::Ground;
use crate::kernel::certificate::shorthands::Shorthands;
use crate::methods::common::algebra::Minor;
use crate::methods::witnesses::homotopy::Homotopy;

/// The recursion: one level for each parameter, so none over an Artinian base.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Tower {
    /// f. It is F where the levels take homotopy steps.
    pub system: Vec<Poly>,
    /// A unit with `unit`·f(ȳ) = Σ tₖbₖ.
    pub unit: Poly,
    pub levels: Vec<Level>,
    /// They may occur in the unit and in the levels, but for their d. Level 1 has each that stands for a coordinate of ȳ.
    pub shorthands: Shorthands,
}

/// One level. y′ is the `point` of the level before, or the start.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Level {
    pub d: Poly,
    pub e: u32,
    /// This level's bₖ in [`Tower::unit`].
    pub b: Vec<Poly>,
    /// The weight of each level's witness in P = Σ ZₖPₖ: 1 for this level, else a pivot variable or 0.
    pub z: Vec<Poly>,
    /// ρ, one for each level, with P(y′) = d·s + Σ dₖρₖ. Those beside a variable of `z` are relations of C,
    /// and the others are 0.
    pub z_relations: Vec<Poly>,
    pub s: Poly,
    /// The variables T. As many as there are `g` are pivots, and they come first.
    pub t: Vec<Var>,
    /// The variables W = (Y − y′)/dᵉ. In a homotopy step they are T.
    pub increment: Vec<Var>,
    /// This level's copy of Y. The last level has Y itself.
    pub point: Vec<Var>,
    /// Y − y′ − dᵉW, for each variable of `point`.
    pub h: Vec<Poly>,
    pub g: Vec<Poly>,
    /// s′ = det ∂g/∂T in the pivots, with W and Y read as functions of T.
    pub s_prime: Matrix,
    /// s″ is its determinant. It is 1×1 in the Proposition, or empty where f = F makes it idle and it is long.
    pub s_double_prime: Matrix,
    pub step: Step,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    /// The paper's step, for minors of one system f.
    Proposition {
        /// This level's witness Pₖ = Σ NᵢMᵢ.
        witness: Vec<Minor>,
        /// Σ Gᵢ(y′)Tᵢ, which defines W.
        direction: Vec<Poly>,
        /// For each T that is not a pivot, the Y (by position) that its row of Hᵢ picks out.
        coordinates: Vec<usize>,
    },
    /// The step for any ideal.
    Homotopy {
        /// This level's witness.
        witness: Homotopy,
        /// The free variables Λ, n in number.
        lambda: Vec<Var>,
        carry: Box<Carry>,
    },
}

/// How a homotopy step hands u·F(Y) = Σ tₖbₖ on to the later levels.
///
/// Cofactors multiply what is known to vanish in C: first the l entries of u·F(y′) − Σ tₖbₖ as the level
/// received them, then the earlier relations, as many as there are columns.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Carry {
    /// Other bₖ that the step uses in place of those it received. Only results of formats 1 and 2 have them.
    pub rewrite: Option<Rewrite>,
    /// An element w of A that is no zero divisor.
    pub divisor: Poly,
    /// A unit v with w·(v·φ − Σ tₖχₖ) = `cofactors`·(what vanishes), for the defect φ of the step.
    pub unit: Poly,
    /// l×m: column k is χₖ.
    pub chi: Matrix,
    pub cofactors: Matrix,
    /// The new bₖ is v·bₖ + `scale`·β, and the new u is u·v.
    pub scale: Poly,
    /// For each level k, the l pivot variables β, or none where bₖ stays 0.
    pub corrections: Vec<Vec<Var>>,
    /// The relations that define the corrections, in their order.
    pub relations: Vec<Poly>,
}

/// w·(`factor`·u·F(y′) − Σ tₖbₖ) = `cofactors`·(what vanishes), for other bₖ. See [`Carry`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rewrite {
    /// Variables that stand for `values`, and keep `factor` and `b` short.
    pub variables: Vec<Var>,
    pub values: Vec<Poly>,
    pub factor: Poly,
    /// l×m: column k is bₖ.
    pub b: Matrix,
    pub cofactors: Matrix,
}

impl Tower {
    /// Y = ȳ, which is all of C where there is no level.
    pub fn at_start(ground: &Ground) -> Block {
        let definitions = ground.unknowns.iter().copied().zip(ground.start.iter().cloned()).collect();
        Block { definitions, ..Block::default() }
    }
}

impl Carry {
    /// Nothing is handed on, for `l` equations and `m` levels.
    pub fn none(field: Field, l: usize, m: usize) -> Self {
        Self {
            rewrite: None,
            divisor: field.one(),
            scale: field.one(),
            unit: field.one(),
            chi: Matrix::zero(field, l, m),
            cofactors: Matrix::zero(field, l, 0),
            corrections: vec![Vec::new(); m],
            relations: Vec::new(),
        }
    }
}

impl Level {
    /// tₖ = d^(2e+1).
    pub fn modulus(&self) -> Poly {
        self.d.pow(2 * self.e + 1)
    }

    pub fn rewrite(&self) -> Option<&Rewrite> {
        let Step::Homotopy { carry, .. } = &self.step else { return None };
        carry.rewrite.as_ref()
    }

    /// What comes before the step: the variables of a rewrite, and the variables Z.
    pub fn opening_blocks(&self) -> [Block; 2] {
        let pairs = self
            .rewrite()
            .into_iter()
            .flat_map(|rewrite| rewrite.variables.iter().copied().zip(rewrite.values.clone()));
        [
            Block { definitions: pairs.collect(), ..Block::default() },
            Block::of_weights(&self.z, &self.z_relations),
        ]
    }

    /// E_{ss′s″}: the variables T and Y with h and g.
    pub fn main_block(&self) -> Block {
        let (pivots, free) = self.t.split_at(self.g.len());
        let mut block = Block {
            free: free.to_vec(),
            pivots: pivots.to_vec(),
            definitions: Vec::new(),
            equations: self.g.clone(),
            units: vec![Matrix::scalar(&self.s, 1), self.s_double_prime.clone()],
            ..Block::default()
        };
        match &self.step {
            Step::Proposition { direction, .. } => {
                block.definitions.extend(self.increment.iter().copied().zip(direction.iter().cloned()));
            }
            Step::Homotopy { lambda, .. } => block.free.extend(lambda),
        }
        block.definitions.extend(definitions(&self.point, &self.h));
        block
    }

    /// What the level hands on to later ones.
    pub fn carry_blocks(&self) -> Vec<Block> {
        let Step::Homotopy { carry, .. } = &self.step else { return Vec::new() };
        let mut relations = carry.relations.iter().cloned();
        let block = |pivots: &Vec<Var>| Block {
            pivots: pivots.clone(),
            equations: relations.by_ref().take(pivots.len()).collect(),
            ..Block::default()
        };
        carry.corrections.iter().map(block).collect()
    }

    pub fn blocks(&self) -> Vec<Block> {
        [self.opening_blocks().into(), vec![self.main_block()], self.carry_blocks()].concat()
    }
}
