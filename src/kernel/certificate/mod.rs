//! The language of certificates, and its checker.

pub(crate) mod block;
pub(crate) mod claim;
pub(crate) mod multiples;
pub(crate) mod presentation;
pub(crate) mod rules;
pub(crate) mod shorthands;
