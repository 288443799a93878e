//! The recursion, as `docs/mathematics.md` proves it. It is handed witnesses, parameters and a start, and makes no
//! choice.

pub(crate) mod build;
pub(crate) mod carry;
pub(crate) mod glossary;
pub(crate) mod homotopy;
pub(crate) mod parameters;
pub(crate) mod proposition;
pub(crate) mod site;
pub(crate) mod splitting;
pub(crate) mod weights;
