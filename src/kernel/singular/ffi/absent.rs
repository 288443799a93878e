//! Stands in for the ffi back end in a build that lacks it.

use super::REMEDY;
use crate::error::{Result, fail};
use crate::kernel::singular::meter::{Leash, Reply};

/// A workspace that cannot exist.
#[derive(Debug)]
pub(in crate::kernel::singular) enum Workspace {}

impl Workspace {
    pub fn open() -> Result<Self> {
        let reason = env!("NERON_NO_FFI");
        fail!(Singular, "this neron was built without the ffi back end, since {reason}; {REMEDY}")
    }

    pub fn run(&self, _script: &str, _leash: Leash) -> Result<Reply> {
        match *self {}
    }
}
