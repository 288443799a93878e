//! B is smooth at the point, and C is a localisation of it.

mod certificate;
pub(crate) mod data;
mod report;
pub(crate) mod search;
mod steps;
