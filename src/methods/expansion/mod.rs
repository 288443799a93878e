//! The recursion by expansion (`docs/expansion.md`).

pub(crate) mod frames;
pub(crate) mod patterns;
pub(crate) mod shorthands;
pub(crate) mod record;
pub(crate) mod report;
mod steps;
pub(crate) mod strategy;
