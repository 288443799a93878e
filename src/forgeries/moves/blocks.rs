//! Names and blocks.

use super::forger::{CONGRUENT, Case, Draft, SOLVED};
use super::{ONE_ROOT, TWO_ROOTS};
use crate::kernel::certificate::facts::ZERO;
use crate::kernel::certificate::language::Divisor;

const ONCE: &str = "each variable is introduced once";

#[test]
fn a_name_that_is_not_new() {
    TWO_ROOTS.rejects(ONCE, |f| {
        let (first, second) = (f.name("v", "0"), f.name("v", "x"));
        f.kills_x(&[("1", first), ("-1", second)])
    });
    TWO_ROOTS.rejects(ONCE, |f| {
        let both = f.names(&[("v", "0"), ("v", "x")]);
        f.kills_x(&[("1", both[0]), ("-1", both[1])])
    });
    TWO_ROOTS.rejects(ONCE, |f| {
        let fact = f.name("h", "x");
        f.misses_a_root(fact)
    });
}

#[test]
fn a_name_for_itself() {
    TWO_ROOTS.rejects("what is named has been introduced", |f| {
        let fact = f.name("v", "v-x");
        f.kills_x(&[("1", fact)])
    });
}

/// Then Y would be the solution by definition, and no element of C.
#[test]
fn a_name_that_is_an_unknown() {
    ONE_ROOT.is_rejected("variable of C", |f| {
        let y = f.name("Y", "x");
        (vec![y], f.derive("Y-h", &[("1", y), ("-1", SOLVED)]))
    });
}

#[test]
fn an_ideal_outside_the_base() {
    ONE_ROOT.rejects("the ideal lies in A", |f| {
        f.ideal("h");
        f.finds_the_root()
    });
}

#[test]
fn a_definition_that_is_cyclic_or_looks_ahead() {
    let condition = "has only earlier variables";
    TWO_ROOTS.is_rejected(condition, |f| {
        let fact = f.define("V", "V-x");
        f.kills_x(&[("1", fact)])
    });
    TWO_ROOTS.is_rejected(condition, |f| {
        let (first, second) = (f.define("V", "T"), f.define("T", "V-x"));
        f.kills_x(&[("1", first), ("1", second)])
    });
}

#[test]
fn a_block_that_mentions_the_solution() {
    ONE_ROOT.is_rejected("a relation involves no later variable", |f| {
        f.open_pivot("T", "T-h");
        f.close();
        f.finds_the_root()
    });
}

#[test]
fn a_variable_with_two_definitions() {
    TWO_ROOTS.is_rejected(ONCE, |f| {
        let (first, second) = (f.define("V", "0"), f.define("V", "x"));
        f.kills_x(&[("1", first), ("-1", second)])
    });
}

/// The relation of S is T − x, which would then hold at every trial value of T.
#[test]
fn a_cyclic_shorthand() {
    TWO_ROOTS.rejects("each shorthand stands for a polynomial in earlier variables", |f| {
        let relation =
            f.open(Draft { pivots: &[("T", "S"), ("S", "T-x")], shorthands: 1, ..Draft::default() })[0];
        let trial = f.assign("T", "0");
        let x = f.derive("x", &[("1", trial), ("-1", relation)]);
        let solved = f.combine(f.sum("S", &[("S", x)]).over_power(&f.poly("x"), 1, &[]));
        let kept = f.script.hensel(ZERO, vec![solved], vec![x]).1[0];
        f.kills_x(&[("1", kept)])
    });
}

#[test]
fn a_block_that_is_not_smooth() {
    TWO_ROOTS.rejects("no inverted element vanishes at the centre", |f| {
        f.open_pivot("T", "x");
        let relation = f.close()[0];
        f.kills_x(&[("1", relation)])
    });
}

/// Each C is the ring 0.
#[test]
fn a_block_without_the_centre() {
    for (condition, relation) in
        [("each relation vanishes at the centre", "T-1"), ("no inverted element vanishes at the centre", "T")]
    {
        TWO_ROOTS.rejects(condition, |f| {
            let fact =
                f.adjoin(Draft { pivots: &[("T", relation)], units: &[relation], ..Draft::default() })[0];
            let x = f.combine(f.sum("x", &[("x", fact)]).over(Divisor::Inverted(f.matrix(relation))));
            f.kills_x(&[("1", x)])
        });
    }
}

#[test]
fn a_block_inside_another() {
    ONE_ROOT.rejects("no block is open", |f| {
        f.open_free("T");
        f.finds_the_root()
    });
    ONE_ROOT.is_rejected("a block is open", |f| {
        f.close();
        f.finds_the_root()
    });
}

/// Each multiple of x² is a solution, and C has Y = T = 0 alone.
#[test]
fn a_block_that_stays_open() {
    let base = "base = { variables = ['x'], relations = ['x^3'] }";
    let case = Case { base, equation: "x^2*Y", start: "0", congruence: &["x^2"], least_precision: 2 };
    case.rejects("the last block is closed", |f| {
        let quotient = f.divide(("h", CONGRUENT), "1", "x^2", "w");
        let y = f.open(Draft { pivots: &[("T", "T")], defined: &[("Y", "x*T")], ..Draft::default() })[0];
        let trial = f.assign("T", "x*w");
        (vec![f.derive("x^2*Y", &[("x^2", y)])], f.derive("Y-h", &[("1", y), ("x", trial), ("-1", quotient)]))
    });
}
