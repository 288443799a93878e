//! The answers of `verify`, `lift`, `factor` and `locus` hold the same mathematics in each format.

use serde_json::Value;

use crate::common::Sandbox;
use crate::judge::Solved;

/// Whether a `statement` holds in Singular, after the script that `call` prints.
fn holds(sandbox: &Sandbox, call: &str, statement: &str) -> bool {
    let script = sandbox.neron(&format!("{call} --format singular")).ok();
    sandbox.singular(&format!("{script}\n{statement};")).trim() == "1"
}

/// That the equations vanish at `neronSolution` modulo the `order`-th power of var(1), where the Y are var(`first`)….
fn solves(first: usize, order: u32) -> String {
    format!(
        "ideal images = maxideal(1); int k;
         for (k = 1; k <= size(neronNames); k++) {{ images[{first} - 1 + k] = neronSolution[k]; }}
         map at = neronRing, images;
         size(reduce(at(neronEquations), std(neronBase + neronResidue + var(1)^{order}))) == 0"
    )
}

#[test]
fn a_lifted_solution_solves_the_equations_in_singular() {
    let sandbox = Sandbox::new();
    sandbox.write("twisted.toml", sandbox.read("residue-field.toml").replace("4*x^2", "4*x^2 + x^7"));
    for (problem, first) in [("twisted", 4), ("embedded-point", 3)] {
        assert!(
            holds(&sandbox, &format!("lift {problem}.toml --precision 12"), &solves(first, 12)),
            "{problem}"
        );
    }
    assert!(!holds(&sandbox, "lift twisted.toml --precision 5", &solves(4, 12)));
}

#[test]
fn names_that_singular_reserves_are_replaced_in_its_scripts() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "odd.toml",
        sandbox.read("node.toml").replace("Y1", "quit").replace("Y2", "deg").replace('x', "ξ"),
    );
    assert!(holds(&sandbox, "lift odd.toml --precision 9", &solves(2, 9)));
    assert!(holds(&sandbox, "lift odd.toml --precision 9", "neronNames[1] == \"quit\""));
    sandbox.write("empty.toml", "[algebra]");
    assert!(holds(&sandbox, "lift empty.toml --precision 2", "size(neronNames) == 0"));
}

#[test]
fn the_locus_of_the_cusp_is_its_singular_point() {
    let sandbox = Sandbox::new();
    let radical = "size(reduce(ideal(Y1, Y2), std(neronRadical))) + size(reduce(neronRadical, std(ideal(Y1, Y2)))) == 0";
    assert!(holds(&sandbox, "locus cusp.toml --radical", radical));
    assert!(holds(
        &sandbox,
        "locus cusp.toml",
        "neronPrimary && neronValue[1] == x^3 && neronDirectPrecision == 4"
    ));
    assert_eq!(sandbox.neron("locus cusp.toml --json").json()["radical"], Value::Null);

    sandbox.write(
        "flat.toml",
        "base.variables = 'x'\nalgebra = { variables = 'Y', relations = 'Y^2' }\nsolution.Y = 0",
    );
    let locus = sandbox.neron("locus flat.toml --json").json();
    assert!(locus["primary"] == false && locus["dimension"] == 1, "{locus}");
    assert!(sandbox.neron("locus flat.toml").ok().contains("The recursion was not found to apply"));
}

#[test]
fn factoring_and_setting_the_free_variables_are_inverse() {
    let sandbox = Sandbox::new();
    sandbox.neron("desing node.toml -o node.json").ok();
    let solved = Solved::read(&sandbox.read("node.json"));
    let call = "factor node.json node-solution.toml --precision 8";
    let point = &sandbox.neron(&format!("{call} --json")).json()["point"];
    let setting = |name: &str| format!(" --set {name}={}", point[name].as_str().unwrap());
    let settings: String = solved.free_variables().into_iter().map(setting).collect();
    for input in ["node.json", "node.toml"] {
        let call = format!("lift {input} --precision 8{settings}");
        assert!(sandbox.neron(&call).ok().contains("Y1 = x + x^2 + 7*x^3\n"));
        assert_eq!(sandbox.neron(&format!("{call} --json")).json()["solution"]["Y1"], "7*x^3+x^2+x");
    }
    let first = solved.result.variables()[0];
    assert!(holds(&sandbox, call, &format!("neronPoint[1] == {}", point[first].as_str().unwrap())));
    assert!(holds(&sandbox, "verify node.json", "neronVerified"));
}

#[test]
fn what_lift_prints_is_a_solution_file() {
    let sandbox = Sandbox::new();
    sandbox.neron("desing residue-field.toml -o saved.json").ok();
    let pipe = "neron lift saved.json --precision 9 --json | neron factor saved.json - --json --precision";
    assert_eq!(sandbox.shell(&format!("{pipe} 4")).json()["precision"], 4);
    assert!(
        sandbox.shell(&format!("{pipe} 20")).error(3, "precision-too-low")["precision"].as_u64() > Some(20)
    );
}
