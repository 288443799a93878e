//! Branches on the command line and in Singular, and as the start of other commands.

use crate::common::Sandbox;
use crate::library;

const CATALAN: &str = "--equation C=1+x*C^2 --unknown C";

#[test]
fn lift_continues_a_listed_branch() {
    let sandbox = Sandbox::new();
    sandbox.neron(&format!("branches {CATALAN} --precision 2 -o list.json")).ok();
    let saved = sandbox.neron("lift list.json --branch 1 --precision 7 --json").json();
    assert_eq!(saved["solution"]["C"], "1+t+2*t^2+5*t^3+14*t^4+42*t^5+132*t^6");
    let pole = sandbox.neron(&format!("lift {CATALAN} --branch 2 --precision 3 --json")).json();
    assert_eq!(pole["solution"]["C"], "t^-1-1-t-2*t^2");
    sandbox.neron("lift list.json --branch 3 --precision 7").fails(2, "it has 2");
    sandbox.neron("lift list.json --precision 7").fails(2, "--branch N");
    sandbox.neron("desing list.json").fails(2, "--branch N");
    sandbox.write("forged.json", sandbox.read("list.json").replace("\"1+t\"", "\"1+2*t\""));
    sandbox.neron("lift forged.json --branch 1 --precision 7").fails(1, "does not solve");
}

#[test]
fn desing_starts_from_a_listed_branch() {
    let sandbox = Sandbox::new();
    for (system, equation) in [
        (format!("{CATALAN} --branch 2"), "C_1^2"),
        ("--equation y^4=2*x^2+x^3 --unknown y --branch 1".into(), "y^4"),
        ("--equation y^2=q*x^3+x^4 --unknown y --branch 1".into(), "y^2"),
        ("--equation u^2+v^2=x --equation u*v=x^2 --unknown u,v --at x=infinity --branch 1".into(), "u_1^2"),
    ] {
        let result = sandbox.neron(&format!("desing {system} --json")).json();
        let stated = result["problem"]["algebra"]["relations"][0].as_str().unwrap();
        assert!(stated.contains(equation), "{stated}");
        sandbox.write("result.json", result.to_string());
        sandbox.neron("verify result.json").ok();
    }
}

#[test]
fn a_refused_start_is_answered_with_the_branches() {
    let sandbox = Sandbox::new();
    let lift = |rest: &str| sandbox.neron(&format!("lift --precision 4 --equation {rest}"));
    lift("y^2=x --start y=0").fails(3, "1: x = t^2, y = t+O(t^2)");
    lift("y^2=2*x^2+x^3 --start y=x").fails(3, "1: y = a*x+O(x^2), a^2-2 = 0");
    // The root that a start brings in does not split the branch that `--branch` takes.
    lift("y^2=2*x^2+x^3 --start y=2*sqrt(2)*x").fails(3, "1: y = a*x+O(x^2), a^2-2 = 0");
    assert!(lift("y^2=x --start y=0 --branch 1").ok().contains("x = t^2, y = t + O(t^4)"));
}

#[test]
fn a_list_is_shown_in_each_format() {
    let sandbox = Sandbox::new();
    sandbox
        .neron("branches --equation x*y^4=2+x --unknown y --at x=infinity --precision 2 -o list.json")
        .ok();
    let text = sandbox.neron("show list.json").ok();
    assert!(text.contains("x = t^(-1), y = ") && text.contains("`neron verify` proves it"), "{text}");
    assert!(sandbox.neron("show list.json --format latex").ok().contains("t^{-1}"));
    assert_eq!(sandbox.neron("show list.json --json").ok(), sandbox.read("list.json"));
    sandbox.neron("show list.json -o check.sing").ok();
    assert!(sandbox.singular(&sandbox.read("check.sing")).ends_with("VERDICT: PASS\n"));
}

#[test]
fn faults_of_the_call_are_named() {
    let sandbox = Sandbox::new();
    for (flags, status, words) in [
        ("--equation y^2=x", 2, "--unknown y"),
        ("--equation y^2=x --unknown y,z", 2, "`z` is in no equation"),
        ("--equation y^2=2 --unknown y", 2, "no base variable"),
        ("--equation y^2=s*t --unknown y", 3, "--base"),
        ("--equation y^2=x --unknown y --at y=1", 2, "the base variable, which is `x`"),
        ("--equation y^2=x --unknown y --at x=1/0", 2, "is not a constant"),
        ("node.toml --unknown Y1", 2, "goes with --equation"),
        ("node.toml", 3, "dimension 1"),
    ] {
        sandbox.neron(&format!("branches {flags} --precision 2")).fails(status, words);
    }
}

#[test]
fn singular_gets_a_ring_for_each_branch() {
    let output = library::run(
        "ring R = 0, (x, y), dp; poly f = (y^2 - 2*x^2 - x^3)*(x*y^2 - 3);
         list all = neronBranches(f, y, 5); size(all[1]); all[2];
         def Node = all[1][1]; setring Node;
         neronOrders[1]; neronOrders[2]; map along = R, neronBranch;
         ord(reduce(along(f), std(neronField))) > neronOrders[3];
         def Pole = all[1][2]; setring Pole; neronOrders[4]; neronBranch[1]*neronBranch[2]^2 == 3*var(1)^2;
         setring R; all = neronBranches(y^2 - x, y, 2, \"at\", 4); size(all[1]);
         all = neronBranches(y^2 - x, y, 2, \"at\", \"infinity\"); def Far = all[1][1]; setring Far; neronOrders[4];",
    );
    assert_eq!(output.lines().collect::<Vec<_>>(), ["2", "0", "1", "2", "1", "0,1", "1", "2", "2,1"]);
}
