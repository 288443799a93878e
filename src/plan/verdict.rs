//! What the user is told when no strategy has succeeded.

use itertools::Itertools;
use tracing::{info, trace};

use super::table::{Row, Turn};
use crate::error::{Error, ErrorKind, Result};
use crate::methods::common::outcome::{Obstacle, Outcome};

/// How the strategies have ended so far.
#[derive(Default)]
pub(super) struct Record {
    /// The first error that broke off a strategy.
    pub failure: Option<Error>,
    /// A refusal that holds for every strategy within the theorem's hypotheses.
    pub obstacle: Option<Error>,
    /// The lack of precision that asks for the least.
    pub shortfall: Option<Error>,
    /// A request for more terms that rests on no strategy, for where those do not end.
    pub doubt: Option<Error>,
    /// The one that names the order that each unknown needs.
    pub own_orders: Option<Error>,
    /// Each strategy that gave up, with its reason.
    pub given_up: Vec<(&'static str, String)>,
    /// Those of them that no other strategy makes up for.
    pub open: Vec<(&'static str, String)>,
    /// Why the strategies that are told do not apply.
    pub reasons: Vec<String>,
    /// How the strategies of the last turn have ended.
    pub beyond: Vec<String>,
    /// The strategies that were still at work when the budget was spent.
    pub unfinished: Vec<&'static str>,
    /// Whether the obstacle is a request of a strategy that needs no big smooth locus.
    pub is_past_the_locus: bool,
    /// Whether a refusal is about the user's problem.
    pub is_stated: bool,
}

/// The strategies, with each reason after all those that had it.
fn listed(entries: &[(&str, String)]) -> String {
    let names =
        |limit: &String| entries.iter().filter(|entry| entry.1 == *limit).map(|entry| entry.0).join(" and ");
    entries
        .iter()
        .map(|entry| &entry.1)
        .unique()
        .map(|limit| format!("{} ({limit})", names(limit)))
        .join("; ")
}

impl Record {
    pub fn new(is_stated: bool) -> Self {
        Self { is_stated, ..Self::default() }
    }

    fn refusal(&self) -> Option<&Error> {
        self.obstacle.as_ref().or(self.shortfall.as_ref()).or(self.doubt.as_ref())
    }

    /// Logs the refusal that is known, for a time limit that ends the process, or that none `stands` any more.
    pub fn announce(&self, stands: bool) {
        match self.refusal().filter(|_| self.is_stated) {
            Some(refusal) if stands => {
                trace!(target: "neron::refusal", precision = refusal.precision(), "{refusal}")
            }
            Some(_) => trace!(target: "neron::refusal", ""),
            None => {}
        }
    }

    /// Whether the refusal says only that the polynomials ȳ meet the non-smooth locus outside the closed point.
    pub fn rests_on_locus(&self) -> bool {
        let is_doubtful =
            |refusal: &Error| refusal.kind() == ErrorKind::SmallSmoothLocus || refusal.is_tentative();
        let is_found = self.obstacle.is_some() || self.shortfall.is_some();
        is_found
            && self.failure.is_none()
            && !self.is_past_the_locus
            && self.refusal().is_some_and(is_doubtful)
    }

    pub fn lacks_precision(&mut self, error: Error) {
        self.shortfall = self.shortfall.take().into_iter().chain([error]).min_by_key(Error::precision);
    }

    /// Whether some strategy lacked nothing but precision, and none has found a hypothesis to fail.
    pub fn only_precision_lacks(&self) -> bool {
        self.shortfall.is_some() && self.obstacle.is_none()
    }

    /// Whether more is known than that strategies gave up or do not apply.
    pub fn has_refusal(&self) -> bool {
        self.failure.is_some() || self.refusal().is_some()
    }

    /// Whether each strategy was proved not to apply.
    pub fn none_applies(&self) -> bool {
        !self.has_refusal() && self.given_up.is_empty() && self.unfinished.is_empty()
    }

    /// Takes note of a row that found nothing. It fails with a refusal that no other row can overturn.
    pub fn note(&mut self, row: &Row, turn: Turn, dimension: usize, outcome: Outcome<()>) -> Result<()> {
        let (name, is_last) = (row.name, turn == Turn::Last);
        match outcome {
            Outcome::Found(()) => {}
            Outcome::Impossible(Obstacle::Problem(refusal))
                if refusal.kind() != ErrorKind::SmallSmoothLocus =>
            {
                return Err(refusal);
            }
            Outcome::Impossible(Obstacle::Term(refusal)) if is_last && dimension > 1 => {
                self.beyond.push(refusal.to_string());
            }
            Outcome::Impossible(Obstacle::Problem(refusal) | Obstacle::Term(refusal)) => {
                info!("{name} refuses: {refusal}");
                self.obstacle = Some(refusal);
            }
            Outcome::Impossible(Obstacle::Precision(refusal)) => {
                info!("{name} needs precision {}", refusal.precision().unwrap_or_default());
                if !is_last {
                    self.lacks_precision(refusal);
                } else if row.is_told && dimension > 1 && refusal.is_tentative() && self.shortfall.is_none() {
                    (self.obstacle, self.is_past_the_locus) = (Some(refusal), true);
                }
            }
            Outcome::Impossible(Obstacle::OwnOrders(refusal)) => {
                info!("{name} refuses: {refusal}");
                self.own_orders.get_or_insert(refusal.clone());
                self.lacks_precision(refusal);
            }
            Outcome::Impossible(Obstacle::Strategy(reason)) => {
                let reason = format!("{name} does not apply: {reason}");
                info!("{reason}");
                self.reasons.extend((row.is_told && !is_last).then_some(reason));
            }
            Outcome::GaveUp(reason) => {
                info!("{name} gave up: {reason}");
                if !is_last {
                    self.open.extend(row.is_told.then(|| (name, reason.clone())));
                    self.given_up.push((name, reason));
                } else if row.is_told && dimension > 1 {
                    self.beyond.push(format!("{name} gave up: {reason}"));
                }
            }
        }
        Ok(())
    }

    /// `timeout`, with the refusal that was known by then.
    pub fn at_timeout(&self, timeout: Error) -> Error {
        match self.refusal().filter(|_| self.is_stated) {
            Some(refusal) => timeout.after_refusal(refusal),
            None => timeout,
        }
    }

    /// A failure is never hidden behind a refusal, and a search that gave up is never told as a proof.
    pub fn verdict(self) -> Error {
        let asks_for_terms =
            self.refusal().is_some_and(|refusal| refusal.kind() == ErrorKind::PrecisionTooLow);
        if let (None, true, Some(request)) = (&self.failure, asks_for_terms, self.own_orders) {
            return request;
        }
        let mut verdict = match (self.failure, self.obstacle, self.shortfall.or(self.doubt)) {
            (Some(failure), ..) => return failure,
            (None, Some(obstacle), _) => obstacle,
            (None, None, Some(shortfall)) if self.open.is_empty() => shortfall,
            (None, None, Some(shortfall)) => shortfall.with_remark(&format!(
                "Fewer terms may be enough, as a search gave up: {}",
                listed(&self.open)
            )),
            (None, None, None) if self.given_up.is_empty() && self.unfinished.is_empty() => {
                Error::new(ErrorKind::MethodDoesNotApply, self.reasons.join(". "))
            }
            (None, None, None) => {
                let error =
                    Error::new(ErrorKind::GaveUp, "neron gave up, which says nothing about the problem");
                match self.given_up.is_empty() {
                    true => error,
                    false => error.with_remark(&format!("It tried {}", listed(&self.given_up))),
                }
            }
        };
        if !self.beyond.is_empty() {
            verdict = verdict.with_remark(&format!("Beyond that, {}", self.beyond.join("; ")));
        }
        if !self.unfinished.is_empty() {
            verdict = verdict.with_remark(&format!(
                "The budget ran out before these ended, and a greater `--effort` gives them more: {}",
                self.unfinished.join("; ")
            ));
        }
        verdict
    }
}
