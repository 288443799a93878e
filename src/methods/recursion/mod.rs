//! The recursion of the paper (`docs/mathematics.md`).

mod certificate;
pub(crate) mod data;
pub(crate) mod exact;
pub(crate) mod fewer;
pub(crate) mod parameters;
pub(crate) mod record;
mod report;
pub(crate) mod start;
mod steps;
pub(crate) mod strategy;
pub(crate) mod tower;
pub(crate) mod uniform;
