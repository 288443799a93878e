//! All solutions of a system. Singular judges the series, and both checkers judge each list.

mod adic;
mod commands;
mod forged;
mod random;

use neron::{Branch, Branches, ErrorKind, Problem, ProblemBuilder, Session, System};

use crate::common::Sandbox;
use crate::judge::{refusal, session};

fn over_x(unknowns: &[&str], equations: &[impl AsRef<str>]) -> ProblemBuilder {
    Problem::builder().base_variables(["x"]).unknowns(unknowns).equations(equations.iter().map(AsRef::as_ref))
}

/// Whether the checker in Singular passes the list.
fn passes(list: &Branches) -> bool {
    let sandbox = Sandbox::new();
    sandbox.write("list.json", list.to_json());
    sandbox.neron("crosscheck list.json").status == Some(0)
}

/// The list, once it has been saved, read back, and passed by both checkers.
#[track_caller]
fn listed(system: &System, precision: u32, session: &Session) -> Branches {
    let list =
        neron::branches(system, precision, session).unwrap_or_else(|error| panic!("{error}\n{system:?}"));
    let saved = Branches::from_json(list.to_json().as_bytes()).unwrap();
    assert_eq!(saved.to_json(), list.to_json());
    saved.verify(session).unwrap();
    assert!(passes(&saved), "{}", list.to_json());
    saved
}

/// The ramification and the degree of each branch, sorted.
fn shapes(list: &Branches) -> Vec<(u32, u32)> {
    let mut shapes: Vec<_> = list.list().iter().map(|branch| (branch.ramification, branch.degree)).collect();
    shapes.sort_unstable();
    shapes
}

/// The order in t of each of `polys` on each branch, by Singular; `i64::MAX` for 0. `field` is its `(0, q)` and the like.
fn orders(field: &str, branches: &[Branch], polys: &[impl AsRef<str>]) -> Vec<Vec<i64>> {
    let mut script = String::new();
    for (number, Branch { variable: t, field: extension, base, solution, .. }) in branches.iter().enumerate()
    {
        let (generator, minimal) = extension.clone().unwrap_or(("none".into(), "none".into()));
        script += &format!("ring R{number} = {field}, ({t}, pole, {generator}), dp; poly value; int low;\n");
        script += &format!("ideal J = std(ideal({minimal}, {t}*pole - 1));\n");
        for (name, value) in base.iter().chain(solution) {
            script += &format!("poly {name} = {};\n", value.replace(&format!("{t}^-"), "pole^"));
        }
        for poly in polys {
            script += &format!(
                "value = reduce({}, J); low = -deg(value, intvec(-1, 1, 0));\nif (value == 0) {{ \"zero\"; }} else {{ low; }}\n",
                poly.as_ref()
            );
        }
        script += "kill low;\n";
    }
    let output = Sandbox::new().singular(&script);
    let all: Vec<i64> =
        output.lines().map(|line| if line == "zero" { i64::MAX } else { line.parse().unwrap() }).collect();
    all.chunks(polys.len()).map(<[i64]>::to_vec).collect()
}

/// Requires a complete list with these shapes, on which the equations vanish to about the order asked for.
#[track_caller]
fn require(field: &str, system: ProblemBuilder, equations: &[&str], expected: &[(u32, u32)]) -> Branches {
    let list = listed(&system.equations(equations).system().unwrap(), 8, &session());
    assert!(list.is_complete());
    assert_eq!(shapes(&list), expected, "{equations:?}");
    for (branch, orders) in list.list().iter().zip(orders(field, &list.list(), equations)) {
        assert!(
            orders.iter().all(|&order| order >= 7 * i64::from(branch.ramification)),
            "{branch:?}: {orders:?}"
        );
    }
    list
}

fn with_unknowns(unknowns: &[&str]) -> ProblemBuilder {
    over_x(unknowns, &[""; 0])
}

#[test]
fn plane_curves_have_their_known_branches() {
    let cases: [(&str, &[(u32, u32)]); 11] = [
        ("x^3+y^3-3*x*y", &[(1, 1), (2, 1)]),
        ("(y^2-2*x^2)*(y^2-3*x^2)+x^5", &[(1, 2), (1, 2)]),
        ("y^4-2*x^3*y^2-4*x^5*y+x^6-x^7", &[(4, 1)]),
        ("(y^2-x^3)^2*(y-x)*y", &[(1, 1), (1, 1), (2, 1)]),
        ("(x^2+y^2)^3-4*x^2*y^2", &[(1, 1), (1, 1), (2, 1), (2, 1)]),
        ("x^3*y^7-2*x*y^4+y^2-2+x", &[(1, 2), (2, 1), (3, 1)]),
        ("(y^3-x^2)*(y^3-x^2-x^2*y)+x^7", &[(3, 1), (3, 1)]),
        ("y^4-2*x^2-x^3", &[(2, 2)]),
        ("((y^2-2*x^2)^2-3*x^6)^3-x^19*y", &[(3, 4)]),
        ("y^12-x^11*y-x^12+x^13", &[(1, 12)]),
        ("y^20-3*x^21-x^2*y^19", &[(20, 1)]),
    ];
    for (equation, expected) in cases {
        require("0", with_unknowns(&["y"]), &[equation], expected);
    }
}

#[test]
fn systems_may_be_overdetermined_or_not_reduced() {
    let plane = || with_unknowns(&["u", "v"]);
    require("0", plane(), &["u^2+v^2-x", "u*v-x^2"], &[(2, 1), (2, 1)]);
    require("0", plane(), &["u^2-x", "v^2-x^3", "u*v-x^2", "u^3-v"], &[(2, 1)]);
    require("0", plane(), &["(u^2-x)^2", "(v-u-x)^2", "(u^2-x)*(v-u-x)"], &[(2, 1)]);
    require("0", plane(), &["(u^2+v^2-x)^2", "(u*v-x^2)^3*x", "0"], &[(2, 1), (2, 1)]);
    // Three points that are no complete intersection in the given equations, and that no unknown separates.
    require("0", plane(), &["u*(u-x)", "u*v", "v*(v-x^2)"], &[(1, 1); 3]);
    let roots = ["a^2+b*c-x", "b*(a+d)-x^2", "c*(a+d)", "d^2+b*c-2*x"];
    require("0", with_unknowns(&["a", "b", "c", "d"]), &roots, &[(2, 2)]);
}

#[test]
fn finite_fields_need_no_general_linear_form() {
    let equations = ["u^2+u+x", "v^2+v+x^2", "w^2+w+1+x"];
    require("2", with_unknowns(&["u", "v", "w"]).characteristic(2), &equations, &[(1, 2); 4]);
    require("5", with_unknowns(&["y"]).characteristic(5), &["y^3-x*y-x^2"], &[(1, 1), (2, 1)]);
    // The second polygon has its roots in F_81, over the F_9 of the first.
    require("3", with_unknowns(&["y"]).characteristic(3), &["(y^2+x^2)^2+x^5*y+x^6"], &[(1, 4)]);
}

#[test]
fn parameters_are_listed_where_branches_degenerate() {
    let family = || with_unknowns(&["y"]).residue_variables(["q"]);
    assert_eq!(require("(0,q)", family(), &["y^2-q*x^2-x^3"], &[(1, 2)]).nonzero(), ["q"]);
    assert_eq!(require("(0,q)", family(), &["y^3+q*y+1+x"], &[(1, 3)]).nonzero(), ["q^3+27/4"]);
    assert_eq!(require("(0,q)", family(), &["(y-q*x)*(y-5*x)"], &[(1, 1), (1, 1)]).nonzero(), ["q-5"]);
    assert_eq!(require("(0,q)", family(), &["(q+1)*y-x"], &[(1, 1)]).nonzero(), ["q+1"]);
}

#[test]
fn a_field_of_coefficients_splits_branches() {
    let session = session();
    let over_root =
        |equation| over_x(&["y"], &[equation]).residue_variables(["r"]).residue_relations(["r^2 = 2"]);
    let list = listed(&over_root("(y^2-2*x^2)*(y-r*x)*(y^2-r*x^2)").system().unwrap(), 3, &session);
    assert_eq!(shapes(&list), [(1, 1), (1, 1), (1, 2)]);
    let at_root = over_root("y^3-3*y+x^2").system().unwrap().at("r").unwrap();
    assert_eq!(shapes(&listed(&at_root, 3, &session)), [(1, 1), (2, 1)]);
}

#[test]
fn the_point_may_be_any_constant_or_infinity() {
    let session = session();
    for (equation, point, expected) in [
        ("x^2*y^2+(x-1)*y+1", "1/3", &[(2, 1)][..]),
        ("x^2*y^2+(x-1)*y+1", "1", &[(1, 2)]),
        ("y^2-x^4-x-1", "infinity", &[(1, 1), (1, 1)]),
        ("y^3-2*x^2-y", "infinity", &[(3, 1)]),
    ] {
        let list = listed(&over_x(&["y"], &[equation]).system().unwrap().at(point).unwrap(), 9, &session);
        assert_eq!(shapes(&list), expected);
        assert!(orders("0", &list.list(), &[equation]).concat().iter().all(|&order| order >= 7));
    }
    let hyperbola = over_x(&["y"], &["y^2 = x^2 - 2"]).system().unwrap();
    assert_eq!(shapes(&listed(&hyperbola.at("sqrt(2)").unwrap(), 2, &session)), [(2, 1)]);
    refusal(hyperbola.at("y + 1"), ErrorKind::Malformed, "is not a constant");
}

#[test]
fn the_parameter_is_the_one_that_people_take() {
    let session = session();
    for (equation, point, x) in [
        ("y^2-4*x^3", "0", "t^2"),
        ("3*y^2-4*x", "0", "3*t^2"),
        ("y^3+8*x", "0", "t^3"),
        ("((y^2-x^3)^2-4*x^5*y-x^7)^2-x^10*(y^2-x^3)", "0", "16*t^8"),
        ("x^2*y^2+(x-1)*y+1", "1/3", "1/3-t^2"),
    ] {
        let list = listed(&over_x(&["y"], &[equation]).system().unwrap().at(point).unwrap(), 1, &session);
        assert_eq!(list.list()[0].base[0].1, x);
    }
}

#[test]
fn values_go_on_until_they_part() {
    let list = listed(&over_x(&["y"], &["((y-x-y^2)^2-2*x^60)*(y-7)"]).system().unwrap(), 2, &session());
    let stated: Vec<_> = list.list().iter().map(|branch| (branch.degree, branch.precision)).collect();
    assert_eq!(stated, [(1, 2), (2, 31), (2, 31)]);
}

#[test]
fn no_denominator_vanishes_on_a_solution() {
    let session = session();
    let line = listed(&over_x(&["y"], &["(y^2-x^2)/(y-x)"]).system().unwrap(), 3, &session).list();
    assert_eq!(line.iter().map(|branch| branch.solution[0].1.as_str()).collect::<Vec<_>>(), ["-t"]);
    let system = over_x(&["u", "v"], &["(u^2-v^2)/(u-v) = x", "u*v = x^3"]).system().unwrap();
    assert_eq!(shapes(&listed(&system, 3, &session)), [(1, 1), (1, 1)]);
}

#[test]
fn the_ends_are_honest() {
    let session = session();
    let none = listed(&over_x(&["y"], &["x*y", "y-1"]).system().unwrap(), 3, &session);
    assert!(none.is_complete() && none.list().is_empty());

    let surface = over_x(&["u", "v", "w"], &["u*v-x*w"]).system().unwrap();
    let error = refusal(neron::branches(&surface, 3, &session), ErrorKind::MethodDoesNotApply, "dimension 2");
    assert!(error.to_string().contains("neron desing"));

    // Neither root of the first factor is a Puiseux series, and that of the second is inseparable.
    for (equation, missing) in [("(x*y^2+x*y+1)*(y^3+x)", 2), ("(y^2+x)*(y^3+x)", 2)] {
        let wild = listed(&over_x(&["y"], &[equation]).characteristic(2).system().unwrap(), 3, &session);
        assert_eq!((wild.is_complete(), wild.missing(), shapes(&wild)), (false, missing, vec![(3, 1)]));
    }

    let plane = over_x(&["y"], &["y^2-x*z"]).base_variables(["z"]);
    refusal(plane.system(), ErrorKind::MethodDoesNotApply, "one base variable");
    refusal(
        over_x(&["y"], &["y"]).base_relations(["x^2"]).system(),
        ErrorKind::MethodDoesNotApply,
        "has relations",
    );
}
