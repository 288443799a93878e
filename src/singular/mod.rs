//! The bridge to Singular. All Singular text and all `unsafe` code are here.

mod child;
#[cfg(test)]
mod fault_tests;
mod ffi;
#[cfg(test)]
mod operation_tests;
mod operations;
mod process;
mod protocol;
mod ring;
mod session;
#[cfg(test)]
mod session_tests;

pub(crate) use child::locate;
pub(crate) use operations::Lift;
pub(crate) use protocol::{check_output, excerpt};
pub(crate) use ring::{Blocks, Ring};
pub(crate) use session::run_script;
pub use session::{Backend, Session, SessionOptions};
