//! Points of C with values in A′: lifting to true solutions, and factoring them.

mod division;
mod factor;
mod graded;
mod initial;
mod lift;
mod newton;
mod recurrence;
mod series;
mod special;
mod steps;
mod value;

pub(crate) use factor::factor;
pub(crate) use graded::lift_by_orders;
pub(crate) use lift::{lift, with_remarks};
pub(crate) use special::{claim_for_special_values, with_assumptions};
