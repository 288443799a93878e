//! The data of each method, from which C is assembled and by which it is proved.
//!
//! Notation: F are the equations and 𝒥 = ∂F/∂Y; Y means [`Ground::unknowns`](super::Ground), n in number;
//! tₖ = dₖ^(2eₖ+1). Every identity holds modulo J and J̄. `docs/mathematics.md` has the proofs.

use super::direct::Direct;
use super::etale::Etale;
use super::{Expansion, Orbit, Shorthands};
use crate::algebra::{Matrix, Poly, Var};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Proof {
    Tower(Tower),
    Expansion(Box<Expansion>),
    Orbit(Box<Orbit>),
    Direct(Box<Direct>),
    Localisation(Localisation),
    Etale(Etale),
}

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

/// A term N·M of a witness, with N ∈ ((f):I) and M a maximal minor of ∂f/∂Y.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Minor {
    pub multiplier: Poly,
    /// The columns of M, as positions in Y.
    pub columns: Vec<usize>,
}

/// A witness P with 𝒥σF = P·F + c(F, F).
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Homotopy {
    pub p: Poly,
    /// n×l.
    pub sigma: Matrix,
    /// l×l²: column a·l + b holds the coefficients of F_a·F_b.
    pub c: Matrix,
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

/// B is smooth at the point, and C = (D₀\[Y\]/(f))_{NM}.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Localisation {
    pub system: Vec<Poly>,
    /// N ∈ ((f):I).
    pub multiplier: Poly,
    /// The columns of M.
    pub pivots: Vec<Var>,
}
