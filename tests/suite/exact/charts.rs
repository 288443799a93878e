//! Ideals with too many equations for the module of homotopies: witnesses come from charts at the solution.

use neron::{ErrorKind, Method, Problem};

use super::flows::{head, veronese, words};
use crate::judge::{Judge, Solved, desing, ideal, refusal, require_over_q, session};

#[test]
fn charts_cut_out_the_vertex_of_the_veronese_cone() {
    let problem =
        Problem::parse(veronese().problem(&head(0, 5, 2, &[]), "x1 x2 x1+x2^2 x1-x2").as_bytes()).unwrap();
    let locus = neron::locus(&problem, false, &session()).unwrap();
    assert_eq!((locus.dimension, locus.recursive_precision.is_some()), (Some(0), true));
    let names: Vec<String> = (1..=10).map(|i| format!("Y{i}")).collect();
    let all = format!("std({} + {})", ideal(&locus.ideal), ideal(&problem.equations()));
    // A homogeneous ideal of dimension 0 has the radical (Y).
    require_over_q(
        &Vec::from_iter(names.iter().map(String::as_str)),
        &[format!("homog({all}) && dim({all}) == 0")],
    );
}

#[test]
fn the_recursion_builds_on_some_homotopies() {
    let (session, variety) = (session(), veronese());
    let at = |precision| variety.problem(&head(101, precision, 2, &[]), "x1 x2 x1+x2 x1-x2");
    refusal(desing(&at(6), Method::Recursive, &session), ErrorKind::PrecisionTooLow, "the recursion");
    let solved = Solved::new(&at(35), Method::Recursive, &session);
    assert_eq!(solved.kind(), "homotopy");
    let other = (variety.point)(&words("x1+x2^34 x2 x1+x2 x1-x2+x1^34"));
    Judge::new(&solved, "", 36).require_point(
        &solved,
        &solved.factor(&other, 80, 36, &session).unwrap().point,
        &other,
    );
}

/// These series are no polynomials in disguise, so the levels must be expanded, and the second base has no frame.
#[test]
fn a_defect_that_is_out_of_reach_is_told_as_such() {
    let rows = ["(Y1+Y5) (Y2+Y6) (Y3+Y7) (Y4+Y8)", "(Y1-Y5) (Y2-Y6)/2 (Y3-Y7)/3 (Y4-Y8)/4"].map(words);
    let equations = super::minors(|i, j| rows[i][j].clone());
    let value = |at: usize| {
        let (j, sign) = (at % 4 + 1, if at < 4 { '+' } else { '-' });
        format!("x{j}/(1-x{})*(1{sign}{j}*(x1+x2+x3+x4)/(1-x1))", j % 4 + 1)
    };
    let equations: Vec<&str> = equations.iter().map(String::as_str).collect();
    let over = |head: String| crate::judge::problem(&head, &equations, &Vec::from_iter((0..8).map(value)));
    let session = session();
    assert_eq!(Solved::new(&over(head(101, 9, 4, &[])), Method::Recursive, &session).kind(), "expansion");
    let text = over(head(101, 12, 5, &["x5^2", "x1*x5"]));
    let error = refusal(desing(&text, Method::Recursive, &session), ErrorKind::GaveUp, "divides the defect");
    assert!(
        error.to_string().contains("`neron lift`") && error.to_string().contains("to expand in"),
        "{error}"
    );
    assert_eq!(Solved::new(&text, Method::Auto, &session).result.method(), "flows");
}
