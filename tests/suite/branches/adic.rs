//! All solutions in Z_p.

use std::collections::BTreeSet;

use fastrand::Rng;
use neron::{Branches, ErrorKind, Problem, ProblemBuilder};
use serde_json::{Value, json};

use super::forged::{items, rejected, saved};
use super::listed;
use crate::common::Sandbox;
use crate::judge::{refusal, session};
use crate::library;

fn over(prime: u64, unknowns: &[&str], equations: &[impl AsRef<str>]) -> ProblemBuilder {
    Problem::builder().prime(prime).unknowns(unknowns).equations(equations.iter().map(AsRef::as_ref))
}

fn residues(list: &Branches, modulus: i128) -> Vec<Vec<i128>> {
    let residue = |value: &(String, String)| value.1.parse::<i128>().unwrap().rem_euclid(modulus);
    list.list().iter().map(|branch| branch.solution.iter().map(residue).collect()).collect()
}

#[test]
fn roots_are_counted_once_and_go_on_until_they_part() {
    let session = session();
    for (prime, equation, count, precision) in [
        (2, "(y^2-17)*(y^2-17-2^20)*(y^2-3)", 4, 20),
        (3, "(y-3)^2*(y^2-7)", 3, 5),
        (2, "y^3+y+6", 1, 5),
        (3, "(y-1)^2-7*3^40", 2, 21),
        (5, "(y-2)^2-5^5", 0, 5),
        (2, "y^2-3", 0, 5),
        // 1/5 is not integral, and 2 is where the denominator vanishes.
        (5, "(5*y-1)*(y-2)*(3*y-1)/(y-2)", 1, 5),
    ] {
        let list = listed(&over(prime, &["y"], &[equation]).system().unwrap(), 5, &session).list();
        assert_eq!(list.len(), count, "{equation}");
        assert!(list.iter().all(|root| root.precision == precision), "{list:?}");
    }
}

#[test]
fn a_large_prime_costs_no_search() {
    let (prime, session) = ((1u64 << 61) - 1, session());
    // The prime is 1 modulo 9, and 3 modulo 4.
    let list = listed(&over(prime, &["y"], &["(y^9-1)*(y^2+1)"]).system().unwrap(), 1, &session);
    let ninth = |root: &Vec<i128>| (0..9).fold(1, |power, _| power * root[0] % i128::from(prime));
    assert_eq!(residues(&list, prime.into()).iter().map(ninth).collect::<Vec<_>>(), [1; 9]);
    let close = over(prime, &["u", "v"], &[format!("u^2 = 4*{prime}^4"), "v^2 = u + 1".into()]);
    assert_eq!(listed(&close.system().unwrap(), 4, &session).list().len(), 4);
}

/// A polynomial in u and v, as its terms c·uⁱ·vʲ.
type Terms = Vec<(i128, u32, u32)>;

/// The solutions modulo `prime`^`depth`, digit by digit.
fn by_brute_force(system: &[Terms], prime: i128, depth: u32) -> Vec<[i128; 2]> {
    let mut solutions = vec![[0, 0]];
    for place in (0..depth).map(|exponent| prime.pow(exponent)) {
        let digits = || (0..prime * prime).map(|n| [n % prime * place, n / prime * place]);
        solutions = solutions
            .iter()
            .flat_map(|[u, v]| digits().map(move |digit| [u + digit[0], v + digit[1]]))
            .collect();
        let value =
            |f: &Terms, [u, v]: &[i128; 2]| f.iter().map(|&(c, i, j)| c * u.pow(i) * v.pow(j)).sum::<i128>();
        solutions.retain(|point| system.iter().all(|f| value(f, point) % (place * prime) == 0));
    }
    solutions
}

#[test]
fn random_systems_agree_with_brute_force() {
    let (mut rng, session, mut found) = (Rng::with_seed(22), session(), 0);
    for round in 0..24 {
        let (prime, depth) = [(2i128, 16), (3, 11), (5, 8)][round % 3];
        // Coefficients are often multiples of the prime, so that the Jacobian matrix is often singular modulo it.
        let mut c = || rng.i128(-4..=4) * prime.pow(rng.u32(..2));
        let first = vec![(1, 2, 0), (c(), 1, 0), (c(), 0, 1), (c(), 0, 0)];
        let second = vec![([1, prime][round % 2], 0, 3), (c(), 1, 1), (c(), 0, 1), (c(), 1, 0), (c(), 0, 0)];
        // Two systems in three have a solution modulo the cube of the prime, which may or may not go on.
        let (u, v) = (rng.i128(-3..=3), rng.i128(-3..=3));
        let [first, second] = [first, second].map(|mut f: Terms| {
            let value: i128 = f.iter().map(|&(c, i, j)| c * u.pow(i) * v.pow(j)).sum();
            f.extend((round >= 8).then(|| (prime.pow(3) - value, 0, 0)));
            f
        });
        let text =
            |f: &Terms| f.iter().map(|(c, i, j)| format!("({c})*u^{i}*v^{j}")).collect::<Vec<_>>().join("+");
        let equations = [format!("({})^{}", text(&first), 1 + usize::from(round % 4 == 0)), text(&second)];
        let list = listed(&over(prime as u64, &["u", "v"], &equations).system().unwrap(), 3, &session);
        let modulus = prime.pow(3);
        let expected = by_brute_force(&[first, second], prime, depth)
            .into_iter()
            .map(|point| point.map(|y| y % modulus).to_vec());
        assert_eq!(
            BTreeSet::from_iter(residues(&list, modulus)),
            expected.collect(),
            "{equations:?} over {prime}"
        );
        found += list.list().len();
    }
    assert!(found > 12, "only {found} solutions were compared");
}

#[test]
fn false_lists_are_rejected() {
    let file = saved(over(3, &["y"], &["(y^2-7)*(y-3)*(y-12)"]));
    let altered = |words, pointer: &str, value: Value| {
        rejected(&file, words, |file| *file.pointer_mut(pointer).unwrap() = value)
    };
    rejected(&file, "is missing", |file| drop(items(&mut file["branches"]).pop()));
    rejected(&file, "more entries", |file| {
        items(&mut file["branches"]).push(json!({"solution": {"y": "5"}}))
    });
    altered("not that of the solution", "/branches/1", file["branches"][0].clone());
    altered("not that of the solution", "/branches/3/solution/y", "30".into());
    altered("too few digits", "/precision", 9.into());
    altered("is not one to the precision", "/certificate/known", 9.into());
    altered("is not one to the precision", "/certificate/roots/0", file["certificate"]["roots"][1].clone());
    altered("degree of the polynomial", "/certificate/polynomial", "a^2-7".into());
    altered("do not give distinct solutions", "/certificate/values/0/0", "3".into());
    altered("multiple root", "/certificate/polynomial", "(a^2-7)^2".into());
    altered("a denominator is 0", "/certificate/values/0", json!(["a*(a-3)", "a-3"]));
    // The two roots that agree in two digits are left out, with their disc.
    for digits in [json!(["1", "2"]), json!(["1", "2", "4"])] {
        rejected(&file, "not its zeros", |file| {
            file["certificate"]["digits"] = json!([digits]);
            items(&mut file["branches"]).truncate(2);
            items(&mut file["certificate"]["roots"]).truncate(2);
        });
    }
    // An element that is not integral would put the root of an integral solution outside Z_3.
    rejected(&saved(over(3, &["y"], &["y-1"])), "divides a denominator", |file| {
        file["branches"] = json!([]);
        file["certificate"] = json!({
            "consequences": [], "element": "1/3*y", "polynomial": "3*a-1", "values": [["3*a", "1"]],
            "digits": [[]], "known": 4, "roots": [],
        });
    });
}

#[test]
fn other_commands_start_from_a_root() {
    let sandbox = Sandbox::new();
    sandbox.neron("branches --prime 2 --equation y^2=17 --unknown y --precision 4 -o list.json").ok();
    assert!(sandbox.neron("show list.json").ok().contains("y = -7 + O(2^4)"));
    let lifted = sandbox.neron("lift list.json --branch 1 --precision 60 --json").json();
    let root: i128 = lifted["solution"]["y"].as_str().unwrap().parse().unwrap();
    assert_eq!((root * root - 17) % (1 << 60), 0);
    sandbox.neron("desing list.json --branch 2 -o result.json").ok();
    sandbox.neron("verify result.json").ok();

    let script = "ring R = 0, (u, v), dp; list all = neronBranches(ideal(u^2 - 98, v^2 - 7*u), ideal(u, v), 9, \"prime\", 7);
                  size(all[1]); list root = all[1][2]; (root[2]^2 - 7*root[1]) mod bigint(7)^9;";
    assert_eq!(library::run(script), "2\n0\n");
    let with_variable = over(2, &["y"], &["y^2 = 1 + x"]).base_variables(["x"]);
    refusal(with_variable.system(), ErrorKind::MethodDoesNotApply, "rational coefficients only");
}
