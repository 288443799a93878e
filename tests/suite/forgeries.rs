//! False results, of which those in `tests/forged` were written by hand. Both checkers reject each.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::common::{Run, Sandbox, in_checkout, singular};

fn read(path: &str) -> Value {
    serde_json::from_slice(&std::fs::read(in_checkout(path)).unwrap()).unwrap()
}

/// `words` are those of the cross-check.
#[track_caller]
fn both_reject(result: &Value, words: &str) {
    let sandbox = Sandbox::new();
    sandbox.write("result.json", result.to_string());
    sandbox.neron("verify result.json --json").error(1, "check-failed");
    sandbox.neron("crosscheck result.json --json").fails(1, words).error(1, "check-failed");
}

fn both_accept(result: &Value) {
    let sandbox = Sandbox::new();
    sandbox.write("result.json", result.to_string());
    sandbox.neron("verify result.json").ok();
    sandbox.neron("crosscheck result.json").ok();
}

/// x² + q·t² is reduced over F₂(q), but a square once √q is adjoined. Then Y = x + √q·t solves Y² = 0.
#[test]
fn a_base_that_is_reduced_only_over_an_imperfect_field() {
    let mut result = read("tests/forged/imperfect-field.json");
    both_reject(&result, "reduced over every field");
    result["problem"]["base"]["relations"][0] = "t^2+x^3".into();
    both_accept(&result);
}

/// With one T for both columns of W, C has only the solutions with Y1 = Y2.
#[test]
fn a_direct_step_with_a_repeated_variable() {
    both_reject(&read("tests/forged/repeated-t.json"), "do not fit together");
}

/// The result of `desing` with these flags.
fn solved(problem: &str, flags: &str) -> Value {
    let sandbox = Sandbox::new();
    sandbox.write("problem.toml", problem);
    sandbox.neron(&format!("desing problem.toml --json {flags}")).json()
}

/// `verify` does not read the list, but prints its own.
#[test]
fn a_list_of_special_values_that_is_too_short() {
    let node =
        "algebra = { variables = ['Y', 'Z'], relations = ['Y*Z-x^2'] }\nsolution = { Y = 'x', Z = 'x' }";
    let line = "base.variables = ['x']\nalgebra = { variables = ['Y'], relations = ['Y^2-(q-5)^2*x^2-x^3'] }";
    for (problem, words) in [
        (format!("{line}\nsolution.Y = '(q-5)*x'"), "each element that C inverts"),
        (format!("{line}\nsolution.Y = '(q-5)*x+x^2/(2*q-10)'"), "each denominator"),
        (format!("base = {{ variables = ['x', 't'], relations = ['q*x^2+t^3'] }}\n{node}"), "accounts for"),
    ] {
        let mut result = solved(&format!("precision = 3\nresidue.variables = ['q']\n{problem}"), "");
        let sandbox = Sandbox::new();
        sandbox.write("result.json", result.to_string());
        assert!(sandbox.neron("crosscheck result.json").ok().contains("list nonzero"));
        result["problem"]["residue"]["nonzero"] = json!(["q-1"]);
        sandbox.write("result.json", result.to_string());
        sandbox.neron("crosscheck result.json").fails(1, words);
    }
}

/// J is (x) near the origin, but at q = 0 it is (x²).
#[test]
fn a_special_value_at_which_the_base_changes() {
    let problem = "precision = 1\nresidue.variables = ['q']\nsolution.Y = 0
        base = { variables = ['x', 't'], relations = ['x+q*x^2'] }
        algebra = { variables = ['Y'], relations = ['Y-x'] }";
    let (mut result, sandbox) = (solved(problem, ""), Sandbox::new());
    result["problem"]["base"]["relations"][0] = "q*x+x^2".into();
    sandbox.write("result.json", result.to_string());
    sandbox.neron("crosscheck result.json").fails(1, "the leading coefficients of J");
    result["problem"]["residue"]["nonzero"] = json!(["q"]);
    sandbox.write("result.json", result.to_string());
    sandbox.neron("crosscheck result.json").ok();
}

/// The pointers to the integers of `value`: one for each kind of place, however many lists repeat it.
fn numbers(value: &Value, pointer: &str, kind: &str, found: &mut BTreeMap<String, String>) {
    match value {
        Value::Number(_) => drop(found.insert(kind.into(), pointer.into())),
        Value::Array(items) => {
            items.iter().zip(0..).for_each(|(item, i)| numbers(item, &format!("{pointer}/{i}"), kind, found));
        }
        Value::Object(entries) => {
            for (key, item) in entries {
                numbers(item, &format!("{pointer}/{key}"), &format!("{kind}/{key}"), found);
            }
        }
        _ => {}
    }
}

/// The exit statuses of `verify` and of `crosscheck`, with little memory. Neither may run out of it.
fn statuses(result: &Value) -> [i32; 2] {
    let sandbox = Sandbox::new();
    sandbox.write("result.json", result.to_string());
    ["verify", "crosscheck --bases 0"].map(|command| {
        let run = sandbox.shell(&format!("ulimit -d 1000000; neron {command} result.json"));
        assert!(!run.stderr.contains("memory") && !run.stderr.contains("did not run through"), "{run:?}");
        run.status.filter(|status| (0..=2).contains(status)).unwrap_or_else(|| panic!("{run:?}"))
    })
}

/// Such a number may leave the result true. Then both checkers say so.
#[test]
fn a_huge_number_anywhere_in_a_result() {
    let saved =
        ["1/proposition", "2/deductions", "2/etale", "2/flows", "2/forced", "2/quotient", "3/expansion"];
    let saved = saved.map(|name| read(&format!("tests/saved/format-{name}.json")));
    for result in saved.into_iter().chain([solved(SPHERE, "--method orders")]) {
        let mut found = BTreeMap::new();
        numbers(&result, "", "", &mut found);
        found.retain(|kind, _| kind != "/format" && !kind.starts_with("/problem"));
        assert!(!found.is_empty());
        for (pointer, huge) in found.values().flat_map(|pointer| [(pointer, 1000), (pointer, u32::MAX)]) {
            let mut forged = result.clone();
            *forged.pointer_mut(pointer).unwrap() = huge.into();
            let [first, second] = statuses(&forged);
            assert_eq!(first == 0, second == 0, "{pointer} = {huge}");
        }
    }
}

const SPHERE: &str = "base.variables = ['x', 'y', 'z']
    algebra = { variables = ['A', 'B', 'C'], relations = ['A^2+B^2+C^2-x^2-y^2-z^2'] }
    solution = { A = 'x', B = 'y', C = 'z' }";

/// In several variables, a power with the exponent 1000 has hundreds of millions of terms.
#[test]
fn a_huge_exponent_over_several_variables() {
    let mut result = solved(SPHERE, "--method direct");
    let relations = result["problem"]["algebra"]["relations"].clone();
    let mut forged = result.clone();
    forged["quotient"] = json!({ "relations": relations, "divisor": "1", "exponent": 1000 });
    forged["format"] = result["format"].as_u64().unwrap().max(2).into();
    assert_eq!(statuses(&forged), [0, 0]);
    forged["problem"]["algebra"]["relations"][0] = format!("A*({})", relations[0].as_str().unwrap()).into();
    assert!(!statuses(&forged).contains(&0));

    // A forced class that is the class of the result again is true at any order.
    let congruence = result["congruence"].as_array().unwrap();
    let moves: Vec<Value> = (0..3).flat_map(|i| congruence.iter().map(move |c| json!([[i, c]]))).collect();
    let start = result["certificate"]["ground"]["start"].clone();
    for (order, expected) in [(4, [0, 0]), (1000, [2, 0])] {
        result["steps"][0]["forced"] = json!([{ "start": start, "moves": moves, "order": order }]);
        assert_eq!(statuses(&result), expected);
    }
}

fn over_prime(base: &str, variables: &str, relations: &str, solution: &str, precision: u32) -> Value {
    let problem = format!(
        "precision = {precision}\nbase = {{ {base} }}\nsolution = {{ {solution} }}
         algebra = {{ variables = [{variables}], relations = [{relations}] }}"
    );
    solved(&problem, "--method direct")
}

#[test]
fn true_results_over_a_prime() {
    let (four, cubic) = ("'a', 'b', 'c', 'd'", "'a*c-b^2', 'b*d-c^2', 'a*d-b*c'");
    let cusp = "prime = 5, variables = ['w'], relations = ['w^2-125']";
    let thick = "prime = 3, variables = ['t'], relations = ['t^2']";
    for result in [
        over_prime("prime = 5", "'Y'", "'Y^2+1/4'", "Y = 1", 1),
        over_prime("prime = '2^61-1'", "'Y', 'Z'", "'Y*Z-(2^61-1)^2'", "Y = '2^61-1', Z = '2^61-1'", 2),
        over_prime(cusp, "'Y', 'Z'", "'Y*Z-5*w'", "Y = 5, Z = 'w'", 6),
        over_prime(thick, four, cubic, "a = 3, b = 6, c = 12, d = 24", 6),
    ] {
        both_accept(&result);
    }
}

/// Each of these is true over Q, where the prime is a unit.
#[test]
fn false_results_over_a_prime() {
    // The class 1 + (2) holds both roots, but only those in 1 + (4) are reached.
    let mut root = over_prime("prime = 2", "'Y'", "'Y^2-17'", "Y = 1", 2);
    both_accept(&root);
    (root["congruence"], root["least_precision"]) = (json!(["2"]), json!(1));
    both_reject(&root, "reach the congruence ideal");

    // With 2·Λ for Λ, S misses a syzygy.
    let mut result = over_prime(
        "prime = 2, variables = ['x']",
        "'A', 'B', 'C'",
        "'x^2*A+4*B+2*x*C^2'",
        "A = 0, B = 0, C = 0",
        5,
    );
    both_accept(&result);
    let lambda = result["steps"][0]["lambda"][0].as_str().unwrap().to_owned();
    for pointer in ["/relations", "/steps/0/g"] {
        for relation in result.pointer_mut(pointer).unwrap().as_array_mut().unwrap() {
            *relation = relation.as_str().unwrap().replace(&lambda, &format!("2*{lambda}")).into();
        }
    }
    both_reject(&result, "generate the syzygies");

    // No cube root of 10 starts with the digit 2.
    let mut forced = over_prime("prime = 3", "'Y'", "'Y^3-10'", "Y = 1", 1);
    both_accept(&forced);
    forced["steps"][0]["forced"][0]["start"][0] = "2".into();
    both_reject(&forced, "force each class");
}

#[test]
fn an_order_for_each_unknown_over_a_prime() {
    let problem =
        "precision = 2\nbase = { prime = 3, variables = ['x'] }\nsolution = { A = 'x', B = 3, C = 0 }
        algebra = { variables = ['A', 'B', 'C'], relations = ['A*B+C^2-3*x-x^7-3^8'] }";
    let mut result = solved(problem, "--method orders");
    both_accept(&result);
    result["problem"]["solution"]["B"] = "6".into();
    both_reject(&result, "the known terms of each unknown");
}

/// The reader of result files refuses these itself, so the script is changed.
#[test]
fn a_script_over_a_prime_checks_its_base_and_its_denominators() {
    let sandbox = Sandbox::new();
    sandbox.write("result.json", over_prime("prime = 5", "'Y'", "'Y^2+1/4'", "Y = 1", 1).to_string());
    let script = sandbox.neron("show result.json --format singular").ok();
    for (old, new, words) in [
        ("ell = 5;", "ell = 2;", "the prime divides a denominator"),
        ("ell = 5;", "ell = 25;", "that of a prime"),
        ("ell = 5;", "ell = 3215031751;", "that of a prime"),
        ("J = ideal(0)", "J = ideal(25)", "the prime is no zero divisor"),
    ] {
        sandbox.write("check.sing", script.replace(old, new));
        let output = Run::of(sandbox.command(singular()).args(["-q", "--no-rc", "check.sing"])).ok();
        assert!(output.contains(words) && output.ends_with("\nVERDICT: FAIL\n"), "{output}");
    }
}
