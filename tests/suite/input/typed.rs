//! Names, numbers and closed forms as people type them on one line.

use serde_json::json;

use crate::common::{Run, Sandbox};
use crate::sentences::{lift, require_vanishing};

fn run(flags: &str) -> Run {
    Sandbox::new().shell(&format!("neron lift --json {flags}"))
}

/// The series that `value` is read as, modulo x^`order`.
fn read(value: &str, order: u32) -> String {
    let answer =
        lift("y = z", &format!("y = {value} + O(x^{order}), z = {value} + O(x^{order})"), order).json();
    answer["solution"]["y"].as_str().unwrap().into()
}

#[test]
fn a_long_word_is_a_name_or_a_product_and_the_choice_is_told() {
    for (equation, base, note) in [
        ("y = 1 + eps*y^2 + lambda*q1", "variables q1, eps, lambda", ""),
        ("y = 1 + 2xy^2", "variable x,", "`xy` is read as a product"),
        ("y = 1 + x + 2xy^2", "variable x,", ""),
        ("y = 1 + rate*y^2", "variable rate,", "`rate` is read as one name"),
        ("y = 1 + m + u + mu*y", "variables m, u,", "`mu` is read as a product"),
        ("y = 1 + i*y^2", "variable i,", "--residue 'i^2 = -1'"),
    ] {
        let stderr = lift(equation, "y = 1", 2).stderr;
        assert!(stderr.contains(&format!("the base {base}")) && stderr.contains(note), "{stderr}");
        assert_eq!(stderr.contains("note:"), !note.is_empty(), "{stderr}");
    }
    let named = run("--equation 'y = 1 + q*xy*y' --base xy --start y=1 --precision 3").json();
    assert_eq!(named["solution"]["y"], "xy^2*q^2+xy*q+1");
    lift("y^2 = x-1", "y = j", 2).fails(3, "--residue 'j^2 = -1'");
    lift("y = sinx", "y = 0", 2).fails(2, "goes in parentheses");
    lift("y = erf(x/2)", "y = 0", 2).fails(2, "the functions are");
}

#[test]
fn roots_of_numbers_are_adjoined_and_named() {
    for (equations, starts, relations, solution) in [
        ("y^2 = 2+x", "y = sqrt(2)", json!(["sqrt2^2-2"]), "1/4*x*sqrt2+sqrt2"),
        ("y^2 = 8+x", "y = -sqrt(8+x) + O(x)", json!(["sqrt2^2-2"]), "-1/8*x*sqrt2-2*sqrt2"),
        ("y^2 = 1/2+x", "y = 1/sqrt(2)", json!(["sqrt2^2-2"]), "1/2*x*sqrt2+1/2*sqrt2"),
        ("y^2 = y+1+x", "y = (1+sqrt(5))/2", json!(["sqrt5^2-5"]), "1/5*x*sqrt5+1/2*sqrt5+1/2"),
        ("y^2 = 8+x", "y = 2√2", json!(["sqrt2^2-2"]), "1/8*x*sqrt2+2*sqrt2"),
        ("y^2 = x-1", "y = i", json!(["i^2+1"]), "-1/2*x*i+i"),
        ("y^2 = x-4", "y = sqrt(-4)", json!(["i^2+1"]), "-1/4*x*i+2*i"),
        ("y^3 = x-2", "y = (-2)^(1/3)", json!(["cbrt2^3-2"]), "1/6*x*cbrt2-cbrt2"),
        // Roots that depend on each other must still generate a field.
        ("y = x*sqrt(2)*sqrt(3)*sqrt(6)", "y = 0", json!(["sqrt2^2-2", "sqrt3^2-3"]), "6*x"),
        ("y = x*sqrt(-2)*sqrt(-3)*sqrt(6)", "y = 0", json!(["sqrtm2^2+2", "sqrtm3^2+3"]), "-6*x"),
        ("y = x*2^(1/6)*2^(1/4)", "y = 0", json!(["root12of2^12-2"]), "x*root12of2^5"),
        ("y = x*sqrt(2)*(2^(1/4))^2", "y = 0", json!(["root4of2^4-2"]), "2*x"),
    ] {
        let answer = lift(equations, starts, 2).json();
        assert_eq!((&answer["residue_relations"], &answer["solution"]["y"]), (&relations, &json!(solution)));
    }
    let declared =
        run("--equation 'y^2 = 2+x' --residue 'a^2 = 2' --start 'y = sqrt(2)' --precision 2").json();
    assert_eq!(declared["solution"]["y"], "1/4*x*a+a");
    lift("y^4 = x-1", "y = (-1)^(1/4)", 2).fails(2, "--residue");
}

#[test]
fn a_saved_result_knows_its_roots() {
    let sandbox = Sandbox::new();
    sandbox.shell("neron desing --equation 'y^2 = 2+x' --start 'y = sqrt(2)' -o saved.json").ok();
    sandbox.neron("verify saved.json").ok();
    assert!(sandbox.neron("lift saved.json --precision 3").ok().contains("sqrt2^2 = 2"));
    sandbox.write("typed.toml", "solution.y = 'sqrt(2 + x) + O(x^5)'");
    sandbox.neron("lift saved.json --precision 5 -o lifted.json").ok();
    for file in ["typed.toml", "lifted.json"] {
        let point = sandbox.neron(&format!("factor saved.json {file} --precision 2 --json")).json();
        assert_eq!(point["point"]["y"], "1/4*x*sqrt2+sqrt2");
    }
}

#[test]
fn a_pole_that_cancels_costs_no_term() {
    for catalan in [
        "(1-sqrt(1-4*x))/(2*x)",
        "1/(2x) - Sqrt[1-4x]/(2x)",
        "-1/2*(sqrt(-4*x+1)-1)*x^-1",
        "(x^9 - x^9*sqrt(1-4x))/(2*x^10)",
        "sqrt((1-2x-sqrt(1-4x))/(2*x^2))",
        "1/(1/2 + x*sqrt(1-4x)/(2x))",
    ] {
        assert_eq!(read(catalan, 6), "42*x^5+14*x^4+5*x^3+2*x^2+x+1", "{catalan}");
    }
    // The Bernoulli numbers, and a denominator that shows no term at first.
    assert_eq!(read("x/(exp(x)-1)", 5), "-1/720*x^4+1/12*x^2-1/2*x+1");
    assert_eq!(read("x^3/(x-sin(x))", 1), "6");
    assert_eq!(read("(exp(x)-exp(t))/(x-t)", 2), "1/2*t+1/2*x+1");
    for pole in ["(1+sqrt(1-4x))/(2x)", "x/t", "sin(x)/x^2"] {
        lift("y = 1", &format!("y = {pole} + O(x^3)"), 3).fails(2, "no multiple of it");
    }
    lift("y = 1", "y = x/(sin(x)^2+cos(x)^2-1) + O(x^3)", 3).fails(2, "this denominator vanishes");
}

#[test]
fn the_circular_and_hyperbolic_functions_satisfy_their_identities() {
    assert_eq!(read("sin(x)", 6), "1/120*x^5-1/6*x^3+x");
    for zero in [
        "sin(x+t^2)^2 + cos(x+t^2)^2 - 1",
        "cosh(x) + sinh(x) - exp(x)",
        "sin(arcsin(x+t)) - tan(atan(x)) - t",
        "sinh(asinh(x)) - tanh(ArcTanh[x])",
        "sec(x)^2 - tan(x)^2 - sech(x)*cosh(x)",
        "cbrt(1+x)^3 - exp(log(1+x))",
    ] {
        assert_eq!(read(zero, 9), "0", "{zero}");
    }
}

#[test]
fn a_regular_denominator_is_multiplied_away() {
    let answer = lift("y = x^2 + y^2/x + y^3/x^2", "y = x^2", 9).json();
    require_vanishing(&answer, &["x"], &[("x^2*y-x^4-x*y^2-y^3", 11), ("y-x^2", 3)]);
    require_vanishing(
        &lift("y = (x^2+x^3)/y", "y = -x", 9).json(),
        &["x"],
        &[("y^2-x^2-x^3", 10), ("y+x", 2)],
    );
    lift("y = x^4/y", "y = O(x^2)", 5).fails(2, "do not show that it is not 0");
}

#[test]
fn what_is_outside_the_theorem_gets_its_way_round() {
    lift("E = M + e*sin(E)", "E = M", 5).fails(2, "Taylor polynomial");
    // Followed, it gives Lagrange's series for Kepler's equation.
    let kepler = lift("y = m + c*(y - y^3/6)", "y = m", 6).json();
    let lagrange = "m + c*(m - 1/6*m^3) + c^2*(m - 2/3*m^3) + c^3*m + c^4*m";
    require_vanishing(&kepler, &["c", "m"], &[(&format!("y - ({lagrange})"), 6)]);
    for equation in ["F(t,u) = 1 + t*(F(t,u) - F(t,1))/(u-1)", "F = 1 + t*(F - F(1))/(u-1)"] {
        lift(equation, "F = 1", 5).fails(2, "Bousquet-Mélou");
    }
    lift("y = sqrt(1 + x*y)", "y = 1", 5).fails(2, "an unknown of its own");
}
