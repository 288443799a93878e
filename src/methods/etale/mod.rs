//! An étale model of an isolated solution (`docs/beyond.md`).

mod certificate;
pub(crate) mod data;
pub(crate) mod search;
