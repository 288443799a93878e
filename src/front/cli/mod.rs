//! The program: arguments, progress, output and exit status.

mod args;
mod branches;
mod commands;
mod context;
mod crosscheck;
mod destination;
mod doctor;
mod faults;
mod help;
mod install;
mod options;
mod progress;
mod serve;
mod source;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;
use serde_json::json;

use crate::error::{Error, ErrorKind, Result};
use crate::kernel::singular::on_lack_of_memory;
use args::Cli;
use context::Context;
use destination::Destination;

/// Runs the `neron` program on the arguments of this process. It is no part of the library's interface.
#[doc(hidden)]
pub fn run_cli() -> ExitCode {
    let words: Vec<_> = std::env::args_os().collect();
    let status = match Cli::try_parse_from(&words) {
        Ok(cli) => execute(&cli).unwrap_or_else(|error| complain(&error, cli.flags.json_errors())),
        Err(error) => usage(&error, options::mentions_json(&words)),
    };
    status.into()
}

fn execute(Cli { command, flags }: &Cli) -> Result<u8> {
    flags.check()?;
    faults::install();
    let json = flags.json_errors();
    if json {
        on_lack_of_memory(|error| format!("{}\n", error_json(error)).into_bytes());
    }
    let watchdog = flags.timeout.map(|limit| faults::Watchdog::start(limit, move |e| complain(e, json)));
    progress::start(flags.verbose, flags.quiet);
    let outcome = faults::catch_panic(|| {
        let destination = Destination::choose(flags.output.as_deref())?;
        Ok((commands::run(command, &Context { flags, destination: &destination })?, destination))
    });
    drop(watchdog);
    progress::finish();
    let (output, destination) = outcome?;
    match destination.write(output.text.as_bytes()) {
        Ok(()) => Ok(output.status),
        // Standard output has failed, and may hold part of an answer.
        Err(error) if matches!(destination, Destination::Stdout) => Ok(complain(&error, false)),
        Err(error) => Err(error),
    }
}

/// Reports a failure, and returns its exit status.
fn complain(error: &Error, json: bool) -> u8 {
    progress::finish();
    let _ = writeln!(io::stderr(), "error: {error}");
    if json {
        print_json(error);
    }
    error.kind().status()
}

fn print_json(error: &Error) {
    let _ = writeln!(io::stdout(), "{}", error_json(error));
}

fn error_json(error: &Error) -> serde_json::Value {
    let mut fields = json!({"kind": error.kind().name(), "message": error.to_string()});
    if let Some(precision) = error.precision() {
        fields["precision"] = precision.into();
    }
    json!({"error": fields})
}

/// Prints the help, the version, or what is wrong with the call.
fn usage(error: &clap::Error, json: bool) -> u8 {
    let printed = error.print();
    if !error.use_stderr() {
        return printed.map_or_else(|cause| complain(&destination::stdout_failure(&cause), false), |()| 0);
    }
    if json {
        let text = error.to_string();
        print_json(&Error::new(ErrorKind::Malformed, text.trim_start_matches("error: ").trim_end()));
    }
    ErrorKind::Malformed.status()
}
