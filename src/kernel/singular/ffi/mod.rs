//! The transport through libSingular in this process, where the build could make it.

#[cfg(not(ffi))]
mod absent;
#[cfg(ffi)]
mod library;
#[cfg(ffi)]
mod worker;

#[cfg(not(ffi))]
pub(super) use absent::Workspace;
#[cfg(ffi)]
pub(super) use worker::Workspace;

/// What mends a missing ffi back end.
const REMEDY: &str = "install what it needs (on Debian or Ubuntu: `sudo apt install libsingular4-dev \
                      libclang-dev pkg-config g++`) and build neron afresh, or use --backend process";
