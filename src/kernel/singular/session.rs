//! A running Singular, and the one function through which every script reaches it.

use std::cell::{Cell, RefCell};

use tracing::debug;

use super::ffi::Workspace;
use super::lifetime::Lifetime;
use super::options::{Backend, SessionOptions};
use super::process::Process;
use super::protocol;
use crate::error::{Result, fail};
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
}

#[derive(Debug)]
enum Transport {
    Process(Box<RefCell<Process>>),
    Ffi(Workspace),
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
            Backend::Ffi => Transport::Ffi(Workspace::open()?),
        };
        Ok(Self { transport, lifetime, is_proving: Cell::new(false), effort })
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
        let outcome = steps::uncounted(proof);
        self.is_proving.set(before);
        outcome
    }

    /// Runs `search` with at most so many [`steps`], and no more than an enclosing search has left. Past them it fails
    /// with [`ErrorKind::GaveUp`](crate::ErrorKind::GaveUp).
    pub(crate) fn within<T>(&self, steps: u64, search: impl FnOnce() -> Result<T>) -> Result<T> {
        steps::within(steps, search).unwrap_or_else(out_of_steps)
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

    /// Runs generated statements at top level, and returns what they printed.
    ///
    /// Identifiers and the basering last from one call to the next. Any error or warning of
    /// Singular's fails the call, but not the session; statements after it may or may not have run.
    pub(crate) fn eval(&self, script: &str) -> Result<String> {
        debug!("to Singular: {script}");
        protocol::check_balanced(script)?;
        self.checkpoint()?;
        let output = match &self.transport {
            Transport::Process(process) => process.borrow_mut().run(script)?,
            Transport::Ffi(workspace) => workspace.run(script)?,
        };
        debug!("from Singular: {}", output.trim_end());
        protocol::check_output(&output)?;
        Ok(output)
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
