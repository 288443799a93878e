//! What holds for the text that goes to Singular and comes back, on either back end.

use crate::error::{Result, fail};

/// How Singular begins an error and a warning. Some warnings announce a wrong result.
const COMPLAINTS: [&str; 2] = ["   ? ", "// **"];
/// The lines of the one warning that is harmless: a module of faster arithmetic could not be loaded.
const SLOWER: [&str; 5] = [
    "// ** Could not find dynamic library",
    "// ** Could not open dynamic library",
    "// ** Error message from system",
    "// ** Singular will work properly, but much slower",
    "// ** See the INSTALL section",
];
/// How Singular words those overflows of an exponent that it notices.
const OVERFLOWS: [&str; 2] = ["OVERFLOW", "exponent bound"];

/// Refuses a script that leaves a block, a string or a comment open. A child process would wait for
/// the rest for ever, and the lexer of libSingular would never recover.
pub(super) fn check_balanced(script: &str) -> Result<()> {
    if !is_balanced(script.as_bytes()) {
        fail!(Internal, "a script for Singular is incomplete: {}", excerpt(script));
    }
    Ok(())
}

fn is_balanced(script: &[u8]) -> bool {
    let mut depth = 0usize;
    let mut bytes = script.iter().copied().peekable();
    while let Some(byte) = bytes.next() {
        match byte {
            b'{' => depth += 1,
            b'}' if depth == 0 => return false,
            b'}' => depth -= 1,
            b'"' => loop {
                match bytes.next() {
                    None => return false,
                    Some(b'"') => break,
                    Some(b'\\') => _ = bytes.next(),
                    Some(_) => {}
                }
            },
            b'/' if bytes.peek() == Some(&b'/') => _ = bytes.find(|&byte| byte == b'\n'),
            b'/' if bytes.peek() == Some(&b'*') => return false,
            _ => {}
        }
    }
    depth == 0 && !script.contains(&0)
}

/// Fails if Singular printed an error or a warning.
pub(crate) fn check_output(output: &str) -> Result<()> {
    if !COMPLAINTS.iter().any(|mark| output.contains(mark)) {
        return Ok(());
    }
    let lines = output.lines().filter(|line| !SLOWER.iter().any(|words| line.contains(words)));
    let complaints = lines.filter_map(|line| {
        COMPLAINTS.iter().find_map(|mark| line.split_once(mark)).map(|(_, complaint)| excerpt(complaint))
    });
    let complaints: Vec<String> = complaints.take(3).collect();
    if complaints.is_empty() {
        return Ok(());
    }
    let complaints = complaints.join("; ");
    if OVERFLOWS.iter().any(|words| complaints.contains(words)) {
        fail!(Limit, "an exponent grew past what Singular can hold. It reports: {complaints}");
    }
    fail!(Singular, "Singular reports: {complaints}")
}

/// Reads the answer to `system("version")`: 4.3.1 is `4310` to `4319`, or `43100` to `43199`.
pub(super) fn version(answer: &str) -> Result<String> {
    match answer.trim().as_bytes() {
        digits @ &[major, minor, patch, _, ..] if digits.iter().all(u8::is_ascii_digit) => {
            Ok(format!("{}.{}.{}", major as char, minor as char, patch as char))
        }
        _ => fail!(Singular, "Singular gives its version as `{}`", excerpt(answer)),
    }
}

/// The start of foreign text, on one line and fit for a terminal.
pub(crate) fn excerpt(text: &str) -> String {
    const LENGTH: usize = 200;
    let mut characters = text.trim().chars().map(|c| if c.is_control() { ' ' } else { c });
    let mut start: String = characters.by_ref().take(LENGTH).collect();
    if characters.next().is_some() {
        start.push_str("...");
    }
    start
}
