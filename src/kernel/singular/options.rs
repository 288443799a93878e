//! The choice of a Singular, and of the way to reach it.

use std::path::PathBuf;
use std::time::Duration;

use crate::error::{Result, fail};

/// How Singular is reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    /// A child process, which can be stopped at any time.
    Process,
    /// libSingular inside this process. It cannot be interrupted, and serves one thread at a time.
    Ffi,
}

/// Which Singular a [`Session`](super::Session) uses, and for how long.
///
/// The default is a child process with no time limit. The environment variable `NERON_BACKEND`
/// (`process` or `ffi`) changes the default back end, and `NERON_SINGULAR` the default program.
#[derive(Clone, Debug, Default)]
pub struct SessionOptions {
    backend: Option<Backend>,
    pub(super) singular: Option<PathBuf>,
    pub(super) preferred: Option<PathBuf>,
    pub(super) timeout: Option<Duration>,
    pub(super) effort: Option<f64>,
}

impl SessionOptions {
    /// Chooses the back end.
    #[must_use]
    pub fn backend(mut self, backend: Backend) -> Self {
        self.backend = Some(backend);
        self
    }

    /// Names the program to run as a child process, in place of the `Singular` on the `PATH`.
    #[must_use]
    pub fn singular(mut self, path: impl Into<PathBuf>) -> Self {
        self.singular = Some(path.into());
        self
    }

    /// Limits the life of the session. A child process is stopped at the limit. libSingular cannot be
    /// interrupted, so with [`Backend::Ffi`] a computation that it has begun runs to its end first.
    #[must_use]
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.timeout = Some(timeout);
        self
    }

    /// Multiplies the steps that searches may take before they give up. The default is 1, and `f64::INFINITY` lifts
    /// the bound. Proofs are never bounded. [`Session::start`](super::Session::start) refuses a factor that is not positive.
    #[must_use]
    pub fn effort(mut self, factor: f64) -> Self {
        self.effort = Some(factor);
        self
    }

    /// Names a program that comes before the `PATH`, but after `NERON_SINGULAR`. It does not choose the back end.
    pub(crate) fn preferring(mut self, path: impl Into<PathBuf>) -> Self {
        self.preferred = Some(path.into());
        self
    }

    pub(crate) fn chosen_backend(&self) -> Result<Backend> {
        if let Some(backend) = self.backend {
            return Ok(backend);
        }
        match std::env::var_os("NERON_BACKEND").unwrap_or_default().to_string_lossy().as_ref() {
            "" | "process" => Ok(Backend::Process),
            // What only a child process can do outweighs a mere default.
            "ffi" if self.singular.is_some() || self.timeout.is_some() => Ok(Backend::Process),
            "ffi" => Ok(Backend::Ffi),
            other => {
                fail!(Malformed, "NERON_BACKEND is {other:?}, but the back ends are `process` and `ffi`")
            }
        }
    }
}
