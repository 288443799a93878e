//! What the user is told when no strategy has succeeded.

use itertools::Itertools;

use crate::error::{Error, ErrorKind};

/// How the strategies have ended so far.
#[derive(Default)]
pub(crate) struct Record {
    /// The first error that broke off a strategy.
    pub failure: Option<Error>,
    /// The lack of precision that asks for the least.
    pub shortfall: Option<Error>,
    /// Each strategy that gave up, with the limit that it met.
    pub given_up: Vec<(&'static str, String)>,
    /// Those of them that no other strategy makes up for.
    pub open: Vec<(&'static str, String)>,
    /// Why the strategies that are no shortcuts do not apply.
    pub reasons: Vec<String>,
}

/// The strategies, with each limit after all those that met it.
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
    pub fn lacks_precision(&mut self, error: Error) {
        self.shortfall = self.shortfall.take().into_iter().chain([error]).min_by_key(Error::precision);
    }

    /// Whether each strategy was proved not to apply.
    pub fn none_applies(&self) -> bool {
        self.failure.is_none() && self.shortfall.is_none() && self.given_up.is_empty()
    }

    /// A failure is never hidden behind a refusal, and a search that gave up is never told as a proof.
    pub fn verdict(self) -> Error {
        match (self.failure, self.shortfall) {
            (Some(failure), _) => failure,
            (None, Some(shortfall)) if self.open.is_empty() => shortfall,
            (None, Some(shortfall)) => shortfall.with_remark(&format!(
                "Fewer terms may be enough, as a search gave up: {}",
                listed(&self.open)
            )),
            (None, None) if self.given_up.is_empty() => {
                Error::new(ErrorKind::MethodDoesNotApply, self.reasons.join(". "))
            }
            (None, None) => Error::new(
                ErrorKind::GaveUp,
                format!(
                    "neron gave up, which says nothing about the problem. It tried {}. `neron lift` needs no C, and may still continue the solution",
                    listed(&self.given_up)
                ),
            ),
        }
    }
}
