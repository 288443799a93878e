//! Loads the embedded shim, and through it libSingular. This is the only `unsafe` code of the library.
#![allow(unsafe_code)]

use std::collections::HashMap;
use std::ffi::{CStr, CString};
use std::io::{self, Write};
use std::path::Path;
use std::time::Duration;

use libloading::os::unix::{Library, RTLD_GLOBAL, RTLD_LAZY};

use super::REMEDY;
use crate::error::{Error, ErrorKind, Result, fail};
use crate::kernel::singular::meter::{ANSWER, Leash, Reply};
use crate::kernel::singular::protocol::{check_output, excerpt};

mod bindings {
    #![allow(non_camel_case_types, dead_code, clippy::all)]
    include!(concat!(env!("OUT_DIR"), "/bindings.rs"));
}

const SHIM: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/shim.so"));

/// libSingular's interpreter. Its raw pointers keep it on the thread that started it.
pub(super) struct Interpreter {
    /// Never unloaded, as libSingular cannot be shut down.
    shim: &'static bindings::Shim,
    workspaces: HashMap<u64, *mut bindings::neron_workspace>,
}

impl Interpreter {
    /// Loads and starts libSingular, which only the first call in a process may do.
    pub fn start() -> Result<Self> {
        static STARTED: std::sync::Once = std::sync::Once::new();
        let mut first = false;
        STARTED.call_once(|| first = true);
        if !first {
            fail!(Internal, "libSingular was started twice");
        }
        let shim = load().map_err(|cause| {
            Error::new(ErrorKind::Singular, format!("libSingular could not be loaded ({cause}); {REMEDY}"))
        })?;
        let interpreter = Self { shim: Box::leak(Box::new(shim)), workspaces: HashMap::new() };
        // SAFETY: this is the first call into the shim, and the only one of this function.
        if unsafe { interpreter.shim.neron_start(Some(on_no_memory)) } != 0 {
            fail!(Singular, "libSingular did not start ({}); {REMEDY}", excerpt(&interpreter.output()));
        }
        Ok(interpreter)
    }

    /// Runs a balanced script in the workspace `id`, which is made on first use.
    pub fn run(&mut self, id: u64, script: String, leash: Leash) -> Result<Reply> {
        let Ok(script) = CString::new(script) else {
            fail!(Internal, "a script for Singular holds a null byte");
        };
        // SAFETY: the interpreter is started, and this is its thread.
        let workspace = *self.workspaces.entry(id).or_insert_with(|| unsafe { self.shim.neron_open() });
        let leash = bindings::neron_leash {
            marks: leash.marks as _,
            answer: ANSWER,
            seconds: leash.time.as_secs_f64(),
        };
        // SAFETY: as above; the workspace is open, and the script outlives the call.
        let outcome = unsafe { self.shim.neron_eval(workspace, script.as_ptr(), leash) };
        let time = Duration::from_secs_f64(outcome.seconds);
        if outcome.broken_off != 0 {
            return Ok(Reply { output: None, time });
        }
        let output = self.output();
        if outcome.failed != 0 {
            check_output(&output)?;
            fail!(Singular, "Singular failed without a message");
        }
        Ok(Reply { output: Some(output), time })
    }

    /// Frees the workspace `id`.
    pub fn close(&mut self, id: u64) {
        if let Some(workspace) = self.workspaces.remove(&id) {
            // SAFETY: the workspace is open, and its only pointer has just been taken from the map.
            unsafe { self.shim.neron_close(workspace) }
        }
    }

    fn output(&self) -> String {
        // SAFETY: the shim returns a C string, which is copied before any other call.
        unsafe { CStr::from_ptr(self.shim.neron_output()) }.to_string_lossy().into_owned()
    }
}

extern "C" fn on_no_memory() {
    Error::exit_for_lack_of_memory()
}

/// Loads the shim from memory where the system can, since `/tmp` may forbid execution.
fn load() -> io::Result<bindings::Shim> {
    #[cfg(target_os = "linux")]
    if let Ok(memory) = rustix::fs::memfd_create("neron-shim", rustix::fs::MemfdFlags::CLOEXEC) {
        use std::os::fd::AsRawFd;
        let path = format!("/proc/self/fd/{}", memory.as_raw_fd());
        let mut file = std::fs::File::from(memory);
        if Path::new(&path).exists() {
            file.write_all(SHIM)?;
            // The loader knows the shim by its path, so that path must not pass to another file.
            std::mem::forget(file);
            return load_from(Path::new(&path));
        }
    }
    let mut file = tempfile::NamedTempFile::with_prefix("neron-shim")?;
    file.write_all(SHIM)?;
    load_from(file.path())
}

fn load_from(path: &Path) -> io::Result<bindings::Shim> {
    // SAFETY: the file holds our own shim, built from the header that gave the bindings. Singular's
    // modules of arithmetic need the symbols of libSingular to be global.
    let shim = unsafe {
        Library::open(Some(path), RTLD_LAZY | RTLD_GLOBAL).and_then(|shim| bindings::Shim::from_library(shim))
    };
    shim.map_err(|error| {
        io::Error::other(std::error::Error::source(&error).map_or(error.to_string(), ToString::to_string))
    })
}
