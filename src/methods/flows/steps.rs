//! The method of flows as the steps of a result.

use serde_json::Value;

use crate::error::Result;
use crate::kernel::algebra::Field;
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::claim::Ground;
use crate::kernel::certificate::language::{Certificate, Move};
use crate::kernel::certificate::rules::flows::Flows;
use crate::methods::common::author::Author;
use crate::methods::common::script::Script;
use crate::methods::common::steps::Steps;
use crate::text::saved::wire::{Wire, Writer};

impl Steps for Flows {
    fn method(&self) -> &'static str {
        "flows"
    }

    fn blocks(&self, field: Field, ground: &Ground) -> Vec<Block> {
        vec![self.block(field, &ground.unknowns)]
    }

    fn certificate<'a>(&'a self, script: Script<'a>) -> Result<Certificate<'a>> {
        Ok(script.by_rule(Move::Flows(self)))
    }

    fn write(&self, names: &[String], _: &mut Writer<'_>) -> Value {
        vec![Wire::write(self, names)].into()
    }

    fn origin(&self, _: &Author) -> String {
        "It is built by the method of flows.".into()
    }

    fn hypotheses(&self, author: &mut Author) {
        author.hypotheses_of_flows(self);
    }

    fn construction(&self, author: &mut Author) {
        author.flows(self);
    }
}
