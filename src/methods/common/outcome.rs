//! How a strategy ends. "There is none" and "I found none" are different answers.

use crate::error::{Error, ErrorKind, Result};

pub(crate) enum Outcome<T> {
    Found(T),
    /// What the obstacle says has been proved.
    Impossible(Obstacle),
    /// The search found nothing, for the reason that the text names. Nothing is known.
    GaveUp(String),
}

/// The things that can be impossible, from the widest claim to the narrowest.
pub(crate) enum Obstacle {
    /// The problem fails a hypothesis, so no strategy can succeed. The planner stops with this refusal.
    Problem(Error),
    /// On a curve, the given terms leave a choice, and no strategy needs fewer. The planner stops with this request.
    Term(Error),
    /// The strategy does not cover this problem, for this reason.
    Strategy(String),
    /// The choice that the strategy made needs more terms: see [`Task::shortfall`](super::Task::shortfall).
    Precision(Error),
    /// The same, told for each unknown of a problem that gives each its own order. No other request says as much.
    OwnOrders(Error),
}

impl<T> Outcome<T> {
    pub fn does_not_apply(reason: impl Into<String>) -> Self {
        Self::Impossible(Obstacle::Strategy(reason.into()))
    }

    /// The outcome of `search`, where an error that says it gave up is one too.
    pub fn caught(search: Result<Self>) -> Result<Self> {
        match search {
            Err(error) if error.kind() == ErrorKind::GaveUp => Ok(Self::GaveUp(error.to_string())),
            search => search,
        }
    }

    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Outcome<U> {
        self.found().map_or_else(|failure| failure, |found| Outcome::Found(change(found)))
    }

    /// Goes on from what was found.
    pub fn then<U>(self, next: impl FnOnce(T) -> Result<U>) -> Result<Outcome<U>> {
        self.and_then(|found| next(found).map(Outcome::Found))
    }

    /// Goes on from what was found, with a search that may fail too.
    pub fn and_then<U>(self, next: impl FnOnce(T) -> Result<Outcome<U>>) -> Result<Outcome<U>> {
        self.found().map_or_else(Ok, next)
    }

    /// What was found, or else the failure.
    pub fn found<U>(self) -> std::result::Result<T, Outcome<U>> {
        match self {
            Self::Found(found) => Ok(found),
            Self::Impossible(obstacle) => Err(Outcome::Impossible(obstacle)),
            Self::GaveUp(limit) => Err(Outcome::GaveUp(limit)),
        }
    }

    /// This if something was found, or else `other`. Of two failures, the request for fewer terms is kept.
    pub fn or_else(self, other: impl FnOnce() -> Result<Self>) -> Result<Self> {
        if matches!(self, Self::Found(_)) {
            return Ok(self);
        }
        let asked = |outcome: &Self| match outcome {
            Self::Found(_) => 0,
            Self::Impossible(Obstacle::Precision(refusal)) => refusal.precision().unwrap_or(u32::MAX - 1),
            _ => u32::MAX,
        };
        Ok(match (self, other()?) {
            (Self::GaveUp(first), Self::GaveUp(second)) => Self::GaveUp(format!("{first}, and {second}")),
            (first, second) => std::cmp::min_by_key(first, second, asked),
        })
    }
}
