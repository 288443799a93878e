//! The planner: which strategies are tried, and what is said if none succeeds.

pub(crate) mod beyond;
pub(crate) mod locus;
pub(crate) mod strategies;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod verdict;
