//! What an answer says is true: no given term is lost, and each sentence rests on a fact.

use serde_json::{Value, json};

use crate::common::{Run, Sandbox};
use crate::judge::{named, require_over_q};

pub fn lift(equations: &str, starts: &str, order: u32) -> Run {
    Sandbox::new()
        .shell(&format!("neron lift --json --equation '{equations}' --start '{starts}' --precision {order}"))
}

/// Each of the `vanishing` polynomials in the unknowns is 0 at the `answer`, modulo its power of the `base` variables.
#[track_caller]
pub fn require_vanishing(answer: &Value, base: &[&str], vanishing: &[(&str, u32)]) {
    let solution = named(&answer["solution"]);
    let at: String = solution.iter().map(|(name, value)| format!(", {name}, {value}")).collect();
    let claim = |(poly, order): &(&str, u32)| format!("jet(subst({poly}{at}), {order} - 1) == 0");
    let names: Vec<&str> = base.iter().copied().chain(solution.iter().map(|pair| pair.0.as_str())).collect();
    require_over_q(&names, &vanishing.iter().map(claim).collect::<Vec<_>>());
}

/// The output of `call` on a problem file, with its lines joined.
fn says(call: &str, problem: &str) -> String {
    let sandbox = Sandbox::new();
    sandbox.write("problem.toml", problem);
    sandbox.shell(call).ok().split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn a_term_past_the_least_order_picks_the_branch() {
    for sign in ["+", "-"] {
        let answer = lift("Y^2=X^3+X^4, X=t^2", &format!("X=t^2+O(t^3), Y={sign}t^3+O(t^4)"), 9).json();
        require_vanishing(&answer, &["t"], &[("Y^2-X^3-X^4", 9), (&format!("Y-(0{sign}t^3)"), 4)]);
        assert!(answer.get("remarks").is_none(), "no choice was left: {answer}");

        for tail in ["+O(x^3), w=1+O(x)", ", w=1", ", w=1+O(x)", "*sqrt(1+x), w=1+O(x)"] {
            let answer = lift("(y-x)^2=x^4+x^5, w=1+x*w^2", &format!("y=x{sign}x^2{tail}"), 8).json();
            let branch = format!("y-x-(0{sign}x^2)");
            require_vanishing(&answer, &["x"], &[("(y-x)^2-x^4-x^5", 8), ("w-1-x*w^2", 8), (&branch, 3)]);
        }
    }
}

#[test]
fn over_the_plane_too_a_term_past_the_least_order_picks_the_branch() {
    for sign in ["+", "-"] {
        let answer =
            lift("(y-x)^2=x^4*(1+z), w=1+x*w^2", &format!("y=x{sign}x^2+O(x^3), w=1+O(x)"), 6).json();
        let branch = format!("y-x-(0{sign}x^2)");
        require_vanishing(&answer, &["x", "z"], &[("(y-x)^2-x^4*(1+z)", 8), ("w-1-x*w^2", 6), (&branch, 3)]);
    }
}

#[test]
fn a_term_past_the_order_asked_for_decides_lower_terms_of_another_unknown() {
    for sign in ["", "-"] {
        let starts = format!("X=t^2+O(t^3), Y={sign}t^3+O(t^4), Z=O(t)");
        assert_eq!(
            lift("Y^2=X^3+X^4, X=t^2, Z*t^2=Y", &starts, 2).json()["solution"]["Z"],
            format!("{sign}t")
        );
    }
}

/// Newton's iteration would rather correct c, whose derivative is a unit.
#[test]
fn the_unknown_with_fewer_terms_gives_way() {
    let answer = lift("s^2+c^2=1", "s=x+O(x^2), c=1-x^2/2-3x^3+O(x^4)", 8).json();
    require_vanishing(&answer, &["x"], &[("s^2+c^2-1", 8), ("s-x", 2), ("2*c-2+x^2+6*x^3", 4)]);
}

#[test]
fn a_wrong_term_is_refused_and_not_corrected() {
    for (equations, starts, first_wrong) in [
        ("y=1+x*y^2", "y=1+2x", 1),
        // These solve the equations to their precision.
        ("y^2=x^2+2x^3", "y=x+x^2+5x^3+O(x^4)", 3),
        ("y*z=x^2", "y=x+x^2+2x^3+O(x^4), z=x-x^2+O(x^4)", 3),
        ("Y^2=X^3+X^4, X=t^2", "X=t^2+O(t^3), Y=2t^3+O(t^4)", 3),
    ] {
        let error = lift(equations, starts, 6).error(3, "not-a-solution");
        let message = error["message"].as_str().unwrap();
        assert!(
            !message.contains("was found") || message.contains(&format!("those below order {first_wrong},"))
        );
    }
    // With no precision, a term that is not written is not given.
    assert_eq!(lift("y=1+x*y^2", "y=1+2x^2", 4).json()["solution"]["y"], "5*x^3+2*x^2+x+1");
}

#[test]
fn terms_past_a_stated_precision_are_kept_if_they_can_be() {
    let problem = |term| {
        format!(
            "precision = 2\nbase.variables = ['x']\nsolution.Y = '{term}'\n\
             algebra = {{ variables = ['Y'], relations = ['Y^2 = x^6 + x^7'] }}"
        )
    };
    let call = "neron lift problem.toml --precision 5";
    for term in ["x^3", "-x^3"] {
        let answer = says(call, &problem(term));
        assert!(answer.contains(&format!("Y = {term} ")) && !answer.contains("not kept"), "{answer}");
    }
    assert!(says(call, &problem("2*x^3")).contains("not kept: Y differs from them in order 3"));
}

#[test]
fn a_saved_result_keeps_each_order_and_says_what_it_covers() {
    let sandbox = Sandbox::new();
    let call = "neron desing --method recursive --equation 'U*V=x^2' --start 'U=x+x^5+O(x^6), V=x+O(x^3)'";
    sandbox.shell(&format!("{call} -o saved.json")).ok();
    let saved = sandbox.read("saved.json");
    let result = neron::Desingularization::from_json(saved.as_bytes()).unwrap();
    assert_eq!((result.problem().orders(), result.least_precision()), (Some(vec![6, 3]), 3));
    assert!(saved.contains("\"format\":2") && result.to_json() == saved);
    let report = result.to_text().replace('\n', " ");
    assert!(report.contains("x^5 + O(x)^6") && report.contains("no account of the given terms of order 3"));

    sandbox.write("problem.json", serde_json::from_str::<Value>(&saved).unwrap()["problem"].to_string());
    let answer = sandbox.neron("lift problem.json --precision 9 --json").json();
    require_vanishing(&answer, &["x"], &[("U*V-x^2", 9), ("U-x-x^5", 6), ("V-x", 3)]);
    assert!(sandbox.neron("lift saved.json --precision 9").ok().contains("departs from its given terms"));
}

#[test]
fn orders_may_stand_in_a_list_or_a_table() {
    let orders = |precision: &str, v: &str| {
        let text = format!(
            "precision = {precision}\nbase.variables = ['x']\nsolution = {{ O = 'x/(1-x)', V = '{v}' }}\n\
             algebra = {{ variables = ['O', 'V'], relations = ['O*V = x^2'] }}"
        );
        neron::Problem::parse(text.as_bytes()).map(|problem| problem.orders().unwrap())
    };
    assert_eq!(orders("[4, 2]", "x").unwrap(), [4, 2]);
    assert_eq!(orders("{ V = 2, O = 4 }", "x").unwrap(), [4, 2]);
    for wrong in ["[4]", "[4, 2, 1]", "{ V = 2 }", "[4, 0]", "{ V = 2, W = 4 }"] {
        assert_eq!(orders(wrong, "x").unwrap_err().kind(), neron::ErrorKind::Malformed, "{wrong}");
    }
}

#[test]
fn the_start_of_a_polynomial_is_not_called_exact() {
    let answer = lift("Y^2=x^10", "Y=O(x^2)", 3).json();
    assert!(answer["solution"]["Y"] == "0" && !answer.to_string().contains("exact"), "{answer}");
}

#[test]
fn a_family_is_named_only_where_there_is_one() {
    let is_family = |answer: Value| answer.to_string().contains("family");
    assert!(is_family(lift("y*z=x^2", "y=x, z=x", 4).json()));
    assert!(is_family(lift("y*z=s*t", "y=s, z=t", 4).json()));
    assert!(!is_family(lift("y^2=x^2+x^3", "y=x", 4).json()));
    // Y = x is the only solution, though C has free variables.
    let isolated = "modulo = ['x^8', 'y^8']\nbase.variables = ['x', 'y']\nsolution.Y = 'x'\n\
                    algebra = { variables = ['Y'], relations = ['x*Y = x^2', 'y*Y = x*y'] }";
    let answer = says("neron lift problem.toml --precision 5", isolated);
    assert!(answer.contains("Y = x ") && !answer.contains("family"), "{answer}");
}

#[test]
fn a_free_unknown_is_no_part_of_the_one_solution() {
    let problem = "precision = 3\nbase.variables = ['x', 'y']\nsolution = { Y = 'x + x*y/2', Z = '0' }\n\
                   algebra = { variables = ['Y', 'Z'], relations = ['Y^2 = x^2*(1+y)'] }";
    let report = says("neron desing problem.toml", problem);
    assert!(report.contains("The free variable is Z") && !report.contains("one solution"), "{report}");
}

#[test]
fn every_parameter_that_is_divided_by_is_listed() {
    let sandbox = Sandbox::new();
    let flags = "--equation 'Y1^2 - Y2^3 = x' --residue q --start 'Y1 = q^3 + O(x), Y2 = q^2'";
    let answer = sandbox.shell(&format!("neron lift {flags} --precision 3 --json")).json();
    assert!(
        answer["solution"].to_string().contains("(1/(q))") && answer["nonzero"] == json!(["q"]),
        "{answer}"
    );

    sandbox
        .shell("neron desing --equation 'y*z = q*x^2' --base x --start 'y = q*x, z = x' -o saved.json")
        .ok();
    sandbox.write(
        "solution.toml",
        "precision = 9\nsolution = { y = 'q*x*(1+x^3/(q-2))', z = 'x/(1+x^3/(q-2))' }",
    );
    let point = sandbox.neron("factor saved.json solution.toml --precision 5 --json").json();
    assert!(point["point"].to_string().contains("(1/(q-2))"), "{point}");
    assert!(point["nonzero"].as_array().unwrap().contains(&json!("q-2")), "{point}");
}

/// The only solution is 0, and q is in the ground field, though the radical of I does not have it.
#[test]
fn a_parameter_is_no_free_variable() {
    let problem = "precision = 3\nbase.variables = ['x']\nresidue.variables = ['q']\nsolution = { Z = '0', W = '0' }\n\
                   algebra = { variables = ['Z', 'W'], relations = ['Z^2', 'W^2 + q*Z*W'] }";
    assert!(
        says("neron desing problem.toml --json | neron verify -", problem).contains("relative dimension 0")
    );
    assert!(says("neron desing problem.toml", problem).contains("No variable is free"));
}

/// (x + y⁵, x − y⁵) has these terms, and meets the theorem.
#[test]
fn locus_does_not_speak_for_terms_that_it_has_not_seen() {
    let problem = "precision = 5\nbase.variables = ['x', 'y']\nsolution = { Y1 = 'x', Y2 = 'x' }\n\
                   algebra = { variables = ['Y1', 'Y2'], relations = ['Y1*Y2 = x^2 - y^10'] }";
    let report = says("neron locus problem.toml", problem);
    assert!(report.contains("Other terms may change") && !report.contains("does not apply"), "{report}");
}

#[test]
fn fewer_parameters_than_the_dimension_are_not_called_primary() {
    let problem = "base.variables = ['x', 'y']\nsolution = { Y1 = 'x', Y2 = 'x' }\n\
                   algebra = { variables = ['Y1', 'Y2'], relations = ['Y1*Y2 = x^2'] }";
    let report = says("neron desing problem.toml --method recursive", problem);
    assert!(report.contains("with 1 level") && report.contains("holds no power"), "{report}");
    assert!(!report.contains("has dimension 1") && !report.contains("locus is big"), "{report}");
}

/// (0 : d) = (0 : d²) is no identity over a base with an embedded point. Over a line, identities prove everything.
#[test]
fn verify_lists_what_it_took_on_trust() {
    let trusted = |name: &str| {
        let call = format!("neron desing {name}.toml --json | neron verify - --json");
        Sandbox::new().shell(&call).json()["trusted"].take()
    };
    assert_eq!(trusted("node"), json!([]));
    assert!(trusted("embedded-point").to_string().contains("syzygies"));
}
