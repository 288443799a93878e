//! The LaTeX reports compile, with nothing past the margin and no character lost.

use serde_json::json;

use crate::common::{Run, Sandbox};
use crate::examples::SOLVED;

/// Compiles the reports of all `calls` as one paper, which also shows that they can be pasted together.
fn compile(sandbox: &Sandbox, calls: &[String]) -> String {
    let reports: Vec<String> =
        calls.iter().map(|call| sandbox.neron(&format!("{call} --format latex")).ok()).collect();
    let bodies = reports[1..].iter().map(|report| report.split_once("\\begin{document}").unwrap().1);
    let paper = reports[0].clone() + &bodies.collect::<String>();
    let paper = paper.replacen("\\end{document}", "\\clearpage", calls.len() - 1);
    sandbox.write("paper.tex", &paper);
    let flags = ["-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "paper.tex"];
    Run::of(sandbox.command("pdflatex").args(flags)).ok();
    let log = sandbox.read("paper.log");
    for complaint in ["Overfull", "Missing character", "Warning"] {
        assert!(!log.contains(complaint), "{}", &log[log.find(complaint).unwrap_or(0)..]);
    }
    paper
}

#[test]
fn every_example_and_every_answer_compiles() {
    let sandbox = Sandbox::new();
    sandbox.neron("desing node.toml -o node.json").ok();
    sandbox.write(
        "smooth.toml",
        "base.variables = 'x'\nalgebra = { variables = 'Y', relations = 'Y^2-1-x' }\nsolution.Y = 1",
    );
    sandbox.write("empty.toml", "[algebra]");
    let others = [
        "desing smooth.toml",
        "desing empty.toml",
        "show node.json",
        "desing --equation T=x/(1-T) --start T=0 --substitute x=τ^2",
        "lift --equation (y(x)^2-x)/(1-q)/y(x) --start y=1 --substitute x=1+t --precision 4",
        "verify node.json",
        "lift residue-field.toml --precision 6",
        "factor node.json node-solution.toml --precision 12",
        "locus determinantal.toml --radical",
    ];
    let calls: Vec<String> = SOLVED
        .iter()
        .map(|example| format!("desing {}.toml", example.0))
        .chain(others.map(String::from))
        .collect();
    let paper = compile(&sandbox, &calls);
    assert!(paper.contains("Level 2 of 2") && paper.contains("\\searrow") && paper.contains("pmatrix"));
}

#[test]
fn long_polynomials_huge_numbers_and_odd_names_compile() {
    let sandbox = Sandbox::new();
    let long = "a_very_long_name_".repeat(3) + "that_goes_on";
    let (huge, y) =
        ("123456789".repeat(60), ["Y_1", "Y1", "_", "@y'", "é_{2}", "变", "def", "Y(3)(4)", "ω''", &long]);
    let mut solution: serde_json::Map<_, _> = y.iter().map(|&name| (name.into(), json!("α"))).collect();
    solution["_"] = json!("(1 + α + x[2]/3)^40");
    solution["def"] = json!(format!("{huge}/(7^200)*α^1000"));
    let relations = [format!("Y_1*Y1 - α^2 + {huge}*α^9*{}", y.join("*")).replace("Y_1*Y1 - α^2", "Y_1 - α")];
    let problem = json!({
        "precision": 9,
        "base": {"variables": ["α", "x[2]"]},
        "algebra": {"variables": y, "relations": relations},
        "solution": solution,
    });
    sandbox.write("odd.json", problem.to_string());
    let paper = compile(&sandbox, &["desing odd.json".into()]);
    assert!(paper.replace("\\neronbreak", "").split_whitespace().collect::<String>().contains(&huge));
}
