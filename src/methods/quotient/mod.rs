//! Quotients of B (`docs/beyond.md`).

mod report;
pub(crate) mod search;
