//! A value in a file, read as the type that its key calls for.

use std::borrow::Cow;
use std::ops::Range;

use crate::excerpt::brief;
use crate::kernel::problem::validate;
use crate::text::syntax::{At, Fault, fault, suggestion};

pub(crate) type Outcome<T> = Result<T, Fault>;

#[derive(Clone)]
pub(crate) struct Node<'t> {
    pub span: Range<usize>,
    /// The value as it is written.
    raw: &'t str,
    /// Whether a backslash in `raw` begins an escape.
    escapes: bool,
    /// The length of the quotes with which `raw` begins.
    opening: usize,
    content: Content<'t>,
}

#[derive(Clone)]
pub(crate) enum Content<'t> {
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
        let raw = text.get(span.clone()).unwrap_or_default();
        let quotes = ["\"\"\"\n", "'''\n", "\"\"\"", "'''", "\"", "'"];
        let opening = quotes.iter().find(|quotes| raw.starts_with(**quotes)).map_or(0, |quotes| quotes.len());
        Self { span, raw, escapes: raw.starts_with('"'), opening, content }
    }

    /// The string at `span` of `text`, which has no quotes or escapes.
    pub fn bare(text: &'t str, span: Range<usize>) -> Self {
        let raw = &text[span.clone()];
        Self { span, raw, escapes: false, opening: 0, content: Content::Text(raw.into()) }
    }

    /// A value that is written nowhere.
    pub fn made(content: Content<'t>) -> Self {
        Self::new("", 0..0, content)
    }

    /// The bytes `part` of this string, as a string of their own.
    pub fn part(&self, part: Range<usize>) -> Self {
        let span = self.locate(&part);
        let raw = self.raw.get(span.start - self.span.start..span.end - self.span.start).unwrap_or_default();
        let content = Content::Text(self.text().unwrap_or_default()[part].to_owned().into());
        Self { span, raw, escapes: self.escapes, opening: 0, content }
    }

    /// The two sides of a string like the `example`.
    pub fn sides(&self, example: &str) -> Outcome<(Self, Self)> {
        let text = self.text()?;
        let Some(at) = text.find(['=', '~', '≈']) else {
            fault!(self.span, Malformed, "a name, `=` and a value are expected here, as in `{example}`");
        };
        let value = text[at..].trim_start_matches(['=', '~', '≈']).trim_start();
        let name = text.len() - text.trim_start().len();
        Ok((self.part(name..at), self.part(text.len() - value.len()..text.len())))
    }

    pub fn precision(&self) -> Outcome<u32> {
        validate::precision(self.digits()?).at(&self.span)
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

    pub fn is_list(&self) -> bool {
        matches!(self.content, Content::List(_))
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

    /// The text of a polynomial.
    pub fn text(&self) -> Outcome<&str> {
        match &self.content {
            Content::Text(text) => Ok(text),
            Content::Integer(digits) => Ok(digits),
            _ => self.expected("a polynomial in quotes"),
        }
    }

    /// Has `read` interpret the text of a polynomial, and moves a fault to its place in the file.
    pub fn read<'a, T>(&'a self, read: impl FnOnce(&'a str) -> Outcome<T>) -> Outcome<T> {
        read(self.text()?).map_err(|Fault { span, error }| Fault { span: self.locate(&span), error })
    }

    /// Where these bytes of the text stand in the file.
    pub fn locate(&self, span: &Range<usize>) -> Range<usize> {
        let text = self.text().unwrap_or_default();
        self.locate_byte(text, span.start)..self.locate_byte(text, span.end)
    }

    /// Where byte `at` of this string's `value` stands in the file, past quotes and escapes.
    fn locate_byte(&self, value: &str, at: usize) -> usize {
        let (mut rest, escapes) = (&self.raw[self.opening..], self.escapes);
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

/// The members of a list that may be absent.
pub(crate) fn items<'a, 't>(list: Option<&'a Node<'t>>) -> &'a [Node<'t>] {
    list.map_or(&[], Node::items)
}

/// Advice for a key that belongs elsewhere.
pub(crate) fn misplaced(key: &str) -> Option<String> {
    if key.starts_with("substitut") {
        return Some("the key is `substitute`, under [base]".into());
    }
    matches!(key, "precision" | "characteristic")
        .then(|| format!("`{key}` goes at the top of a problem file, before the first [section]"))
}
