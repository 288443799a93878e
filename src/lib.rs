//! Constructive General Néron Desingularization.

mod algebra;
mod answers;
mod error;
mod excerpt;
mod format;
mod limits;
mod problem;
mod singular;
mod smooth;

pub use answers::{Factored, Lifted, Locus, Verified};
pub use error::{Error, ErrorKind, Result};
pub use problem::Problem;
pub use singular::{Backend, Session, SessionOptions};
pub use smooth::Desingularization;
