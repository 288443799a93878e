//! The transport over the pipes of a child process.
//!
//! A script goes in at top level between two marker lines. It is not wrapped in a block: Singular
//! reads a block in quadratic time, and an error in an inner block would not end the outer one.

use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::process::ExitStatusExt;
use std::path::PathBuf;
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, Timespec, poll};

use super::SessionOptions;
use super::child::{Guarded, locate};
use super::clock::Clock;
use super::lifetime::Lifetime;
use super::meter::{Leash, Reply};
use super::protocol::excerpt;
use crate::error::{Error, ErrorKind, Result};

const BEGIN: &str = "@neron-begin";
const END: &str = "@neron-end";
/// The most that is read before the first marker, and kept of standard error.
const MAX_CHATTER: usize = 1 << 16;
const MAX_ANSWER: usize = 1 << 30;
/// Singular's exit status when it runs out of memory.
const OUT_OF_MEMORY: i32 = 14;
/// What Singular prints, before the number, when it catches a fatal signal. It then goes on with the next line.
const CRASH: &[u8] = b"Singular : signal ";
/// How often a wait for Singular looks at the session's lifetime.
const GLANCE: Timespec = Timespec { tv_sec: 0, tv_nsec: 20_000_000 };
/// Singular writes each mark by itself. After so many short reads, they are left to gather for a moment.
const TRICKLE: (usize, Duration) = (16, Duration::from_micros(200));

/// A child process, and what it has printed that is not yet handed on.
#[derive(Debug)]
pub(super) struct Process {
    program: PathBuf,
    child: Guarded,
    stdin: Option<File>,
    stdout: Stream,
    stderr: Stream,
    lifetime: Lifetime,
    /// Why the child is gone, once it is.
    failure: Option<Error>,
}

#[derive(Debug)]
struct Stream {
    /// `None` once the pipe has ended.
    pipe: Option<File>,
    text: Vec<u8>,
}

/// Why an exchange broke off.
enum Fault {
    Ended,
    Crash(String),
    Stopped(Error),
    Rubbish,
    Flood,
    Io(io::Error),
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl Process {
    /// Starts Singular, and does not wait for it.
    pub(super) fn spawn(options: &SessionOptions, lifetime: Lifetime) -> Result<Self> {
        Self::of_program(locate(options)?, lifetime)
    }

    fn of_program(program: PathBuf, lifetime: Lifetime) -> Result<Self> {
        let start = || -> io::Result<Self> {
            let mut child = Guarded::spawn(&program)?;
            Ok(Self {
                stdin: nonblocking(child.singular.stdin.take())?,
                stdout: Stream { pipe: nonblocking(child.singular.stdout.take())?, text: Vec::new() },
                stderr: Stream { pipe: nonblocking(child.singular.stderr.take())?, text: Vec::new() },
                program: program.clone(),
                child,
                lifetime,
                failure: None,
            })
        };
        start().map_err(|error| {
            let message = format!("Singular ({}) could not be started: {error}", program.display());
            Error::new(ErrorKind::Singular, message)
        })
    }

    /// Stops Singular, whatever it is doing, and starts it afresh.
    pub(super) fn restart(&mut self) -> Result<()> {
        self.child.stop();
        *self = Self::of_program(self.program.clone(), self.lifetime.clone())?;
        Ok(())
    }

    /// Runs a script. If it passes the `leash`, the caller must [restart](Self::restart).
    pub(super) fn run(&mut self, script: &str, leash: Leash) -> Result<Reply> {
        self.checkpoint()?;
        // The empty statements end a last one that lacks its `;`, which would swallow the marker.
        let input = format!("\"{BEGIN}\";\n{script}\n;\n;\n\"{END}\";\n");
        let mut clock = Clock::start(self.child.singular.id());
        let is_too_far = |text: &[u8]| leash.is_passed_by(text) || clock.elapsed() > leash.time;
        let output = self.exchange(input.as_bytes(), Some(format!("{END}\n").as_bytes()), is_too_far);
        Ok(Reply { output: output.map_err(|fault| self.fail(fault))?, time: clock.elapsed() })
    }

    /// Fails once the child is gone, and stops it once the session's lifetime is over.
    pub(super) fn checkpoint(&mut self) -> Result<()> {
        if let Some(failure) = &self.failure {
            return Err(failure.clone());
        }
        self.lifetime.check().map_err(|error| self.fail(Fault::Stopped(error)))
    }

    /// Runs a script until Singular exits, and returns what it printed.
    pub(super) fn run_to_exit(mut self, script: &str) -> Result<String> {
        let input = format!("\"{BEGIN}\";\n{script}\n;\nquit;\n");
        let output = self.exchange(input.as_bytes(), None, |_| false);
        Ok(output.map_err(|fault| self.fail(fault))?.unwrap_or_default())
    }

    /// Sends `input`, and reads from the first marker up to `end`, or else up to a clean exit.
    /// `None` as soon as what was read `is_too_far`.
    fn exchange(
        &mut self,
        mut input: &[u8],
        end: Option<&[u8]>,
        mut is_too_far: impl FnMut(&[u8]) -> bool,
    ) -> std::result::Result<Option<String>, Fault> {
        let (mut begun, mut short_reads) = (false, 0);
        loop {
            if short_reads > TRICKLE.0 {
                std::thread::sleep(TRICKLE.1);
            }
            let before = self.stdout.text.len();
            self.transfer(&mut input)?;
            let is_short = input.is_empty() && self.stdout.text.len() < before + 1024;
            short_reads = if is_short { short_reads + 1 } else { 0 };
            if end.is_none() && input.is_empty() {
                self.stdin = None;
            }
            let text = &mut self.stdout.text;
            begun = begun || skip_to_marker(text)?;
            if let Some(end) = end.filter(|end| begun && text.ends_with(end)) {
                text.truncate(text.len() - end.len());
                break;
            }
            if begun && is_too_far(text) {
                return Ok(None);
            }
            if text.len() > MAX_ANSWER {
                return Err(Fault::Flood);
            }
            if self.stdout.pipe.is_none() {
                // Killing a process that has begun to exit leaves its status as it is.
                if begun && end.is_none() && self.child.stop().is_some_and(|status| status.success()) {
                    break;
                }
                return Err(Fault::Ended);
            }
        }
        self.stderr.text.clear();
        String::from_utf8(std::mem::take(&mut self.stdout.text)).map(Some).map_err(|error| {
            self.stdout.text = error.into_bytes();
            Fault::Rubbish
        })
    }

    /// Waits until a pipe is ready, then writes and reads what it can. Doing both at once keeps a
    /// long script and a long answer from blocking each other.
    fn transfer(&mut self, input: &mut &[u8]) -> std::result::Result<(), Fault> {
        self.lifetime.check().map_err(Fault::Stopped)?;
        let pipes = [
            (self.stdin.as_ref().filter(|_| !input.is_empty()), PollFlags::OUT),
            (self.stdout.pipe.as_ref(), PollFlags::IN),
            (self.stderr.pipe.as_ref(), PollFlags::IN),
        ];
        let mut pipes: Vec<_> =
            pipes.into_iter().filter_map(|(pipe, flags)| Some(PollFd::new(pipe?, flags))).collect();
        match poll(&mut pipes, Some(&GLANCE)) {
            Ok(_) | Err(rustix::io::Errno::INTR) => {}
            Err(error) => return Err(Fault::Io(error.into())),
        }
        if let Some(stdin) = self.stdin.as_mut().filter(|_| !input.is_empty()) {
            match stdin.write(input) {
                Ok(written) => *input = &input[written..],
                Err(error) if is_transient(&error) => {}
                // Singular has stopped reading, and the end of its output will tell why.
                Err(_) => self.stdin = None,
            }
        }
        for stream in [&mut self.stdout, &mut self.stderr] {
            // The words may have begun in an earlier read.
            let from = stream.text.len().saturating_sub(2 * CRASH.len());
            stream.read()?;
            if let Some(signal) = caught_signal(&stream.text[from..]) {
                return Err(Fault::Crash(signal));
            }
        }
        self.stderr.text.truncate(MAX_CHATTER);
        Ok(())
    }

    /// Stops the child for good, and puts the fault into words.
    fn fail(&mut self, fault: Fault) -> Error {
        let name = format!("Singular ({})", self.program.display());
        let status = self.child.stop();
        let _ = self.stderr.read();
        let kind = if matches!(fault, Fault::Stopped(_)) { ErrorKind::Timeout } else { ErrorKind::Singular };
        let message = match fault {
            Fault::Stopped(cause) => format!("{cause}, and Singular was stopped"),
            Fault::Crash(signal) => format!("{name} crashed with signal {signal}, and was stopped"),
            Fault::Rubbish => format!("{name} does not answer as Singular does: `{}`", self.stdout.excerpt()),
            Fault::Flood => format!("{name} printed more than {} MB for one request", MAX_ANSWER >> 20),
            Fault::Io(error) => format!("the connection to {name} failed: {error}"),
            Fault::Ended => {
                let how = match status.map_or((None, None), |status| (status.code(), status.signal())) {
                    (Some(OUT_OF_MEMORY), _) => "ran out of memory".to_owned(),
                    (Some(code), _) => format!("exited with status {code} before it had answered"),
                    (_, Some(9)) => "was killed (signal 9), perhaps for lack of memory".to_owned(),
                    (_, Some(signal)) => format!("died of signal {signal}"),
                    _ => "ended before it had answered".to_owned(),
                };
                match [self.stderr.excerpt(), self.stdout.excerpt()].iter().find(|words| !words.is_empty()) {
                    Some(words) => format!("{name} {how}; it printed `{words}`"),
                    None => format!("{name} {how}"),
                }
            }
        };
        self.stdout.text = Vec::new();
        self.failure.insert(Error::new(kind, message)).clone()
    }
}

impl Stream {
    fn read(&mut self) -> io::Result<()> {
        let Some(pipe) = &self.pipe else { return Ok(()) };
        match pipe.take(MAX_CHATTER as u64).read_to_end(&mut self.text) {
            Ok(MAX_CHATTER) => {}
            Ok(_) => self.pipe = None,
            Err(error) if is_transient(&error) => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }

    fn excerpt(&self) -> String {
        excerpt(&String::from_utf8_lossy(&self.text[..self.text.len().min(MAX_CHATTER)]))
    }
}

/// The number of the fatal signal that Singular says it has caught.
fn caught_signal(text: &[u8]) -> Option<String> {
    let rest = &text[text.windows(CRASH.len()).position(|words| words == CRASH)? + CRASH.len()..];
    let end = rest.iter().position(|byte| !byte.is_ascii_digit())?;
    Some(String::from_utf8_lossy(&rest[..end]).into())
}

/// Drops what precedes an answer, if its marker has come. Only remarks about Singular's own
/// installation may stand there.
fn skip_to_marker(text: &mut Vec<u8>) -> std::result::Result<bool, Fault> {
    let mut length = 0;
    for line in text.split_inclusive(|&byte| byte == b'\n').filter(|line| line.ends_with(b"\n")) {
        length += line.len();
        let line = line.trim_ascii();
        if line == BEGIN.as_bytes() {
            text.drain(..length);
            return Ok(true);
        }
        if !(line.is_empty() || line.starts_with(b"//")) {
            return Err(Fault::Rubbish);
        }
    }
    if text.len() > MAX_CHATTER { Err(Fault::Rubbish) } else { Ok(false) }
}

fn nonblocking(pipe: Option<impl Into<OwnedFd>>) -> io::Result<Option<File>> {
    let Some(pipe) = pipe.map(Into::into) else { return Ok(None) };
    rustix::io::ioctl_fionbio(&pipe, true)?;
    Ok(Some(pipe.into()))
}

fn is_transient(error: &io::Error) -> bool {
    matches!(error.kind(), io::ErrorKind::WouldBlock | io::ErrorKind::Interrupted)
}
