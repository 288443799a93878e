//! The talk with `neron.lib`. The library sends a procedure's arguments as they are, and runs the
//! statements that come back, so all that it knows of the jobs is their names.
//!
//! Installed copies of the library outlive the binary that wrote them: what is read and written
//! here is version 1 of the protocol, and may only grow.

mod answer;
mod branches;
mod call;
mod objects;
mod place;
mod qring;
mod request;
mod rings;
mod script;
mod tower;
mod value;
mod wording;

pub(crate) use answer::{in_basering, locus_answer};
pub(crate) use branches::branches_answer;
pub(crate) use call::Call;
pub(crate) use objects::{answer, failure, print, quoted};
pub(crate) use place::Place;
pub(crate) use qring::{local_ring, quotient_ring};
pub(crate) use request::Request;
pub(crate) use rings::{Saved, result_ring};
pub(crate) use tower::tower_ring;
pub(crate) use value::Value;
