//! Every limit on effort: how long a search goes on, and where a shortcut is worth trying.
//!
//! No value here can make an answer false. A search that meets its limit gives up, with
//! [`ErrorKind::GaveUp`](crate::ErrorKind::GaveUp) if no other strategy succeeds. The limits on input are in
//! `limits.rs`.

// Whether an ideal holds a power of 𝔪.

/// The order up to which truncated generators are tried, before the whole ones decide.
pub(crate) const TRUNCATED_ORDER: u32 = 256;
/// A power of 𝔪 with more monomials than this is replaced by powers of the variables.
pub(crate) const CAP_MONOMIALS: usize = 600;
/// In dimension 3 or more, an ideal is looked at past low orders only if it is homogeneous, or a generator is so short.
pub(crate) const MORA_TERMS: usize = 4;

// Newton's iteration.

/// The steps that are spent on finding the closed point, where the free variables have moved it.
pub(crate) const STEPS_AT_ORIGIN: usize = 3;

// The direct method.

/// How far past the given terms it is looked at, on a curve and off curves.
pub(crate) const DIRECT_ORDERS: (u32, u32) = (512, 48);
/// Off curves, the dimension over k′ up to which a module of finite colength is handled by linear algebra.
pub(crate) const SPAN_DIMENSION: usize = 2_000;

// Continuing a jet.

/// The variables of a lowest part whose radical is computed.
pub(crate) const RADICAL_VARIABLES: usize = 6;
/// The degree up to which a polynomial in one of those variables is looked for, modulo a prime of the base.
pub(crate) const ELIMINANT_DEGREE: u32 = 256;

// Lifting with no C.
