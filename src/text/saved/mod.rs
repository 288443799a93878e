//! The parts of a result file.

pub(crate) mod document;
pub(crate) mod formats;
pub(crate) mod record;
pub(crate) mod references;
pub(crate) mod wire;
