//! Forged results. Each is rejected, and for the reason that makes it wrong or unproved.

mod checkers;
mod consistent;
mod direct;
mod expansion;
mod moves;
mod orders;
mod random;

use self::checkers::singular_accepts;
use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::kernel::base::Base;
use crate::kernel::certificate::presentation::{Centre, Presentation};
use crate::methods::common::result::Proof;
use crate::methods::direct::data::Direct;
use crate::methods::recursion::data::Level;
use crate::text::syntax::parse_poly;
use crate::{Desingularization, ErrorKind, Method, Problem, Session, SessionOptions, desing, verify};

const LINE: &str = "base.variables = ['x']";
const PLANE: &str = "base.variables = ['x', 'y']";

const QUADRIC: &str = "
    algebra = { variables = ['Y1', 'Y2', 'Y3'], relations = ['Y1*Y2+Y3^2-x*y-x^7-y^8'] }
    solution = { Y1 = 'x', Y2 = 'y', Y3 = '0' }";
const NODE: &str = "
    algebra = { variables = ['Y1', 'Y2'], relations = ['Y1*Y2-x^2-x^7'] }
    solution = { Y1 = 'x', Y2 = 'x' }";
const PARABOLA: &str = "
    algebra = { variables = ['Y1', 'Y2'], relations = ['Y1^2-Y2'] }
    solution = { Y1 = 'x', Y2 = 'x^2' }";

/// The 2×3 matrices of rank 1, at one with this first row. The second is a series, so that no b is 0.
fn rank_one([a, b, c]: [&str; 3]) -> String {
    format!(
        "precision = 12
         algebra.variables = ['Y1', 'Y2', 'Y3', 'Y4', 'Y5', 'Y6']
         algebra.relations = ['Y1*Y5-Y2*Y4', 'Y1*Y6-Y3*Y4', 'Y2*Y6-Y3*Y5']
         [solution]
         Y1 = '{a}'
         Y2 = '{b}'
         Y3 = '{c}'
         Y4 = '({a})/(1-x)'
         Y5 = '({b})/(1-x)'
         Y6 = '({c})/(1-x)'"
    )
}

/// A true result, to make forgeries of.
struct Original {
    session: Session,
    result: Desingularization,
}

impl Original {
    fn new(base: &str, algebra: &str, method: Method, kind: &str) -> Self {
        let session = Session::start(&SessionOptions::default()).unwrap();
        let problem = Problem::parse(format!("{base}\n{algebra}").as_bytes()).unwrap();
        let result = desing(&problem, method, &session).unwrap();
        assert!(result.to_json().contains(&format!(":\"{kind}\"")), "no {kind}");
        Self { session, result }
    }

    fn proposition() -> Self {
        Self::new(PLANE, QUADRIC, Method::Recursive, "proposition")
    }

    /// The Proposition where f is not all of I.
    fn with_multiplier() -> Self {
        Self::new(LINE, &rank_one(["x", "x^3", "x^2/(1+x)"]), Method::Recursive, "proposition")
    }

    fn homotopy() -> Self {
        Self::new(PLANE, &rank_one(["x/(1-y)", "y", "x+y"]), Method::Recursive, "homotopy")
    }

    fn direct() -> Self {
        Self::new(PLANE, QUADRIC, Method::Direct, "direct")
    }

    fn smooth() -> Self {
        Self::new(
            LINE,
            &PARABOLA.replace("'x'", "'1'").replace("x^2", "1").replace("-Y2", "-Y2^2"),
            Method::Auto,
            "smooth",
        )
    }

    fn all() -> [Self; 5] {
        [Self::proposition(), Self::with_multiplier(), Self::homotopy(), Self::direct(), Self::smooth()]
    }

    fn poly(&self, text: &str) -> Poly {
        let lookup = |name: &str| self.result.names.iter().position(|n| n == name).map(|at| at as Var);
        parse_poly(text, self.result.problem.field, &lookup).unwrap()
    }

    /// The result with `change` is saved, read back, and rejected by both checkers: by `verify` with these words.
    #[track_caller]
    fn rejects(&self, words: &str, change: impl FnOnce(&mut Desingularization)) {
        let mut forged = self.result.clone();
        change(&mut forged);
        let saved = Desingularization::from_json(forged.to_json().as_bytes()).unwrap();
        let error = verify(&saved, &self.session).expect_err(words);
        assert!(error.kind() == ErrorKind::CheckFailed && error.to_string().contains(words), "{error}");
        assert!(!singular_accepts(&saved), "Singular accepts what `verify` rejects: {error}");
    }

    /// The same, but C, π, s′, the centre and the least precision are made to agree with the changed steps.
    #[track_caller]
    fn rejects_consistent(&self, words: &str, change: impl FnOnce(&mut Desingularization)) {
        self.rejects(words, |result| {
            change(result);
            self.reassemble(result);
        });
    }

    fn reassemble(&self, result: &mut Desingularization) {
        let problem = result.problem.clone();
        if let Proof::Tower(tower) = &mut result.proof {
            tower
                .levels
                .iter_mut()
                .for_each(|level| level.s_prime = level.main_block().jacobian(problem.field));
        }
        let (base, blocks) =
            (Base::new(&problem, &self.session).unwrap(), result.proof.blocks(&problem, &result.ground));
        let residue = result.ground.residue_block(&problem);
        let Presentation { variables, relations, pivots, inverted, map } =
            Presentation::new(&problem, [&residue].into_iter().chain(&blocks));
        result.centre = Centre::new(&base, &blocks).coordinates(&base, &variables);
        (result.variables, result.relations, result.pivots) = (variables, relations, pivots);
        (result.inverted, result.map) = (inverted, map);
        result.least_precision = base.leads(&result.congruence).unwrap().power().unwrap_or(1);
    }
}

fn levels(result: &mut Desingularization) -> &mut [Level] {
    let Proof::Tower(tower) = &mut result.proof else { panic!("no tower") };
    &mut tower.levels
}

fn last_level(result: &mut Desingularization) -> &mut Level {
    levels(result).last_mut().unwrap()
}

fn direct(result: &mut Desingularization) -> &mut Direct {
    let Proof::Direct(direct) = &mut result.proof else { panic!("not direct") };
    direct
}

#[test]
fn reassembling_a_true_result_leaves_it_true() {
    for original in Original::all() {
        let mut result = original.result.clone();
        original.reassemble(&mut result);
        verify(&result, &original.session).unwrap();
    }
}

#[test]
fn a_change_to_any_part_of_c_is_rejected() {
    for original in Original::all() {
        let (x, result) = (original.poly("x"), &original.result);
        // This is invisible to any check at low order.
        let small = x.pow(50);
        for i in 0..result.relations.len() {
            let words = format!("relation {} of C is not", i + 1);
            original.rejects(&words, |result| result.relations[i] = &result.relations[i] + &small);
        }
        original.rejects("but its steps account for", |result| {
            result.relations.pop();
            result.pivots.pop();
        });
        assert!(!result.inverted.is_empty());
        for i in 0..result.inverted.len() {
            original.rejects(&format!("inverted element {} is not", i + 1), |result| {
                drop(result.inverted.remove(i))
            });
        }
        original.rejects("inverted element", |result| result.inverted.push(Matrix::scalar(&x, 1)));
        let free = *result.variables.iter().find(|var| !result.pivots.contains(var)).unwrap();
        original.rejects("but its steps account for", |result| {
            let at = result.variables.iter().position(|&var| var == free).unwrap();
            result.relations.push(x.field().var(free) - &result.centre[at]);
            result.pivots.push(free);
        });
        original.rejects("the pivots of C", |result| result.pivots[0] = free);
        original.rejects("the map π", |result| result.map[0] = &result.map[0] + &small);
        original
            .rejects("the centre is not", |result| result.centre[0] = &result.centre[0] + x.field().one());
    }
}

#[test]
fn a_change_to_the_class_of_solutions_is_rejected() {
    for original in Original::all() {
        let (x, least) = (original.poly("x"), original.result.least_precision);
        original.rejects("the least N with", |result| result.least_precision += 1);
        let words = if original.result.method() == "recursive" { "not generated by" } else { "not primary" };
        original.rejects(words, |result| result.congruence.clear());
        original.rejects("not primary", |result| result.congruence[0] = x.field().one());
        original.rejects("the start is not congruent", |result| {
            result.ground.start[0] = &result.ground.start[0] + x.field().one();
        });
        if least > 1 {
            original.rejects("the start is not congruent", |result| {
                result.problem.solution[0] = &result.problem.solution[0] + &x;
            });
            original.rejects("the precision of the solution", |result| {
                result.problem.precision = Some(least - 1)
            });
            let words =
                if original.result.method() == "direct" { "is not reached by" } else { "not generated by" };
            original
                .rejects_consistent(words, |result| result.congruence[0] = x.clone() + &result.congruence[0]);
        }
    }
}

#[test]
fn another_e_is_rejected() {
    for original in [Original::proposition(), Original::homotopy()] {
        original.rejects("do not fit together", |result| last_level(result).e = 0);
        original.rejects("not generated by the d^(2e+1)", |result| last_level(result).e = 2);
    }
}
