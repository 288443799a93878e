//! Small problems that must end by themselves, and how the budget is shared.

use neron::ErrorKind::{GaveUp, Limit, NotASolution, SmallSmoothLocus};
use neron::{Method, Problem, Session, SessionOptions};

use crate::common::Sandbox;
use crate::judge::{Judge, Solved, desing, problem, refusal, session};

const SPACE: &str = "base.variables = ['x', 'y', 'z']";

fn with_effort(effort: f64) -> Session {
    Session::start(&SessionOptions::default().effort(effort)).unwrap()
}

/// Rond's approximate solution for p = 3, which is far from any true one.
fn rond() -> String {
    let values = ["x^3", "y^3", "x*y-z^3", "z^6+x*y*z^3+x^2*y^2"];
    problem(&format!("precision = 9\n{SPACE}"), &["Y1*Y2-Y3*Y4"], &values)
}

#[test]
fn ronds_example_is_refused() {
    // The equation has the value z⁹ there, which no correction of high order can remove.
    refusal(desing(&rond(), Method::Auto, &with_effort(0.3)), NotASolution, "(z^9)");
}

/// The recursion needs six terms, and then asks Singular for a standard basis that it does not finish.
fn with_a_hopeless_basis() -> String {
    let head =
        "precision = 5\nbase.variables = ['x']\nresidue = { variables = ['a'], relations = ['a^2-2'] }";
    let equations = ["x*(Y1+(Y2+Y1^2)^2-x-x^2-x^5)", "(Y2+Y1^2)*(3*x+a*Y1)-x*(3*x+a*(x+x^5))"];
    problem(head, &equations, &["x", "x-x^2"])
}

#[test]
fn a_hopeless_strategy_does_not_starve_a_cheap_one() {
    let (text, session) = (with_a_hopeless_basis(), session());
    let solved = Solved::new(&text, Method::Auto, &session);
    assert!(solved.result.least_precision() <= 5 && solved.free_variables().is_empty());
    let root = ["x+x^5", "x-(x+x^5)^2"];
    let point = solved.factor(&root, 20, 8, &session).unwrap().point;
    Judge::new(&solved, "minpoly = t^2-2; number a = t;", 8).require_point(&solved, &point, &root);
}

#[test]
fn a_high_power_is_not_multiplied_out() {
    let session = session();
    let cases = [
        ("Y1*Y2-x^2+Y1^1000", ["x+x^2", "x-x^2+x^3-x^4+x^5-x^6+x^7"]),
        ("Y1*Y2-x^2+Y1^333*Y2^5000", ["x+x^2", "x-x^2+x^3-x^4+x^5-x^6+x^7"]),
        ("Y1^100*Y2^2-x^2*(1+x)^100", ["1+x", "x"]),
    ];
    for (equation, [first, second]) in cases {
        let text = problem("precision = 4\nbase.variables = ['x']", &[equation], &[first, second]);
        let solved = Solved::new(&text, Method::Direct, &session);
        assert!(solved.result.to_json().len() < 100_000 && solved.free_variables().len() == 1, "{equation}");
        let point = solved.factor(&[first, second], 8, 5, &session).unwrap().point;
        Judge::new(&solved, "", 5).require_point(&solved, &point, &[first, second]);
    }
}

/// B is smooth nowhere, so every solution lies in its non-smooth locus.
#[test]
fn more_terms_are_not_asked_for_where_none_can_help() {
    let session = session();
    for precision in [3, 9] {
        let head =
            format!("precision = {precision}\nbase = {{ variables = ['x', 'y'], relations = ['y^2'] }}");
        let outcome = desing(&problem(&head, &["y*Y1"], &["y"]), Method::Auto, &session);
        assert_eq!(refusal(outcome, SmallSmoothLocus, "every solution").precision(), None);
    }
}

#[test]
fn a_spent_budget_claims_nothing_and_names_the_way_on() {
    let text =
        problem("precision = 11\nbase.variables = ['x', 'y']", &["Y1*Y2-Y3^2"], &["x^2", "y^2", "x*y"]);
    let error = refusal(desing(&text, Method::Auto, &with_effort(1e-7)), GaveUp, "`--effort`");
    assert_eq!(error.precision(), None);
    let answers =
        [1.0, 50.0, f64::INFINITY].map(|effort| desing(&text, Method::Auto, &with_effort(effort)).unwrap());
    assert!(answers[0].method() == "recursive" && answers.iter().all(|answer| *answer == answers[0]));
}

/// With no bound on the effort, that standard basis goes on until the time is up.
#[test]
fn a_timeout_tells_the_refusal_that_was_known() {
    let sandbox = Sandbox::new();
    sandbox.write("late.toml", with_a_hopeless_basis());
    for backend in ["process", "ffi"] {
        let run =
            sandbox.neron(&format!("desing late.toml --json --effort inf --timeout 3 --backend {backend}"));
        let error = run.error(1, "timeout");
        assert_eq!(error["precision"], 6, "{error}");
    }
}

#[test]
fn an_order_past_the_limit_is_refused() {
    let text = problem("precision = 1\nbase.variables = ['x']", &["Y1-1-x*Y1^2"], &["1"]);
    let problem = Problem::parse(text.as_bytes()).unwrap();
    refusal(neron::lift(&problem, Method::Auto, 100_001, &session()), Limit, "100000");
}

/// The syzygies of (x, y, z²)² are homogeneous only with shifts.
#[test]
fn a_solution_in_space_factors_through_moves_of_mixed_degrees() {
    let values = ["x/(1-z)", "y/(1-x)", "z^2*(1-x)", "0"];
    let head = "precision = 3\nbase.variables = ['x', 'y', 'z']";
    let (text, session) = (problem(head, &["Y1*Y4-Y2*Y3+y*z^2"], &values), session());
    let solved = Solved::new(&text, Method::Direct, &session);
    let point = solved.factor(&values, 12, 4, &session).unwrap().point;
    let terms = ["x*(1+z+z^2)", "y*(1+x+x^2)", values[2], "0"];
    Judge::new(&solved, "", 4).require_point(&solved, &point, &terms);
}
