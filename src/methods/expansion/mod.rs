//! The recursion by expansion (`docs/expansion.md`).

pub(crate) mod frames;
pub(crate) mod patterns;
pub(crate) mod record;
pub(crate) mod report;
pub(crate) mod shorthands;
mod steps;
pub(crate) mod strategy;
