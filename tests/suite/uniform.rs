//! The uniform Algorithms 1 and 2, against examples that are worked out in the comments.
//!
//! With the user's witnesses d = P(ȳ), so s = 1, and our T is the paper's.

use neron::ErrorKind::{MethodDoesNotApply, NotWellChosen};
use neron::Method;

use crate::judge::{Judge, MINORS, Solved, desing, problem, refusal, require_over_q, session, strings};

fn witness(system: &[&str], minor: &[&str], multiplier: &str) -> String {
    format!("[[witness]]\nsystem = {system:?}\nminor = {minor:?}\nmultiplier = '{multiplier}'\n")
}

/// Each JSON pointer leads to the polynomials beside it.
#[track_caller]
fn require_parts(solved: &Solved, x: &[&str], parts: &[(&str, &[&str])]) {
    let mut claims = Vec::new();
    for &(pointer, expected) in parts {
        let found = strings(solved.json.pointer(pointer).unwrap());
        assert_eq!(found.len(), expected.len(), "{pointer}");
        claims.extend(found.iter().zip(expected).map(|(a, b)| format!("poly({a}) == poly({b})")));
    }
    let adjoined = strings(&solved.json["certificate"]["adjoined"]);
    require_over_q(&[x, &["Y1", "Y2"], &adjoined].concat(), &claims);
}

// f = Y1·Y2 − x² − x⁴, ȳ = (x, x), M = ∂f/∂Y2 = Y1 and N = 2. So P = 2·Y1, d = 2x, e = 1, and
// f(ȳ) = −x⁴ = d³b with b = −x/8.
//
// H has the rows (Y2, Y1) and (1, 0), and GH = P·Id for G = 2·((0, Y1), (1, −Y2)).
// So W = G(ȳ)T = (2x·T2, 2·T1 − 2x·T2), and h = Y − ȳ − dW.
//
// Where h = 0, f(Y) = −x⁴ + d·x·(W1 + W2) + d²·W1·W2 = d²·(db + T1 + W1·W2), which gives g.
// Then s′ = ∂g/∂T1 = 1 + 2·W1, and P(Y) = 2x + 4x·W1 = d·(1 + 2·W1) gives s″.
#[test]
fn algorithm_1_term_by_term() {
    let f = ["Y1*Y2-x^2-x^4"];
    let text = problem("precision = 3\nbase.variables = ['x']", &f, &["x", "x"]) + &witness(&f, &["Y2"], "2");
    let solved = Solved::new(&text, Method::Auto, &session());
    assert!(solved.kind() == "proposition" && solved.json["steps"][0]["e"] == 1);
    let parts: [(&str, &[&str]); 9] = [
        ("/congruence", &["8*x^3"]),
        ("/steps/0/d", &["2*x"]),
        ("/steps/0/b", &["-1/8*x"]),
        ("/steps/0/s", &["1"]),
        ("/steps/0/direction", &["2*x*T2_1", "2*T1_1 - 2*x*T2_1"]),
        ("/steps/0/h", &["Y1 - x - 2*x*W1_1", "Y2 - x - 2*x*W2_1"]),
        ("/steps/0/g", &["-1/4*x^2 + T1_1 + W1_1*W2_1"]),
        ("/steps/0/s_prime", &["1 + 2*W1_1"]),
        ("/steps/0/s_double_prime", &["1 + 2*W1_1"]),
    ];
    require_parts(&solved, &["x"], &parts);
}

// f = Y1·Y2 − xy − x⁵ − y⁶, ȳ = (x, y), P₁ = Y1 and P₂ = Y2. So d₁ = x, d₂ = y, and f(ȳ) = x³·(−x²) + y³·(−y³).
//
// Level 1 is over A/(y³), and goes as above: W = (x·T2, T1 − y·T2), y′ = ȳ + xW, g = −x³ + T1 + W1·W2, and
// s′ = s″ = 1 + W1.
//
// Now P₂(y′) = y + x·W2 is no multiple of y, and P₁(y′) = x·(1 + W1). So P = Z·P₁ + P₂ has P(y′) = y, where
// Z·(1 + W1) + W2 = 0. Level 2 has a matrix G for each of the two minors, and they share T1:
// W = (T1 − y′₁·T2, y′₂·T2) + Z·(y′₁·T3, T1 − y′₂·T3). Then ∂f/∂Y(y′)·W = P(y′)·T1 = y·T1, and f(y′) = −y⁶, so
// f(Y) = y²·(−y⁴ + T1 + W1·W2). Its derivative by T1, and P(Y)/y, are both 1 + W2 + Z·W1.
#[test]
fn algorithm_2_term_by_term() {
    let f = ["Y1*Y2-x*y-x^5-y^6"];
    let text = problem("precision = 5\nbase.variables = ['x', 'y']", &f, &["x", "y"])
        + &witness(&f, &["Y2"], "1")
        + &witness(&f, &["Y1"], "1");
    let solved = Solved::new(&text, Method::Auto, &session());
    let direction = ["T1_2 - Y1_1*T2_2 + Z1_2*Y1_1*T3_2", "Y2_1*T2_2 + Z1_2*(T1_2 - Y2_1*T3_2)"];
    let parts: [(&str, &[&str]); 19] = [
        ("/congruence", &["x^3", "y^3"]),
        ("/steps/0/d", &["x"]),
        ("/steps/0/b", &["-x^2"]),
        ("/steps/0/s", &["1"]),
        ("/steps/0/direction", &["x*T2_1", "T1_1 - y*T2_1"]),
        ("/steps/0/h", &["Y1_1 - x - x*W1_1", "Y2_1 - y - x*W2_1"]),
        ("/steps/0/g", &["-x^3 + T1_1 + W1_1*W2_1"]),
        ("/steps/0/s_prime", &["1 + W1_1"]),
        ("/steps/0/s_double_prime", &["1 + W1_1"]),
        ("/steps/1/d", &["y"]),
        ("/steps/1/b", &["-y^3"]),
        ("/steps/1/s", &["1"]),
        ("/steps/1/z", &["Z1_2", "1"]),
        ("/steps/1/z_relations", &["Z1_2*(1 + W1_1) + W2_1", "0"]),
        ("/steps/1/direction", &direction),
        ("/steps/1/h", &["Y1 - Y1_1 - y*W1_2", "Y2 - Y2_1 - y*W2_2"]),
        ("/steps/1/g", &["-y^4 + T1_2 + W1_2*W2_2"]),
        ("/steps/1/s_prime", &["1 + W2_2 + Z1_2*W1_2"]),
        ("/steps/1/s_double_prime", &["1 + W2_2 + Z1_2*W1_2"]),
    ];
    require_parts(&solved, &["x", "y"], &parts);
}

fn rank_one([a, b, c, u]: [&str; 4]) -> Vec<String> {
    ["1", u].iter().flat_map(|u| [a, b, c].map(|v| format!("({u})*({v})"))).collect()
}

/// The matrix (1, x)ᵀ·(x, y, x + y), with these witnesses.
fn with_witnesses(precision: u32, witnesses: &[String]) -> String {
    let head = format!("precision = {precision}\nbase.variables = ['x', 'y']");
    problem(&head, &MINORS, &rank_one(["x", "y", "x+y", "x"])) + &witnesses.concat()
}

/// N·M is Y1³ for the first, and −Y2³ for the second.
fn good_witnesses() -> [String; 2] {
    let [f12, f13, f23] = MINORS;
    [witness(&[f12, f13], &["Y5", "Y6"], "Y1"), witness(&[f12, f23], &["Y4", "Y6"], "Y2")]
}

#[test]
fn witnesses_may_have_different_systems() {
    let session = session();
    let solved = Solved::new(&with_witnesses(17, &good_witnesses()), Method::Auto, &session);
    assert_eq!(solved.kind(), "homotopy");
    require_parts(&solved, &["x", "y"], &[("/steps/0/d", &["x^3"]), ("/steps/1/d", &["-y^3"])]);
    let other = rank_one(["x+y^9", "y-x^9", "x+y+2*x^9", "x+y^9"]);
    let factored = solved.factor(&other, 40, 11, &session).unwrap();
    Judge::new(&solved, "", 11).require_point(&solved, &factored.point, &other);
}

#[test]
fn each_reason_for_not_well_chosen_is_named() {
    let (session, [first, second], [f12, _, f23]) = (session(), good_witnesses(), MINORS);
    let refuse = |precision, witnesses: &[String], words| {
        refusal(desing(&with_witnesses(precision, witnesses), Method::Auto, &session), NotWellChosen, words)
    };
    let beside_first = |other| [first.clone(), other];
    refuse(17, std::slice::from_ref(&first), "takes 2 witnesses, one for each parameter, not 1");
    refuse(17, &beside_first(witness(&[f12, "Y6"], &["Y4", "Y6"], "Y2")), "witness 2, Y6 does not lie in I");
    refuse(
        17,
        &beside_first(witness(&[f12, f23], &["Y4", "Y6"], "Y1")),
        "witness 2, N = Y1 is not in ((f):I)",
    );
    refuse(17, &beside_first(first.clone()), "A/(d) has dimension 1");
    assert_eq!(refuse(16, &beside_first(second), "the precision 16 is too low").precision(), Some(17));

    let f = ["Y1*Y2-x^2"];
    let inexact = problem("base.variables = ['x']", &f, &["x", "x+x^3"]) + &witness(&f, &["Y2"], "x");
    let error =
        refusal(desing(&inexact, Method::Auto, &session), NotWellChosen, "equation 1 fails in order 4");
    assert_eq!(error.precision(), Some(6));
    refusal(desing(&inexact, Method::Direct, &session), MethodDoesNotApply, "takes no witnesses");
}

#[test]
fn a_witness_that_is_a_unit_gives_a_localisation() {
    let f = ["Y1^2-Y2"];
    let text = problem("base.variables = ['x']", &f, &["1", "1+x"]) + &witness(&f, &["Y1"], "Y2");
    let solved = Solved::new(&text, Method::Auto, &session());
    assert_eq!((solved.result.method(), strings(&solved.json["inverted"])), ("smooth", vec!["2*Y1", "Y2"]));
}
