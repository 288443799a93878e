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

mod algebra;
mod answers;
mod api;
mod base;
mod cli;
mod crosscheck;
mod desing;
mod effort;
mod error;
mod excerpt;
mod format;
mod jobs;
mod library;
mod limits;
mod problem;
mod singular;
mod smooth;
mod solve;
mod syntax;
mod verify;

pub use answers::{Factored, Lifted, Locus, Verified};
pub use api::{Coefficient, Polynomial, ProblemBuilder, Solution, Term};
#[doc(hidden)]
pub use cli::run_cli;
pub use desing::Method;
pub use error::{Error, ErrorKind, Result};
pub use jobs::{desing, desing_inside, factor, lift, locus, parametrise, verify};
pub use problem::Problem;
pub use singular::{Backend, Session, SessionOptions};
pub use smooth::Desingularization;
