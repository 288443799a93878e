//! A TOML or JSON file as one tree that remembers where each part stands.

use std::fmt;
use std::ops::Range;

use malachite_base::num::conversion::traits::FromStringBase;
use malachite_nz::integer::Integer;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use toml::Spanned;
use toml::de::{DeTable, DeValue};
use toml_parser::lexer::TokenKind;

use super::node::{Content, Node, Outcome};
use crate::error::{Error, ErrorKind, Result};
use crate::excerpt::{excerpt, position};
use crate::limits;
use crate::text::syntax::{Fault, fault};

/// No key of a problem lies deeper than `witness[0].system[0]`.
const DEPTH: usize = 5;

/// Decodes and parses a file, and has `read` interpret it. A fault becomes an error that shows its place.
///
/// `read` also gets the text, followed by `flags`: further lines that a fault may point into.
pub(crate) fn read_file<T>(
    bytes: &[u8],
    flags: &str,
    read: impl FnOnce(&Node, &str) -> Outcome<T>,
) -> Result<T> {
    let text = super::encoding::decode(bytes, limits::PROBLEM_BYTES)?;
    // Text that is copied from a web page or a PDF often has no-break spaces.
    let text = text.replace(['\u{a0}', '\u{202f}'], " ") + flags;
    let file = &text[..text.len() - flags.len()];
    parse(file).and_then(|root| read(&root, &text)).map_err(|fault| {
        if !flags.is_empty() && fault.span.start > file.len() {
            return fault.in_text(&text);
        }
        let (line, column) = position(file, fault.span.start);
        let Fault { span, error } = fault;
        Error::new(error.kind(), format!("line {line}, column {column}: {error}\n{}", excerpt(file, span)))
    })
}

pub(crate) fn parse(text: &str) -> Outcome<Node<'_>> {
    let mut tokens = toml_parser::Source::new(text).lex();
    if let Some(token) = tokens.nth(limits::FILE_ITEMS) {
        let at = token.span().start();
        fault!(at..at, Limit, "the file has more items than the limit of {}", limits::FILE_ITEMS);
    }
    if text.trim_start().starts_with('{') {
        let root = serde_json::from_str(text).map_err(|error| json_fault(text, 0, &error))?;
        return from_json(text, root, 0);
    }
    let root = DeTable::parse(text).map_err(|error| toml_fault(text, &error))?;
    from_toml(text, Spanned::new(0..0, DeValue::Table(root.into_inner())), 0)
}

fn toml_fault(text: &str, error: &toml::de::Error) -> Fault {
    let span = error.span().unwrap_or(0..0);
    // The parser reports what follows a string that runs on, not the string.
    if let Some(span) = unclosed_string(text).filter(|string| string.start <= span.start) {
        let message =
            "this string is not closed on its line; a string of several lines goes in triple quotes";
        return Fault { span, error: Error::new(ErrorKind::Malformed, message) };
    }
    let start = text.as_bytes()[..span.start.min(text.len())].iter().rposition(|&byte| byte == b'\n');
    let line = text[start.map_or(0, |at| at + 1)..].lines().next().unwrap_or_default();
    let (key, value) = line.split_once('=').unwrap_or((line, ""));
    let hint = match () {
        () if line.starts_with("```") => "; remove the lines of backquotes",
        () if line.trim_start().starts_with("//") => "; a comment begins with `#`, and JSON has none",
        () if line.contains(['“', '”', '‘', '’']) => "; use straight quotes",
        () if line.contains(char::REPLACEMENT_CHARACTER) => "; save the file as UTF-8",
        () if error.message().contains("duplicate") => "; it is given twice",
        () if value.is_empty() => "",
        () if !key.contains(['"', '\'']) && (key.contains('(') || !key.is_ascii()) => {
            "; put this key in quotes"
        }
        () if !value.contains(['"', '\'']) => "; a polynomial or a name goes in quotes",
        () => "",
    };
    let message = format!("this is not valid TOML: {}{hint}", error.message());
    Fault { span, error: Error::new(ErrorKind::Malformed, message) }
}

fn unclosed_string(text: &str) -> Option<Range<usize>> {
    let strings = toml_parser::Source::new(text).lex().filter(|token| token.kind() == TokenKind::BasicString);
    let mut spans = strings.map(|token| token.span().start()..token.span().end());
    spans.find(|span| !text[span.start + 1..span.end].ends_with('"'))
}

fn from_toml<'t>(text: &'t str, value: Spanned<DeValue<'t>>, depth: usize) -> Outcome<Node<'t>> {
    let span = value.span();
    check_depth(depth, &span)?;
    let content = match value.into_inner() {
        DeValue::String(string) => Content::Text(string),
        DeValue::Integer(n) if n.radix() == 10 => Content::Integer(n.as_str().trim_start_matches('+').into()),
        DeValue::Integer(n) => Some(n.as_str())
            .filter(|digits| digits.len() <= limits::DIGITS)
            .and_then(|digits| Integer::from_string_base(n.radix() as u8, digits))
            .map_or(Content::Other("a number that cannot be read"), |n| Content::Integer(n.to_string())),
        DeValue::Float(n) => Content::decimal(n.as_str()),
        DeValue::Boolean(_) => Content::Other("a truth value"),
        DeValue::Datetime(_) => Content::Other("a date"),
        DeValue::Array(items) => Content::List(
            items.into_iter().map(|item| from_toml(text, item, depth + 1)).collect::<Outcome<_>>()?,
        ),
        DeValue::Table(table) => {
            let entry = |(key, value): (Spanned<_>, _)| {
                Ok((
                    Node::new(text, key.span(), Content::Text(key.into_inner())),
                    from_toml(text, value, depth + 1)?,
                ))
            };
            let mut entries = table.into_iter().map(entry).collect::<Outcome<Vec<_>>>()?;
            entries.sort_by_key(|entry| entry.0.span.start);
            Content::Table(entries)
        }
    };
    Ok(Node::new(text, span, content))
}

/// A fault in the JSON that begins at byte `offset` of `text`.
fn json_fault(text: &str, offset: usize, error: &serde_json::Error) -> Fault {
    let lines = text[offset..].split_inclusive('\n').take(error.line().saturating_sub(1));
    let at = offset + lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let full = error.to_string();
    let (before, after) = text.split_at_checked(at).unwrap_or_default();
    let cause = match before.trim_end().ends_with(',') && after.starts_with(['}', ']']) {
        true => "a comma stands before this bracket",
        false => full.split(" at line ").next().unwrap_or_default(),
    };
    Fault {
        span: at..at,
        error: Error::new(ErrorKind::Malformed, format!("this is not valid JSON: {cause}")),
    }
}

fn from_json<'t>(text: &'t str, value: &'t RawValue, depth: usize) -> Outcome<Node<'t>> {
    let raw = value.get();
    let start = raw.as_ptr().addr() - text.as_ptr().addr();
    let span = start..start + raw.len();
    check_depth(depth, &span)?;
    let invalid = |error| json_fault(text, start, &error);
    let inner = |value| from_json(text, value, depth + 1);
    let content = match raw.bytes().next() {
        Some(b'"') => Content::Text(serde_json::from_str::<String>(raw).map_err(invalid)?.into()),
        Some(b'[') => {
            let items: Vec<&RawValue> = serde_json::from_str(raw).map_err(invalid)?;
            Content::List(items.into_iter().map(inner).collect::<Outcome<_>>()?)
        }
        Some(b'{') => {
            let entries =
                serde_json::Deserializer::from_str(raw).deserialize_map(Entries).map_err(invalid)?;
            let entries = entries.into_iter().map(|(key, value)| Ok((inner(key)?, inner(value)?)));
            Content::Table(entries.collect::<Outcome<_>>()?)
        }
        Some(b'n') => Content::Null,
        Some(b't' | b'f') => Content::Other("a truth value"),
        _ if raw.contains(['.', 'e', 'E']) => Content::decimal(raw),
        _ => Content::Integer(raw.into()),
    };
    Ok(Node::new(text, span, content))
}

fn check_depth(depth: usize, span: &Range<usize>) -> Outcome<()> {
    if depth > DEPTH {
        fault!(span, Malformed, "lists and tables are nested deeper here than any key allows");
    }
    Ok(())
}

/// Reads the entries of a JSON object as they are written, repeated keys too.
struct Entries;

impl<'t> Visitor<'t> for Entries {
    type Value = Vec<(&'t RawValue, &'t RawValue)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'t>>(self, mut map: A) -> std::result::Result<Self::Value, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}
