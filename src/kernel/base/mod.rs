//! Computation in the base, k′\[x\]_(x)/J or Z\[x\]_(ℓ, x)/J, and in polynomial rings over it.

mod adic;
mod adic_span;
#[cfg(test)]
mod adic_tests;
mod coefficients;
mod division;
mod ideals;
mod linear_span;
mod local_basis;
mod local_ring;
mod maximal;
mod mora;
mod nonzero;
mod parts;
mod polynomials;
mod primality;
mod rank;
mod relations;
mod residue;
mod span;
mod sparse;
mod taylor;
#[cfg(test)]
mod tests;

pub(crate) use coefficients::Coefficients;
pub(crate) use local_basis::LocalBasis;
pub(crate) use local_ring::Base;
pub(crate) use parts::Parts;
pub(crate) use polynomials::Polynomials;
pub(crate) use relations::with_inverses;
pub(crate) use span::Span;
pub(crate) use sparse::{Sparse, sparse};
pub(crate) use taylor::Taylor;
