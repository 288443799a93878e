//! Whole results and answers, as files and as reports.

pub(crate) mod branches;
pub(crate) mod claims;
mod crosscheck;
pub(crate) mod file;
#[cfg(test)]
pub(crate) mod file_tests;
pub(crate) mod formats;
pub(crate) mod report;
pub(crate) mod script;
pub(crate) mod solution;
