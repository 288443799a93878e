//! The bridge to Singular. Every computation that the constructions and the verifier ask of it is written here.

#[cfg(test)]
mod allowance_tests;
mod bases;
mod blocks;
#[cfg(test)]
mod certificate_tests;
mod child;
mod clock;
mod decomposition;
#[cfg(test)]
mod fault_tests;
mod ffi;
mod finite;
mod grading;
mod lifetime;
mod memory;
mod meter;
#[cfg(test)]
mod operation_tests;
mod operations;
mod options;
mod order;
mod process;
mod protocol;
mod reduction;
mod ring;
mod session;
#[cfg(test)]
mod session_tests;
mod sparse;
mod trust;

pub(crate) use blocks::Blocks;
pub(crate) use child::locate;
pub(crate) use memory::on_lack_of_memory;
pub(crate) use operations::Lift;
pub use options::{Backend, SessionOptions};
pub(crate) use protocol::{check_output, excerpt};
pub(crate) use ring::Ring;
pub use session::Session;
pub(crate) use session::run_script;
