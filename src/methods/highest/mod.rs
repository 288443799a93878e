//! Newton's iteration with the highest correction: true solutions with no C (`docs/orders.md`).

mod corrections;
mod iteration;
pub(crate) mod moves;
mod power;
pub(crate) mod strategy;
