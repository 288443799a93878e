//! The certificate of an étale model: N·I ⊂ (G), and the rule for B1 and B2.

use super::data::Etale;
use crate::kernel::certificate::language::{Certificate, Move};
use crate::kernel::certificate::rules::etale;
use crate::methods::common::script::Script;

impl Etale {
    pub(super) fn proof<'a>(&'a self, mut script: Script<'a>) -> Certificate<'a> {
        let relations = script.adjoin(self.block(script.unknowns));
        let words = "the multiplier N does not take I into (G)";
        let vanishing = script.equations_from(words, &self.system, &relations, &self.multiplier);
        let rule = Move::Etale(etale::Etale { vanishing: vanishing.clone(), equations: &self.equations });
        let count = if script.covers { script.unknowns.len() } else { 0 };
        let reached = script.push("the étale model is not one block", rule, count);
        let reached = script.covers.then_some(reached);
        script.finish(vanishing, reached)
    }
}
