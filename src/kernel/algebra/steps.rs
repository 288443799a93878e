//! A count of the arithmetic done on this thread, which is the same on every machine.

use std::cell::Cell;

thread_local! {
    static TAKEN: Cell<u64> = const { Cell::new(0) };
}

/// Accounts for work that is about to be done. A step is about one product of two terms with short coefficients.
pub(crate) fn spend(steps: u64) {
    TAKEN.set(TAKEN.get().saturating_add(steps));
}

/// All steps so far.
pub(crate) fn taken() -> u64 {
    TAKEN.get()
}
