//! A problem that flags state, or amend. Their texts become nodes like those of a file.

use std::ops::Range;

use super::document::read_file;
use super::inference::{Inferred, is_among};
use super::node::{Content, Node, Outcome};
use super::problem::{Start, read_with};
use crate::error::Result;
use crate::excerpt::brief;
use crate::kernel::algebra::Var;
use crate::kernel::problem::Problem;
use crate::text::syntax::{fault, is_name, name_length, parts, words};

/// What `--equation`, `--start`, `--substitute`, `--base`, `--residue`, `--characteristic` and `--prime` say.
pub(crate) struct Statement<'a> {
    pub equations: &'a [String],
    pub starts: &'a [String],
    pub substitutions: &'a [String],
    pub base: &'a [String],
    pub residue: &'a [String],
    pub characteristic: Option<&'a String>,
    pub prime: Option<&'a String>,
    /// For `branches`, which reads no start.
    pub system: Option<Unknowns<'a>>,
}

/// What `--unknown` says, and the name in `--at`.
#[derive(Clone, Copy)]
pub(crate) struct Unknowns<'a> {
    pub names: &'a [String],
    pub variable: Option<&'a str>,
}

fn start_of(system: Option<Unknowns>) -> Start {
    if system.is_some() { Start::Ignored } else { Start::Needed }
}

/// The flags as lines of text, for the excerpts of messages.
#[derive(Default)]
struct Lines(String);

impl Lines {
    /// Adds a line for each value, and gives the places of its parts.
    fn add(&mut self, flag: &str, values: &[String]) -> Vec<Range<usize>> {
        let mut spans = Vec::new();
        for value in values {
            let start = self.0.len() + flag.len() + "\n '".len();
            self.0 += &format!("\n{flag} '{value}'");
            let mut parts = parts(value);
            if parts.is_empty() {
                parts.push(0..value.len());
            }
            spans.extend(parts.into_iter().map(|part| start + part.start..start + part.end));
        }
        spans
    }
}

fn nodes<'t>(text: &'t str, offset: usize, spans: &[Range<usize>]) -> Vec<Node<'t>> {
    spans.iter().map(|span| Node::bare(text, offset + span.start..offset + span.end)).collect()
}

impl Statement<'_> {
    /// Reads a problem file, with the substitutions of the flags after its own.
    pub fn amend(&self, file: &[u8]) -> Result<Problem> {
        let mut lines = Lines::default();
        let spans = lines.add("--substitute", self.substitutions);
        read_file(file, &lines.0, |root, text| {
            read_with(root, &nodes(text, text.len() - lines.0.len(), &spans), start_of(self.system))
        })
    }

    /// The problem that the flags state alone, and how the words were read that could be read in two ways.
    ///
    /// The unknowns are the names that have a start, and the names of `--residue` are in U. Any other name is a base
    /// variable, or a parameter if `--base` or the arguments of the unknowns say which the base variables are.
    pub fn infer(&self) -> Result<(Problem, Vec<String>)> {
        let mut lines = Lines::default();
        let spans = [
            lines.add("--equation", self.equations),
            lines.add("--start", self.starts),
            lines.add("--substitute", self.substitutions),
            lines.add("--base", self.base),
            lines.add("--residue", self.residue),
            lines.add("--characteristic", self.characteristic.map_or(&[], std::slice::from_ref)),
            lines.add("--prime", self.prime.map_or(&[], std::slice::from_ref)),
            lines.add("--unknown", self.system.map_or(&[], |system| system.names)),
        ];
        let text = lines.0;
        state(spans.map(|spans| nodes(&text, 0, &spans)), self.system).map_err(|fault| fault.in_text(&text))
    }
}

fn state(
    [equations, starts, substitutions, declared_base, residue, characteristic, prime, mut unknowns]: [Vec<Node<'_>>;
        8],
    system: Option<Unknowns>,
) -> Outcome<(Problem, Vec<String>)> {
    let solution = starts.iter().map(|start| start.sides("y = x")).collect::<Outcome<Vec<_>>>()?;
    for (left, _) in &solution {
        let text = left.text()?;
        let blank = text.len() - text.trim_start().len();
        let length = Some(name_length(&text[blank..])).filter(|&length| length > 0);
        unknowns.push(length.map_or_else(|| left.clone(), |length| left.part(blank..blank + length)));
    }
    let texts = || equations.iter().chain(solution.iter().map(|start| &start.1));
    let declared = [unknowns.as_slice(), &declared_base].concat();
    let (bare, mut relations): (Vec<_>, Vec<_>) =
        residue.into_iter().partition(|node| node.name().is_ok_and(is_name));
    let numbers = Inferred::new(&[declared.as_slice(), &bare].concat(), relations.iter())?;
    let mut parameters = [bare, numbers.names].concat();
    let mut others = Inferred::new(&[declared.as_slice(), &parameters].concat(), texts())?;
    let mut arguments = arguments_of(&unknowns, texts().chain(solution.iter().map(|start| &start.0)))?;
    // Branches have one base variable: that of `--at`, or else x.
    if let Some(name) = system.map(|system| system.variable.unwrap_or("x"))
        && arguments.is_empty()
        && declared_base.is_empty()
        && is_among(name, &others.names)
    {
        arguments.push(name.into());
    }
    let is_restricted = !(arguments.is_empty() && declared_base.is_empty());
    for substitution in &substitutions {
        let (left, right) = substitution.sides("x = 2 + t")?;
        if !is_among(left.name()?, others.names.iter().chain(&declared_base)) {
            fault!(left.span, Malformed, "`{}` is in no equation, or is an unknown", brief(left.name()?));
        }
        arguments.push(left.name()?.into());
        arguments.extend(right.read(words)?.iter().map(|word| word.text.to_owned()));
    }
    // The name i is left a variable where the equations would have none without it.
    let used: Vec<_> = equations.iter().map(|node| node.read(words)).collect::<Outcome<_>>()?;
    let is_alone = !is_restricted && others.names.len() == 1;
    let is_variable = |name: &str| {
        arguments.iter().any(|argument| argument == name)
            || (is_alone && used.iter().flatten().any(|word| word.text.contains(name)))
            || !prime.is_empty()
            || characteristic.iter().any(|node| node.digits().is_ok_and(|digits| digits != "0"))
    };
    if let Some((unit, relation)) = others.imaginary_unit(is_variable) {
        parameters.push(unit);
        relations.push(relation);
    }
    let is_base = |node: &Node| match is_restricted {
        true => arguments.iter().any(|name| is_among(name, [node])),
        false => !matches!(node.name(), Ok("pi" | "Pi" | "π")),
    };
    let (base, further): (Vec<_>, Vec<_>) = others.names.into_iter().partition(is_base);
    let (base, parameters) = ([declared_base, base].concat(), [parameters, further].concat());

    let list = |items| Node::made(Content::List(items));
    let algebra = table([("variables", list(unknowns.clone())), ("relations", list(equations))]);
    let mut file = vec![
        (
            "base",
            table(
                [("variables", list(base))].into_iter().chain(prime.into_iter().map(|node| ("prime", node))),
            ),
        ),
        ("residue", table([("variables", list(parameters)), ("relations", list(relations))])),
        ("algebra", algebra),
        ("solution", Node::made(Content::Table(solution))),
    ];
    file.extend(characteristic.into_iter().map(|node| ("characteristic", node)));
    let problem = read_with(&table(file), &substitutions, start_of(system))?;
    for (&y, node) in problem.y.iter().zip(&unknowns) {
        if !problem.equations.iter().chain(&problem.cleared).any(|poly| poly.involves(|var| var == y)) {
            fault!(
                node.span,
                Malformed,
                "`{}` is in no equation{}",
                node.name()?,
                if system.is_some() {
                    ""
                } else {
                    ": a start gives the first terms of an unknown, as in 'y = 1 + x'"
                }
            );
        }
    }
    let notes = [numbers.notes, others.notes, strays(&problem)].concat();
    Ok((problem, notes))
}

/// A note for each base variable that is in a start and is in no equation, though another one is.
fn strays(problem: &Problem) -> Vec<String> {
    let is_used = |x: &Var| problem.equations.iter().any(|poly| poly.involves(|var| var == *x));
    let is_given = |x: &Var| problem.solution.iter().any(|poly| poly.involves(|var| var == *x));
    let strays = problem.x.iter().filter(|x| !is_used(x) && is_given(x) && problem.x.iter().any(is_used));
    let note = |&x: &Var| {
        let name = &problem.names[x as usize];
        format!(
            "`{name}` is in no equation, and is read as a base variable; a number is declared as --residue '{name}^2 = -1'"
        )
    };
    strays.map(note).collect()
}

fn table<'t>(entries: impl IntoIterator<Item = (&'static str, Node<'t>)>) -> Node<'t> {
    let entry = |(key, value): (&'static str, _)| (Node::made(Content::Text(key.into())), value);
    Node::made(Content::Table(entries.into_iter().map(entry).collect()))
}

/// The names that `texts` apply an unknown to.
fn arguments_of<'a, 't: 'a>(
    unknowns: &[Node],
    texts: impl Iterator<Item = &'a Node<'t>>,
) -> Outcome<Vec<String>> {
    let mut arguments = Vec::new();
    for node in texts {
        let applied = node.read(words)?.into_iter().filter(|word| !word.arguments.is_empty());
        arguments
            .extend(applied.filter(|word| is_among(word.text, unknowns)).flat_map(|word| word.arguments));
    }
    Ok(arguments.into_iter().filter(|name| !is_among(name, unknowns)).map(String::from).collect())
}
