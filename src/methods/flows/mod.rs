//! The method of flows (`docs/flows.md`).

pub(crate) mod fields;
pub(crate) mod integrate;
pub(crate) mod moves;
mod record;
pub(crate) mod report;
pub(crate) mod roots;
pub(crate) mod search;
pub(crate) mod seeds;
pub(crate) mod spectrum;
mod steps;
pub(crate) mod stock;
pub(crate) mod strategy;
pub(crate) mod turns;
pub(crate) mod walk;
