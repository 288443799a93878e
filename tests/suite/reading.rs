//! Answers that can be read: brief reports, summaries, and coefficients in lowest terms.

use crate::common::Sandbox;
use crate::judge::require_over_q;

/// The right sides of the formulas of a report whose left sides start with `name`.
fn formulas(report: &str, name: &str) -> Vec<String> {
    let joined = report.replace("\n      ", " ");
    let formulas = joined.lines().filter_map(|line| line.strip_prefix("  ")?.split_once(" = "));
    formulas.filter(|formula| formula.0.starts_with(name)).map(|formula| formula.1.into()).collect()
}

fn lifted(flags: &str) -> String {
    formulas(&Sandbox::new().shell(&format!("neron lift {flags}")).ok(), "y").remove(0)
}

#[test]
fn coefficients_are_grouped_and_in_lowest_terms() {
    for (flags, series) in [
        // The Narayana polynomials.
        ("--equation 'y = 1 + x*y*(y-1+q)' --start y=1 --precision 3", "1 + q*x + (q + q^2)*x^2"),
        (
            "--equation 'y = 1 + q*x*y^2/(1-q)' --start y=1 --precision 3",
            "1 + q*x/(1 - q) + 2*q^2*x^2/(1 - q)^2",
        ),
        ("--equation 'y^2 = q^2 + x' --start y=q --precision 3", "q + x/(2*q) - x^2/(8*q^3)"),
        ("--equation '(1-q)*y = 1 + x' --start 'y = (1+q)/(1-q^2)' --precision 2", "1/(1 - q) + x/(1 - q)"),
    ] {
        assert_eq!(lifted(&format!("--base x {flags}")), series);
    }
}

/// 23 = (3r² − 1)(4 + 9r − 6r²), where r³ = r + 1.
#[test]
fn no_algebraic_number_is_a_denominator() {
    for start in ["r", "r + x/(3r^2-1)"] {
        let flags =
            format!("--equation 'y^3 = y+1+x' --residue 'r^3 = r+1' --start 'y = {start}' --precision 2");
        assert_eq!(lifted(&flags), "r + 1/23*(4 + 9*r - 6*r^2)*x");
    }
}

#[test]
fn a_brief_report_alone_defines_a_map_that_kills_the_equation() {
    let sandbox = Sandbox::new();
    let saved = sandbox.neron("desing cone.toml --json").json();
    let brief = sandbox.neron("desing cone.toml --brief").ok();
    let (relations, images) = (formulas(&brief, "r"), formulas(&brief, "π"));
    assert!(
        !brief.contains("Level") && relations.len() < saved["relations"].as_array().unwrap().len(),
        "{brief}"
    );
    let variables = saved["variables"].as_array().unwrap().iter().map(|name| name.as_str().unwrap());
    let names: Vec<&str> = variables.chain(["x1", "x2", "V"]).collect();
    let units = formulas(&brief, "u").join(")*(");
    let [a, b, c] = &images[..] else { panic!("{brief}") };
    let ideal = format!("ideal({}, V*({units}) - 1, x1 - 2, x2 - 3)", relations.join(", "));
    let claims =
        [format!("reduce(({a})*({b}) - ({c})^2, std({ideal})) == 0"), format!("std({ideal})[1] != 1")];
    require_over_q(&names, &claims);

    sandbox.write("cone.json", saved.to_string());
    assert!(sandbox.neron("show cone.json --brief").ok().contains("Nothing was checked"));
}

#[test]
fn only_a_long_report_starts_with_a_summary() {
    let sandbox = Sandbox::new();
    assert!(!sandbox.neron("desing node.toml").ok().contains("Summary"));
    let report = sandbox.neron("desing cone.toml").ok();
    let summary = report.split_once("The problem").unwrap().0;
    assert!(summary.contains("Summary") && formulas(summary, "𝔠") == formulas(&report, "𝔠")[1..], "{report}");
}
