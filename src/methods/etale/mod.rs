//! An étale model of an isolated solution (`docs/beyond.md`).

mod certificate;
pub(crate) mod data;
mod report;
pub(crate) mod search;
mod steps;
