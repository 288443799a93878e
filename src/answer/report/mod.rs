//! The reports of results and of answers.

mod algebra;
pub(crate) mod answers;
mod construction;
mod problem;
pub(crate) mod result;
#[cfg(test)]
pub(crate) mod tests;
