//! A look at a text before its names are declared: its words, and its parts.

use std::ops::Range;

use super::Fault;
use super::functions::function_named;
use super::lexer::{Lexer, Token};

/// A word that is no function of ours.
pub(crate) struct Word<'t> {
    pub text: &'t str,
    pub span: Range<usize>,
    /// The names after it, if it is written as a function like `f(x)` or `f(x, t)`.
    pub arguments: Vec<&'t str>,
    /// Whether a parenthesis follows it with no blank between.
    pub is_called: bool,
}

/// The words of `text`, in order.
pub(crate) fn words(text: &str) -> Result<Vec<Word<'_>>, Fault> {
    let (mut lexer, mut words) = (Lexer::new(text)?, Vec::new());
    while lexer.token != Token::End {
        let (token, text, span) = (lexer.token, lexer.slice(), lexer.span.clone());
        lexer.advance()?;
        let stem = text.split(['(', '[', '{']).next().unwrap_or(text);
        let has_bracket = stem != text || matches!(lexer.token, Token::Open(_));
        if token == Token::Word && !(has_bracket && (stem == "O" || function_named(stem).is_some())) {
            let is_called = lexer.text[span.end..].starts_with('(');
            words.push(Word { text, span, is_called, arguments: arguments(lexer.clone())? });
        }
    }
    Ok(words)
}

/// The words in the bracket at `lexer`, if it holds nothing but a list of them.
fn arguments(mut lexer: Lexer<'_>) -> Result<Vec<&str>, Fault> {
    let Token::Open(close) = lexer.token else { return Ok(Vec::new()) };
    let mut words = Vec::new();
    while words.is_empty() || lexer.token == Token::Comma {
        lexer.advance()?;
        words.push(lexer.slice());
        if !lexer.take(Token::Word)? {
            return Ok(Vec::new());
        }
    }
    Ok(if lexer.token == Token::Close(close) { words } else { Vec::new() })
}

/// The parts of `text` between the commas and semicolons that are outside brackets. None is blank.
pub(crate) fn parts(text: &str) -> Vec<Range<usize>> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, c) in text.char_indices() {
        depth += i64::from(matches!(c, '(' | '[' | '{')) - i64::from(matches!(c, ')' | ']' | '}'));
        if depth == 0 && matches!(c, ',' | ';') {
            parts.push(start..at);
            start = at + 1;
        }
    }
    parts.push(start..text.len());
    parts.retain(|part| !text[part.clone()].trim().is_empty());
    parts
}
