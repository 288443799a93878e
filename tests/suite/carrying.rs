//! The homotopy step over three parameters, where F(ȳ) needs all three generators of 𝔠.

use serde_json::{Value, json};

use crate::common::{Sandbox, in_checkout};
use crate::judge::{Judge, MINORS, Solved, strings};

/// A matrix of rank 1 with true series as entries. `extra` moves it to another one.
fn matrix(extra: &str) -> Value {
    let row = ["x1/(1-x1)", "x2/(1-x2)", "x3/(1-x3)"].map(|entry| format!("({entry}+{extra})"));
    let entries = row.iter().cloned().chain(row.iter().map(|entry| format!("{entry}*(x1+x2+x3+{extra})")));
    entries.enumerate().map(|(i, entry)| (format!("Y{}", i + 1), json!(entry))).collect()
}

fn solved(sandbox: &Sandbox, problem: &Value) -> Value {
    sandbox.write("problem.json", problem.to_string());
    sandbox.neron("desing problem.json --method recursive -o result.json").ok();
    assert_eq!(sandbox.neron("verify result.json --json").json()["verified"], true);
    serde_json::from_str(&sandbox.read("result.json")).unwrap()
}

/// The last base has a second point over x = 0, so that divisions in it need units.
#[test]
fn three_parameters_over_covers_of_space() {
    let three = json!({ "variables": ["x1", "x2", "x3"] });
    let cover = |relation: &str| json!({ "variables": ["x1", "x2", "x3", "x4"], "relations": [relation] });
    for (characteristic, base) in
        [(0, three.clone()), (2, three), (0, cover("x4^2-x1^2-x1^3")), (5, cover("x4^2-x4^3-x1*x2"))]
    {
        let sandbox = Sandbox::new();
        let algebra = json!({ "variables": ["Y1", "Y2", "Y3", "Y4", "Y5", "Y6"], "relations": MINORS });
        let problem = json!({
            "characteristic": characteristic, "precision": 9, "base": base, "algebra": algebra, "solution": matrix("0"),
        });
        let result = solved(&sandbox, &problem);
        sandbox.neron("crosscheck result.json --bases 0").ok();

        sandbox
            .write("other.json", json!({ "precision": 14, "solution": matrix("x1^3*x2+x3^4") }).to_string());
        let point = sandbox.neron("factor result.json other.json --precision 6 --json").json();
        let read = Solved::read(&result.to_string());
        Judge::new(&read, "", 6).require_factored(&read, &point, &matrix("x1^3*x2+x3^4"));
    }
}

#[test]
fn a_forged_rewrite_in_a_saved_result_is_rejected() {
    let text = std::fs::read_to_string(in_checkout("tests/saved/format-1/homotopy-rewrite.json")).unwrap();
    let (sandbox, result): (_, Value) = (Sandbox::new(), serde_json::from_str(&text).unwrap());
    for key in ["/steps/1/carry/rewrite/cofactors/0/0", "/steps/1/carry/divisor", "/steps/0/carry/scale"] {
        let mut forged = result.clone();
        *forged.pointer_mut(key).unwrap() = json!("0");
        sandbox.write("forged.json", forged.to_string());
        sandbox.neron("verify forged.json").fails(1, "not proved");
        sandbox.neron("crosscheck forged.json --bases 0 --json").error(1, "check-failed");
    }
}

/// This base is not Cohen-Macaulay, so it has no frame to expand in.
#[test]
fn with_no_frame_the_defect_is_found_among_the_syzygies() {
    let f = "Y1*Y2+Y3^2-x1*x2-x3^2-x1^3-x2^3-x3^3";
    let witness =
        |scale: u8, y: &str| json!({ "system": [format!("{scale}*({f})")], "minor": [y], "multiplier": "1" });
    let problem = json!({
        "base": { "variables": ["x1", "x2", "x3", "x4"], "relations": ["x4^2", "x1*x4"] },
        "algebra": { "variables": ["Y1", "Y2", "Y3"], "relations": [f, format!("5*({f})")] },
        "solution": { "Y1": "x1", "Y2": "x2", "Y3": "x3" },
        "witness": [witness(1, "Y2"), witness(2, "Y1"), witness(3, "Y3")],
    });
    let sandbox = Sandbox::new();
    let carry = &solved(&sandbox, &problem)["steps"][1]["carry"];
    assert!(
        carry["rewrite"].is_null() && carry["cofactors"][0].as_array().is_some_and(|row| !row.is_empty())
    );
    sandbox.neron("crosscheck result.json --bases 0").ok();
}

/// Series with many terms, for minors and for homotopies.
#[test]
fn long_elements_of_the_base_are_named_and_not_multiplied_out() {
    let (a, b) = ("(x1+x2^2)/(1-x1)/(1-x2)", "(x2+x1*x2)/(1-x2)/(1-x1)");
    let cone = |extra: &str| json!({ "Y1": format!("({a}+{extra})^2"), "Y2": format!("({b})^2"), "Y3": format!("({a}+{extra})*{b}") });
    let rows = |extra: &str| {
        let row = [format!("({a}+{extra})^2"), format!("({b})^2"), format!("{a}*{b}")];
        let entries = row.iter().cloned().chain(row.iter().map(|entry| format!("{entry}*x1/(1-x2)")));
        entries.enumerate().map(|(i, entry)| (format!("Y{}", i + 1), json!(entry))).collect::<Value>()
    };
    for relations in [&["Y1*Y2-Y3^2"][..], &MINORS] {
        let at = |extra: &str| if relations.len() == 1 { cone(extra) } else { rows(extra) };
        let (sandbox, solution) = (Sandbox::new(), at("0"));
        let names = Vec::from_iter(solution.as_object().unwrap().keys());
        let problem = json!({
            "precision": 11, "base": { "variables": ["x1", "x2"] },
            "algebra": { "variables": names, "relations": relations }, "solution": solution,
        });
        let result = solved(&sandbox, &problem);
        let longest = |list: &Value| strings(list).iter().map(|text| text.len()).max().unwrap();
        let values = &result["certificate"]["shorthands"]["values"];
        assert!(longest(&result["steps"][0]["h"]) < longest(values), "{}", result["steps"][0]["h"]);
        sandbox.neron("crosscheck result.json --bases 0").ok();

        sandbox.write("other.json", json!({ "precision": 24, "solution": at("x1^6*x2^4") }).to_string());
        let point = sandbox.neron("factor result.json other.json --precision 13 --json").json();
        let read = Solved::read(&result.to_string());
        Judge::new(&read, "", 13).require_factored(&read, &point, &at("x1^6*x2^4"));

        // The last shorthand changes both in the certificate and in C, so only an identity can tell.
        let last = strings(values).len() - 1;
        let name = result["certificate"]["shorthands"]["variables"][last].as_str().unwrap();
        let place = strings(&result["pivots"]).iter().position(|pivot| *pivot == name);
        let mut forged = result.clone();
        forged["certificate"]["shorthands"]["values"][last] =
            json!(format!("{}+x1^30", strings(values)[last]));
        if let Some(place) = place {
            forged["relations"][place] = json!(format!("{}-x1^30", strings(&result["relations"])[place]));
        }
        sandbox.write("forged.json", forged.to_string());
        sandbox.neron("verify forged.json").fails(1, "not proved");
        sandbox.neron("crosscheck forged.json --bases 0 --json").error(1, "check-failed");
    }
}
