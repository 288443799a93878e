//! Changes to a result file that mostly leave it readable.

use serde_json::Value;

/// The JSON pointer of everything inside `value`.
fn pointers(value: &Value, at: &str, all: &mut Vec<String>) {
    let children: Vec<(String, &Value)> = match value {
        Value::Array(items) => (0..).map(|i: usize| i.to_string()).zip(items).collect(),
        Value::Object(entries) => entries.iter().map(|(key, item)| (key.clone(), item)).collect(),
        _ => Vec::new(),
    };
    // The problem stays, since the judge knows its solutions.
    for (key, child) in children.into_iter().filter(|(key, _)| key != "problem") {
        let place = format!("{at}/{key}");
        pointers(child, &place, all);
        all.push(place);
    }
}

/// Alters the part of `file` that the first two bytes choose, in a way that the others choose.
pub fn alter(file: &mut Value, [high, low, way, first, second]: [u8; 5]) {
    let mut places = Vec::new();
    pointers(file, "", &mut places);
    let at = |high, low| &places[usize::from(u16::from_be_bytes([high, low])) % places.len()];
    let part = |place: &str| file.pointer(place).expect("it was listed").clone();
    let (old, other) = (part(at(high, low)), part(at(first, second)));
    let new = altered(&old, &other, way % 8, first % 12);
    // A forger would change each copy alike.
    let is_copy = |place: &&String| *place == at(high, low) || (way >= 128 && part(place) == old);
    let copies: Vec<&String> = places.iter().filter(is_copy).collect();
    for place in copies {
        *file.pointer_mut(place).expect("no copy holds another") = new.clone();
    }
}

fn altered(old: &Value, other: &Value, way: u8, number: u8) -> Value {
    let factor = other.as_str().unwrap_or("1");
    match (old, way) {
        (Value::String(text), 0) => format!("{text}+x^{number}*({factor})").into(),
        (Value::String(text), 1) => format!("({text})*({factor})").into(),
        (Value::String(text), 2) => format!("({text})*(1+x^{number})").into(),
        (Value::String(text), 3) => format!("({text})*x^{number}").into(),
        (Value::String(_), 4) => format!("x^{number}").into(),
        (Value::String(_), 5) => "0".into(),
        (Value::String(text), 6) => text.rfind(['+', '-']).map_or("1", |last| &text[..last]).into(),
        (Value::Array(items), 0..7) if !items.is_empty() => {
            let (mut items, at) = (items.clone(), usize::from(number) % items.len());
            match way % 3 {
                0 => drop(items.remove(at)),
                1 => items.push(items[at].clone()),
                _ => items.swap(0, at),
            }
            items.into()
        }
        (Value::Number(_), 0..7) => number.into(),
        (Value::Bool(truth), _) => (!truth).into(),
        _ => other.clone(),
    }
}
