//! Points of C with values in A′: lifting to true solutions, and factoring them.

mod arithmetic;
pub(crate) mod branches;
pub(crate) mod division;
mod dixon;
mod elements;
mod factor;
pub(crate) mod found;
mod lift;
pub(crate) mod linear;
pub(crate) mod modular;
pub(crate) mod narrowed;
mod newton;
mod recurrence;
pub(crate) mod series;
mod special;
mod terms;
mod value;

pub(crate) use factor::factor;
pub(crate) use lift::lift;
pub(crate) use special::{claim_for_special_values, nonzero_at_centre};
pub(crate) use terms::{Search, as_chosen, keeping_terms};
