//! Lifting a solution that meets the non-smooth locus along a divisor (`docs/lifting.md`).

mod divisor;
pub(crate) mod search;
