//! The library's jobs on problems given as text, and Singular as an independent judge of points and solutions.

use std::fmt::Display;

use neron::{
    Desingularization, Error, ErrorKind, Factored, Method, Problem, Session, SessionOptions, Solution,
};
use serde_json::Value;

use crate::common::Sandbox;

/// The 2×2 minors of a 2×3 matrix.
pub const MINORS: [&str; 3] = ["Y1*Y5-Y2*Y4", "Y1*Y6-Y3*Y4", "Y2*Y6-Y3*Y5"];

pub fn session() -> Session {
    Session::start(&SessionOptions::default()).unwrap()
}

pub fn desing(problem: &str, method: Method, session: &Session) -> neron::Result<Desingularization> {
    neron::desing(&Problem::parse(problem.as_bytes())?, method, session)
}

/// A result that has been saved, read back and verified.
pub struct Solved {
    pub result: Desingularization,
    pub json: Value,
}

impl Solved {
    #[track_caller]
    pub fn new(problem: &str, method: Method, session: &Session) -> Self {
        let built = desing(problem, method, session).unwrap_or_else(|error| panic!("{error}\n{problem}"));
        let solved = Self::read(&built.to_json());
        assert!(solved.result == built, "the result changed in JSON\n{problem}");
        neron::verify(&solved.result, session).unwrap();
        solved
    }

    /// The result in a file, which is not verified here.
    pub fn read(text: &str) -> Self {
        Self {
            result: Desingularization::from_json(text.as_bytes()).unwrap(),
            json: serde_json::from_str(text).unwrap(),
        }
    }

    /// `proposition`, `homotopy` or `direct`; `none` where there is no step.
    pub fn kind(&self) -> &str {
        self.json["steps"][0]["kind"].as_str().unwrap_or("none")
    }

    /// The variables that are neither pivots nor U.
    pub fn free_variables(&self) -> Vec<&str> {
        let taken = [self.result.pivots(), self.result.problem().residue_variables()].concat();
        self.result.variables().into_iter().filter(|name| !taken.contains(name)).collect()
    }

    /// The point over `values`, which are known modulo (x)^`known`.
    pub fn factor(
        &self,
        values: &[impl AsRef<str>],
        known: u32,
        order: u32,
        session: &Session,
    ) -> neron::Result<Factored> {
        self.result.factor(&numbered(values).precision(known), order, session)
    }
}

/// The strings in a list, or in a list of lists.
pub fn strings(list: &Value) -> Vec<&str> {
    list.as_str()
        .map_or_else(|| list.as_array().into_iter().flatten().flat_map(strings).collect(), |s| vec![s])
}

/// A value without the O(…) that ends it.
fn known_terms(value: &str) -> String {
    match value.split_once("O(").map_or(value, |parts| parts.0.trim_end_matches('+')) {
        "" => "0".into(),
        terms => terms.into(),
    }
}

/// The names and values in a `point` or a `solution`.
pub fn named(object: &Value) -> Vec<(String, String)> {
    object
        .as_object()
        .unwrap()
        .iter()
        .map(|(name, value)| (name.clone(), known_terms(value.as_str().unwrap())))
        .collect()
}

/// `value` with each division by (1-x1), …, (1-x4) written out below `order`, as Singular does not expand it.
fn expanded(value: &str, order: u32) -> String {
    (1..=4).fold(value.into(), |value: String, i| {
        value.replace(&format!("/(1-x{i})"), &format!("*jet(poly(1), 1-x{i}, {order})"))
    })
}

/// The solution with these values for Y1, Y2, ….
pub fn numbered(values: &[impl AsRef<str>]) -> Solution {
    Solution::new(values.iter().zip(1..).map(|(value, i)| (format!("Y{i}"), value.as_ref())))
}

/// The section of a file with these values for Y1, Y2, ….
pub fn solution_section(values: &[impl AsRef<str>]) -> String {
    let lines = values.iter().zip(1..).map(|(value, i)| format!("Y{i} = '{}'\n", value.as_ref()));
    format!("[solution]\n{}", lines.collect::<String>())
}

/// A problem in Y1, Y2, …. `head` has the keys that come before `[algebra]`.
pub fn problem(head: &str, equations: &[&str], values: &[impl AsRef<str>]) -> String {
    let names: Vec<String> = (1..=values.len()).map(|i| format!("Y{i}")).collect();
    format!(
        "{head}\n[algebra]\nvariables = {names:?}\nrelations = {equations:?}\n{}",
        solution_section(values)
    )
}

/// The error, which must be of this kind and have these words.
#[track_caller]
pub fn refusal<T>(outcome: neron::Result<T>, kind: ErrorKind, words: &str) -> Error {
    let Err(error) = outcome else { panic!("no refusal, where `{words}` was expected") };
    assert!(error.kind() == kind && error.to_string().contains(words), "{error:?}");
    error
}

/// Singular's A′/(x)^order, in which `small(I)` says whether the ideal I is 0.
pub struct Judge {
    sandbox: Sandbox,
    ring: String,
    pub order: u32,
}

impl Judge {
    /// `field` defines the U in k(t), or gives t a `minpoly` first.
    pub fn new(solved: &Solved, field: &str, order: u32) -> Self {
        let problem = solved.result.problem();
        let p = problem.characteristic();
        let coefficients = if field.is_empty() { p.to_string() } else { format!("({p}, t)") };
        let ring = format!(
            "ring R = {coefficients}, ({}), ds; {field}
             ideal cut = std({} + maxideal({order}));
             proc small(ideal I) {{ return(size(reduce(jet(I, {order}), cut)) == 0); }}",
            problem.base_variables().join(","),
            ideal(&problem.base_relations()),
        );
        Self { sandbox: Sandbox::new(), ring, order }
    }

    /// The truth of each of `claims`, where the names in `values` have those values.
    pub fn decide(&self, values: &[(String, String)], claims: &[String]) -> Vec<bool> {
        let new = values.iter().filter(|(name, _)| !self.ring.contains(&format!("number {name} =")));
        let values: String = new.map(|(name, value)| format!("poly {name} = {value};\n")).collect();
        let output = self.sandbox.singular(&format!("{}\n{values}{};", self.ring, claims.join(";\n")));
        assert_eq!(output.lines().count(), claims.len(), "{output}");
        output.lines().map(|line| line == "1").collect()
    }

    /// `solution` solves the equations.
    #[track_caller]
    pub fn require_solution(&self, solved: &Solved, solution: &[(String, String)]) {
        let equations = ideal(&solved.result.problem().equations());
        assert_eq!(self.decide(solution, &[format!("small({equations})")]), [true], "{solution:?}");
    }

    /// The centre lies on C over ȳ(0), and the Jacobian minor in the pivots is not 0 there. There must be no U.
    #[track_caller]
    pub fn require_smooth_centre(solved: &Solved) {
        let (result, judge) = (&solved.result, Self::new(solved, "", 1));
        let centre: Vec<_> =
            result.centre().iter().map(|(name, c)| (name.to_string(), c.to_string())).collect();
        let given: Vec<_> =
            named(&solved.json["problem"]["solution"]).into_iter().map(|pair| pair.1).collect();
        judge.require_point(solved, &centre, &given);
        if result.pivots().is_empty() {
            return;
        }
        let (x, pivots) = (result.problem().base_variables(), result.pivots());
        let free = result.variables().into_iter().filter(|name| !pivots.contains(name));
        let names: Vec<&str> = pivots.iter().copied().chain(free).chain(x.iter().copied()).collect();
        let value = |name: &&str| centre.iter().find(|pair| pair.0 == *name).map_or("0", |pair| &pair.1);
        let script = format!(
            "ring R = {}, ({}), dp; ideal r = {}; map at = R, {};
             matrix J = submat(jacob(r), 2..ncols(r), 1..{}); rank(at(J));",
            result.problem().characteristic(),
            names.join(","),
            ideal(&result.relations()),
            names.iter().map(value).collect::<Vec<_>>().join(","),
            pivots.len(),
        );
        let rank = judge.sandbox.singular(&format!("LIB \"matrix.lib\"; {script}"));
        assert_eq!(rank.trim(), pivots.len().to_string());
    }

    /// [`Self::require_point`] for the JSON answer of `factor`, and the `[solution]` that it was given.
    #[track_caller]
    pub fn require_factored(&self, solved: &Solved, answer: &Value, solution: &Value) {
        let values: Vec<String> =
            named(solution).iter().map(|(_, value)| expanded(value, self.order)).collect();
        assert_eq!(answer["precision"], self.order);
        self.require_point(solved, &named(&answer["point"]), &values);
    }

    /// `point` satisfies the relations of C, makes each inverted element a unit, and π takes it to `solution`.
    #[track_caller]
    pub fn require_point(&self, solved: &Solved, point: &[(String, String)], solution: &[impl AsRef<str>]) {
        let result = &solved.result;
        assert!(point.iter().map(|pair| pair.0.as_str()).eq(result.variables()));
        let images = result.map().into_iter().zip(solution);
        let gaps: Vec<String> = images.map(|((_, image), y)| format!("{image} - ({})", y.as_ref())).collect();
        let mut claims =
            vec![format!("small({})", ideal(&result.relations())), format!("small({})", ideal(&gaps))];
        for matrix in result.inverted() {
            let entries: Vec<String> = matrix.concat().iter().map(ToString::to_string).collect();
            let (size, entries) = (matrix.len(), entries.join(","));
            claims.push(format!("det(matrix(jet(ideal({entries}), 0), {size}, {size})) != 0"));
        }
        assert_eq!(self.decide(point, &claims), vec![true; claims.len()], "relations, π, then each unit");
    }
}

/// An ideal in Singular's language.
pub fn ideal(generators: &[impl Display]) -> String {
    format!("ideal(0{})", generators.iter().map(|g| format!(", {g}")).collect::<String>())
}

/// Whether each `claim` holds in Q\[`names`\].
#[track_caller]
pub fn require_over_q(names: &[&str], claims: &[String]) {
    let script = format!(
        "ring R = 0, ({}), dp;
         proc same(ideal I, ideal J) {{ return(size(reduce(I, std(J))) + size(reduce(J, std(I))) == 0); }}
         {};",
        names.join(","),
        claims.join(";\n")
    );
    let output = Sandbox::new().singular(&script);
    assert_eq!(output.lines().count(), claims.len(), "{output}");
    claims.iter().zip(output.lines()).for_each(|(claim, line)| assert_eq!(line, "1", "{claim}"));
}
