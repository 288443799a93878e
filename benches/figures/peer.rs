//! The same problems for Singular's GND.lib, which takes bases that are domains of dimension 1.

use std::fs;
use std::path::Path;
use std::time::Instant;

use serde_json::Value;

use crate::measure::{output, seconds, show_time};

pub const PROBLEMS: [&str; 7] =
    ["dim1-node", "dim1-cusp", "dim1-space-curve", "gnd-4", "gnd-7", "gnd-10", "gnd-17"];

/// GND.lib is stopped after this many seconds.
const LIMIT: u32 = 100;

fn strings(list: &Value) -> Vec<&str> {
    list.as_array().into_iter().flatten().filter_map(Value::as_str).collect()
}

fn script(problem: &Value) -> String {
    let (x, y) = (strings(&problem["base"]["variables"]), strings(&problem["algebra"]["variables"]));
    let mut residue = strings(&problem["residue"]["variables"]);
    if residue.is_empty() {
        // GND.lib needs a residue variable.
        residue.push("a1");
    }
    let ideal =
        |polys: Vec<&str>| format!("ideal({})", if polys.is_empty() { "0".into() } else { polys.join(",") });
    let [j, i, residue_ideal] =
        ["base", "algebra", "residue"].map(|part| ideal(strings(&problem[part]["relations"])));
    let solution = ideal(y.iter().filter_map(|&name| problem["solution"][name].as_str()).collect());
    format!(
        "LIB \"GND.lib\"; ring R = 0,({}),dp;\n\
         proc run {{ desingularization(R, {}, {}, {}, {j}, {i}, {residue_ideal}, {solution}, \"injective\"); \"finished\"; }}\n\
         run(); quit;\n",
        [residue.as_slice(), &x, &y].concat().join(","),
        residue.len(),
        x.len(),
        y.len()
    )
}

/// GND.lib's time on the `problem` of a result, and its ratio to `ours`.
pub fn compare(problem: &Value, ours: f64, folder: &Path) -> [String; 2] {
    let file = folder.join("peer.sing");
    fs::write(&file, script(problem)).expect("the folder is writable");
    let words = ["Singular", "-q", "--no-rc", file.to_str().expect("the path is text")];
    let start = Instant::now();
    let answer = output(&[&["timeout", "-s", "KILL", &LIMIT.to_string()], words.as_slice()].concat());
    let first = start.elapsed().as_secs_f64();
    match answer {
        Some(text) if text.contains("finished") && !text.contains("   ? ") => {
            let theirs = if first < 1.0 { seconds(&words).unwrap_or(first) } else { first };
            [show_time(Some(theirs)), format!("{:.1}", theirs / ours)]
        }
        None if first >= f64::from(LIMIT) => [format!("over {LIMIT} s"), format!("over {:.0}", first / ours)],
        _ => ["failed".into(), String::new()],
    }
}
