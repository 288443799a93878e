//! The planner (`docs/planner.md`): which strategies are tried, for how long, and what is said if none succeeds.

pub(crate) mod budget;
mod found;
mod hints;
pub(crate) mod jobs;
pub(crate) mod locus;
mod meeting;
mod queue;
pub(crate) mod request;
mod rounds;
mod table;
#[cfg(test)]
mod tests;
mod verdict;
