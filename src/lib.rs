//! Constructive General Néron Desingularization, after Kosar, Pfister and Popescu (arXiv:1702.01867).
//!
//! Read a [`Problem`], start a [`Session`] with Singular, and call [`desing`]. The [`Desingularization`] can be
//! saved, proved with [`verify`], and used by [`parametrise`] and [`factor`]. [`lift`] and [`locus`] take a problem.

mod algebra;
mod answers;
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
#[doc(hidden)]
pub use cli::run_cli;
pub use desing::Method;
pub use error::{Error, ErrorKind, Result};
pub use jobs::{desing, factor, lift, locus, parametrise, verify};
pub use problem::Problem;
pub use singular::{Backend, Session, SessionOptions};
pub use smooth::Desingularization;
