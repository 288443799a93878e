//! The problems in `tests/problems/`: their answers, the precision and the space that those take, and refusals.

use neron::ErrorKind::{MethodDoesNotApply, NotASolution, PrecisionTooLow, SmallSmoothLocus};
use neron::{Method, Problem, Session};

use crate::common::{in_checkout, listing};
use crate::judge::{Judge, Solved, desing, named, problem, refusal, session};

fn read(name: &str) -> String {
    std::fs::read_to_string(in_checkout(&format!("tests/problems/{name}.toml"))).unwrap()
}

fn solvable() -> Vec<String> {
    let files = listing(&in_checkout("tests/problems"));
    let names = files.iter().filter(|file| !file.starts_with("refuse"));
    names.map(|file| file.trim_end_matches(".toml").into()).collect()
}

fn with_precision(name: &str, precision: u32) -> String {
    let text = read(name);
    let line = text.lines().find(|line| line.starts_with("precision")).unwrap();
    text.replace(line, &format!("precision = {precision}"))
}

/// What Singular finds of a result with no U: C is smooth at a centre over ȳ(0). Over a curve also, π takes a point
/// away from the centre to a solution, past the order to which the start is one.
fn judged(solved: Solved, session: &Session) -> Solved {
    let (result, problem) = (&solved.result, solved.result.problem());
    if !problem.residue_variables().is_empty() {
        return solved;
    }
    Judge::require_smooth_centre(&solved);
    if let ([x], [free, ..]) = (&problem.base_variables()[..], &solved.free_variables()[..]) {
        let centre = result.centre().into_iter().find(|pair| pair.0 == *free).unwrap().1;
        let order = 2 * result.least_precision() + 4;
        let point =
            |value: String| neron::parametrise(result, &[(free.to_string(), value)], order, session).unwrap();
        let moved = point(format!("{centre} + {x}"));
        Judge::new(&solved, "", order).require_solution(&solved, &moved.solution);
        assert_ne!(moved.solution, point(centre.to_string()).solution);
    }
    solved
}

#[test]
fn each_problem_is_solved_by_the_method_that_suits_it() {
    let session = session();
    for name in solvable() {
        let expected = match name.as_str() {
            "dim1-smooth" => "smooth",
            "dim2-low-precision" => "direct",
            "dim2-twisted-cubic" | "dim3-veronese" => "flows",
            _ => "recursive",
        };
        let solved = judged(Solved::new(&read(&name), Method::Auto, &session), &session);
        assert_eq!(solved.result.method(), expected, "{name}");
    }
}

#[test]
fn the_direct_method_solves_the_complete_intersections_and_what_lies_over_a_curve() {
    let session = session();
    // Over the last base the number of equations that B needs differs between the branches.
    let others =
        ["dim2-segre", "dim2-twisted-cubic", "dim3-determinantal", "dim3-veronese", "dim1-two-branches"];
    for name in others {
        let kind = if name.starts_with("dim1") { neron::ErrorKind::GaveUp } else { MethodDoesNotApply };
        refusal(desing(&read(name), Method::Direct, &session), kind, "The recursion covers");
    }
    for name in solvable().iter().filter(|name| !others.contains(&name.as_str())) {
        let expected = if name == "dim1-smooth" { "smooth" } else { "direct" };
        let solved = judged(Solved::new(&read(name), Method::Direct, &session), &session);
        assert_eq!(solved.result.method(), expected, "{name}");
    }
}

/// Each start is the beginning of a true solution, so `lift` has all of its terms.
#[test]
fn lift_continues_every_given_term() {
    let session = session();
    for name in solvable().iter().filter(|name| name.starts_with("dim1") || name.ends_with("base")) {
        let solved = Solved::new(&read(name), Method::Auto, &session);
        let known = solved.json["problem"]["precision"].as_u64().unwrap() as u32;
        let lifted = neron::lift(solved.result.problem(), Method::Auto, known + 5, &session).unwrap();
        Judge::new(&solved, "", known + 5).require_solution(&solved, &lifted.solution);
        let given = named(&solved.json["problem"]["solution"]);
        let claims: Vec<String> =
            given.iter().map(|(name, value)| format!("small({name} - ({value}))")).collect();
        assert!(
            Judge::new(&solved, "", known).decide(&lifted.solution, &claims).iter().all(|&is| is),
            "{name}"
        );
    }
}

/// The precision that `locus` names is within the bound and suffices. One less is refused, with that figure.
fn require_least_precisions(method: Method, bounds: &[(&str, u32)]) {
    let session = session();
    for &(name, bound) in bounds {
        let locus = neron::locus(&Problem::parse(read(name).as_bytes()).unwrap(), false, &session).unwrap();
        let least = if method == Method::Direct { locus.direct_precision } else { locus.recursive_precision };
        let least = least.unwrap();
        assert!(least <= bound, "{name} needs {least}");
        assert_eq!(
            Solved::new(&with_precision(name, least), method, &session).result.least_precision(),
            least
        );
        let short = desing(&with_precision(name, least - 1), method, &session);
        let error = refusal(short, PrecisionTooLow, &format!("precision = {least}"));
        assert_eq!(error.precision(), Some(least), "{name}");
    }
}

#[test]
fn the_recursion_needs_little_precision() {
    let bounds = [
        ("dim1-node", 3),
        ("dim1-cusp", 9),
        ("dim1-space-curve", 24),
        ("dim2-quadric", 11),
        ("dim2-segre", 11),
        ("dim2-twisted-cubic", 35),
    ];
    require_least_precisions(Method::Recursive, &bounds);
}

/// On a hypersurface it needs k + 1, where the partial derivatives at ȳ generate an ideal that holds (x)^k.
#[test]
fn the_direct_method_needs_one_more_than_the_jacobian_ideal() {
    let bounds =
        [("dim1-node", 2), ("dim1-cusp", 4), ("dim2-quadric", 3), ("dim3-sphere", 2), ("dim6-quadric", 2)];
    require_least_precisions(Method::Direct, &bounds);
}

#[test]
fn results_are_short() {
    let session = session();
    let bounds = [
        ("dim1-node", 10),
        ("dim1-cusp", 10),
        ("gnd-4", 10),
        ("gnd-7", 10),
        ("dim4-quadric", 50),
        ("dim6-quadric", 150),
        ("dim2-twisted-cubic", 250),
    ];
    for (name, kilobytes) in bounds {
        let mut json = Solved::new(&read(name), Method::Auto, &session).json;
        json["problem"].take();
        assert!(json.to_string().len() <= 1000 * kilobytes, "{name}: {}", json.to_string().len());
    }
}

#[test]
fn each_refusal_has_its_kind_and_its_figures() {
    let session = session();
    let solve = |name, method| desing(&read(name), method, &session);
    refusal(solve("refuse-not-a-solution", Method::Auto), NotASolution, "equation 1 fails in order 2");
    for method in [Method::Auto, Method::Recursive, Method::Direct] {
        refusal(solve("refuse-small-locus", method), SmallSmoothLocus, "in dimension 1");
    }
    // ∂f/∂Y(ȳ) = 2x², so the recursion needs x⁶. At precision 3 the direct method sees that −x³ is not in x³·(x²).
    let low = refusal(solve("refuse-low-precision", Method::Recursive), PrecisionTooLow, "(x^6)");
    assert_eq!(low.precision(), Some(6));
    refusal(solve("refuse-low-precision", Method::Auto), NotASolution, "cannot be continued");
    // δ = (x1², x2², x1·x2, x3²) holds (x)³, and its parameters x1², x2², x3² have 𝔠 ⊃ (x)¹⁶.
    let rond = refusal(solve("refuse-rond-2", Method::Recursive), PrecisionTooLow, "precision 4 is too low");
    assert_eq!(rond.precision(), Some(16));
    refusal(solve("refuse-rond-2", Method::Auto), NotASolution, "cannot be continued");
    let classic = refusal(solve("dim2-low-precision", Method::Recursive), PrecisionTooLow, "(x1^3, x2^3)");
    assert_eq!(classic.precision(), Some(5));
}

/// f(ȳ + W·T) has thousands of terms here, so it is divided by a Gröbner basis.
#[test]
fn the_singularity_d4_at_a_dense_point_of_the_plane() {
    let session = session();
    let point = |tail: &str| {
        let (u, v) = (format!("(x+x^2+2*x*y+y^3{tail})"), "(y+x^2+x*y^2)");
        [format!("{u}^2*{v}^2"), format!("{u}^4+{v}^4"), format!("{u}*{v}*({u}^4-{v}^4)")]
    };
    let head = "precision = 14\nbase.variables = ['x', 'y']";
    let equations = ["Y3^2-Y1*Y2^2+4*Y1^3"];
    let solved = Solved::new(&problem(head, &equations, &point("")), Method::Direct, &session);
    assert_eq!(solved.result.least_precision(), 9);
    // Fewer terms are continued too.
    let few = problem(&head.replace("14", "7"), &equations, &point(""));
    let lifted = neron::lift(&Problem::parse(few.as_bytes()).unwrap(), Method::Auto, 16, &session).unwrap();
    let [y1, y2, y3] = [0, 1, 2].map(|i| format!("({})", lifted.solution[i].1));
    let mut claims = vec![format!("jet({y3}^2-{y1}*{y2}^2+4*{y1}^3, 15) == 0")];
    claims.extend([y1, y2, y3].iter().zip(point("")).map(|(y, given)| format!("jet({y}-({given}), 6) == 0")));
    crate::judge::require_over_q(&["x", "y"], &claims);
    let other = point("+x^3*y^3");
    let factored = solved.factor(&other, 30, 3, &session).unwrap();
    Judge::new(&solved, "", 3).require_point(&solved, &factored.point, &other);
}
