//! Seeded random small problems, each with a true solution.

use fastrand::Rng;
use serde_json::{Map, Value, json};

/// The variables and relations of a base, and how often it is drawn.
const BASES: [(&[&str], &[&str], usize); 7] = [
    (&["x"], &[], 6),
    (&["x", "y"], &[], 6),
    (&["x", "y", "z"], &[], 2),
    (&["x", "y"], &["y^2-x^3"], 2),
    (&["x", "y"], &["x*y"], 2),
    (&["x", "y"], &["y^2"], 1),
    (&["x", "y", "z"], &["x*y-z^2"], 1),
];

struct Draw {
    rng: Rng,
    /// Whether coefficients may involve a, which is a root of 2 or a parameter.
    has_residue: bool,
}

impl Draw {
    fn pick<T: Clone>(&mut self, list: &[T]) -> T {
        list[self.rng.usize(..list.len())].clone()
    }

    /// A small coefficient times `degree` of the `factors`.
    fn term(&mut self, factors: &[String], degree: usize) -> Vec<String> {
        let is_algebraic = self.has_residue && self.rng.usize(..4) == 0;
        let coefficient =
            if is_algebraic { "a" } else { self.pick(&["1", "1", "1", "(-1)", "(-1)", "2", "3"]) };
        [coefficient.into()].into_iter().chain((0..degree).map(|_| self.pick(factors))).collect()
    }

    /// One to three terms of rising degree. Some are infinite series, if they `may_be`.
    fn value(&mut self, x: &[String], may_be: bool) -> String {
        let order = self.pick(&[0, 1, 1, 1, 1, 2, 2]);
        let mut terms = Vec::new();
        for more in 0..self.rng.usize(1..4) {
            let degree = order + self.rng.usize(more.min(1)..=2 * more);
            terms.push(self.term(x, degree).join("*"));
        }
        match may_be && self.rng.bool() {
            true => format!("({})/(1-{})", terms.join("+"), self.pick(x)),
            false => format!("({})", terms.join("+")),
        }
    }

    /// Two to four terms of degree 2 or 3 in x and Y, less their value at the solution.
    fn equation(&mut self, x: &[String], y: &[String], values: &[String]) -> String {
        let mut terms = Vec::new();
        for _ in 0..self.rng.usize(2..5) {
            let degree = self.pick(&[1, 1, 2]);
            terms.push([self.term(&[x, y, y].concat(), degree), vec![self.pick(y)]].concat().join("*"));
        }
        let form = terms.join("+");
        let value = y.iter().zip(values).fold(form.clone(), |form, (y, value)| form.replace(y, value));
        format!("{form}-({value})")
    }
}

/// One to three equations in one to four unknowns, with 2 to 12 orders of a solution.
pub fn problem(seed: u64) -> Value {
    let mut rng = Rng::with_seed(seed);
    let mut draw = Draw { has_residue: rng.usize(..6) == 0, rng };
    let bases: Vec<_> = BASES.iter().flat_map(|base| [base].repeat(base.2)).collect();
    let &(x, relations, _) = draw.pick(&bases);
    let x: Vec<String> = x.iter().map(ToString::to_string).collect();
    let y: Vec<String> = (1..=draw.rng.usize(1..5)).map(|i| format!("Y{i}")).collect();
    let has_series = draw.rng.usize(..4) == 0;
    let values: Vec<String> = y.iter().map(|_| draw.value(&x, has_series)).collect();
    let count = draw.rng.usize(1..=y.len().min(3));
    let equations: Vec<String> = (0..count).map(|_| draw.equation(&x, &y, &values)).collect();
    let solution: Map<String, Value> = y.iter().cloned().zip(values.into_iter().map(Value::from)).collect();
    let mut problem = json!({
        "characteristic": if draw.has_residue { 0 } else { draw.pick(&[0, 0, 0, 0, 2, 3, 32003]) },
        "precision": draw.rng.usize(2..=12),
        "base": { "variables": x, "relations": relations },
        "algebra": { "variables": y, "relations": equations },
        "solution": solution,
    });
    if draw.has_residue {
        let relations: &[&str] = if draw.rng.bool() { &["a^2-2"] } else { &[] };
        problem["residue"] = json!({ "variables": ["a"], "relations": relations });
    }
    problem
}
