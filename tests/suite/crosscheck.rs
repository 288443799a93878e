//! Singular alone accepts true results, and rejects tampered ones.

use serde_json::{Value, json};

use crate::common::{Run, Sandbox, singular};

/// The second equation holds only on the embedded point's account, so it needs N ≠ 1.
const TORSION: &str = "precision = 16
    base = {variables = ['x', 't'], relations = ['t^2', 't*x^2']}
    algebra = {variables = ['Y1', 'Y2'], relations = ['Y1*Y2 - x^2', 't*Y1^2']}
    solution = {Y1 = 'x*(1+x+t)', Y2 = 'x/(1+x+t)'}";
const SMOOTH: &str = "precision = 3\nbase.variables = ['x']
    algebra = {variables = ['Y1', 'Y2'], relations = ['Y1^2 + Y2^2 - 1']}
    solution = {Y1 = 'sqrt(1-x^2)', Y2 = 'x'}";
const ARTINIAN: &str = "base = {variables = ['x'], relations = ['x^3']}
    residue = {variables = ['α'], relations = ['α^2-2']}
    algebra = {variables = ['deg', 'Y(1)'], relations = ['deg^2 - 2x^2']}
    solution = {deg = 'αx', 'Y(1)' = '1/α'}";

/// A place in a result, what is done there, and words of the claim that then fails.
type Edit<'a> = (&'a str, &'a dyn Fn(&mut Value), &'a str);

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    for (name, problem) in [("torsion.toml", TORSION), ("smooth.toml", SMOOTH), ("artinian.toml", ARTINIAN)] {
        sandbox.write(name, problem);
    }
    sandbox
}

/// What the script of a result prints, after an edit.
fn script_output(sandbox: &Sandbox, result: &Value, edit: impl Fn(&str) -> String) -> String {
    sandbox.write("result.json", result.to_string());
    sandbox.write("check.sing", edit(&sandbox.neron("show result.json --format singular").ok()));
    Run::of(sandbox.command(singular()).args(["-q", "--no-rc", "check.sing"])).ok()
}

fn plus(term: &str) -> impl Fn(&mut Value) {
    move |value| *value = format!("{}+{term}", value.as_str().unwrap()).into()
}

fn drop_last(list: &mut Value) {
    list.as_array_mut().unwrap().pop().unwrap();
}

/// Solves `call`, and requires the identities to reject the result after each edit, naming the claim.
#[track_caller]
fn rejects(call: &str, edits: &[Edit]) {
    let sandbox = sandbox();
    let result = sandbox.neron(&format!("desing {call} --json")).json();
    for (pointer, edit, claim) in edits {
        let mut tampered = result.clone();
        edit(tampered.pointer_mut(pointer).expect(pointer));
        sandbox.write("tampered.json", tampered.to_string());
        sandbox.neron("crosscheck tampered.json --bases 0 --json").fails(1, claim).error(1, "check-failed");
    }
}

#[test]
fn every_method_passes_both_checks() {
    let sandbox = sandbox();
    sandbox.write("empty.toml", "[algebra]");
    sandbox.write("point.toml", "algebra = {variables = ['Y'], relations = ['Y^2']}\nsolution.Y = 0");
    let direct = ["node", "residue-field", "cone", "embedded-point", "point"];
    let calls =
        ["node", "residue-field", "torsion", "smooth", "artinian", "empty"].map(|name| (name, "auto"));
    for (name, method) in calls.into_iter().chain(direct.map(|name| (name, "direct"))) {
        let report = sandbox.neron(&format!("crosscheck {name}.toml --method {method} --bases 60")).ok();
        assert!(report.contains("By identities") && report.contains("By standard bases"), "{report}");
    }
}

#[test]
fn a_large_result_says_that_the_identities_decide() {
    let sandbox = sandbox();
    assert!(sandbox.neron("crosscheck determinantal.toml").ok().contains("were not tried"));
    assert!(sandbox.neron("crosscheck determinantal.toml --bases 1").ok().contains("did not finish"));
}

#[test]
fn a_long_wait_for_standard_bases_does_not_overflow() {
    for seconds in [2148, 3600, 100_000] {
        let report = sandbox().neron(&format!("crosscheck node.toml --bases {seconds}")).ok();
        assert!(report.contains("By standard bases"), "{report}");
    }
}

#[test]
fn the_residue_ideal_must_be_prime() {
    let sandbox = sandbox();
    // Each problem is solved over a field, and then the first text is replaced by the second.
    for (characteristic, relations, prime, composite) in [
        (0, "'a^2-17'", "17", "16"),
        (0, "'a^2-2', 'b^2-17'", "17", "18"),
        (0, "'a^2-b^2*c^17'", "17", "16"),
        (0, "'a^2-c', 'b^2-c-17'", "-17", ""),
        (2, "'a^2+a+1', 'b^17+b^3+1'", "b^17+b^3", "b^2+b"),
        (2, "'a^2+a+c', 'b^2+b+c^17'", "^17", "^2"),
        (0, "'17*a-b^2'", "17*a-b^2", "17*a*c-b^2*c"),
    ] {
        let problem = format!(
            "characteristic = {characteristic}\nbase.variables = ['x']
            residue = {{variables = ['a', 'b', 'c'], relations = [{relations}]}}
            algebra = {{variables = ['Y'], relations = ['Y-x']}}\nsolution.Y = 'x'"
        );
        sandbox.write("field.toml", problem);
        sandbox.neron("desing field.toml -o field.json").ok();
        assert!(sandbox.neron("crosscheck field.json").ok().contains("The residue ideal is prime."));
        let mut result: Value = serde_json::from_str(&sandbox.read("field.json")).unwrap();
        let last = result["problem"]["residue"]["relations"].as_array_mut().unwrap().last_mut().unwrap();
        *last = relations.rsplit('\'').nth(1).unwrap().replace(prime, composite).into();
        sandbox.write("ring.json", result.to_string());
        sandbox.neron("crosscheck ring.json").fails(1, "the residue ideal is prime");
    }
}

#[test]
fn the_script_stands_alone_and_an_error_is_a_failure() {
    let sandbox = sandbox();
    let result = sandbox.neron("desing artinian.toml --json").json();
    let output = script_output(&sandbox, &result, str::to_owned);
    assert!(output.ends_with("\nVERDICT: PASS\n") && !output.contains(" ? "), "{output}");
    for (old, new) in [("ideal pi = ", "ideal pi = undefined+"), ("  certificate();", "  1/0;")] {
        let output = script_output(&sandbox, &result, |script| script.replace(old, new));
        assert!(output.ends_with("\nVERDICT: FAIL\n"), "{output}");
    }
}

#[test]
fn standard_bases_reject_a_wrong_algebra_by_themselves() {
    let sandbox = sandbox();
    let result = sandbox.neron("desing smooth.toml --json").json();
    let edits: [Edit; 5] = [
        ("/relations/0", &plus("x^9"), "I maps to 0"),
        ("/map/Y1", &plus("x^9"), "I maps to 0"),
        ("/problem/algebra/relations/0", &plus("x^9"), "I maps to 0"),
        ("/inverted", &drop_last, "the pivot minor is a unit"),
        ("/centre/Y1", &plus("1"), "the centre lies on C"),
    ];
    for (pointer, edit, claim) in edits {
        let mut tampered = result.clone();
        edit(tampered.pointer_mut(pointer).unwrap());
        let output =
            script_output(&sandbox, &tampered, |script| script.replace("Seconds = 5;", "Seconds = 60;"));
        let named = output.lines().any(|line| line.contains(claim) && line.contains("(by standard bases)"));
        assert!(named && output.ends_with("\nVERDICT: FAIL\n"), "{pointer}: {output}");
    }
}

#[test]
fn a_tampered_algebra_is_rejected() {
    let fix_free_variable = |result: &mut Value| {
        for key in ["relations", "pivots"] {
            result[key].as_array_mut().unwrap().push("T2_1".into());
        }
    };
    let invert_more = |inverted: &mut Value| inverted.as_array_mut().unwrap().push(json!([["T2_1+1"]]));
    rejects(
        "node.toml",
        &[
            ("/relations/0", &plus("x^9"), "relation 1 of C"),
            ("", &fix_free_variable, "no further relation"),
            ("/inverted", &drop_last, "C inverts each element"),
            ("/inverted", &invert_more, "no further element"),
            ("/map/Y2", &plus("x^9"), "pi is the map"),
            ("/centre/T2_1", &plus("1"), "the centre"),
            ("/congruence/0", &plus("x^2"), "the least N"),
            ("/congruence/0", &plus("x^4"), "is not generated by"),
            ("/least_precision", &|n| *n = 2.into(), "the least N"),
            ("/problem/precision", &|n| *n = 2.into(), "known to that precision"),
            ("/problem/solution/Y1", &plus("x^2"), "congruent to the solution"),
            ("/problem/algebra/relations/0", &plus("x^9"), "f does not lie in I"),
        ],
    );
    rejects(
        "artinian.toml",
        &[
            ("/problem/algebra/relations/0", &plus("x^2"), "does not solve I"),
            ("/certificate/ground/system/0", &plus("1"), "relation 1 of C"),
        ],
    );
    let add_equation = |equations: &mut Value| equations.as_array_mut().unwrap().push("x^9".into());
    rejects("smooth.toml", &[("/problem/algebra/relations", &add_equation, "does not lie in ((f):I)")]);
}

#[test]
fn tampered_steps_are_rejected() {
    rejects(
        "torsion.toml",
        &[
            ("/steps/0/b/0", &plus("x"), "f(ȳ) is not Σ"),
            ("/steps/0/s", &plus("x"), "P(y′) is not d·s"),
            ("/steps/0/witness/0/multiplier", &plus("1"), "P(y′) is not d·s"),
            ("/steps/0/s_prime/0/0", &plus("x"), "s′ is not the minor"),
        ],
    );
    rejects(
        "determinantal.toml",
        &[
            ("/steps/1/witness/sigma/0/0", &plus("Y1"), "𝒥σF is not"),
            ("/steps/0/carry/chi/0/1", &plus("1"), "the corrections do not match"),
        ],
    );
    rejects(
        "node.toml --method direct",
        &[
            ("/steps/0/image/0/0/1", &plus("x^9"), "f(Y) is not Γ·g"),
            ("/steps/0/moves/0/0/1", &plus("x"), "h is"),
        ],
    );
}

/// The presentation stays true to the steps, so only the mathematics can tell.
#[test]
fn a_consistent_forgery_is_rejected() {
    // Over x²t = t² = 0, the torsion of x still grows from e = 1 to e = 2.
    let add_torsion = |problem: &mut Value| {
        problem["base"] = json!({"variables": ["x", "t"], "relations": ["t^2", "x^2*t"]});
    };
    rejects("node.toml", &[("/problem", &add_torsion, "(0 : d^e) = (0 : d^(e+1))")]);

    let move_g = |result: &mut Value| {
        fn last(list: &mut Value) -> &mut Value {
            list.as_array_mut().unwrap().last_mut().unwrap()
        }
        let shift = format!("{}^9", result["problem"]["base"]["variables"][0].as_str().unwrap());
        plus(&shift)(last(&mut last(&mut result["steps"])["g"]));
        plus(&shift)(last(&mut result["relations"]));
    };
    rejects("node.toml", &[("", &move_g, "g is not f(Y)/dᵉ⁺¹")]);
    rejects("determinantal.toml", &[("", &move_g, "g is not")]);
}
