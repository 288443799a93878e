//! The reports of `verify`, `lift`, `factor` and `locus`.

use crate::answers::{Elements, Factored, Lifted, Locus, Verified};
use crate::kernel::problem::Problem;
use crate::text::report::math::ascending;
use crate::text::report::series::series;
use crate::text::report::{Report, ideal, maximal_power};

pub(crate) fn verified(answer: &Verified) -> Report {
    let mut out = Report::new("The result is proved");
    answer.claims.iter().for_each(|claim| out.item(mark_mathematics(claim)));
    answer.trusted.iter().for_each(|sentence| out.say(sentence.as_str()));
    if answer.trusted.is_empty() {
        out.say("No answer of Singular was taken on trust.");
    }
    out
}

/// Each of the `named` variables with its value to this `order`, and what the names in the values stand for.
fn values(out: &mut Report, named: &[(String, String)], elements: &Elements, order: u32, problem: &Problem) {
    let end = problem.prime.map_or(String::new(), |_| format!("+{}", problem.error_term(order)));
    for ((name, printed), value) in named.iter().zip(&elements.values) {
        // Long numbers are not written out a second time.
        let text = match problem.u.is_empty() {
            true => ascending(printed, problem),
            false => series(value, &elements.inverses, problem, &problem.names),
        };
        out.equation(name, &(text + &end));
    }
    out.substitutions(problem);
    out.numbers(problem);
}

pub(crate) fn lifted(answer: &Lifted, problem: &Problem) -> Report {
    let is_exact = problem.maximal_names().is_empty();
    let modulo = |order| match is_exact {
        true => String::new(),
        false => format!(" modulo ${}$", maximal_power(problem, order)),
    };
    let mut out = Report::new(match is_exact {
        true => "An exact solution, as there is no base variable".into(),
        false => format!("A true solution,{}", modulo(answer.precision)),
    });
    values(&mut out, &answer.solution, &answer.series, answer.precision, problem);
    let mut written = problem.known_orders().into_iter();
    out.say(match answer.agrees {
        order if answer.keeps_terms && written.any(|known| order < known.min(answer.precision)) => {
            "It has every term that was given.".into()
        }
        0 => "It differs from the given solution at the closed point.".into(),
        order => format!("It agrees with the given solution{}.", modulo(order)),
    });
    answer.remarks.iter().for_each(|remark| out.say(remark.as_str()));
    out.denominators(problem, false);
    out
}

pub(crate) fn factored(answer: &Factored, problem: &Problem) -> Report {
    let modulus = maximal_power(problem, answer.precision);
    let mut out = Report::new(format!("A point of $C$ over the solution, modulo ${modulus}$"));
    values(&mut out, &answer.point, &answer.series, answer.precision, problem);
    out.assumptions(&problem.nonzero, problem);
    if answer.point.is_empty() {
        out.say("$C$ has no variables, so there is one point.");
    }
    out
}

pub(crate) fn locus(answer: &Locus, problem: &Problem) -> Report {
    let mut out = Report::new("Where $B$ is not smooth over $A$");
    out.substitutions(problem);
    out.denominators(problem, false);
    out.heading("Elkik's ideal");
    out.say("$H_{B/A}$ is the radical of the ideal $H$ of $B$:");
    out.equation("H", &ideal(&answer.ideal));
    if let Some(radical) = &answer.radical {
        out.equation("H_{B/A}", &ideal(radical));
    }
    out.heading("At the solution");
    out.equation("H(ȳ)", &ideal(&answer.value));
    let base = answer.base_dimension;
    out.say(match answer.dimension {
            None => "This is the unit ideal: $B$ is smooth at the point.".into(),
            Some(_) if answer.primary => format!(
                "This ideal is primary to the maximal ideal of $A$, which has dimension {base}, as the theorem asks."
            ),
            Some(dimension) => format!(
                "$A$ has dimension {base}, and $A/H(ȳ)$ has dimension {dimension}. The theorem asks for an ideal that \
                 is primary to the maximal ideal, and this one is not."
            ),
        });
    if answer.dimension.is_some() && !problem.y.is_empty() {
        out.say(match answer.settled {
            true => "No term that was not given can change that. The figures below read each such term as 0.",
            false => {
                "Here each term that was not given is 0. Other terms may change that, and the figures below."
            }
        });
    }
    out.heading("Precision");
    for (method, least) in
        [("The recursion", answer.recursive_precision), ("The direct method", answer.direct_precision)]
    {
        out.item(match (least, problem.precision) {
            (None, _) => format!("{method} was not found to apply."),
            (Some(least), None) => format!("{method} asks for precision {least}."),
            (Some(least), Some(n)) if problem.has_own_orders() => {
                format!("{method} asks for precision {least} in every unknown, and the least given is {n}.")
            }
            (Some(least), Some(n)) if least <= n => {
                format!("{method} asks for precision {least}, and {n} is given.")
            }
            (Some(least), Some(n)) => format!("{method} asks for precision {least}, but only {n} is given."),
        });
    }
    out
}

/// A sentence with `$` around each word that is a capital letter, or is more than letters.
fn mark_mathematics(sentence: &str) -> String {
    let mark = |word: &str| {
        let bare = word.trim_end_matches(['.', ',', ':', ';']);
        let (head, tail) = word.split_at(if bare.starts_with("A-") { 1 } else { bare.len() });
        let is_word = head.bytes().all(|byte| byte.is_ascii_alphabetic());
        let is_letter = head.len() == 1 && head.bytes().all(|byte| byte.is_ascii_uppercase());
        if is_word && !is_letter { word.to_owned() } else { format!("${head}${tail}") }
    };
    sentence.split(' ').map(mark).collect::<Vec<_>>().join(" ").replace("$ $", " ")
}
