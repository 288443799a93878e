//! The one thread on which libSingular runs. It serves all sessions, a script at a time.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{Sender, channel};

use super::library::Interpreter;
use crate::error::{Error, ErrorKind, Result};
use crate::kernel::singular::meter::{Leash, Reply};

/// Singular's interpreter and algorithms recurse deeply. Only the pages in use cost memory.
const STACK_BYTES: usize = 64 << 20;

type Job = Box<dyn FnOnce(&mut Interpreter) + Send>;

/// One session's share of libSingular: identifiers, a basering and options of its own.
#[derive(Debug)]
pub(in crate::kernel::singular) struct Workspace {
    id: u64,
    jobs: Sender<Job>,
}

impl Workspace {
    /// Opens a workspace, after starting libSingular if this is the first.
    pub fn open() -> Result<Self> {
        static WORKER: OnceLock<Result<Sender<Job>>> = OnceLock::new();
        static OPENED: AtomicU64 = AtomicU64::new(0);
        let jobs = WORKER.get_or_init(start_worker).clone()?;
        Ok(Self { id: OPENED.fetch_add(1, Ordering::Relaxed), jobs })
    }

    /// Runs a balanced script. If it passes the `leash`, the workspace must not be used again.
    pub fn run(&self, script: &str, leash: Leash) -> Result<Reply> {
        let (id, script) = (self.id, script.to_owned());
        let (reply, answer) = channel();
        let _ =
            self.jobs.send(Box::new(move |interpreter| _ = reply.send(interpreter.run(id, script, leash))));
        answer.recv().map_err(lost)?
    }
}

impl Drop for Workspace {
    /// Waits for the worker, which must be idle when the process runs libSingular's destructors.
    fn drop(&mut self) {
        let id = self.id;
        let (reply, closed) = channel();
        let _ = self.jobs.send(Box::new(move |interpreter| {
            interpreter.close(id);
            let _ = reply.send(());
        }));
        let _ = closed.recv();
    }
}

fn start_worker() -> Result<Sender<Job>> {
    let (jobs, queue) = channel::<Job>();
    let (reply, started) = channel();
    let work = move || match Interpreter::start() {
        Ok(mut interpreter) => {
            let _ = reply.send(Ok(jobs));
            queue.into_iter().for_each(|job| job(&mut interpreter));
        }
        Err(error) => _ = reply.send(Err(error)),
    };
    std::thread::Builder::new()
        .name("libSingular".into())
        .stack_size(STACK_BYTES)
        .spawn(work)
        .map_err(lost)?;
    started.recv().map_err(lost)?
}

fn lost(cause: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Singular, format!("the thread for libSingular is not running: {cause}"))
}
