//! What a call to Singular costs in steps, and how far it may go.
//!
//! Under `option(prot)` Singular prints a mark for each pair that it reduces. Their number depends only on the input
//! and on Singular's version, so they are the measure. Singular prints nothing while it factors, or within one
//! reduction, however long. For that there is a backstop in processor time, which does depend on the machine.

use std::time::Duration;

/// The byte that ends the marks of a call, and starts its answer. Among the marks, names of Singular's hold `@`.
pub(super) const ANSWER: u8 = b'$';

/// The steps of a call that does nothing.
const CALL: u64 = 10_000;
/// The steps of writing and reading one byte of a polynomial.
const BYTE: u64 = 8;
/// The steps of a byte of marks, before the basis has grown.
const MARK: u64 = 500;
/// After each so many bytes, a byte costs a step more. Libraries print many marks for many small bases.
const GROWTH: u64 = 32;
/// The time that the backstop grants for each step. A step is meant to take half of it.
const STEP_TIME: Duration = Duration::from_nanos(20);
/// The time that it grants besides, for starting Singular.
const START_TIME: Duration = Duration::from_millis(300);

/// Where a call is broken off.
#[derive(Clone, Copy, Debug)]
pub(super) struct Leash {
    /// The bytes that it may print before [`ANSWER`].
    pub marks: usize,
    /// The processor time that it may take.
    pub time: Duration,
}

impl Leash {
    pub const NONE: Self = Self { marks: usize::MAX, time: Duration::MAX };

    /// Whether `output`, which may be unfinished, has too many marks.
    pub fn is_passed_by(&self, output: &[u8]) -> bool {
        output.len() > self.marks && !output[..=self.marks].contains(&ANSWER)
    }
}

/// How a call went.
pub(super) struct Reply {
    /// `None` if it was broken off.
    pub output: Option<String>,
    pub time: Duration,
}

/// The steps of sending a script, or of reading an answer, of so many bytes.
pub(super) fn of_text(bytes: usize) -> u64 {
    CALL / 2 + BYTE * bytes as u64
}

/// The steps of so many bytes of marks. Later pairs cost more, as they are reduced by a larger basis.
pub(super) fn of_marks(bytes: usize) -> u64 {
    (bytes as u64).saturating_mul(MARK + bytes as u64 / GROWTH)
}

/// The most bytes of marks that `steps` pay for.
pub(super) fn marks_for(steps: u64) -> usize {
    let half = MARK * GROWTH / 2;
    (steps.saturating_mul(GROWTH).saturating_add(half * half).isqrt() - half) as usize
}

/// The processor time that Singular may take in a search of so many `steps`.
pub(super) fn time_for(steps: u64) -> Duration {
    START_TIME + Duration::from_nanos(steps.saturating_mul(STEP_TIME.as_nanos() as u64))
}
