//! The point of a true solution in the recursion by expansion, as in the proof of E3 in `docs/expansion.md`.

use tracing::info;

use super::job::Factoring;
use crate::error::Result;
use crate::kernel::algebra::Poly;
use crate::kernel::certificate::rules::expansion::Expansion;
use crate::solve::division::Divider;
use crate::solve::newton::solve_blocks;

impl Factoring<'_> {
    /// Level by level: y − y′ = d²w in Rₖ gives Λ = w, and the coefficients follow over A.
    pub(super) fn expansion(&mut self, expansion: &Expansion) -> Result<()> {
        let (base, d) = (self.series.base, expansion.parameters());
        let moduli: Vec<Poly> = d.iter().map(|d| d * d).collect();
        // With y − y′ known modulo 𝔪^p, a level's variables are known modulo 𝔪^(p − loss), and its Y to the order of
        // d more. The shortfalls below the precision of y are added up here.
        let (mut dividers, mut shortfalls, mut worst) = (Vec::new(), vec![0], 0);
        for (k, d) in d.iter().enumerate() {
            let divider = Divider::new(&mut self.series, &base.ring.ideal(&moduli[k..]))?;
            worst = (shortfalls[k] + divider.losses[0]).max(worst);
            shortfalls.push(worst.saturating_sub(base.order(d).unwrap_or(0)).max(shortfalls[k]));
            dividers.push(divider);
        }
        let precision = self.order + worst;
        self.require_precision(precision)?;
        let (mut old, x) = (self.claim.ground.start.clone(), &base.problem.x);
        for (k, (pattern, level)) in expansion.patterns.iter().zip(&expansion.expanded.levels).enumerate() {
            info!(target: "neron::stage", "level {} of {}", k + 1, d.len());
            let order = if k + 1 == d.len() { self.order } else { precision - shortfalls[k + 1] };
            let w = self.quotients(&dividers[k], &old, 1, precision - shortfalls[k])?;
            self.point.extend(pattern.lambda.iter().copied().zip(w));
            solve_blocks(&mut self.series, &level.blocks, &mut self.point, order)?;
            let steps: Vec<Poly> =
                level.steps.iter().map(|step| step.at(x, &expansion.frame.coordinates)).collect();
            old = self
                .series
                .evaluate(&steps, &self.point, order)
                .into_iter()
                .zip(old)
                .map(|(step, y)| y + step)
                .collect();
        }
        solve_blocks(
            &mut self.series,
            std::slice::from_ref(&expansion.expanded.last),
            &mut self.point,
            self.order,
        )
    }
}
