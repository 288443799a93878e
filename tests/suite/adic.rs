//! Bases with a prime. Answers are judged in integers, with no arithmetic of neron's.

use fastrand::Rng;
use malachite_base::num::arithmetic::traits::{DivisibleBy, Pow};
use malachite_nz::integer::Integer;
use neron::{Desingularization, ErrorKind, Method, Problem, Session};
use serde_json::{Value, json};

use crate::common::Sandbox;
use crate::judge::{Solved, session};

/// A problem whose unknowns are the keys of `solution`.
fn problem(base: Value, equations: &[&str], solution: Value, precision: u32) -> String {
    let unknowns: Vec<&String> = solution.as_object().unwrap().keys().collect();
    let algebra = json!({ "variables": unknowns, "relations": equations });
    json!({ "precision": precision, "base": base, "algebra": algebra, "solution": solution }).to_string()
}

fn lift(problem: &str, order: u32, session: &Session) -> neron::Result<Vec<String>> {
    let lifted = neron::lift(&Problem::parse(problem.as_bytes())?, Method::Auto, order, session)?;
    Ok(lifted.solution.into_iter().map(|pair| pair.1).collect())
}

/// A printed polynomial in `x` with integer coefficients, at `x` = `value`.
fn at(text: &str, value: i64) -> Integer {
    let factor = |factor: &str| match factor.split_once('^').unwrap_or((factor, "1")) {
        ("x", exponent) => Integer::from(value).pow(exponent.parse().unwrap()),
        (number, _) => number.parse().unwrap(),
    };
    let text = text.replace('-', "+-1*");
    let terms = text.split('+').filter(|term| !term.is_empty());
    terms.map(|term| term.split('*').map(factor).product::<Integer>()).sum()
}

fn is_zero_modulo(value: Integer, prime: impl Into<Integer>, order: u64) -> bool {
    value.divisible_by(prime.into().pow(order))
}

#[test]
fn a_root_is_lifted_for_primes_of_every_size() {
    let session = session();
    for prime in [2, 3, 32003, (1 << 61) - 1, (1_u128 << 127) - 1] {
        // The root is ℓ² + …, where the derivative has the order 2, or 3 for ℓ = 2.
        let equation = format!("Y^2 = {prime}^4*(1 + 8*{prime})");
        let start = json!({ "Y": format!("{prime}^2") });
        let text = problem(json!({ "prime": prime.to_string() }), &[&equation], start, 3);
        let (y, l) = (at(&lift(&text, 300, &session).unwrap()[0], 0), Integer::from(prime));
        assert!(y >= 0 && y < (&l).pow(300));
        assert!(is_zero_modulo(&y * &y - (&l).pow(4) - Integer::from(8) * (&l).pow(5), prime, 302));
        assert!(is_zero_modulo(y - l.pow(2), prime, 3));
    }
}

#[test]
fn the_command_line_reads_and_writes_the_error_term() {
    let sandbox = Sandbox::new();
    let root = "lift --prime 2 --equation Y^2=17 --start Y=1+O(2^2) --precision 10";
    assert!(sandbox.neron(root).ok().contains("Y = 745 + O(2^10)"));
    assert_eq!(sandbox.neron(&format!("{root} --json")).json()["solution"], json!({ "Y": "745" }));
    let third =
        sandbox.neron("lift --prime 2^61-1 --equation 3*Y=1 --start Y=1/3 --precision 1 --json").json();
    assert_eq!(third["solution"]["Y"], (2 * ((1_u64 << 61) - 1) / 3 + 1).to_string());
    // A unit that is no monic polynomial over the integers.
    assert!(
        sandbox
            .neron("lift --prime 2 --equation 1/(2*Y+1)=3 --start Y=1 --precision 8")
            .ok()
            .contains("Y = 85 ")
    );
}

#[test]
fn series_over_the_integers_and_a_ramified_base() {
    let session = session();
    let base = json!({ "prime": 3, "variables": ["x"] });
    let text = problem(base, &["U*V = x^2 - 9 + 27*x + x^3"], json!({ "U": "x-3", "V": "x+3" }), 2);
    let values = lift(&text, 20, &session).unwrap();
    for x in [0, 3, -6, 12] {
        let wanted = Integer::from(x * x - 9 + 27 * x + x * x * x);
        assert!(is_zero_modulo(at(&values[0], x) * at(&values[1], x) - wanted, 3, 21));
    }
    // The digits of the answer are gathered into a + b·x.
    let base = json!({ "prime": 2, "variables": ["x"], "relations": ["x^2 - 2"] });
    let root = &lift(&problem(base, &["Y^2 = 1 + x^5"], json!({ "Y": "1" }), 3), 40, &session).unwrap()[0];
    let (mut a, mut b) = (Integer::from(0), Integer::from(0));
    for term in root.split('+') {
        let exponent = at(term, 2).trailing_zeros().unwrap();
        *(if exponent.is_multiple_of(2) { &mut a } else { &mut b }) += Integer::from(1) << (exponent / 2);
    }
    assert!(is_zero_modulo(&a * &a + Integer::from(2) * &b * &b - Integer::from(1), 2, 21));
    assert!(is_zero_modulo(Integer::from(2) * a * b - Integer::from(4), 2, 21));
}

/// Equations in two unknowns: for each, the coefficients of Xⁱ·Yʲ.
struct System(Vec<Vec<(i128, u32, u32)>>);

impl System {
    /// Random equations, whose lower terms are often multiples of the prime.
    fn random(rng: &mut Rng, prime: i128) -> Self {
        let count = rng.usize(1..=2);
        let mut term = |(i, j): (u32, u32)| {
            (rng.i128(-3..=3) * prime.pow(rng.u32(..=2 - (i + j).min(2)) + u32::from(i + j == 0)), i, j)
        };
        let exponents = [(0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2), (0, 3)];
        Self((0..count).map(|_| exponents.map(&mut term).to_vec()).collect())
    }

    fn holds(&self, [x, y]: [i128; 2], modulus: i128) -> bool {
        self.0.iter().all(|f| f.iter().map(|&(c, i, j)| c * x.pow(i) * y.pow(j)).sum::<i128>() % modulus == 0)
    }

    /// Whether `point` modulo `modulus` continues to a solution with so many more `digits`.
    fn continues(&self, point: [i128; 2], modulus: i128, prime: i128, digits: u32) -> bool {
        let next = |n: i128| [point[0] + modulus * (n % prime), point[1] + modulus * (n / prime)];
        self.holds(point, modulus)
            && (digits == 0
                || (0..prime * prime).any(|n| self.continues(next(n), modulus * prime, prime, digits - 1)))
    }

    fn problem(&self, prime: i128) -> String {
        let text =
            |f: &Vec<(i128, u32, u32)>| f.iter().map(|(c, i, j)| format!("{c:+}*X^{i}*Y^{j}")).collect();
        let equations: Vec<String> = self.0.iter().map(text).collect();
        let equations: Vec<&str> = equations.iter().map(String::as_str).collect();
        problem(json!({ "prime": prime as i64 }), &equations, json!({ "X": 0, "Y": 0 }), 1)
    }
}

#[test]
fn lifts_and_refusals_agree_with_a_search_through_all_digits() {
    let (session, mut rng) = (session(), Rng::with_seed(22));
    let (mut found, mut refuted) = (0, 0);
    for prime in [2, 3, 5].repeat(40) {
        let system = System::random(&mut rng, prime);
        let text = system.problem(prime);
        match lift(&text, 12, &session) {
            Ok(values) => {
                let point = [0, 1].map(|i| values[i].parse::<i128>().unwrap());
                assert!(system.holds(point, prime.pow(12)) && point.iter().all(|y| y % prime == 0), "{text}");
                found += 1;
            }
            Err(error) if error.kind() == ErrorKind::NotASolution => {
                assert!(!system.continues([0, 0], prime, prime, 11), "{text}");
                refuted += 1;
            }
            Err(error) => assert!(matches!(error.kind(), ErrorKind::PrecisionTooLow), "{error}\n{text}"),
        }
    }
    assert!(found >= 30 && refuted >= 30 && found + refuted >= 114, "{found} and {refuted}");
}

/// The cone over the twisted cubic, in coordinates that are not those of its minors.
const CUBIC: [&str; 3] = ["(A+2*B)*(C+3*D) - B^2", "B*D - (C+3*D)^2", "(A+2*B)*D - B*(C+3*D)"];

fn on_cubic(s: i64, t: i64) -> Value {
    let [a, b, c, d] = [s * s * s, s * s * t, s * t * t, t * t * t];
    json!({ "A": a - 2 * b, "B": b, "C": c - 3 * d, "D": d })
}

#[test]
fn the_twisted_cubic_is_covered_and_each_solution_has_its_own_point() {
    let session = session();
    for prime in [2, 3, 7] {
        let text = problem(json!({ "prime": prime }), &CUBIC, on_cubic(prime, 5 * prime), 4);
        let Solved { result, json } = Solved::new(&text, Method::Auto, &session);
        let pivots = json["pivots"].as_array().unwrap();
        assert_eq!(json["variables"].as_array().unwrap().len() - pivots.len(), 2);
        let other = on_cubic(prime + prime * prime, 5 * prime - 3 * prime * prime);
        let file = json!({ "solution": other }).to_string();
        let mut point = neron::factor(&result, file.as_bytes(), 30, &session).unwrap().point;
        point.retain(|(name, _)| !pivots.contains(&json!(name)));
        for (name, value) in neron::parametrise(&result, &point, 30, &session).unwrap().solution {
            assert!(is_zero_modulo(at(&value, 0) - Integer::from(other[name].as_i64().unwrap()), prime, 30));
        }
        let outside = json!({ "solution": on_cubic(prime, 4 * prime) }).to_string();
        let error = neron::factor(&result, outside.as_bytes(), 5, &session).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::NotCongruent);
    }
}

#[test]
fn solutions_over_a_surface_factor() {
    let session = session();
    let base = json!({ "prime": 2, "variables": ["x"] });
    let text = problem(base, &["U*V = 2*x"], json!({ "U": "2", "V": "x" }), 2);
    let Solved { result, json } = Solved::new(&text, Method::Direct, &session);
    let file = json!({ "precision": 20, "solution": { "U": "2*(3+x)", "V": "x/(3+x)" } }).to_string();
    let mut point = neron::factor(&result, file.as_bytes(), 10, &session).unwrap().point;
    point.retain(|(name, _)| !json["pivots"].as_array().unwrap().contains(&json!(name)));
    let again = neron::parametrise(&result, &point, 10, &session).unwrap().solution;
    assert_eq!(again[0].1, "2*x+6");
}

#[test]
fn bad_input_names_its_cause() {
    let sandbox = Sandbox::new();
    for (flags, kind, words) in [
        ("--prime 6 --equation Y=1 --start Y=1", "ill-posed", "6 is not a prime"),
        ("--prime -7 --equation Y=1 --start Y=1", "ill-posed", "-7 is not a prime"),
        ("--prime 2^128+1 --equation Y=1 --start Y=1", "ill-posed", "is not a prime"),
        ("--prime 7/2 --equation Y=1 --start Y=1", "malformed", "whole number"),
        ("--prime 2^5000 --equation Y=1 --start Y=1", "limit", "binary digits"),
        ("--prime 2 --characteristic 2 --equation Y=1 --start Y=1", "ill-posed", "exclude each other"),
        ("--prime 2 --equation Y=1/6 --start Y=1", "ill-posed", "divides the denominator of"),
        ("--prime 2 --equation Y=1 --start Y=1/2", "ill-posed", "divides the denominator of 1/2"),
        ("--prime 2 --equation Y=1 --start Y=1+O(3^2)", "ill-posed", "no power of the prime"),
        ("--prime 2 --equation Y=x --start Y=x^9/(2+x)+O(x^2)", "ill-posed", "no unit"),
        ("--prime 2 --equation Y^2=1+x --start Y=sqrt(1+x)+O(x)", "ill-posed", "this root is not read"),
        ("--prime 2 --equation Y^2=17 --start Y=sqrt(17)", "ill-posed", "an unknown of its own"),
        ("--prime 3 --residue i^2+1 --equation Y=i --start Y=i", "method-does-not-apply", "F_3"),
        ("--prime 2 --equation Y=1 --start Y=1 --method recursive", "method-does-not-apply", "recursion"),
        ("--prime 2 --equation Y^2=3 --start Y=1+O(2)", "not-a-solution", "start no true solution"),
        ("--prime 2 --equation Y^2=5 --start Y=1+O(2)", "not-a-solution", "start no true solution"),
    ] {
        let run = sandbox.neron(&format!("lift {flags} --precision 5 --json"));
        let error = &serde_json::from_str::<Value>(&run.stdout).unwrap()["error"];
        assert!(
            error["kind"] == kind && error["message"].as_str().unwrap().contains(words),
            "{flags}: {error}"
        );
    }
    let session = session();
    for (relation, kind) in [("x^2 - 3", ErrorKind::IllPosed), ("2*x", ErrorKind::MethodDoesNotApply)] {
        let base = json!({ "prime": 2, "variables": ["x"], "relations": [relation] });
        assert_eq!(
            lift(&problem(base, &["Y = 1"], json!({ "Y": 1 }), 1), 3, &session).unwrap_err().kind(),
            kind
        );
    }
}

/// That of `verify`. The cross-check must come to the same.
fn verdict(file: &Value, session: &Session) -> neron::Result<()> {
    let outcome = neron::verify(&Desingularization::from_json(file.to_string().as_bytes())?, session);
    let sandbox = Sandbox::new();
    sandbox.write("result.json", file.to_string());
    assert_eq!(sandbox.neron("crosscheck result.json").status == Some(0), outcome.is_ok());
    outcome.map(drop)
}

/// Each of these is true over Q, or for another prime.
#[test]
fn forged_results_are_rejected() {
    let session = session();
    let solved = |text: String, method| Solved::new(&text, method, &session).json;
    let rejects =
        |file: &Value| assert_eq!(verdict(file, &session).unwrap_err().kind(), ErrorKind::CheckFailed);

    // Y² = 1 is smooth at 1 for every odd prime.
    let mut unit = solved(problem(json!({ "prime": 3 }), &["Y^2 = 1"], json!({ "Y": 1 }), 1), Method::Direct);
    for (prime, holds) in [(5, true), (2, false)] {
        (unit["problem"]["base"]["prime"], unit["congruence"]) = (json!(prime), json!([prime.to_string()]));
        assert_eq!(verdict(&unit, &session).is_ok(), holds);
    }

    // The other root is 1 modulo 2 too, and has no point of this C.
    let root = solved(problem(json!({ "prime": 2 }), &["Y^2 = 17"], json!({ "Y": 1 }), 2), Method::Direct);
    let mut wider = root.clone();
    (wider["congruence"], wider["least_precision"]) = (json!(["2"]), json!(1));
    rejects(&wider);

    // This equation has the same solutions modulo 4, and no true one.
    let mut other = root.clone();
    other["problem"]["algebra"]["relations"] = json!(["Y^2-21"]);
    rejects(&other);

    let mut halved = root;
    halved["relations"][0] = json!(format!("({})/2", halved["relations"][0].as_str().unwrap()));
    assert!(verdict(&halved, &session).unwrap_err().to_string().contains("divides the denominator"));

    // A result over Q[[x]] does not cover the solutions that are congruent modulo a power of (2, x).
    for method in [Method::Direct, Method::Recursive] {
        let line = problem(json!({ "variables": ["x"] }), &["U*V = x^2"], json!({ "U": "x", "V": "x" }), 3);
        let mut file = solved(line, method);
        file["problem"]["base"]["prime"] = json!(2);
        rejects(&file);
    }
}
