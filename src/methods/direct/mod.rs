//! The direct method (`docs/direct.md`).

pub(crate) mod abbreviations;
mod certificate;
pub(crate) mod continuation;
pub(crate) mod data;
pub(crate) mod deduce;
pub(crate) mod generators;
pub(crate) mod image;
pub(crate) mod loose;
pub(crate) mod lowest;
mod modular;
pub(crate) mod record;
pub(crate) mod region;
pub(crate) mod report;
pub(crate) mod rows;
mod saturation;
pub(crate) mod search;
pub(crate) mod step;
pub(crate) mod strategy;
pub(crate) mod syzygies;
