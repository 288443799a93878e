//! The planner (`docs/planner.md`): which strategies are tried, for how long, and what is said if none succeeds.

mod budget;
pub(crate) mod call;
pub(crate) mod locus;
pub(crate) mod rounds;
mod table;
#[cfg(test)]
mod tests;
mod verdict;
