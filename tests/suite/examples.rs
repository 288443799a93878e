//! Everything in `examples/` does what its comment says.

mod series;

use serde_json::{Value, json};

use crate::common::{Sandbox, in_checkout, listing};
use crate::judge::{Judge, Solved};

/// Each problem with an answer: its method, the kinds of its steps, and the least precision.
pub const SOLVED: [(&str, &str, &[&str], u32); 13] = [
    ("cone", "recursive", &["proposition"; 2], 11),
    ("cusp", "recursive", &["proposition"], 9),
    ("determinantal", "recursive", &["homotopy"; 2], 11),
    ("embedded-point", "recursive", &["proposition"], 5),
    ("few-terms", "direct", &["direct"], 3),
    ("four-parameters", "recursive", &["expansion"; 4], 6),
    ("node", "recursive", &["proposition"], 3),
    ("own-orders", "orders", &["orders"], 5),
    ("repeated-factor", "smooth", &[], 1),
    ("residue-field", "recursive", &["proposition"], 3),
    ("three-parameters", "recursive", &["homotopy"; 3], 7),
    ("two-roots", "etale", &[], 2),
    ("witness", "recursive", &["proposition"; 2], 5),
];

#[test]
fn no_example_goes_untested() {
    let names = SOLVED.iter().map(|example| example.0).chain([
        "narayana",
        "node-solution",
        "one-parameter",
        "rond",
        "umbrella",
    ]);
    let mut files: Vec<String> = names.map(|name| format!("{name}.toml")).collect();
    files.sort();
    assert_eq!(listing(&in_checkout("examples")), files);
}

#[test]
fn each_problem_is_solved_saved_and_proved() {
    let sandbox = Sandbox::new();
    for (name, method, kinds, least) in SOLVED {
        sandbox.neron(&format!("desing {name}.toml -o {name}.json")).ok();
        let result: Value = serde_json::from_str(&sandbox.read(&format!("{name}.json"))).unwrap();
        let steps: Vec<_> = result["steps"].as_array().unwrap().iter().map(|step| &step["kind"]).collect();
        assert_eq!(
            json!([result["method"], steps, result["least_precision"]]),
            json!([method, kinds, least]),
            "{name}"
        );
        assert_eq!(sandbox.neron(&format!("verify {name}.json --json")).json()["verified"], true);
        assert_eq!(
            sandbox.neron(&format!("show {name}.json --json")).ok(),
            sandbox.read(&format!("{name}.json"))
        );
    }
}

#[test]
fn the_comments_are_right() {
    let sandbox = Sandbox::new();
    let locus = sandbox.neron("locus cusp.toml --json").json();
    assert_eq!([&locus["recursive_precision"], &locus["direct_precision"]], [9, 4]);
    assert_eq!(sandbox.neron("desing embedded-point.toml --json").json()["steps"][0]["e"], 2);
    let steps = &sandbox.neron("desing witness.toml --json").json()["steps"];
    assert_eq!([&steps[0]["d"], &steps[1]["d"]], ["x1", "x2"]);
    let refusal =
        sandbox.neron("desing few-terms.toml --method recursive --json").error(3, "precision-too-low");
    assert_eq!(refusal["precision"], 11);
    assert_eq!(sandbox.neron("desing one-parameter.toml --json").json()["congruence"], json!(["x^3"]));
    sandbox.neron("desing umbrella.toml").fails(3, "--inside");
    assert_eq!(
        sandbox.neron("desing umbrella.toml --inside --json").json()["quotient"]["relations"],
        json!(["Y", "X"])
    );
    sandbox.neron("desing rond.toml --json").error(3, "not-a-solution");
    sandbox.neron("desing node.toml -o node.json").ok();
    let answer = sandbox.neron("factor node.json node-solution.toml --precision 5 --json").json();
    let solved = Solved::read(&sandbox.read("node.json"));
    let solution = json!({ "Y1": "x*(1+x+7*x^2)", "Y2": "jet(x, 1+x+7*x^2, 5)" });
    Judge::new(&solved, "", 5).require_factored(&solved, &answer, &solution);
}
