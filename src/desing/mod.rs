//! The construction of C. `plan` makes every choice, and `tower` and `direct` build what it has chosen.

mod abbreviations;
mod algebra;
mod built;
mod direct;
mod jet;
mod locus;
mod names;
mod plan;
mod tower;

pub(crate) use locus::locus;
pub use plan::Method;
pub(crate) use plan::{Aim, Linearisation, Request, linearised};
