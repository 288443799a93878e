//! Text in and out, for any method: syntax, problem files, the parts of a result file, and the setting of reports.

pub(crate) mod files;
pub(crate) mod report;
pub(crate) mod saved;
pub(crate) mod syntax;
