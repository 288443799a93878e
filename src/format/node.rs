//! A value in a file, read as the type that its key calls for.

use std::borrow::Cow;
use std::ops::Range;

use super::document::Outcome;
use crate::algebra::Poly;
use crate::excerpt::brief;
use crate::syntax::{Fault, Reader, fault, suggestion};

pub(super) struct Node<'t> {
    pub span: Range<usize>,
    /// The value as it is written.
    raw: &'t str,
    content: Content<'t>,
}

pub(super) enum Content<'t> {
    Text(Cow<'t, str>),
    /// Decimal digits, perhaps after a minus sign.
    Integer(String),
    List(Vec<Node<'t>>),
    /// Keys and values, in the order of the file.
    Table(Vec<(Node<'t>, Node<'t>)>),
    Null,
    /// Something that no key takes, described.
    Other(&'static str),
}

impl Content<'_> {
    /// A number with a point or an exponent. Some programs write 12 as 12.0, which is exact while it is short.
    pub fn decimal(text: &str) -> Self {
        match text.strip_suffix(".0").and_then(|whole| whole.parse::<i32>().ok()) {
            Some(n) => Self::Integer(n.to_string()),
            None => Self::Other("a decimal number (numbers are exact, as in 3 or \"1/2\")"),
        }
    }
}

impl<'t> Node<'t> {
    pub fn new(text: &'t str, span: Range<usize>, content: Content<'t>) -> Self {
        Self { raw: text.get(span.clone()).unwrap_or_default(), span, content }
    }

    fn expected<T>(&self, what: &str) -> Outcome<T> {
        let found = match self.content {
            Content::Text(_) => "a string",
            Content::Integer(_) => "a number",
            Content::List(_) => "a list",
            Content::Table(_) => "a table",
            Content::Null => "null",
            Content::Other(description) => description,
        };
        fault!(self.span, Malformed, "{what} is expected here, not {found}")
    }

    pub fn name(&self) -> Outcome<&str> {
        match &self.content {
            Content::Text(text) => Ok(text.trim()),
            _ => self.expected("a name in quotes"),
        }
    }

    /// The digits of a whole number, which may be in quotes.
    pub fn digits(&self) -> Outcome<&str> {
        match &self.content {
            Content::Integer(digits) => Ok(digits),
            Content::Text(text) if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit()) => {
                Ok(text)
            }
            _ => self.expected("a whole number"),
        }
    }

    /// The members of a list. A single value is a list of one.
    pub fn items(&self) -> &[Self] {
        match &self.content {
            Content::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn entries(&self) -> Outcome<&[(Self, Self)]> {
        match &self.content {
            Content::Table(entries) => Ok(entries),
            _ => self.expected("a table of keys and values"),
        }
    }

    /// The value of `key`, if this is a table that has one.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let (_, value) =
            self.entries().ok()?.iter().find(|entry| entry.0.name().is_ok_and(|name| name == key))?;
        Some(value).filter(|value| !matches!(value.content, Content::Null))
    }

    /// The values of `keys` in the table called `table`, which must have no others.
    pub fn fields<const N: usize>(&self, table: &str, keys: [&str; N]) -> Outcome<[Option<&Self>; N]> {
        let mut values = [None::<&Self>; N];
        for (key, value) in self.entries()? {
            let name = key.name()?;
            let Some(at) = keys.iter().position(|&known| known == name) else {
                let advice = misplaced(name).unwrap_or_else(|| suggestion(name, &keys));
                fault!(key.span, Malformed, "unknown key `{}` in {table}; {advice}", brief(name));
            };
            if values[at].replace(value).is_some() {
                fault!(key.span, Malformed, "the key `{name}` is given twice");
            }
        }
        Ok(values.map(|value| value.filter(|value| !matches!(value.content, Content::Null))))
    }

    pub fn poly(&self, reader: Reader<'_>) -> Outcome<Poly> {
        let text = match &self.content {
            Content::Text(text) => text.as_ref(),
            Content::Integer(digits) => digits,
            _ => return self.expected("a polynomial in quotes"),
        };
        reader.read(text).map_err(|Fault { span, error }| Fault {
            span: self.locate(text, span.start)..self.locate(text, span.end),
            error,
        })
    }

    /// Where byte `at` of this string's `value` stands in the file, past quotes and escapes.
    fn locate(&self, value: &str, at: usize) -> usize {
        let opening = ["\"\"\"\n", "'''\n", "\"\"\"", "'''", "\"", "'"];
        let mut rest = opening.iter().find_map(|quotes| self.raw.strip_prefix(quotes)).unwrap_or(self.raw);
        let escapes = self.raw.starts_with('"');
        let mut decoded = value[..at].chars();
        loop {
            while escapes && rest.starts_with('\\') && rest[1..].starts_with(char::is_whitespace) {
                rest = rest[1..].trim_start();
            }
            let Some(c) = decoded.next() else { return self.span.end - rest.len() };
            let length = match rest.as_bytes() {
                [b'\\', b'u', ..] if escapes => 6 * c.len_utf16(),
                [b'\\', b'U', ..] if escapes => 10,
                [b'\\', b'x', ..] if escapes => 4,
                [b'\\', ..] if escapes => 2,
                _ => c.len_utf8(),
            };
            rest = rest.get(length..).unwrap_or_default();
        }
    }
}

/// Advice for a key that belongs elsewhere.
pub(super) fn misplaced(key: &str) -> Option<String> {
    matches!(key, "precision" | "characteristic")
        .then(|| format!("`{key}` goes at the top of a problem file, before the first [section]"))
}
