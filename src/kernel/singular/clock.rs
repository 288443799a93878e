//! The time that a child process works on one request.

use std::path::PathBuf;
use std::time::{Duration, Instant};

/// A request that is answered this soon is not timed.
const BRIEF: Duration = Duration::from_millis(10);
/// The unit of the times in `/proc`.
const TICK: Duration = Duration::from_millis(10);

/// Counts processor time where the system tells it, and else the time on the wall.
pub(super) struct Clock {
    folder: PathBuf,
    started: Instant,
    /// The first reading of the processor time.
    first: Option<Duration>,
    looked: Instant,
    elapsed: Duration,
}

impl Clock {
    pub fn start(process: u32) -> Self {
        let (folder, now) = (format!("/proc/{process}").into(), Instant::now());
        Self { folder, started: now, first: None, looked: now, elapsed: Duration::ZERO }
    }

    pub fn elapsed(&mut self) -> Duration {
        if self.looked.elapsed() >= BRIEF {
            self.looked = Instant::now();
            self.elapsed = match self.processor_time() {
                Some(time) => time.saturating_sub(*self.first.get_or_insert(time)),
                None if self.first.is_some() => self.elapsed,
                None => self.started.elapsed(),
            };
        }
        self.elapsed
    }

    /// `None` also for a script that waits for Singular, whose own time would stand still.
    fn processor_time(&self) -> Option<Duration> {
        let program = std::fs::read_link(self.folder.join("exe")).ok()?;
        if !program.file_name()?.to_str()?.starts_with("Singular") {
            return None;
        }
        let status = std::fs::read_to_string(self.folder.join("stat")).ok()?;
        // After the name come the state and ten other fields, then the times in user mode and in the kernel.
        let ticks = status.rsplit_once(") ")?.1.split(' ').skip(11).take(2);
        ticks.map(|ticks| Some(TICK * ticks.parse().ok()?)).sum()
    }
}
