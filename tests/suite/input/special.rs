//! Parameters in the relations of the base, and what an answer says of special values of its parameters.

use neron::{Desingularization, Method, Problem};
use serde_json::json;

use crate::common::Sandbox;
use crate::judge::{Judge, Solved, ideal, problem, session, strings};

const LINE: &str = "precision = 2\nresidue.variables = ['q']\nbase.variables = ['x']";

/// Bases in which a leading coefficient, or the dimension, depends on q.
const BASES: [&str; 3] = [
    "variables = ['x', 'y'], relations = ['y*(y-x)*(y-q*x)']",
    "variables = ['x', 'y', 'z'], relations = ['q*x*z-y^2', '(q-1)*x^2-z^2+y^3']",
    "variables = ['x', 'y', 'z'], relations = ['q*z-x^2+y^2', 'z-x^2+2*y^2+y^3']",
];

fn over(base: &str) -> String {
    let head = format!("precision = 12\nresidue.variables = ['q']\nbase = {{{base}}}");
    problem(&head, &["Y1*Y2-(x+y)^2*(1+q*x)"], &["(x+y)*(1+q*x)/(1-y)", "(x+y)*(1-y)"])
}

#[test]
fn the_relations_of_the_base_may_have_parameters() {
    let session = session();
    for text in BASES.map(over) {
        let solved = Solved::new(&text, Method::Auto, &session);
        let judge = Judge::new(&solved, "number q = t;", 6);
        let lifted =
            neron::lift(&Problem::parse(text.as_bytes()).unwrap(), Method::Recursive, 6, &session).unwrap();
        judge.require_solution(&solved, &lifted.solution);
        let values = ["(x+y)*(1+q*x)*jet(poly(1), 1-y, 6)", "(x+y)*(1-y)"];
        let point = solved.factor(&["(x+y)*(1+q*x)/(1-y)", "(x+y)*(1-y)"], 20, 6, &session).unwrap().point;
        judge.require_point(&solved, &point, &values);
        let verdict = Sandbox::new().singular(&solved.result.to_singular());
        assert!(verdict.ends_with("VERDICT: PASS\n"), "{verdict}\n{text}");
    }
}

/// Each value of q that the list allows gives a solution of the problem with that value.
#[test]
fn a_solution_specialises_where_nothing_listed_vanishes() {
    let (session, sandbox) = (session(), Sandbox::new());
    for base in BASES {
        let text = over(base);
        let lifted =
            neron::lift(&Problem::parse(text.as_bytes()).unwrap(), Method::Recursive, 8, &session).unwrap();
        let file = Solved::new(&text, Method::Auto, &session).json["problem"].clone();
        let [x, j] = ["variables", "relations"].map(|key| strings(&file["base"][key]));
        let values: String =
            lifted.solution.iter().map(|(y, value)| format!("poly {y} = {value};")).collect();
        let script = |q: i32| {
            format!(
                "ring R{0} = 0, ({1}), ds; number q = {q};
                 if (product(ideal(1{2})) != 0) {{ {values} size(reduce({3}, std({4} + maxideal(8)))); }}",
                q + 3,
                x.join(","),
                lifted.nonzero.iter().map(|poly| format!(", {poly}")).collect::<String>(),
                ideal(&strings(&file["algebra"]["relations"])),
                ideal(&j)
            )
        };
        let output =
            sandbox.singular(&format!("LIB \"general.lib\";\n{}", (-3..=4).map(script).collect::<String>()));
        assert!(output.lines().count() >= 3 && output.lines().all(|line| line == "0"), "{output}\n{text}");
    }
}

#[test]
fn the_list_has_the_factors_of_the_jacobian_and_no_others() {
    let session = session();
    // No entry is a number. Without the factors of the rows, the determinant is (q − 1)²·(q + 2).
    let equations =
        ["(q+1)*q*Y1+(q+1)*Y2+(q+1)*Y3-x", "Y1*(q-3)+q*(q-3)*Y2+(q-3)*Y3", "q*Y1+q*Y2+q^2*Y3+Y1^2"];
    let text = problem(&LINE.replace('2', "1"), &equations, &["0"; 3]);
    let mut listed =
        neron::lift(&Problem::parse(text.as_bytes()).unwrap(), Method::Auto, 1, &session).unwrap().nonzero;
    listed.sort();
    assert_eq!(listed, ["q", "q+1", "q+2", "q-1", "q-3"]);
}

#[test]
fn every_format_has_the_list_and_verify_finds_it_again() {
    let sandbox = Sandbox::new();
    sandbox.write("root.toml", problem(LINE, &["Y1^2-(q-5)^2*x^2-x^3/(1-q)"], &["(q-5)*x"]));
    assert_eq!(sandbox.neron("lift root.toml --precision 2 --json").json()["nonzero"], json!(["q-1", "q-5"]));
    for (format, words) in [("text", "-5 + q"), ("latex", "not to vanish"), ("singular", "q-1,\n  q-5")] {
        let output = sandbox.neron(&format!("lift root.toml --precision 2 --format {format}")).ok();
        assert!(output.contains(words), "{output}");
    }
    let mut result = sandbox.neron("desing root.toml --json").json();
    assert_eq!(result["problem"]["residue"]["nonzero"], json!(["q-1", "q-5"]));
    result["problem"]["residue"]["nonzero"] = json!([]);
    let result = Desingularization::from_json(result.to_string().as_bytes()).unwrap();
    let claims = neron::verify(&result, &session()).unwrap().claims;
    assert!(
        claims[0].contains("relative dimension 0") && claims.last().unwrap().contains("q-5"),
        "{claims:?}"
    );
}
