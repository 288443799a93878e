//! Constructive General Néron Desingularization, after Kosar, Pfister and Popescu (arXiv:1702.01867).
//!
//! Build or read a [`Problem`], start a [`Session`] with Singular, and call [`desing`]. The [`Desingularization`] can be
//! read as [`Polynomial`]s, saved, proved with [`verify`], and used by [`parametrise`] and
//! [`Desingularization::factor`]. [`lift`] and [`locus`] take a problem.
//!
//! ```
//! # fn main() -> neron::Result<()> {
//! use neron::{Method, Problem, Session, SessionOptions, Solution};
//!
//! let cusp = Problem::builder().base_variables(["t"]).unknowns(["X", "Y"]).equations(["Y^2 = X^3"]);
//! let problem = cusp.build(&Solution::new([("X", "t^2"), ("Y", "t^3")]))?;
//! let session = Session::start(&SessionOptions::default())?;
//! let result = neron::desing(&problem, Method::Auto, &session)?;
//! for (unknown, image) in result.map() {
//!     println!("π({unknown}) = {image}");
//! }
//!
//! let arc = Solution::new([("X", "(t + t^9)^2"), ("Y", "(t + t^9)^3")]);
//! let point = result.factor(&arc, 5, &session)?.point;
//! assert_eq!(point.len(), result.variables().len());
//! # Ok(()) }
//! ```

mod answer;
mod answers;
mod choices;
mod crosscheck;
mod error;
mod excerpt;
#[cfg(test)]
mod forgeries;
mod front;
mod kernel;
mod limits;
mod methods;
mod plan;
mod solve;
mod text;

pub use answer::branches::{Branch, Branches};
pub use answers::{Factored, Lifted, Locus, Verified};
pub use error::{Error, ErrorKind, Result};
pub use front::api::{Coefficient, Polynomial, ProblemBuilder, Solution, Term};
pub use front::branches::{System, branches};
#[doc(hidden)]
pub use front::cli::run_cli;
pub use front::jobs::{desing, desing_inside, factor, lift, locus, parametrise, verify};
pub use kernel::problem::Problem;
pub use kernel::singular::{Backend, Session, SessionOptions};
pub use methods::common::result::Desingularization;
pub use plan::request::Method;
