//! A running Singular, and the one function through which every script reaches it.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::time::Duration;

use tracing::debug;

use super::ffi::Workspace;
use super::lifetime::Lifetime;
use super::meter::{self, ANSWER, Leash};
use super::options::{Backend, SessionOptions};
use super::process::Process;
use super::protocol;
use super::trust::Trusted;
use crate::error::{Error, Result, fail};
use crate::kernel::algebra::steps;

/// A running Singular. Dropping it stops the child process, if there is one.
///
/// ```
/// use std::time::Duration;
/// use neron::{Session, SessionOptions};
///
/// let session = Session::start(&SessionOptions::default().timeout(Duration::from_secs(60)))?;
/// # Ok::<(), neron::Error>(())
/// ```
#[derive(Debug)]
pub struct Session {
    transport: Transport,
    lifetime: Lifetime,
    is_proving: Cell<bool>,
    effort: f64,
    trusted: RefCell<BTreeSet<Trusted>>,
    /// How often Singular was started afresh, and forgot all that it was told.
    restarts: Cell<u64>,
    /// The processor time that Singular has taken in searches, and that at which the search in hand is broken off.
    time: Cell<Duration>,
    last_time: Cell<Duration>,
}

#[derive(Debug)]
enum Transport {
    Process(Box<RefCell<Process>>),
    Ffi(RefCell<Workspace>),
}

impl Session {
    /// Starts Singular. A child process gets ready while the caller works on.
    ///
    /// # Errors
    /// Singular is not installed, or the options ask for what the back end cannot do.
    pub fn start(options: &SessionOptions) -> Result<Self> {
        let effort = options.effort.unwrap_or(1.0);
        if effort.is_nan() || effort <= 0.0 {
            fail!(Malformed, "the effort must be a positive number, not {effort}");
        }
        let lifetime = Lifetime::start(options.timeout);
        let transport = match options.chosen_backend()? {
            Backend::Process => {
                Transport::Process(Box::new(RefCell::new(Process::spawn(options, lifetime.clone())?)))
            }
            Backend::Ffi if options.singular.is_some() => fail!(
                Malformed,
                "--singular cannot be used with --backend ffi, which loads the libSingular that neron was \
                 built with; use --backend process"
            ),
            Backend::Ffi => Transport::Ffi(RefCell::new(Workspace::open()?)),
        };
        Ok(Self {
            transport,
            lifetime,
            is_proving: Cell::new(false),
            effort,
            trusted: RefCell::default(),
            restarts: Cell::new(0),
            time: Cell::default(),
            last_time: Cell::new(Duration::MAX),
        })
    }

    /// A function that cancels the session for good, from any thread. The work in hand, and all later work, fails
    /// with [`ErrorKind::Timeout`](crate::ErrorKind::Timeout), as it would at a [time limit](SessionOptions::timeout).
    ///
    /// ```
    /// use neron::{ErrorKind, Method, Problem, Session, SessionOptions};
    ///
    /// let session = Session::start(&SessionOptions::default())?;
    /// std::thread::spawn(session.canceller()).join().unwrap();
    /// let problem = Problem::parse(b"base = {variables = ['x', 'y'], relations = ['x*y', 'y^2']}\n[algebra]")?;
    /// assert_eq!(neron::desing(&problem, Method::Auto, &session).unwrap_err().kind(), ErrorKind::Timeout);
    /// # Ok::<(), neron::Error>(())
    /// ```
    pub fn canceller(&self) -> impl Fn() + Clone + Send + Sync + use<> {
        let lifetime = self.lifetime.clone();
        move || lifetime.cancel()
    }

    /// Runs `proof` with every answer of Singular's certified, also those that a search takes on a bound for the degrees.
    /// It runs outside any allowance.
    pub(crate) fn proving<T>(&self, proof: impl FnOnce() -> T) -> T {
        let before = self.is_proving.replace(true);
        let outcome = self.uncounted(proof);
        self.is_proving.set(before);
        outcome
    }

    /// Runs `work` outside any allowance, of steps and of Singular's time.
    pub(crate) fn uncounted<T>(&self, work: impl FnOnce() -> T) -> T {
        let before = (self.time.get(), self.last_time.replace(Duration::MAX));
        let outcome = steps::uncounted(work);
        self.time.set(before.0);
        self.last_time.set(before.1);
        outcome
    }

    /// Runs `work`, and lists the kinds of answer that it took on Singular's word. What was computed before, such as
    /// the base, is not listed.
    pub(crate) fn trusting<T>(&self, work: impl FnOnce() -> T) -> (T, Vec<Trusted>) {
        let before = self.trusted.take();
        let outcome = work();
        let own = self.trusted.borrow().iter().copied().collect();
        self.trusted.borrow_mut().extend(before);
        (outcome, own)
    }

    pub(super) fn trust(&self, kind: Trusted) {
        self.trusted.borrow_mut().insert(kind);
    }

    /// Runs `search` with at most so many [`steps`], and no more than an enclosing search has left. Past them it fails
    /// with [`ErrorKind::GaveUp`](crate::ErrorKind::GaveUp).
    pub(crate) fn within<T>(&self, steps: u64, search: impl FnOnce() -> Result<T>) -> Result<T> {
        let before = self.last_time.get();
        self.last_time.set(before.min(self.time.get() + meter::time_for(steps.min(self.steps_left()))));
        let outcome = steps::within(steps, search);
        self.last_time.set(before);
        outcome.unwrap_or_else(out_of_steps)
    }

    /// `steps` times the [effort](SessionOptions::effort).
    pub(crate) fn scaled(&self, steps: u64) -> u64 {
        (steps as f64 * self.effort) as u64
    }

    /// The steps that the search in hand may still take.
    pub(crate) fn steps_left(&self) -> u64 {
        steps::left().unwrap_or(u64::MAX)
    }

    pub(super) fn is_proving(&self) -> bool {
        self.is_proving.get()
    }

    pub(super) fn restarts(&self) -> u64 {
        self.restarts.get()
    }

    /// Loads a library for its `procedure`, unless that is known. Whatever Singular says meanwhile, such as that a module
    /// which the procedure does not use is missing, it only matters that the procedure is there afterwards.
    pub(super) fn load(&self, library: &str, procedure: &str) -> Result<()> {
        let is_known = || Ok::<_, Error>(self.eval(&format!("defined({procedure});"))?.trim() != "0");
        if is_known()? {
            return Ok(());
        }
        let time = self.time.get();
        let loaded = self.eval(&format!("LIB \"{library}\";"));
        self.time.set(time);
        if is_known()? { Ok(()) } else { loaded.map(drop) }
    }

    /// Runs `preamble` and `statements`, which print nothing, at the cost of the search in hand, and returns what
    /// `answer` prints after them. The preamble is free, as it depends on what the session did before.
    /// If the steps or the time run out, Singular is started afresh.
    pub(super) fn compute(&self, preamble: &str, statements: &str, answer: &str) -> Result<String> {
        steps::spend(meter::of_text(statements.len()));
        let time = self.last_time.get().saturating_sub(self.time.get());
        let (option, leash) = match steps::left() {
            Some(left) => ("prot", Leash { marks: meter::marks_for(left), time }),
            None => ("noprot", Leash::NONE),
        };
        let script = format!(
            "{preamble}option({option});{statements}option(noprot);\"{}\";{answer}",
            char::from(ANSWER)
        );
        let output = self.run(&script, leash)?;
        let Some((marks, answer)) = output.split_once(char::from(ANSWER)) else {
            fail!(Singular, "Singular did not get to its answer: `{}`", protocol::excerpt(&output));
        };
        steps::spend(meter::of_marks(marks.len()) + meter::of_text(answer.len()));
        Ok(answer.trim_start().to_owned())
    }

    /// Runs generated statements at top level, and returns what they printed.
    ///
    /// Identifiers and the basering last from one call to the next. Any error or warning of
    /// Singular's fails the call, but not the session; statements after it may or may not have run.
    pub(crate) fn eval(&self, script: &str) -> Result<String> {
        self.run(script, Leash::NONE)
    }

    fn run(&self, script: &str, leash: Leash) -> Result<String> {
        debug!("to Singular: {script}");
        protocol::check_balanced(script)?;
        self.checkpoint()?;
        let reply = match &self.transport {
            Transport::Process(process) => process.borrow_mut().run(script, leash)?,
            Transport::Ffi(workspace) => workspace.borrow().run(script, leash)?,
        };
        self.time.set(self.time.get() + reply.time);
        // A call with too many marks may have ended before it could be stopped. That must change nothing.
        let Some(output) = reply.output.filter(|output| !leash.is_passed_by(output.as_bytes())) else {
            let cause = if reply.time > leash.time { "processor time" } else { "steps" };
            debug!("Singular is started afresh: its {cause} ran out");
            steps::use_up();
            self.restart()?;
            fail!(GaveUp, "its {cause} ran out in Singular");
        };
        debug!("from Singular: {}", output.trim_end());
        protocol::check_output(&output)?;
        Ok(output)
    }

    fn restart(&self) -> Result<()> {
        self.restarts.set(self.restarts.get() + 1);
        match &self.transport {
            Transport::Process(process) => process.borrow_mut().restart(),
            Transport::Ffi(workspace) => Workspace::open().map(|fresh| drop(workspace.replace(fresh))),
        }
    }

    /// Fails once the session is over. Long work in Rust calls it between steps.
    pub(crate) fn checkpoint(&self) -> Result<()> {
        if self.steps_left() == 0 {
            return out_of_steps();
        }
        match &self.transport {
            Transport::Process(process) => process.borrow_mut().checkpoint(),
            Transport::Ffi(_) => self.lifetime.check(),
        }
    }

    /// Singular's version, such as `4.3.1`.
    pub(crate) fn version(&self) -> Result<String> {
        protocol::version(&self.eval("system(\"version\");")?)
    }
}

fn out_of_steps<T>() -> Result<T> {
    fail!(GaveUp, "its steps ran out")
}

/// Runs a stand-alone script, which may end with `quit;`, in a fresh child process whatever the
/// back end, and returns all that it printed, Singular's errors and warnings included.
pub(crate) fn run_script(options: &SessionOptions, script: &str) -> Result<String> {
    debug!("to a fresh Singular: {script}");
    let output = Process::spawn(options, Lifetime::start(options.timeout))?.run_to_exit(script)?;
    debug!("from Singular: {}", output.trim_end());
    Ok(output)
}
