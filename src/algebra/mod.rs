//! Exact arithmetic over Q and F_p: polynomials, matrices and truncated series. No I/O.

mod field;
mod matrix;
mod monomial;
pub(crate) mod parse;
mod poly;
mod print;
mod product;
mod substitute;

pub(crate) use field::{Field, Scalar};
pub(crate) use matrix::Matrix;
pub(crate) use monomial::{Monomial, Var};
pub(crate) use parse::parse_poly;
pub(crate) use poly::{Poly, Truncation};
pub(crate) use substitute::Substitution;
