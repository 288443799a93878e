//! The times λ of a true solution, order by order as in the proof of F3 in `docs/flows.md`.

use super::job::{Factoring, cannot_be_continued};
use crate::error::Result;
use crate::kernel::algebra::Poly;
use crate::kernel::base::sparse;
use crate::kernel::certificate::rules::flows::Flows;
use crate::kernel::certificate::rules::tangents::{combine, order_of};
use crate::solve::newton::solve_blocks;

impl Factoring<'_> {
    /// A gap of order ν changes λ in the order ν − β, so β orders are lost.
    pub(super) fn flows(&mut self, flows: &Flows) -> Result<()> {
        let (base, unknowns) = (self.series.base, &self.claim.ground.unknowns);
        let precision = self.order + flows.beta;
        self.require_precision(precision)?;
        let (directions, mut lambda) =
            (flows.directions(unknowns), vec![base.field.zero(); flows.lambda.len()]);
        for order in self.claim.least_precision..precision {
            let reached = flows.point(base, unknowns, &lambda, order + 1)?;
            let gap: Vec<Poly> =
                self.y.iter().zip(reached).map(|(y, z)| base.jet(&(y - z), order + 1)).collect();
            let gap = sparse(&gap);
            if order_of(base, &gap) <= order {
                let step = combine(base, &directions, |_| order - flows.beta, &gap, order + 1)?;
                lambda =
                    lambda.iter().zip(step.ok_or_else(cannot_be_continued)?).map(|(a, b)| a + b).collect();
            }
        }
        self.point.extend(flows.lambda.iter().copied().zip(lambda));
        solve_blocks(&mut self.series, &[flows.block(base.field, unknowns)], &mut self.point, self.order)
    }
}
