//! The one budget, in [steps](crate::kernel::algebra::steps), and how it is shared out.

use crate::error::Result;
use crate::kernel::algebra::steps;
use crate::kernel::singular::Session;

/// What each strategy may take in the first round.
const FIRST_ALLOWANCE: u64 = 40_000_000;
/// The factor from one round to the next.
const GROWTH: u64 = 6;
/// What all searches of one call may take together.
const SEARCHES: u64 = 4_000_000_000;

/// The steps that the searches of one call have left.
pub(super) struct Budget<'a> {
    session: &'a Session,
    last_step: u64,
}

/// How some work within an allowance ended.
pub(super) struct Spent<T> {
    pub outcome: Result<T>,
    pub steps: u64,
    /// Whether the allowance ran out. More steps may then give another outcome.
    pub is_cut_short: bool,
}

impl<'a> Budget<'a> {
    pub fn new(session: &'a Session) -> Self {
        Self { session, last_step: steps::taken().saturating_add(session.scaled(SEARCHES)) }
    }

    pub fn left(&self) -> u64 {
        self.last_step.saturating_sub(steps::taken()).min(self.session.steps_left())
    }

    /// The steps of one strategy in this round. One that has no rival takes all.
    pub fn allowance(&self, round: u32, has_rivals: bool) -> u64 {
        let share = self.session.scaled(FIRST_ALLOWANCE).max(1).saturating_mul(GROWTH.saturating_pow(round));
        if has_rivals { share.min(self.left()) } else { self.left() }
    }

    pub fn spend<T>(&self, allowance: u64, work: impl FnOnce() -> Result<T>) -> Spent<T> {
        let before = steps::taken();
        let outcome = self.session.within(allowance, work);
        let steps = steps::taken() - before;
        Spent { outcome, steps, is_cut_short: steps >= allowance }
    }
}
