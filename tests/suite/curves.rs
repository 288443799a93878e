//! The direct method over curves: any ideal, from the fewest terms, with the fewest free variables.

mod continuing;

use neron::Method;

use crate::common::Sandbox;
use crate::judge::{Judge, MINORS, Solved, problem, session};

/// A variety, as the image of forms of this `degree` in the parameters `A`, `B`, ….
struct Variety {
    equations: &'static [&'static str],
    values: &'static [&'static str],
    degree: u32,
    dimension: usize,
    /// Over a line, where each parameter has order 1.
    least: u32,
}

const VARIETIES: [Variety; 6] = [
    Variety { equations: &["Y1*Y2-Y3^3"], values: &["A^3", "B^3", "A*B"], degree: 2, dimension: 2, least: 3 },
    Variety {
        equations: &MINORS,
        values: &["A*C", "A*D", "A*E", "B*C", "B*D", "B*E"],
        degree: 2,
        dimension: 4,
        least: 3,
    },
    Variety {
        equations: &["Y1*Y3-Y2^2", "Y1*Y4-Y2*Y3", "Y2*Y4-Y3^2"],
        values: &["A^3", "A^2*B", "A*B^2", "B^3"],
        degree: 3,
        dimension: 2,
        least: 4,
    },
    // The same in general coordinates, with an idle equation.
    Variety {
        equations: &[
            "(Y1+Y2)*(Y3-Y4)-(Y2+Y3)^2+(Y1+Y2)*Y4-(Y2+Y3)*(Y3-Y4)",
            "(Y1+Y2)*Y4-(Y2+Y3)*(Y3-Y4)",
            "(Y2+Y3)*Y4-(Y3-Y4)^2",
            "(1+Y1)*((Y2+Y3)*Y4-(Y3-Y4)^2)",
        ],
        values: &["A^3-A^2*B+A*B^2+B^3", "A^2*B-A*B^2-B^3", "A*B^2+B^3", "B^3"],
        degree: 3,
        dimension: 2,
        least: 4,
    },
    Variety {
        equations: &["Y2^2-Y1*Y3", "Y1^3-Y2*Y3", "Y3^2-Y1^2*Y2"],
        values: &["A^3", "A^4", "A^5"],
        degree: 3,
        dimension: 1,
        least: 6,
    },
    Variety {
        equations: &["Y1^2+Y2*Y3", "Y1*Y2+Y2*Y4", "Y1*Y3+Y3*Y4", "Y2*Y3+Y4^2", "Y1+Y4"],
        values: &["A*B", "-A^2", "B^2", "-A*B"],
        degree: 2,
        dimension: 2,
        least: 3,
    },
];

/// Each base with an element that generates 𝔪 along every branch, the field for the judge, and whether it is regular.
const BASES: [(&str, &str, &str, bool); 9] = [
    ("base.variables = ['x1']", "x1", "", true),
    ("characteristic = 5\nbase.variables = ['x1']", "x1", "", true),
    ("base = { variables = ['x1', 'x2'], relations = ['x2^2-x2-x1^2'] }", "x1", "", true),
    (
        "base.variables = ['x1']\nresidue = { variables = ['i'], relations = ['i^2+1'] }",
        "(i*x1)",
        "minpoly = t^2+1; number i = t;",
        true,
    ),
    ("base.variables = ['x1']\nresidue.variables = ['q']", "(q*x1)", "number q = t;", true),
    ("base = { variables = ['x1', 'x2'], relations = ['x2^2-x1^3'] }", "(x1+x2)", "", false),
    (
        "characteristic = 7\nbase = { variables = ['x1', 'x2'], relations = ['x1*x2'] }",
        "(x1+2*x2)",
        "",
        false,
    ),
    ("base = { variables = ['x1', 'x2'], relations = ['x2^2'] }", "(x1+x2)", "", false),
    ("base = { variables = ['x1', 'x2'], relations = ['x2^2', 'x1*x2'] }", "(x1+x2)", "", false),
];

/// The values for parameters of order 1, each with `tail` times a random number added.
fn point(variety: &Variety, x: &str, seed: u64, tail: &str) -> Vec<String> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut parameter = || format!("({}*{x}+{}*x1^2+{}*{tail})", rng.i32(1..4), rng.i32(0..4), rng.i32(1..9));
    let parameters = ["A", "B", "C", "D", "E"].map(|name| (name, parameter()));
    let value =
        |value: &&str| parameters.iter().fold(value.to_string(), |value, (name, by)| value.replace(name, by));
    variety.values.iter().map(value).collect()
}

#[test]
fn true_solutions_of_the_class_factor_at_the_least_precision() {
    let session = session();
    for (seed, (variety, (base, x, field, is_regular))) in
        (0..).zip(VARIETIES.iter().flat_map(|variety| BASES.map(|base| (variety, base))))
    {
        let text = |precision: u32| {
            problem(
                &format!("precision = {precision}\n{base}"),
                variety.equations,
                &point(variety, x, seed, "0"),
            )
        };
        let least = Solved::new(&text(2 * variety.least), Method::Direct, &session).result.least_precision();
        let solved = Solved::new(&text(least), Method::Direct, &session);
        if is_regular {
            assert!(least <= variety.least + 1, "{}", text(least));
            assert_eq!(solved.free_variables().len(), variety.dimension, "{}", text(least));
            let claims = neron::verify(&solved.result, &session).unwrap().claims;
            assert!(claims.iter().any(|claim| claim.contains("exactly one point")));
        }
        // Such a change of the parameters changes the values from order `least` on.
        let near = point(variety, x, seed, &format!("x1^{}", least + 1 - variety.degree));
        let order = least + 1;
        let factored = solved.factor(&near, 4 * order, order, &session);
        let factored = factored.unwrap_or_else(|error| panic!("{error}\n{}", text(least)));
        Judge::new(&solved, field, order).require_point(&solved, &factored.point, &near);
    }
}

#[test]
fn singular_alone_checks_the_deductions() {
    let sandbox = Sandbox::new();
    for (seed, (variety, base)) in (0..).zip([(1, 0), (3, 2), (2, 3), (4, 5), (2, 6), (1, 8)]) {
        let (variety, (base, x, ..)) = (&VARIETIES[variety], BASES[base]);
        let head = format!("precision = {}\n{base}", 2 * variety.least);
        sandbox.write("problem.toml", problem(&head, variety.equations, &point(variety, x, seed, "0")));
        let mut result = sandbox.neron("desing problem.toml --method direct --json").json();
        sandbox.write("result.json", result.to_string());
        sandbox.neron("crosscheck result.json --bases 0").ok();
        let entry = &mut result["steps"][0]["deductions"][0]["syzygies"][0][0][1];
        *entry = format!("{}+x1^20", entry.as_str().unwrap()).into();
        sandbox.write("result.json", result.to_string());
        sandbox.neron("crosscheck result.json --bases 0").fails(1, "multiply out");
    }
}

/// The 100 minors of a 5×5 matrix of rank 1 leave the 9 dimensions of the variety.
#[test]
fn many_equations_need_no_more_terms() {
    let pairs = || (0..5).flat_map(|i| (i + 1..5).map(move |j| (i, j)));
    let y = |i: usize, j: usize| format!("Y{}", 5 * i + j + 1);
    let minor = |(i, k), (j, l)| format!("{}*{}-{}*{}", y(i, j), y(k, l), y(i, l), y(k, j));
    let minors: Vec<String> =
        pairs().flat_map(|rows| pairs().map(move |columns| minor(rows, columns))).collect();
    let values: Vec<String> =
        (0..25).map(|at| format!("{}*x^2/(1-x)^{}", (at / 5 + 1) * (at % 5 + 2), at / 5 + at % 5)).collect();
    let text = problem(
        "precision = 3\nbase.variables = ['x']",
        &Vec::from_iter(minors.iter().map(String::as_str)),
        &values,
    );
    let solved = Solved::new(&text, Method::Auto, &session());
    assert_eq!((solved.result.least_precision(), solved.free_variables().len()), (3, 9));
}

#[test]
fn the_precision_is_sharp() {
    let session = session();
    let cases: [(&str, &str, &[&str]); 3] = [
        ("['x']", "Y1^7-x^7-x^8", &["x"]),
        ("['x']", "Y1^21-Y2^20*x-x^22", &["x", "x"]),
        ("['x', 'y']", "Y1*Y2*Y3-x*y*(x-y)-x^4+2*y^5", &["x", "y", "x-y"]),
    ];
    for (x, equation, values) in cases {
        let text = problem(&format!("precision = 2\nbase.variables = {x}"), &[equation], values);
        assert_eq!(Solved::new(&text, Method::Auto, &session).result.least_precision(), 2);
    }
}

/// The solutions of Y1·Y2 + Y3·Y4 + … = x1·x2 + x3·x4 + … near x are an orbit of the orthogonal group.
#[test]
fn a_quadric_has_the_free_variables_of_its_orthogonal_group() {
    let session = session();
    for (m, characteristic) in [(2, 0), (4, 0), (4, 2), (4, 3), (6, 0)] {
        let x: Vec<String> = (1..=m).map(|i| format!("x{i}")).collect();
        let terms: Vec<String> = (1..m).step_by(2).map(|i| format!("Y{i}*Y{0}-x{i}*x{0}", i + 1)).collect();
        let head = format!("characteristic = {characteristic}\nprecision = 2\nbase.variables = {x:?}");
        let solved = Solved::new(&problem(&head, &[&terms.join("+")], &x), Method::Direct, &session);
        assert_eq!(solved.free_variables().len(), m * (m - 1) / 2);
        let mut near = x.clone();
        (near[0], near[1]) = ("x1*(1+x2)".into(), "x2*(1-x2+x2^2-x2^3+x2^4-x2^5+x2^6-x2^7)".into());
        if m > 2 {
            (near[0], near[2]) = ("(x1+x3*x4)*(1+x2)".into(), "x3-x3*x2".into());
        }
        let factored = solved.factor(&near, 8, 4, &session).unwrap();
        Judge::new(&solved, "", 4).require_point(&solved, &factored.point, &near);
    }
}
