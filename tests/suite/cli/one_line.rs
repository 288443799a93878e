//! A problem that is stated by flags.

use serde_json::json;

use crate::common::Sandbox;

#[test]
fn flags_state_the_same_problem_as_a_file() {
    let sandbox = Sandbox::new();
    for command in ["desing", "locus", "lift --precision 7"] {
        let expected = sandbox.neron(&format!("{command} node.toml --json")).json();
        for flags in [
            "--equation 'Y1*Y2 = x^2' --start 'Y1 = x + x^2 + O(x^4)' --start 'Y2 = x - x^2 + x^3 + O(x^4)'",
            "--equation '-x2 + Y1(x)Y_2(x)' --start 'Y1(x) = x + x² + …, Y2 = x/(1+x) + O(x^4)'",
        ] {
            let run = sandbox.shell(&format!("neron {command} {flags} --json"));
            assert!(run.stderr.contains("the unknowns Y1, Y2 and the base variable x, over Q"), "{run:?}");
            assert_eq!(run.json(), expected, "{flags}");
        }
    }
}

#[test]
fn the_field_and_the_variables_are_inferred() {
    let lift = |flags: &str| Sandbox::new().shell(&format!("neron lift --json {flags}"));
    // The Catalan number of n is odd exactly if n + 1 is a power of 2.
    let odd = lift("--equation 'C = 1 + z*C^2' --start C=1 --characteristic 2 --precision 16 -q");
    assert_eq!(odd.stderr, "");
    assert_eq!(odd.json()["solution"]["C"], "z^15+z^7+z^3+z+1");
    let two = lift("--equation 'F = 1 + s*F + tsF + t' --start F=1 --precision 3");
    assert!(two.stderr.contains("the base variables s, t"), "{two:?}");
    assert_eq!(two.json()["solution"]["F"], "s^2+2*s*t+s+t+1");
    let parameter = lift("--equation '(y(x) - x)/q' --start y=0 --precision 3");
    assert!(parameter.stderr.contains("the base variable x, over Q(q)"), "{parameter:?}");
    assert_eq!(parameter.json()["nonzero"], json!(["q"]));
}

#[test]
fn what_cannot_be_inferred_is_refused_at_its_place() {
    let sandbox = Sandbox::new();
    for (flags, words) in [
        ("--equation \"y' = y\" --start y=1", "derivatives"),
        ("--equation 'y = x + x*y(1)' --start y=0", "evaluates an unknown"),
        ("--equation 'y = f(x)' --start y=0", "`f` is written as a function"),
        ("--equation 'y = 1 + x' --start 'y(0) = 1'", "in no equation"),
        ("--equation 'y = x' --start x", "as in `y = x`"),
        ("--equation 'y = x +* 2' --start y=0", "\n    --equation 'y = x +* 2'\n                       ^"),
        ("--equation 'y = x' --start y=t --substitute 'X = 1 + t'", "`X` is in no equation"),
        ("--equation 'y = x' --start y=0 --characteristic 9", "not a prime"),
        ("--equation 'y = x'", "--start"),
        ("node.toml --start Y1=x", "in place of a file"),
        ("node.toml --substitute 'x = t^'", "\n    --substitute 'x = t^'\n"),
    ] {
        sandbox.shell(&format!("neron desing {flags}")).fails(2, words);
    }
}
