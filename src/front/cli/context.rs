//! What every command needs: its input as a problem or a result, and its output in the format asked for.

use std::io::{self, Write};
use std::path::Path;

use tracing::info;

use super::args::Inline;
use super::destination::Destination;
use super::options::{Flags, Format};
use super::progress;
use super::source::{Source, is_stdin};
use crate::answer::branches::{A_LIST, is_list};
use crate::answer::formats::Answer;
use crate::answer::report::result::Standing;
use crate::error::{Result, fail};
use crate::kernel::problem::Problem;
use crate::kernel::singular::Session;
use crate::limits;
use crate::methods::common::result::Desingularization;
use crate::text::files::flags::{Statement, Unknowns};
use crate::text::report::text::Page;

pub(super) struct Context<'a> {
    pub flags: &'a Flags,
    pub destination: &'a Destination,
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

    pub fn problem(&self, path: Option<&Path>, inline: &Inline) -> Result<Problem> {
        self.stated(path.map(|path| self.source(path, limits::PROBLEM_BYTES)).transpose()?, inline)
    }

    /// The problem of a file, or else that of the flags.
    pub fn stated(&self, source: Option<Source>, inline: &Inline) -> Result<Problem> {
        self.stated_as(source, inline, None)
    }

    /// The same, with no start if it is a `system` for `branches`.
    pub fn stated_as(
        &self,
        source: Option<Source>,
        inline: &Inline,
        system: Option<Unknowns>,
    ) -> Result<Problem> {
        let statement = Statement { system, ..inline.statement() };
        let Some(source) = source else {
            if statement.starts.is_empty() && system.is_none() {
                fail!(
                    Malformed,
                    "--equation needs a --start for each unknown, as in --start 'y = x'; `neron branches` with --unknown \
                     finds all starts"
                );
            }
            let (problem, notes) = statement.infer()?;
            if !self.flags.quiet {
                let _ = writeln!(io::stderr(), "{}", inferred(&problem));
                notes.iter().for_each(|note| drop(writeln!(io::stderr(), "note: {note}")));
            }
            return Ok(problem);
        };
        inline.check_with_file()?;
        source.parse(|bytes| match statement.amend(bytes) {
            Err(_) if is_list(bytes) => fail!(Malformed, "{A_LIST}"),
            Err(_) if crate::answer::file::is_result(bytes) => {
                fail!(Malformed, "this is a result, and a problem is needed")
            }
            other => other,
        })
    }

    pub fn result(&self, path: &Path) -> Result<Desingularization> {
        self.source(path, limits::RESULT_BYTES)?.parse(Desingularization::from_json)
    }

    /// Tells a reader of text what `find` has to say. It is not called for others.
    pub fn note(&self, find: impl FnOnce() -> Option<String>) {
        if !self.flags.quiet
            && self.flags.format() == Format::Text
            && let Some(note) = find()
        {
            progress::tell(&format!("note: {note}\n"));
        }
    }

    pub fn page(&self, abbreviate: bool) -> Page {
        let terminal = self.destination.terminal_width();
        terminal.map_or(Page::FILE, |columns| Page::terminal(columns, abbreviate && !self.flags.full))
    }

    pub fn show(&self, result: &Desingularization, standing: Standing, brief: bool) -> Result<String> {
        let report = || if brief { result.brief_report(standing) } else { result.report(standing) };
        info!(target: "neron::stage", "writing the result");
        Ok(match self.flags.format() {
            Format::Text => report().to_text(self.page(true)),
            Format::Json => result.to_json(),
            Format::Latex => report().to_latex(),
            Format::Singular => result.to_singular(),
        })
    }

    /// What is not mathematics comes as JSON or else as text.
    pub fn notice(&self, text: String, json: &serde_json::Value) -> String {
        if self.flags.format() == Format::Json { crate::text::saved::document::lay_out(json) } else { text }
    }

    /// An answer is the very thing that was asked for, so it is never abbreviated.
    pub fn answer(&self, answer: &impl Answer, problem: &Problem) -> String {
        match self.flags.format() {
            Format::Text => answer.report(problem).to_text(self.page(false)),
            Format::Json => crate::text::saved::document::lay_out(&answer.json(problem)),
            Format::Latex => answer.report(problem).to_latex(),
            Format::Singular => answer.script(problem),
        }
    }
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
    let mut parameters = if u.is_empty() { String::new() } else { format!("({})", u.join(", ")) };
    if !problem.residue_relations.is_empty() {
        let relations =
            problem.residue_relations.iter().map(|relation| relation.show(&problem.names) + " = 0");
        parameters += &format!(" with {}", relations.collect::<Vec<_>>().join(", "));
    }
    let field = match problem.field.characteristic() {
        0 => problem.prime.map_or("Q".into(), |prime| format!("Z_{prime}")),
        p => format!("F_{p}"),
    };
    let precision = problem.precision.map(|n| match problem.has_own_orders() {
        false => format!("; the start is known below order {n}"),
        true => {
            let each =
                y.iter().zip(problem.known_orders()).map(|(name, order)| format!("{order} for {name}"));
            format!("; the start is known below order {}", each.collect::<Vec<_>>().join(", "))
        }
    });
    let (y, x, precision) = (list("unknown", y), list("base variable", x), precision.unwrap_or_default());
    format!("inferred: {y} and {x}, over {field}{parameters}{precision}")
}
