//! An étale model as the steps of a result.

use serde_json::Value;

use super::data::Etale;
use crate::error::Result;
use crate::kernel::algebra::Field;
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::claim::Ground;
use crate::kernel::certificate::language::Certificate;
use crate::methods::common::author::Author;
use crate::methods::common::script::Script;
use crate::methods::common::steps::Steps;
use crate::text::saved::record::{Record, record};
use crate::text::saved::wire::{Object, Scope, Writer};

record!(Etale: "variables" => variables, "system" => system, "multiplier" => multiplier, "equations" => equations);

impl Steps for Etale {
    fn method(&self) -> &'static str {
        "etale"
    }

    fn blocks(&self, _: Field, ground: &Ground) -> Vec<Block> {
        vec![self.block(&ground.unknowns)]
    }

    fn certificate<'a>(&'a self, script: Script<'a>) -> Result<Certificate<'a>> {
        Ok(self.proof(script))
    }

    fn write(&self, _: &[String], certificate: &mut Writer<'_>) -> Value {
        self.put(certificate);
        Value::Array(Vec::new())
    }

    fn origin(&self, author: &Author) -> String {
        author.origin_of_etale()
    }

    fn hypotheses(&self, author: &mut Author) {
        author.hypotheses_of_etale();
    }

    fn construction(&self, author: &mut Author) {
        author.etale(self);
    }
}
