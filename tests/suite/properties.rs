//! Seeded random problems, built from true solutions that are power series. The result must verify, other true
//! solutions in the class must factor through it, and lifts must be solutions. Singular judges the points.

use std::collections::BTreeSet;

use fastrand::Rng;
use neron::{ErrorKind, Method, Problem, Session};

use crate::judge::{Judge, MINORS, Solved, ideal, problem, refusal, session, strings};

const LARGE_PRIME: u32 = 536_870_909;

/// A base, with a system of parameters of its tangent cone.
struct Base {
    x: &'static [&'static str],
    relations: &'static [&'static str],
    parameters: &'static [&'static str],
}

const LINE: Base = Base { x: &["x"], relations: &[], parameters: &["x"] };
const PLANE: Base = Base { x: &["x", "y"], relations: &[], parameters: &["x", "y"] };
const SPACE: Base = Base { x: &["x", "y", "z"], relations: &[], parameters: &["x", "y", "z"] };
const CUSP: Base = Base { x: &["x", "y"], relations: &["y^2-x^3"], parameters: &["x"] };
const CROSS: Base = Base { x: &["x", "y"], relations: &["x*y"], parameters: &["x+y"] };
const CONE: Base = Base { x: &["x", "y", "z"], relations: &["x*y-z^2"], parameters: &["x", "y"] };
const FAT_POINT: Base = Base { x: &["x", "y"], relations: &["x^4", "y^3"], parameters: &["x", "y"] };
const EMBEDDED_POINT: Base = Base { x: &["x", "y"], relations: &["y^2", "x^2*y"], parameters: &["x"] };
const PLANE_WITH_EMBEDDED_POINT: Base =
    Base { x: &["x", "y", "z"], relations: &["z^2", "x^2*z", "y^2*z"], parameters: &["x", "y"] };
const TWO_PLANES: Base =
    Base { x: &["x", "y", "z", "w"], relations: &["x*z", "x*w", "y*z", "y*w"], parameters: &["x+z", "y+w"] };

/// Equations with a general solution, in parameters A, B, C and units U, V, W of A′.
struct Family {
    equations: &'static [&'static str],
    solution: &'static [&'static str],
    precision: u32,
}

const QUADRIC: Family =
    Family { equations: &["Y1*Y2-Y3*Y4"], solution: &["A*U", "B*V", "A*V", "B*U"], precision: 10 };
const SQUARES: Family =
    Family { equations: &["Y1*Y2-Y3^2"], solution: &["A^2", "B^2", "A*B"], precision: 12 };
const INCIDENCE: Family = Family {
    equations: &["Y1*Y4+Y2*Y5+Y3*Y6"],
    solution: &["A", "B", "C", "B*U", "C*V-A*U", "-B*V"],
    precision: 7,
};
const TWO_CONES: Family = Family {
    equations: &["Y1*Y2-Y3^2", "Y3*Y4-Y5^2"],
    solution: &["A*U^2", "A*V^2", "A*U*V", "A*U*V*W^2", "A*U*V*W"],
    precision: 12,
};
const SPACE_CURVE: Family = Family {
    equations: &["Y2^2-Y1*Y3", "Y1^3-Y2*Y3", "Y3^2-Y1^2*Y2"],
    solution: &["A^3", "A^4", "A^5"],
    precision: 34,
};
const RANK_ONE: Family =
    Family { equations: &MINORS, solution: &["A", "B", "C", "A*U", "B*U", "C*U"], precision: 10 };

/// k′, for the program and for the judge, with some of its elements.
struct Field {
    characteristic: u32,
    section: &'static str,
    judged: &'static str,
    elements: &'static [&'static str],
}

const fn prime(characteristic: u32) -> Field {
    Field { characteristic, section: "", judged: "", elements: &["1", "-1", "7", "11"] }
}

const fn cube_root(characteristic: u32) -> Field {
    Field {
        characteristic,
        section: "residue = { variables = ['a'], relations = ['a^2+a+1'] }",
        judged: "minpoly = t^2+t+1; number a = t;",
        elements: &["1", "a", "a+1"],
    }
}

const TRANSCENDENTAL: Field = Field {
    characteristic: 3,
    section: "residue.variables = ['a']",
    judged: "number a = t;",
    elements: &["1", "a", "-1"],
};
const MIXED: Field = Field {
    characteristic: 0,
    section: "residue = { variables = ['a', 'b'], relations = ['a^2-b^3'] }",
    judged: "number a = t^3; number b = t^2;",
    elements: &["1", "a", "b"],
};

/// Values of A, B, C, U, V and W, each a numerator and a unit denominator.
#[derive(Clone)]
struct Series(Vec<(String, String)>);

impl Series {
    fn solution(&self, family: &Family, fraction: impl Fn(&str, &str) -> String) -> Vec<String> {
        let value = |c: char| "ABCUVW".find(c).map_or(c.into(), |i| fraction(&self.0[i].0, &self.0[i].1));
        family.solution.iter().map(|y| y.chars().map(value).collect()).collect()
    }

    fn written(&self, family: &Family) -> Vec<String> {
        self.solution(family, |top, bottom| format!("(({top})/({bottom}))"))
    }

    fn judged(&self, family: &Family, order: u32) -> Vec<String> {
        self.solution(family, |top, bottom| format!("jet(poly({top}), poly({bottom}), {order})"))
    }
}

struct Trial<'a> {
    rng: Rng,
    base: &'a Base,
    field: &'a Field,
    family: &'a Family,
    session: &'a Session,
}

impl Trial<'_> {
    fn term(&mut self, degree: usize) -> String {
        let coefficient = self.rng.choice(self.field.elements).unwrap();
        let factors = (0..degree).map(|_| format!("*{}", self.rng.choice(self.base.x).unwrap()));
        format!("({coefficient}){}", factors.collect::<String>())
    }

    fn series(&mut self) -> Series {
        let parameters = self.base.parameters;
        let mut value = |i: usize| match i {
            0 | 1 => (
                format!("{}+{}", parameters[i % parameters.len()], self.term(2)),
                format!("1-{}", self.base.x[0]),
            ),
            2 => (
                format!("{}+{}", parameters.get(2).unwrap_or(&&*parameters.join("+")), self.term(2)),
                "1".into(),
            ),
            _ => (format!("1+{}", self.term(1)), format!("1+{}", self.base.x[self.base.x.len() - 1])),
        };
        Series((0..6).map(&mut value).collect())
    }

    fn problem(&self, series: &Series) -> String {
        let Self { base, field, family, .. } = self;
        let head = format!(
            "characteristic = {}\nprecision = {}\nbase = {{ variables = {:?}, relations = {:?} }}\n{}",
            field.characteristic, family.precision, base.x, base.relations, field.section
        );
        problem(&head, family.equations, &series.written(family))
    }

    /// Moves each of the series by a random element of 𝔠, and factors the solution that they give.
    /// Returns whether that solution differs from the first, as far as the judge can see.
    fn factor_another(&mut self, solved: &Solved, series: &Series, judge: &Judge) -> bool {
        let mut other = series.clone();
        for (top, _) in &mut other.0 {
            for generator in strings(&solved.json["congruence"]) {
                let degree = self.rng.usize(..2);
                *top += &format!("+({generator})*{}", self.term(degree));
            }
        }
        let (values, order) = (other.written(self.family), judge.order);
        let short = solved.factor(&values, 1, order, self.session);
        let needed = refusal(short, ErrorKind::PrecisionTooLow, "needs precision").precision().unwrap();
        let factored = solved.factor(&values, needed, order, self.session).unwrap();
        let [first, second] = [series, &other].map(|series| series.judged(self.family, order));
        judge.require_point(solved, &factored.point, &second);
        let gaps: Vec<String> = first.iter().zip(&second).map(|(a, b)| format!("{a} - ({b})")).collect();
        judge.decide(&[], &[format!("small({})", ideal(&gaps))]) == [false]
    }

    fn lift(&mut self, solved: &Solved, text: &str, method: Method, judge: &Judge) {
        let problem = Problem::parse(text.as_bytes()).unwrap();
        let lifted = neron::lift(&problem, method, judge.order, self.session).unwrap();
        judge.require_solution(solved, &lifted.solution);
        let settings: Vec<_> = solved.free_variables().iter().map(|&t| (t.into(), self.term(1))).collect();
        let moved = neron::parametrise(&solved.result, &settings, judge.order, self.session).unwrap();
        judge.require_solution(solved, &moved.solution);
    }

    /// What the trial has exercised.
    fn run(&mut self, method: Method) -> Vec<String> {
        let series = self.series();
        let text = self.problem(&series);
        println!("{method:?} on\n{text}");
        let solved = Solved::new(&text, method, self.session);
        let order = solved.result.least_precision() + 1;
        let order = if self.base.parameters.len() > 1 { order.min(8) } else { order };
        let judge = Judge::new(&solved, self.field.judged, order);
        let moved = self.factor_another(&solved, &series, &judge);
        self.lift(&solved, &text, method, &judge);

        let steps = solved.json["steps"].as_array().unwrap();
        let upper = steps.get(1..).unwrap_or_default();
        let multipliers = steps.iter().flat_map(|step| step["witness"].as_array().into_iter().flatten());
        let features = [
            ("moved", moved),
            ("b", steps.iter().flat_map(|step| strings(&step["b"])).any(|b| b != "0")),
            ("upper b", upper.iter().flat_map(|step| strings(&step["b"])).any(|b| b != "0")),
            ("upper e = 2", upper.iter().any(|step| step["e"] == 2)),
            ("N", multipliers.filter_map(|term| term["multiplier"].as_str()).any(|n| n.contains('Y'))),
        ];
        let found = features.iter().filter(|feature| feature.1);
        found.map(|(name, _)| format!("{}: {name}", solved.kind())).collect()
    }
}

/// Runs a trial of each case and each method. Between them they must exercise all of `expected`.
fn try_all(methods: &[Method], cases: &[(Base, Field, Family)], expected: &[&str]) {
    let (session, mut exercised) = (session(), BTreeSet::new());
    // `NERON_TEST_SEED` tries other problems, which need not exercise the same things.
    let first = std::env::var("NERON_TEST_SEED").map_or(0, |seed| seed.parse().unwrap());
    for ((base, field, family), seed) in cases.iter().zip(first..) {
        for &method in methods {
            exercised.extend(
                Trial { rng: Rng::with_seed(seed), base, field, family, session: &session }.run(method),
            );
        }
    }
    assert!(first != 0 || expected.iter().all(|&feature| exercised.contains(feature)), "only {exercised:?}");
}

const BOTH: [Method; 2] = [Method::Recursive, Method::Direct];
const MOVED: [&str; 3] = ["proposition: moved", "proposition: b", "direct: moved"];

#[test]
fn complete_intersections_over_regular_bases() {
    let cases = [
        (LINE, prime(0), TWO_CONES),
        (LINE, prime(2), QUADRIC),
        (PLANE, prime(0), QUADRIC),
        (PLANE, prime(2), QUADRIC),
        (PLANE, prime(LARGE_PRIME), SQUARES),
        (SPACE, prime(5), INCIDENCE),
    ];
    try_all(&BOTH, &cases, &[&MOVED[..], &["proposition: upper b"]].concat());
}

#[test]
fn complete_intersections_over_singular_and_reducible_bases() {
    let cases = [
        (CUSP, prime(0), QUADRIC),
        (CUSP, prime(3), SQUARES),
        (CROSS, prime(LARGE_PRIME), QUADRIC),
        (CONE, prime(5), QUADRIC),
        (TWO_PLANES, prime(3), QUADRIC),
    ];
    try_all(&BOTH, &cases, &MOVED);
}

#[test]
fn complete_intersections_over_bases_that_are_not_reduced() {
    let cases = [
        (EMBEDDED_POINT, prime(0), QUADRIC),
        (EMBEDDED_POINT, prime(2), QUADRIC),
        (PLANE_WITH_EMBEDDED_POINT, prime(LARGE_PRIME), QUADRIC),
        (FAT_POINT, prime(5), QUADRIC),
    ];
    try_all(&BOTH, &cases, &[&MOVED[..], &["proposition: upper e = 2"]].concat());
}

#[test]
fn complete_intersections_over_residue_fields() {
    let cases = [
        (LINE, MIXED, QUADRIC),
        (CUSP, cube_root(0), QUADRIC),
        (PLANE, cube_root(2), QUADRIC),
        (EMBEDDED_POINT, TRANSCENDENTAL, QUADRIC),
    ];
    try_all(&BOTH, &cases, &MOVED);
}

#[test]
fn ideals_that_need_a_multiplier() {
    let cases =
        [(LINE, prime(0), SPACE_CURVE), (LINE, prime(2), RANK_ONE), (CUSP, prime(LARGE_PRIME), RANK_ONE)];
    try_all(&[Method::Recursive], &cases, &["proposition: N", "proposition: moved", "proposition: b"]);
}

#[test]
fn ideals_that_need_homotopies() {
    let cases = [
        (PLANE, prime(0), RANK_ONE),
        (PLANE, prime(2), RANK_ONE),
        (PLANE, cube_root(5), RANK_ONE),
        (CONE, prime(LARGE_PRIME), RANK_ONE),
    ];
    try_all(&[Method::Recursive], &cases, &["homotopy: moved", "homotopy: b", "homotopy: upper b"]);
}

#[test]
fn homotopies_over_bases_that_are_not_cohen_macaulay() {
    let cases = [(PLANE_WITH_EMBEDDED_POINT, prime(5), RANK_ONE), (TWO_PLANES, prime(3), RANK_ONE)];
    try_all(&[Method::Recursive], &cases, &["homotopy: moved", "homotopy: b", "homotopy: upper e = 2"]);
}

#[test]
fn homotopies_in_three_parameters() {
    let cases =
        [(SPACE, prime(LARGE_PRIME), RANK_ONE), (SPACE, prime(0), RANK_ONE), (SPACE, prime(3), RANK_ONE)];
    try_all(&[Method::Recursive], &cases, &["homotopy: moved", "homotopy: b", "homotopy: upper b"]);
}
