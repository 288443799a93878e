//! Finding Singular, and a child process that cannot outlive this one.

use std::io;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};

use rustix::process::{Pid, Signal, kill_process_group};

use super::SessionOptions;
use crate::error::{Result, fail};

/// No banner, no terminal, no `.singularrc`, the same random numbers each time, and no warning when
/// a library is loaded or a name declared once more.
const FLAGS: [&str; 5] = ["-q", "--no-tty", "--no-rc", "--random=1", "--execute=option(noredefine);"];

/// The program that the options name, or else `NERON_SINGULAR`, or else the one that they prefer, or else
/// `Singular` on the `PATH`.
pub(crate) fn locate(options: &SessionOptions) -> Result<PathBuf> {
    let from_environment = || std::env::var_os("NERON_SINGULAR").filter(|name| !name.is_empty());
    let named = options.singular.clone().or_else(|| from_environment().map(PathBuf::from));
    let preferred =
        options.preferred.as_deref().filter(|path| !is_shared_object(path) && which::which(path).is_ok());
    let found = which::which(named.as_deref().or(preferred).unwrap_or(Path::new("Singular")));
    match (found.ok().and_then(|path| std::path::absolute(path).ok()), named) {
        (Some(path), _) => Ok(path),
        (None, Some(name)) => fail!(
            Singular,
            "Singular was not found: `{}` is not a program that can be run; check --singular and \
             NERON_SINGULAR",
            name.display()
        ),
        (None, None) => fail!(
            Singular,
            "Singular was not found on the PATH; install it (on Debian or Ubuntu: `sudo apt install \
             singular-ui singular-modules singular-data`), or name it with --singular PATH"
        ),
    }
}

/// A program that holds libSingular, as Sage does, gives the path of a shared object for that of Singular.
fn is_shared_object(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.split('.').skip(1).any(|part| matches!(part, "so" | "dylib" | "dll" | "pyd"))
}

/// Singular in a process group of its own, with a guard that kills the group once this process is
/// gone, however it ends.
///
/// The guard is a shell that waits for the end of a pipe which only this process holds. Unlike
/// `PR_SET_PDEATHSIG`, that does not depend on the thread that started Singular, is not confined to
/// Linux, and reaches a Singular behind a wrapper script.
#[derive(Debug)]
pub(super) struct Guarded {
    pub(super) singular: Child,
    guard: Option<Child>,
    status: Option<ExitStatus>,
}

impl Guarded {
    /// Starts `program` with its three standard streams piped.
    pub(super) fn spawn(program: &Path) -> io::Result<Self> {
        let singular = Command::new(program)
            .args(FLAGS)
            // `LIB` looks in the current folder first, where the user may keep a namesake.
            .current_dir("/")
            .process_group(0)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()?;
        let mut guarded = Self { singular, guard: None, status: None };
        let guard = Command::new("/bin/sh")
            .args(["-c", "trap '' HUP INT TERM; read -r _; kill -s KILL 0"])
            .process_group(guarded.group().as_raw_nonzero().get())
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()?;
        guarded.guard = Some(guard);
        Ok(guarded)
    }

    fn group(&self) -> Pid {
        Pid::from_child(&self.singular)
    }

    /// Kills and reaps the group, and tells how Singular ended.
    pub(super) fn stop(&mut self) -> Option<ExitStatus> {
        if self.status.is_none() {
            // Singular is not reaped yet, so the number of the group cannot be another's.
            let _ = kill_process_group(self.group(), Signal::KILL);
            if let Some(mut guard) = self.guard.take() {
                let _ = guard.wait();
            }
            self.status = self.singular.wait().ok();
        }
        self.status
    }
}

impl Drop for Guarded {
    fn drop(&mut self) {
        self.stop();
    }
}
