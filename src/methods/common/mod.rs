//! What every method is handed, and what it hands back.

pub(crate) mod algebra;
pub(crate) mod author;
pub(crate) mod built;
mod capped;
pub(crate) mod cofinite;
pub(crate) mod jet;
pub(crate) mod names;
pub(crate) mod outcome;
pub(crate) mod parts;
pub(crate) mod primary;
pub(crate) mod proof;
pub(crate) mod result;
pub(crate) mod script;
pub(crate) mod solutions;
pub(crate) mod steps;
pub(crate) mod sum;
pub(crate) mod task;
