//! Every search and choice. `strategies.rs` has the ordered list, and `src/effort.rs` the limits.

mod combinations;
mod defect;
mod exact;
mod family;
mod generators;
mod homotopies;
mod minors;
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

pub(super) use family::Family;
pub(super) use generators::local_generators;
pub(super) use minors::Columns;
pub(super) use outcome::{Obstacle, Outcome};
pub(super) use start::shortest_point;
pub use strategies::Method;
pub(crate) use strategies::desingularize;
pub(super) use strategies::needed_precision;
pub(crate) use task::Aim;
pub(super) use task::Task;
