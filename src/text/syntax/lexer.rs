//! The tokens of a polynomial.

use std::ops::Range;

use super::{Fault, fault};
use crate::excerpt::brief;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Number,
    /// A name with its indices, or several names run together.
    Word,
    /// Raised digits, perhaps after a raised sign.
    Superscript,
    Plus,
    Minus,
    Times,
    Over,
    Caret,
    Factorial,
    /// The sign √.
    Root,
    /// An opening bracket, with the one that closes it.
    Open(char),
    Close(char),
    Equals,
    Comma,
    Semicolon,
    /// `...`, in any of its spellings.
    Dots,
    End,
}

/// A text, with its current token.
#[derive(Clone)]
pub(super) struct Lexer<'t> {
    pub text: &'t str,
    pub token: Token,
    pub span: Range<usize>,
    /// Where the token before ends.
    pub previous_end: usize,
}

impl<'t> Lexer<'t> {
    pub fn new(text: &'t str) -> Result<Self, Fault> {
        let mut lexer = Self { text, token: Token::End, span: 0..0, previous_end: 0 };
        lexer.advance()?;
        Ok(lexer)
    }

    pub fn slice(&self) -> &'t str {
        &self.text[self.span.clone()]
    }

    /// The span from `start` to the end of the last token taken.
    pub fn since(&self, start: usize) -> Range<usize> {
        start..self.previous_end.max(start)
    }

    /// Takes the current token if it is `token`.
    pub fn take(&mut self, token: Token) -> Result<bool, Fault> {
        let found = self.token == token;
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    /// Takes any signs, and tells whether their product is negative.
    pub fn signs(&mut self) -> Result<bool, Fault> {
        let mut negative = false;
        while matches!(self.token, Token::Plus | Token::Minus) {
            negative ^= self.token == Token::Minus;
            self.advance()?;
        }
        Ok(negative)
    }

    pub fn advance(&mut self) -> Result<(), Fault> {
        self.previous_end = self.span.end;
        let rest = self.text[self.span.end..].trim_start_matches(is_blank);
        let start = self.text.len() - rest.len();
        let Some(first) = rest.chars().next() else {
            (self.token, self.span) = (Token::End, self.previous_end..self.previous_end);
            return Ok(());
        };
        let one = first.len_utf8();
        let (token, length) = match first {
            '0'..='9' => (Token::Number, run(rest, |c| c.is_ascii_digit())),
            '*' if rest.starts_with("**") => (Token::Caret, 2),
            '=' if rest.starts_with("==") => (Token::Equals, 2),
            '/' if rest.starts_with("//") => (Token::Over, 2),
            '.' if rest.starts_with("..") => (Token::Dots, run(rest, |c| c == '.')),
            '…' | '⋯' => (Token::Dots, one),
            '·' if rest.starts_with("···") => (Token::Dots, 3 * one),
            '+' => (Token::Plus, one),
            '-' | '−' | '‐' | '‑' | '‒' | '–' | '—' => (Token::Minus, one),
            '*' | '·' | '⋅' | '×' | '∗' | '∙' => (Token::Times, one),
            '/' | '∕' | '⁄' | '÷' => (Token::Over, one),
            '^' | 'ˆ' => (Token::Caret, one),
            '√' => (Token::Root, one),
            '!' => (Token::Factorial, one),
            '(' => (Token::Open(')'), one),
            '[' => (Token::Open(']'), one),
            '{' => (Token::Open('}'), one),
            ')' | ']' | '}' => (Token::Close(first), one),
            '=' => (Token::Equals, one),
            ',' => (Token::Comma, one),
            ';' => (Token::Semicolon, one),
            _ if starts_name(first) => (Token::Word, word_length(rest)),
            _ if first == '⁻' || SUPERSCRIPTS.contains(&first) => {
                (Token::Superscript, one + run(&rest[one..], |c| SUPERSCRIPTS.contains(&c)))
            }
            _ => fault!(start..start + one, Malformed, "{}", stray(first)),
        };
        (self.token, self.span) = (token, start..start + length);
        Ok(())
    }
}

/// Why `first` cannot stand in a polynomial.
fn stray(first: char) -> String {
    match first {
        '.' => "a decimal point: coefficients are exact, so write a fraction such as 1/2".into(),
        '\\' => "a backslash: LaTeX commands are not read, so write `*`, `/` and the declared names".into(),
        char::REPLACEMENT_CHARACTER => "a character that is not UTF-8: save the file as UTF-8".into(),
        _ => format!(
            "the character `{}` (U+{:04X}) has no meaning in a polynomial",
            brief(&first.to_string()),
            u32::from(first)
        ),
    }
}

/// Raised digits and signs as ordinary ones.
pub(super) fn lowered(superscript: &str) -> String {
    let digit = |c| SUPERSCRIPTS.iter().zip('0'..='9').find(|pair| *pair.0 == c).map_or('-', |pair| pair.1);
    superscript.chars().map(digit).collect()
}

/// Whether all of `text` is one name.
pub(crate) fn is_name(text: &str) -> bool {
    text.starts_with(starts_name) && word_length(text) == text.len()
}

/// The length of the name with which `text` begins, or 0.
pub(crate) fn name_length(text: &str) -> usize {
    if text.starts_with(starts_name) { word_length(text) } else { 0 }
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{2060}' | '\u{feff}')
}

pub(super) fn starts_name(c: char) -> bool {
    (c.is_alphabetic() && c != 'ˆ') || matches!(c, '_' | '@')
}

fn continues_name(c: char) -> bool {
    starts_name(c) || matches!(c, '0'..='9' | '₀'..='₉' | '\'' | '′' | '\u{300}'..='\u{36f}')
}

/// The length of the longest beginning of `text` whose characters all pass `test`.
pub(super) fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

/// The length of a name and its indices, as in `x(1)(2)`, `x(1,2)`, `x[1]` and `x_{12}`.
fn word_length(text: &str) -> usize {
    let mut length = run(text, continues_name);
    while let Some(index) = index_length(&text[length..]) {
        length += index;
    }
    length
}

fn index_length(text: &str) -> Option<usize> {
    let close = match text.bytes().next()? {
        b'(' => ')',
        b'[' => ']',
        b'{' => '}',
        _ => return None,
    };
    let end = 1 + run(&text[1..], |c| c.is_ascii_digit() || c == ',');
    let numbers = text[1..end].split(',').all(|number| !number.is_empty());
    (numbers && text[end..].starts_with(close)).then_some(end + 1)
}
