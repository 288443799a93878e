//! The method of orders as the steps of a result.

use serde_json::Value;

use super::record;
use crate::error::Result;
use crate::kernel::algebra::Field;
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::claim::Ground;
use crate::kernel::certificate::language::{Certificate, Move};
use crate::kernel::certificate::rules::orders::Orders;
use crate::methods::common::author::Author;
use crate::methods::common::script::Script;
use crate::methods::common::steps::{Parameter, Steps, Summary};
use crate::text::saved::formats::ORDERS_FORMAT;
use crate::text::saved::wire::Writer;

impl Steps for Orders {
    fn method(&self) -> &'static str {
        "orders"
    }

    fn blocks(&self, _: Field, ground: &Ground) -> Vec<Block> {
        vec![self.block(&ground.unknowns)]
    }

    /// Only what is long has a name, and the steps refer to its relation.
    fn eliminable(&self, ground: &Ground) -> Option<Block> {
        let definitions = ground.unknowns.iter().copied().zip(self.written.point.clone()).collect();
        Some(Block { definitions, ..Block::default() })
    }

    fn certificate<'a>(&'a self, script: Script<'a>) -> Result<Certificate<'a>> {
        let covers = script.covers;
        let certificate = script.by_rule(Move::Orders(self));
        Ok(Certificate { reached: certificate.reached.filter(|_| covers), ..certificate })
    }

    fn solved(&self) -> Option<usize> {
        Some(self.choice.system.len())
    }

    fn is_injective(&self, _: usize) -> bool {
        self.choice.lambda.is_empty()
    }

    fn orders(&self) -> Option<&[u32]> {
        Some(&self.choice.weights.orders)
    }

    fn format(&self) -> u64 {
        ORDERS_FORMAT
    }

    fn write(&self, names: &[String], _: &mut Writer<'_>) -> Value {
        vec![record::write(self, names)].into()
    }

    fn levels(&self, field: Field, ground: &Ground) -> Vec<Summary> {
        let block = self.block(&ground.unknowns);
        let h = block.definitions.iter().map(|(var, value)| field.var(*var) - value).collect();
        vec![Summary::plain(
            Parameter::Element(field.one()),
            h,
            block.equations,
            self.written.jacobian.clone(),
        )]
    }

    fn origin(&self, _: &Author) -> String {
        "It is built with an order for each unknown.".into()
    }

    fn hypotheses(&self, author: &mut Author) {
        author.hypotheses_of_orders(self);
    }

    fn construction(&self, author: &mut Author) {
        author.orders(self);
    }
}
