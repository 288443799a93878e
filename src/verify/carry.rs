//! What a homotopy step receives and hands on: u·F = Σ tₖbₖ.

use super::tower::Stage;
use super::{Checker, require};
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Substitution};
use crate::kernel::certificate::presentation::Presentation;
use crate::methods::recursion::data::{Carry, Level};

impl Stage<'_> {
    /// The tₖ, with 0 for the levels before `first`.
    fn moduli_from(&self, first: usize) -> Vec<Poly> {
        let modulus =
            |(k, level): (usize, &Level)| if k >= first { level.modulus() } else { level.d.field().zero() };
        self.tower.levels.iter().enumerate().map(modulus).collect()
    }
}

impl Checker<'_> {
    /// u·F(y′) − Σ tₖbₖ.
    fn splitting(&self, stage: &Stage) -> Vec<Poly> {
        let (field, equations) = (self.base.field, &stage.tower.system);
        let sums = Matrix::from_columns(field, equations.len(), &stage.b).apply(&stage.moduli_from(stage.j));
        let values = Substitution::new(self.unknowns, &stage.old).apply_all(equations);
        values.iter().zip(sums).map(|(value, sum)| &stage.unit * value - sum).collect()
    }

    /// What is known to vanish in C when the step begins, as far as the cofactors reach.
    pub(super) fn known(&self, stage: &Stage, carry: &Carry) -> Result<Vec<Poly>> {
        let number = stage.j + 1;
        require!(self.base.is_regular(&carry.divisor)?, "at level {number}, a zero divisor is cancelled");
        let count = carry
            .cofactors
            .width()
            .max(carry.rewrite.as_ref().map_or(0, |rewrite| rewrite.cofactors.width()));
        if count == 0 {
            return Ok(Vec::new());
        }
        let mut blocks: Vec<_> = stage.tower.levels[..stage.j].iter().flat_map(Level::blocks).collect();
        blocks.extend(stage.level.opening_blocks());
        let known = [self.splitting(stage), Presentation::new(self.base.problem, &blocks).relations].concat();
        require!(count <= known.len(), "at level {number}, there are more cofactors than relations");
        Ok(known)
    }

    /// Whether `divisor`·`polys` = `cofactors`·`known`. Then `polys` vanish in C, which is flat over A.
    fn are_certified(
        &self,
        stage: &Stage,
        polys: &[Poly],
        divisor: &Poly,
        cofactors: &Matrix,
        known: &[Poly],
    ) -> bool {
        let definitions = [stage.definitions, &stage.level.opening_blocks()[0].definitions].concat();
        let sums = cofactors.apply(&known[..cofactors.width()]);
        polys.iter().zip(sums).all(|(poly, sum)| self.vanishes_under(&definitions, divisor * poly - sum))
    }

    /// Puts the unit and the bₖ of a rewrite in `stage`.
    pub(super) fn rewrite(&self, stage: &mut Stage, carry: &Carry, known: &[Poly]) -> Result<()> {
        let Some(rewrite) = &carry.rewrite else { return Ok(()) };
        (stage.unit, stage.b) = (&stage.unit * &rewrite.factor, rewrite.b.columns());
        let is_split =
            self.are_certified(stage, &self.splitting(stage), &carry.divisor, &rewrite.cofactors, known);
        require!(is_split, "at level {}, the rewritten b do not split F(y′)", stage.j + 1);
        Ok(())
    }

    /// v·φ = Σ tₖχₖ in C, and the corrections make u·v·F(Y) = Σ tₖ·(new bₖ).
    pub(super) fn carry(
        &self,
        stage: &mut Stage,
        carry: &Carry,
        known: &[Poly],
        phi: &[Poly],
        transport: &Matrix,
    ) -> Result<()> {
        let (field, level, number, v) = (self.base.field, stage.level, stage.j + 1, &carry.unit);
        let sums = carry.chi.apply(&stage.moduli_from(number));
        let differences: Vec<Poly> = phi.iter().zip(sums).map(|(phi, sum)| v * phi - sum).collect();
        let is_divided = self.are_certified(stage, &differences, &carry.divisor, &carry.cofactors, known);
        require!(is_divided, "at level {number}, the defect φ is not Σ tₖχₖ");

        let mut expected = Vec::new();
        for (k, corrections) in carry.corrections.iter().enumerate() {
            let chi = carry.chi.column(k);
            if k <= stage.j || corrections.is_empty() {
                let stays_zero = k <= stage.j || stage.b[k].iter().chain(&chi).all(Poly::is_zero);
                require!(
                    corrections.is_empty() && stays_zero,
                    "at level {number}, the corrections do not match the later levels"
                );
                continue;
            }
            let b: Vec<Poly> = stage.b[k]
                .iter()
                .zip(corrections)
                .map(|(b, &beta)| v * b + &carry.scale * field.var(beta))
                .collect();
            let sides = level.s_double_prime.apply(&b).into_iter().zip(transport.apply(&stage.b[k])).zip(chi);
            expected.extend(
                sides.map(|((left, moved), chi)| {
                    left - &stage.unit * (v * moved + level.d.pow(level.e) * chi)
                }),
            );
            stage.b[k] = b;
        }
        let scaled: Vec<Poly> = carry.relations.iter().map(|relation| relation * &carry.scale).collect();
        require!(
            self.agree_on(stage, &scaled, &expected),
            "at level {number}, the relations for the next b are wrong"
        );
        stage.unit = &stage.unit * v;
        Ok(())
    }
}
