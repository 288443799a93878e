//! The one budget, in [steps](crate::kernel::algebra::steps), and how it is shared out. The effort scales each figure.

use crate::error::{ErrorKind, Result, fail};
use crate::kernel::algebra::steps;
use crate::kernel::singular::Session;

/// What all searches of one call may take together.
const SEARCHES: u64 = 1_400_000_000;
/// What each strategy may take in the first round.
pub(crate) const FIRST_ALLOWANCE: u64 = 30_000_000;
/// The factor from one round to the next.
const GROWTH: u64 = 6;
/// Once a refusal is known, no strategy runs a second time past so many steps: more terms are the cheaper way on.
const WITH_A_REFUSAL: u64 = 120_000_000;

/// The steps that the searches of one call have left.
pub(super) struct Budget<'a> {
    session: &'a Session,
    first_step: u64,
}

/// How much depends on a strategy.
#[derive(Clone, Copy)]
pub(super) enum Need {
    /// Nothing better than "gave up" is known, or more terms would not help.
    Urgent,
    /// A refusal is known.
    Some,
    /// A refusal is known, and the strategy is only a short cut.
    Slight,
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
        Self { session, first_step: steps::taken() }
    }

    fn left_of(&self, steps: u64) -> u64 {
        let spent = steps::taken().saturating_sub(self.first_step);
        self.session.scaled(steps).saturating_sub(spent).min(self.session.steps_left())
    }

    /// The steps of a strategy that has been cut short so many `times`. One with no rival takes all that is left.
    pub fn allowance(&self, times: u32, has_rivals: bool, need: Need) -> u64 {
        // An unbounded effort must not let the first strategy starve the others.
        let first = self.session.scaled(FIRST_ALLOWANCE).clamp(4, SEARCHES);
        let left = match need {
            Need::Urgent => self.left_of(SEARCHES),
            Need::Slight if times == 0 => (first / 4).min(self.left_of(SEARCHES)),
            Need::Some if times == 0 => self.left_of(WITH_A_REFUSAL).max(first).min(self.left_of(SEARCHES)),
            _ => self.left_of(WITH_A_REFUSAL),
        };
        if has_rivals { left.min(first.saturating_mul(GROWTH.saturating_pow(times))) } else { left }
    }

    /// Whether the searches have taken less than half of what one of them is first given.
    pub fn is_hardly_used(&self) -> bool {
        self.left_of(FIRST_ALLOWANCE / 2) > 0
    }

    pub fn spend<T>(&self, allowance: u64, work: impl FnOnce() -> Result<T>) -> Spent<T> {
        let before = steps::taken();
        let outcome = self.session.within(allowance, work);
        let steps = steps::taken() - before;
        Spent { outcome, steps, is_cut_short: steps >= allowance }
    }

    /// Runs `work`, which has no alternative, with all that is left. `what` names it in a refusal.
    pub fn on<T>(&self, what: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
        match self.spend(self.left_of(SEARCHES), work) {
            Spent { outcome: Err(error), is_cut_short: true, .. } if error.kind() == ErrorKind::GaveUp => {
                fail!(
                    GaveUp,
                    "the budget ran out on {what}, which says nothing about the problem. A greater `--effort` gives more"
                )
            }
            spent => spent.outcome,
        }
    }
}
