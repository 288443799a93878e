//! What each command does. It reads its input, runs a job, and returns the text to write.

use clap::CommandFactory;

use super::args::{Cli, Command, Factor, Lift, MethodName};
use super::branches::{self, Stored};
use super::context::Context;
use super::source::is_stdin;
use super::{crosscheck, doctor, install, serve};
use crate::answer::report::result::Standing;
use crate::error::{Result, fail};
use crate::front::jobs;
use crate::kernel::singular::Session;
use crate::limits;
use crate::methods::common::result::Desingularization;
use crate::plan::jobs::smaller_result;

/// What a command has to say, and the exit status once that is written.
pub(super) struct Output {
    pub text: String,
    pub status: u8,
}

impl From<String> for Output {
    fn from(text: String) -> Self {
        Self { text, status: 0 }
    }
}

pub(super) fn run(command: &Command, context: &Context<'_>) -> Result<Output> {
    let text = match command {
        Command::Desing(solve) => {
            let result = match solve.chosen.position()? {
                Some(at) => branches::desing(solve, at, context)?,
                None => {
                    let (problem, session) =
                        context.with_session(|| context.problem(solve.problem.as_deref(), &solve.inline))?;
                    let result = jobs::covering(&problem, solve.method.into(), solve.inside, &session)?;
                    if solve.method == MethodName::Auto {
                        context.note(|| smaller_result(&result, &session));
                    }
                    result
                }
            };
            context.show(&result, Standing::Computed, solve.brief)?
        }
        Command::Verify(saved) => match context.with_session(|| Stored::read(&saved.result, context))? {
            (Stored::Result(result), session) => {
                context.answer(&jobs::verify(&result, &session)?, &result.problem)
            }
            (Stored::List(list), session) => context.answer(&list.verify(&session)?, &list.problem),
        },
        Command::Show { saved, brief } => match Stored::read(&saved.result, context)? {
            Stored::Result(result) => context.show(&result, Standing::Stated, *brief)?,
            Stored::List(list) => branches::shown(&list, false, context),
        },
        Command::Branches(arguments) => branches::run(arguments, context)?,
        Command::Lift(arguments) => lift(arguments, context)?,
        Command::Factor(arguments) => factor(arguments, context)?,
        Command::Locus { problem, radical, inline } => {
            let (problem, session) = context.with_session(|| context.problem(problem.as_deref(), inline))?;
            context.answer(&jobs::locus(&problem, *radical, &session)?, &problem)
        }
        Command::InstallLib { dir } => {
            let installed = install::install(dir.as_deref(), &context.flags.session_options())?;
            context.notice(installed.text(), &installed.json())
        }
        Command::Doctor => {
            let diagnosis = doctor::examine(&context.flags.session_options())?;
            let text = context.notice(diagnosis.text(), &diagnosis.json());
            return Ok(Output { text, status: u8::from(!diagnosis.healthy) });
        }
        Command::ServeLib { .. } => serve::run(),
        Command::Crosscheck(arguments) => crosscheck::run(arguments, context)?,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "neron", &mut script);
            String::from_utf8_lossy(&script).into_owned()
        }
    };
    Ok(text.into())
}

fn lift(arguments: &Lift, context: &Context<'_>) -> Result<String> {
    let Lift { input, precision, settings, method, inline, chosen } = arguments;
    if let Some(at) = chosen.position()? {
        return branches::lift(arguments, at, context);
    }
    let session = Session::start(&context.flags.session_options());
    let source = input.as_ref().map(|input| context.source(input, limits::RESULT_BYTES)).transpose()?;
    let (result, session) = match source {
        Some(source) if crate::answer::file::is_result(&source.bytes) => {
            inline.check_with_file()?;
            if *method != MethodName::Auto {
                fail!(Malformed, "--method goes with a problem: a result has its method already");
            }
            if !inline.statement().substitutions.is_empty() {
                fail!(Malformed, "--substitute goes with a problem: a result has its variables already");
            }
            let result = source.parse(Desingularization::from_json)?;
            result.problem.check_liftable(*precision)?;
            if session.is_err() {
                crate::answer::solution::read_settings(settings, &result, *precision)?;
            }
            (result, session?)
        }
        source => {
            let file = source.as_ref().map(|source| source.bytes.clone());
            let problem = context.stated(source, inline)?;
            problem.check_liftable(*precision)?;
            let session = session?;
            if settings.is_empty() {
                let lifted =
                    jobs::plain_lift(&problem, (*method).into(), *precision, &session).map_err(|error| {
                        branches::remarked(error, &problem, (file.as_deref(), inline), &session)
                    })?;
                return Ok(context.answer(&lifted, &problem));
            }
            (jobs::desing(&problem, (*method).into(), &session)?, session)
        }
    };
    Ok(context.answer(&jobs::parametrise(&result, settings, *precision, &session)?, &result.problem))
}

fn factor(Factor { saved, solution, precision }: &Factor, context: &Context<'_>) -> Result<String> {
    if is_stdin(&saved.result) && is_stdin(solution) {
        fail!(Malformed, "standard input can hold the result or the solution, but not both");
    }
    let ((result, solution), session) = context.with_session(|| {
        let result = context.result(&saved.result)?;
        let solution = context.source(solution, limits::PROBLEM_BYTES)?;
        solution.parse(|bytes| crate::answer::solution::read_solution(bytes, &result))?;
        Ok((result, solution))
    })?;
    Ok(context.answer(&jobs::factor(&result, &solution.bytes, *precision, &session)?, &result.problem))
}
