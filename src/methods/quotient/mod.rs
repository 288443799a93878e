//! Quotients of B (`docs/beyond.md`).

pub(crate) mod search;
