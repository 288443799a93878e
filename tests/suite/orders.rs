//! An order for each unknown: dense points, singular bases, high orders and deductions.

mod lifting;

use neron::{ErrorKind, Method};
use serde_json::json;

use crate::common::Sandbox;
use crate::judge::{Judge, Solved, desing, named, problem, refusal, session};

const LINE: &str = "base.variables = ['x']";
const PLANE: &str = "base.variables = ['x', 'y']";
/// Two series in general position.
const A: &str = "(x-2*y+x*y)";
const B: &str = "(x+3*y-x^2)";

/// The invariants of the cyclic group of this order, which solve Y1·Y2 = Y3^`order`.
fn cyclic(a: &str, b: &str, order: u32) -> [String; 3] {
    [format!("{a}^{order}"), format!("{b}^{order}"), format!("{a}*{b}")]
}

/// Builds C from the terms of `values` below their `orders`, and lets Singular judge its centre and the point over `values`.
#[track_caller]
fn covers(base: &str, equations: &[&str], values: &[impl AsRef<str>], orders: &[u32]) -> Solved {
    let session = session();
    let solved = Solved::new(
        &problem(&format!("precision = {orders:?}\n{base}"), equations, values),
        Method::Auto,
        &session,
    );
    let class: Vec<u32> =
        solved.result.orders().expect("it has its own orders").iter().map(|pair| pair.1).collect();
    assert!(class.iter().zip(orders).all(|(needed, given)| needed <= given), "{class:?}");
    Judge::require_smooth_centre(&solved);
    let point = solved.factor(values, solved.result.least_precision() + 12, 3, &session).unwrap();
    Judge::new(&solved, "", 3).require_point(&solved, &point.point, values);
    let sandbox = Sandbox::new();
    sandbox.write("result.json", solved.result.to_json());
    sandbox.neron("crosscheck result.json --bases 0").ok();
    solved
}

#[test]
fn each_unknown_needs_one_order_past_its_own() {
    let solved = covers(LINE, &["Y1*Y2-Y3^4"], &["x^4*(1+x)^4", "x^4", "x^2*(1+x)"], &[5, 5, 3]);
    assert_eq!(
        (&solved.json["format"], &solved.json["orders"]),
        (&json!(4), &json!({ "Y1": 5, "Y2": 5, "Y3": 3 }))
    );
    assert_eq!(solved.free_variables().len(), 2);
    let outside = solved.factor(&["x^4", "x^4", "-x^2"], 20, 3, &session());
    refusal(outside, ErrorKind::NotCongruent, "its Y3 is not congruent");

    // No reader takes the class for another.
    let sandbox = Sandbox::new();
    for (key, value, words) in [
        ("format", json!(3), "needs format 4"),
        ("orders", json!({ "Y1": 5, "Y2": 5, "Y3": 2 }), "at orders"),
    ] {
        let mut changed = solved.json.clone();
        changed[key] = value;
        sandbox.write("changed.json", changed.to_string());
        sandbox.neron("verify changed.json").fails(2, words);
    }
}

#[test]
fn a_refusal_names_the_terms_of_each_unknown() {
    let ask = |base: &str, orders: [u32; 3], values: [&str; 3]| {
        desing(
            &problem(&format!("precision = {orders:?}\n{base}"), &["Y1*Y2-Y3^4"], &values),
            Method::Auto,
            &session(),
        )
    };
    let words = "Y1 modulo (x)^5, Y2 modulo (x)^5, Y3 modulo (x)^3";
    refusal(ask(LINE, [5, 5, 2], ["x^4", "x^4", "0"]), ErrorKind::PrecisionTooLow, words);
    refusal(ask(PLANE, [5, 5, 2], ["x^4", "y^4", "0"]), ErrorKind::PrecisionTooLow, words);
    refusal(ask(LINE, [5, 5, 3], ["x^4", "x^4", "2*x^2"]), ErrorKind::NotASolution, words);
}

#[test]
fn dense_points_are_covered_in_every_characteristic() {
    covers(PLANE, &["Y1*Y2-Y3^8"], &cyclic(A, B, 8), &[9, 9, 3]);
    for p in [2, 3, 32003] {
        covers(&format!("characteristic = {p}\n{PLANE}"), &["Y1*Y2-Y3^6"], &cyclic(A, B, 6), &[7, 7, 3]);
    }
    let e6 = [
        format!("{A}^5*{B}-{A}*{B}^5"),
        format!("{A}^8+14*{A}^4*{B}^4+{B}^8"),
        format!("{A}^12-33*{A}^8*{B}^4-33*{A}^4*{B}^8+{B}^12"),
    ];
    covers(PLANE, &["Y3^2-Y2^3+108*Y1^4"], &e6, &[7, 9, 13]);
    let two = [&cyclic(A, B, 4)[..], &cyclic(A, B, 3)[..2]].concat();
    covers(PLANE, &["Y1*Y2-Y3^4", "Y4*Y5-Y3^3"], &two, &[5, 5, 3, 4, 4]);
}

#[test]
fn lower_and_higher_terms_of_the_equation_are_served() {
    // The point is moved off the origin, and the equation is bent by a term of high order.
    let [u, v, w] = cyclic(A, B, 3);
    let values = [format!("1+x+{u}-({w})^2"), v, format!("y+{w}")];
    covers(PLANE, &["(Y1-1-x+(Y3-y)^2)*Y2-(Y3-y)^3"], &values, &[4, 4, 3]);
}

#[test]
fn singular_bases_are_served_through_their_ambient_ring() {
    let (a, b) = ("(x-2*y+4*z+x*z)", "(x+3*y+9*z)");
    for relations in ["'x*y-z^2'", "'x*y-z^3'", "'x*y', 'y*z', 'x*z-x^3'", "'x^2-y^3', 'x*y-z^3'"] {
        let base = format!("base = {{ variables = ['x', 'y', 'z'], relations = [{relations}] }}");
        covers(&base, &["Y1*Y2-Y3^2"], &cyclic(a, b, 2), &[4, 3, 3]);
    }
    // The relation has a higher order than the level.
    covers(
        "base = { variables = ['x', 'y'], relations = ['x^7-y^9'] }",
        &["Y1*Y2-Y3^2"],
        &cyclic(A, B, 2),
        &[4, 3, 3],
    );
}

#[test]
fn syzygies_serve_the_other_equations() {
    let cubic = ["Y1*Y3-Y2^2", "Y2*Y4-Y3^2", "Y1*Y4-Y2*Y3"];
    let solved = covers(LINE, &cubic, &["x^3", "x^4*(1+x)", "x^5*(1+x)^2", "x^6*(1+x)^3"], &[4, 5, 6, 7]);
    assert_eq!(solved.free_variables().len(), 2);
    let column = ["x", "y+x*y", "x^2", "x*y+x^2*y", "x*y^2", "y^3+x*y^3"];
    covers(PLANE, &["Y1*Y4-Y2*Y3", "Y1*Y6-Y2*Y5", "Y3*Y6-Y4*Y5"], &column, &[2, 2, 3, 3, 3, 3]);
}

#[test]
fn the_size_of_c_does_not_grow_with_the_order() {
    let size = |order: u32| {
        let equation = format!("Y1^7-x^{}*(1+x)", 7 * order);
        let text =
            problem(&format!("precision = {}\n{LINE}", order + 1), &[&equation], &[format!("x^{order}")]);
        let result = Solved::new(&text, Method::Orders, &session()).result;
        result.relations().iter().map(|relation| relation.terms().len()).sum::<usize>()
    };
    assert_eq!(size(1), size(10_000));
}

#[test]
fn the_points_of_c_are_solutions() {
    let solved = covers(PLANE, &["Y1*Y2-Y3^3"], &cyclic(A, B, 3), &[4, 4, 3]);
    let settings: Vec<_> =
        solved.free_variables().iter().take(4).map(|&name| (name.into(), "x-y".into())).collect();
    let lifted = neron::parametrise(&solved.result, &settings, 7, &session()).unwrap();
    // The equation starts in the order 6, and the terms below 7 decide it below 10.
    Judge::new(&solved, "", 10).require_solution(&solved, &lifted.solution);
}

#[test]
fn a_prime_counts_as_one_more_variable() {
    let sandbox = Sandbox::new();
    let values = cyclic("(x-3+3*x)", "(x+3)", 4);
    let head = "precision = [5, 5, 3]\nbase = { prime = 3, variables = ['x'] }";
    sandbox.write("problem.toml", problem(head, &["Y1*Y2-Y3^4"], &values));
    sandbox.write("solution.toml", format!("precision = 20\n{}", crate::judge::solution_section(&values)));
    sandbox.neron("desing problem.toml -o result.json").ok();
    let solved = Solved::read(&sandbox.read("result.json"));
    assert_eq!(solved.result.method(), "orders");
    let point = sandbox.neron("factor result.json solution.toml --precision 6 --json").json();
    // At x = 6 every relation is a multiple of 3⁶, and so is each gap.
    let values: String =
        named(&point["point"]).iter().map(|(name, value)| format!("poly {name} = {value};")).collect();
    let gaps = solved
        .result
        .map()
        .into_iter()
        .zip(cyclic("(x-3+3*x)", "(x+3)", 4))
        .map(|((_, image), y)| format!("{image}-{y}"));
    let all: Vec<String> = solved.result.relations().iter().map(ToString::to_string).chain(gaps).collect();
    let script =
        format!("ring R = (integer, 3, 6), t, dp; number x = 6; {values} size(ideal({}));", all.join(","));
    assert_eq!(sandbox.singular(&script).trim(), "0");
}
