//! Where the output goes. A file is replaced in one step, or not at all.

use std::fs::{self, Metadata, OpenOptions, Permissions};
use std::io::{self, IsTerminal, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rustix::fs::{Access, access};
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

use crate::error::{Error, ErrorKind, Result};

#[derive(Debug)]
pub(super) enum Destination {
    Stdout,
    /// A device, a named pipe or an open descriptor, which is written to and never replaced.
    Stream(PathBuf),
    /// A regular file, or none yet. `target` is `named` with symbolic links followed.
    File {
        named: PathBuf,
        target: PathBuf,
    },
}

impl Destination {
    /// Fails now, and not after the work, if `path` cannot be written.
    pub fn choose(path: Option<&Path>) -> Result<Self> {
        match path {
            Some(path) if !["-", "/dev/stdout"].map(Path::new).contains(&path) => {
                Self::inspect(path).map_err(|cause| failure(path, &cause))
            }
            _ => Ok(Self::Stdout),
        }
    }

    fn inspect(named: &Path) -> io::Result<Self> {
        let existing = match fs::metadata(named) {
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => None,
            other => Some(other?),
        };
        if existing.as_ref().is_some_and(Metadata::is_dir) || named.to_string_lossy().ends_with('/') {
            return Err(io::Error::other("that names a folder"));
        }
        if let Some(existing) = existing {
            access(named, Access::WRITE_OK)?;
            if !existing.is_file() {
                return Ok(Self::Stream(named.into()));
            }
        }
        // `metadata` has refused a loop of links.
        let mut target = named.to_owned();
        loop {
            let about_folder = |cause| io::Error::other(format!("its folder: {}", describe(&cause)));
            let folder = folder_of(&target).canonicalize().map_err(about_folder)?;
            if folder.starts_with("/proc") || folder == Path::new("/dev/fd") {
                return Ok(Self::Stream(named.into()));
            }
            let Ok(next) = fs::read_link(&target) else {
                access(&folder, Access::WRITE_OK).map_err(|cause| about_folder(cause.into()))?;
                return Ok(Self::File { named: named.into(), target });
            };
            target = folder.join(next);
        }
    }

    /// The number of columns, if the output goes to a terminal.
    pub fn terminal_width(&self) -> Option<usize> {
        let measured = || terminal_size::terminal_size_of(io::stdout()).map_or(80, |size| size.0.0.into());
        (matches!(self, Self::Stdout) && io::stdout().is_terminal()).then(measured)
    }

    /// Whether writing would replace the file `path`.
    pub fn replaces(&self, path: &Path) -> bool {
        let identity = |path: &Path| fs::metadata(path).ok().map(|file| (file.dev(), file.ino()));
        matches!(self, Self::File { target, .. } if identity(path).is_some_and(|id| identity(target) == Some(id)))
    }

    pub fn write(&self, bytes: &[u8]) -> Result<()> {
        match self {
            Self::Stdout => {
                let mut out = io::stdout().lock();
                out.write_all(bytes).and_then(|()| out.flush()).map_err(|cause| stdout_failure(&cause))
            }
            Self::Stream(path) => {
                let stream = OpenOptions::new().append(true).open(path);
                stream.and_then(|mut stream| stream.write_all(bytes)).map_err(|cause| failure(path, &cause))
            }
            Self::File { named, target } => {
                holding_signals(|| replace(target, bytes)).map_err(|cause| failure(named, &cause))
            }
        }
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn replace(target: &Path, bytes: &[u8]) -> io::Result<()> {
    let earlier = fs::metadata(target).ok();
    let mode = Permissions::from_mode(if earlier.is_some() { 0o600 } else { 0o666 });
    let mut draft =
        tempfile::Builder::new().prefix(".neron-").permissions(mode).tempfile_in(folder_of(target))?;
    draft.as_file_mut().write_all(bytes)?;
    if let Some(earlier) = earlier {
        // Not every user may give a file away, and not every file system has modes.
        let file = draft.as_file();
        let _ =
            fchown(file, None, Some(earlier.gid())).and_then(|()| fchown(file, Some(earlier.uid()), None));
        let _ = file.set_permissions(earlier.permissions());
        // The earlier file goes only once the new one is on the disk.
        file.sync_all()?;
    }
    draft.persist(target)?;
    Ok(())
}

/// Runs `work` to its end. A signal to stop that comes meanwhile ends the process afterwards, so that no
/// temporary file is left. Later ones are ignored: this is the last thing that the process does.
fn holding_signals(work: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
    let caught = Arc::new(AtomicUsize::new(0));
    for signal in [SIGHUP, SIGINT, SIGQUIT, SIGTERM] {
        signal_hook::flag::register_usize(signal, caught.clone(), signal as usize)?;
    }
    let outcome = work();
    if let signal @ 1.. = caught.load(Ordering::SeqCst) {
        signal_hook::low_level::emulate_default_handler(signal as i32)?;
    }
    outcome
}

/// The system's words for a failure, without its number.
pub(super) fn describe(cause: &io::Error) -> String {
    let text = cause.to_string();
    text.split(" (os error").next().unwrap_or_default().to_owned()
}

fn failure(path: &Path, cause: &io::Error) -> Error {
    Error::new(ErrorKind::Io, format!("cannot write {}: {}", path.display(), describe(cause)))
}

pub(super) fn stdout_failure(cause: &io::Error) -> Error {
    let message = match cause.kind() {
        io::ErrorKind::BrokenPipe => "standard output was closed before all was written".into(),
        _ => format!("cannot write to standard output: {}", describe(cause)),
    };
    Error::new(ErrorKind::Io, message)
}
