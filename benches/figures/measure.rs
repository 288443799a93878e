//! Wall time and peak memory of whole processes.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// A command is repeated until this much time is spent, within these counts.
const BUDGET: Duration = Duration::from_secs(1);
const RUNS: std::ops::RangeInclusive<usize> = 1..=41;

fn command(words: &[&str]) -> Command {
    let mut command = Command::new(words[0]);
    command.args(&words[1..]).stdin(Stdio::null());
    command
}

/// What the command prints, if it succeeds.
pub fn output(words: &[&str]) -> Option<String> {
    let output = command(words).output().unwrap_or_else(|error| panic!("cannot run {}: {error}", words[0]));
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).into_owned())
}

/// The median wall time in seconds, if the command succeeds.
pub fn seconds(words: &[&str]) -> Option<f64> {
    let (begin, mut times) = (Instant::now(), Vec::new());
    while times.len() < *RUNS.start() || (times.len() < *RUNS.end() && begin.elapsed() < BUDGET) {
        let start = Instant::now();
        output(words)?;
        times.push(start.elapsed().as_secs_f64());
    }
    times.sort_by(f64::total_cmp);
    Some(times[times.len() / 2])
}

/// The peak resident memory, in MB, of the command or of a child of it, whichever is greater.
pub fn megabytes(words: &[&str]) -> f64 {
    let output = command(&[&["time", "-f", "%M"], words].concat()).output().expect("GNU time is installed");
    let report = String::from_utf8_lossy(&output.stderr);
    let kilobytes: f64 =
        report.lines().last().and_then(|line| line.parse().ok()).expect("time prints a number");
    kilobytes / 1000.0
}

pub fn show_time(seconds: Option<f64>) -> String {
    match seconds {
        None => "failed".into(),
        Some(seconds) if seconds < 1.0 => format!("{:.0} ms", seconds * 1000.0),
        Some(seconds) => format!("{seconds:.1} s"),
    }
}
