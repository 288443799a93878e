//! Equations as people write them, against series whose coefficients are known.

use serde_json::{Value, json};

use crate::common::{Run, Sandbox};

const CATALAN: &str = "42*x^5+14*x^4+5*x^3+2*x^2+x+1";

fn problem(equation: &str, start: &str) -> Value {
    json!({
        "base": {"variables": ["x"]},
        "algebra": {"variables": ["y"], "relations": [equation]},
        "solution": {"y": start},
    })
}

fn with(mut problem: Value, section: &str, key: &str, value: Value) -> Value {
    problem[section][key] = value;
    problem
}

fn run(problem: &Value, call: &str) -> Run {
    let sandbox = Sandbox::new();
    sandbox.write("problem.json", problem.to_string());
    sandbox.shell(&format!("neron {call} problem.json"))
}

fn lift(problem: &Value) -> Run {
    run(problem, "lift --precision 6 --json")
}

#[test]
fn an_unknown_applied_to_the_base_variables_is_that_unknown() {
    for equation in
        ["y(x) = 1 + x*y(x)^2", "y[x] == 1 + x y[x]^2", "y (x) = 1 + xy(x)y(x)", "y = 1 + x(y(x))²"]
    {
        assert_eq!(lift(&problem(equation, "1")).json()["solution"]["y"], CATALAN, "{equation}");
    }
    let two = with(problem("y(t,x) = 1 + (x+t)*y(t,x)", "1"), "base", "variables", json!(["x", "t"]));
    assert_eq!(run(&two, "lift --precision 3 --json").json()["solution"]["y"], "x^2+2*x*t+t^2+x+t+1");
    for equation in ["y(x,t) = 1 + x*y(t,x)", "y = 1 + t*y(x)", "y = 1 + t*y(x,0)"] {
        lift(&with(two.clone(), "algebra", "relations", json!(equation))).fails(2, "something other than");
    }
}

#[test]
fn a_bracket_after_an_unknown_is_a_factor_only_where_it_cannot_be_an_argument() {
    assert_eq!(lift(&problem("y(1 - x*y) = 1", "1")).json()["solution"]["y"], CATALAN);
    for equation in ["y = x + y(x^2)", "y = x + 2y(-x)", "y = x + x*y(x/(1-x))", "y(x) = x + x*y(x+1)"] {
        lift(&problem(equation, "0")).fails(2, "`y` is applied to something other than (x)");
    }
    let later = with(problem("", "0"), "algebra", "relations", json!(["y(1+x) = x", "0*y(x)"]));
    lift(&later).fails(2, "something other than");
    lift(&problem("y = x + y^2(x)", "0")).fails(2, "ambiguous");
}

#[test]
fn denominators_are_cleared_and_inverted() {
    for equation in ["y = 1/(1 - x*y)", "1/y = 1 - x*y", "y = (1 - x/(1/y))^-1", "y/(1+x) = (1+x*y^2)/(1+x)"]
    {
        assert_eq!(lift(&problem(equation, "1")).json()["solution"]["y"], CATALAN, "{equation}");
    }
    let sandbox = Sandbox::new();
    sandbox.write("trees.json", problem("y = x/(1-y)", "0").to_string());
    let result = sandbox.neron("desing trees.json --json").json();
    assert_eq!(result["problem"]["algebra"]["denominators"], json!(["y-1"]));
    assert!(result["inverted"].as_array().unwrap().contains(&json!([["y-1"]])), "{result}");
    sandbox.write("saved.json", result.to_string());
    assert_eq!(sandbox.neron("show saved.json --json").json(), result);
    assert!(sandbox.neron("show saved.json").ok().contains("denominators were cleared"));
    let lifted = sandbox.neron("lift saved.json --precision 5 --json").json();
    assert_eq!([&lifted["solution"]["y"], &lifted["denominators"][0]], ["5*x^4+2*x^3+x^2+x", "y-1"]);
    sandbox.write("lifted.json", lifted.to_string());
    let point = sandbox.neron("factor saved.json lifted.json --precision 3 --json").json();
    assert_eq!(point["point"]["y"], "x^2+x");
}

#[test]
fn a_denominator_must_be_a_unit_over_the_residue_field() {
    lift(&problem("y^2/y = x", "0")).fails(2, "not a unit at the solution");
    let over = |relations: Value, start| {
        let mut problem = problem("(y^4 - 5*y^2 + 6 - x)/(y^2 - 2)", start);
        problem["residue"] = json!({"variables": ["a", "b"], "relations": relations});
        run(&problem, "lift --precision 1 --json")
    };
    // The second list is no Gröbner basis of the same ideal.
    for relations in [json!(["a^2-2", "b^2-3"]), json!(["a^2+b^2-5", "a^2-b^2+1"])] {
        over(relations.clone(), "a").error(2, "ill-posed");
        assert_eq!(over(relations, "b").json()["solution"]["y"], "b");
    }
}

#[test]
fn an_unknown_that_is_only_in_a_denominator_stays_a_unit() {
    let sandbox = Sandbox::new();
    let problem = with(problem("(y - x)/z", "x"), "algebra", "variables", json!(["y", "z"]));
    sandbox.write("problem.json", with(problem, "solution", "z", json!("2 + x")).to_string());
    sandbox.neron("desing problem.json -o saved.json").ok();
    let lift = |value| sandbox.neron(&format!("lift saved.json --precision 3 --json --set z={value}"));
    assert_eq!(lift("2-x").json()["solution"], json!({"y": "x", "z": "-x+2"}));
    assert!(lift("x").stderr.contains("no point of C with these values"));
    sandbox.write("outside.toml", "solution = {y = 'x', z = 'x'}");
    sandbox.neron("factor saved.json outside.toml --precision 3").fails(3, "z is not a unit");
}

#[test]
fn a_denominator_in_the_parameters_is_listed() {
    let problem = with(problem("(y - 1 - x*y^2)/(2 - 2*q)", "1"), "residue", "variables", json!(["q"]));
    let lifted = lift(&problem).json();
    assert_eq!([&lifted["solution"]["y"], &lifted["nonzero"][0]], [CATALAN, "q-1"]);
    assert_eq!(run(&problem, "desing --json").json()["problem"]["residue"]["nonzero"], json!(["q-1"]));
    assert!(run(&problem, "desing").ok().contains("assumed not to vanish"));
    lift(&with(problem, "residue", "relations", json!("q = 1"))).fails(2, "0 in the residue field");
}

#[test]
fn a_series_may_be_about_another_point_or_ramified() {
    for (equation, substitution, start, series) in [
        ("y^2 = x", "x = 4 + t", "2 + (x-4)/4 + O((x-4)^2)", "1/512*t^3-1/64*t^2+1/4*t+2"),
        ("x*y(x) = 1", "x = 1 + t", "1/x + O(x-1)^2", "-t^3+t^2-t+1"),
        ("y^2 = x + x^2", "x = t^2", "sqrt(x) + x^(3/2)/2 + O(x^(5/2))", "1/2*t^3+t"),
        ("x*y^2 - y + 1", "x = (1 - t^2)/4", "2 - 2(1-4x)^(1/2) + 2t^2 + O(t^3)", "-2*t^3+2*t^2-2*t+2"),
    ] {
        let plain = problem(equation, start);
        let lifted = run(&plain, &format!("lift --precision 4 --json --substitute '{substitution}'")).json();
        assert_eq!(lifted["solution"]["y"], series, "{equation}");
        let stated = with(plain, "base", "substitute", json!(substitution));
        assert_eq!(run(&stated, "lift --precision 4 --json").json(), lifted);
    }
}

#[test]
fn a_saved_result_keeps_its_substitution() {
    let sandbox = Sandbox::new();
    sandbox.write("root.json", problem("y^2 = x", "1").to_string());
    sandbox.neron("desing root.json --substitute x=1+s -o saved.json").ok();
    for call in ["show saved.json", "lift saved.json --precision 3"] {
        let report = sandbox.neron(call).ok();
        assert!(report.contains("written in s") && report.contains("x = 1 + s"), "{report}");
    }
    let lifted = sandbox.neron("lift saved.json --precision 3 --json").json();
    assert_eq!([&lifted["solution"]["y"], &lifted["substitute"][0]], ["-1/8*s^2+1/2*s+1", "x = s+1"]);
    sandbox.write("lifted.json", lifted.to_string());
    sandbox.write("typed.toml", "solution.y = 'sqrt(x) + O((x-1)^9)'");
    for file in ["lifted.json", "typed.toml"] {
        let point = sandbox.neron(&format!("factor saved.json {file} --precision 2 --json")).json();
        assert_eq!(point["point"]["y"], "1/2*s+1");
    }
    sandbox.neron("lift saved.json --precision 3 --substitute s=u^2").fails(2, "goes with a problem");
}

#[test]
fn the_substitution_that_is_advised_does() {
    for (equation, start, precision, advised) in [
        ("y^2 = x + 7", "3 + (x-2)/6 + O((x-2)^2)", 2, "x = t+2"),
        ("y^3 = x", "x^(1/3)", 5, "x = t^3"),
        ("y = x^(1/2) + y^2", "0", 1, "x = t^2"),
        ("x*y = 1", "1/x + ...", 2, "x = t+1"),
    ] {
        let mut problem = problem(equation, start);
        problem["precision"] = precision.into();
        lift(&problem).fails(2, &format!("say `{advised}`"));
        let lifted = lift(&with(problem, "base", "substitute", json!(advised))).json();
        assert_eq!(lifted["substitute"], json!([advised]));
    }
}

#[test]
fn p_adic_lifting_is_not_pretended() {
    let mut problem = json!({"characteristic": 7, "algebra": {"variables": "y", "relations": "y^2 = 2"}});
    problem["solution"] = json!({"y": 3});
    lift(&problem).fails(2, "For p-adic lifting give `prime = 7`");
    assert!(run(&problem, "desing").ok().contains("It is a field."));
    run(&with(problem, "solution", "y", json!("3 + 7 + O(7^2)")), "desing")
        .fails(2, "For p-adic numbers give `prime`");
}
