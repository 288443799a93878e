//! Exact arithmetic over Q and F_p: polynomials, matrices and truncated series. No I/O.

mod field;
mod matrix;
mod monomial;
mod poly;
mod print;
mod product;
mod substitute;

pub(crate) use field::{Field, Scalar};
pub(crate) use matrix::Matrix;
pub(crate) use monomial::{Monomial, Var};
pub(crate) use poly::{Poly, Truncation};
pub(crate) use substitute::Substitution;
