//! Problem files and flags.

pub(crate) mod document;
pub(crate) mod encoding;
pub(crate) mod flags;
pub(crate) mod inference;
mod names;
pub(crate) mod node;
pub(crate) mod problem;
pub(crate) mod system;
mod units;
pub(crate) mod values;
