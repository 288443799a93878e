//! The levels of the recursion as the steps of a result.

use serde_json::Value;

use super::data::{Level, Step, Tower};
use crate::error::Result;
use crate::kernel::algebra::Field;
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::claim::Ground;
use crate::kernel::certificate::language::Certificate;
use crate::methods::common::author::Author;
use crate::methods::common::script::Script;
use crate::methods::common::steps::{Parameter, Steps, Summary};
use crate::text::saved::wire::{Wire, Writer};

impl Steps for Tower {
    fn method(&self) -> &'static str {
        "recursive"
    }

    fn blocks(&self, _: Field, ground: &Ground) -> Vec<Block> {
        match self.levels.is_empty() {
            true => vec![Self::at_start(ground)],
            false => [self.shorthands.block()]
                .into_iter()
                .chain(self.levels.iter().flat_map(Level::blocks))
                .collect(),
        }
    }

    fn certificate<'a>(&'a self, script: Script<'a>) -> Result<Certificate<'a>> {
        self.proof(script)
    }

    fn solved(&self) -> Option<usize> {
        Some(self.system.len())
    }

    fn is_injective(&self, n: usize) -> bool {
        matches!(self.levels.as_slice(), [Level { step: Step::Proposition { .. }, t, .. }] if t.len() == n)
    }

    fn write(&self, names: &[String], certificate: &mut Writer<'_>) -> Value {
        certificate.put("system", &self.system);
        certificate.put("unit", &self.unit);
        if self.shorthands != Default::default() {
            certificate.put("shorthands", &self.shorthands);
        }
        self.levels.write(names)
    }

    fn levels(&self, _: Field, _: &Ground) -> Vec<Summary> {
        let summary = |level: &Level| {
            let Level { d, e, h, g, s, s_prime, s_double_prime, .. } = level.clone();
            Summary { d: Parameter::Element(d), e, h, g, s: Some(s), matrices: [s_prime, s_double_prime] }
        };
        self.levels.iter().map(summary).collect()
    }

    fn origin(&self, author: &Author) -> String {
        author.origin_of_tower(self)
    }

    fn hypotheses(&self, author: &mut Author) {
        author.hypotheses_of_tower(&self.levels);
    }

    fn construction(&self, author: &mut Author) {
        author.tower(self);
    }
}
