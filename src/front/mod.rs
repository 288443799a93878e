//! The command line, the Rust end of `neron.lib`, and the Rust API.

pub(crate) mod api;
pub(crate) mod branches;
pub(crate) mod cli;
pub(crate) mod jobs;
pub(crate) mod library;
