//! From a result to its certificate, and the proof by the kernel.

use tracing::info;

use super::result::Desingularization;
use super::script::Script;
use crate::error::Result;
use crate::kernel::base::Base;
use crate::kernel::certificate::check::check;
use crate::kernel::certificate::claim::Claim;
use crate::kernel::certificate::context::require;
use crate::kernel::certificate::language::Certificate;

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
        self.proof.steps().certificate(Script::new(self.claim(), covers, base))
    }

    /// D6: over a regular curve, whether the counts leave one point over each solution. The rest must be proved.
    pub(crate) fn is_injective(&self, base: &Base) -> bool {
        base.uniformiser().is_some()
            && self.least_precision > 0
            && self.proof.steps().is_injective(self.ground.unknowns.len())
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
