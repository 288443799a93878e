//! The certificate of the method of orders: its rule, and nothing else.

use crate::kernel::certificate::language::{Certificate, Move};
use crate::kernel::certificate::rules::orders::Orders;
use crate::methods::common::script::Script;

impl Orders {
    pub(crate) fn certificate<'a>(&'a self, script: Script<'a>) -> Certificate<'a> {
        let covers = script.covers;
        let certificate = script.by_rule(Move::Orders(self));
        Certificate { reached: certificate.reached.filter(|_| covers), ..certificate }
    }
}
