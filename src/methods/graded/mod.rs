//! Lifting with no C (`docs/lifting.md`).

pub(crate) mod initial;
pub(crate) mod lifting;
pub(crate) mod linearisation;
