//! The certificate of a localisation of B: a solution is its own point.

use super::data::Localisation;
use crate::error::Result;
use crate::kernel::certificate::context::require;
use crate::kernel::certificate::facts::ZERO;
use crate::kernel::certificate::language::Certificate;
use crate::methods::common::script::Script;
use crate::methods::common::sum::rewrites;

impl Localisation {
    pub(super) fn proof<'a>(&self, mut script: Script<'a>) -> Result<Certificate<'a>> {
        let y = script.unknowns;
        require!(
            self.pivots.iter().all(|var| y.contains(var)),
            "a pivot of the localisation is not an unknown"
        );
        let solved = script.solved(&self.system);
        script.open(self.block(y), 0);
        let assigned = script.assign(y, script.field.vars(&script.solution));
        let sum = script.goals(self.system.clone()).plus(&solved).rewriting(&rewrites(y, &assigned));
        let trial = script.combine("f(Y) is not f(ŷ) at the solution", sum);
        let (relations, reached) = script.hensel(ZERO, trial, assigned);
        let words = "a multiplier N does not lie in ((f):I)";
        let vanishing = script.equations_from(words, &self.system, &relations, &self.multiplier);
        Ok(script.finish(vanishing, Some(reached)))
    }
}
