//! `factor`'s account of precision, its refusals, and `locus`.

use neron::ErrorKind::{NotASolution, NotCongruent, PrecisionTooLow};
use neron::{Locus, Method, Problem};

use crate::judge::{Judge, MINORS, Solved, ideal, problem, refusal, require_over_q, session};

const PLANE: &str = "precision = 12\nbase.variables = ['x', 'y']";
const EMBEDDED_POINT: &str =
    "precision = 12\nbase = { variables = ['x', 'y'], relations = ['y^2', 'x^2*y'] }";
const CONE: [&str; 1] = ["Y1*Y2-Y3^2"];

/// A true solution for each `shift`.
fn on_cone(shift: &str) -> Vec<String> {
    let [a, u, v] = [format!("(x+x*y+{shift})"), format!("(1+y+2*({shift}))"), format!("(1-({shift}))")];
    vec![format!("{a}*{u}^2"), format!("{a}*{v}^2"), format!("{a}*{u}*{v}")]
}

fn on_squares(shift: &str) -> Vec<String> {
    let [a, b] = [format!("(x+y^2+{shift})"), format!("(y-2*({shift}))")];
    vec![format!("{a}^2"), format!("{b}^2"), format!("{a}*{b}")]
}

fn of_rank_one(shift: &str) -> Vec<String> {
    let row = [format!("x+{shift}"), format!("y+x^2-({shift})"), format!("x+y+2*({shift})")];
    ["1", "1+y"].iter().flat_map(|u| row.iter().map(move |v| format!("({u})*({v})"))).collect()
}

type Family = fn(&str) -> Vec<String>;

#[test]
fn the_precision_that_factor_names_determines_the_point() {
    let (session, order) = (session(), 9);
    let cases: [(&str, &[&str], Family, Method, &str); 5] = [
        (PLANE, &CONE, on_squares, Method::Recursive, "proposition"),
        (PLANE, &CONE, on_squares, Method::Direct, "direct"),
        (EMBEDDED_POINT, &CONE, on_cone, Method::Recursive, "proposition"),
        (EMBEDDED_POINT, &CONE, on_cone, Method::Direct, "direct"),
        (PLANE, &MINORS, of_rank_one, Method::Recursive, "homotopy"),
    ];
    for (head, equations, family, method, kind) in cases {
        let solved = Solved::new(&problem(head, equations, &family("0")), method, &session);
        assert_eq!(solved.kind(), kind);
        let near = family("x^6-y^6+x^7*y");
        let factor = |values: &[String], known| solved.factor(values, known, order, &session);
        let needed = refusal(factor(&near, order), PrecisionTooLow, "needs precision").precision().unwrap();
        assert_eq!(
            refusal(factor(&near, needed - 1), PrecisionTooLow, "Give 1 more").precision(),
            Some(needed)
        );
        let point = factor(&near, needed).unwrap().point;
        Judge::new(&solved, "", order).require_point(&solved, &point, &near);

        // A solution that agrees to that precision has the same point, however well it is known.
        let parting_at = |n: u32| {
            let n = n - u32::from(family("x")[0].contains("y^2"));
            family(&format!("x^6-y^6+x^7*y+x^{n}+y^{n}+x^{}*y^2", n - 2))
        };
        assert_eq!(factor(&parting_at(needed), needed + 5).unwrap().point, point, "{kind}");
        // With one division, one order less would not do. With more, their worst cases need not meet.
        if [(PLANE, "direct"), (EMBEDDED_POINT, "proposition")].contains(&(head, kind)) {
            assert_ne!(factor(&parting_at(needed - 1), needed + 5).unwrap().point, point, "{kind} {head}");
        }
    }
}

#[test]
fn a_solution_outside_the_class_is_refused() {
    let session = session();
    for (method, inside, outside) in [(Method::Recursive, "x^6", "x^2*y^2"), (Method::Direct, "x*y", "y")] {
        let solved = Solved::new(&problem(PLANE, &CONE, &on_squares("0")), method, &session);
        solved.factor(&on_squares(inside), 30, 4, &session).unwrap();
        refusal(
            solved.factor(&on_squares(outside), 30, 4, &session),
            NotCongruent,
            "its Y1 is not congruent",
        );
        let mut wrong = on_squares("0");
        wrong[0] += "+x^20";
        refusal(solved.factor(&wrong, 30, 4, &session), NotASolution, "equation 1 fails in order 22");
    }
    let smooth = Solved::new(&problem(PLANE, &CONE, &["1", "1", "1"]), Method::Auto, &session);
    refusal(smooth.factor(&["1", "1", "-1"], 5, 4, &session), NotCongruent, "its Y3 is not congruent");
}

fn locus(equations: &[&str], values: &[impl AsRef<str>], radical: bool) -> Locus {
    let problem = Problem::parse(problem(PLANE, equations, values).as_bytes()).unwrap();
    neron::locus(&problem, radical, &session()).unwrap()
}

/// Each pair of lists generates the same ideal together with `equations`.
fn require_same(equations: &[&str], pairs: &[(&[String], &str)]) {
    let i = ideal(equations);
    let claims = pairs.iter().map(|(a, b)| format!("same({} + {i}, ideal({b}) + {i})", ideal(a)));
    require_over_q(&["x", "y", "Y1", "Y2", "Y3", "Y4", "Y5", "Y6"], &claims.collect::<Vec<_>>());
}

#[test]
fn the_locus_where_it_is_primary() {
    let equations = ["Y1^2-Y2^3+Y3^4-x^2+y^3"];
    let with = locus(&equations, &["x", "y", "0"], true);
    let radical = with.radical.as_ref().unwrap();
    require_same(&equations, &[(&with.ideal, "Y1, Y2^2, Y3^3"), (radical, "Y1, Y2, Y3")]);
    require_same(&[], &[(&with.value, "x, y^2")]);
    assert_eq!((with.primary, with.dimension, with.base_dimension), (true, Some(0), 2));
    // 𝔠 is (x³, y⁶) for the recursion, and (x, y)·(x, y²) for the direct method.
    assert_eq!((with.recursive_precision, with.direct_precision), (Some(8), Some(3)));
    let without = locus(&equations, &["x", "y", "0"], false);
    assert_eq!((without.radical, without.ideal, without.value), (None, with.ideal, with.value));

    let determinantal = locus(&MINORS, &of_rank_one("0"), true);
    require_same(&MINORS, &[(&determinantal.radical.unwrap(), "Y1, Y2, Y3, Y4, Y5, Y6")]);
    assert_eq!((determinantal.recursive_precision, determinantal.direct_precision), (Some(4), None));
}

#[test]
fn the_locus_where_it_is_not_primary() {
    for radical in [false, true] {
        let found = locus(&CONE, &["x", "x*y^2", "x*y"], radical);
        require_same(&[], &[(&found.value, "x"), (&found.ideal, "Y1, Y2, Y3")]);
        assert_eq!((found.primary, found.dimension, found.radical.is_some()), (false, Some(1), radical));
        assert_eq!((found.recursive_precision, found.direct_precision), (None, None));
    }
}

#[test]
fn the_locus_where_b_is_smooth() {
    let at_the_point = locus(&CONE, &["1", "x^2", "x"], true);
    let everywhere = locus(&["Y1*Y2-1"], &["1", "1"], true);
    require_same(&CONE, &[(at_the_point.radical.as_ref().unwrap(), "Y1, Y2, Y3")]);
    require_same(&["Y1*Y2-1"], &[(everywhere.radical.as_ref().unwrap(), "1")]);
    for found in [at_the_point, everywhere] {
        require_same(&[], &[(&found.value, "1")]);
        assert_eq!((found.primary, found.dimension, found.recursive_precision), (true, None, Some(1)));
    }
}
