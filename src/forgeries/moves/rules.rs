//! The rules for étale models and for the direct method.

use super::forger::{CONGRUENT, Case, Draft, Ending, Forger, SOLVED};
use super::{ONE_ROOT, TWO_ROOTS};
use crate::forgeries::PLANE;
use crate::kernel::certificate::facts::Fact;
use crate::kernel::certificate::language::{Closing, Move};
use crate::kernel::certificate::rules::direct::Direct;
use crate::kernel::certificate::rules::etale::Etale;

/// The class holds x alone.
const ISOLATED: Case = Case { congruence: &["x^2"], least_precision: 2, ..TWO_ROOTS };

/// The étale model Y = `root`, for the equation Y² − x².
fn etale(f: &mut Forger, root: &str, draft: Draft) -> Ending {
    let relation = f.adjoin(Draft { pivots: &[("Y", &format!("Y-({root})"))], ..draft })[0];
    let vanishing = vec![f.derive("Y^2-x^2", &[(&format!("Y+({root})"), relation)])];
    (vanishing.clone(), f.push(Move::Etale(Etale { vanishing, equations: &[0] })))
}

fn plain_etale(f: &mut Forger) -> Ending {
    etale(f, "x", Draft::default())
}

#[test]
fn an_etale_model_for_a_class_with_another_solution() {
    ISOLATED.proves(plain_etale);
    TWO_ROOTS.rejects("the class holds one solution only", plain_etale);
    ISOLATED.rejects("the solution that C holds is congruent", |f| etale(f, "-x", Draft::default()));
    // Only x is a solution modulo 𝔪², but −x lies in these classes too.
    let larger = Case { base: PLANE, congruence: &["x", "y^2"], ..ISOLATED };
    larger.rejects("the congruence ideal is a power of (x)", plain_etale);
    Case { congruence: &["x"], least_precision: 0, ..larger }
        .is_rejected("the congruence ideal is a power of (x)", plain_etale);
}

#[test]
fn an_etale_model_that_is_more_than_one_block_of_pivots() {
    let condition = "the etale model is one block";
    ISOLATED.rejects(condition, |f| etale(f, "x", Draft { free: &["T"], ..Draft::default() }));
    ISOLATED.rejects(condition, |f| {
        f.define("V", "0");
        plain_etale(f)
    });
}

#[test]
fn an_etale_model_whose_point_is_not_shown_to_be_a_solution() {
    ISOLATED.rejects("each equation vanishes in C", |f| {
        let relation = f.adjoin(Draft { pivots: &[("Y", "Y-x")], ..Draft::default() })[0];
        let reached = f.push(Move::Etale(Etale { vanishing: Vec::new(), equations: &[0] }));
        (vec![f.derive("Y^2-x^2", &[("Y+x", relation)])], reached)
    });
}

#[test]
fn a_move_after_a_rule() {
    let after: [fn(&mut Forger); 2] =
        [|f| drop(f.adjoin(Draft::default())), |f| _ = f.divide(("h-x", CONGRUENT), "1", "x", "w")];
    for after in after {
        ISOLATED.rejects("no rule has been used", |f| {
            let ending = plain_etale(f);
            after(f);
            ending
        });
    }
}

/// Y = x + T and g = T, with a Λ that does nothing.
const BLOCK: Draft =
    Draft { free: &["L"], pivots: &[("T", "T")], shorthands: 0, defined: &[("Y", "x+T")], units: &[] };

/// Closes [`BLOCK`] by D3 with f = Y − x, where `point` is its definition and `solved` is to be f(h).
/// Returns the facts Y − x and Y − h.
fn direct(f: &mut Forger, point: Fact, solved: Fact) -> (Fact, Fact) {
    let one = &*Box::leak(Box::new(f.matrix("1")));
    let rule = Direct {
        moves: one,
        t: vec![f.var("T")].leak(),
        lambda: vec![f.var("L")].leak(),
        system: vec![f.poly("Y-x")].leak(),
        unit: &one.entries()[0],
        gamma: one,
        forced: &[],
        points: vec![point],
        identities: vec![point],
        solved: vec![solved],
    };
    let (relations, reached) = f.script.close(Closing::Direct(Box::new(rule)), 1);
    (f.derive("Y-x", &[("1", point), ("1", relations[0])]), reached[0])
}

/// The direct step for [`ONE_ROOT`], with `within` done while its block is open.
fn direct_with(f: &mut Forger, draft: Draft, within: fn(&mut Forger)) -> Ending {
    let point = f.open(draft)[0];
    within(f);
    let (vanishing, reached) = direct(f, point, SOLVED);
    (vec![vanishing], reached)
}

#[test]
fn a_direct_step_for_a_system_that_the_solution_does_not_solve() {
    for (condition, solved) in [("f vanishes at the solution", SOLVED), ("the ideal of each fact", CONGRUENT)]
    {
        TWO_ROOTS.rejects(condition, |f| {
            let point = f.open(BLOCK)[0];
            let (system, reached) = direct(f, point, solved);
            (vec![f.derive("Y^2-x^2", &[("Y+x", system)])], reached)
        });
    }
}

#[test]
fn a_direct_step_on_a_block_that_it_does_not_describe() {
    ONE_ROOT.proves(|f| direct_with(f, BLOCK, |_| ()));
    let first = "the direct step closes the first block, with no trial values";
    ONE_ROOT.rejects(first, |f| direct_with(f, BLOCK, |f| _ = f.assign("L", "x")));
    ONE_ROOT.rejects(first, |f| {
        f.define("V", "0");
        direct_with(f, BLOCK, |_| ())
    });
    for (condition, draft) in [
        ("nothing inverted involves Lambda", Draft { units: &["1+L"], ..BLOCK }),
        ("T and Lambda are the variables of the block", Draft { free: &["L", "S"], ..BLOCK }),
        ("the block defines the unknowns alone", Draft { defined: &[("Y", "x+T"), ("V", "L")], ..BLOCK }),
    ] {
        ONE_ROOT.rejects(condition, |f| direct_with(f, draft, |_| ()));
    }
}
