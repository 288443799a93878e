//! The reports of results and of answers.

pub(crate) mod answers;
pub(crate) mod beyond;
pub(crate) mod construction;
pub(crate) mod result;
#[cfg(test)]
pub(crate) mod tests;
