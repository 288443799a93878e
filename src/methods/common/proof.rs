//! From a result to its certificate, and the proof by the kernel.

use tracing::info;

use super::result::{Desingularization, Proof};
use super::script::Script;
use crate::error::Result;
use crate::kernel::base::Base;
use crate::kernel::certificate::check::check;
use crate::kernel::certificate::claim::Claim;
use crate::kernel::certificate::context::require;
use crate::kernel::certificate::language::{Certificate, Move};
use crate::methods::recursion::data::Step;

impl Desingularization {
    pub(crate) fn claim(&self) -> Claim<'_> {
        Claim {
            problem: &self.problem,
            quotient: self.quotient.as_ref(),
            names: &self.names,
            variables: &self.variables,
            relations: &self.relations,
            pivots: &self.pivots,
            inverted: &self.inverted,
            map: &self.map,
            centre: &self.centre,
            congruence: &self.congruence,
            least_precision: self.least_precision,
            ground: &self.ground,
        }
    }

    /// The moves that the steps stand for. Unless it `covers`, a method may leave claim 3 out. A `base` only keeps
    /// polynomials short, and lets the work be stopped. This fails if the lengths of the steps do not fit together.
    pub(crate) fn certificate<'a>(
        &'a self,
        covers: bool,
        base: Option<&'a Base<'a>>,
    ) -> Result<Certificate<'a>> {
        let ground = &self.ground;
        require!(
            ground.start.len() == ground.unknowns.len(),
            "the start does not have one value for each unknown"
        );
        let script = Script::new(self.claim(), covers, base);
        match &self.proof {
            Proof::Tower(tower) => tower.certificate(script),
            Proof::Expansion(expansion) => Ok(script.by_rule(Move::Expansion(expansion))),
            Proof::Flows(flows) => Ok(script.by_rule(Move::Flows(flows))),
            Proof::Orders(orders) => Ok(orders.certificate(script)),
            Proof::Direct(direct) => direct.certificate(script),
            Proof::Localisation(localisation) => localisation.certificate(script),
            Proof::Etale(etale) => Ok(etale.certificate(script)),
        }
    }

    /// D6: over a regular curve, whether the counts leave one point over each solution. The rest must be proved.
    pub(crate) fn is_injective(&self, base: &Base) -> bool {
        let n = self.ground.unknowns.len();
        base.uniformiser().is_some()
            && self.least_precision > 0
            && match &self.proof {
                Proof::Localisation(_) => true,
                Proof::Orders(orders) => orders.choice.lambda.is_empty(),
                Proof::Etale(_) | Proof::Expansion(_) | Proof::Flows(_) => false,
                Proof::Direct(direct) => {
                    direct.t.len() == n && direct.lambda.len() + direct.system.len() <= direct.g.len()
                }
                Proof::Tower(tower) => match tower.levels.as_slice() {
                    [level] => matches!(level.step, Step::Proposition { .. }) && level.t.len() == n,
                    _ => false,
                },
            }
    }
}

/// Proves the three claims of `result`, whose problem is that of `base`.
pub(crate) fn prove<'a>(base: &'a Base<'a>, result: &'a Desingularization) -> Result<Certificate<'a>> {
    checked(base, result, true)
}

/// Proves that C is smooth with the centre on it, and that I maps to 0 in it. That is enough for a true solution to
/// exist. `result` may have been built on terms that were chosen, so that it covers only a part of its class.
pub(crate) fn prove_map(base: &Base, result: &Desingularization) -> Result<()> {
    checked(base, result, false).map(drop)
}

fn checked<'a>(base: &'a Base<'a>, result: &'a Desingularization, covers: bool) -> Result<Certificate<'a>> {
    info!(target: "neron::stage", "proving the result");
    base.session.proving(|| {
        let certificate = result.certificate(covers, Some(base))?;
        check(base, result.claim(), &certificate)?;
        Ok(certificate)
    })
}
