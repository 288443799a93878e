//! An étale model of an isolated solution (`docs/beyond.md`).

pub(crate) mod data;
pub(crate) mod search;
