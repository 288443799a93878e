//! Problems of growing size.

use serde_json::{Map, Value, json};

fn problem(precision: usize, dimension: usize, equations: &[String], solution: &[String]) -> Value {
    let names = |letter: &str, count: usize| (1..=count).map(|i| format!("{letter}{i}")).collect::<Vec<_>>();
    let y = names("Y", solution.len());
    let values: Map<String, Value> =
        y.iter().cloned().zip(solution.iter().map(|value| json!(value))).collect();
    json!({
        "precision": precision,
        "base": { "variables": names("x", dimension) },
        "algebra": { "variables": y, "relations": equations },
        "solution": values,
    })
}

/// Σ Y₂ᵢ₋₁Y₂ᵢ = Σ x₂ᵢ₋₁x₂ᵢ in even dimension `m`. Each pair is scaled by a power series unit and its inverse.
pub fn quadric(m: usize) -> Value {
    let terms: Vec<String> = (1..m).step_by(2).map(|i| format!("Y{i}*Y{0}-x{i}*x{0}", i + 1)).collect();
    let value = |i: usize| format!("x{i}{}(1+x{})", ["/", "*"][i % 2], ((i - 1) / 2 * 2 + 2) % m + 1);
    problem(2 * m + 1, m, &[terms.join("+")], &(1..=m).map(value).collect::<Vec<_>>())
}

/// `r` equations YᵢYᵢ₊₁ + Yᵣ₊ᵢ₊₁Y₁ = (2 + x)·x² in 2r + 1 unknowns, over a line.
pub fn complete_intersection(r: usize) -> Value {
    let equations: Vec<String> =
        (1..=r).map(|i| format!("Y{i}*Y{}+Y{}*Y1-(2+x1)*x1^2", i + 1, r + i + 1)).collect();
    let chain = (0..=r).map(|i| format!("x1{}(1+x1)", ["*", "/"][i % 2]));
    problem(3 * r, 1, &equations, &chain.chain((0..r).map(|_| "x1".into())).collect::<Vec<_>>())
}

/// Y1·Y2 = Y3·Y4 over the plane, with a solution that is dense up to `precision`.
pub fn dense(precision: usize) -> Value {
    let (a, b, c, d) = ("(x1/(1-x1-x2))", "(x2/(1+x1-x2))", "(x1+x2)", "(x1-x2+x1^2)");
    let solution = [[a, c], [b, d], [a, d], [b, c]].map(|factors| factors.join("*"));
    problem(precision, 2, &["Y1*Y2-Y3*Y4".into()], &solution)
}

/// x·y² − y + 1, whose root has the Catalan numbers as coefficients. In two `variables` t·y is added.
pub fn catalan(characteristic: u32, variables: u32) -> Value {
    let equation = format!("x1*Y1^2-Y1+1{}", if variables == 2 { "+x2*Y1" } else { "" });
    let mut problem = problem(1, variables as usize, &[equation], &["1".into()]);
    problem["characteristic"] = characteristic.into();
    problem
}

fn with_parameters(mut problem: Value, names: &[&str]) -> Value {
    problem["residue"] = json!({ "variables": names });
    problem
}

/// The generating function of the Narayana polynomials in q.
pub fn narayana() -> Value {
    with_parameters(problem(1, 1, &["Y1 = 1+x1*Y1*(Y1-1+q)".into()], &["1".into()]), &["q"])
}

/// The cone a·Y1·Y2 = b·Y3² + c·Y1·Y3 over the plane, with a solution through its vertex.
pub fn three_parameters() -> Value {
    let (s, t) = ("(x1+b*x2^2/(1-c*x1))", "(x2+a*x1^2/(1-x2))");
    let solution = [format!("a*{s}^2"), format!("b*{t}^2+c*{s}*{t}"), format!("a*{s}*{t}")];
    with_parameters(problem(11, 2, &["a*Y1*Y2 = b*Y3^2+c*Y1*Y3".into()], &solution), &["a", "b", "c"])
}
