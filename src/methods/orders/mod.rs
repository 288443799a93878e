//! An order for each unknown (`docs/orders.md`).

mod certificate;
mod deduce;
pub(crate) mod given;
pub(crate) mod record;
mod report;
pub(crate) mod search;
pub(crate) mod slopes;
mod step;
pub(crate) mod strategy;
