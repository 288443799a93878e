//! The two methods with no tower: a localisation of B, and the direct method.

use super::{Checker, require};
use crate::algebra::{Matrix, Poly, Substitution};
use crate::error::Result;
use crate::smooth::{Direct, Localisation};

impl Checker<'_> {
    /// C = B_{NM}, and every solution with the same value at the closed point lands in it.
    pub(super) fn localisation(&self, localisation: &Localisation) -> Result<()> {
        self.system(&localisation.system, [&localisation.multiplier])
    }

    pub(super) fn direct(&self, direct: &Direct) -> Result<()> {
        let (base, field, k) = (self.base, self.base.field, direct.ideal.len());
        self.system(&direct.system, [&direct.multiplier])?;

        // Every congruent solution is ȳ + Σ aⱼTⱼ with T in 𝔪.
        require!(
            base.contains(&base.times_maximal(&direct.ideal), &self.result.congruence)?,
            "the congruence ideal 𝔠 does not lie in 𝔪𝔞"
        );
        let starts = self.result.ground.start.iter().enumerate();
        let point: Vec<Poly> = starts
            .map(|(a, start)| start + field.dot(&direct.ideal, &field.vars(&direct.t[a * k..][..k])))
            .collect();
        let h: Vec<Poly> = self.unknowns.iter().zip(&point).map(|(&y, value)| field.var(y) - value).collect();
        require!(self.agree(&direct.h, &h), "h is not Y − ȳ − Σ aⱼTⱼ");

        // So f(Y) = 0 in C, and at a solution E(T) is a syzygy of Γ.
        let mut at = Substitution::new(self.unknowns, &point);
        let f: Vec<Poly> = direct.system.iter().map(|f| at.apply(f) * &direct.unit).collect();
        let image = if f.is_empty() { Vec::new() } else { direct.gamma.apply(&at.apply_all(&direct.g)) };
        require!(self.is_unit(&direct.unit) && self.agree(&f, &image), "f(Y) is not Γ·g up to a unit");

        // Λ reaches every syzygy, and no inverted element depends on it.
        let syzygies = Matrix::jacobian(field, &direct.g, &direct.lambda);
        let is_adjoined = |var| var as usize >= base.problem.names.len() || self.unknowns.contains(&var);
        require!(
            !syzygies.entries().iter().any(|entry| entry.involves(is_adjoined)),
            "g is not E(T) − S·Λ with S over A"
        );
        let is_linear = |g: &Poly| g.part_degree(&direct.lambda) <= 1;
        require!(direct.g.iter().all(is_linear), "g is not linear in Λ");
        if !direct.g.is_empty() {
            require!(!f.is_empty(), "there are relations g but no equations f");
            require!(
                direct.gamma.times(&syzygies).entries().iter().all(|entry| base.vanishes(entry)),
                "Γ·S is not 0"
            );
            let ring = base.affine(base.problem.base_relations.clone());
            require!(
                !ring.members(&syzygies, &ring.syzygies(&direct.gamma)?)?.contains(&false),
                "∂g/∂Λ does not generate the syzygies of Γ"
            );
        }
        Ok(())
    }
}
