//! The bytes of a file as text.

use std::borrow::Cow;

use crate::error::{Result, fail};

/// UTF-8 or UTF-16, with or without a byte-order mark, as text whose lines end in `\n`.
///
/// Bytes of another encoding become U+FFFD, which does no harm in a comment and is refused anywhere else.
pub(crate) fn decode(bytes: &[u8], limit: usize) -> Result<Cow<'_, str>> {
    if bytes.len() > limit {
        fail!(Limit, "the file is larger than the limit of {} MB", limit >> 20);
    }
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            fail!(Malformed, "the file is in UTF-32: save it as UTF-8")
        }
        [0xef, 0xbb, 0xbf, rest @ ..] => String::from_utf8_lossy(rest),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes)?.into(),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes)?.into(),
        [1..=127, 0, ..] => utf16(bytes, u16::from_le_bytes)?.into(),
        [0, 1..=127, ..] => utf16(bytes, u16::from_be_bytes)?.into(),
        _ => String::from_utf8_lossy(bytes),
    };
    if text.contains('\0') {
        fail!(Malformed, "the file is not text: it holds a zero byte");
    }
    if text.trim().is_empty() {
        fail!(Malformed, "the file is empty");
    }
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, []) = bytes.as_chunks() else {
        fail!(Malformed, "the file begins as UTF-16, but ends in the middle of a character");
    };
    let chars = char::decode_utf16(pairs.iter().copied().map(unit));
    Ok(chars.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}
