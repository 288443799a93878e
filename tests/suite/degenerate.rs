//! Residue ideals that define no field, and problems at the edge of the theorem.

use neron::ErrorKind::{IllPosed, NotASolution};
use neron::Method;

use crate::judge::{Judge, Solved, desing, problem, refusal, session, strings};

const LINE: &str = "precision = 6\nbase.variables = ['x']";
const NO_VALUES: [&str; 0] = [];

fn over(characteristic: u32, relations: &[&str], values: &[&str]) -> String {
    let residue = format!("residue = {{ variables = ['a', 'b', 'c'], relations = {relations:?} }}");
    problem(&format!("characteristic = {characteristic}\n{LINE}\n{residue}"), &["Y1*Y2-Y3^2"], values)
}

#[test]
fn a_residue_ideal_that_defines_no_field_is_refused() {
    let session = session();
    let cases: [(u32, &[&str], &str); 14] = [
        (0, &["a^2-b^2"], "not prime"),
        (5, &["a^2+1"], "not prime"),
        (0, &["(a^2+1)^2"], "not prime"),
        (3, &["a^3-b^3"], "not reduced"),
        (0, &["a^2", "b"], "not prime"),
        // Each generator is irreducible, but Q(√2) ⊗ Q(√2) is no field.
        (0, &["a^2-2", "b^2-2"], "not prime"),
        (2, &["a^2+a+1", "b^4+b+1"], "not prime"),
        (0, &["a^2-c", "b^2-4*c"], "not prime"),
        // A plane with a line through it, with a line inside it, and with a point beside it.
        (0, &["a*b", "a*c"], "not prime"),
        (0, &["a^2", "a*b"], "not prime"),
        (0, &["a*(a-1)", "a*b", "a*c"], "not prime"),
        // The twisted cubic and a line; a line with an embedded point.
        (0, &["a^2-b", "b^2-a*c"], "not prime"),
        (0, &["a", "b^2", "b*c"], "not prime"),
        (0, &["a*b-1", "a"], "unit ideal"),
    ];
    for (characteristic, relations, words) in cases {
        println!("{relations:?}");
        refusal(
            desing(&over(characteristic, relations, &["x", "x", "x"]), Method::Auto, &session),
            IllPosed,
            words,
        );
    }
}

#[test]
fn a_prime_residue_ideal_with_several_generators_is_accepted() {
    let session = session();
    let cases: [(u32, &[&str]); 3] =
        [(0, &["a^2-2", "b^2-3"]), (2, &["a^2+a+1", "b^3+b+1"]), (3, &["a^3-c", "b^2-c"])];
    for (characteristic, relations) in cases {
        let text = over(characteristic, relations, &["a^2*x", "b^2*x", "a*b*x"]);
        assert_eq!(
            strings(&Solved::new(&text, Method::Auto, &session).json["certificate"]["ground"]["system"])
                .len(),
            2
        );
    }
}

#[test]
fn a_residue_ideal_need_not_be_a_complete_intersection() {
    let session = session();
    let curve = ["b^2-a*c", "a^3-b*c", "c^2-a^2*b"];
    for method in [Method::Recursive, Method::Direct] {
        let solved = Solved::new(&over(0, &curve, &["a*x", "c*x", "b*x"]), method, &session);
        let ground = &solved.json["certificate"]["ground"];
        assert!(strings(&ground["system"]).len() == 2 && ground["multiplier"] != "1", "{ground}");
        let other = ["a*x*(1+x^3)^2", "c*x", "b*x*(1+x^3)"];
        let judge = Judge::new(&solved, "number a = t^3; number b = t^4; number c = t^5;", 6);
        judge.require_point(&solved, &solved.factor(&other, 12, 6, &session).unwrap().point, &other);
    }
}

#[test]
fn denominators_are_inverted_unless_they_vanish() {
    let session = session();
    let parabola = ["b-a^2", "c-1"];
    let text = over(0, &parabola, &["x/(a+b)", "x*(a+b)", "x"]);
    let solved = Solved::new(&text, Method::Auto, &session);
    assert!(strings(&solved.json["relations"]).contains(&"a*inv1+b*inv1-1"));
    // The other solution brings a denominator of its own.
    let other = ["x/(a+b)*(1+x^3/(b-2))^2", "x*(a+b)", "x*(1+x^3/(b-2))"];
    let judge = Judge::new(&solved, "number a = t; number b = t^2; number c = 1;", 6);
    judge.require_point(&solved, &solved.factor(&other, 12, 6, &session).unwrap().point, &other);

    let vanishing = ["x/(b-a^2*c)", "0", "0"];
    refusal(
        desing(&over(0, &parabola, &vanishing), Method::Auto, &session),
        IllPosed,
        "is 0 in the residue field",
    );
    refusal(solved.factor(&vanishing, 12, 6, &session), IllPosed, "is 0 in the residue field");
}

#[test]
fn the_unit_ideal_is_refused() {
    let session = session();
    let solve = |equations| desing(&problem(LINE, equations, &["0"]), Method::Auto, &session);
    for equations in [&["1"][..], &["Y1", "Y1-1"], &["1+x"], &["Y1", "x*Y1^2-1-x"]] {
        refusal(solve(equations), IllPosed, "B is the zero ring");
    }
    // This one only has an empty closed fibre.
    refusal(solve(&["x*Y1-1"]), NotASolution, "fails in order 0");
}

#[test]
fn with_no_equations_c_is_a_polynomial_ring() {
    let session = session();
    let thick = "precision = 6\nbase = { variables = ['x', 'y'], relations = ['y^2'] }";
    for (head, equations) in [(LINE, &[][..]), (LINE, &["0"]), (thick, &["y^2*Y1"])] {
        let solved = Solved::new(&problem(head, equations, &["1+x"]), Method::Auto, &session);
        assert_eq!((solved.free_variables(), strings(&solved.json["relations"])), (vec!["Y1"], vec![]));
        assert_eq!(solved.factor(&["5+x^2"], 4, 4, &session).unwrap().point, [("Y1".into(), "x^2+5".into())]);
    }
}

#[test]
fn with_no_unknowns_c_is_the_base() {
    let session = session();
    let solved = Solved::new(&problem(LINE, &[], &NO_VALUES), Method::Auto, &session);
    assert!(strings(&solved.json["variables"]).is_empty());
    assert!(neron::parametrise(&solved.result, &[], 3, &session).unwrap().solution.is_empty());
    refusal(desing(&problem(LINE, &["x^2"], &NO_VALUES), Method::Auto, &session), NotASolution, "in order 2");
}

#[test]
fn over_a_field_c_is_the_point() {
    let session = session();
    let solve = |values| problem("", &["Y1^2-Y2^3"], values);
    let solved = Solved::new(&solve(&["0", "0"]), Method::Auto, &session);
    assert_eq!(solved.json["map"], serde_json::json!({"Y1": "0", "Y2": "0"}));
    assert!(strings(&solved.json["variables"]).is_empty());
    assert_eq!(Solved::new(&solve(&["8", "4"]), Method::Auto, &session).result.method(), "smooth");
    refusal(desing(&solve(&["1", "2"]), Method::Auto, &session), NotASolution, "fails in order 0");
}

#[test]
fn an_unknown_in_no_equation_stays_free() {
    let session = session();
    for method in [Method::Recursive, Method::Direct] {
        let solved = Solved::new(&problem(LINE, &["Y1*Y3-x^2"], &["x", "1+x", "x"]), method, &session);
        assert!(solved.json["map"]["Y2"] == "Y2" && solved.free_variables().contains(&"Y2"));
        let other = ["x", "7+x^2", "x"];
        let factored = solved.factor(&other, 12, 6, &session).unwrap();
        Judge::new(&solved, "", 6).require_point(&solved, &factored.point, &other);
        assert_eq!(neron::parametrise(&solved.result, &[], 4, &session).unwrap().solution[1].1, "x+1");
    }
}

#[test]
fn over_an_artinian_base_c_is_the_base_and_needs_the_whole_solution() {
    let session = session();
    // B is smooth nowhere, and (x, y)⁴ is the first power that vanishes.
    let text = |precision: u32| {
        let base = "base = { variables = ['x', 'y'], relations = ['x^3', 'y^2'] }";
        problem(&format!("precision = {precision}\n{base}"), &["Y1^2"], &["x^2+x*y"])
    };
    let solved = Solved::new(&text(4), Method::Recursive, &session);
    assert!(solved.json["map"]["Y1"] == "x^2+x*y" && strings(&solved.json["variables"]).is_empty());
    assert_eq!(desing(&text(3), Method::Recursive, &session).unwrap_err().precision(), Some(4));
    refusal(solved.factor(&["x^2"], 4, 4, &session), neron::ErrorKind::NotCongruent, "its Y1");
}
