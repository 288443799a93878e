//! Pieces of the input, fit to be shown in a message.

use std::ops::Range;

/// The characters shown on each side of a place.
const CONTEXT: usize = 36;

/// The line and column of a byte of `text`, from 1.
pub(crate) fn position(text: &str, at: usize) -> (usize, usize) {
    let before = &text[..boundary(text, at)];
    let line = before.rsplit('\n').next().unwrap_or_default();
    (before.matches('\n').count() + 1, line.chars().count() + 1)
}

/// Two indented lines: the text around `span`, and carets under it.
pub(crate) fn excerpt(text: &str, span: Range<usize>) -> String {
    let (before, after) = text.split_at(boundary(text, span.start));
    let before = before.rsplit('\n').next().unwrap_or_default();
    let after = after.split('\n').next().unwrap_or_default();
    let left = match before.char_indices().nth_back(CONTEXT - 1) {
        Some((at, _)) if at > 0 => format!("…{}", visible(&before[at..])),
        _ => visible(before),
    };
    let marked = after[..boundary(after, span.len())].chars().count().clamp(1, CONTEXT);
    format!("    {left}{}\n    {}{}", brief(after), " ".repeat(left.chars().count()), "^".repeat(marked))
}

/// The beginning of `text`, on one line.
pub(crate) fn brief(text: &str) -> String {
    match text.char_indices().nth(CONTEXT) {
        Some((at, _)) => format!("{}…", visible(&text[..at])),
        None => visible(text),
    }
}

/// `text` without the characters that a terminal would obey.
fn visible(text: &str) -> String {
    let shown = |c: char| match c {
        _ if c.is_whitespace() => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.chars().map(shown).collect()
}

fn boundary(text: &str, at: usize) -> usize {
    (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}
