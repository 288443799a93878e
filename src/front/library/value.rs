//! Singular's values, as `neron.lib` sends them.
//!
//! Each begins with a line that holds its type and a count. A list or a ring goes on with that many
//! values; anything else with that many bytes of `string(value)`, and a line break.

use std::io::{BufRead, Read};

use crate::error::{Error, ErrorKind, Result, fail};
use crate::excerpt::brief;
use crate::limits;

/// No argument is nested deeper than a list of witnesses.
const DEPTH: usize = 8;
const HEADER_BYTES: u64 = 256;

/// A value, with the name of its type in Singular.
#[derive(Clone, Debug, Default)]
pub(crate) struct Value {
    kind: String,
    text: String,
    items: Vec<Value>,
}

impl Value {
    pub fn read(input: &mut impl BufRead) -> Result<Self> {
        Self::read_within(input, DEPTH)
    }

    fn read_within(input: &mut impl BufRead, depth: usize) -> Result<Self> {
        let broken = || Error::new(ErrorKind::Malformed, "the call from neron.lib is cut short or damaged");
        let mut header = String::new();
        input.take(HEADER_BYTES).read_line(&mut header).map_err(|_| broken())?;
        let (kind, count) = header.trim_end().rsplit_once(' ').ok_or_else(broken)?;
        let count: usize = count.parse().map_err(|_| broken())?;
        let mut value = Self { kind: kind.into(), ..Self::default() };
        if count > limits::RESULT_BYTES || depth == 0 {
            fail!(Limit, "an argument is too long, or has too many lists inside lists");
        } else if matches!(kind, "list" | "ring") {
            value.items = (0..count).map(|_| Self::read_within(input, depth - 1)).collect::<Result<_>>()?;
        } else {
            let mut bytes = Vec::new();
            input.take(count as u64 + 1).read_to_end(&mut bytes).map_err(|_| broken())?;
            let text = bytes.strip_suffix(b"\n").filter(|text| text.len() == count).ok_or_else(broken)?;
            value.text = String::from_utf8_lossy(text).into_owned();
        }
        Ok(value)
    }

    pub fn is(&self, kind: &str) -> bool {
        self.kind == kind
    }

    fn expect(&self, what: &str, kinds: &[&str]) -> Result<&Self> {
        if !kinds.contains(&self.kind.as_str()) {
            fail!(Malformed, "{what} must be of type {}, not {}", kinds[0], brief(&self.kind));
        }
        Ok(self)
    }

    pub fn string(&self, what: &str) -> Result<&str> {
        Ok(&self.expect(what, &["string"])?.text)
    }

    pub fn list(&self, what: &str) -> Result<&[Self]> {
        Ok(&self.expect(what, &["list"])?.items)
    }

    /// The objects of a result that a ring holds.
    pub(super) fn ring(&self, what: &str) -> Result<&[Self]> {
        Ok(&self.expect(what, &["ring"])?.items)
    }

    /// A whole number of any size.
    pub(super) fn digits(&self, what: &str) -> Result<&str> {
        Ok(&self.expect(what, &["int", "bigint"])?.text)
    }

    /// A whole number, `least` or more.
    pub fn number(&self, what: &str, least: u32) -> Result<u32> {
        number(self.digits(what)?, what, least)
    }

    /// The entries of an `intvec`, or of a list of whole numbers.
    pub(super) fn numbers(&self, what: &str, least: u32) -> Result<Vec<u32>> {
        match self.kind.as_str() {
            "intvec" => split(&self.text).into_iter().map(|digits| number(digits, what, least)).collect(),
            _ => self.list(what)?.iter().map(|item| item.number(what, least)).collect(),
        }
    }

    pub(super) fn poly(&self, what: &str) -> Result<&str> {
        Ok(&self.expect(what, &["poly", "number", "int", "bigint"])?.text)
    }

    /// The entries of an ideal, zeros included, or of what Singular would convert to one.
    pub(super) fn entries(&self, what: &str) -> Result<Vec<&str>> {
        let kinds = ["ideal", "matrix", "poly", "number", "int", "bigint", "intvec"];
        Ok(split(&self.expect(what, &kinds)?.text))
    }

    /// The entries of an ideal, of a list of polynomials, or the images of a map.
    pub(super) fn images(&self, what: &str) -> Result<Vec<&str>> {
        match self.kind.as_str() {
            "map" => Ok(split(&self.text)),
            "list" => {
                self.items.iter().map(|item| item.poly(&format!("each entry of the list {what}"))).collect()
            }
            _ => self.entries(what),
        }
    }

    /// The entries of an ideal that are not zero.
    pub(super) fn generators(&self, what: &str) -> Result<Vec<&str>> {
        Ok(self.entries(what)?.into_iter().filter(|&entry| entry != "0").collect())
    }
}

fn number(digits: &str, what: &str, least: u32) -> Result<u32> {
    match digits.parse() {
        Ok(number) if number >= least => Ok(number),
        _ => fail!(Malformed, "{what} must be from {least} to {}, not {}", u32::MAX, brief(digits)),
    }
}

/// The parts of `text` between commas, but for the commas in names such as `x(1,2)`.
pub(super) fn split(text: &str) -> Vec<&str> {
    let mut depth = 0isize;
    let parts = text.split(|c| {
        depth += isize::from(c == '(') - isize::from(c == ')');
        c == ',' && depth == 0
    });
    parts.filter(|part| !part.is_empty()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strings_may_hold_what_looks_like_a_header() {
        let list = Value::read(&mut &b"list 2\nstring 9\na\nlist 1\n\nideal 11\nx(1,2),0,-y\n"[..]).unwrap();
        let [text, ideal] = list.list("").unwrap() else { panic!("{list:?}") };
        assert_eq!(text.string("").unwrap(), "a\nlist 1\n");
        assert_eq!(ideal.entries("").unwrap(), ["x(1,2)", "0", "-y"]);
        assert_eq!(ideal.generators("").unwrap(), ["x(1,2)", "-y"]);
    }

    #[test]
    fn damaged_calls_are_refused() {
        let deep = "list 1\n".repeat(100_000);
        for call in ["", "list", "list 2\nint 1\n1\n", "int 3\n1\n", "int -1\n", "int 99999999999\n", &deep] {
            assert_eq!(Value::read(&mut call.as_bytes()).unwrap_err().kind().status(), 2);
        }
    }
}
