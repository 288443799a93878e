//! The identities of one step of the Proposition.

use super::tower::Stage;
use super::{Checker, require};
use crate::error::Result;
use crate::kernel::algebra::{Poly, Substitution, scratch};

impl Checker<'_> {
    /// `p` is P(y′), which is d·s in C.
    pub(super) fn proposition(
        &self,
        stage: &mut Stage,
        p: &Poly,
        direction: &[Poly],
        coordinates: &[usize],
    ) -> Result<()> {
        let (field, level, system, number) = (self.base.field, stage.level, &stage.tower.system, stage.j + 1);
        let (d, power, b) = (&level.d, level.d.pow(level.e), &stage.b[stage.j]);
        let mut at_old = Substitution::new(self.unknowns, &stage.old);
        let jacobian = self.jacobian(system).map(|entry| at_old.apply(entry));
        let t = field.vars(&level.t);

        // W moves f by P·T, and every multiple P·ν is a value of W.
        let moved: Vec<Poly> = t[..system.len()].iter().map(|t| p * t).collect();
        require!(
            self.agree(&jacobian.apply(direction), &moved),
            "at level {number}, ∂f/∂Y(y′)·W is not P(y′)·T"
        );
        let nu = field.vars(&scratch(2, self.unknowns.len()));
        let rows: Vec<Poly> =
            jacobian.apply(&nu).into_iter().chain(coordinates.iter().map(|&a| nu[a].clone())).collect();
        let multiples: Vec<Poly> = nu.iter().map(|nu| p * nu).collect();
        let reached = Substitution::new(&level.t, &rows).apply_all(direction);
        require!(self.agree(&reached, &multiples), "at level {number}, Σ GᵢHᵢ is not P·Id");

        // In C, dᵉ⁺¹g = u·(f(Y) − f(y′)) + d²ᵉ⁺¹b. Where T and W lie in (dᵉ), so does g.
        let mut at_new = Substitution::new(self.unknowns, &stage.new);
        let linear = jacobian.apply(&field.vars(&level.increment));
        let constants: Vec<Poly> = b.iter().map(|b| &power * b).collect();
        let change = |(i, f): (usize, &Poly)| {
            &stage.unit * (at_new.apply(f) - at_old.apply(f) - &power * (&linear[i] - d * &level.s * &t[i]))
        };
        let changes: Vec<Poly> = system.iter().enumerate().map(change).collect();
        let multiples: Vec<Poly> =
            level.g.iter().zip(&constants).map(|(g, constant)| d * &power * (g - constant)).collect();
        require!(self.agree_on(stage, &multiples, &changes), "at level {number}, g is not f(Y)/dᵉ⁺¹");
        let at_zero = self.at_old_point(stage, &level.g, &[level.t.as_slice(), &level.increment].concat());
        require!(self.agree(&at_zero, &constants), "at level {number}, g is not dᵉb at T = 0");

        if let [s_double_prime] = level.s_double_prime.entries() {
            let change = self.witness_at(stage.tower, level, &stage.new) - p;
            require!(
                self.agree_on(stage, &[d * (s_double_prime - &level.s)], &[change]),
                "at level {number}, P(Y) is not d·s″"
            );
        }
        Ok(())
    }
}
