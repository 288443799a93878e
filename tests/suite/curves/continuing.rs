//! Jets that are too short as they stand: forced terms, choices, and proofs that there is no continuation.

use neron::ErrorKind::{NotASolution, PrecisionTooLow};
use neron::{Lifted, Method, Problem, Session};

use crate::common::Sandbox;
use crate::judge::{Judge, Solved, desing, problem, refusal, require_over_q, session};

fn over_line(precision: u32, equations: &[&str], values: &[&str]) -> String {
    problem(&format!("precision = {precision}\nbase.variables = ['x']"), equations, values)
}

fn lift(text: &str, order: u32, session: &Session) -> neron::Result<Lifted> {
    neron::lift(&Problem::parse(text.as_bytes()).unwrap(), Method::Auto, order, session)
}

#[test]
fn forced_terms_are_appended_and_proved() {
    let (session, sandbox) = (session(), Sandbox::new());
    let cases: [(&str, &[&str], &[&str]); 4] = [
        ("base.variables = ['x']", &["Y1-x^3", "Y1*Y2-x^7"], &["x^3", "x^4"]),
        ("base.variables = ['x']", &["Y1-x^4", "Y1*Y2-x^9*(1+Y3)"], &["x^4", "x^5+x^6", "x"]),
        ("characteristic = 2\nbase.variables = ['x']", &["Y2-x^3", "(Y1-x^2)*Y2-x^8"], &["x^2+x^5", "x^3"]),
        (
            "base = { variables = ['x', 'y'], relations = ['y^2-x^3'] }",
            &["Y1-x^3", "Y1*Y2-x^7-x^6*y"],
            &["x^3", "x^4+x^3*y"],
        ),
    ];
    for (base, equations, solution) in cases {
        let text = problem(&format!("precision = 1\n{base}"), equations, &vec!["0"; solution.len()]);
        let solved = Solved::new(&text, Method::Auto, &session);
        assert_eq!(solved.result.least_precision(), 1);
        let factored = solved.factor(solution, 30, 8, &session).unwrap();
        Judge::new(&solved, "", 8).require_point(&solved, &factored.point, solution);

        let mut result = solved.json;
        sandbox.write("result.json", result.to_string());
        sandbox.neron("crosscheck result.json --bases 0").ok();
        // With the equations read to order 1 only, they force nothing.
        result["steps"][0]["forced"][0]["order"] = 1.into();
        sandbox.write("result.json", result.to_string());
        sandbox.neron("crosscheck result.json --bases 0").fails(1, "force each class");
        sandbox.neron("verify result.json").fails(1, "not forced");
    }
}

#[test]
fn desing_asks_for_the_term_that_decides() {
    let session = session();
    for (equation, value, needed) in [("(Y1-x)^2-x^6-x^7", "x", 4), ("(Y1-x-x^2)^3-x^30", "x", 11)] {
        let error = refusal(
            desing(&over_line(2, &[equation], &[value]), Method::Auto, &session),
            PrecisionTooLow,
            "precision",
        );
        assert_eq!(error.precision(), Some(needed));
    }
    for method in [Method::Auto, Method::Recursive, Method::Direct] {
        refusal(
            desing(&over_line(2, &["Y1*Y2-Y3^2"], &["0"; 3]), method, &session),
            PrecisionTooLow,
            "precision = 3",
        );
    }
}

#[test]
fn lift_chooses_and_says_so() {
    let session = session();
    let cases: [(&[&str], &[&str]); 4] = [
        (&["(Y1-x)^2-x^6-x^7"], &["x"]),
        (&["Y1*Y2-x^5"], &["0", "0"]),
        // The first root, x², is that of a branch with fractional exponents.
        (&["((Y1-x^2)^2-x^7)*(Y1+x^2+x^3*Y1^2)"], &["0"]),
        (&["Y1^2+Y2^2-25*x^4-x^5", "Y1*Y2-12*x^4"], &["0", "0"]),
    ];
    for (equations, values) in cases {
        let lifted = lift(&over_line(2, equations, values), 12, &session).unwrap();
        assert!(
            lifted.agrees >= 2
                && lifted
                    .remarks
                    .iter()
                    .any(|remark| remark.contains("from order") || remark.contains("choice"))
        );
        let at: String = lifted.solution.iter().map(|(name, value)| format!(", {name}, {value}")).collect();
        let claims: Vec<String> = equations.iter().map(|f| format!("jet(subst({f}{at}), 11) == 0")).collect();
        require_over_q(&["x", "Y1", "Y2"], &claims);
    }
}

#[test]
fn no_continuation_is_proved_and_none_is_denied() {
    let session = session();
    for equation in ["(Y1-x)^2-x^7", "((Y1-x-x^2)^2-x^9)*((Y1-x+x^2)^3-x^10)"] {
        refusal(lift(&over_line(2, &[equation], &["x"]), 8, &session), NotASolution, "no true solution");
    }
    // The next term is √2·x³, over a larger field.
    refusal(lift(&over_line(2, &["(Y1-x)^2-2*x^6"], &["x"]), 8, &session), PrecisionTooLow, "c^2-2");
    let head =
        "precision = 2\nbase.variables = ['x']\nresidue = { variables = ['r'], relations = ['r^2-2'] }";
    let lifted = lift(&problem(head, &["(Y1-x)^2-2*x^6"], &["x"]), 8, &session).unwrap();
    assert!(["x^3*r+x", "-x^3*r+x"].contains(&lifted.solution[0].1.as_str()), "{lifted:?}");
}
