//! How the planner goes from one strategy to the next, and what it says at the end.

use super::budget::Budget;
use super::request::{Method, Request};
use super::rounds::solve;
use super::verdict::Record;
use crate::error::{Error, ErrorKind, Result, fail};
use crate::kernel::base::Base;
use crate::methods::common::task::Aim;
use crate::{Desingularization, Problem, Session, SessionOptions};

/// The method that solves Y1·Y2 = x² at this precision, if every result of the methods `rejected` fails its proof.
fn method_without(rejected: &[&str], precision: u32, aim: Aim) -> Result<&'static str> {
    let text = format!(
        "precision = {precision}
         base.variables = ['x']
         algebra = {{ variables = ['Y1', 'Y2'], relations = ['Y1*Y2-x^2'] }}
         solution = {{ Y1 = 'x', Y2 = 'x' }}"
    );
    let (problem, session) = (Problem::parse(text.as_bytes())?, Session::start(&SessionOptions::default())?);
    let prove = &|_: &Base, result: &Desingularization| {
        if rejected.contains(&result.method()) {
            fail!(CheckFailed, "rejected");
        }
        Ok(())
    };
    let request =
        Request { method: Method::Auto, aim, order: None, stays_inside: false, is_stated: true, prove };
    Ok(solve(&Base::new(&problem, &session)?, request, &Budget::new(&session))?.result()?.method())
}

#[test]
fn the_next_strategy_runs_when_one_fails() {
    assert_eq!(method_without(&["recursive"], 3, Aim::Present).unwrap(), "direct");
    assert_eq!(method_without(&["direct", "orders"], 3, Aim::Continue).unwrap(), "recursive");
}

/// The recursion lacks precision here, but the direct method does not.
#[test]
fn a_failure_is_not_told_as_a_lack_of_precision() {
    assert_eq!(
        method_without(&["direct", "orders"], 2, Aim::Present).unwrap_err().kind(),
        ErrorKind::CheckFailed
    );
}

#[test]
fn a_search_that_gave_up_is_always_told() {
    let gave_up = || Record {
        given_up: vec![("a search", "its limit".into())],
        open: vec![("a search", "its limit".into())],
        reasons: vec!["another does not apply".into()],
        ..Record::default()
    };
    assert_eq!(gave_up().verdict().kind(), ErrorKind::GaveUp);
    let mut record = gave_up();
    for precision in [9, 5, 7] {
        record.lacks_precision(Error::new(ErrorKind::PrecisionTooLow, "too low").with_precision(precision));
    }
    let verdict = record.verdict();
    assert!(
        verdict.precision() == Some(5) && verdict.to_string().contains("gave up: a search"),
        "{verdict:?}"
    );
}
