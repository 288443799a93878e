//! Ideals with too many equations for the module of homotopies: witnesses come from linear algebra.

use neron::{ErrorKind, Method, Problem, Session, SessionOptions};

use super::flows::{head, veronese, words};
use crate::judge::{Judge, Solved, desing, ideal, refusal, require_over_q, session};

#[test]
fn homotopies_of_low_degree_cut_out_the_vertex_of_the_veronese_cone() {
    let problem =
        Problem::parse(veronese().problem(&head(0, 5, 2, &[]), "x1 x2 x1+x2^2 x1-x2").as_bytes()).unwrap();
    let locus = neron::locus(&problem, false, &session()).unwrap();
    // The witnesses are the quadrics, so δ = 𝔪⁴, and the squares of x1⁴ and x2⁴ give a 𝔠 that holds 𝔪¹⁶.
    assert_eq!((locus.dimension, locus.recursive_precision), (Some(0), Some(16)));
    let names: Vec<String> = (1..=10).map(|i| format!("Y{i}")).collect();
    let all = format!("std({} + {})", ideal(&locus.ideal), ideal(&problem.equations()));
    // A homogeneous ideal of dimension 0 has the radical (Y), and the vertex is the only singular point.
    require_over_q(
        &Vec::from_iter(names.iter().map(String::as_str)),
        &[format!("homog({all}) && dim({all}) == 0")],
    );
}

#[test]
fn the_recursion_builds_on_some_homotopies() {
    let (session, variety) = (session(), veronese());
    let at = |precision| variety.problem(&head(101, precision, 2, &[]), "x1 x2 x1+x2 x1-x2");
    let request =
        refusal(desing(&at(15), Method::Recursive, &session), ErrorKind::PrecisionTooLow, "the recursion");
    assert_eq!(request.precision(), Some(16));
    // With the cubes of x1⁴ and x2⁴ the levels need not be expanded.
    let solved = Solved::new(&at(23), Method::Recursive, &session);
    assert_eq!((solved.kind(), solved.result.least_precision()), ("homotopy", 23));
    let other = (variety.point)(&words("x1+x2^22 x2 x1+x2 x1-x2+x1^22"));
    let factored = solved.factor(&other, 56, 24, &session).unwrap();
    Judge::new(&solved, "", 24).require_point(&solved, &factored.point, &other);
}

/// These series are no polynomials in disguise, so a defect is left, and the base has no frame to expand in.
#[test]
fn a_defect_that_is_out_of_reach_is_no_refusal() {
    let rows = ["(Y1+Y5) (Y2+Y6) (Y3+Y7) (Y4+Y8)", "(Y1-Y5) (Y2-Y6)/2 (Y3-Y7)/3 (Y4-Y8)/4"].map(words);
    let equations = super::minors(|i, j| rows[i][j].clone());
    let value = |at: usize| {
        let (j, sign) = (at % 4 + 1, if at < 4 { '+' } else { '-' });
        format!("x{j}/(1-x{})*(1{sign}{j}*(x1+x2+x3+x4)/(1-x1))", j % 4 + 1)
    };
    let equations: Vec<&str> = equations.iter().map(String::as_str).collect();
    let over = |head: String| crate::judge::problem(&head, &equations, &Vec::from_iter((0..8).map(value)));
    // The search that divides a defect has no end here, so it gets few steps.
    let (session, hasty) = (session(), Session::start(&SessionOptions::default().effort(0.01)).unwrap());
    let text = over(head(101, 12, 5, &["x5^2", "x1*x5"]));
    refusal(desing(&text, Method::Recursive, &hasty), ErrorKind::GaveUp, "says nothing about the problem");

    // Flows need no frame. The other solution is a multiple of a polynomial one.
    let solved = Solved::new(&text, Method::Auto, &session);
    assert_eq!(solved.result.method(), "flows");
    let order = solved.result.least_precision() + 2;
    let cut = |value: String| {
        (1..=4)
            .fold(value, |value, i| value.replace(&format!("/(1-x{i})"), &format!("*(1+x{i}+x{i}^2+x{i}^3)")))
    };
    let other = Vec::from_iter((0..8).map(|at| cut(value(at)) + &format!("*(1+x2^{})", order - 3)));
    let factored = solved.factor(&other, 2 * order, order, &session).unwrap();
    Judge::new(&solved, "", order).require_point(&solved, &factored.point, &other);
}
