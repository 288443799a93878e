//! Text in and out: problem and solution files, results and reports.

mod answer;
mod document;
mod encoding;
mod flags;
mod node;
mod problem;
mod report;
mod result;
mod solution;
mod values;

pub(crate) use answer::Answer;
pub(crate) use encoding::decode;
pub(crate) use flags::Statement;
pub(crate) use report::{Page, Standing};
pub(crate) use result::{is_result, lay_out};
pub(crate) use solution::{read_settings, read_solution};
