//! Input through the program: typed forms, solution files, settings, and limits under a cap on memory and time.

mod fields;
mod forms;
mod special;
mod typed;

use serde_json::{Value, json};

use crate::common::Sandbox;

const NODE: &str = "precision = 4
    base.variables = ['x']
    algebra = {variables = ['Y1', 'Y2'], relations = ['Y1*Y2-x^2']}
    solution = {Y1 = 'x^2+x', Y2 = 'x^3-x^2+x'}";

/// A sandbox with the result of [`NODE`] in `node.json`.
fn solved() -> (Sandbox, Value) {
    let sandbox = Sandbox::new();
    sandbox.write("node.toml", NODE);
    let result = sandbox.neron("desing node.toml --json").json();
    sandbox.write("node.json", result.to_string());
    (sandbox, result)
}

#[test]
fn a_pasted_problem_gives_the_same_result() {
    let (sandbox, clean) = solved();
    let pasted = NODE.replace("Y1*Y2-x^2", "Y_1 Y(2) = x²;").replace("x^3-x^2+x", "x/(1+x) + O(x**4)");
    let text = format!("\u{feff}{}", pasted.replace("x^2+x", "x2+x").replace('\n', "\r\n"));
    sandbox.write("pasted.toml", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert_eq!(sandbox.neron("desing pasted.toml --json").json(), clean);
}

#[test]
fn a_solution_may_come_in_three_kinds_of_file() {
    let (sandbox, _) = solved();
    let factor = |file: &str| {
        sandbox.write("solution", file);
        sandbox.neron("factor node.json solution --precision 5 --json")
    };
    let series = "precision = 12\nsolution = {Y1 = 'x(1+x)', Y2 = 'x/(1+x)'}";
    let problem = NODE.replace("precision = 4", "precision = 12").replace("x^3-x^2+x", "x/(1+x)");
    assert_eq!(factor(&problem).json(), factor(series).json());
    let lifted = sandbox.neron("lift node.json --precision 12 --set T2_1=x/(1-x) --json").ok();
    assert_eq!(factor(&lifted).json()["point"]["T2_1"], "x^4+x^3+x^2+x");

    factor(&problem.replace("Y1*Y2-x^2", "Y1*Y2-x^3")).fails(2, "other variables or relations");
    factor(&series.replace("precision", "precison")).fails(2, "did you mean `precision`?");
    factor("solution.Y1 = 'x'").fails(2, "`Y2` has no value");
    factor(&series.replace("x(1+x)", "T2_1")).fails(2, "unknown variable");
}

#[test]
fn only_a_free_variable_can_be_set() {
    let (sandbox, _) = solved();
    for (settings, cause) in [
        ("T1_1=x", "`T1_1` is not a free variable of C; did you mean `T2_1`?"),
        ("T2_1=x --set T2_1=x", "twice"),
        ("T2_1=Y1", "in the value of `T2_1`: `Y1` is a variable of [algebra]"),
        ("T2_1=1/x", "not a unit"),
    ] {
        sandbox.neron(&format!("lift node.json --precision 6 --set {settings}")).fails(2, cause);
    }
}

#[test]
fn no_exponent_overflows_in_a_saved_result() {
    let (sandbox, result) = solved();
    for edits in [
        [("/steps/0/d", json!("x^999999")), ("/steps/0/e", json!(99999))],
        [("/steps/0/g/0", json!("Y1^9999")), ("/certificate/ground/start/0", json!("x^999999"))],
    ] {
        let mut tampered = result.clone();
        for (pointer, value) in edits {
            *tampered.pointer_mut(pointer).unwrap() = value;
        }
        sandbox.write("large.json", tampered.to_string());
        sandbox.neron("verify large.json --json").error(2, "limit");
    }
}

#[test]
fn a_refusal_takes_little_memory_and_time() {
    let (sandbox, result) = solved();
    let nested = format!("{}x{}", "(".repeat(100_000), ")".repeat(100_000));
    let primes = (1..40_000).map(|n| format!("+x/{}", 1_000_000_007_i64 * n + 1)).collect::<String>();
    let texts = [
        "(x+Y1+Y2)^1000000",
        "(x+Y1+Y2)^9999",
        "(9^99999)^99999",
        &"(1+x+Y1+Y2)^40*".repeat(99),
        &nested,
        &primes,
    ];
    for text in texts {
        sandbox.write("large.toml", NODE.replace("Y1*Y2-x^2", text));
        let mut tampered = result.clone();
        tampered["relations"][0] = text.into();
        sandbox.write("large.json", tampered.to_string());
        for call in ["desing large.toml", "show large.json"] {
            sandbox.shell(&format!("ulimit -d 400000; ulimit -t 60; neron {call} --json")).error(2, "limit");
        }
    }
}
