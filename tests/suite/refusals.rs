//! A refusal names the true cause, and a hint works when it is followed.

use neron::ErrorKind::{NotASolution, PrecisionTooLow, SmallSmoothLocus};
use neron::{Method, Problem};

use crate::common::Sandbox;
use crate::judge::{Solved, desing, problem, refusal, session};

fn over_plane(precision: u32, equation: &str, values: &[&str]) -> String {
    problem(&format!("precision = {precision}\nbase.variables = ['x', 'y']"), &[equation], values)
}

/// Each is a true solution that neron covers. Its first terms meet the non-smooth locus in a curve.
#[test]
fn a_short_jet_is_asked_for_more_terms_until_it_has_enough() {
    let session = session();
    let cases: [(&str, &[&str], u32); 5] = [
        ("Y1*Y2-x^2+y^10", &["x+y^5", "x-y^5"], 5),
        ("Y1*Y2-Y3^2", &["x^2", "y^4", "x*y^2"], 3),
        ("Y1*Y2-Y3^2", &["x^2", "y^2", "x*y"], 2),
        ("Y1*Y2-Y3^2", &["x^2", "(x+y^2)^2", "x*(x+y^2)"], 3),
        ("Y1^2-x^2*(1+y)", &["x*sqrt(1+y)"], 1),
    ];
    for (equation, values, mut precision) in cases {
        // Terms past the precision are read, so they are cut off first.
        let text = |precision: u32| {
            let cut: Vec<String> = values.iter().map(|y| format!("({y})*(1-x)/(1-x)")).collect();
            over_plane(precision, equation, &cut.iter().map(String::as_str).collect::<Vec<_>>())
        };
        refusal(desing(&text(precision), Method::Auto, &session), PrecisionTooLow, "precision");
        while let Err(error) = desing(&text(precision), Method::Auto, &session) {
            assert!(
                error.kind() == PrecisionTooLow && error.precision() > Some(precision),
                "{equation}: {error}"
            );
            precision = error.precision().unwrap();
            assert!(precision < 40, "{equation}");
        }
    }
}

#[test]
fn the_requests_end_for_a_solution_that_does_meet_the_locus_in_a_curve() {
    let (session, mut precision) = (session(), 2);
    let error = loop {
        let text = over_plane(precision, "Y1*Y2-x^2", &["x/(1-y)", "x*(1-y)"]);
        let error = desing(&text, Method::Auto, &session).unwrap_err();
        match error.precision() {
            Some(next) if next < 20 => precision = next,
            _ => break error,
        }
    };
    assert_eq!(error.kind(), SmallSmoothLocus, "{error}");
}

#[test]
fn locus_says_whether_further_terms_can_change_its_verdict() {
    let session = session();
    let space = problem("precision = 2\nbase.variables = ['x', 'y', 'z']", &["Y1*Y2-x*y"], &["x", "y"]);
    let cases = [
        (over_plane(5, "Y1*Y2-x^2+y^10", &["x", "x"]), false, false),
        (over_plane(6, "Y1*Y2-x^2+y^10", &["x+y^5", "x-y^5"]), true, true),
        // These are also the first terms of the solution Y1 = Y2, which meets the locus in a curve.
        (over_plane(3, "Y1*Y2-(x+y^2+y^3)^2", &["x+y^2", "x+y^2+y^4"]), true, false),
        // Two elements generate no primary ideal in dimension 3.
        (space, false, true),
    ];
    for (text, primary, settled) in cases {
        let locus = neron::locus(&Problem::parse(text.as_bytes()).unwrap(), false, &session).unwrap();
        assert_eq!((locus.primary, locus.settled), (primary, settled), "{text}");
    }
}

/// No discriminant is a square.
#[test]
fn a_start_with_no_root_is_no_solution() {
    let session = session();
    for equation in ["Y1^2+(x+y)*Y1-x*y", "Y1^2-x*y", "Y1^2-x^2-y^3", "Y1^3-x^3-y^3"] {
        let text = over_plane(1, equation, &["0"]);
        refusal(desing(&text, Method::Auto, &session), NotASolution, "no true solution");
        let problem = Problem::parse(text.as_bytes()).unwrap();
        refusal(neron::lift(&problem, Method::Auto, 5, &session), NotASolution, "no true solution");
    }
}

#[test]
fn the_substitution_that_is_suggested_gives_a_solution() {
    let sandbox = Sandbox::new();
    let cases =
        [("y^2=x+x^2", "0", 2), ("y^3=x+x^2", "0", 3), ("y^6=x^4+x^5", "0", 3), ("(y-x)^5=x^7", "x", 5)];
    for (equation, start, ramification) in cases {
        let call = format!("lift --equation {equation} --start y={start} --precision 9");
        sandbox.neron(&call).fails(3, &format!("x = t^{ramification}"));
        sandbox.neron(&format!("{call} --substitute x=t^{ramification}")).ok();
    }
    // These roots have a pole.
    for flags in ["--equation x^2*y=x", "--equation x^3*y^2=x"] {
        let run = sandbox.neron(&format!("lift {flags} --start y=0 --precision 9"));
        assert!(run.status == Some(3) && !run.stderr.contains("substitution"), "{run:?}");
    }
}

#[test]
fn inside_is_named_only_where_it_works() {
    let session = session();
    let handle = problem("precision = 4\nbase.variables = ['x']", &["Y1^2-Y2^2*Y3"], &["0", "0", "x"]);
    refusal(desing(&handle, Method::Auto, &session), PrecisionTooLow, "`--inside`");
    neron::desing_inside(&Problem::parse(handle.as_bytes()).unwrap(), Method::Auto, &session).unwrap();

    // The handle holds no solution of the second equation with these terms.
    let equations = ["Y1^2-Y2^2*Y3", "Y4^2-x^9-Y2"];
    let text = problem("precision = 4\nbase.variables = ['x']", &equations, &["0", "0", "x", "0"]);
    assert!(neron::desing_inside(&Problem::parse(text.as_bytes()).unwrap(), Method::Auto, &session).is_err());
    assert!(!desing(&text, Method::Auto, &session).unwrap_err().to_string().contains("--inside"));
}

#[test]
fn the_ideal_that_is_suggested_as_modulo_is_covered() {
    let (session, equation) = (session(), "Y1*Y2-x^2-x^3*y");
    refusal(
        desing(&over_plane(3, equation, &["x", "x"]), Method::Auto, &session),
        PrecisionTooLow,
        "modulo (x^3)",
    );
    let followed = problem("modulo = ['x^3']\nbase.variables = ['x', 'y']", &[equation], &["x", "x"]);
    assert_eq!(Solved::new(&followed, Method::Auto, &session).result.congruence()[0].to_string(), "x^3");
}

#[test]
fn a_much_smaller_result_is_mentioned() {
    let sandbox = Sandbox::new();
    let head = "precision = 9\nbase.variables = ['a', 'b', 'c', 'd']";
    sandbox.write("quadric.toml", problem(head, &["Y1*Y2+Y3*Y4-a*b-c*d"], &["a*(1+b)", "b/(1+b)", "c", "d"]));
    let count = |flags: &str| {
        let result = sandbox.neron(&format!("desing quadric.toml --json {flags}")).json();
        result["variables"].as_array().unwrap().len()
    };
    let note = format!("{} variables, where this one has {}", count("--method direct"), count(""));
    sandbox.neron("desing quadric.toml").fails(0, &note);
    assert_eq!(sandbox.neron("desing node.toml").stderr, "");
}
