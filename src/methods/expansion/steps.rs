//! The recursion by expansion as the steps of a result.

use serde_json::Value;

use super::record;
use crate::error::Result;
use crate::kernel::algebra::{Field, Matrix};
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::claim::Ground;
use crate::kernel::certificate::language::{Certificate, Move};
use crate::kernel::certificate::rules::expansion::Expansion;
use crate::methods::common::author::Author;
use crate::methods::common::script::Script;
use crate::methods::common::steps::{Parameter, Steps, Summary};
use crate::text::saved::formats::REFERRING_FORMAT;
use crate::text::saved::wire::Writer;

impl Steps for Expansion {
    fn method(&self) -> &'static str {
        "recursive"
    }

    fn blocks(&self, _: Field, _: &Ground) -> Vec<Block> {
        self.blocks()
    }

    /// The expansion has named only what is long.
    fn eliminable(&self, _: &Ground) -> Option<Block> {
        Some(self.expanded.last.clone())
    }

    fn certificate<'a>(&'a self, script: Script<'a>) -> Result<Certificate<'a>> {
        Ok(script.by_rule(Move::Expansion(self)))
    }

    fn format(&self) -> u64 {
        REFERRING_FORMAT
    }

    fn write(&self, names: &[String], certificate: &mut Writer<'_>) -> Value {
        record::write(self, names, certificate)
    }

    fn levels(&self, field: Field, _: &Ground) -> Vec<Summary> {
        let (levels, none) =
            (self.parameters().into_iter().zip(&self.expanded.levels), Matrix::zero(field, 0, 0));
        levels
            .map(|(d, own)| Summary::plain(Parameter::Element(d), Vec::new(), own.relations(), none.clone()))
            .collect()
    }

    fn origin(&self, author: &Author) -> String {
        author.origin_of_expansion(self)
    }

    fn hypotheses(&self, author: &mut Author) {
        author.hypotheses_of_expansion(self);
    }

    fn construction(&self, author: &mut Author) {
        author.expansion(self);
    }
}
