//! A problem that flags state, or amend. Their texts become nodes like those of a file.

use std::ops::Range;

use super::document::read_file;
use super::node::{Content, Node, Outcome};
use super::problem::read_problem;
use crate::error::Result;
use crate::excerpt::brief;
use crate::kernel::problem::{Problem, validate};
use crate::limits;
use crate::text::syntax::{At, Budget, Names, fault, name_length, parts, words};

/// What `--equation`, `--start`, `--substitute` and `--characteristic` say.
pub(crate) struct Statement<'a> {
    pub equations: &'a [String],
    pub starts: &'a [String],
    pub substitutions: &'a [String],
    pub characteristic: Option<&'a String>,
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
            read_problem(root, &nodes(text, text.len() - lines.0.len(), &spans))
        })
    }

    /// The problem that the flags state alone. The unknowns are those that have a start, and every other
    /// name is a base variable, or a parameter if the unknowns are written as functions of other names.
    pub fn infer(&self) -> Result<Problem> {
        let mut lines = Lines::default();
        let spans = [
            lines.add("--equation", self.equations),
            lines.add("--start", self.starts),
            lines.add("--substitute", self.substitutions),
            lines.add("--characteristic", self.characteristic.map_or(&[], std::slice::from_ref)),
        ];
        let text = lines.0;
        state(spans.map(|spans| nodes(&text, 0, &spans))).map_err(|fault| fault.in_text(&text))
    }
}

fn state([equations, starts, substitutions, characteristic]: [Vec<Node<'_>>; 4]) -> Outcome<Problem> {
    let solution = starts.iter().map(|start| start.sides("y = x")).collect::<Outcome<Vec<_>>>()?;
    let mut unknowns = Vec::new();
    for (left, _) in &solution {
        let text = left.text()?;
        let blank = text.len() - text.trim_start().len();
        let length = Some(name_length(&text[blank..])).filter(|&length| length > 0);
        unknowns.push(length.map_or_else(|| left.clone(), |length| left.part(blank..blank + length)));
    }
    let texts = || equations.iter().chain(solution.iter().map(|start| &start.1));
    let others = other_names(&unknowns, texts())?;
    let mut arguments = arguments_of(&unknowns, texts().chain(solution.iter().map(|start| &start.0)))?;
    let is_restricted = !arguments.is_empty();
    for substitution in &substitutions {
        let (left, right) = substitution.sides("x = 2 + t")?;
        if !is_among(left.name()?, &others) {
            fault!(left.span, Malformed, "`{}` is in no equation, or is an unknown", brief(left.name()?));
        }
        arguments.push(left.name()?.into());
        arguments.extend(right.read(words)?.iter().map(|word| word.text.to_owned()));
    }
    let is_base = |node: &Node| !is_restricted || arguments.iter().any(|name| is_among(name, [node]));
    let (base, parameters) = others.into_iter().partition(is_base);

    let list = |items| Node::made(Content::List(items));
    let algebra = table([("variables", list(unknowns.clone())), ("relations", list(equations))]);
    let mut file = vec![
        ("base", table([("variables", list(base))])),
        ("residue", table([("variables", list(parameters))])),
        ("algebra", algebra),
        ("solution", Node::made(Content::Table(solution))),
    ];
    file.extend(characteristic.into_iter().map(|node| ("characteristic", node)));
    let problem = read_problem(&table(file), &substitutions)?;
    for (&y, node) in problem.y.iter().zip(&unknowns) {
        if !problem.equations.iter().chain(&problem.cleared).any(|poly| poly.involves(|var| var == y)) {
            fault!(
                node.span,
                Malformed,
                "`{}` is in no equation: a start gives the first terms of an unknown, as in 'y = 1 + x'",
                node.name()?
            );
        }
    }
    Ok(problem)
}

fn table<'t>(entries: impl IntoIterator<Item = (&'static str, Node<'t>)>) -> Node<'t> {
    let entry = |(key, value): (&'static str, _)| (Node::made(Content::Text(key.into())), value);
    Node::made(Content::Table(entries.into_iter().map(entry).collect()))
}

fn is_among<'a, 't: 'a>(name: &str, nodes: impl IntoIterator<Item = &'a Node<'t>>) -> bool {
    let names: Vec<String> =
        nodes.into_iter().filter_map(|node| node.name().ok()).map(String::from).collect();
    Names::new(&names).find(name).is_some()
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

/// The words of `texts` that are no products of unknowns and of shorter such words.
fn other_names<'a, 't: 'a>(
    unknowns: &[Node],
    texts: impl Iterator<Item = &'a Node<'t>>,
) -> Outcome<Vec<Node<'t>>> {
    let (mut known, mut budget) = (Names::default(), Budget::default());
    for node in unknowns {
        validate::name(node.name()?).at(&node.span)?;
        known.push(node.name()?);
    }
    let mut candidates = Vec::new();
    for node in texts {
        candidates.extend(node.read(words)?.into_iter().map(|word| (node.part(word.span.clone()), word)));
    }
    candidates.sort_by_key(|(_, word)| (word.text.chars().count(), word.text, word.arguments.is_empty()));
    let mut base = Vec::new();
    for (node, word) in candidates {
        if known.is_product(word.text, &mut budget).at(&node.span)? {
            continue;
        }
        let (span, shown) = (&node.span, brief(word.text));
        if word.text.contains(['\'', '′']) {
            fault!(span, Malformed, "`{shown}` has no --start, and the equations cannot hold derivatives");
        }
        if word.text.split_once(['(', '[', '{']).is_some_and(|(stem, _)| is_among(stem, unknowns)) {
            fault!(span, Malformed, "`{shown}` evaluates an unknown, and the equations must be algebraic");
        }
        if !word.arguments.is_empty() {
            fault!(
                span,
                Malformed,
                "`{shown}` is written as a function, but has no --start; the functions are exp, log and sqrt"
            );
        }
        if word.text.chars().filter(|c| c.is_alphabetic()).count() > 1 {
            fault!(
                span,
                Malformed,
                "`{shown}` may be a name or a product: write `*` in a product, and a problem file for long names"
            );
        }
        if base.len() == limits::VARIABLES {
            fault!(span, Limit, "there are more variables than the limit of {}", limits::VARIABLES);
        }
        known.push(word.text);
        base.push(node);
    }
    Ok(base)
}
