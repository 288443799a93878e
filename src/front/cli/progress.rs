//! What is said on standard error while work goes on: the stage on a terminal, and the log of `-v`.

use std::fmt::{self, Write as _};
use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use tracing::field::Field;
use tracing::level_filters::LevelFilter;
use tracing::span::{Attributes, Id, Record};
use tracing::{Event, Metadata, Subscriber};

use crate::error::{Error, ErrorKind};

/// The target of events that name the current stage.
const STAGE: &str = "neron::stage";
/// The target of events that give the best refusal known. An empty one takes it back.
const REFUSAL: &str = "neron::refusal";
/// Shorter work shows no progress.
const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(125);
const ERASE_LINE: &str = "\r\x1b[K";

/// The line at the foot of the terminal.
struct StatusLine {
    stage: String,
    drawn: bool,
    finished: bool,
}

fn status_line() -> MutexGuard<'static, StatusLine> {
    static LINE: Mutex<StatusLine> =
        Mutex::new(StatusLine { stage: String::new(), drawn: false, finished: false });
    LINE.lock().unwrap_or_else(PoisonError::into_inner)
}

impl StatusLine {
    fn erase(&mut self) {
        if std::mem::take(&mut self.drawn) {
            say(ERASE_LINE);
        }
    }

    fn draw(&mut self, spinner: char, elapsed: Duration) {
        let stage = if self.stage.is_empty() { "working" } else { &self.stage };
        let line = format!("{spinner} {} s  {stage}", elapsed.as_secs());
        // A line that wraps could not be erased.
        let room = terminal_size::terminal_size_of(io::stderr()).map_or(80, |size| usize::from(size.0.0));
        say(&format!("{ERASE_LINE}{}", line.chars().take(room.saturating_sub(1)).collect::<String>()));
        self.drawn = true;
    }
}

fn refusal() -> MutexGuard<'static, Option<Error>> {
    static KNOWN: Mutex<Option<Error>> = Mutex::new(None);
    KNOWN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// `timeout`, with the refusal that the planner had found by then.
pub(super) fn at_timeout(timeout: Error) -> Error {
    match &*refusal() {
        Some(refusal) => timeout.after_refusal(refusal),
        None => timeout,
    }
}

fn note_refusal(event: &Event<'_>) {
    let (mut message, mut precision) = (String::new(), None);
    event.record(&mut |field: &Field, value: &dyn fmt::Debug| match field.name() {
        "precision" => precision = format!("{value:?}").parse().ok(),
        _ => message = format!("{value:?}"),
    });
    // Only its message and its precision are told.
    let known = (!message.is_empty()).then(|| Error::new(ErrorKind::Timeout, message));
    *refusal() = known.map(|known| precision.into_iter().fold(known, Error::with_precision));
}

/// A failure to write here must not stop the work.
fn say(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

pub(super) fn start(verbose: u8, quiet: bool) {
    let animate =
        !quiet && io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|t| t != "dumb");
    let printed = match verbose {
        0 if quiet => LevelFilter::OFF,
        0 => LevelFilter::WARN,
        1 => LevelFilter::INFO,
        _ => LevelFilter::DEBUG,
    };
    let began = Instant::now();
    let _ = tracing::subscriber::set_global_default(Log { printed, animate, began });
    if animate {
        thread::spawn(move || {
            thread::sleep(DELAY);
            for spinner in ['|', '/', '-', '\\'].into_iter().cycle() {
                match &mut *status_line() {
                    line if line.finished => return,
                    line => line.draw(spinner, began.elapsed()),
                }
                thread::sleep(TICK);
            }
        });
    }
}

/// Writes a whole line above the status line.
pub(super) fn tell(text: &str) {
    let mut line = status_line();
    line.erase();
    say(text);
}

/// Clears the status line for good.
pub(super) fn finish() {
    let mut line = status_line();
    line.erase();
    line.finished = true;
}

struct Log {
    printed: LevelFilter,
    animate: bool,
    began: Instant,
}

impl Subscriber for Log {
    fn enabled(&self, metadata: &Metadata<'_>) -> bool {
        *metadata.level() <= self.printed
            || (self.animate && metadata.target() == STAGE)
            || metadata.target() == REFUSAL
    }

    fn event(&self, event: &Event<'_>) {
        if event.metadata().target() == REFUSAL {
            return note_refusal(event);
        }
        let mut text = String::new();
        event.record(&mut |field: &Field, value: &dyn fmt::Debug| {
            let _ = match field.name() {
                "message" => write!(text, "{value:?}"),
                name => write!(text, " {name}={value:?}"),
            };
        });
        let (metadata, mut line) = (event.metadata(), status_line());
        let is_stage = metadata.target() == STAGE;
        if *metadata.level() <= self.printed {
            line.erase();
            say(&match *metadata.level() {
                _ if is_stage => format!("[{:.3} s] {text}\n", self.began.elapsed().as_secs_f64()),
                level if level <= LevelFilter::WARN => format!("warning: {text}\n"),
                _ => format!("  {text}\n"),
            });
        }
        if is_stage {
            line.stage = text;
        }
    }

    // Spans are not shown.
    fn new_span(&self, _: &Attributes<'_>) -> Id {
        Id::from_u64(1)
    }
    fn record(&self, _: &Id, _: &Record<'_>) {}
    fn record_follows_from(&self, _: &Id, _: &Id) {}
    fn enter(&self, _: &Id) {}
    fn exit(&self, _: &Id) {}
}
