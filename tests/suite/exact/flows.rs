//! The method of flows: its answers cover their class and no forgery passes, in any dimension and any coordinates.

use neron::{ErrorKind, Method};
use serde_json::{Value, json};

use super::pairs;
use crate::common::Sandbox;
use crate::judge::{Judge, Solved, desing, problem, refusal, session};

/// The equations in Y1, Y2, …, and the point with some parameters.
pub(super) struct Variety {
    equations: Vec<String>,
    pub point: fn(&[String]) -> Vec<String>,
}

fn minors_of(rows: &[Vec<String>]) -> Vec<String> {
    let minor = |(i, j): (usize, usize), (k, l): (usize, usize)| {
        format!("{}*{}-{}*{}", rows[i][k], rows[j][l], rows[i][l], rows[j][k])
    };
    pairs(rows.len()).flat_map(|two| pairs(rows[0].len()).map(move |others| minor(two, others))).collect()
}

fn table(rows: &[&str]) -> Vec<Vec<String>> {
    rows.iter().map(|row| row.split(' ').map(String::from).collect()).collect()
}

/// Symmetric matrices a·aᵀ of size 4.
pub(super) fn veronese() -> Variety {
    let equations = minors_of(&table(&["Y1 Y2 Y3 Y4", "Y2 Y5 Y6 Y7", "Y3 Y6 Y8 Y9", "Y4 Y7 Y9 Y10"]));
    let point =
        |a: &[String]| (0..4).flat_map(|i| (i..4).map(move |j| format!("({})*({})", a[i], a[j]))).collect();
    Variety { equations, point }
}

/// The cone over the twisted cubic.
fn cubic() -> Variety {
    let point = |a: &[String]| (0..4).map(|i| format!("({})^{}*({})^{i}", a[0], 3 - i, a[1])).collect();
    Variety { equations: minors_of(&table(&["Y1 Y2 Y3", "Y2 Y3 Y4"])), point }
}

/// The rows a and b·a, in coordinates that mix them.
fn sheared_rows() -> Variety {
    let point = |a: &[String]| {
        let mut values: Vec<String> =
            (0..6).map(|i| format!("({})*({})^{}", a[i % 3], a[3], i / 3)).collect();
        (0..5).rev().for_each(|i| values[i] = format!("{}-2*({})", values[i], values[i + 1]));
        values
    };
    Variety {
        equations: minors_of(&table(&["(Y1+2*Y2) (Y2+2*Y3) (Y3+2*Y4)", "(Y4+2*Y5) (Y5+2*Y6) Y6"])),
        point,
    }
}

/// The 2×4 matrices a·bᵀ.
fn segre() -> Variety {
    let point = |a: &[String]| (0..8).map(|i| format!("({})*({})", a[i / 4], a[2 + i % 4])).collect();
    Variety { equations: minors_of(&table(&["Y1 Y2 Y3 Y4", "Y5 Y6 Y7 Y8"])), point }
}

/// The quotient of the plane by the weights (1, 3) modulo 5. Its torus has the eigenvalues 0, 1, 2, 5 and 0, 1, 3, 5.
fn cyclic_quotient() -> Variety {
    let point = |a: &[String]| {
        [(5, 0), (2, 1), (1, 3), (0, 5)].map(|(i, j)| format!("({})^{i}*({})^{j}", a[0], a[1])).to_vec()
    };
    Variety { equations: words("Y1*Y3-Y2^3 Y2*Y4-Y3^2 Y1*Y4-Y2^2*Y3"), point }
}

/// The twisted cubic in coordinates where no field but Euler's shows its flow.
fn dense_cubic() -> Variety {
    let point = |a: &[String]| {
        let [p, q, r, s] = <[String; 4]>::try_from((cubic().point)(a)).unwrap();
        vec![p.clone(), format!("{q}-{p}-2*{r}"), format!("{r}+{p}"), format!("{s}-4*{q}+3*{r}-{p}")]
    };
    let rows = ["Y1 (Y2+2*Y3-Y1) (Y3-Y1)", "(Y2+2*Y3-Y1) (Y3-Y1) (Y4+4*Y2+5*Y3)"];
    Variety { equations: minors_of(&table(&rows)), point }
}

/// Commuting matrices A and c·A + d·A² of size 3. No flow moves the eigenvalues of A freely, but lines do.
fn commuting() -> Variety {
    let places = || (0..3).flat_map(|i| (0..3).map(move |j| (i, j)));
    let product = |left: usize, right: usize, (i, j): (usize, usize)| {
        (0..3).map(|k| format!("Y{}*Y{}", left + 3 * i + k, right + 3 * k + j)).collect::<Vec<_>>().join("+")
    };
    let point = |a: &[String]| {
        let square = |at: usize| {
            (0..3).map(|k| format!("({})*({})", a[at / 3 * 3 + k], a[3 * k + at % 3])).collect::<Vec<_>>()
        };
        let b = |at: usize| format!("({})*({})+({})*({})", a[9], a[at], a[10], square(at).join("+"));
        a[..9].iter().cloned().chain((0..9).map(b)).collect()
    };
    Variety {
        equations: places().map(|at| format!("{}-({})", product(1, 10, at), product(10, 1, at))).collect(),
        point,
    }
}

pub(super) fn words(text: &str) -> Vec<String> {
    text.split(' ').map(String::from).collect()
}

impl Variety {
    pub fn problem(&self, head: &str, parameters: &str) -> String {
        let equations: Vec<&str> = self.equations.iter().map(String::as_str).collect();
        problem(head, &equations, &(self.point)(&words(parameters)))
    }
}

pub(super) fn head(characteristic: u32, precision: u32, count: usize, relations: &[&str]) -> String {
    let names: Vec<String> = (1..=count).map(|i| format!("x{i}")).collect();
    format!(
        "characteristic = {characteristic}\nprecision = {precision}\n[base]\nvariables = {names:?}\nrelations = {relations:?}"
    )
}

/// Solves the problem at `parameters`. A point of C must solve it, the polynomials at `other` must factor, and
/// a point outside the class must not.
fn covers(variety: &Variety, head: &str, parameters: &str, other: &str) -> Solved {
    let session = session();
    let solved = Solved::new(&variety.problem(head, parameters), Method::Auto, &session);
    assert_eq!(solved.result.method(), "flows");
    let sandbox = Sandbox::new();
    sandbox.write("result.json", solved.json.to_string());
    sandbox.neron("crosscheck result.json --bases 0").ok();

    let order = solved.result.least_precision() + 2;
    let judge = Judge::new(&solved, "", order);
    let settings =
        solved.free_variables().into_iter().zip(1..).map(|(name, i)| (name.to_owned(), format!("{i}*x1-x2")));
    let moved = neron::parametrise(&solved.result, &Vec::from_iter(settings), order, &session).unwrap();
    judge.require_solution(&solved, &moved.solution);
    let values = (variety.point)(&words(other));
    judge.require_point(&solved, &solved.factor(&values, 2 * order, order, &session).unwrap().point, &values);

    // C is a polynomial ring: each relation defines its pivot, and nothing is inverted.
    assert!(solved.result.inverted().is_empty());
    let least = solved.result.least_precision();
    let mut outside = values.clone();
    outside[0] += &format!("+x2^{}", least - 1);
    let error = solved.factor(&outside, 2 * order, order, &session).map(drop).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::NotCongruent | ErrorKind::NotASolution), "{error}");
    solved
}

#[test]
fn the_veronese_cone_over_four_parameters_needs_three_terms() {
    let (given, other) = ("x1/(1-x2) x2/(1-x3) x3/(1-x4) x4/(1-x1)", "x1+x3^2 x2-x1*x4 x3+x2^3 x4+x4^2");
    for characteristic in [0, 7] {
        let solved = covers(&veronese(), &head(characteristic, 3, 4, &[]), given, other);
        assert_eq!((solved.result.least_precision(), solved.free_variables().len()), (3, 16));
    }
    let short = desing(&veronese().problem(&head(0, 2, 4, &[]), given), Method::Auto, &session());
    // The two terms are 0, and so are those of solutions in the singular locus. No C covers that class.
    let error = short.map(drop).unwrap_err();
    let is_open = matches!(error.kind(), ErrorKind::SmallSmoothLocus | ErrorKind::GaveUp);
    assert!(is_open || error.precision() >= Some(3), "{error}");
}

#[test]
fn flows_are_found_in_coordinates_that_hide_them() {
    covers(
        &sheared_rows(),
        &head(0, 4, 3, &[]),
        "x1/(1-x2) x2+x3^2 x3/(1-x1) x1+x2",
        "x1+x3^2 x2 x3-x1^2 x3+x2^2",
    );
}

/// The initial forms of the two parameters are equal, so the initial form of ȳ is not enough as a seed.
#[test]
fn degenerate_initial_forms() {
    covers(&cubic(), &head(0, 14, 2, &[]), "x1+x1*x2 x1+x2^2+x1^3", "x1+x1*x2+x2^9 x1+x2^2+x1^3+x1^8");
}

/// Both entries of a are x1 + x2 up to the order 2, so turns in low orders must cancel, and leave commutators.
#[test]
fn a_factor_that_is_degenerate_in_two_orders() {
    let rest = "x1+x2^2 x2+x1*x2-x1^3 x1+x2 x1-x2";
    let [given, other] =
        ["", "+x1^7"].map(|tail| format!("x1+x2+x1^2+x1^2*x2 x1+x2+x1^2+x1^2*x2+x2^3{tail} {rest}"));
    let solved = covers(&segre(), &head(0, 8, 2, &[]), &given, &other);

    // The seed is not homogeneous, and both proofs agree that its α is the least.
    let (sandbox, mut forged) = (Sandbox::new(), solved.json.clone());
    forged["steps"][0]["alpha"] = json!(solved.json["steps"][0]["alpha"].as_u64().unwrap() - 1);
    sandbox.write("forged.json", forged.to_string());
    sandbox.neron("verify forged.json").fails(1, "up to the degree α");
    sandbox.neron("crosscheck forged.json --bases 0 --json").error(1, "check-failed");
}

/// The initial forms of a vanish on a line of the cone, which no one equation cuts out.
#[test]
fn a_common_factor_that_is_not_principal() {
    let [given, other] = ["", "+x2^7"].map(|tail| format!("x1+x3+x2^2{tail} x2+x3 x1 x2+x1^2 x3 x1+x2"));
    covers(&segre(), &head(0, 8, 3, &["x1*x2-x3^2"]), &given, &other);
}

/// In A the term x1·x2 is x3³, so the initial forms of the normal form of ȳ are no solution.
#[test]
fn a_base_that_is_not_homogeneous() {
    let (given, other) = ("x1+x3^2 x2+x1^2 x3+x2^2 x1+x2+x3", "x1+x3^2+x2^2 x2 x3-x1^2 x1+x2+x3+x3^3");
    let solved = covers(&veronese(), &head(0, 4, 3, &["x1*x2-x3^3"]), given, other);
    assert_eq!(solved.result.least_precision(), 3);
}

#[test]
fn a_toric_surface_with_weights() {
    let (given, other) = ("x1+x2^2+x1*x2^2 x2+x1^2+x1^2*x2", "x1+x2^2+x1*x2^2+x2^8 x2+x1^2+x1^2*x2+x1^9");
    covers(&cyclic_quotient(), &head(0, 10, 2, &[]), given, other);
}

#[test]
fn roots_are_found_in_dense_coordinates() {
    for characteristic in [0, 101] {
        let (given, other) = ("x1/(1-x2) x2+x1^2", "x1+x2^2 x2-x1*x2");
        let solved = covers(&dense_cubic(), &head(characteristic, 6, 2, &[]), given, other);
        assert_eq!((solved.result.least_precision(), solved.free_variables().len()), (4, 4));
    }
}

/// The linear part of A has a plane of eigenvectors at x1 = 0. Lines may not move the seed in the low orders.
#[test]
fn turns_use_flows_that_are_not_open() {
    let rest = "x1 2*x1 x1 x2+3*x1+x2^2 x1+x2^2+x1*x2^2 -x1 2*x1 2*x2+x1";
    let [given, other] = ["", "+x1^7"].map(|tail| format!("x2+x1^2{tail} {rest} 2+x1^2 0"));
    let solved = covers(&commuting(), &head(101, 7, 2, &[]), &given, &other);
    let step = &solved.json["steps"][0];
    assert!(step["flows"].as_array().unwrap().len() > step["open"].as_array().unwrap().len());
}

#[test]
fn lines_through_the_seed_make_up_for_flows() {
    let rest = "x2 3*x1+x2 x1+5*x2 2*x2-x1 3*x1+5*x2 2*x1+5*x2 x1-x2 x1+x1*x2";
    let (given, other) = (format!("x1+x2^2 {rest} 2+x1 x2"), format!("x1+x2^2+x1^5 {rest} 2+x1 x2+x1^3"));
    let solved = covers(&commuting(), &head(101, 6, 2, &[]), &given, &other);
    assert_ne!(solved.json["steps"][0]["lines"], json!([]));
}

const ON_CONE: [&str; 2] = ["x1+x3^2 x2+x1*x3", "x1+x3^2+x2^4 x2+x1*x3+x3^5"];

#[test]
fn a_singular_base_and_the_precision_that_is_named() {
    let on_cone = |precision| head(0, precision, 3, &["x1*x2-x3^2"]);
    let least = covers(&cubic(), &on_cone(9), ON_CONE[0], ON_CONE[1]).result.least_precision();
    assert!(least <= 6, "{least}");
    let session = session();
    let solved = Solved::new(&cubic().problem(&on_cone(least), ON_CONE[0]), Method::Auto, &session);
    let values = (cubic().point)(&words(ON_CONE[1]));
    let needed =
        refusal(solved.factor(&values, 7, 7, &session), ErrorKind::PrecisionTooLow, "needs precision");
    let [enough, ample] =
        [needed.precision().unwrap(), 20].map(|known| solved.factor(&values, known, 7, &session));
    assert_eq!(enough.unwrap().point, ample.unwrap().point);
    let outside = (cubic().point)(&words("x1+x3 x2"));
    refusal(solved.factor(&outside, 20, 7, &session), ErrorKind::NotCongruent, "outside the class");
}

/// A result whose C is just what its step says, for one flow that moves Y1.
fn written_out(equations: &[&str], solution: [&str; 2], edit: impl Fn(&mut Value)) -> Value {
    let mut step = json!({
        "kind": "flows", "time": "tau", "flows": [{ "places": [0], "entries": ["tau*Y1"] }], "seed": ["x", "0"],
        "lines": [], "open": [0], "lambda": ["L1"], "turns": [], "stations": ["V1", "V2", "V3"],
        "reference": ["x", "0"], "alpha": 1, "beta": 1,
    });
    edit(&mut step);
    let text = |pointer: &str| step.pointer(pointer).unwrap().as_str().unwrap().to_owned();
    let shift = text("/flows/0/entries/0").replace("tau", "L1").replace("Y1", "V1").replace("Y2", "V2");
    let relations = [
        format!("V1-({})", text("/seed/0")),
        format!("V2-({})", text("/seed/1")),
        format!("V3-V1-({shift})"),
    ];
    json!({
        "format": 2, "method": "flows", "steps": [step], "inverted": [], "congruence": ["x^2"], "least_precision": 2,
        "problem": {
            "precision": 2, "base": { "variables": ["x"] }, "algebra": { "variables": ["Y1", "Y2"], "relations": equations },
            "solution": { "Y1": solution[0], "Y2": solution[1] },
        },
        "variables": ["L1", "V1", "V2", "V3"], "pivots": ["V1", "V2", "V3"], "relations": relations,
        "map": { "Y1": "V3", "Y2": "V2" }, "centre": { "L1": "0", "V1": "0", "V2": "0", "V3": "0" },
        "certificate": {
            "adjoined": ["tau", "L1", "V1", "V2", "V3"],
            "ground": { "system": [], "pivots": [], "multiplier": "1", "unknowns": ["Y1", "Y2"], "start": solution },
        },
    })
}

/// Each forgery is consistent, and breaks one hypothesis.
#[test]
fn each_hypothesis_is_checked() {
    let sandbox = Sandbox::new();
    sandbox.write("true.json", written_out(&["Y1*Y2"], ["x", "0"], |_| {}).to_string());
    sandbox.neron("verify true.json").ok();
    sandbox.neron("crosscheck true.json").ok();
    for (equation, solution, key, value, claim) in [
        ("Y1*Y2", ["x", "0"], "/seed/1", json!("x^2"), "do not solve I exactly"),
        ("Y1*Y2-Y1*x^2+x^3", ["x", "0"], "/alpha", json!(1), "does not preserve I"),
        ("Y1*Y2", ["x", "0"], "/flows/0/entries/0", json!("tau*Y1+x^2"), "does not start at the identity"),
        ("Y1*Y2", ["2*x", "0"], "/alpha", json!(1), "do not take the seed to ȳ"),
        ("Y1*Y2", ["x", "0"], "/reference/0", json!("1"), "too far from y°"),
        ("Y1*Y2", ["x", "0"], "/alpha", json!(0), "up to the degree α"),
        ("Y1*Y2", ["x", "0"], "/alpha", json!(2), "too low for α and β"),
        ("Y1*Y2", ["x", "0"], "/beta", json!(0), "do not reach every tangent vector"),
        ("Y1*Y2", ["x", "0"], "/flows/0/entries/0", json!("tau*Y1^2"), "do not reach every tangent vector"),
        ("Y1*Y2", ["x", "0"], "/flows/0/entries/0", json!("tau*x"), "does not preserve I"),
        ("Y2*(Y1-x)", ["x", "0"], "/flows/0/entries/0", json!("tau*(Y1-x)"), "too low for α and β"),
    ] {
        let forged =
            written_out(&[equation], solution, |step| *step.pointer_mut(key).unwrap() = value.clone());
        sandbox.write("forged.json", forged.to_string());
        sandbox.neron("verify forged.json").fails(1, claim);
        sandbox.neron("crosscheck forged.json --bases 0 --json").error(1, "check-failed");
    }
}
