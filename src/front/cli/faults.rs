//! The last resorts: a time limit on the whole run, and panics turned into errors.

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::AtomicBool;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use signal_hook::consts::{SIGABRT, SIGXFSZ};

use super::progress;
use crate::error::{Error, ErrorKind, Result, fail};

/// A session that is waiting for Singular reports the time limit itself, and reaps its child, within this.
const GRACE: Duration = Duration::from_millis(100);

/// Where the last panic happened.
static PANIC_PLACE: Mutex<String> = Mutex::new(String::new());

/// Sets how this process meets a panic, an abort and a limit on the size of files.
pub(super) fn install() {
    panic::set_hook(Box::new(|info| {
        if let (Some(place), Ok(mut slot)) = (info.location(), PANIC_PLACE.lock()) {
            *slot = format!(" ({}:{})", place.file(), place.line());
        }
    }));
    let set = Arc::new(AtomicBool::new(true));
    // Code under libSingular says why it aborts. That is a failure like any other.
    let _ = signal_hook::flag::register_conditional_shutdown(SIGABRT, 1, set.clone());
    // With a handler, the write fails and can be undone.
    let _ = signal_hook::flag::register(SIGXFSZ, set);
}

/// Runs `work`. What it holds, a session included, is dropped if it panics.
pub(super) fn catch_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let cause = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no cause is known");
        let place = PANIC_PLACE.lock().map(|place| place.clone()).unwrap_or_default();
        fail!(Internal, "neron met a bug of its own: {cause}{place}; please report it, with the input")
    })
}

/// Ends this process at a time limit, unless it is dropped first. Singular does not outlive the process.
pub(super) struct Watchdog {
    cancel: Sender<()>,
    thread: Option<JoinHandle<()>>,
}

impl Watchdog {
    /// `report` prints the error and gives the exit status.
    pub fn start(limit: Duration, report: impl FnOnce(&Error) -> u8 + Send + 'static) -> Self {
        let (cancel, cancelled) = mpsc::channel();
        let thread = thread::spawn(move || {
            if cancelled.recv_timeout(limit + GRACE) == Err(RecvTimeoutError::Timeout) {
                let message = format!("the time limit of {} s ran out", limit.as_secs_f64());
                let error = progress::at_timeout(Error::new(ErrorKind::Timeout, message));
                // No exit handlers: libSingular may be at work in the other thread.
                signal_hook::low_level::exit(report(&error).into());
            }
        });
        Self { cancel, thread: Some(thread) }
    }
}

impl Drop for Watchdog {
    /// Does not return if time has run out, so that an answer and the error are never both written.
    fn drop(&mut self) {
        let _ = self.cancel.send(());
        let _ = self.thread.take().map(JoinHandle::join);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_an_error_of_status_one() {
        let (list, at) = ([1, 2], std::hint::black_box(7));
        for (error, cause) in [
            (catch_panic(|| Ok(list[at])).unwrap_err(), "the index is 7"),
            (catch_panic::<()>(|| panic!("a broken promise")).unwrap_err(), "a broken promise"),
        ] {
            assert_eq!((error.kind().name(), error.kind().status()), ("internal", 1));
            assert!(error.to_string().contains(cause), "{error}");
        }
    }
}
