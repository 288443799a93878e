//! A system whose solutions are all asked for: a problem with no start, and the point at which it is expanded.

use serde_json::{Value, json};

use super::document;
use super::problem::{Start, read_with};
use crate::error::{Error, Result, fail};
use crate::excerpt::brief;
use crate::kernel::certificate::rules::branches::class::Centre;
use crate::kernel::problem::{Problem, with_fractions};
use crate::text::syntax::Budget;

/// The spellings of the point at infinity.
const INFINITY: [&str; 6] = ["infinity", "Infinity", "infty", "inf", "oo", "∞"];

pub(crate) fn is_infinity(value: &str) -> bool {
    INFINITY.contains(&value.trim())
}

pub(crate) fn system_from_json(value: &Value) -> Result<Problem> {
    let text = value.to_string();
    let read = document::parse(&text).and_then(|root| read_with(&root, &[], Start::Ignored));
    read.map_err(|fault| fault.in_text(&text)).and_then(listable)
}

/// Refuses a problem whose base is not one over which solutions are listed.
pub(crate) fn listable(problem: Problem) -> Result<Problem> {
    if problem.y.is_empty() {
        fail!(IllPosed, "the system has no unknown: name one with --unknown, or under [algebra]");
    }
    if !problem.base_relations.iter().all(|relation| relation.is_zero()) {
        fail!(
            MethodDoesNotApply,
            "branches are listed over a line, and this base has relations. For a curve, keep one base variable, and \
             make the others unknowns and the relations equations"
        );
    }
    match problem.x.len() {
        0 if problem.prime.is_some() && problem.u.is_empty() => Ok(problem),
        _ if problem.prime.is_some() => fail!(
            MethodDoesNotApply,
            "over a prime, solutions are listed for equations with rational coefficients only, and these hold {}. \
             `neron lift` finds a solution near a start",
            problem.names[..problem.x.len() + problem.u.len()].join(", ")
        ),
        1 => Ok(problem),
        0 => fail!(
            IllPosed,
            "the system has no base variable, so there are no series to list; --prime P lists the P-adic solutions"
        ),
        _ => fail!(
            MethodDoesNotApply,
            "branches are listed over one base variable, and there are {}. Name the one with --base, or declare the \
             others under [residue]: they are then parameters",
            problem.names[..problem.x.len()].join(", ")
        ),
    }
}

/// The point that `value` names, and the system over a field that holds it.
pub(crate) fn centred(problem: &Problem, value: &str) -> Result<(Problem, Centre)> {
    if problem.x.is_empty() {
        fail!(Malformed, "over a prime there is no base variable, and so no point to choose");
    }
    if is_infinity(value) && problem.vocabulary().names.exact(value.trim()).is_none() {
        return Ok((problem.clone(), Centre::Infinity));
    }
    // The value is read as the solution of a problem in which x is the unknown and there is no base variable.
    let (mut file, x) = (problem.to_json(), &problem.names[0]);
    let point = json!({
        "characteristic": file["characteristic"],
        "residue": file["residue"],
        "algebra": {"variables": [x]},
        "solution": {x: value},
    });
    let point = Problem::from_json(&point).map_err(|error| {
        let cause = error.to_string();
        let cause = cause.lines().next().unwrap_or_default();
        Error::new(
            error.kind(),
            format!("the point `{}` is not a constant or `infinity`: {cause}", brief(value)),
        )
    })?;
    file["residue"] = point.to_json()["residue"].take();
    let problem = system_from_json(&file)?;
    let text = point.solution[0].show(&with_fractions(&point.names, &point.inverses));
    let lookup = |name: &str| problem.u.iter().copied().find(|&u| problem.names[u as usize] == name);
    let centre = Centre::Point(problem.parse_with_fractions(&text, &lookup, &mut Budget::default())?);
    Ok((problem, centre))
}
