//! The identities of one step of the Proposition.

use super::tower::Stage;
use super::{Checker, require};
use crate::algebra::{Poly, Substitution, scratch};
use crate::error::Result;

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
        let g = stage.expand.apply_all(&level.g);
        let (mut at_new, linear) =
            (Substitution::new(self.unknowns, &stage.new), jacobian.apply(&field.vars(&level.increment)));
        for (i, f) in system.iter().enumerate() {
            let change = at_new.apply(f) - at_old.apply(f) - &power * (&linear[i] - d * &level.s * &t[i]);
            let difference = d * &power * (&g[i] - &power * &b[i]) - &stage.unit * change;
            require!(self.base.vanishes(&difference), "at level {number}, g is not f(Y)/dᵉ⁺¹");
            let constant = g[i].at_zero(|var| level.t.contains(&var) || level.increment.contains(&var));
            require!(
                self.base.vanishes(&(constant - &power * &b[i])),
                "at level {number}, g is not dᵉb at T = 0"
            );
        }

        if let [s_double_prime] = level.s_double_prime.entries() {
            let change = self.witness_at(stage.tower, level, &stage.new) - p;
            let difference = d * (stage.expand.apply(s_double_prime) - &level.s) - change;
            require!(self.base.vanishes(&difference), "at level {number}, P(Y) is not d·s″");
        }
        Ok(())
    }
}
