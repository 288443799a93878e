//! The moves of one step of the Proposition (M7).

use super::stage::{Site, Stage, WitnessTerm};
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Substitution, Var};
use crate::kernel::certificate::facts::Fact;
use crate::kernel::certificate::language::{Divisor, Rewrite};
use crate::methods::common::script::Script;
use crate::methods::common::sum::rewrites;

/// The equations outside f, with the variables at which they are facts modulo the tₖ of the next level and later.
pub(super) struct Others {
    pub equations: Vec<Poly>,
    pub at: Vec<Var>,
    pub facts: Vec<Fact>,
    /// The facts that make those variables y′, where they are only names for it.
    pub naming: Vec<Fact>,
}

/// What the step leaves for [`Site::follow`].
pub(super) struct Outcome {
    /// Y − y′ modulo (dᵉ) + 𝔟.
    at_old: Vec<Rewrite>,
    /// h.
    at_new: Vec<Rewrite>,
    /// P(y′) − d·s.
    gap: Fact,
}

fn witness_value(script: &Script, terms: &[WitnessTerm], point: &[Poly]) -> Poly {
    let mut at = Substitution::new(script.unknowns, point);
    script.field.sum(terms.iter().map(|(minor, multiplier)| at.apply(multiplier) * minor))
}

impl Site<'_> {
    /// `solved` are the facts f(ŷ).
    pub(super) fn proposition(
        &self,
        script: &mut Script,
        stage: &mut Stage,
        coordinates: &[usize],
        solved: &[Fact],
    ) -> Result<Outcome> {
        let (field, level, system, power) = (script.field, self.level, &self.tower.system, &self.power);
        let (d, s, u) = (&level.d, &level.s, stage.unit.clone());
        let (rest, wide, by_power) = (self.rest.ideal, self.wide.ideal, self.wide.generators[0]);
        let p = witness_value(script, &self.minors(script, &stage.old)?, &stage.old);
        let (_, gap) = self.weigh(script, stage, &p);
        let (w, divided) = script.divide((script.gaps(&stage.old), &stage.near), s, -level.modulus(), rest);
        let (directions, h) = self.open(script, stage);
        let (new, t, increment) =
            (field.vars(&level.point), field.vars(&level.t), field.vars(&level.increment));
        let at_new = rewrites(&level.point, &h);

        // W moves f by P·T, and so u·f(Y) = dᵉ⁺¹g + Σ tₖbₖ over the later levels.
        let mut at = Substitution::new(script.unknowns, &stage.old);
        let jacobian = Matrix::jacobian(field, system, script.unknowns).map(|entry| at.apply(entry));
        let linear = jacobian.apply(&increment).into_iter().zip(&t).map(|(moved, t)| moved - d * s * t);
        let sum = script.goals(linear).plus_matrix(&jacobian, &directions).plus_multiples(t.clone(), gap);
        let moving = script.combine(&self.words("∂f/∂Y(y′)·W is not P(y′)·T"), sum);
        let (g, later) = (script.name(&level.g), self.later(&stage.b));
        let splitting: Vec<Poly> = script
            .at(system, &new)
            .into_iter()
            .zip(self.handed_on(&stage.b))
            .map(|(f, handed)| &u * f - handed)
            .collect();
        let sum = script.goals(splitting.iter().zip(&g.polys).map(|(split, g)| split - d * power * g));
        let sum = sum.plus(&stage.split).plus_times(&(&u * power), &moving).rewriting(&g.rewrites());
        let words = self.words("g is not f(Y)/dᵉ⁺¹");
        let identities = script.combine(&words, sum.rewriting(&at_new));

        // (L). With y − y′ = s·d²ᵉ⁺¹w, the values T = H·dᵉw give Y = y.
        let nu: Vec<Poly> = w.iter().map(|w| w * power).collect();
        let rows: Vec<Poly> =
            jacobian.apply(&w).into_iter().chain(coordinates.iter().map(|&a| w[a].clone())).collect();
        let assigned = script.assign(&level.t, rows.iter().map(|row| row * power));
        let sum = script.goals(increment.iter().zip(&nu).map(|(increment, nu)| increment - d * s * nu));
        let sum = sum.plus(&directions).plus_multiples(nu, gap).rewriting(&rewrites(&level.t, &assigned));
        let reached = script.combine(&self.words("Σ GᵢHᵢ is not P·Id"), sum);
        let sum = script.goals(script.gaps(&new)).plus(&h).plus_times(power, &reached).plus(&divided);
        let near = script.combine(&self.words("the trial values do not give Y = ŷ"), sum.modulo(rest));
        let trial = self.trial_solves(script, &near, solved);

        // There g ∈ (dᵉ), so that dᵉ⁺¹ cancels.
        let small = self.words("g is not dᵉb at T = 0");
        let sum = script.goals(t).plus(&assigned).plus_multiples(rows, by_power);
        let small_t = script.combine(&small, sum.modulo(wide));
        let sum =
            script.goals(increment).plus(&reached).plus_multiples(w.iter().map(|w| d * s * w), by_power);
        let small_w = script.combine(&small, sum.modulo(wide));
        let at_old = self.at_old_point(script, stage, &h);
        let sum = script
            .goals(g.polys.clone())
            .plus_multiples(stage.b[self.j].clone(), by_power)
            .rewriting(&g.rewrites());
        let sum =
            sum.rewriting(&rewrites(&level.t, &small_t)).rewriting(&rewrites(&level.increment, &small_w));
        let multiples = script.combine(&small, sum.rewriting(&at_old).modulo(wide));
        let sum = script.goals(g.polys.clone()).plus_times(&u, &trial).minus(&identities);
        let sum = sum.plus_matrix(&later.map(|b| -b), &self.rest.generators).modulo(rest);
        let cancelled = script.combine(&words, sum.over_power(d, level.e + 1, &multiples));
        let sum = script.goals(level.g.clone()).plus(&cancelled).minus(&g.facts).modulo(rest);
        let vanishing = script.combine(&words, sum);
        let relations;
        (relations, stage.near) = script.hensel(rest, vanishing, near);

        // (S).
        let named = script.combine(&words, script.goals(g.polys).plus(&g.facts).plus(&relations));
        stage.split = script
            .combine(&words, script.goals(splitting).plus(&identities).plus_times(&(d * power), &named));
        stage.unfold.splice(..0, at_new.clone());
        Ok(Outcome { at_old, at_new, gap })
    }

    /// The facts f(Y) modulo 𝔟, after the step. `shorthands` unfold u to a unit of A.
    pub(super) fn system_vanishes(
        &self,
        script: &mut Script,
        stage: &Stage,
        shorthands: &[Rewrite],
    ) -> Vec<Fact> {
        let values = script.at(&self.tower.system, &script.field.vars(&self.level.point));
        let sum =
            script.goals(values).plus(&stage.split).plus_matrix(&self.later(&stage.b), &self.rest.generators);
        let unit = Divisor::Unit(self.tower.shorthands.unfold(&stage.unit));
        script.combine(
            "f(ȳ) is not Σ d^(2e+1)·b up to a unit",
            sum.rewriting(shorthands).over(unit).modulo(self.rest.ideal),
        )
    }

    /// The other equations vanish at Y modulo 𝔟 too: d·s″·F(Y) = P(Y)·F(Y) = 0, while F(Y) ∈ (dᵉ).
    pub(super) fn follow(
        &self,
        script: &mut Script,
        outcome: Outcome,
        system: &[Fact],
        others: Option<&mut Others>,
        shorthands: &[Rewrite],
    ) -> Result<()> {
        let (field, level, rest, wide) = (script.field, self.level, self.rest.ideal, self.wide.ideal);
        let [s_double_prime] = level.s_double_prime.entries() else { return Ok(()) };
        let (new, words) = (field.vars(&level.point), self.words("F(Y) is not 0"));
        let (terms, equations) =
            (self.minors(script, &new)?, others.as_ref().map_or(&[][..], |others| &others.equations));
        let multipliers = terms.iter().map(|term| self.tower.shorthands.unfold(term.1));
        let products: Vec<Poly> = multipliers.flat_map(|n| equations.iter().map(move |f| f * &n)).collect();
        let (pair, values) =
            ((self.tower.system.as_slice(), products.as_slice()), script.at(equations, &new));
        let implied = match others {
            Some(_) => {
                script.imply("a multiplier N does not lie in ((f):I)", pair, &level.point, system, rest)
            }
            None => Vec::new(),
        };
        let sum = script
            .goals([witness_value(script, &terms, &new) - &level.d * s_double_prime])
            .plus(&[outcome.gap]);
        let witness = script.combine(&self.words("P(Y) is not d·s″"), sum.rewriting(&outcome.at_new))[0];
        let Some(others) = others else { return Ok(()) };
        let mut sum = script
            .goals(values.iter().map(|f| f * &level.d))
            .plus_multiples(values.iter().map(|f| -f), witness);
        for ((minor, _), facts) in terms.iter().zip(implied.chunks(values.len())) {
            sum = sum.plus_times(minor, facts);
        }
        let sum = sum.rewriting(shorthands).over(Divisor::Inverted(level.s_double_prime.clone()));
        let killed = script.combine(&words, sum.modulo(rest));

        let steps: Vec<Fact> = outcome.at_old.iter().map(|rewrite| rewrite.1).collect();
        let sum =
            script.goals(level.point.iter().zip(&others.at).map(|(&y, &old)| field.var(y) - field.var(old)));
        let back = script.combine(&words, sum.plus(&steps).minus(&others.naming).modulo(wide));
        let sum = script.goals(values.clone()).plus(&others.facts).rewriting(&rewrites(&level.point, &back));
        let multiples = script.combine(&words, sum.modulo(wide));
        let sum = script.goals(values).plus(&killed).over_power(&level.d, 1, &multiples);
        (others.facts, others.at, others.naming) =
            (script.combine(&words, sum.modulo(rest)), level.point.clone(), Vec::new());
        Ok(())
    }
}
