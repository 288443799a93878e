//! Problems, solutions and results as Rust values.

mod builder;
mod file;
mod parts;
mod polynomial;
mod solution;

pub use builder::ProblemBuilder;
pub use polynomial::{Coefficient, Polynomial, Term};
pub use solution::Solution;
