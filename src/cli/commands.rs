//! What each command does. It reads its input, runs a job, and returns the text to write.

use std::io::{self, Write};
use std::path::Path;

use clap::CommandFactory;
use tracing::info;

use super::args::{Cli, Command, Factor, Flags, Format, Inline, Lift, MethodName};
use super::destination::Destination;
use super::source::{Source, is_stdin};
use super::{doctor, install, serve};
use crate::error::{Result, fail};
use crate::format::{self, Answer, Page, Standing};
use crate::problem::Problem;
use crate::singular::Session;
use crate::smooth::Desingularization;
use crate::{jobs, limits};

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

pub(super) struct Context<'a> {
    pub flags: &'a Flags,
    pub destination: &'a Destination,
}

pub(super) fn run(command: &Command, context: &Context<'_>) -> Result<Output> {
    let text = match command {
        Command::Desing(solve) => {
            let (problem, session) =
                context.with_session(|| context.problem(solve.problem.as_deref(), &solve.inline))?;
            let result = jobs::covering(&problem, solve.method.into(), solve.inside, &session)?;
            context.show(&result, Standing::Computed)?
        }
        Command::Verify(saved) => {
            let (result, session) = context.with_session(|| context.result(&saved.result))?;
            context.answer(&jobs::verify(&result, &session)?, &result.problem)
        }
        Command::Show(saved) => context.show(&context.result(&saved.result)?, Standing::Stated)?,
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
        Command::Crosscheck(arguments) => super::crosscheck::run(arguments, context)?,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "neron", &mut script);
            String::from_utf8_lossy(&script).into_owned()
        }
    };
    Ok(text.into())
}

fn lift(Lift { input, precision, settings, method, inline }: &Lift, context: &Context<'_>) -> Result<String> {
    let session = Session::start(&context.flags.session_options());
    let source = input.as_ref().map(|input| context.source(input, limits::RESULT_BYTES)).transpose()?;
    let (result, session) = match source {
        Some(source) if format::is_result(&source.bytes) => {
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
                format::read_settings(settings, &result, *precision)?;
            }
            (result, session?)
        }
        source => {
            let problem = context.stated(source, inline)?;
            problem.check_liftable(*precision)?;
            let session = session?;
            if settings.is_empty() {
                let lifted = jobs::lift(&problem, (*method).into(), *precision, &session)?;
                return Ok(context.answer(&lifted, &problem));
            }
            (jobs::desing(&problem, (*method).into(), &session)?, session)
        }
    };
    Ok(context.answer(&jobs::parametrise(&result, settings, *precision, &session)?, &result.problem))
}

/// What was inferred from the flags.
fn inferred(problem: &Problem) -> String {
    let list = |noun: &str, names: &[String]| match names {
        [] => format!("no {noun}"),
        [name] => format!("the {noun} {name}"),
        _ => format!("the {noun}s {}", names.join(", ")),
    };
    let (x, rest) = problem.declared().split_at(problem.x.len());
    let (u, y) = rest.split_at(problem.u.len());
    let parameters = if u.is_empty() { String::new() } else { format!("({})", u.join(", ")) };
    let field = match problem.field.characteristic() {
        0 => "Q".into(),
        p => format!("F_{p}"),
    };
    let precision = problem.precision.map(|n| format!("; the start is known below order {n}"));
    let (y, x, precision) = (list("unknown", y), list("base variable", x), precision.unwrap_or_default());
    format!("inferred: {y} and {x}, over {field}{parameters}{precision}")
}

fn factor(Factor { saved, solution, precision }: &Factor, context: &Context<'_>) -> Result<String> {
    if is_stdin(&saved.result) && is_stdin(solution) {
        fail!(Malformed, "standard input can hold the result or the solution, but not both");
    }
    let ((result, solution), session) = context.with_session(|| {
        let result = context.result(&saved.result)?;
        let solution = context.source(solution, limits::PROBLEM_BYTES)?;
        solution.parse(|bytes| format::read_solution(bytes, &result))?;
        Ok((result, solution))
    })?;
    Ok(context.answer(&jobs::factor(&result, &solution.bytes, *precision, &session)?, &result.problem))
}

impl Context<'_> {
    /// Singular starts while the input is read. A fault of the input is reported first.
    pub fn with_session<T>(&self, read: impl FnOnce() -> Result<T>) -> Result<(T, Session)> {
        let session = Session::start(&self.flags.session_options());
        Ok((read()?, session?))
    }

    pub fn source(&self, path: &Path, limit: usize) -> Result<Source> {
        if self.destination.replaces(if is_stdin(path) { Path::new("/dev/stdin") } else { path }) {
            fail!(Malformed, "the output would replace the input: name another file after -o");
        }
        info!(target: "neron::stage", "reading {}", if is_stdin(path) { "standard input".as_ref() } else { path }.display());
        Source::read(path, limit)
    }

    fn problem(&self, path: Option<&Path>, inline: &Inline) -> Result<Problem> {
        self.stated(path.map(|path| self.source(path, limits::PROBLEM_BYTES)).transpose()?, inline)
    }

    /// The problem of a file, or else that of the flags.
    fn stated(&self, source: Option<Source>, inline: &Inline) -> Result<Problem> {
        let Some(source) = source else {
            let problem = inline.statement().infer()?;
            if !self.flags.quiet {
                let _ = writeln!(io::stderr(), "{}", inferred(&problem));
            }
            return Ok(problem);
        };
        inline.check_with_file()?;
        source.parse(|bytes| match inline.statement().amend(bytes) {
            Err(_) if format::is_result(bytes) => {
                fail!(Malformed, "this is a result, and a problem is needed")
            }
            other => other,
        })
    }

    pub fn result(&self, path: &Path) -> Result<Desingularization> {
        self.source(path, limits::RESULT_BYTES)?.parse(Desingularization::from_json)
    }

    fn page(&self, abbreviate: bool) -> Page {
        let terminal = self.destination.terminal_width();
        terminal.map_or(Page::FILE, |columns| Page::terminal(columns, abbreviate && !self.flags.full))
    }

    fn show(&self, result: &Desingularization, standing: Standing) -> Result<String> {
        info!(target: "neron::stage", "writing the result");
        Ok(match self.flags.format() {
            Format::Text => result.report(standing).to_text(self.page(true)),
            Format::Json => result.to_json(),
            Format::Latex => result.report(standing).to_latex(),
            Format::Singular => result.to_singular(),
        })
    }

    /// What is not mathematics comes as JSON or else as text.
    fn notice(&self, text: String, json: &serde_json::Value) -> String {
        if self.flags.format() == Format::Json { format::lay_out(json) } else { text }
    }

    /// An answer is the very thing that was asked for, so it is never abbreviated.
    pub fn answer(&self, answer: &impl Answer, problem: &Problem) -> String {
        match self.flags.format() {
            Format::Text => answer.report(problem).to_text(self.page(false)),
            Format::Json => format::lay_out(&answer.json(problem)),
            Format::Latex => answer.report(problem).to_latex(),
            Format::Singular => answer.script(problem),
        }
    }
}
