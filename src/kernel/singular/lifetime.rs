//! How long a session may work: until its time is up, or it is cancelled.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::error::{Result, fail};

/// Clones share the clock and the cancellation.
#[derive(Clone, Debug)]
pub(super) struct Lifetime {
    started: Instant,
    timeout: Option<Duration>,
    is_cancelled: Arc<AtomicBool>,
}

impl Lifetime {
    pub fn start(timeout: Option<Duration>) -> Self {
        Self { started: Instant::now(), timeout, is_cancelled: Arc::default() }
    }

    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    /// Fails from the moment that the work must stop.
    pub fn check(&self) -> Result<()> {
        if self.is_cancelled.load(Ordering::Relaxed) {
            fail!(Timeout, "the session was cancelled");
        }
        match self.timeout {
            Some(limit) if self.started.elapsed() >= limit => {
                fail!(Timeout, "timed out after {} s", limit.as_secs_f64())
            }
            _ => Ok(()),
        }
    }
}
