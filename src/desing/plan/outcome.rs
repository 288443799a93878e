//! How a strategy ends. "There is none" and "I found none" are different answers.

use crate::error::{Error, Result};

pub(in crate::desing) enum Outcome<T> {
    Found(T),
    /// What the obstacle says has been proved.
    Impossible(Obstacle),
    /// The search met a limit of `src/effort.rs`, which the text names. Nothing is known.
    GaveUp(String),
}

/// The things that can be impossible, from the widest claim to the narrowest.
pub(in crate::desing) enum Obstacle {
    /// The problem fails a hypothesis, so no strategy can succeed. The planner stops with this refusal.
    Problem(Error),
    /// On a curve, the given terms leave a choice, and no strategy needs fewer. The planner stops with this request.
    Term(Error),
    /// The strategy does not cover this problem, for this reason.
    Strategy(String),
    /// The choice that the strategy made needs more terms: see [`Task::shortfall`](super::Task::shortfall).
    Precision(Error),
}

impl<T> Outcome<T> {
    pub fn does_not_apply(reason: impl Into<String>) -> Self {
        Self::Impossible(Obstacle::Strategy(reason.into()))
    }

    /// Goes on from what was found.
    pub fn then<U>(self, next: impl FnOnce(T) -> Result<U>) -> Result<Outcome<U>> {
        Ok(match self {
            Self::Found(found) => Outcome::Found(next(found)?),
            Self::Impossible(obstacle) => Outcome::Impossible(obstacle),
            Self::GaveUp(limit) => Outcome::GaveUp(limit),
        })
    }
}
