//! What the certificate of the recursion knows between two levels, and what each level sets up in the same way.

use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Substitution};
use crate::kernel::certificate::facts::Fact;
use crate::kernel::certificate::language::Rewrite;
use crate::methods::common::script::{Modulus, Script};
use crate::methods::common::sum::rewrites;
use crate::methods::recursion::data::{Level, Step, Tower};

/// (S) and (L) before a level.
pub(super) struct Stage {
    /// y′.
    pub old: Vec<Poly>,
    pub unit: Poly,
    /// bₖ, for each level k.
    pub b: Vec<Vec<Poly>>,
    /// (S): the facts u·f(y′) − Σ tₖbₖ, over this level and the later ones.
    pub split: Vec<Fact>,
    /// (L): the facts y′ − ŷ, modulo the same tₖ.
    pub near: Vec<Fact>,
    /// They put values for the copies of Y so far, and then for the shorthands.
    pub unfold: Vec<Rewrite>,
    /// The relations of the levels so far, in the order of C.
    pub relations: Vec<Fact>,
}

/// One level, with its ideals.
pub(super) struct Site<'t> {
    pub tower: &'t Tower,
    pub j: usize,
    pub level: &'t Level,
    /// dᵉ.
    pub power: Poly,
    /// 𝔟, which the later tₖ generate.
    pub rest: Modulus,
    /// (dᵉ) + 𝔟.
    pub wide: Modulus,
}

/// A term Z·N·M of a witness: Z·M at a point, and N.
pub(super) type WitnessTerm<'t> = (Poly, &'t Poly);

impl<'t> Site<'t> {
    pub fn new(script: &mut Script, tower: &'t Tower, j: usize) -> Self {
        let (level, later) = (&tower.levels[j], tower.levels[j + 1..].iter().map(Level::modulus));
        let power = level.d.pow(level.e);
        let wide = script.ideal([power.clone()].into_iter().chain(later.clone()).collect());
        Self { tower, j, level, power, rest: script.ideal(later.collect()), wide }
    }

    /// The words for a failure at this level.
    pub fn words(&self, what: &str) -> String {
        format!("at level {}, {what}", self.j + 1)
    }

    pub fn is_last(&self) -> bool {
        self.j + 1 == self.tower.levels.len()
    }

    /// The bₖ of the later levels, as columns.
    pub fn later(&self, b: &[Vec<Poly>]) -> Matrix {
        Matrix::from_columns(self.power.field(), self.tower.system.len(), &b[self.j + 1..])
    }

    /// F̂ = Σ tₖbₖ over the later levels.
    pub fn handed_on(&self, b: &[Vec<Poly>]) -> Vec<Poly> {
        self.later(b).apply(&self.tower.levels[self.j + 1..].iter().map(Level::modulus).collect::<Vec<_>>())
    }

    /// The terms of this level's P = Σ ZₖPₖ at `point`, where the witnesses are minors.
    pub fn minors(&self, script: &Script, point: &[Poly]) -> Result<Vec<WitnessTerm<'t>>> {
        let (mut at, mut terms) = (Substitution::new(script.unknowns, point), Vec::new());
        let jacobian =
            Matrix::jacobian(script.field, &self.tower.system, script.unknowns).map(|entry| at.apply(entry));
        for (z, other) in self.level.z.iter().zip(&self.tower.levels).filter(|(z, _)| !z.is_zero()) {
            let Step::Proposition { witness, .. } = &other.step else { continue };
            for term in witness {
                script.checkpoint()?;
                let minor = jacobian.select_columns(&term.columns).determinant(&|poly| script.tidy(poly));
                terms.push((z * minor, &term.multiplier));
            }
        }
        Ok(terms)
    }

    /// M6: adjoins the variables of a rewrite and the weights Z. Returns the rewrites for the former, and the fact
    /// P(y′) − d·s, where `p` is P(y′).
    pub fn weigh(&self, script: &mut Script, stage: &mut Stage, p: &Poly) -> (Vec<Rewrite>, Fact) {
        let level = self.level;
        let [names, weights] = level.opening_blocks().map(|block| script.adjoin(block));
        let parameters = self.tower.levels.iter().zip(&level.z).filter(|(_, z)| z.as_var().is_some());
        let parameters: Vec<Poly> = parameters.map(|(other, _)| other.d.clone()).collect();
        let sum = script
            .goals([p - &level.d * &level.s])
            .plus_matrix(&Matrix::row_of(script.field, &parameters), &weights);
        let gap = script.combine(&self.words("P(y′) is not d·s"), sum.rewriting(&stage.unfold))[0];
        let mut named = level.rewrite().map_or(Vec::new(), |rewrite| rewrites(&rewrite.variables, &names));
        named.reverse();
        stage.relations.extend(names.into_iter().chain(weights));
        (named, gap)
    }

    /// Opens the block of T and Y. Returns the facts that define W where it is not T, and the facts h.
    pub fn open(&self, script: &mut Script, stage: &mut Stage) -> (Vec<Fact>, Vec<Fact>) {
        let (field, level, block) = (script.field, self.level, self.level.main_block());
        let jacobian = block.jacobian(field);
        let mut defined = script.open(block, 0);
        stage.relations.extend(&defined);
        let stored = defined.split_off(defined.len() - level.point.len());
        let steps = level.point.iter().zip(&stage.old).zip(&level.increment);
        let sum = script.goals(steps.map(|((&y, old), &w)| field.var(y) - old - &self.power * field.var(w)));
        let h = script.combine(&self.words("h is not Y − y′ − dᵉW"), sum.plus(&stored));
        script.identity(
            &self.words("s′ is not the minor of g in its pivots"),
            level.s_prime.entries(),
            jacobian.entries(),
        );
        (defined, h)
    }

    /// The facts Y − y′ modulo (dᵉ) + 𝔟, as rewrites.
    pub fn at_old_point(&self, script: &mut Script, stage: &Stage, h: &[Fact]) -> Vec<Rewrite> {
        let (field, level) = (script.field, self.level);
        let sum =
            script.goals(level.point.iter().zip(&stage.old).map(|(&y, old)| field.var(y) - old)).plus(h);
        let sum =
            sum.plus_multiples(field.vars(&level.increment), self.wide.generators[0]).modulo(self.wide.ideal);
        rewrites(&level.point, &script.combine(&self.words("Y is not y′ modulo dᵉ"), sum))
    }

    /// The facts f(Y) modulo 𝔟 at the trial values, from the facts `near` for Y − ŷ and `solved` for f(ŷ).
    pub fn trial_solves(&self, script: &mut Script, near: &[Fact], solved: &[Fact]) -> Vec<Fact> {
        let values = script.at(&self.tower.system, &script.field.vars(&self.level.point));
        let sum = script.goals(values).plus(solved).rewriting(&rewrites(&self.level.point, near));
        script.combine(&self.words("f(Y) is not f(ŷ) at the solution"), sum.modulo(self.rest.ideal))
    }
}
