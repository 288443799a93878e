//! Setting a report loses nothing, and a report can be made of any result that can be read.

use unicode_width::UnicodeWidthStr;

use super::result::Standing;
use crate::answer::file_tests::samples;
use crate::kernel::algebra::Poly;
use crate::kernel::problem::{Problem, with_fractions};
use crate::methods::common::result::Proof;
use crate::text::report::Report;
use crate::text::report::math::ascending;
use crate::text::report::text::Page;
use crate::text::syntax::parse_poly;

/// Polynomials with long sums, long products and long numbers.
fn unwieldy() -> Problem {
    let names: Vec<String> = (1..=30).map(|i| format!("long_name_{i}")).collect();
    let file = serde_json::json!({
        "base": {"variables": ["x", "y(1)"]},
        "residue": {"variables": ["a"]},
        "algebra": {"variables": names, "relations": [
            "(1-x+2/3*y(1)-long_name_1)^7", format!("x-{}", names.join("*")), "7^400/3^300*x-11^90",
        ]},
        "solution": names.iter().map(|name| (name.clone(), "(1+x-y(1)/(a-1))^3".into())).collect::<serde_json::Map<_, _>>(),
    });
    Problem::from_json(&file).unwrap()
}

fn read(text: &str, problem: &Problem) -> Poly {
    let lookup = |name: &str| problem.names.iter().position(|known| known == name).map(|at| at as u32);
    parse_poly(text, problem.field, &lookup).unwrap()
}

#[test]
fn text_fits_every_width_and_keeps_the_polynomial() {
    let problem = unwieldy();
    for poly in &problem.equations {
        let mut report = Report::new("Title");
        report.equation("f", &ascending(&poly.show(&problem.names), &problem));
        for width in 30..=120 {
            let text = report.to_text(Page::terminal(width, false));
            assert!(text.lines().all(|line| line.width() <= width), "{text}");
            let joined: String = text.split_once('=').unwrap().1.split_whitespace().collect();
            assert_eq!(read(&joined.replace('\\', ""), &problem), *poly, "{text}");
        }
    }
}

#[test]
fn terms_ascend_in_x_and_fractions_stay_whole() {
    let problem = unwieldy();
    assert_eq!(ascending("x^10*a-x*y(1)+a^7*x-3", &problem), "-3+a^7*x-x*y(1)+x^10*a");
    let value = &problem.solution[0];
    let text = ascending(&value.show(&with_fractions(&problem.names, &problem.inverses)), &problem);
    let text = text.replace("(1/(a-1))", problem.names.last().unwrap());
    assert!(text.starts_with("1-") && text.ends_with("+x^3"), "{text}");
    assert_eq!(read(&text, &problem), *value);
}

#[test]
fn only_a_page_that_may_abbreviate_does_and_it_says_so() {
    let problem = unwieldy();
    let mut report = Report::new("Title");
    report.equation("f", &problem.equations[0].show(&problem.names));
    let (short, full) = (report.to_text(Page::terminal(80, true)), report.to_text(Page::FILE));
    let kept = short.lines().take_while(|line| !line.contains('…')).count();
    assert!(short.contains(&format!("… ({} more lines)", full.lines().count() - kept)), "{short}");
    assert!(short.contains("`--full`") && !full.contains("--full") && !full.contains('…'));
}

#[test]
fn inconsistent_results_are_printed_without_a_claim_to_have_checked_them() {
    for mut result in samples() {
        result.ground.unknowns.clear();
        result.pivots.extend([0, 2, 3]);
        if let Proof::Tower(tower) = &mut result.proof {
            tower.levels[0].e = u32::MAX;
            tower.levels[1].z.extend(result.map.clone());
        }
        for report in [result.to_text(), result.to_latex()] {
            assert!(report.contains("Nothing was checked") && !report.contains("Hypotheses checked"));
        }
        assert!(result.report(Standing::Computed).to_text(Page::FILE).contains("Hypotheses checked"));
    }
}

#[test]
fn latex_keeps_names_apart_and_harmless() {
    let mut report = Report::new("Title");
    report.formula("x1+x_1+x(1)+Y1_2+α+alpha+beta_3+y'^2+_+a_{1}+@b+变");
    report.say("100% of #1 & \\input{x} ~ ^^41");
    let latex = report.to_latex();
    let body = latex.split_once("Title").unwrap().1;
    for expected in
        [r"\texttt{x1}", r"\texttt{x(1)}", "Y_{1,2}", r"\beta _{3}", "{y'}^{2}", "a_{1}", "[U+53D8]"]
    {
        assert!(body.contains(expected), "{expected} in {body}");
    }
    for forbidden in ["x_{1}", "%", "#", "&", r"\input", "~", "^^"] {
        assert!(!body.contains(forbidden), "{forbidden} in {body}");
    }
}
