//! `lift` from starts that solve the equations only in their lowest terms.

use neron::{ErrorKind, Lifted, Method, Problem};

use super::{A, B, LINE, PLANE, cyclic};
use crate::common::Sandbox;
use crate::judge::{ideal, problem, session};

const SPACE: &str = "base.variables = ['x', 'y', 'z']";

fn lift(text: &str, order: u32) -> neron::Result<Lifted> {
    neron::lift(&Problem::parse(text.as_bytes())?, Method::Auto, order, &session())
}

/// Lifts `start`, which is known modulo (x)^`known`, to `order`. Singular finds that it is kept, and that the
/// equations vanish `further` orders past that, as they do at the first terms of a true solution.
#[track_caller]
fn continues(base: &str, equations: &[&str], start: &[impl AsRef<str>], [known, order, further]: [u32; 3]) {
    let text = problem(&format!("precision = {known}\n{base}"), equations, start);
    let (stated, lifted) = (Problem::parse(text.as_bytes()).unwrap(), lift(&text, order).unwrap());
    let values: String =
        lifted.solution.iter().map(|(name, value)| format!("poly {name} = {value};\n")).collect();
    let gaps: Vec<String> = start.iter().zip(1..).map(|(y, i)| format!("Y{i}-({})", y.as_ref())).collect();
    let small = |polys: String, order: u32| {
        format!("size(reduce(jet({polys}, {order}), std(J + maxideal({order}))));")
    };
    let script = format!(
        "ring R = {}, ({}), ds; ideal J = {};\n{values}{}{}",
        stated.characteristic(),
        stated.base_variables().join(","),
        ideal(&stated.base_relations()),
        small(ideal(&gaps), known),
        small(ideal(equations), order + further)
    );
    assert_eq!(Sandbox::new().singular(&script), "0\n0\n", "{equations:?}");
}

/// The equation that takes `form` + `higher` to `form`, both in x, y and z.
fn normal_form(form: &str, higher: &str) -> String {
    format!(
        "{}-({form})",
        format!("{form}+{higher}").replace('x', "Y1").replace('y', "Y2").replace('z', "Y3")
    )
}

#[test]
fn the_simple_singularities_reach_their_normal_forms_from_the_identity() {
    for (form, higher) in [
        ("x^2+y^2+z^6", "x*z^4+x*y*z+y^3"),
        ("x^2+y^2*z+z^4", "x*z^3+x*y*z+y^2*z^3"),
        ("x^2+y^3+z^4", "x*z^3+x*y*z+y^2*z^3"),
        ("x^2+y^3+y*z^3", "x*y^2+x*z^3+z^7"),
        ("x^2+y^3+z^5", "x*y^2+x*z^3+y*z^5"),
    ] {
        continues(SPACE, &[&normal_form(form, higher)], &["x", "y", "z"], [2, 7, 1]);
    }
    let equation = normal_form("x^2+y^3+z^4", "x*z^3+x*y*z");
    continues(&format!("characteristic = 7\n{SPACE}"), &[&equation], &["x", "y", "z"], [2, 9, 1]);
}

#[test]
fn terms_that_do_not_continue_get_no_series() {
    // Y3 needs a linear term in y. That shows only past the order that is asked for.
    let equation = normal_form("x^2+y^3+z^5", "y^2*z^2");
    let error =
        lift(&problem(&format!("precision = 2\n{SPACE}"), &[&equation], &["x", "y", "z"]), 3).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NotASolution, "{error}");
}

#[test]
fn moves_that_are_not_primary_will_do() {
    continues(SPACE, &["Y1*Y2*Y3-x*y*z*(1+x+y^2)-x^2*y^2"], &["x", "y", "z"], [2, 5, 2]);
    let root = ["Y1^2+Y2*Y3-x^2-x^2*y", "Y2*(Y1+Y4)-x^3", "Y3*(Y1+Y4)-x^2*y", "Y4^2+Y2*Y3-x^2-x^3"];
    continues(PLANE, &root, &["x", "0", "0", "x"], [2, 6, 1]);
}

#[test]
fn a_space_curve_is_isomorphic_to_its_perturbation() {
    let curve = "base = { variables = ['x', 'y', 'z'], relations = ['y^2-x*z', 'y*z-x^3', 'z^2-x^2*y'] }";
    let minors =
        ["Y1*(Y3+Y1*Y2)-Y2*(Y2+Y1^2)", "Y1*(Y1^2+Y1^3)-Y2*Y3", "(Y2+Y1^2)*(Y1^2+Y1^3)-Y3*(Y3+Y1*Y2)"];
    continues(curve, &minors, &["x", "y", "z"], [2, 6, 1]);
}

#[test]
fn dense_points_keep_all_their_terms() {
    continues(PLANE, &["Y1*Y2-Y3^8"], &cyclic(A, B, 8), [9, 12, 8]);
    let cone = "base = { variables = ['x', 'y', 'z'], relations = ['x*y-z^2'] }";
    continues(cone, &["Y1*Y2-Y3^3"], &cyclic("(x-2*y+4*z+x*z)", "(x+3*y+9*z)", 3), [4, 7, 3]);
}

#[test]
fn one_term_fixes_a_root_of_any_order() {
    let lifted = lift(&problem(LINE, &["Y1^7-x^70000*(1+x)"], &["x^10000"]), 10_002).unwrap();
    assert_eq!(lifted.solution[0].1, "1/7*x^10001+x^10000");
}
