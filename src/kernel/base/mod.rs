//! Computation in the base over the residue field, k′\[x\]_(x)/J, and in polynomial rings over it.

mod coefficients;
mod division;
mod ideals;
mod local_basis;
mod local_ring;
mod maximal;
mod nonzero;
mod polynomials;
mod primality;
mod relations;
mod residue;
mod span;
mod taylor;
#[cfg(test)]
mod tests;

pub(crate) use coefficients::Coefficients;
pub(crate) use local_basis::LocalBasis;
pub(crate) use local_ring::Base;
pub(crate) use polynomials::Polynomials;
pub(crate) use relations::with_inverses;
pub(crate) use span::{Span, Sparse, sparse};
pub(crate) use taylor::Taylor;
