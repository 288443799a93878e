//! The tokens of the mathematics in a report.

use crate::kernel::problem::Problem;
use crate::text::syntax::name_length;

/// Notation that would be taken apart as names and brackets.
pub(crate) const ELKIK: &str = "H_{B/A}";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token<'a> {
    Number(&'a str),
    Name(&'a str),
    /// What follows `^`: a number, a name, or a group with its parentheses.
    Exponent(&'a str),
    /// `+` or `-` between two terms.
    Sign(char),
    Space,
    Symbol(&'a str),
}

pub(crate) fn tokens(math: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut rest) = (Vec::new(), math);
    while let Some(first) = rest.chars().next() {
        let is_after_term = matches!(
            tokens.iter().rfind(|token| **token != Token::Space),
            Some(Token::Number(_) | Token::Name(_) | Token::Exponent(_) | Token::Symbol(")"))
        );
        let (token, length) = match (first, operand_length(rest)) {
            _ if rest.starts_with(ELKIK) => (Token::Symbol(ELKIK), ELKIK.len()),
            ('0'..='9', length) => (Token::Number(&rest[..length]), length),
            (_, length @ 1..) => (Token::Name(&rest[..length]), length),
            ('^', _) => {
                let group = rest[1..].starts_with('(').then(|| rest.find(')')).flatten();
                let length = group.unwrap_or_else(|| operand_length(&rest[1..]));
                (Token::Exponent(&rest[1..=length]), 1 + length)
            }
            ('+' | '-', _) if is_after_term => {
                tokens.pop_if(|last| *last == Token::Space);
                (Token::Sign(first), 1 + usize::from(rest[1..].starts_with(' ')))
            }
            (' ', _) => (Token::Space, 1),
            _ => (Token::Symbol(&rest[..first.len_utf8()]), first.len_utf8()),
        };
        tokens.push(token);
        rest = &rest[length..];
    }
    tokens
}

/// The length of the number or name with which `text` begins, or 0.
fn operand_length(text: &str) -> usize {
    match text.bytes().take_while(u8::is_ascii_digit).count() {
        0 => name_length(text),
        digits => digits,
    }
}

/// A printed polynomial with its terms by increasing order in x, as series are written, and with no
/// parentheses around a denominator that is a name.
pub(crate) fn ascending(poly: &str, problem: &Problem) -> String {
    let (mut terms, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, byte) in poly.bytes().enumerate() {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        if depth == 0 && at > 0 && matches!(byte, b'+' | b'-') {
            terms.push(&poly[start..at]);
            start = at;
        }
    }
    terms.push(&poly[start..]);
    let x = &problem.names[..problem.x.len()];
    let orders = |term: &&str| {
        let factors = term.trim_start_matches(['+', '-']).split('*');
        factors.filter(|factor| name_length(factor) > 0).fold((0, 0), |(in_x, in_all), factor| {
            let (name, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
            let exponent: u64 = exponent.parse().unwrap_or(0);
            (in_x + if x.iter().any(|known| known == name) { exponent } else { 0 }, in_all + exponent)
        })
    };
    terms.sort_by_cached_key(orders);
    let signed = terms.iter().flat_map(|term| [if term.starts_with(['+', '-']) { "" } else { "+" }, term]);
    let text = signed.collect::<String>().trim_start_matches('+').to_owned();
    let u = problem.u.iter().map(|&var| &problem.names[var as usize]);
    u.fold(text, |text, name| text.replace(&format!("(1/({name}))"), &format!("(1/{name})")))
}

/// The pieces of prose, each with whether it is mathematics.
pub(crate) fn runs(prose: &str) -> impl Iterator<Item = (&str, bool)> {
    prose.split('$').zip([false, true].into_iter().cycle())
}
