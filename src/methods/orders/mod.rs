//! An order for each unknown (`docs/orders.md`).

mod dixon;
pub(crate) mod given;
pub(crate) mod linear;
pub(crate) mod search;
pub(crate) mod slopes;
