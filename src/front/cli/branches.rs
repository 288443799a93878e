//! `neron branches`, and what the other commands do with its list.

use std::io::{self, Write};
use std::path::Path;

use super::args::{Inline, Lift, List, MethodName, Solve, Sought};
use super::context::Context;
use super::options::Format;
use super::source::Source;
use crate::answer::branches::{Branches, is_list};
use crate::error::{Error, Result, fail};
use crate::front::branches::{System, branches, with_branches};
use crate::front::jobs;
use crate::kernel::problem::Problem;
use crate::kernel::singular::Session;
use crate::limits;
use crate::methods::common::result::Desingularization;
use crate::text::files::flags::{Statement, Unknowns};
use crate::text::saved::document::lay_out;

/// What `verify` and `show` take.
pub(super) enum Stored {
    Result(Box<Desingularization>),
    List(Box<Branches>),
}

impl Stored {
    pub fn read(path: &Path, context: &Context<'_>) -> Result<Self> {
        context.source(path, limits::RESULT_BYTES)?.parse(|bytes| match is_list(bytes) {
            true => Ok(Self::List(Branches::from_json(bytes)?.into())),
            false => Ok(Self::Result(Desingularization::from_json(bytes)?.into())),
        })
    }
}

fn system(source: Option<Source>, inline: &Inline, sought: &Sought, context: &Context<'_>) -> Result<System> {
    if source.is_some() && !sought.unknowns.is_empty() {
        fail!(Malformed, "--unknown goes with --equation: a file names its unknowns under [algebra]");
    }
    if source.is_none() && sought.unknowns.is_empty() && inline.statement().starts.is_empty() {
        fail!(Malformed, "name the unknowns of the equations, as in --unknown y");
    }
    let (variable, point) = match sought.at.as_deref().map(|text| (text, text.split_once('='))) {
        Some((_, Some((name, value)))) => (Some(name.trim()), Some(value)),
        other => (None, other.map(|bare| bare.0)),
    };
    let system = System::new(context.stated_as(
        source,
        inline,
        Some(Unknowns { names: &sought.unknowns, variable }),
    )?)?;
    if let (Some(name), [x]) = (variable, &system.problem.base_variables()[..])
        && name != *x
    {
        fail!(Malformed, "--at must name the base variable, which is `{x}`");
    }
    point.map_or(Ok(system.clone()), |point| system.at(point))
}

/// A saved list, or else that of a system.
fn listed(
    input: Option<&Path>,
    inline: &Inline,
    sought: &Sought,
    context: &Context<'_>,
) -> Result<(Branches, Session)> {
    let source = input.map(|path| context.source(path, limits::RESULT_BYTES)).transpose()?;
    if let Some(source) = source.as_ref().filter(|source| is_list(&source.bytes)) {
        inline.check_with_file()?;
        if !(sought.unknowns.is_empty() && sought.at.is_none() && inline.statement().substitutions.is_empty())
        {
            fail!(
                Malformed,
                "--unknown, --at and --substitute go with a system: a list has its variables already"
            );
        }
        return context.with_session(|| source.parse(Branches::from_json));
    }
    let (system, session) = context.with_session(|| system(source, inline, sought, context))?;
    Ok((branches(&system, 1, &session)?, session))
}

/// The list in the format that was asked for.
pub(super) fn shown(list: &Branches, is_proved: bool, context: &Context<'_>) -> String {
    match context.flags.format() {
        Format::Text => list.report(is_proved).to_text(context.page(false)),
        Format::Json => list.to_json(),
        Format::Latex => list.report(is_proved).to_latex(),
        Format::Singular => list.to_singular(),
    }
}

pub(super) fn run(
    List { problem, precision, inline, sought }: &List,
    context: &Context<'_>,
) -> Result<String> {
    let (system, session) = context.with_session(|| {
        let source = problem.as_ref().map(|path| context.source(path, limits::PROBLEM_BYTES)).transpose()?;
        system(source, inline, sought, context)
    })?;
    Ok(shown(&branches(&system, *precision, &session)?, true, context))
}

/// A refusal of the start of `problem`, with the branches that `--branch` would take from the same input.
pub(super) fn remarked(
    error: Error,
    problem: &Problem,
    (file, inline): (Option<&[u8]>, &Inline),
    session: &Session,
) -> Error {
    let statement = Statement { system: Some(Unknowns { names: &[], variable: None }), ..inline.statement() };
    let system = || file.map_or_else(|| Ok(statement.infer()?.0), |bytes| statement.amend(bytes));
    with_branches(error, problem, (system, true), session)
}

/// `lift` from the branch at the position `at`.
pub(super) fn lift(lift: &Lift, at: usize, context: &Context<'_>) -> Result<String> {
    if !lift.settings.is_empty() || lift.method != MethodName::Auto {
        fail!(Malformed, "--set and --method do not go with --branch: a branch leaves no choice");
    }
    let (list, session) = listed(lift.input.as_deref(), &lift.inline, &lift.chosen.sought, context)?;
    let list = list.continued(at, lift.precision, &session)?;
    let (report, json) = list.lifted(at, lift.precision);
    Ok(match context.flags.format() {
        Format::Text => report.to_text(context.page(false)),
        Format::Json => lay_out(&json),
        Format::Latex => report.to_latex(),
        Format::Singular => list.to_singular(),
    })
}

/// `desing` at the branch at the position `at`.
pub(super) fn desing(solve: &Solve, at: usize, context: &Context<'_>) -> Result<Desingularization> {
    let (list, session) = listed(solve.problem.as_deref(), &solve.inline, &solve.chosen.sought, context)?;
    let (result, relations) = list.solved(at, &session, |problem| {
        jobs::covering(problem, solve.method.into(), solve.inside, &session)
    })?;
    if !(context.flags.quiet || relations.is_empty()) {
        let _ = writeln!(io::stderr(), "branch {}: {}", at + 1, relations.join(", "));
    }
    Ok(result)
}
