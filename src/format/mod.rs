//! Text in and out: problem and solution files, results and reports.

mod document;
mod encoding;
mod node;
mod problem;
mod result;
mod values;

pub(crate) use encoding::decode;
pub(crate) use values::{read_settings, read_solution};
