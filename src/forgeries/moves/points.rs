//! Divide, Assign and Close, which build the point over a solution.

use super::forger::{CONGRUENT, Draft, Ending, Forger, SOLVED};
use super::{ONE_ROOT, TWO_ROOTS};
use crate::kernel::certificate::facts::{Fact, Ideal, ZERO};
use crate::kernel::certificate::language::Divisor;

const INSIDE: &str = "the ideal of each fact that is used lies in that of the move";

#[test]
fn a_division_by_what_is_no_unit_at_the_centre() {
    // Each of these yields the fact that its variable is 0.
    let zeros: [fn(&mut Forger) -> Fact; 2] = [|f| f.name("v", "0"), |f| f.define("V", "0")];
    for (unit, zero) in ["v", "V"].into_iter().zip(zeros) {
        TWO_ROOTS.rejects("is a unit at the centre", |f| {
            let (zero, divided) = (zero(f), f.divide(("h-x", CONGRUENT), unit, "x", "w"));
            let fact = f.derive("h-x", &[("1", divided), ("x*w", zero)]);
            f.misses_a_root(fact)
        });
    }
}

#[test]
fn a_division_that_leaves_a_remainder() {
    TWO_ROOTS.rejects("what is divided is a multiple of the divisor", |f| {
        let fact = f.divide(("h-x", CONGRUENT), "1", "0", "w");
        f.misses_a_root(fact)
    });
    TWO_ROOTS.rejects("what is divided are the facts that are given", |f| {
        let fact = f.divide(("h-x", SOLVED), "1", "0", "w");
        f.misses_a_root(fact)
    });
    ONE_ROOT.rejects("the divisor lies in A", |f| {
        f.divide(("h-x", SOLVED), "1", "h", "w");
        f.finds_the_root()
    });
}

/// The quotient would depend on v, which is then made to depend on the quotient.
#[test]
fn a_division_of_what_has_no_value_yet() {
    TWO_ROOTS.rejects("what is divided has been introduced", |f| {
        let (ideal, x) = f.ideal("x");
        let multiple = f.combine(f.sum("x*v", &[("v", x)]).modulo(ideal));
        let (divided, name) = (f.divide(("x*v", multiple), "1", "x", "w"), f.name("v", "w+1"));
        f.kills_x(&[("1", divided), ("-x", name)])
    });
}

#[test]
fn a_quotient_that_is_not_new() {
    TWO_ROOTS.rejects("each variable is introduced once", |f| {
        let x = f.ideal("x").1;
        let (first, second) = (f.divide(("x", x), "1", "x", "w"), f.divide(("x", x), "-1", "x", "w"));
        f.kills_x(&[("1/2", first), ("1/2", second)])
    });
}

#[test]
fn a_division_in_an_open_block() {
    ONE_ROOT.rejects("no block is open", |f| {
        f.open_free("T");
        f.divide(("h-x", CONGRUENT), "1", "x", "w");
        f.close();
        f.finds_the_root()
    });
}

/// The false claim, from facts in an open block with no relation, whose difference is x.
fn differ_by_x(f: &mut Forger, first: Fact, second: Fact) -> Ending {
    let x = f.derive("x", &[("1", first), ("-1", second)]);
    let kept = f.keep(x);
    f.kills_x(&[("1", kept)])
}

/// T = 1 solves the relation, but is no point of C.
#[test]
fn a_trial_value_off_the_centre() {
    TWO_ROOTS.rejects("each trial value lies over the centre", |f| {
        f.open(Draft { pivots: &[("T", "T^2-T")], units: &["T-1"], ..Draft::default() });
        let trial = f.assign("T", "1");
        let solved = f.derive("T^2-T", &[("T", trial)]);
        let kept = f.script.hensel(ZERO, vec![solved], vec![trial]).1[0];
        let x = f.combine(f.sum("x", &[("x", kept)]).over(Divisor::Inverted(f.matrix("T-1"))));
        f.kills_x(&[("1", x)])
    });
    // A quotient may be a unit.
    TWO_ROOTS.rejects("each trial value lies over the centre", |f| {
        let x = f.ideal("x").1;
        let divided = f.divide(("x", x), "1", "x", "w");
        f.open(Draft { free: &["T"], units: &["T-1"], ..Draft::default() });
        let trial = f.assign("T", "w");
        let kept = f.keep(trial);
        let x =
            f.combine(f.sum("x", &[("x", kept), ("-1", divided)]).over(Divisor::Inverted(f.matrix("T-1"))));
        f.kills_x(&[("1", x)])
    });
}

#[test]
fn a_variable_with_two_values() {
    TWO_ROOTS.rejects("no variable has two trial values", |f| {
        f.open_free("T");
        let (first, second) = (f.assign("T", "0"), f.assign("T", "x"));
        differ_by_x(f, first, second)
    });
    // A defined variable, a shorthand, and a variable of a closed block.
    let given: [fn(&mut Forger) -> Fact; 3] = [
        |f| f.open(Draft { defined: &[("T", "x")], ..Draft::default() })[0],
        |f| f.open(Draft { pivots: &[("T", "T-x")], shorthands: 1, ..Draft::default() })[0],
        |f| {
            let fact = f.adjoin(Draft { pivots: &[("T", "T-x")], ..Draft::default() })[0];
            f.open(Draft::default());
            fact
        },
    ];
    for given in given {
        TWO_ROOTS.rejects("a trial value is for a variable of the open block", |f| {
            let (given, trial) = (given(f), f.assign("T", "0"));
            differ_by_x(f, trial, given)
        });
    }
}

#[test]
fn a_trial_value_that_depends_on_itself() {
    TWO_ROOTS.rejects("a trial value involves only what precedes its block", |f| {
        f.open_free("T");
        let trial = f.assign("T", "T-x");
        let kept = f.keep(trial);
        f.kills_x(&[("1", kept)])
    });
    ONE_ROOT.rejects("a trial value involves only what precedes its block", |f| {
        f.open_free("T");
        f.name("v", "T");
        f.assign("T", "x*v");
        f.close();
        f.finds_the_root()
    });
}

/// Opens the block of T − x, and gives T the trial value 0.
fn wrong_trial(f: &mut Forger) -> Fact {
    f.open_pivot("T", "T-x");
    f.assign("T", "0")
}

#[test]
fn a_forgotten_fact() {
    TWO_ROOTS.rejects("no fact that is used has been forgotten", |f| {
        let (trial, relation) = (wrong_trial(f), f.close()[0]);
        f.kills_x(&[("1", trial), ("-1", relation)])
    });
}

/// Hensel's lemma modulo `ideal`, which is said to keep T = 0.
fn keeps(f: &mut Forger, ideal: Ideal, solved: Fact, trial: Fact) -> Ending {
    let (relations, kept) = f.script.hensel(ideal, vec![solved], vec![trial]);
    f.kills_x(&[("1", kept[0]), ("-1", relations[0])])
}

#[test]
fn a_kept_fact_that_keeps_a_smaller_ideal() {
    // The relation holds modulo (x) only. So does what is kept, whichever ideal the move names.
    for is_honest in [true, false] {
        TWO_ROOTS.rejects(INSIDE, |f| {
            let ((ideal, x), trial) = (f.ideal("x"), wrong_trial(f));
            let solved = f.combine(f.sum("T-x", &[("1", trial), ("-1", x)]).modulo(ideal));
            keeps(f, if is_honest { ideal } else { ZERO }, solved, trial)
        });
    }
    TWO_ROOTS.rejects(INSIDE, |f| {
        f.open_free("T");
        let kept = f.keep(CONGRUENT);
        f.misses_a_root(kept)
    });
}

#[test]
fn trial_values_that_solve_nothing() {
    TWO_ROOTS.rejects("the trial values solve the relations", |f| {
        let trial = wrong_trial(f);
        keeps(f, ZERO, trial, trial)
    });
    ONE_ROOT.rejects("the ideal lies in (x)", |f| {
        let ideal = f.ideal("1").0;
        f.open_free("T");
        f.script.hensel(ideal, Vec::new(), Vec::new());
        f.finds_the_root()
    });
}
