//! Long answers: names for the parts of a direct step, and references in a result file.

use serde_json::{Value, json};

use crate::common::Sandbox;
use crate::judge::{Judge, Solved, strings};

/// The invariants of the quaternion group at two series, which solve Z² = XY² − 4X³.
fn invariants(extra: &str) -> Value {
    let (u, v) = (format!("(x1+x2^2/(1-x1)+{extra})"), "(x2+x1*x2/(1-x2)+x1^2)");
    json!({ "X": format!("({u}*{v})^2"), "Y": format!("{u}^4+{v}^4"), "Z": format!("{u}*{v}*({u}^4-{v}^4)") })
}

fn d4(characteristic: u32) -> (Sandbox, Value) {
    let problem = json!({
        "characteristic": characteristic, "precision": 12, "base": { "variables": ["x1", "x2"] },
        "algebra": { "variables": ["X", "Y", "Z"], "relations": ["Z^2-X*Y^2+4*X^3"] }, "solution": invariants("0"),
    });
    let sandbox = Sandbox::new();
    sandbox.write("problem.json", problem.to_string());
    sandbox.neron("desing problem.json --method direct -o result.json").ok();
    let result = serde_json::from_str(&sandbox.read("result.json")).unwrap();
    (sandbox, result)
}

/// In characteristic 3 the cubic part of E counts for the free variables.
#[test]
fn a_dense_point_of_d4_has_a_short_answer() {
    for characteristic in [0, 3] {
        let (sandbox, result) = d4(characteristic);
        assert!(!strings(&result["steps"][0]["shorthands"]["variables"]).is_empty());
        assert!(sandbox.read("result.json").len() < 150_000);
        assert_eq!(sandbox.neron("verify result.json --json").json()["verified"], true);
        sandbox.neron("crosscheck result.json --bases 0").ok();

        let (solved, other) = (Solved::read(&result.to_string()), invariants("x2^9"));
        sandbox.write("other.json", json!({ "precision": 30, "solution": other }).to_string());
        let point = sandbox.neron("factor result.json other.json --precision 13 --json").json();
        Judge::new(&solved, "", 13).require_factored(&solved, &point, &other);
    }
}

/// The shorthand changes both in the step and in C, so only an identity can tell.
#[test]
fn a_forged_shorthand_is_rejected() {
    let (sandbox, mut result) = d4(101);
    let name = result["steps"][0]["shorthands"]["variables"][0].clone();
    let place = result["pivots"].as_array().unwrap().iter().position(|pivot| *pivot == name).unwrap();
    result["relations"][place] = json!(format!("{}-x1^30", result["relations"][place].as_str().unwrap()));
    result["steps"][0]["shorthands"]["values"][0] = json!(format!("@value {place}"));
    sandbox.write("forged.json", result.to_string());
    sandbox.neron("verify forged.json").fails(1, "f(Y) is not Γ·g");
    let error = sandbox.neron("crosscheck forged.json --bases 0 --json").error(1, "check-failed");
    assert!(error["message"].as_str().unwrap().contains("f(Y) is not Γ·g"), "{error}");
}

fn all_strings(value: &Value) -> Vec<&str> {
    match value {
        Value::Object(entries) => entries.values().flat_map(all_strings).collect(),
        Value::Array(items) => items.iter().flat_map(all_strings).collect(),
        other => other.as_str().into_iter().collect(),
    }
}

#[test]
fn a_long_result_states_no_long_relation_twice() {
    let sandbox = Sandbox::new();
    let unknowns = Vec::from_iter((1..=9).map(|i| format!("Y{i}")));
    let squares = Vec::from_iter((1..=9).map(|i| format!("Y{i}^2-x{i}^2")));
    let problem = json!({
        "base": { "variables": Vec::from_iter((1..=9).map(|i| format!("x{i}"))) },
        "algebra": { "variables": unknowns, "relations": [squares.join("+")] },
        "solution": (1..=9).map(|i| (format!("Y{i}"), json!(format!("x{i}")))).collect::<Value>(),
    });
    sandbox.write("problem.json", problem.to_string());
    sandbox.neron("desing problem.json --method recursive -o result.json").ok();
    let text = sandbox.read("result.json");
    let mut result: Value = serde_json::from_str(&text).unwrap();
    let proof = [all_strings(&result["steps"]), all_strings(&result["certificate"])].concat();
    let long =
        Vec::from_iter(strings(&result["relations"]).into_iter().filter(|relation| relation.len() > 200));
    assert!(!long.is_empty() && long.iter().all(|relation| !proof.contains(relation)));
    assert!(result["format"] == 3 && proof.iter().any(|item| item.starts_with('@')));
    assert_eq!(sandbox.neron("show result.json --json").ok(), text);
    assert_eq!(sandbox.neron("verify result.json --json").json()["verified"], true);

    for reference in ["@relation 9999", "@inverted 0", "@nothing 0", "@relation"] {
        result["certificate"]["unit"] = json!(reference);
        sandbox.write("broken.json", result.to_string());
        sandbox.neron("verify broken.json").fails(2, "at certificate.unit").fails(2, "refers to nothing");
    }
}
