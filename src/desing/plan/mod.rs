//! Every search and choice. `strategies.rs` has the ordered list, and `src/effort.rs` the limits.

mod beyond;
mod charts;
mod combinations;
mod defect;
mod direct;
mod exact;
mod expansion;
mod family;
mod frames;
mod homotopies;
mod localisation;
mod low_homotopies;
mod minors;
mod orbit;
mod outcome;
mod parameters;
mod recursion;
mod start;
mod strategies;
mod task;
#[cfg(test)]
mod tests;
mod uniform;
mod verdict;
mod witnesses;

pub(crate) use beyond::Request;
pub(crate) use direct::{Linearisation, linearised};
pub(super) use family::Family;
pub use strategies::Method;
pub(super) use strategies::needed_precision;
pub(crate) use task::Aim;
