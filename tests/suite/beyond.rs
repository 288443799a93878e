//! Past the big smooth locus, and lifting with no C.

use neron::ErrorKind::{NotCongruent, NotWellChosen, PrecisionTooLow, SmallSmoothLocus};
use neron::{Lifted, Method, Problem, Session};
use serde_json::{Value, json};

use crate::common::Sandbox;
use crate::judge::{Judge, MINORS, Solved, desing, problem, refusal, require_over_q, session};

const PLANE: &str = "base.variables = ['x', 'y']";

fn lift(text: &str, order: u32, session: &Session) -> Lifted {
    let problem = Problem::parse(text.as_bytes()).unwrap();
    neron::lift(&problem, Method::Auto, order, session).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// Both checkers accept `result`, and reject it after each change.
fn require_checked(result: &Value, forgeries: &[(&str, Value)]) {
    let sandbox = Sandbox::new();
    sandbox.write("result.json", result.to_string());
    sandbox.neron("crosscheck result.json --bases 0").ok();
    for (place, value) in forgeries {
        let mut forged = result.clone();
        *forged.pointer_mut(place).unwrap() = value.clone();
        sandbox.write("result.json", forged.to_string());
        for command in ["verify result.json", "crosscheck result.json --bases 0"] {
            sandbox.neron(&format!("{command} --json")).error(1, "check-failed");
        }
    }
}

/// a + b·√(1 + u) + c·√(1 + v) has a quartic equation, whose roots meet where b or c vanishes.
#[test]
fn algebraic_series_come_back_from_their_minimal_polynomials() {
    let (session, mut rng, order) = (session(), fastrand::Rng::with_seed(13), 7);
    for round in 0..10 {
        let x = &["x", "y", "z"][..2 + round % 2];
        let mut form =
            || format!("({}*{}+{})", rng.i32(1..4), x[rng.usize(..x.len())], x[rng.usize(..x.len())]);
        let (a, b, u) = (form(), form(), form());
        let (equation, value) = match round % 3 {
            0 => (format!("(Y1-{a})^2-{b}^4*(1+{u})"), format!("{a}+{b}^2*sqrt(1+{u})")),
            1 => (format!("(Y1-{a})^3-{b}^3*(1+{u})"), format!("{a}+{b}*(1+{u})^(1/3)")),
            _ => (
                format!("(Y1^2-1-y^2-{b}^2*(1+x))^2-4*{b}^2*(1+x)*(1+y^2)"),
                format!("sqrt(1+y^2)+{b}*sqrt(1+x)"),
            ),
        };
        let text = |precision: u32| {
            problem(&format!("precision = {precision}\nbase.variables = {x:?}"), &[&equation], &[&value])
        };
        let solved = Solved::new(&text(3), Method::Auto, &session);
        assert_eq!((solved.result.method(), solved.free_variables().len()), ("etale", 0));
        let expected = &Solved::new(&text(order), Method::Auto, &session).json["problem"]["solution"]["Y1"];
        assert_eq!(lift(&text(3), order, &session).solution[0].1, expected.as_str().unwrap(), "{equation}");
        let factored = solved.factor(&[&value], order, order, &session).unwrap();
        Judge::new(&solved, "", order).require_point(&solved, &factored.point, &[expected.as_str().unwrap()]);
    }
}

#[test]
fn an_etale_model_holds_the_right_root_and_no_other_is_in_its_class() {
    let session = session();
    let cone = "base = { variables = ['x', 'y', 'z'], relations = ['x*y-z^2'] }";
    let e8 = "base = { variables = ['x', 'y', 'z'], relations = ['x^2+y^3+z^5'] }";
    for base in [PLANE, cone, e8] {
        let solved = Solved::new(
            &problem(&format!("precision = 2\n{base}"), &["Y1^2-x^2*(1+y)"], &["x"]),
            Method::Auto,
            &session,
        );
        assert_eq!(solved.result.method(), "etale");
        require_checked(
            &solved.json,
            &[("/problem/solution/Y1", json!("-x")), ("/problem/algebra/relations/0", json!("Y1^2-x^2"))],
        );
    }
    // Both roots are 0 modulo (x, y), so that class is not covered.
    let mut forged = Solved::new(
        &problem(&format!("precision = 2\n{PLANE}"), &["Y1^2-x^2*(1+y)"], &["x"]),
        Method::Auto,
        &session,
    )
    .json;
    let original = forged.clone();
    (forged["congruence"], forged["least_precision"]) = (json!(["x", "y"]), json!(1));
    require_checked(&original, &[("", forged)]);
    let short = problem(&format!("precision = 1\n{PLANE}"), &["Y1^2-x^2*(1+y)"], &["0"]);
    refusal(desing(&short, Method::Auto, &session), PrecisionTooLow, "no maximal minor");
    // Over a base that is not normal, the roots can differ on one branch alone.
    let planes = "precision = 2\nbase = { variables = ['x', 'y', 'z'], relations = ['x*z'] }";
    refusal(
        desing(&problem(planes, &["Y1^2-x^2*(1+y)"], &["x"]), Method::Auto, &session),
        SmallSmoothLocus,
        "regular in A′",
    );
}

#[test]
fn a_square_system_is_solved() {
    // The roots x and x + xy agree modulo (x, y)², and one more order tells them apart.
    let (equations, roots) = (["Y1*Y2-x^2*(1+y)", "Y1+Y2-2*x-x*y"], ["x", "x+x*y"]);
    let short = problem(&format!("precision = 2\n{PLANE}"), &equations, &["x", "x"]);
    assert_eq!(
        refusal(desing(&short, Method::Auto, &session()), PrecisionTooLow, "single out").precision(),
        Some(3)
    );
    let solved = Solved::new(
        &problem(&format!("precision = 3\n{PLANE}"), &equations, &roots),
        Method::Auto,
        &session(),
    );
    let point = solved.factor(&roots, 9, 6, &session()).unwrap().point;
    Judge::new(&solved, "", 6).require_point(&solved, &point, &roots);
    refusal(solved.factor(&["x+x*y", "x"], 9, 6, &session()), NotCongruent, "outside the class");

    let text =
        problem(&format!("precision = 2\n{PLANE}"), &["Y1*Y2-2*x^2*(1+y)", "Y1+Y2-3*x"], &["x", "2*x"]);
    let lifted = lift(&text, 8, &session());
    let (a, b) = (&lifted.solution[0].1, &lifted.solution[1].1);
    require_over_q(
        &["x", "y"],
        &[
            format!("jet(({a})*({b})-2*x^2*(1+y), 8) == 0"),
            format!("{a}+({b}) == 3*x"),
            format!("jet({a}, 1) == x"),
        ],
    );
}

#[test]
fn a_class_need_not_be_primary() {
    let session = session();
    let text = |head: &str, tail: &str| {
        problem(&format!("{head}\n{PLANE}"), &["Y1*Y2-x^2-x^3*y"], &["x", "x"]) + tail
    };
    let witness = "[[witness]]\nsystem = ['Y1*Y2-x^2-x^3*y']\nminor = ['Y1']\nmultiplier = '1'";
    let near = ["x", "x+x^2*y"];
    let cases = [
        (text("", ""), Method::Recursive, "x^3"),
        (text("modulo = ['x^3']", witness), Method::Auto, "x^3"),
        (text("", ""), Method::Direct, "x^2"),
    ];
    for (text, method, generator) in cases {
        let solved = Solved::new(&text, method, &session);
        assert_eq!(solved.result.congruence()[0].to_string(), generator);
        assert_eq!((solved.result.least_precision(), solved.free_variables().len()), (0, 1));
        if method == Method::Direct {
            let factored = solved.factor(&near, 12, 6, &session).unwrap();
            Judge::new(&solved, "", 6).require_point(&solved, &factored.point, &near);
        } else {
            refusal(solved.factor(&near, 12, 6, &session), NotCongruent, "outside the class");
        }
        let mut finite = solved.json["problem"].clone();
        finite.as_object_mut().unwrap().remove("modulo");
        finite["precision"] = 9.into();
        require_checked(&solved.json, &[("/problem", finite), ("/problem/solution/Y1", json!("x+y^30"))]);
    }
    let exact = problem(PLANE, &["Y1*Y2-x^2*(1+x^2*y)*(1+x^3)"], &["x", "x"]);
    let (solved, near) = (Solved::new(&exact, Method::Recursive, &session), ["x+x^3*y", "x+x^4"]);
    Judge::new(&solved, "", 6).require_point(
        &solved,
        &solved.factor(&near, 12, 6, &session).unwrap().point,
        &near,
    );
    refusal(desing(&text("precision = 3", witness), Method::Auto, &session), NotWellChosen, "`modulo`");
    refusal(desing(&text("precision = 3", ""), Method::Auto, &session), PrecisionTooLow, "modulo (x^3)");
    refusal(
        desing(&text("modulo = ['x^2']", ""), Method::Recursive, &session),
        SmallSmoothLocus,
        "fewer parameters",
    );
}

#[test]
fn an_ideal_is_replaced_by_what_its_solutions_satisfy() {
    let session = session();
    let line = "precision = 3\nbase.variables = ['x']";
    let catalan = "5*x^3+2*x^2+x+1";
    assert_eq!(
        lift(&problem(line, &["x*(Y1-1-x*Y1^2)^3"], &["1+x+2*x^2"]), 4, &session).solution[0].1,
        catalan
    );
    let fat = problem(line, &["(Y1-1-x*Y1^2)^2+(Y2-x)^2", "(Y1-1-x*Y1^2)*(Y2-x)"], &["1+x+2*x^2", "x"]);
    assert_eq!(lift(&fat, 4, &session).solution[0].1, catalan);
    let solved = Solved::new(&fat, Method::Auto, &session);
    let thick = json!({ "variables": ["x"], "relations": ["x^9"] });
    require_checked(
        &solved.json,
        &[("/quotient/exponent", json!(1)), ("/quotient/divisor", json!("0")), ("/problem/base", thick)],
    );
    // Over a base with nilpotents, Y1 = x + y solves the square and not its root.
    let double = "precision = 3\nbase = { variables = ['x', 'y'], relations = ['y^2'] }";
    refusal(
        desing(&problem(double, &["(Y1-x)^2"], &["x"]), Method::Auto, &session),
        SmallSmoothLocus,
        "every solution",
    );
}

#[test]
fn a_solution_may_stay_in_the_singular_locus() {
    let session = session();
    let inside = |text: &str| {
        neron::desing_inside(&Problem::parse(text.as_bytes()).unwrap(), Method::Auto, &session).unwrap()
    };
    let umbrella = problem(
        "precision = 4\nbase.variables = ['x']",
        &["Y1^2-Y2^2*Y3", "Y3-x-Y3^2"],
        &["0", "0", "x+x^2+2*x^3"],
    );
    refusal(desing(&umbrella, Method::Auto, &session), PrecisionTooLow, "--inside");
    let lifted = lift(&umbrella, 6, &session);
    assert_eq!(lifted.solution[2].1, "14*x^5+5*x^4+2*x^3+x^2+x");
    assert!(lifted.remarks[0].contains("non-smooth locus"));

    let handle = problem("precision = 4\nbase.variables = ['x']", &["Y1^2-Y2^2*Y3"], &["0", "0", "x"]);
    let solved = Solved::read(&inside(&handle).to_json());
    assert!(
        neron::verify(&solved.result, &session)
            .unwrap()
            .claims
            .iter()
            .any(|claim| claim.contains("solution of ("))
    );
    require_checked(
        &solved.json,
        &[("/quotient/exponent", json!(2)), ("/problem/algebra/relations/0", json!("Y1^2-Y3"))],
    );
    let along = ["0", "0", "x+x^5"];
    Judge::new(&solved, "", 9).require_point(
        &solved,
        &solved.factor(&along, 9, 9, &session).unwrap().point,
        &along,
    );
    refusal(solved.factor(&["x^6", "x^5", "x^2"], 20, 9, &session), NotCongruent, "outside the class");

    // An inseparable equation, whose only solution is 0.
    let inseparable =
        problem("characteristic = 3\nprecision = 4\nbase.variables = ['x']", &["Y1^3-x*Y2^3"], &["0", "0"]);
    let solved = Solved::read(&inside(&inseparable).to_json());
    assert!(solved.free_variables().is_empty());
    let point = solved.factor(&["0", "0"], 9, 9, &session).unwrap().point;
    Judge::new(&solved, "", 9).require_point(&solved, &point, &["0", "0"]);
}

#[test]
fn lift_needs_as_few_terms_in_every_dimension() {
    let session = session();
    let cone = "base = { variables = ['x1', 'x2', 'x3'], relations = ['x1*x2-x3^2+x1^3'] }";
    let rank_one = |row: [&str; 3], factor: &str| -> Vec<String> {
        row.iter().map(|y| y.to_string()).chain(row.iter().map(|y| format!("({y})*({factor})"))).collect()
    };
    let symmetric = ["Y1*Y4-Y2^2", "Y1*Y5-Y2*Y3", "Y2*Y5-Y3*Y4", "Y1*Y6-Y3^2", "Y2*Y6-Y3*Y5", "Y4*Y6-Y5^2"];
    let [a, b, c] = ["x1/(1-x2)", "x2/(1-x3)", "x3/(1-x1)"];
    let squares: Vec<String> =
        [(a, a), (a, b), (a, c), (b, b), (b, c), (c, c)].map(|(u, v)| format!("{u}*{v}")).into();
    let mixed = ["Y1^2+Y2*Y3", "Y1*Y2+Y2*Y4", "Y1*Y3+Y3*Y4", "Y2*Y3+Y4^2", "Y1+Y4"];
    let nilpotent = [format!("{a}*x2"), format!("-({a})^2"), "x2^2".into(), format!("-{a}*x2")].into();
    let cases: [(&str, &[&str], Vec<String>, u32); 5] = [
        ("base.variables = ['x1', 'x2', 'x3']", &symmetric, squares, 3),
        ("base.variables = ['x1', 'x2', 'x3']", &MINORS, rank_one([a, b, c], "x1+x2"), 2),
        (
            "characteristic = 2\nbase.variables = ['x1', 'x2']",
            &MINORS,
            rank_one([a, "x2", "x1+x2"], "1/(1-x1)"),
            2,
        ),
        (cone, &MINORS, rank_one([a, b, c], "2/(1-x1)"), 2),
        ("base.variables = ['x1', 'x2']", &mixed, nilpotent, 3),
    ];
    for (base, equations, values, precision) in cases {
        // Terms of high order keep the given polynomials from being a solution by themselves.
        let equations: Vec<String> = equations.iter().map(|f| f.replace("Y1", "(Y1+x1^5+x1*Y2^3)")).collect();
        let equations: Vec<&str> = equations.iter().map(String::as_str).collect();
        let text = problem(&format!("precision = {precision}\n{base}"), &equations, &values);
        let (short, long) = (lift(&text, 7, &session), lift(&text, 9, &session));
        assert!(long.agrees >= precision);
        let problem = Problem::parse(text.as_bytes()).unwrap();
        let ring = format!(
            "ring R = {}, ({}), ds; ideal J = {};",
            problem.characteristic(),
            problem.base_variables().join(","),
            crate::judge::ideal(&problem.base_relations())
        );
        let values: String =
            long.solution.iter().map(|(name, value)| format!("poly {name} = {value};\n")).collect();
        let gaps: Vec<String> =
            short.solution.iter().map(|(name, value)| format!("{name} - ({value})")).collect();
        let is_small = |polys: String, order| {
            format!("size(reduce(jet({polys}, {order}), std(J + maxideal({order}))));")
        };
        let script = format!(
            "{ring}\n{values}{}{}",
            is_small(crate::judge::ideal(&equations), 9),
            is_small(crate::judge::ideal(&gaps), 7)
        );
        assert_eq!(Sandbox::new().singular(&script), "0\n0\n", "{text}");
    }
}

/// The equation holds to order 6 at the given terms, but x³y³ is not in the ideal of the gradient.
#[test]
fn a_series_that_does_not_continue_is_never_printed() {
    let text = problem(&format!("precision = 3\n{PLANE}"), &["x^4*Y1+y^4*Y2-x^3*y^3"], &["0", "0"]);
    let outcome = neron::lift(&Problem::parse(text.as_bytes()).unwrap(), Method::Auto, 2, &session());
    assert_eq!(outcome.unwrap_err().kind(), neron::ErrorKind::NotASolution);
}

#[test]
fn lift_keeps_to_the_ideal_modulo_which_the_solution_is_known() {
    let text = problem(&format!("modulo = ['x']\n{PLANE}"), &["Y1*Y2-x*y"], &["x", "y"]);
    let lifted = lift(&text, 5, &session());
    assert_eq!([&lifted.solution[0].1, &lifted.solution[1].1], ["x", "y"]);
}

/// The image of the gradient has generators of order 13, where there are more monomials than are ever listed.
#[test]
fn a_generator_of_the_highest_order_is_not_lost() {
    let equation = "(a+b*c)*Y1+d*Y2+b*c*(b-c)*Y3+b^13*Y4+c^13*Y5+(b+c)^13*Y6-a*b^12";
    let head = "precision = 40\nbase.variables = ['a', 'b', 'c', 'd']";
    let text = problem(head, &[equation], &["b^12", "0", "0", "-c", "0", "0"]);
    let solved = Solved::new(&text, Method::Direct, &session());
    // The equation is linear, so every solution that is 0 at the origin is covered.
    assert_eq!(solved.result.least_precision(), 1);
    let near = ["b^12+d", "-a-b*c", "0", "-c", "0", "0"];
    let point = solved.factor(&near, 60, 2, &session()).unwrap().point;
    Judge::new(&solved, "", 2).require_point(&solved, &point, &near);
}

#[test]
fn an_algebra_of_torsion_has_no_solution_but_is_not_zero() {
    let text = problem("precision = 3\nbase.variables = ['x']", &["x^5"], &["0"]);
    refusal(desing(&text, Method::Auto, &session()), neron::ErrorKind::NotASolution, "no true solution");
}
