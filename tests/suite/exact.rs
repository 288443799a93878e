//! Ideals that need homotopies over four parameters, where the recursion starts from an exact solution.

mod flows;
mod many_equations;

use serde_json::{Map, Value, json};

use crate::common::Sandbox;
use crate::judge::{Judge, Solved};

const SUM: &str = "(x1+x2+x3+x4)";

fn pairs(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count).flat_map(move |i| (i + 1..count).map(move |j| (i, j)))
}

/// The 2×2 minors of a 2×4 matrix.
fn minors(entry: impl Fn(usize, usize) -> String) -> Vec<String> {
    pairs(4)
        .map(|(i, j)| format!("{}*{}-{}*{}", entry(0, i), entry(1, j), entry(0, j), entry(1, i)))
        .collect()
}

/// The matrix with the rows `a` and `ratio`·`a`.
fn rank_one(a: impl Fn(usize) -> String, ratio: &str) -> Map<String, Value> {
    let column = |j: usize| {
        [(format!("Y0{j}"), json!(a(j + 1))), (format!("Y1{j}"), json!(format!("{}*{ratio}", a(j + 1))))]
    };
    (0..4).flat_map(column).collect()
}

/// A folder with the `result.json` of `problem`, which Singular has checked.
fn crosschecked(problem: &Value) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("problem.json", problem.to_string());
    // With few steps the search for an exact solution would give way to the expansion.
    sandbox.neron("desing problem.json --method recursive --effort 30 -o result.json").ok();
    assert_eq!(Solved::read(&sandbox.read("result.json")).kind(), "homotopy");
    sandbox.neron("crosscheck result.json --bases 0").ok();
    sandbox
}

/// Solves the problem at `solution`, and factors `other`, a true solution in the same class.
fn solves(
    characteristic: u32,
    relations: &[String],
    solution: Map<String, Value>,
    other: Map<String, Value>,
) {
    let algebra = json!({ "variables": Vec::from_iter(solution.keys()), "relations": relations });
    let problem = json!({
        "characteristic": characteristic, "precision": 9, "base": { "variables": ["x1", "x2", "x3", "x4"] },
        "algebra": algebra, "solution": solution,
    });
    let sandbox = crosschecked(&problem);
    // The two solutions part in order 4, so a point over the wrong one shows modulo (x)⁵.
    sandbox.write("other.json", json!({ "precision": 13, "solution": other }).to_string());
    let answer = sandbox.neron("factor result.json other.json --precision 5 --json").json();
    let solved = Solved::read(&sandbox.read("result.json"));
    Judge::new(&solved, "", 5).require_factored(&solved, &answer, &other.into());
}

#[test]
fn a_matrix_of_series_with_rank_one() {
    let at = |ratio: &str| rank_one(|i| format!("x{i}/(1-x{i})"), ratio);
    let relations = minors(|i, j| format!("Y{i}{j}"));
    for characteristic in [0, 2] {
        solves(characteristic, &relations, at(SUM), at(&format!("({SUM}+x2^3)")));
    }
}

#[test]
fn equations_with_constant_terms() {
    let at = |ratio: &str| {
        let mut solution = rank_one(|i| format!("x{i}/(1-x{i})"), ratio);
        solution["Y10"] = json!(format!("{}-x3^2", solution["Y10"].as_str().unwrap()));
        solution
    };
    let relations = minors(|i, j| if (i, j) == (1, 0) { "(Y10+x3^2)".into() } else { format!("Y{i}{j}") });
    solves(0, &relations, at(SUM), at(&format!("({SUM}+x2^3)")));
}

/// The Koszul relations of these series are no standard basis, so plain division fails.
#[test]
fn a_point_of_a_grassmannian() {
    let u = ["0", "(x1+x2)/(1-x1)", "(x1-x2)/(1-x2)", "(x1+x3+x4)/(1-x3)", "(x4-x3+x1)/(1-x4)"];
    let at = |last: &str| {
        let v = ["1", SUM, "x1", "(1+x2)", last];
        let entry = |(i, j): (usize, usize)| format!("{}*{}-{}*{}", v[i], u[j], v[j], u[i]);
        pairs(5).map(|(i, j)| (format!("Y{i}{j}"), json!(entry((i, j))))).collect()
    };
    let pfaffian = |omitted: usize| {
        let [i, j, k, l] = [0, 1, 2, 3].map(|index| index + usize::from(index >= omitted));
        format!("Y{i}{j}*Y{k}{l}-Y{i}{k}*Y{j}{l}+Y{i}{l}*Y{j}{k}")
    };
    solves(101, &Vec::from_iter((0..5).map(pfaffian)), at("x3"), at("(x3+x4^3)"));
}

/// In these coordinates the equations are linear in no row, and the given polynomials are the only way in.
#[test]
fn a_long_polynomial_solution_is_kept() {
    let at = |ratio: &str| {
        let mut solution = rank_one(|i| format!("(x{i}+x{i}^2+x{i}^3)"), ratio);
        for j in 0..4 {
            let [top, bottom] = [0, 1].map(|i| solution[&format!("Y{i}{j}")].as_str().unwrap().to_owned());
            solution[&format!("Y0{j}")] = json!(format!("{top}+{}*{bottom}", j + 1));
            solution[&format!("Y1{j}")] = json!(format!("{top}-{}*{bottom}", j + 1));
        }
        solution
    };
    let entry = |i, j| if i == 0 { format!("(Y0{j}+Y1{j})") } else { format!("(Y0{j}-Y1{j})/{}", j + 1) };
    let ratio = format!("{SUM}+x1^3*(1+{SUM})^2");
    solves(101, &minors(entry), at(&format!("({ratio})")), at(&format!("({ratio}+x2^3)")));
}

/// Over this base x1, x2, x3 are no regular sequence, so there is no frame to expand in.
#[test]
fn three_parameters_over_a_base_that_is_not_cohen_macaulay() {
    let mut solution = rank_one(|i| format!("x{i}/(1-x{i})"), "(x1+x2+x3)");
    solution.retain(|name, _| !name.ends_with('3'));
    let relations: Vec<String> =
        minors(|i, j| format!("Y{i}{j}")).into_iter().filter(|minor| !minor.contains('3')).collect();
    let problem = json!({
        "precision": 14, "base": { "variables": ["x1", "x2", "x3", "x4"], "relations": ["x4^2", "x1*x4"] },
        "algebra": { "variables": Vec::from_iter(solution.keys()), "relations": relations }, "solution": solution,
    });
    crosschecked(&problem);
}
