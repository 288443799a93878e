//! Allowances within a strategy: for a search that has another way on, and for a construction.

use crate::error::{ErrorKind, Result};
use crate::kernel::algebra::steps;
use crate::kernel::singular::Session;

/// The steps of a construction that can only fail by its size.
const CONSTRUCTION: u64 = 1_000_000_000;

impl Session {
    /// Runs such a construction on an allowance of its own.
    pub(crate) fn constructing<T>(&self, construction: impl FnOnce() -> Result<T>) -> Result<T> {
        self.uncounted(|| self.within(self.scaled(CONSTRUCTION), construction))
    }

    /// Runs `search` on one of so many equal `parts` of the steps that are left. `None` if they run out.
    pub(crate) fn in_part<T>(&self, parts: u64, search: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
        self.if_within(self.steps_left() / parts, search)
    }

    /// The same for so many steps.
    pub(crate) fn if_within<T>(
        &self,
        allowance: u64,
        search: impl FnOnce() -> Result<T>,
    ) -> Result<Option<T>> {
        let before = steps::taken();
        match self.within(allowance, search) {
            Err(error) if error.kind() == ErrorKind::GaveUp && steps::taken() - before >= allowance => {
                self.checkpoint().map(|()| None)
            }
            outcome => outcome.map(Some),
        }
    }
}
