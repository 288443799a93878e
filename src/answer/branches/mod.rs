//! The answer of `branches`: as a value, as a file and as a report.

mod file;
mod line;
mod line_file;
mod prime;
mod spelling;
mod start;
mod wire;

use serde_json::Value;

use crate::crosscheck::branches::script;
use crate::error::Result;
use crate::kernel::certificate::rules::branches::List;
use crate::kernel::problem::Problem;
use crate::text::report::Report;
pub(crate) use file::{A_LIST, is_list};
pub(crate) use line::Line;
pub use spelling::Branch;
use spelling::{Spelling, Style};

/// All solutions of a [`System`](crate::System), with a certificate. [`branches`](crate::branches) makes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Branches {
    /// It has no solution. Its list of what does not vanish is that of the answer.
    pub(crate) problem: Problem,
    pub(crate) list: List,
}

impl Branches {
    /// The branches. The command line numbers them from 1.
    pub fn list(&self) -> Vec<Branch> {
        let spelling = Spelling::new(&self.problem, Style::File);
        match &self.list {
            List::Puiseux(list) => {
                list.classes.iter().map(|class| spelling.branch(&list.centre, class)).collect()
            }
            List::Adic(list) => {
                list.solutions.iter().map(|values| prime::branch(&self.problem, list, values)).collect()
            }
        }
    }

    /// At most so many solutions are in no branch. It is 0 in characteristic 0.
    pub fn missing(&self) -> usize {
        match &self.list {
            List::Puiseux(list) => list.missing,
            List::Adic(_) => 0,
        }
    }

    /// Whether every solution is in a branch.
    pub fn is_complete(&self) -> bool {
        self.missing() == 0
    }

    /// Polynomials in the parameters that are assumed not to vanish.
    pub fn nonzero(&self) -> Vec<String> {
        Spelling::new(&self.problem, Style::File).polys(&self.problem.nonzero)
    }

    /// The list as JSON, with its system and its certificate. [`from_json`](Self::from_json) reads it back.
    pub fn to_json(&self) -> String {
        file::write(&self.problem, &self.list)
    }

    /// Reads a saved list. Only its form is checked: [`verify`](Self::verify) proves its claims.
    ///
    /// # Errors
    /// If the text is not a list of branches, or is of a later format. The message names the place.
    pub fn from_json(bytes: &[u8]) -> Result<Self> {
        file::read(bytes).map(|(problem, list)| Self { problem, list })
    }

    /// A script with which Singular alone checks the list. Its last line of output is `VERDICT: PASS` or
    /// `VERDICT: FAIL`.
    pub fn to_singular(&self) -> String {
        script(&self.problem, &self.list)
    }

    /// The report. Unless the list `is_proved`, it only repeats what a file states.
    pub(crate) fn report(&self, is_proved: bool) -> Report {
        let (mut out, size) = match &self.list {
            List::Puiseux(list) => (Line { problem: &self.problem, list }.report(), list.size()),
            List::Adic(list) => (prime::report(&self.problem, list), list.solutions.len()),
        };
        out.say(match (is_proved, size, self.missing()) {
            (false, ..) => "This is what the file states. `neron verify` proves it.",
            (true, 0, _) => "This is proved.",
            (true, 1, 0) => "It is proved that this solution exists, and that there is no other.",
            (true, 1, _) => "It is proved that this solution exists.",
            (true, _, 0) => {
                "It is proved that these solutions exist, that they differ, and that there are no more."
            }
            (true, ..) => "It is proved that these solutions exist and that they differ.",
        });
        out
    }

    /// The answer of `lift` on the branch at the position `at`, to a `precision` that is known: its report and its JSON.
    pub(crate) fn lifted(&self, at: usize, precision: u32) -> (Report, Value) {
        let (report, mut json) = match &self.list {
            List::Puiseux(list) => {
                let (report, branch) = Line { problem: &self.problem, list }.lifted(at, precision);
                (report, branch.json())
            }
            List::Adic(list) => prime::lifted(&self.problem, list, at, precision),
        };
        json["agrees"] = precision.into();
        if !self.problem.nonzero.is_empty() {
            json["nonzero"] = self.nonzero().into();
        }
        (report, json)
    }

    /// What a proof of the list shows.
    pub(crate) fn claims(&self) -> Vec<String> {
        match &self.list {
            List::Puiseux(list) => Line { problem: &self.problem, list }.claims(),
            List::Adic(list) => prime::claims(list),
        }
    }
}
