//! JSON text: a reader that refuses repeated keys, and a compact layout with one key to a line.

use std::fmt::{self, Write};

use serde::de::{Deserialize, Deserializer, Error as _, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

/// Reads JSON. A repeated key is an error, since readers differ on which of its values counts.
pub(crate) fn parse(text: &str) -> serde_json::Result<Value> {
    serde_json::from_str(text).map(|Strict(value)| value)
}

/// An object with one key to a line, and a line for each object in a list.
pub(crate) fn lay_out(object: &Value) -> String {
    let mut text = String::from("{");
    for (at, (key, value)) in object.as_object().into_iter().flatten().enumerate() {
        let _ = write!(text, "{}\n{}:", if at == 0 { "" } else { "," }, Value::from(key.as_str()));
        let _ = match value.as_array() {
            Some(items) if items.iter().any(Value::is_object) => {
                let lines: Vec<_> = items.iter().map(Value::to_string).collect();
                write!(text, "[\n{}\n]", lines.join(",\n"))
            }
            _ => write!(text, "{value}"),
        };
    }
    text + "\n}\n"
}

struct Strict(Value);

impl<'de> Deserialize<'de> for Strict {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(StrictVisitor).map(Self)
    }
}

struct StrictVisitor;

macro_rules! scalars {
    ($($method:ident: $type:ty),*) => {$(
        fn $method<E>(self, value: $type) -> Result<Value, E> {
            Ok(value.into())
        }
    )*};
}

impl<'de> Visitor<'de> for StrictVisitor {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    scalars!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_f64: f64, visit_str: &str);

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Value, A::Error> {
        std::iter::from_fn(|| items.next_element().transpose()).map(|item| item.map(|Strict(v)| v)).collect()
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Value, A::Error> {
        let mut object = Map::new();
        while let Some(key) = entries.next_key::<String>()? {
            if object.contains_key(&key) {
                return Err(A::Error::custom(format!("the key {} is repeated", super::wire::quoted(&key))));
            }
            object.insert(key, entries.next_value::<Strict>()?.0);
        }
        Ok(object.into())
    }
}
