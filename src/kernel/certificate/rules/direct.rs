//! Every solution of the class has a point of a direct step: D3 of `docs/direct.md`.

use std::collections::BTreeSet;

use super::class::{Class, moved};
use super::fibre::{Fibre, Idle};
use super::forced;
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Substitution, Var};
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::context::{Context, are_distinct, has_shape, require};
use crate::kernel::certificate::facts::{Fact, Facts};
use crate::kernel::certificate::shorthands::Shorthands;

/// Y = ȳ + W·T, and `unit`·f(Y) = Γ·g with g = E(T) − S·Λ.
pub(crate) struct Direct<'a> {
    /// W.
    pub moves: &'a Matrix,
    pub t: &'a [Var],
    pub lambda: &'a [Var],
    /// f.
    pub system: &'a [Poly],
    pub unit: &'a Poly,
    pub gamma: &'a Matrix,
    /// Classes that lead from that of the result to ȳ + 𝔪·Im W.
    pub forced: &'a [Class],
    /// The facts Y − ȳ − W·T.
    pub points: Vec<Fact>,
    /// The facts `unit`·f(Y) − Γ·g.
    pub identities: Vec<Fact>,
    /// The facts f(ŷ).
    pub solved: Vec<Fact>,
}

impl Direct<'_> {
    /// g, and the shorthands that the other relations of `block` define.
    pub fn split<'b>(&self, block: &'b Block) -> (&'b [Poly], Shorthands) {
        let proper =
            block.pivots.iter().take_while(|var| self.t.contains(var) || self.lambda.contains(var)).count();
        let (g, relations) = block.equations.split_at(proper);
        let variables = block.pivots[proper..].to_vec();
        let values =
            variables.iter().zip(relations).map(|(&var, relation)| relation.field().var(var) - relation);
        (g, Shorthands { values: values.collect(), variables })
    }

    /// S.
    pub fn syzygies(&self, g: &[Poly]) -> Matrix {
        Matrix::jacobian(self.unit.field(), g, self.lambda).map(|entry| -entry)
    }

    /// `block` is open, and its first `proper` pivots are no shorthands. `solution` is ŷ.
    pub(in crate::kernel::certificate) fn check(
        &self,
        context: &Context,
        facts: &mut Facts,
        block: &Block,
        proper: usize,
        solution: &[Var],
    ) -> Result<()> {
        let (field, unknowns) = (context.base.field, context.unknowns);
        let (g, shorthands) = self.split(block);
        require!(
            g.len() == proper && self.fits(context, block, proper),
            "the parts of the direct step do not fit together"
        );
        let classes = self.forced.iter().flat_map(|class| class.start.iter().chain(class.moves.entries()));
        let constants =
            self.moves.entries().iter().chain(self.gamma.entries()).chain(classes).chain([self.unit]);
        let mut scope: BTreeSet<Var> = context.constant.iter().chain(self.t).copied().collect();
        require!(
            context.within(&context.constant, constants)
                && context.within(&context.generic, self.system)
                && context.are_ordered(&mut scope, &shorthands)
                && !block
                    .units
                    .iter()
                    .flat_map(Matrix::entries)
                    .any(|entry| entry.involves(|var| self.lambda.contains(&var))),
            "the data of the direct step involve a variable that they may not"
        );

        let point = moved(&context.claim.ground.start, self.moves, self.t);
        let h: Vec<Poly> = unknowns.iter().zip(&point).map(|(&y, value)| field.var(y) - value).collect();
        let image = if self.system.is_empty() { Vec::new() } else { self.gamma.apply(g) };
        let identities: Vec<Poly> =
            self.system.iter().zip(image).map(|(f, image)| f * self.unit - image).collect();
        let solved = Substitution::new(unknowns, &field.vars(solution)).apply_all(self.system);
        require!(
            context.agree(&facts.exact(&self.points, true)?, &h)
                && context.agree(&facts.exact(&self.identities, true)?, &identities)
                && context.agree(&facts.exact(&self.solved, false)?, &solved),
            "the facts of the direct step are not those that it needs"
        );
        match self.forced.is_empty() {
            true => self.moves_reach(context)?,
            false => forced::check(context, self.forced, self.moves)?,
        }
        self.syzygies_suffice(context, g, &shorthands, &point)
    }

    /// The block has the variables T and Λ, and defines Y.
    fn fits(&self, context: &Context, block: &Block, proper: usize) -> bool {
        let (n, own) = (context.unknowns.len(), [self.t, self.lambda].concat());
        has_shape(self.moves, n, self.t.len())
            && self.moves.width() == self.t.len()
            && has_shape(self.gamma, self.system.len(), proper)
            && (proper == 0 || !self.system.is_empty())
            && are_distinct(&own)
            && own.len() == block.free.len() + proper
            && block.free.iter().all(|var| own.contains(var))
            && block.definitions.iter().map(|definition| &definition.0).eq(context.unknowns)
            && context.are_adjoined(block.free.iter().chain(&block.pivots))
            && self.forced.iter().all(|class| class.start.len() == n && class.moves.height() == n)
    }

    /// 𝔠·Aⁿ ⊂ 𝔪·Im W, so that every congruent solution is ȳ + W·T with T in 𝔪.
    fn moves_reach(&self, context: &Context) -> Result<()> {
        let (base, congruence) = (context.base, context.claim.congruence);
        for (block, _) in self.moves.diagonal_blocks() {
            let holds = base
                .spans(&base.deeper(&block), &Matrix::repeated_row(base.field, congruence, block.height()))?;
            require!(holds, "the congruence ideal 𝔠 is not reached by 𝔪 times the moves W");
        }
        Ok(())
    }

    /// Λ and the syzygies of W reach every syzygy of Γ. `point` is ȳ + W·T.
    fn syzygies_suffice(
        &self,
        context: &Context,
        g: &[Poly],
        shorthands: &Shorthands,
        point: &[Poly],
    ) -> Result<()> {
        let base = context.base;
        let s = self.syzygies(g);
        require!(
            context.within(&context.constant, s.entries())
                && g.iter().all(|g| g.part_degree(self.lambda) <= 1),
            "g is not E(T) − S·Λ with S over A"
        );
        if g.is_empty() {
            return Ok(());
        }
        require!(self.gamma.times(&s).entries().iter().all(|entry| base.vanishes(entry)), "Γ·S is not 0");
        let mut fibre = Fibre::new(base, self.gamma)?;
        fibre.extend(&s)?;
        let all = fibre.syzygies.clone();
        if fibre.spans(&all) {
            return Ok(());
        }
        let e = Substitution::new(context.unknowns, point).apply_all(g);
        let Idle { linear, inseparable, .. } = Idle::new(base, self.moves, &e, shorthands, self.t)?;
        let is_separable = fibre.spans(&inseparable);
        fibre.extend(&linear)?;
        require!(
            is_separable && fibre.spans(&all),
            "∂g/∂Λ and the syzygies of W do not generate the syzygies of Γ"
        );
        Ok(())
    }
}
