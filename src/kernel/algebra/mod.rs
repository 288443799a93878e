//! Exact arithmetic over Q and F_p: polynomials, matrices and truncated series. No I/O.

mod blocks;
mod buchberger;
mod carries;
mod dense;
mod determinant;
mod divide;
mod divisors;
mod echelon;
mod eliminate;
mod field;
mod gcd;
mod matrix;
mod monomial;
mod operators;
mod poly;
mod prime;
mod product;
mod radix;
mod residue_field;
mod series;
mod staircase;
pub(crate) mod steps;
mod substitute;
mod taylor;
#[cfg(test)]
mod tests;
mod truncation;

pub(crate) use dense::Dense;
pub(crate) use divisors::Divisors;
pub(crate) use echelon::{Column, Echelon, Numbering, Row};
pub(crate) use eliminate::Elimination;
pub(crate) use field::{Field, Scalar};
pub(crate) use matrix::Matrix;
pub(crate) use monomial::{Monomial, Var};
pub(crate) use poly::Poly;
pub(crate) use prime::{PRIME, Prime};
pub(crate) use residue_field::ResidueField;
pub(crate) use series::{ModuleMonomial, leading};
pub(crate) use staircase::Staircase;
pub(crate) use substitute::Substitution;
pub(crate) use taylor::{Segment, scratch};
pub(crate) use truncation::Truncation;
