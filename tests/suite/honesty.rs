//! A refusal says only what is true, and a search that ends says that it gave up.

use neron::ErrorKind::{IllPosed, NotASolution, PrecisionTooLow};
use neron::{Method, Problem};

use crate::judge::{Judge, Solved, desing, problem, refusal, session};

const LINE: &str = "base.variables = ['x']";
const PLANE: &str = "base.variables = ['x', 'y']";

fn locus(text: &str) -> neron::Locus {
    neron::locus(&Problem::parse(text.as_bytes()).unwrap(), true, &session()).unwrap()
}

/// `locus` names the precision `least` for the recursion, which is enough, and a refusal below it names it too.
fn require_least(base: &str, equations: &[&str], values: &[&str], least: u32) {
    let session = session();
    let text = |precision: u32| problem(&format!("precision = {precision}\n{base}"), equations, values);
    assert_eq!(Solved::new(&text(least), Method::Recursive, &session).result.least_precision(), least);
    assert_eq!(locus(&text(least)).recursive_precision, Some(least));
    for precision in [2, least - 1] {
        let error =
            refusal(desing(&text(precision), Method::Recursive, &session), PrecisionTooLow, "too low");
        assert_eq!(error.precision(), Some(least));
    }
}

/// The minors give 𝔠 = (u⁶, y²⁴) for u = x + 5y, and the homotopies (u³, y¹²), however many minors there are.
#[test]
fn homotopies_save_precision_for_a_complete_intersection() {
    for n in [9, 10] {
        let squares: String = (5..=n).map(|i| format!("+Y{i}^2")).collect();
        let first = format!("(x+5*y)*Y1+y^4*Y2{squares}");
        require_least(PLANE, &[&first, "(x+5*y)*Y3+y^4*Y4+Y5*Y6"], &vec!["0"; n], 14);
    }
}

/// δ = (t), and (t³) holds (x, t)⁶. The initial form of t is nilpotent in the tangent cone.
#[test]
fn a_parameter_need_not_be_one_of_the_tangent_cone() {
    require_least(
        "base = { variables = ['x', 't'], relations = ['t^2-x^3'] }",
        &["Y1*Y2-t^2"],
        &["t", "t"],
        6,
    );
}

/// Along every arc that is tried, x + 5y has a lower order than x⁴. Only both minors hold a power of (x, y).
#[test]
fn a_sample_of_the_minors_is_not_taken_for_all() {
    let sum = (3..=10).map(|i| format!("Y{i}")).collect::<Vec<_>>().join("+");
    require_least(PLANE, &["(x+5*y)*Y1+x^4*Y2", &sum], &["0"; 10], 14);
}

/// B is the disjoint union of a section and of a line over the generic point.
#[test]
fn the_locus_sees_components_over_the_generic_fibre() {
    let smooth = locus(&problem(LINE, &["(x*Y1-1)*Y1", "(x*Y1-1)*Y2"], &["0", "0"]));
    assert_eq!(smooth.radical.unwrap(), ["1"]);
}

#[test]
fn terms_that_were_not_given_are_not_said_to_be_known() {
    let session = session();
    // x continues to x + x² ± x⁵, and 2x is no solution modulo x³.
    let solve = |equation, value, method| desing(&problem(LINE, &[equation], &[value]), method, &session);
    for (equation, value, failure) in [("(Y1-x-x^2)^2-x^10", "x", 4), ("Y1^2-x^2", "2*x", 2)] {
        let words = format!("every missing term is read as 0, and then equation 1 fails in order {failure}");
        let message =
            refusal(solve(equation, value, Method::Recursive), neron::ErrorKind::PrecisionTooLow, &words)
                .to_string();
        for claim in ["cannot be continued", "solve the equations", "would do"] {
            assert!(!message.contains(claim), "{message}");
        }
    }
    for method in [Method::Auto, Method::Direct] {
        refusal(solve("Y1^2-x^2", "2*x", method), NotASolution, "every missing term is read as 0");
        let request = solve("(Y1-x-x^2)^2-x^10", "x", method).unwrap_err();
        assert_eq!((request.kind(), request.precision()), (neron::ErrorKind::PrecisionTooLow, Some(6)));
    }
}

/// The homotopies of 36 equations would take a matrix of 6·10⁷ polynomials.
#[test]
fn the_locus_of_many_equations_is_found_by_linear_algebra() {
    let pairs = || (0..4).flat_map(|i| (i + 1..4).map(move |j| (i, j)));
    let y = |i: usize, j: usize| format!("Y{}", 4 * i + j + 1);
    let minor = |(i, k), (j, l)| format!("{}*{}-{}*{}", y(i, j), y(k, l), y(i, l), y(k, j));
    let minors: Vec<String> =
        pairs().flat_map(|rows| pairs().map(move |columns| minor(rows, columns))).collect();
    let text = problem(LINE, &Vec::from_iter(minors.iter().map(String::as_str)), &["x"; 16]);
    let locus = neron::locus(&Problem::parse(text.as_bytes()).unwrap(), false, &session()).unwrap();
    // Only the vertex is singular, and the given point leaves it.
    assert!(locus.primary && locus.direct_precision == Some(2));
}

#[test]
fn a_residue_field_in_independent_groups_of_variables() {
    let session = session();
    let solve = |characteristic: u32, relations: &[&str]| {
        let residue =
            format!("residue = {{ variables = ['a', 'b', 'c', 'd', 'u', 'v'], relations = {relations:?} }}");
        let head = format!("characteristic = {characteristic}\n{LINE}\n{residue}");
        desing(&problem(&head, &["Y1^2-1-x"], &["1"]), Method::Auto, &session)
    };
    let curves = ["v^2-u^3-u", "d^3-c^4-c-1"];
    for (characteristic, number_field) in [(0, "a^8+1"), (5, "a^8-2")] {
        let result = solve(characteristic, &[number_field, curves[0], curves[1]]).unwrap();
        assert_eq!(result.least_precision(), 1);
    }
    // Each group is a field, but two of them hold √2.
    for characteristic in [0, 5] {
        refusal(solve(characteristic, &["a^2-2", "v^2-2*u^2", curves[1]]), IllPosed, "not prime");
        refusal(solve(characteristic, &["b^2-2*a^2", "v^2-2*u^2"]), IllPosed, "not prime");
        refusal(solve(characteristic, &["a^2-2", "v^2-u^2"]), IllPosed, "not prime");
    }
}

/// Here t = x³⁰, so (x + t)·x − x² has degree 2 and order 31.
#[test]
fn an_exact_solution_is_tested_in_every_order() {
    let session = session();
    for (power, words) in [(30, "fails in order 31"), (300, "fails in order 301")] {
        let head = format!("precision = 4\nbase = {{ variables = ['x', 't'], relations = ['t-x^{power}'] }}");
        let solved = Solved::new(&problem(&head, &["Y1*Y2-x^2"], &["x", "x"]), Method::Auto, &session);
        let factor = |y1: &str| {
            neron::factor(
                &solved.result,
                format!("solution = {{ Y1 = '{y1}', Y2 = 'x' }}").as_bytes(),
                5,
                &session,
            )
        };
        refusal(factor("x+t"), NotASolution, words);
        let point = factor(&format!("x+t-x^{power}")).unwrap().point;
        Judge::new(&solved, "", 5).require_point(&solved, &point, &["x", "x"]);
    }
}

#[test]
fn factor_over_an_artinian_base() {
    let session = session();
    let fat = "precision = 3\nbase = { variables = ['x', 'y'], relations = ['x^2-y^2', 'x*y'] }\n\
               residue = { variables = ['a'], relations = ['a^2-2'] }";
    let dual = "precision = 2\nbase = { variables = ['x'], relations = ['x^2'] }";
    // The solution is known whole, so there are no further terms to ask for.
    for (head, field, known) in [(fat, "minpoly = t^2-2; number a = t;", 3), (dual, "", 2)] {
        for method in [Method::Recursive, Method::Direct] {
            let solved = Solved::new(&problem(head, &["Y1^2"], &["0"]), method, &session);
            let point = solved.factor(&["0"], known, 6, &session).unwrap().point;
            Judge::new(&solved, field, 6).require_point(&solved, &point, &["0"]);
        }
    }
}

/// Three long forms in two series vanish on a curve of 3-space, but their truncations do not show it.
#[test]
fn a_jacobian_ideal_that_is_too_long_to_decide_is_told_as_such() {
    let (a, b) = ("(x+y*z/(1-x-y))", "(y+x*z/(1-y-z))");
    let values = [format!("{a}^2"), format!("{b}^2"), format!("{a}*{b}")];
    let text = problem("precision = 11\nbase.variables = ['x', 'y', 'z']", &["Y1*Y2-Y3^2"], &values);
    let error = desing(&text, Method::Auto, &session()).unwrap_err();
    // Further terms could make the theorem apply, so the refusal must leave both cases open.
    assert_eq!(error.kind(), neron::ErrorKind::PrecisionTooLow, "{error}");
    for words in ["too low to tell whether the theorem applies", "none help if the solution meets"] {
        assert!(error.to_string().contains(words), "{error}");
    }
}
