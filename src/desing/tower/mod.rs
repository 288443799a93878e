//! The recursion, as `docs/mathematics.md` proves it. It is handed witnesses, parameters and a start, and makes no
//! choice.

mod build;
mod carry;
mod expansion;
mod glossary;
mod homotopy;
mod parameters;
mod program;
mod proposition;
mod site;
mod splitting;
mod weights;

pub(super) use build::{Witnesses, build};
pub(super) use expansion::build as expand;
pub(super) use parameters::Parameters;
pub(super) use splitting::Splitting;
