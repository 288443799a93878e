//! What is fixed while one level is built, and what its step returns.

use super::parameters::Parameters;
use super::shorthands::ShorthandTable;
use super::splitting::Splitting;
use super::weights::Weights;
use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::kernel::base::Base;
use crate::methods::common::algebra::Algebra;
use crate::methods::common::names::Names;
use crate::methods::recursion::data::{Level, Step};

/// The place of a level in the tower.
pub(crate) struct Site<'a> {
    pub algebra: &'a Algebra<'a>,
    pub parameters: &'a Parameters,
    /// (S) at the foot of the tower.
    pub start: &'a Splitting,
    /// The levels that make D.
    pub below: &'a [Level],
    pub weights: Weights,
    pub shorthands: &'a ShorthandTable<'a>,
}

/// What a step adjoins to D. See [`Level`].
pub(crate) struct Adjoined {
    pub t: Vec<Var>,
    pub increment: Vec<Var>,
    pub point: Vec<Var>,
    pub h: Vec<Poly>,
    pub g: Vec<Poly>,
    pub s_double_prime: Matrix,
    /// ΔPₖ = (Pₖ(Y) − Pₖ(y′))/d for each k.
    pub slopes: Vec<Poly>,
    pub step: Step,
}

impl<'a> Site<'a> {
    pub fn base(&self) -> &'a Base<'a> {
        self.algebra.base
    }

    /// The index of the level, from 0.
    pub fn j(&self) -> usize {
        self.below.len()
    }

    pub fn is_last(&self) -> bool {
        self.j() + 1 == self.parameters.d.len()
    }

    /// d, dᵉ and dᵉ⁻¹.
    pub fn powers(&self) -> (&'a Poly, Poly, Poly) {
        let (d, e) = (&self.parameters.d[self.j()], self.parameters.e[self.j()]);
        (d, d.pow(e), d.pow(e - 1))
    }

    /// This level's copy of Y, and h = Y − y′ − dᵉW for y′ = `old`.
    pub fn adjoin_point(&self, names: &mut Names, old: &[Poly], w: &[Poly]) -> (Vec<Var>, Vec<Poly>) {
        let unknowns = &self.algebra.unknowns;
        let point = if self.is_last() { unknowns.clone() } else { names.row("Y", unknowns.len(), self.j()) };
        let (_, power, _) = self.powers();
        let h =
            (0..point.len()).map(|a| self.base().field.var(point[a]) - &old[a] - &power * &w[a]).collect();
        (point, h)
    }

    /// The record of the level, with s′ = det ∂g/∂T.
    pub fn into_level(self, adjoined: Adjoined) -> Level {
        let (field, j) = (self.base().field, self.j());
        let Adjoined { t, increment, point, h, g, s_double_prime, step, .. } = adjoined;
        let Weights { z, relations: z_relations, s } = self.weights;
        let (d, e, b) = (self.parameters.d[j].clone(), self.parameters.e[j], self.start.b[j].clone());
        let s_prime = Matrix::zero(field, 0, 0);
        let level =
            Level { d, e, b, z, z_relations, s, t, increment, point, h, g, s_prime, s_double_prime, step };
        Level { s_prime: level.main_block().jacobian(field), ..level }
    }
}
