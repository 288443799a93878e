//! What a homotopy step receives and hands on: u·F = Σ tₖbₖ.

use super::stage::{Site, Stage};
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly};
use crate::kernel::certificate::context::require;
use crate::kernel::certificate::facts::Fact;
use crate::kernel::certificate::language::{Divisor, Rewrite};
use crate::methods::common::script::Script;
use crate::methods::recursion::data::{Carry, Level};

/// What is known to vanish when the step begins, and the rewrites with which the stored cofactors are read.
pub(super) struct Known {
    facts: Vec<Fact>,
    unfold: Vec<Rewrite>,
}

/// Identity (2) of M8.
pub(super) struct Defect<'d> {
    pub phi: Vec<Poly>,
    /// s + Δω.
    pub transport: Matrix,
    /// The facts Ξ·F(Y) − (s + Δω)F̂ − dᵉφ.
    pub identities: Vec<Fact>,
    pub by_h: &'d [Rewrite],
}

impl Site<'_> {
    /// The facts `goals`, where `carry.divisor` times them is `cofactors` times what is known.
    fn certified(
        &self,
        script: &mut Script,
        what: &str,
        goals: Vec<Poly>,
        (carry, cofactors): (&Carry, &Matrix),
        known: &Known,
    ) -> Result<Vec<Fact>> {
        require!(
            cofactors.width() <= known.facts.len(),
            "{}",
            self.words("there are more cofactors than relations")
        );
        let sum = script.goals(goals).plus_matrix(cofactors, &known.facts).rewriting(&known.unfold);
        Ok(script.combine(&self.words(what), sum.over_power(&carry.divisor, 1, &[])))
    }

    /// Puts the unit and the bₖ of a rewrite in `stage`. `named` are the rewrites for its variables.
    pub(super) fn rewrite(
        &self,
        script: &mut Script,
        stage: &mut Stage,
        carry: &Carry,
        named: Vec<Rewrite>,
    ) -> Result<Known> {
        let known = Known {
            facts: [stage.split.as_slice(), &stage.relations].concat(),
            unfold: [named, stage.unfold.clone()].concat(),
        };
        if let Some(rewrite) = &carry.rewrite {
            (stage.unit, stage.b) = (&stage.unit * &rewrite.factor, rewrite.b.columns());
            let values = script.at(&self.tower.system, &stage.old).into_iter().zip(&stage.b[self.j]);
            let goals = values
                .zip(self.handed_on(&stage.b))
                .map(|((f, b), handed)| &stage.unit * f - self.level.modulus() * b - handed);
            let what = "the rewritten b do not split F(y′)";
            stage.split =
                self.certified(script, what, goals.collect(), (carry, &rewrite.cofactors), &known)?;
        }
        Ok(known)
    }

    /// v·φ = Σ tₖχₖ in C, and the corrections make u·v·F(Y) = Σ tₖ·(new bₖ).
    pub(super) fn carry(
        &self,
        script: &mut Script,
        stage: &mut Stage,
        carry: &Carry,
        known: &Known,
        defect: Defect,
    ) -> Result<()> {
        let (field, level, v, u) = (script.field, self.level, &carry.unit, stage.unit.clone());
        let goals =
            defect.phi.iter().zip(self.handed_on(&carry.chi.columns())).map(|(phi, sum)| v * phi - sum);
        let what = "the defect φ is not Σ tₖχₖ";
        let divided = self.certified(script, what, goals.collect(), (carry, &carry.cofactors), known)?;

        let (mut corrected, xi) = (Vec::new(), &level.s_double_prime);
        for (k, block) in level.carry_blocks().into_iter().enumerate() {
            let (chi, corrections) = (carry.chi.column(k), field.vars(&block.pivots));
            let fits = match k <= self.j {
                true => corrections.is_empty(),
                false => !corrections.is_empty() || stage.b[k].iter().chain(&chi).all(Poly::is_zero),
            };
            require!(fits, "{}", self.words("the corrections do not match the later levels"));
            let relations = script.adjoin(block);
            if !corrections.is_empty() {
                let b: Vec<Poly> =
                    stage.b[k].iter().zip(corrections).map(|(b, beta)| v * b + &carry.scale * beta).collect();
                let sides = xi.apply(&b).into_iter().zip(defect.transport.apply(&stage.b[k])).zip(chi);
                let sum = script
                    .goals(sides.map(|((left, moved), chi)| left - &u * (v * moved + &self.power * chi)));
                let sum = sum.plus_times(&carry.scale, &relations).rewriting(defect.by_h);
                let facts = script.combine(&self.words("the relations for the next b are wrong"), sum);
                corrected.push((-Level::modulus(&self.tower.levels[k]), facts));
                stage.b[k] = b;
            }
            stage.relations.extend(relations);
        }
        stage.unit = &u * v;
        let values = script
            .at(&self.tower.system, &field.vars(&level.point))
            .into_iter()
            .zip(self.handed_on(&stage.b));
        let sum = script
            .goals(values.map(|(f, handed)| &stage.unit * f - handed))
            .plus_times(&stage.unit, &defect.identities);
        let sum = corrected.iter().fold(sum, |sum, (modulus, facts)| sum.plus_times(modulus, facts));
        let sum = sum.plus_times(&(&u * &self.power), &divided).over(Divisor::Inverted(xi.clone()));
        stage.split = script.combine(&self.words("u·F(Y) is not Σ tₖbₖ for the next b"), sum);
        Ok(())
    }
}
