//! The recursion, as `docs/mathematics.md` proves it. It is handed witnesses, parameters and a start, and searches
//! only where a defect must be divided.

pub(crate) mod build;
pub(crate) mod carry;
mod defect;
pub(crate) mod homotopy;
pub(crate) mod parameters;
pub(crate) mod proposition;
pub(crate) mod shorthands;
pub(crate) mod site;
pub(crate) mod splitting;
pub(crate) mod weights;
