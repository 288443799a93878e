//! All that a proof rests on: arithmetic, the bridge to Singular, the base, and the checker of certificates.

pub(crate) mod algebra;
pub(crate) mod base;
pub(crate) mod certificate;
pub(crate) mod problem;
pub(crate) mod singular;
