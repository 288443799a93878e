//! A listed branch as a start, and the branches as a remark on a start that was refused.

use super::{System, branches};
use crate::answer::branches::{Branch, Branches, Line};
use crate::error::{Error, ErrorKind, Result, fail};
use crate::kernel::base::Base;
use crate::kernel::certificate::rules::branches::List;
use crate::kernel::certificate::rules::branches::extension::Ground;
use crate::kernel::problem::{Problem, validate};
use crate::kernel::singular::Session;
use crate::plan::budget::FIRST_ALLOWANCE;
use crate::solve::branches::continued;

impl Branches {
    /// The branch at the position `at`.
    fn branch(&self, at: usize) -> Result<Branch> {
        match self.list() {
            mut listed if at < listed.len() => Ok(listed.swap_remove(at)),
            listed => fail!(Malformed, "the list has no such branch: it has {}", listed.len()),
        }
    }

    /// The list in which the branch at the position `at`, from 0, is known at least modulo t^`precision`.
    /// Both the old list and the new one are proved.
    pub fn continued(&self, at: usize, precision: u32, session: &Session) -> Result<Self> {
        let known = self.branch(at)?.precision;
        validate::precision(&precision.to_string())?;
        self.check(session)?;
        match &self.list {
            _ if precision <= known => Ok(self.clone()),
            List::Puiseux(list) => {
                let (problem, list) = continued(&Base::new(&self.problem, session)?, list, at, precision)?;
                Self { problem, list: List::Puiseux(list) }.proved(session)
            }
            List::Adic(list) => {
                let list = List::Adic(list.continued(precision, session)?);
                Self { problem: self.problem.clone(), list }.proved(session)
            }
        }
    }

    /// The problem over K\[t\] whose approximate solution is the branch at the position `at`, from 0, for
    /// [`desing`](crate::desing) or [`lift`](crate::lift). An unknown y with a pole of order 2 is replaced by
    /// `y_2` = t²·y.
    ///
    /// ```
    /// # fn main() -> neron::Result<()> {
    /// # let session = neron::Session::start(&neron::SessionOptions::default())?;
    /// let cusp = neron::Problem::builder().base_variables(["x"]).unknowns(["y"]).equations(["y^2 = x^3 + x^4"]);
    /// let problem = neron::branches(&cusp.system()?, 4, &session)?.problem(0, &session)?;
    /// assert_eq!(problem.equations()[0].to_string(), "-t^8-t^6+y^2");
    /// neron::desing(&problem, neron::Method::Auto, &session)?;
    /// # Ok(()) }
    /// ```
    pub fn problem(&self, at: usize, session: &Session) -> Result<Problem> {
        Ok(self.with_relations(at, session)?.0)
    }

    fn with_relations(&self, at: usize, session: &Session) -> Result<(Problem, Vec<String>)> {
        let (branch, problem) = (self.branch(at)?, &self.problem);
        if let List::Puiseux(list) = &self.list {
            return Line { problem, list }.start(&Ground::new(&Base::new(problem, session)?), at);
        }
        let mut file = Problem { cleared: Vec::new(), ..problem.clone() }.to_json();
        (file["precision"], file["solution"]) =
            (branch.precision.into(), branch.solution.into_iter().collect());
        Ok((Problem::from_json(&file)?, Vec::new()))
    }

    /// What `job` makes of [`Self::problem`], with as many terms as it asks for, and how the variables are related.
    pub(crate) fn solved<T>(
        &self,
        at: usize,
        session: &Session,
        job: impl Fn(&Problem) -> Result<T>,
    ) -> Result<(T, Vec<String>)> {
        let mut list = self.continued(at, 1, session)?;
        loop {
            let ((problem, relations), known) =
                (list.with_relations(at, session)?, list.branch(at)?.precision);
            match job(&problem) {
                Err(error) if error.kind() == ErrorKind::PrecisionTooLow => {
                    list =
                        list.continued(at, error.precision().unwrap_or(0).max(2 * known).max(1), session)?;
                }
                outcome => return Ok((outcome?, relations)),
            }
        }
    }
}

/// The branches of `system`, as a remark on a refusal of the start of `problem`, where that is over a line and they are
/// found soon. If they are `numbered`, it is as `--branch` counts them.
pub(crate) fn with_branches(
    error: Error,
    problem: &Problem,
    (system, numbered): (impl FnOnce() -> Result<Problem>, bool),
    session: &Session,
) -> Error {
    let is_about_start = matches!(error.kind(), ErrorKind::NotASolution | ErrorKind::PrecisionTooLow);
    let is_over_line = problem.x.len() == 1 && problem.prime.is_none() && problem.base_relations.is_empty();
    if !(is_about_start && is_over_line) {
        return error;
    }
    match session.within(session.scaled(FIRST_ALLOWANCE), || branches(&System::new(system()?)?, 1, session)) {
        Ok(Branches { problem, list: List::Puiseux(list) }) => {
            error.with_remark(&Line { problem: &problem, list: &list }.remark(numbered))
        }
        _ => error,
    }
}
