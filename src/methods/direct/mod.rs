//! The direct method (`docs/direct.md`).

mod certificate;
pub(crate) mod continuation;
pub(crate) mod data;
pub(crate) mod deduce;
pub(crate) mod generators;
pub(crate) mod image;
mod ledger;
pub(crate) mod loose;
pub(crate) mod lowest;
mod modular;
pub(crate) mod record;
pub(crate) mod region;
mod replay;
#[cfg(test)]
mod replay_tests;
pub(crate) mod report;
pub(crate) mod rows;
mod saturation;
pub(crate) mod search;
mod shorthands;
pub(crate) mod step;
mod steps;
pub(crate) mod strategy;
pub(crate) mod syzygies;
