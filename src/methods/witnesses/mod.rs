//! Witnesses of smoothness, for the recursion and for its expansion.

pub(crate) mod combinations;
pub(crate) mod family;
pub(crate) mod homotopies;
pub(crate) mod homotopy;
pub(crate) mod low_homotopies;
pub(crate) mod minors;
pub(crate) mod search;
