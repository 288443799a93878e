//! An order for each unknown (`docs/orders.md`).

mod deduce;
pub(crate) mod given;
pub(crate) mod record;
mod report;
pub(crate) mod search;
pub(crate) mod slopes;
mod step;
mod steps;
pub(crate) mod strategy;
