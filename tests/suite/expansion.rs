//! The recursion by expansion, on true series and on ideals with no linear symmetry.

use serde_json::{Value, json};

use crate::common::Sandbox;
use crate::judge::{Judge, MINORS, Solved};

/// Rank 1 for a 2×3 matrix whose first entry is Y1 + x1·Y2² + x2³. No unknown occurs linearly in every equation
/// once the first row is fixed, and no linear field is tangent.
fn bent_minors() -> Vec<String> {
    MINORS.iter().map(|minor| minor.replace("Y1", "(Y1+x1*Y2^2+x2^3)")).collect()
}

/// A point of it with the first `row`, and `ratio` times that as its second.
fn bent_point(row: [&str; 3], ratio: &str) -> Value {
    let entries = row.map(String::from).into_iter().chain(row.map(|entry| format!("({entry})*({ratio})")));
    let mut point: Value = entries.zip(1..).map(|(entry, i)| (format!("Y{i}"), json!(entry))).collect();
    point["Y1"] = json!(format!("{}-x1*({})^2-x2^3", row[0], row[1]));
    point
}

/// Builds, verifies and cross-checks an expansion. Returns the folder and the result.
fn expanded(problem: &Value, method: &str) -> (Sandbox, Solved) {
    let sandbox = Sandbox::new();
    sandbox.write("problem.json", problem.to_string());
    sandbox.neron(&format!("desing problem.json --method {method} -o result.json")).ok();
    let solved = Solved::read(&sandbox.read("result.json"));
    assert_eq!(solved.kind(), "expansion", "{problem}");
    assert_eq!(sandbox.neron("verify result.json --json").json()["verified"], true);
    sandbox.neron("crosscheck result.json --bases 0").ok();
    (sandbox, solved)
}

fn on_bent_minors(head: Value, solution: Value) -> Value {
    let mut problem = head;
    problem["algebra"] =
        json!({ "variables": ["Y1", "Y2", "Y3", "Y4", "Y5", "Y6"], "relations": bent_minors() });
    problem["solution"] = solution;
    problem
}

const ROW: [&str; 3] = ["x1/(1-x2)", "(x2+x1*x3)/(1-x3)", "(x3+x1)/(1-x1)"];

/// The other solution parts from the first in the order of the precision, so a point over the wrong one shows.
#[test]
fn another_solution_of_the_class_factors() {
    for characteristic in [0, 2] {
        let head = json!({ "characteristic": characteristic, "precision": 5, "base": { "variables": ["x1", "x2", "x3"] } });
        let (sandbox, solved) = expanded(&on_bent_minors(head, bent_point(ROW, "x1+x2+x3")), "recursive");
        assert_eq!(solved.result.least_precision(), 5);
        let other = bent_point(ROW, "x1+x2+x3+x1*x2*x3^2");
        sandbox.write("other.json", json!({ "precision": 10, "solution": other }).to_string());
        let point = sandbox.neron("factor result.json other.json --precision 6 --json").json();
        Judge::new(&solved, "", 6).require_factored(&solved, &point, &other);
    }
}

/// The second hypersurface has two points over s = 0, and the third has a parameter.
#[test]
fn singular_bases_have_frames() {
    for (characteristic, relation, precision) in
        [(0, "x3^2-x1^2-x2^3", 5), (2, "x3^2+x3+x1*x2", 4), (0, "x3^2-q*x1*x2", 5)]
    {
        let base = json!({ "variables": ["x1", "x2", "x3"], "relations": [relation] });
        let mut head = json!({ "characteristic": characteristic, "precision": precision, "base": base });
        if relation.contains('q') {
            head["residue"] = json!({ "variables": ["q"] });
        }
        let (sandbox, solved) = expanded(&on_bent_minors(head, bent_point(ROW, "x1+x2")), "recursive");
        if !relation.contains('q') {
            let other = bent_point(ROW, "x1+x2+x1^4");
            sandbox.write("other.json", json!({ "precision": 12, "solution": other }).to_string());
            let point = sandbox.neron("factor result.json other.json --precision 6 --json").json();
            Judge::new(&solved, "", 6).require_factored(&solved, &point, &other);
        }
    }
}

/// No set of variables is a system of parameters of the first base, and the second is no complete intersection.
#[test]
fn coordinates_are_changed_where_no_variables_serve() {
    for relations in [&["x1*x2"][..], &["x1*x3-x2^2", "x2*x4-x3^2", "x1*x4-x2*x3"]] {
        let variables = &["x1", "x2", "x3", "x4"][..3 + relations.len() / 3];
        let head = json!({ "characteristic": 101, "precision": 5, "base": { "variables": variables, "relations": relations } });
        let row = if relations.len() == 1 { ROW } else { ["x1/(1-x2)", "x2+x3", "x4/(1-x1)"] };
        expanded(&on_bent_minors(head, bent_point(row, "x1+x2")), "recursive");
    }
}

/// A 2×4 matrix over Q(i), which flows do not cover, in coordinates that hide its rows.
#[test]
fn dimension_four_over_a_larger_residue_field() {
    let top = ["x1/(1-x2)", "(x2+i*x1)/(1-x3)", "x3/(1-x4)", "(x4+x1*x2)/(1-x1)"];
    let (mut relations, mut solution) = (Vec::new(), serde_json::Map::new());
    for (j, entry) in top.iter().enumerate() {
        solution.insert(format!("P{j}"), json!(format!("({entry})*(1+x1+i*x4)")));
        solution.insert(format!("M{j}"), json!(format!("({entry})*(1-x1-i*x4)")));
        relations.extend((0..j).map(|k| format!("(P{j}+M{j})*(P{k}-M{k})-(P{k}+M{k})*(P{j}-M{j})")));
    }
    let problem = json!({
        "precision": 6, "base": { "variables": ["x1", "x2", "x3", "x4"] },
        "residue": { "variables": ["i"], "relations": ["i^2+1"] },
        "algebra": { "variables": Vec::from_iter(solution.keys()), "relations": relations }, "solution": solution,
    });
    let (sandbox, _) = expanded(&problem, "auto");
    // `lift` substitutes its answer into the equations, and the class fixes the terms below order 3.
    assert!(sandbox.neron("lift result.json --precision 5 --json").json()["agrees"].as_u64() >= Some(3));
}

/// The 15 Plücker relations are too many for the module of all homotopies.
#[test]
fn homotopies_of_low_degree_serve_a_large_ideal() {
    let (u, v) =
        (["x1/(1-x2)", "x2/(1-x1)", "x1+x2", "x1-x2", "2*x1+x2^2", "0"], ["1", "2", "1+x1", "3", "x2", "1"]);
    let pairs = || (0..6).flat_map(|j| (0..j).map(move |i| (i, j)));
    let entry = |(i, j): (usize, usize)| {
        (format!("p{i}{j}"), json!(format!("({})*({})-({})*({})", u[i], v[j], u[j], v[i])))
    };
    let solution: serde_json::Map<_, _> = pairs().map(entry).collect();
    let quadruples =
        pairs().flat_map(|(i, j)| pairs().filter(move |pair| pair.0 > j).map(move |(k, l)| (i, j, k, l)));
    let relations = Vec::from_iter(
        quadruples.map(|(i, j, k, l)| format!("p{i}{j}*p{k}{l}-p{i}{k}*p{j}{l}+p{i}{l}*p{j}{k}")),
    );
    let problem = json!({
        "precision": 8, "base": { "variables": ["x1", "x2"] },
        "algebra": { "variables": Vec::from_iter(solution.keys()), "relations": relations }, "solution": solution,
    });
    let sandbox = Sandbox::new();
    sandbox.write("problem.json", problem.to_string());
    sandbox.neron("desing problem.json --method recursive -o result.json").ok();
    assert_eq!(sandbox.neron("verify result.json --json").json()["verified"], true);
}

/// Here x⁹ is the least power in δ, and the first level would have 18³ coefficients for each unknown.
#[test]
fn an_expansion_past_the_limit_is_not_begun() {
    let (mut relations, mut solution) = (Vec::new(), serde_json::Map::new());
    for j in 1..=4 {
        solution.insert(format!("Y0{j}"), json!(format!("x{j}^9/(1-x1)")));
        solution.insert(format!("Y1{j}"), json!(format!("x{j}^9*x2/(1-x1)")));
        relations.extend((1..j).map(|k| format!("Y0{j}*Y1{k}-Y0{k}*Y1{j}")));
    }
    let problem = json!({
        "precision": 12, "base": { "variables": ["x1", "x2", "x3", "x4"] },
        "algebra": { "variables": Vec::from_iter(solution.keys()), "relations": relations }, "solution": solution,
    });
    let sandbox = Sandbox::new();
    sandbox.write("problem.json", problem.to_string());
    // The request is that of the plain recursion, which may yet find an exact start.
    let error = sandbox.neron("desing problem.json --method recursive --json").error(3, "precision-too-low");
    assert_eq!(error["precision"], 4 * (27 - 1) + 1);
}
