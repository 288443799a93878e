//! The moves of one homotopy step (M8).

use super::carry::Defect;
use super::stage::{Site, Stage};
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Segment, Substitution, Var};
use crate::kernel::certificate::facts::Fact;
use crate::kernel::certificate::language::{Divisor, Rewrite};
use crate::methods::common::script::Script;
use crate::methods::common::sum::rewrites;
use crate::methods::recursion::data::{Carry, Step};
use crate::methods::witnesses::homotopy::Homotopy;

impl Site<'_> {
    /// `solved` are the facts F(ŷ). After the last level `stage.split` has the facts F(Y).
    pub(super) fn homotopy(
        &self,
        script: &mut Script,
        stage: &mut Stage,
        (lambda, carry): (&[Var], &Carry),
        solved: &[Fact],
    ) -> Result<()> {
        let (field, level, equations, y) = (script.field, self.level, &self.tower.system, script.unknowns);
        let (d, power, lower, l) = (&level.d, &self.power, level.d.pow(level.e - 1), equations.len());
        let witnesses = self.tower.levels.iter().filter_map(|other| match &other.step {
            Step::Homotopy { witness, .. } => Some(witness),
            Step::Proposition { .. } => None,
        });
        let generic = Homotopy::combination(level.z.iter().zip(witnesses));
        let generic_jacobian = Matrix::jacobian(field, equations, y);
        let omega = generic.omega(equations, &generic_jacobian);
        let (old, new, t) = (stage.old.clone(), field.vars(&level.point), field.vars(&level.t));
        let (mut at_old, mut at_new) = (Substitution::new(y, &old), Substitution::new(y, &new));
        let p = at_old.apply(&generic.p);
        let (named, gap) = self.weigh(script, stage, &p);
        let known = self.rewrite(script, stage, carry, named)?;
        let (u, b) = (stage.unit.clone(), stage.b[self.j].clone());
        let (w, divided) = script.divide(
            (script.gaps(&stage.old), &stage.near),
            &field.one(),
            -level.modulus(),
            self.rest.ideal,
        );
        let (_, h) = self.open(script, stage);
        let (by_h, jacobian) =
            (rewrites(&level.point, &h), generic_jacobian.map(|entry| at_new.apply(entry)));

        // (L). With y − y′ = d²ᵉ⁺¹w, the values T = dᵉ⁺¹w and Λ = dᵉw give Y = y and V = 0.
        let (rest, wide, by_power) = (self.rest.ideal, self.wide.ideal, self.wide.generators[0]);
        let of_t = script.assign(&level.t, w.iter().map(|w| d * power * w));
        let of_lambda = script.assign(lambda, w.iter().map(|w| power * w));
        let words = self.words("the trial values do not give Y = ŷ");
        let sum = script.goals(script.gaps(&new)).plus(&h).plus_times(power, &of_t).plus(&divided);
        let near = script.combine(&words, sum.modulo(rest));
        let trial = self.trial_solves(script, &near, solved);
        let (scale, f_new) = (&u * power, at_new.apply_all(equations));
        let sum = script.goals(t.iter().zip(lambda).map(|(t, &lambda)| &scale * (t - d * field.var(lambda))));
        let v = script.combine(&words, sum.plus_times(&scale, &of_t).plus_times(&-(&scale * d), &of_lambda));

        // There g ∈ (dᵉ), and dᵉ⁺¹g = u·(σF(Y) + θV) − σF̂ = 0.
        let small = self.words("g is not dᵉσb at T = Λ = 0");
        let sum = script.goals(t.clone()).plus(&of_t).plus_multiples(w.iter().map(|w| d * w), by_power);
        let small_t = script.combine(&small, sum.modulo(wide));
        let sum = script.goals(field.vars(lambda)).plus(&of_lambda).plus_multiples(w, by_power);
        let small_lambda = script.combine(&small, sum.modulo(wide));
        let back = self.at_old_point(script, stage, &h);
        let constants = generic.sigma.map(|entry| at_old.apply(entry)).apply(&b);
        let sum = script
            .goals(level.g.clone())
            .plus_multiples(constants, by_power)
            .rewriting(&rewrites(&level.t, &small_t));
        let sum = sum.rewriting(&rewrites(lambda, &small_lambda)).rewriting(&back);
        let multiples = script.combine(&small, sum.modulo(wide));
        let (words, f_old) = (self.words("g is not G/dᵉ⁺¹"), at_old.apply_all(equations));
        let changes = (0..l).map(|i| &u * (&f_new[i] - &f_old[i]) + level.modulus() * &b[i]);
        let sum = script.goals(changes).plus_times(&u, &trial).minus(&stage.split);
        let changed = script.combine(
            &words,
            sum.plus_matrix(&self.later(&stage.b).map(|b| -b), &self.rest.generators).modulo(rest),
        );
        let sigma = generic.sigma.map(|entry| at_new.apply(entry));
        let theta = Matrix::scalar(&at_new.apply(&generic.p), t.len()).minus(&sigma.times(&jacobian));
        let sum = script.goals(level.g.clone()).plus_matrix(&sigma, &changed).plus_matrix(&theta, &v);
        let sum = sum.plus_multiples(t.iter().map(|t| -(&scale * t)), gap).rewriting(&by_h).modulo(rest);
        let vanishing = script.combine(&words, sum.over_power(d, level.e + 1, &multiples));
        let g;
        (g, stage.near) = script.hensel(rest, vanishing, near);
        stage.relations.extend(&g);

        // (S): Ξ·F(Y) = dᵉ𝒥g + (s + Δω)F̂ + dᵉφ.
        script.checkpoint()?;
        let (mut forwards, mut backwards) = (Segment::new(y, &old, &new), Segment::new(y, &new, &old));
        let transport =
            omega.map(|entry| &lower * forwards.slope(entry, &t)).plus(&Matrix::scalar(&level.s, l));
        let of_gap =
            (0..l).map(|i| &scale * &lower * backwards.remainder(&equations[i], &t) - power * power * &b[i]);
        let (xi, words) =
            (&level.s_double_prime, self.words("s″ is not the determinant of a matrix Ξ that kills F(Y)"));
        let (goals, phi) = match self.is_last() {
            true => (f_new.clone(), Vec::new()),
            false => {
                let phi = Matrix::scalar(&p, l)
                    .minus(&omega.map(|entry| at_old.apply(entry)))
                    .scale(power)
                    .apply(&b);
                let parts =
                    xi.apply(&f_new).into_iter().zip(transport.apply(&self.handed_on(&stage.b))).zip(&phi);
                (parts.map(|((killed, carried), phi)| killed - carried - power * phi).collect(), phi)
            }
        };
        let sum = script.goals(goals).plus_matrix(&jacobian.scale(power), &g).plus_multiples(of_gap, gap);
        let sum = sum.plus_matrix(&transport, &stage.split);
        if self.is_last() {
            let (defect, names) = self.no_defect(script, stage, &generic.p, &omega);
            let sum = sum.plus_times(power, &defect).rewriting(&names).rewriting(&by_h);
            stage.split = script.combine(&words, sum.over(Divisor::Inverted(xi.clone())));
        } else {
            let identities = script.combine(&words, sum.rewriting(&by_h));
            self.carry(script, stage, carry, &known, Defect { phi, transport, identities, by_h: &by_h })?;
        }
        stage.unfold.splice(..0, by_h);
        Ok(())
    }

    /// At the last level φ = dᵉ(P − ω)(y′)·b vanishes, since (P − ω)F = 0. The facts have names for y′, u and b,
    /// and come with the rewrites for those.
    fn no_defect(
        &self,
        script: &mut Script,
        stage: &Stage,
        p: &Poly,
        omega: &Matrix,
    ) -> (Vec<Fact>, Vec<Rewrite>) {
        let (level, equations, b) = (self.level, &self.tower.system, &stage.b[self.j]);
        if b.iter().all(Poly::is_zero) {
            return Default::default();
        }
        let (old, u, b) =
            (script.name(&stage.old), script.name(std::slice::from_ref(&stage.unit)), script.name(b));
        let (names, words) =
            ([b.rewrites(), u.rewrites(), old.rewrites()].concat(), self.words("the defect φ is not 0"));
        let values = script.at(equations, &old.polys).into_iter().zip(&b.polys);
        let sum = script.goals(values.map(|(f, b)| &u.polys[0] * f - level.modulus() * b)).plus(&stage.split);
        let split = script.combine(&words, sum.rewriting(&names));
        let mut at = Substitution::new(script.unknowns, &old.polys);
        let kills = Matrix::scalar(p, equations.len()).minus(omega).map(|entry| at.apply(entry));
        let quotients = kills.apply(&b.polys);
        let phi: Vec<Poly> = quotients.iter().map(|quotient| quotient * &self.power).collect();
        let sum = script.goals(phi.clone()).plus_multiples(quotients, self.wide.generators[0]);
        let multiples = script.combine(&words, sum.modulo(self.wide.ideal));
        let sum = script.goals(phi).plus_matrix(&kills.map(|entry| -entry), &split);
        (script.combine(&words, sum.over_power(&level.d, level.e + 1, &multiples)), names)
    }
}
