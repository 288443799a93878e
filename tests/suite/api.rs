//! Problems and solutions from values, and results as polynomials.

use neron::ErrorKind::{IllPosed, Limit, Malformed, NotASolution, PrecisionTooLow};
use neron::{Method, Polynomial, Problem, ProblemBuilder, Solution};

use crate::common::{in_checkout, listing};
use crate::judge::{Judge, Solved, numbered, refusal, require_over_q, session, strings};

fn node() -> ProblemBuilder {
    Problem::builder().base_variables(["x"]).unknowns(["Y1", "Y2"]).equations(["Y1*Y2 = x^2"])
}

#[test]
fn values_state_the_problem_that_a_file_states() {
    let file = b"characteristic = 7
        precision = 9
        base = { variables = ['x', 'z'], relations = 'z^2', substitute = 'x = t^2' }
        residue = { variables = 'a', relations = 'a^2 + 1' }
        algebra = { variables = ['Y1', 'Y2'], relations = ['Y1*Y2 = x/(1 + z)', 'Y1^2 + x'] }
        solution = { Y1 = 'a*t', Y2 = 't/(a + a*z)' }
        witness = { system = 'Y1^2 + x', minor = 'Y1', multiplier = 2 }";
    let built = Problem::builder()
        .characteristic(7)
        .base_variables(["x", "z"])
        .base_relations(["z^2"])
        .substitute("x", "t^2")
        .residue_variables(['a'])
        .residue_relations(["a^2 + 1"])
        .unknowns((1..=2).map(|i| format!("Y{i}")))
        .equations(["Y1*Y2 = x/(1 + z)"])
        .equations(["Y1^2 + x"])
        .witness(["Y1^2 + x"], ["Y1"], 2)
        .build(&numbered(&["a*t", "t/(a + a*z)"]).precision(9))
        .unwrap();
    assert_eq!(built, Problem::parse(file).unwrap());
    assert_eq!((built.characteristic(), built.base_variables()), (7, vec!["t", "z"]));
    assert_eq!(format!("{:?}", [built.base_relations(), built.residue_relations()]), "[[z^2], [a^2+1]]");
    assert_eq!(
        Problem::builder().build(&Solution::default()).unwrap(),
        Problem::parse(b"[algebra]").unwrap()
    );
}

#[test]
fn values_are_refused_as_files_are() {
    let start = numbered(&["x", "x"]);
    refusal(node().characteristic(6).build(&start), IllPosed, "prime");
    refusal(node().unknowns(["x"]).build(&start), IllPosed, "twice");
    refusal(node().base_relations(["1 + x"]).build(&start), IllPosed, "constant term");
    refusal(node().equations(["x^99999999999"]).build(&start), Limit, "limit");
    refusal(node().build(&start.clone().precision(u32::MAX)), Limit, "limit");
    refusal(node().build(&numbered(&["x"])), IllPosed, "`Y2` has no value");
    refusal(node().build(&Solution::new([("Y1", 0), ("Y2", 0), ("Y1", 1)])), IllPosed, "a value twice");
    let error = refusal(node().equations(["Y1*y2"]).build(&start), Malformed, "\"Y1*y2\"");
    assert!(error.to_string().starts_with("unknown variable `y2`; did you mean `Y2`?"), "{error}");
}

#[test]
fn a_value_stays_one_value() {
    let start = numbered(&["x", "x"]);
    for text in ["Y1\", \"Y2", "Y1', 'Y2", "Y1\\u002b1", "Y1; quit;", "Y1\0"] {
        assert_eq!(node().equations([text]).build(&start).unwrap_err().kind(), Malformed, "{text}");
        assert_eq!(node().residue_variables([text]).build(&start).unwrap_err().kind(), Malformed, "{text}");
    }
    let two_in_one = Solution::new([("Y1", "x\", \"Y2\": \"x")]);
    assert_eq!(node().build(&two_in_one).unwrap_err().kind(), neron::ErrorKind::IllPosed);
}

#[test]
fn coefficients_are_exact_and_signed() {
    let coefficients = |p, equation: &str| {
        let problem = node().characteristic(p).equations([equation]).build(&numbered(&["x", "x"])).unwrap();
        let terms = problem.equations()[1].terms();
        terms.map(|term| (term.coefficient.to_string(), term.coefficient.fraction())).collect::<Vec<_>>()
    };
    let large = (format!("1{}", "0".repeat(40)), None);
    assert_eq!(coefficients(0, "10^40*x - 4/6"), [large, ("-2/3".into(), Some((-2, 3)))]);
    assert_eq!(
        coefficients(7, "x/2 + 7*Y1 + 10"),
        [("-3".into(), Some((-3, 1))), ("3".into(), Some((3, 1)))]
    );
}

/// The polynomial, written from its terms alone.
fn from_terms(poly: Polynomial) -> String {
    poly.terms().fold("0".into(), |sum, term| {
        let powers: String = term.powers.iter().map(|(name, n)| format!("*{name}^{n}")).collect();
        format!("{sum} + ({}){powers}", term.coefficient)
    })
}

#[test]
fn the_terms_of_a_result_describe_a_smooth_algebra_under_b() {
    let session = session();
    let problem = node().build(&numbered(&["2*x + x^2", "x/(2 + x)"]).precision(5)).unwrap();
    for method in [Method::Recursive, Method::Direct] {
        let result = neron::desing(&problem, method, &session).unwrap();
        let ([relation], [pivot]) = (&result.relations()[..], &result.pivots()[..]) else {
            panic!("{result:?}")
        };
        let relation = from_terms(*relation);
        let [y1, y2] = [0, 1].map(|i| from_terms(result.map()[i].1));
        let centre =
            result.centre().into_iter().map(|(name, value)| format!(", {name}, {}", from_terms(value)));
        let centre = format!("x, 0{}", centre.collect::<String>());
        let modulus = from_terms(result.congruence()[0]);
        let mut claims = vec![
            format!("reduce(({y1})*({y2}) - x^2, std({relation})) == 0"),
            format!("subst({relation}, {centre}) == 0"),
            format!("subst(diff({relation}, {pivot}), {centre}) != 0"),
            format!("{modulus} == x^{}", if method == Method::Direct { 2 } else { 3 }),
        ];
        let units = result.inverted().concat().concat();
        claims.extend(units.into_iter().map(|unit| format!("subst({}, {centre}) != 0", from_terms(unit))));
        require_over_q(&[vec!["x"], result.variables()].concat(), &claims);

        // C is a problem in its turn, and is smooth at its centre.
        let again = Problem::builder().base_variables(["x"]).unknowns(result.variables());
        let again = again.equations(result.relations()).build(&Solution::new(result.centre()).precision(1));
        assert_eq!(neron::desing(&again.unwrap(), Method::Auto, &session).unwrap().method(), "smooth");
    }
}

#[test]
fn the_parts_of_every_saved_result_are_those_of_its_file() {
    let folder = in_checkout("tests/saved/format-1");
    let shown = |polys: Vec<Polynomial>| polys.iter().map(ToString::to_string).collect::<Vec<_>>();
    for name in listing(&folder) {
        let Solved { result, json } = Solved::read(&std::fs::read_to_string(folder.join(&name)).unwrap());
        assert_eq!(result.variables(), strings(&json["variables"]), "{name}");
        assert_eq!(result.pivots(), strings(&json["pivots"]), "{name}");
        assert_eq!(shown(result.relations()), strings(&json["relations"]), "{name}");
        assert_eq!(shown(result.inverted().concat().concat()), strings(&json["inverted"]), "{name}");
        assert_eq!(shown(result.congruence()), strings(&json["congruence"]), "{name}");
        assert!(result.map().iter().all(|(y, image)| json["map"][y] == image.to_string()), "{name}");
    }
}

#[test]
fn a_lifted_solution_factors_as_far_as_it_is_known() {
    let session = session();
    let problem = node().build(&numbered(&["x + x^2", "x - x^2"]).precision(3)).unwrap();
    let solved = Solved::read(&neron::desing(&problem, Method::Recursive, &session).unwrap().to_json());
    let lifted = neron::lift(&problem, Method::Auto, 10, &session).unwrap();
    let values: Vec<String> = lifted.solution.iter().map(|(_, value)| value.clone()).collect();
    let factor = |solution: &Solution, order| solved.result.factor(solution, order, &session);
    let solution = lifted.into();
    Judge::new(&solved, "", 8).require_point(&solved, &factor(&solution, 8).unwrap().point, &values);
    assert_eq!(refusal(factor(&solution, 9), PrecisionTooLow, "needs precision").precision(), Some(11));

    // With no precision the values are exact.
    refusal(factor(&numbered(&["x + x^2", "x - x^2"]), 1), NotASolution, "equation 1");
    let error = refusal(factor(&numbered(&["x", "z"]), 1), Malformed, "\"Y2\": \"z\"");
    assert!(error.to_string().starts_with("unknown variable `z`"), "{error}");
}
