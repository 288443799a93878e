//! B is smooth at the point, and C is a localisation of it.

pub(crate) mod data;
pub(crate) mod search;
