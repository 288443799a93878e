//! How the process ends when it, or libSingular inside it, runs out of memory. Nothing can be allocated by then, so the
//! program leaves its last words here beforehand.

use std::io::{IsTerminal, stderr, stdout};
use std::sync::Mutex;

use crate::error::{Error, ErrorKind};

const MESSAGE: &str = "neron ran out of memory";

/// What standard output gets.
static LAST_WORDS: Mutex<Vec<u8>> = Mutex::new(Vec::new());

/// Has `words` put the error into the text that standard output is to get.
pub(crate) fn on_lack_of_memory(words: impl FnOnce(&Error) -> Vec<u8>) {
    let words = words(&Error::new(ErrorKind::GaveUp, MESSAGE));
    // The first use of standard output allocates its buffer.
    let _ = stdout();
    if let Ok(mut slot) = LAST_WORDS.lock() {
        *slot = words;
    }
}

impl Error {
    /// Reports a lack of memory and ends the process. It serves the allocator of the `neron` program, and is no part of
    /// the library's interface.
    #[doc(hidden)]
    pub fn exit_for_lack_of_memory() -> ! {
        // The lock is kept, so that a second thread says nothing more.
        let words = LAST_WORDS.lock();
        // A terminal may be showing a line of progress.
        let start = if stderr().is_terminal() { "\r\x1b[Kerror: " } else { "error: " };
        for part in [start, MESSAGE, "\n"] {
            let _ = rustix::io::write(stderr(), part.as_bytes());
        }
        if let Ok(words) = &words
            && !words.is_empty()
        {
            let _ = rustix::io::write(stdout(), words.as_slice());
        }
        signal_hook::low_level::exit(ErrorKind::GaveUp.status().into())
    }
}
