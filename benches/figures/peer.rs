//! The same problems for Singular's GND.lib, which takes bases that are domains of dimension 1.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::measure::once;

pub const PROBLEMS: [&str; 7] =
    ["dim1-node", "dim1-cusp", "dim1-space-curve", "gnd-4", "gnd-7", "gnd-10", "gnd-17"];

/// GND.lib is stopped after this many seconds.
const LIMIT: u32 = 20;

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
    let run = once(&[&["timeout", "-s", "KILL", &LIMIT.to_string()], words.as_slice()].concat());
    if run.seconds >= f64::from(LIMIT) {
        return [format!("over {LIMIT} s"), format!("over {:.0}", run.seconds / ours)];
    }
    if !run.output.contains("finished") || run.output.contains("   ? ") {
        return ["failed".into(), String::new()];
    }
    let run = run.repeated(&words);
    [run.time(), format!("{:.1}", run.seconds / ours)]
}
