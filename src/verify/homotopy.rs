//! The identities of one homotopy step.

use super::tower::Stage;
use super::{Checker, require};
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Segment, Substitution, Var};
use crate::methods::recursion::data::{Carry, Step};
use crate::methods::witnesses::homotopy::Homotopy;

impl Checker<'_> {
    /// `p` is P(y′), which is d·s in C. This leaves the unit and the bₖ of the next level in `stage`.
    pub(super) fn homotopy(&self, stage: &mut Stage, p: &Poly, lambda: &[Var], carry: &Carry) -> Result<()> {
        let (field, level, equations, number) =
            (self.base.field, stage.level, &stage.tower.system, stage.j + 1);
        let (d, power, lower) = (&level.d, level.d.pow(level.e), level.d.pow(level.e - 1));
        let known = self.known(stage, carry)?;
        self.rewrite(stage, carry, &known)?;
        let (u, b, l) = (stage.unit.clone(), stage.b[stage.j].clone(), equations.len());
        let witnesses = stage.tower.levels.iter().filter_map(|other| match &other.step {
            Step::Homotopy { witness, .. } => Some(witness),
            Step::Proposition { .. } => None,
        });
        let generic = Homotopy::combination(level.z.iter().zip(witnesses));
        let generic_omega = generic.omega(equations, &self.jacobian(equations));
        let (mut at_old, mut at_new) =
            (Substitution::new(self.unknowns, &stage.old), Substitution::new(self.unknowns, &stage.new));
        let (f_old, f_new) = (at_old.apply_all(equations), at_new.apply_all(equations));
        let (homotopy, jacobian) = (
            generic.map(|entry| at_new.apply(entry)),
            self.jacobian(equations).map(|entry| at_new.apply(entry)),
        );
        let (t, g) = (field.vars(&level.t), &level.g);
        // This vanishes in C.
        let gap = p - d * &level.s;

        // In C over Aⱼ, dᵉ⁺¹g = u·(σF(Y) + θ·(dᵉT − dᵉ⁺¹Λ)). Where T and Λ lie in (dᵉ), so does g.
        let v: Vec<Poly> =
            t.iter().zip(lambda).map(|(t, &lambda)| &power * (t - d * field.var(lambda))).collect();
        let change: Vec<Poly> =
            (0..l).map(|i| &u * (&f_new[i] - &f_old[i]) + level.modulus() * &b[i]).collect();
        let parts = homotopy.sigma.apply(&change).into_iter().zip(homotopy.theta(&jacobian, &v)).zip(&t);
        let field_of_vectors: Vec<Poly> =
            parts.map(|((normal, tangent), t)| normal + &u * (tangent - &power * &gap * t)).collect();
        let multiple: Vec<Poly> = g.iter().map(|g| d * &power * g).collect();
        require!(self.agree_on(stage, &multiple, &field_of_vectors), "at level {number}, g is not G/dᵉ⁺¹");
        let constants = self.at_old_point(stage, g, &[level.t.as_slice(), lambda].concat());
        let expected = generic.sigma.map(|entry| &power * at_old.apply(entry)).apply(&b);
        require!(self.agree(&constants, &expected), "at level {number}, g is not dᵉσb at T = Λ = 0");

        // In C, Ξ·F(Y) = u·(s + Δω)·F(y′) − d²ᵉω(Y)·b.
        let mut segment = Segment::new(self.unknowns, &stage.old, &stage.new);
        let slope = generic_omega.map(|entry| &lower * segment.slope(entry, &t));
        let (omega_old, omega_new) =
            (generic_omega.map(|entry| at_old.apply(entry)), generic_omega.map(|entry| at_new.apply(entry)));
        require!(
            self.agree_on(stage, slope.scale(d).entries(), omega_new.minus(&omega_old).entries()),
            "at level {number}, d·Δω is not ω(Y) − ω(y′)"
        );
        let transport = slope.plus(&Matrix::scalar(&level.s, l));
        let xi = &level.s_double_prime;
        let mut backwards = Segment::new(self.unknowns, &stage.new, &stage.old);
        let (left, along_g, carried, defect) =
            (xi.apply(&f_new), jacobian.apply(g), transport.apply(&f_old), omega_new.apply(&b));
        for i in 0..l {
            self.base.session.checkpoint()?;
            let vanishing =
                &power * (&along_g[i] + &u * &lower * &gap * backwards.remainder(&equations[i], &t));
            let difference = &left[i] - vanishing - &u * &carried[i] + &power * &power * &defect[i];
            require!(
                self.agree_on(stage, &[difference], &[field.zero()]),
                "at level {number}, s″ is not the determinant of a matrix Ξ that kills F(Y)"
            );
        }

        if number < stage.tower.levels.len() {
            let phi = Matrix::scalar(p, l).minus(&omega_old).scale(&power).apply(&b);
            self.carry(stage, carry, &known, &phi, &transport)?;
        } else {
            require!(carry.relations.is_empty(), "the last level has nothing to hand on");
        }
        Ok(())
    }
}
