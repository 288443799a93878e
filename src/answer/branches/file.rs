//! The file of a list of branches. `docs/branches.md` describes it.

use rustc_hash::FxHashMap;
use serde::de::IgnoredAny;
use serde_json::{Value, json};

use super::{line_file, prime};
use crate::error::{Result, fail};
use crate::kernel::certificate::rules::branches::List;
use crate::kernel::problem::Problem;
use crate::limits;
use crate::text::files::encoding::decode;
use crate::text::files::system::system_from_json;
use crate::text::saved::document::{self, lay_out};
use crate::text::saved::wire::{Node, Object};

/// The version of the format. No program that reads only earlier ones knows of branches.
const FORMAT: u64 = 4;

/// What is said where a list is given in place of a problem or of the result of `desing`.
pub(crate) const A_LIST: &str =
    "this is a list of branches: `lift` and `desing` start from one of them with --branch N";

/// Whether a file is a list of branches, rather than a problem or the result of `desing`.
pub(crate) fn is_list(bytes: &[u8]) -> bool {
    let Ok(text) = decode(bytes, limits::RESULT_BYTES) else { return false };
    let keys = || serde_json::from_str::<FxHashMap<String, IgnoredAny>>(&text);
    text.contains("\"branches\"")
        && keys().map_or(text.contains("\n\"branches\":"), |keys| keys.contains_key("branches"))
}

pub(super) fn write(problem: &Problem, list: &List) -> String {
    let mut file = json!({"format": FORMAT, "problem": problem.to_json()});
    file["problem"].as_object_mut().map(|keys| keys.shift_remove("solution"));
    let keys = match list {
        List::Puiseux(list) => line_file::write(problem, list),
        List::Adic(list) => prime::write(problem, list),
    };
    if let (Value::Object(file), Value::Object(keys)) = (&mut file, keys) {
        file.extend(keys);
    }
    lay_out(&file)
}

pub(super) fn read(bytes: &[u8]) -> Result<(Problem, List)> {
    let text = decode(bytes, limits::RESULT_BYTES)?;
    if text.bytes().filter(|byte| b",[{".contains(byte)).count() > limits::RESULT_ITEMS {
        fail!(Limit, "the list has more items than the limit of {}", limits::RESULT_ITEMS);
    }
    match document::parse(&text) {
        Ok(value) => Node::root(&value).object(read_keys),
        Err(error) => fail!(Malformed, "the list of branches is not valid JSON: {error}"),
    }
}

fn read_keys(file: &mut Object<'_>) -> Result<(Problem, List)> {
    let node = file.node("format")?;
    if node.number::<u64>()? != FORMAT {
        return Err(node.error(format!("this program reads lists of branches of format {FORMAT} only")));
    }
    let node = file.node("problem")?;
    let problem = system_from_json(node.value).map_err(|error| node.blame(&error))?;
    let list = match problem.prime {
        None => List::Puiseux(line_file::read(file, &problem)?),
        Some(prime) => List::Adic(prime::read(file, &problem, prime)?),
    };
    Ok((problem, list))
}
