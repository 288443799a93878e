//! Values as the JSON file that states them, so that one reader validates both.

use std::fmt::Display;

use serde_json::Value;

use crate::error::Error;

/// A JSON string. Whatever `value` holds stays inside it.
pub(super) fn text(value: impl Display) -> String {
    Value::from(value.to_string()).to_string()
}

pub(super) fn texts(values: impl IntoIterator<Item = impl Display>) -> Vec<String> {
    values.into_iter().map(text).collect()
}

/// A list of `items`, which are JSON.
pub(super) fn list(items: &[String]) -> String {
    format!("[{}]", items.join(", "))
}

/// A table of keys and JSON values. A repeated key is kept, for the reader to refuse.
/// Each entry has its own line, which is what an error quotes.
pub(super) fn table(entries: impl IntoIterator<Item = (impl Display, impl Display)>) -> String {
    let entries: Vec<_> = entries.into_iter().map(|(key, value)| format!("{}: {value}", text(key))).collect();
    format!("{{\n{}\n}}", entries.join("\n,\n"))
}

/// `error` without its line and column, as the caller has never seen the file.
pub(super) fn unplaced(error: Error) -> Error {
    match error.to_string().strip_prefix("line ").and_then(|rest| rest.split_once(": ")) {
        Some((_, message)) => Error::new(error.kind(), message),
        None => error,
    }
}
