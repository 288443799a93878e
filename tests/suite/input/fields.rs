//! Problems with coefficients in k′. Singular judges each answer in k(t), or in a simple extension of k.

use fastrand::Rng;
use neron::{ErrorKind, Method, Problem, Session};

use crate::common::Sandbox;
use crate::judge::{Judge, Solved, desing, problem, refusal, session};

struct Field {
    characteristic: u32,
    residue: &'static str,
    /// The variables of [residue] as Singular's numbers.
    numbers: &'static str,
    /// Elements that are neither 0 nor in k.
    elements: [&'static str; 4],
}

const GAUSSIAN: Field = Field {
    characteristic: 0,
    residue: "variables = ['i'], relations = ['i^2+1']",
    numbers: "minpoly = t^2+1; number i = t;",
    elements: ["i", "1+i", "2-i", "i^3+3"],
};
const RATIONAL: Field = Field {
    characteristic: 0,
    residue: "variables = ['q']",
    numbers: "number q = t;",
    elements: ["q", "1-q", "q^2+1", "2*q+3"],
};
const NINE: Field = Field {
    characteristic: 3,
    residue: "variables = ['a'], relations = ['a^2+1']",
    numbers: "minpoly = t^2+1; number a = t;",
    elements: ["a", "1+a", "a-1", "a^3"],
};
const CURVE: Field = Field {
    characteristic: 0,
    residue: "variables = ['u', 'v'], relations = ['v^2-u^3-u^2']",
    numbers: "number u = t^2-1; number v = t^3-t;",
    elements: ["u", "v", "u+1", "v-u"],
};

/// A problem in which `c` and `d` stand for elements of the field. Its values are a true solution.
struct Shape {
    base: &'static str,
    equations: &'static [&'static str],
    values: &'static [&'static str],
}

const LINE: &str = "variables = ['x1']";
const NODE: Shape = Shape {
    base: LINE,
    equations: &["Y1*Y2-c*d*x1^2*(1+c*x1)*(1-x1^2)"],
    values: &["d*x1*(1+c*x1)", "c*x1*(1-x1^2)"],
};
const SHAPES: [Shape; 5] = [
    NODE,
    Shape {
        base: "variables = ['x1', 'x2']",
        equations: &["Y1*Y2-c*Y3^2"],
        values: &["c*(x1+d*x2^2)^2", "x2^2", "(x1+d*x2^2)*x2"],
    },
    Shape {
        base: LINE,
        equations: &["Y1*Y5-c*Y2*Y4", "Y1*Y6-c*Y3*Y4", "Y2*Y6-Y3*Y5"],
        values: &["c*x1", "d*x1", "x1+x1^2", "x1^2", "d*x1^2", "x1^2+x1^3"],
    },
    Shape {
        base: LINE,
        equations: &["Y1*(c-Y2)-x1*(c-d*x1)", "Y2/(d+Y1)-d*x1/(d+x1)"],
        values: &["x1", "d*x1"],
    },
    Shape {
        base: "variables = ['x1', 'x2'], relations = ['x1^2-c*x2^2-d*x2^3']",
        equations: &["Y1*Y2-c*x2^2-d*x2^3"],
        values: &["x1", "x1"],
    },
];

impl Field {
    fn problem(&self, precision: u32, base: &str, equations: &[&str], values: &[impl AsRef<str>]) -> String {
        let (p, residue) = (self.characteristic, self.residue);
        let head = format!(
            "characteristic = {p}\nprecision = {precision}\nbase = {{{base}}}\nresidue = {{{residue}}}"
        );
        problem(&head, equations, values)
    }

    /// Every job on `shape`, with seeded coefficients and by both methods.
    fn check(&self, shape: &Shape, seed: u64, session: &Session) {
        let mut rng = Rng::with_seed(seed);
        let [c, d] = [(); 2].map(|()| format!("({})", rng.choice(self.elements).unwrap()));
        let fill = |text: &str| text.replace('c', &c).replace('d', &d);
        let [equations, values] =
            [shape.equations, shape.values].map(|texts| texts.iter().copied().map(fill).collect::<Vec<_>>());
        let equations: Vec<&str> = equations.iter().map(String::as_str).collect();
        let text = self.problem(14, &fill(shape.base), &equations, &values);
        println!("{text}");
        let problem = Problem::parse(text.as_bytes()).unwrap();
        assert!(neron::locus(&problem, true, session).unwrap().primary);
        for method in [Method::Recursive, Method::Auto] {
            let solved = Solved::new(&text, method, session);
            let judge = Judge::new(&solved, self.numbers, 5);
            judge.require_solution(&solved, &neron::lift(&problem, method, 5, session).unwrap().solution);
            let moved: Vec<_> =
                solved.free_variables().iter().map(|&name| (name.into(), fill("c*x1"))).collect();
            judge.require_solution(
                &solved,
                &neron::parametrise(&solved.result, &moved, 5, session).unwrap().solution,
            );
            judge.require_point(&solved, &solved.factor(&values, 30, 5, session).unwrap().point, &values);
            let verdict = Sandbox::new().singular(&solved.result.to_singular());
            assert!(verdict.ends_with("VERDICT: PASS\n"), "{verdict}");
            assert!(solved.result.to_text().contains("The ground field is"));
        }
    }

    fn check_all(&self) {
        let session = session();
        (0..).zip(&SHAPES).for_each(|(seed, shape)| self.check(shape, seed, &session));
    }
}

#[test]
fn every_job_works_over_a_number_field() {
    GAUSSIAN.check_all();
}

#[test]
fn every_job_works_over_rational_functions() {
    RATIONAL.check_all();
}

#[test]
fn every_job_works_over_a_finite_field() {
    NINE.check_all();
}

#[test]
fn every_job_works_over_the_function_field_of_a_curve() {
    CURVE.check_all();
}

#[test]
fn what_is_zero_in_the_field_counts_as_zero() {
    let session = session();
    let solve = |base, equation, value| {
        desing(&GAUSSIAN.problem(4, base, &[equation], &[value]), Method::Auto, &session)
    };
    assert_eq!(solve(LINE, "(i^2+1)*Y1^2 + Y1 - x1", "x1").unwrap().method(), "smooth");
    assert_ne!(solve(LINE, "(i^2+1)*Y1 + Y1^2 + x1^2", "i*x1").unwrap().method(), "smooth");
    refusal(solve(LINE, "Y1^2 - i*x1^2", "x1"), ErrorKind::NotASolution, "");
    refusal(solve(LINE, "Y1/(i^2+1) - x1", "x1"), ErrorKind::IllPosed, "is 0 in the residue field");
    // The first base is the line, the second a point, and the third is empty.
    assert!(solve("variables = ['x1'], relations = ['(i^2+1)*x1']", "Y1 - x1", "0").is_err());
    assert!(solve("variables = ['x1'], relations = ['x1+i^2+1']", "Y1 - x1", "0").is_ok());
    let empty = solve("variables = ['x1'], relations = ['x1+i']", "Y1 - x1", "0");
    refusal(empty, ErrorKind::IllPosed, "J is not inside (x)");
}

#[test]
fn a_witness_may_have_parameters() {
    let session = session();
    let witness =
        "[[witness]]\nsystem = ['(q+1)*(Y1*Y2-q*x1^2)']\nminor = ['Y1']\nmultiplier = '1/(q-2)+q*x1'";
    let text = RATIONAL.problem(3, LINE, &["Y1*Y2-q*x1^2"], &["q*x1*(1+x1)", "x1/(1+x1)"]) + witness;
    let solved = Solved::new(&text, Method::Auto, &session);
    let lifted = neron::parametrise(&solved.result, &[], 6, &session).unwrap();
    Judge::new(&solved, RATIONAL.numbers, 6).require_solution(&solved, &lifted.solution);
}

#[test]
fn parameters_never_move() {
    let session = session();
    let solved =
        Solved::new(&RATIONAL.problem(3, LINE, &["Y1*Y2-q*x1^2"], &["q*x1", "x1"]), Method::Auto, &session);
    let moved = neron::parametrise(&solved.result, &[("q".into(), "q+x1".into())], 4, &session);
    refusal(moved, ErrorKind::Malformed, "never moves");
    let free = format!("The free variable is {}.", solved.free_variables()[0]);
    assert!(solved.result.to_text().contains(&free), "{}", solved.result.to_text());
}

#[test]
fn a_saved_answer_is_read_by_singular() {
    let sandbox = Sandbox::new();
    sandbox.write("root.toml", RATIONAL.problem(2, LINE, &["Y1^2-q^2*x1^2-x1^3/(1-q)"], &["q*x1"]));
    let script = sandbox.neron("lift root.toml --precision 6 --format singular").ok();
    let check = "reduce(subst(neronEquations, Y1, neronSolution[1]), std(neronResidue + x1^7));";
    assert_eq!(sandbox.singular(&format!("{script}{check}")), "_[1]=0\n");
}

/// In each base I maps to 0 only once a unit with a coefficient in k′ is inverted.
#[test]
fn the_cross_check_knows_the_units_of_a_base_over_the_field() {
    let (session, sandbox) = (session(), Sandbox::new());
    for (field, relations) in [
        (RATIONAL, "['x1^2*(1+q*x1)', 'x2']"),
        (RATIONAL, "['q*x1^2+x2', 'x1^2+x2']"),
        (CURVE, "['x1^2*(1+u*x1+v*x2)', 'x2^2']"),
    ] {
        let base = format!("variables = ['x1', 'x2'], relations = {relations}");
        let solved = Solved::new(&field.problem(4, &base, &["Y1^2-x1^2"], &["0"]), Method::Auto, &session);
        let verdict = sandbox.singular(&solved.result.to_singular());
        assert!(verdict.contains("ok: By standard bases") && verdict.ends_with("PASS\n"), "{verdict}");
    }
}

#[test]
fn the_parameters_and_the_minpoly_of_a_basering_may_occur_in_the_equations() {
    let sandbox = Sandbox::new();
    sandbox.neron("install-lib .").ok();
    for minpoly in ["", "minpoly = w^2+w+1;"] {
        let script = format!(
            r#"LIB "neron.lib"; ring R = (0,w),(x,Y),dp; {minpoly}
            poly f = Y^2 - w^2*x^2 - x^3/(1-w);
            def C = neronDesing(f, Y, w*x, "precision", 2);
            neronVerify(C);
            jet(subst(f, Y, neronLift(C, 6)[1]), 6);"#
        );
        assert_eq!(sandbox.singular(&script), "1\n0\n");
    }
}
