//! Results that earlier versions wrote. They must open and verify for ever, so never regenerate them.

use std::collections::BTreeSet;
use std::fs;

use serde_json::Value;

use crate::common::{Sandbox, in_checkout, listing};
use crate::judge::{Judge, Solved, ideal, named};

/// The answer `lifted` agrees with ȳ to the order that it states, and no further.
fn require_agreement(solved: &Solved, field: &str, lifted: &Value) {
    let gaps =
        named(&solved.json["problem"]["solution"]).into_iter().map(|(name, y)| format!("{name} - ({y})"));
    let claim = [format!("small({})", ideal(&gaps.collect::<Vec<_>>()))];
    let holds = |order| Judge::new(solved, field, order).decide(&named(&lifted["solution"]), &claim)[0];
    let agrees = lifted["agrees"].as_u64().unwrap() as u32;
    assert!(agrees > 0 && holds(agrees) && (lifted["precision"] == agrees || !holds(agrees + 1)), "{lifted}");
}

/// Both checkers reject the result once π of the first unknown is moved by a power of a base variable.
fn require_that_a_change_is_seen(sandbox: &Sandbox, saved: &Value) {
    let (mut changed, x) = (saved.clone(), saved["problem"]["base"]["variables"][0].as_str().unwrap());
    let image = changed["map"].as_object_mut().unwrap().values_mut().next().unwrap();
    *image = format!("{}+{x}", image.as_str().unwrap()).into();
    sandbox.write("changed.json", changed.to_string());
    for command in ["verify", "crosscheck --bases 0"] {
        sandbox.neron(&format!("{command} changed.json --json")).error(1, "check-failed");
    }
}

/// A true solution of the saved problem, known modulo (x)^`known`, has a point of C over it.
fn require_factoring(sandbox: &Sandbox, name: &str, solved: &Solved, field: &str, known: u32) {
    // The solution at the centre of C need not lie in the class, so the one to factor continues the problem's.
    sandbox.write("problem.json", solved.json["problem"].to_string());
    let continued = sandbox.neron(&format!("lift problem.json --precision {known} --json")).json();
    sandbox.write("solution.json", continued.to_string());
    let answer = sandbox.neron(&format!("factor {name} solution.json --precision 2 --json")).json();
    Judge::new(solved, field, 2).require_factored(solved, &answer, &continued["solution"]);
}

#[test]
fn every_kind_of_result_in_format_1_still_works() {
    let (sandbox, folder) = (Sandbox::new(), in_checkout("tests/saved/format-1"));
    let mut kinds = BTreeSet::new();
    for name in listing(&folder) {
        fs::copy(folder.join(&name), sandbox.path(&name)).unwrap();
        let saved: Value = serde_json::from_str(&sandbox.read(&name)).unwrap();
        assert_eq!(saved["format"], 1);
        kinds.insert(saved["steps"][0]["kind"].as_str().or(saved["method"].as_str()).unwrap().to_owned());

        assert_eq!(sandbox.neron(&format!("verify {name} --json")).json()["verified"], true, "{name}");
        assert!(sandbox.neron(&format!("show {name}")).ok().contains("The smooth algebra C"), "{name}");
        let solved = Solved::read(&sandbox.read(&name));
        // Any values of the U that satisfy their relations and keep the denominators will do.
        let field = match solved.result.problem().residue_variables()[..] {
            [] => "",
            ["a"] => "minpoly = t^2-2; number a = t;",
            ["i", "c"] => "minpoly = t^2+1; number i = t; number c = 3;",
            _ => panic!("{name} has a new residue field"),
        };
        let lifted = sandbox.neron(&format!("lift {name} --precision 8 --json")).json();
        Judge::new(&solved, field, 8).require_solution(&solved, &named(&lifted["solution"]));
        require_agreement(&solved, field, &lifted);
        require_factoring(&sandbox, &name, &solved, field, 16);
        require_that_a_change_is_seen(&sandbox, &saved);
    }
    assert_eq!(Vec::from_iter(kinds), ["direct", "homotopy", "proposition", "recursive", "smooth"]);
}

/// The methods of the results of a `format` from 2 on. Each is written back unchanged, verified, lifted and factored through.
fn methods_that_still_work(format: u32) -> Vec<String> {
    let (sandbox, folder) = (Sandbox::new(), in_checkout(&format!("tests/saved/format-{format}")));
    let mut methods = BTreeSet::new();
    for name in listing(&folder) {
        fs::copy(folder.join(&name), sandbox.path(&name)).unwrap();
        let saved: Value = serde_json::from_str(&sandbox.read(&name)).unwrap();
        assert_eq!(saved["format"], format);
        assert_eq!(sandbox.neron(&format!("show {name} --json")).json(), saved, "{name}");
        assert_eq!(sandbox.neron(&format!("verify {name} --json")).json()["verified"], true, "{name}");
        let solved = Solved::read(&sandbox.read(&name));
        let lifted = sandbox.neron(&format!("lift {name} --precision 8 --json")).json();
        Judge::new(&solved, "", 8).require_solution(&solved, &named(&lifted["solution"]));
        require_agreement(&solved, "", &lifted);
        Judge::require_smooth_centre(&solved);
        require_factoring(&sandbox, &name, &solved, "", solved.result.least_precision() + 12);
        require_that_a_change_is_seen(&sandbox, &saved);
        methods.insert(solved.result.method().to_owned());
    }
    Vec::from_iter(methods)
}

#[test]
fn every_kind_of_result_in_format_2_still_works() {
    assert_eq!(methods_that_still_work(2), ["direct", "etale", "flows", "recursive", "smooth"]);
}

#[test]
fn every_kind_of_result_in_format_3_still_works() {
    assert_eq!(methods_that_still_work(3), ["direct", "recursive"]);
}

#[test]
fn every_kind_of_result_in_format_4_still_works() {
    assert_eq!(methods_that_still_work(4), ["orders"]);
}
