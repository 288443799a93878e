//! Wall time and peak memory of whole processes.

use std::process::{Command, Output, Stdio};
use std::time::Instant;

use serde_json::Value;

/// A command is repeated until this many seconds are spent, at most so often.
const BUDGET: f64 = 0.5;
const RUNS: usize = 41;

pub struct Run {
    pub succeeded: bool,
    pub output: String,
    /// The median wall time.
    pub seconds: f64,
    /// The peak resident memory of the command or of a child of it, whichever is greater.
    megabytes: f64,
}

fn timed(words: &[&str]) -> (Output, f64) {
    let start = Instant::now();
    let output = Command::new(words[0]).args(&words[1..]).stdin(Stdio::null()).output();
    (output.unwrap_or_else(|error| panic!("cannot run {}: {error}", words[0])), start.elapsed().as_secs_f64())
}

/// One run, under GNU time.
pub fn once(words: &[&str]) -> Run {
    let (output, seconds) = timed(&[&["time", "-f", "%M"], words].concat());
    let report = String::from_utf8_lossy(&output.stderr);
    let kilobytes: f64 =
        report.lines().last().and_then(|line| line.parse().ok()).expect("time prints a number");
    let (succeeded, output) = (output.status.success(), String::from_utf8_lossy(&output.stdout).into_owned());
    Run { succeeded, output, seconds, megabytes: kilobytes / 1000.0 }
}

/// A first run, and the median of further ones if that was a quick success.
pub fn measure(words: &[&str]) -> Run {
    once(words).repeated(words)
}

impl Run {
    /// With the median time of further runs of `words`, if this one was a quick success.
    pub fn repeated(self, words: &[&str]) -> Self {
        if !self.succeeded || self.seconds > 2.0 * BUDGET {
            return self;
        }
        let mut times = Vec::new();
        while times.len() < 3 || (times.len() < RUNS && times.iter().sum::<f64>() < BUDGET) {
            times.push(timed(words).1);
        }
        times.sort_by(f64::total_cmp);
        Self { seconds: times[times.len() / 2], ..self }
    }

    /// The output, or null if it is no JSON.
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.output).unwrap_or_default()
    }

    /// The time, or the kind of the error.
    pub fn time(&self) -> String {
        match self.seconds {
            _ if !self.succeeded => self.json()["error"]["kind"].as_str().unwrap_or("failed").into(),
            seconds @ ..1.0 => format!("{:.0} ms", seconds * 1000.0),
            seconds => format!("{seconds:.1} s"),
        }
    }

    pub fn memory(&self) -> String {
        if self.succeeded { format!("{:.0} MB", self.megabytes) } else { "–".into() }
    }
}
