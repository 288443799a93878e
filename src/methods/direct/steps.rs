//! The direct method as the steps of a result.

use serde_json::Value;

use super::data::Direct;
use super::record;
use crate::error::Result;
use crate::kernel::algebra::Field;
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::claim::Ground;
use crate::kernel::certificate::language::Certificate;
use crate::methods::common::author::Author;
use crate::methods::common::script::Script;
use crate::methods::common::steps::{Parameter, Steps, Summary};
use crate::text::saved::formats::{PLAIN_FORMAT, REFERRING_FORMAT};
use crate::text::saved::wire::Writer;

impl Steps for Direct {
    fn method(&self) -> &'static str {
        "direct"
    }

    fn blocks(&self, _: Field, ground: &Ground) -> Vec<Block> {
        vec![self.block(&ground.unknowns)]
    }

    fn certificate<'a>(&'a self, script: Script<'a>) -> Result<Certificate<'a>> {
        self.proof(script)
    }

    fn solved(&self) -> Option<usize> {
        Some(self.system.len())
    }

    fn is_injective(&self, n: usize) -> bool {
        self.t.len() == n && self.lambda.len() + self.system.len() <= self.g.len()
    }

    fn format(&self) -> u64 {
        if self.shorthands.variables.is_empty() { PLAIN_FORMAT } else { REFERRING_FORMAT }
    }

    fn write(&self, names: &[String], _: &mut Writer<'_>) -> Value {
        let mut step = Writer::new(names);
        step.raw("kind", "direct");
        record::write(self, &mut step, names);
        vec![step.object].into()
    }

    fn levels(&self, field: Field, ground: &Ground) -> Vec<Summary> {
        let block = self.block(&ground.unknowns);
        let jacobian = block.jacobian(field);
        vec![Summary::plain(Parameter::Ideal(self.ideal()), self.h.clone(), block.equations, jacobian)]
    }

    fn origin(&self, _: &Author) -> String {
        "It is built by the direct method.".into()
    }

    fn hypotheses(&self, author: &mut Author) {
        author.hypotheses_of_direct(self);
    }

    fn construction(&self, author: &mut Author) {
        author.direct(self);
    }
}
