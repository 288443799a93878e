//! The talk with `neron.lib`. The library sends a procedure's arguments as they are, and runs the
//! statements that come back, so all that it knows of the jobs is their names.
//!
//! Installed copies of the library outlive the binary that wrote them: what is read and written
//! here is version 1 of the protocol, and may only grow.

mod answer;
mod call;
mod objects;
mod place;
mod rings;
mod value;

pub(crate) use answer::{in_basering, locus_answer};
pub(crate) use call::Call;
pub(crate) use objects::{answer, failure, print, quoted};
pub(crate) use place::Place;
pub(crate) use rings::{Saved, quotient_ring, result_ring};
pub(crate) use value::Value;
