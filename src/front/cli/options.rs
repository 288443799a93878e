//! The flags that every command takes.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgAction, Args, ValueEnum, ValueHint};

use crate::error::{Result, fail};
use crate::kernel::singular::{Backend, SessionOptions};

/// The flags that every command takes.
#[derive(Debug, Args)]
#[command(next_help_heading = "Common options")]
pub(super) struct Flags {
    /// The form of the output [default: by the ending of -o FILE, else text]
    #[arg(long, global = true, value_enum)]
    format: Option<Format>,
    /// Short for --format json
    #[arg(long, global = true)]
    json: bool,
    /// Write to FILE, which is replaced only on success
    #[arg(short, long, global = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
    /// Do not abbreviate long polynomials on a terminal
    #[arg(long, global = true)]
    pub full: bool,
    /// How to reach Singular [default: process]
    #[arg(long, global = true, value_enum)]
    backend: Option<BackendName>,
    /// The Singular program to run
    #[arg(long, global = true, value_name = "PATH", value_hint = ValueHint::ExecutablePath)]
    singular: Option<PathBuf>,
    /// Give up after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub timeout: Option<Duration>,
    /// Multiply the work that searches may do before they give up; `inf` lifts the bound [default: 1]
    #[arg(long, global = true, value_name = "FACTOR", value_parser = factor, allow_negative_numbers = true)]
    effort: Option<f64>,
    /// Explain each choice; twice, also show the talk with Singular
    #[arg(short, long, global = true, action = ArgAction::Count)]
    pub verbose: u8,
    /// Print nothing but the output and errors
    #[arg(short, long, global = true)]
    pub quiet: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    Text,
    Json,
    Singular,
    Latex,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum BackendName {
    /// A child process
    Process,
    /// libSingular, inside neron
    Ffi,
}

impl From<BackendName> for Backend {
    fn from(name: BackendName) -> Self {
        match name {
            BackendName::Process => Self::Process,
            BackendName::Ffi => Self::Ffi,
        }
    }
}

impl Flags {
    /// Refuses flags that contradict each other. clap would miss those on both sides of the subcommand.
    pub fn check(&self) -> Result<()> {
        if self.json && self.format.is_some_and(|format| format != Format::Json) {
            fail!(Malformed, "--json and --format ask for different formats");
        }
        if self.quiet && self.verbose > 0 {
            fail!(Malformed, "--quiet and --verbose contradict each other");
        }
        Ok(())
    }

    /// Whether JSON was asked for by name, so that a failure is JSON too.
    pub fn json_errors(&self) -> bool {
        self.json || self.format == Some(Format::Json)
    }

    pub fn format(&self) -> Format {
        let ending = self.output.as_ref().and_then(|path| path.extension()?.to_str());
        self.format.unwrap_or(match ending.map(str::to_ascii_lowercase).as_deref() {
            _ if self.json => Format::Json,
            Some("json") => Format::Json,
            Some("tex") => Format::Latex,
            Some("sing") => Format::Singular,
            _ => Format::Text,
        })
    }

    pub fn session_options(&self) -> SessionOptions {
        let mut options = SessionOptions::default().effort(self.effort.unwrap_or(1.0));
        if let Some(path) = &self.singular {
            options = options.singular(path);
        }
        options = match self.backend {
            // libSingular cannot be interrupted, but it ends with this process, which the watchdog stops.
            Some(BackendName::Ffi) => return options.backend(Backend::Ffi),
            Some(BackendName::Process) => options.backend(Backend::Process),
            None => options,
        };
        match self.timeout {
            Some(timeout) => options.timeout(timeout),
            None => options,
        }
    }
}

/// Whether a call that clap has refused asks for JSON.
pub(super) fn mentions_json(words: &[OsString]) -> bool {
    let flags = words.split(|word| word == "--").next().unwrap_or_default();
    flags.iter().any(|word| word == "--json" || word == "--format=json")
        || flags.windows(2).any(|pair| pair == ["--format", "json"])
}

fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 1e9 => Err("that is too long; leave the flag out for no limit"),
        Ok(seconds) if seconds > 0.0 => Ok(Duration::from_secs_f64(seconds)),
        _ => Err("expected a positive number of seconds, such as 60 or 0.5"),
    }
}

fn factor(text: &str) -> std::result::Result<f64, &'static str> {
    text.parse().ok().filter(|&factor| factor > 0.0).ok_or("expected a positive number, such as 10 or 0.5")
}
