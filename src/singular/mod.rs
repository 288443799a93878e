//! The bridge to Singular. All Singular text and all `unsafe` code are here.

mod child;
#[cfg(test)]
mod fault_tests;
mod ffi;
mod process;
mod protocol;
mod session;
#[cfg(test)]
mod session_tests;

pub(crate) use child::locate;
pub(crate) use session::run_script;
pub use session::{Backend, Session, SessionOptions};
