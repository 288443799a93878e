//! More true terms never turn an answer of `lift` into a failure.

use neron::{Method, Problem};

use crate::common::Sandbox;
use crate::judge::{ideal, problem, session};

/// Equations, and a solution in terms of any series a and b.
const VARIETIES: [(&[&str], &[&str]); 6] = [
    (&["Y1^2-Y2^2*Y3"], &["a*b", "a", "b^2"]),
    (&["Y1^2-Y2^3"], &["a^3", "a^2"]),
    (&["Y1^2-Y2^2*(1+Y2)"], &["a*(1+a)*(2+a)", "a*(2+a)"]),
    (&["Y1*Y2", "Y1*Y3"], &["0", "a", "b"]),
    (&["Y1*Y2-Y3^2"], &["a*b^2", "a", "a*b"]),
    // The umbrella in bent coordinates.
    (&["(Y1+Y3^2)^2-(Y2+x*Y3)^2*Y3"], &["a*b-b^4", "a-x*b^2", "b^2"]),
];

/// Lifts each jet of seeded true solutions over the base with the variables `x`, and has Singular check the answers.
fn require_every_jet_lifted(x: &[&str], precisions: u32) {
    let (session, mut rng) = (session(), fastrand::Rng::with_seed(19));
    let (mut script, mut claims) = (format!("ring R = 0, ({}), ds; poly Y1, Y2, Y3;\n", x.join(",")), 0);
    for (equations, shape) in VARIETIES {
        let mut series = || {
            let form: Vec<String> =
                x.iter().map(|x| format!("({})*{x}", rng.choice([1, -1, 2, 3]).unwrap())).collect();
            format!("(({})*(1+{}))", form.join("+"), x[rng.usize(..x.len())])
        };
        let (a, b) = (series(), series());
        let values: Vec<String> = shape.iter().map(|y| y.replace('a', &a).replace('b', &b)).collect();
        // The reader cuts off a series at the precision, where it would keep all of a polynomial.
        let cut: Vec<String> = values.iter().map(|y| format!("({y})*(1-x)/(1-x)")).collect();
        for precision in 1..=precisions {
            let text = problem(&format!("precision = {precision}\nbase.variables = {x:?}"), equations, &cut);
            let lifted =
                neron::lift(&Problem::parse(text.as_bytes()).unwrap(), Method::Auto, precision + 4, &session);
            let solution = lifted.unwrap_or_else(|error| panic!("{error}\n{text}")).solution;
            script.extend(solution.iter().map(|(name, value)| format!("{name} = {value};\n")));
            let gaps: Vec<String> =
                solution.iter().zip(&values).map(|((name, _), y)| format!("{name}-({y})")).collect();
            let (errors, gaps) = (ideal(equations), ideal(&gaps));
            script +=
                &format!("size(jet({errors}, {})) + size(jet({gaps}, {}));\n", precision + 3, precision - 1);
            claims += 1;
        }
    }
    assert_eq!(Sandbox::new().singular(&script), "0\n".repeat(claims));
}

#[test]
fn every_jet_of_a_true_solution_over_the_line_is_lifted() {
    require_every_jet_lifted(&["x"], 8);
}

/// All these solutions meet the non-smooth locus in a curve.
#[test]
fn every_jet_of_a_true_solution_over_the_plane_is_lifted() {
    require_every_jet_lifted(&["x", "y"], 5);
}
