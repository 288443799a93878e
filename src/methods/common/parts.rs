//! Searches that get only a part of an allowance, as there is another way on.

use crate::error::{ErrorKind, Result};
use crate::kernel::algebra::steps;
use crate::kernel::singular::Session;

impl Session {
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
