//! A count of the work done on this thread, which is the same on every machine, and allowances of it.
//!
//! A step is about one product of two terms with short coefficients in the inner loop of a long product. All other
//! work is priced against that. No allowance can change a value: work that passes one is dropped whole.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// A sum or product of two short coefficients, with the handling of their term.
pub(super) const SHORT: u64 = 4;

/// Where the allowance in force ends, as counts of all steps.
#[derive(Clone, Copy)]
struct Allowance {
    /// From here on nothing is [`left`], and a search should return.
    last: u64,
    /// Past this, [`spend`] breaks the search off.
    utmost: u64,
}

const UNLIMITED: Allowance = Allowance { last: u64::MAX, utmost: u64::MAX };

thread_local! {
    static TAKEN: Cell<u64> = const { Cell::new(0) };
    static ALLOWANCE: Cell<Allowance> = const { Cell::new(UNLIMITED) };
}

/// What unwinds the stack from [`spend`] to [`within`].
struct Overdrawn;

/// Accounts for work that is about to be done. Work that would overdraw the allowance by a quarter is not done: the
/// stack unwinds to [`within`].
#[inline]
pub(crate) fn spend(steps: u64) {
    let taken = TAKEN.get().saturating_add(steps);
    if taken > ALLOWANCE.get().utmost {
        break_off();
    }
    TAKEN.set(taken);
}

#[cold]
fn break_off() {
    // A program that aborts on a panic cannot unwind. Its searches end at their next look at what is left.
    if cfg!(panic = "unwind") && !std::thread::panicking() {
        use_up();
        resume_unwind(Box::new(Overdrawn));
    }
}

/// All steps so far.
pub(crate) fn taken() -> u64 {
    TAKEN.get()
}

/// The steps that the allowance in force still has, if there is one.
pub(crate) fn left() -> Option<u64> {
    let last = ALLOWANCE.get().last;
    (last < u64::MAX).then(|| last.saturating_sub(taken()))
}

/// Takes all that is [`left`].
pub(crate) fn use_up() {
    TAKEN.set(taken() + left().unwrap_or(0));
}

/// Runs `work` with so many `steps`, and no more than are [`left`]. `None` if it was broken off.
pub(crate) fn within<T>(steps: u64, work: impl FnOnce() -> T) -> Option<T> {
    let outer = ALLOWANCE.get();
    let last = taken().saturating_add(steps);
    let utmost = last.saturating_add(steps / 4);
    ALLOWANCE.set(Allowance { last: last.min(outer.last), utmost: utmost.min(outer.utmost) });
    let outcome = catch_unwind(AssertUnwindSafe(work));
    ALLOWANCE.set(outer);
    match outcome {
        Ok(value) => Some(value),
        Err(cause) if cause.is::<Overdrawn>() => None,
        Err(panic) => resume_unwind(panic),
    }
}

/// Runs `work` outside any allowance, and does not count it.
pub(crate) fn uncounted<T>(work: impl FnOnce() -> T) -> T {
    let (outer, before) = (ALLOWANCE.replace(UNLIMITED), taken());
    let value = work();
    ALLOWANCE.set(outer);
    TAKEN.set(before);
    value
}

/// The price of a product of two integers with so many binary digits: quadratic at first, then nearly linear.
pub(super) fn of_integers(a: u64, b: u64) -> u64 {
    let (a, b) = (a.div_ceil(64), b.div_ceil(64));
    2 + a.saturating_mul(b).min(128 * (a + b)) / 8
}

/// The price of a sum or product of two fractions with so many binary digits, with its greatest common divisors.
pub(super) fn of_fractions(a: u64, b: u64) -> u64 {
    16 + (a + b) / 16 + 4 * of_integers(a, b)
}
