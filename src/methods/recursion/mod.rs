//! The recursion of the paper (`docs/mathematics.md`).

mod certificate;
pub(crate) mod data;
pub(crate) mod defect;
pub(crate) mod exact;
pub(crate) mod fewer;
pub(crate) mod parameters;
mod report;
pub(crate) mod start;
pub(crate) mod strategy;
pub(crate) mod tower;
pub(crate) mod uniform;
