//! The reader and writer on data of every shape. The data need not be true for that.

use serde_json::{Value, json};

use crate::error::ErrorKind;
use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::kernel::certificate::claim::Ground;
use crate::kernel::certificate::rules::class::Class;
use crate::kernel::problem::Problem;
use crate::methods::common::algebra::Minor;
use crate::methods::common::result::{Desingularization, Proof};
use crate::methods::direct::data::{Deduction, Direct};
use crate::methods::localisation::data::Localisation;
use crate::methods::recursion::data::{Carry, Level, Step, Tower};
use crate::methods::witnesses::homotopy::Homotopy;

const PROBLEM: &str = r#"
precision = 4
base = { variables = ["x"] }
residue = { variables = ["a"] }
algebra = { variables = ["Y1", "Y2"], relations = ["Y1*Y2-x^2"] }
solution = { Y1 = "x/(1+1/(a+2))", Y2 = "x*(1+1/(a+2))" }
"#;

/// One result for each method, in which no two polynomials are equal.
pub(crate) fn samples() -> [Desingularization; 3] {
    let problem = Problem::parse(PROBLEM.as_bytes()).unwrap();
    let (field, first) = (problem.field, problem.names.len() as Var);
    let names = [problem.names.clone(), ["T1", "T2", "W1", "L1"].map(String::from).to_vec()].concat();
    let count = std::cell::Cell::new(1);
    let poly = || {
        let n = count.replace(count.get() + 1);
        field.var(n % (first + 4)) * field.var(0).pow(n % 3) - field.int(n.into())
    };
    let polys = |n: usize| (0..n).map(|_| poly()).collect::<Vec<Poly>>();
    let matrix = |height, width| Matrix::from_fn(field, height, width, |_, _| poly());
    let level = |step| Level {
        d: poly(),
        e: 2,
        b: polys(1),
        z: polys(2),
        z_relations: polys(2),
        s: poly(),
        t: vec![first, first + 1],
        increment: vec![first + 2],
        point: problem.y.clone(),
        h: polys(2),
        g: polys(1),
        s_prime: matrix(2, 2),
        s_double_prime: matrix(0, 0),
        step,
    };
    let levels = vec![
        level(Step::Proposition {
            witness: vec![Minor { multiplier: poly(), columns: vec![1] }],
            direction: polys(2),
            coordinates: vec![0],
        }),
        level(Step::Homotopy {
            witness: Homotopy { p: poly(), sigma: matrix(2, 1), c: matrix(0, 3) },
            lambda: vec![first + 3],
            carry: Box::new(Carry {
                unit: poly(),
                rewrite: Some(crate::methods::recursion::data::Rewrite {
                    variables: vec![first],
                    values: polys(1),
                    factor: poly(),
                    b: matrix(1, 2),
                    cofactors: matrix(1, 1),
                }),
                divisor: poly(),
                scale: poly(),
                chi: matrix(1, 2),
                cofactors: matrix(2, 0),
                corrections: vec![vec![], vec![first + 1]],
                relations: polys(1),
            }),
        }),
    ];
    let direct = Direct {
        shorthands: Default::default(),
        system: polys(1),
        multiplier: poly(),
        moves: matrix(2, 2),
        parameter: poly(),
        deductions: vec![Deduction {
            equations: vec![1],
            syzygies: vec![vec![(1, poly())]],
            exponents: vec![2],
            quotient: matrix(1, 1),
        }],
        forced: vec![Class { start: polys(1), moves: matrix(2, 2), order: 3 }],
        unit: poly(),
        gamma: matrix(1, 2),
        t: vec![first, first + 1],
        pivots: vec![first],
        lambda: vec![first + 3],
        h: polys(2),
        g: polys(1),
    };
    let inverses: Vec<Var> = problem.inverses.iter().map(|inverse| inverse.var).collect();
    assert!(!inverses.is_empty());
    [
        Proof::Tower(Tower {
            system: polys(1),
            unit: poly(),
            levels,
            shorthands: crate::kernel::certificate::shorthands::Shorthands {
                variables: vec![2],
                values: polys(1),
            },
        }),
        Proof::Direct(Box::new(direct)),
        Proof::Localisation(Localisation { system: polys(1), multiplier: poly(), pivots: vec![2] }),
    ]
    .map(|proof| Desingularization {
        quotient: None,
        problem: problem.clone(),
        names: names.clone(),
        variables: vec![1, first + 1, first],
        relations: polys(1),
        pivots: vec![first],
        inverted: vec![matrix(1, 1), matrix(2, 2)],
        map: polys(2),
        centre: vec![field.var(1), field.sum(field.vars(&inverses)).pow(2), field.zero()],
        congruence: polys(1),
        least_precision: 3,
        ground: Ground {
            system: polys(1),
            pivots: vec![1],
            multiplier: poly(),
            unknowns: problem.y.clone(),
            start: polys(2),
        },
        proof,
    })
}

fn tower() -> Value {
    serde_json::from_str(&samples()[0].to_json()).unwrap()
}

fn refusal(text: &str) -> String {
    let error = Desingularization::from_json(text.as_bytes()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Malformed, "{error}");
    error.to_string()
}

#[test]
fn every_method_is_read_back_unchanged() {
    for result in samples() {
        assert_eq!(Desingularization::from_json(result.to_json().as_bytes()).unwrap(), result);
    }
}

#[test]
fn the_centre_involves_the_residue_variables_only() {
    let centre = tower()["centre"]["T2"].as_str().unwrap().to_owned();
    assert!(centre.contains("(1/(") && centre.chars().all(|c| c == 'a' || !c.is_alphabetic()), "{centre}");
}

#[test]
fn each_key_and_each_step_has_a_line() {
    let (text, keys) = (samples()[0].to_json(), tower().as_object().unwrap().len());
    assert_eq!(text.lines().count(), 2 + keys + 3);
    assert!(!text.contains(' '));
}

#[test]
fn damage_is_refused_at_its_place() {
    for (pointer, value, expected) in [
        ("/format", json!(99), "upgrade neron"),
        ("/format", json!("1"), "at format: expected a whole number"),
        ("/method", json!("direct"), "the method `direct` has no step of kind `proposition`"),
        ("/method", json!("smooth"), "the method `smooth` has no steps"),
        ("/method", json!("magic"), "`magic` is none of"),
        ("/steps/1/kind", json!("direct"), "at steps[1].kind: the method `recursive` has no step"),
        ("/steps/0/e", json!(-1), "at steps[0].e"),
        ("/steps/0/e", json!(1u64 << 32), "too large"),
        ("/steps/0/s_prime", json!([["1", "x"], ["1"]]), "at steps[0].s_prime: the rows"),
        ("/inverted/0", json!([["1", "x"]]), "1×2 matrix has no determinant"),
        ("/relations/0", json!("x+Q"), "at relations[0]"),
        ("/variables/1", json!("T1"), "`T1` is listed twice"),
        ("/pivots/0", json!("Q"), "unknown name `Q`"),
        ("/certificate/adjoined/2", json!("Y1"), "`Y1` is used twice"),
        ("/certificate/adjoined/2", json!("W;quit"), "is not a name"),
        ("/map", json!({"Y1": "x"}), "at map: the key `Y2` is missing"),
        ("/map", json!({"Y1": "x", "Y2": "x", "Y3": "x"}), "`Y3` does not belong"),
        ("/centre/T1", json!("1/(a+7)"), "at centre.T1"),
    ] {
        let mut file = tower();
        *file.pointer_mut(pointer).unwrap() = value;
        let message = refusal(&file.to_string());
        assert!(message.contains(expected), "{pointer}: {message}");
    }
}

#[test]
fn no_object_takes_an_unknown_key() {
    for pointer in
        ["", "/certificate", "/certificate/ground", "/steps/0", "/steps/0/witness/0", "/steps/1/carry"]
    {
        let mut file = tower();
        file.pointer_mut(pointer).unwrap()["extra"] = json!(1);
        assert!(refusal(&file.to_string()).contains("`extra` does not belong"), "{pointer}");
    }
}

#[test]
fn too_many_items_are_refused_before_they_are_stored() {
    let text = format!("{{\"format\":[{}0]}}", "0,".repeat(crate::limits::RESULT_ITEMS));
    assert_eq!(Desingularization::from_json(text.as_bytes()).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn other_files_are_named_for_what_they_are() {
    let text = samples()[0].to_json();
    assert!(refusal(&text.replace("\"map\":{", "\"map\":{\"Y1\":\"0\",")).contains("`Y1` is repeated"));
    assert!(refusal(&text[..text.len() / 2]).contains("cut short"));
    assert!(refusal(r#"{"error": {"kind": "timeout", "message": "late"}}"#).contains("failure: `late`"));
    assert!(refusal(&format!("{{\"format\":{}", "[".repeat(100_000))).contains("not valid JSON"));
    for other in [PROBLEM, "[1]", &tower()["problem"].to_string()] {
        assert!(refusal(other).contains("not a result"));
        assert!(!super::file::is_result(other.as_bytes()));
    }
    assert!(super::file::is_result(text.as_bytes()) && super::file::is_result(&text.as_bytes()[..40]));
}
