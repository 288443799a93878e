//! The steps of a proof that rest on a theorem of their own.

pub(crate) mod class;
pub(crate) mod expansion;
pub(crate) mod fibre;
pub(crate) mod flows;
pub(crate) mod frame;
pub(crate) mod isolation;
pub(crate) mod layers;
pub(crate) mod tangents;
