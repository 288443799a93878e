//! Roots over the p-adic integers, and PARI/GP's `polrootspadic` as a whole process.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use crate::measure::{Run, measure};

/// The digits that are asked for.
pub const DIGITS: &str = "100000";

/// A prime, a polynomial in y, and the start of a root with its precision.
pub const ROOTS: [(&str, &str, &str, u32); 4] = [
    ("2", "y^2-17", "1", 2),
    ("3", "y^3-10", "1", 1),
    ("7", "y^2-2", "3", 1),
    ("2^61-1", "y^2-2^61-3", "2", 1),
];

pub fn root((prime, polynomial, start, precision): (&str, &str, &str, u32)) -> Value {
    json!({
        "precision": precision,
        "base": { "prime": prime },
        "algebra": { "variables": ["y"], "relations": [polynomial] },
        "solution": { "y": start },
    })
}

/// A square root of a matrix over Z₂, where the Jacobian is 0 modulo 2.
pub fn matrix_root() -> Value {
    json!({
        "precision": 2,
        "base": { "prime": 2 },
        "algebra": {
            "variables": ["a", "b", "c", "d"],
            "relations": ["a^2+b*c-17", "b*(a+d)-8", "c*(a+d)-16", "d^2+b*c-9"],
        },
        "solution": { "a": 1, "b": 0, "c": 0, "d": 1 },
    })
}

/// PARI/GP finds every root. It prints the one with this start, as an integer.
pub fn peer((prime, polynomial, start, precision): (&str, &str, &str, u32), folder: &Path) -> Run {
    let script = folder.join("root.gp");
    let roots = format!("polrootspadic({polynomial}, {prime}, {DIGITS})");
    let text = format!(
        "foreach({roots}, r, if(valuation(r - {start}, {prime}) >= {precision}, print(lift(r))));\nquit;\n"
    );
    fs::write(&script, text).expect("the folder is writable");
    measure(&["gp", "-q", "-f", "-s", "1G", script.to_str().expect("the path is text")])
}
