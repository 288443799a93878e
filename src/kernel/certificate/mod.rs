//! The language of certificates, and its checker. `docs/certificate.md` describes both.

pub(crate) mod block;
mod cancel;
pub(crate) mod check;
pub(crate) mod claim;
mod congruence;
pub(crate) mod context;
mod deduce;
mod degrees;
pub(crate) mod facts;
pub(crate) mod language;
pub(crate) mod multiples;
pub(crate) mod presentation;
pub(crate) mod rules;
pub(crate) mod shorthands;
mod smoothness;
