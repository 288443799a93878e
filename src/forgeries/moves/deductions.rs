//! Combine, Imply and Reduce, and the facts with which a certificate ends.

use super::forger::{CONGRUENT, Case, Draft, Ending, Forger, SOLVED};
use super::{ONE_ROOT, TWO_ROOTS};
use crate::kernel::certificate::facts::{CLASS, Fact};
use crate::kernel::certificate::language::{Divisor, Move};

const INSIDE: &str = "the ideal of each fact that is used lies in that of the move";
const GENERAL: &str = "a fact at the solution is not taken for one in C";

#[test]
fn an_identity_that_is_none() {
    TWO_ROOTS.rejects("the identity holds", |f| {
        let fact = f.derive("h-x", &[("1", SOLVED)]);
        f.misses_a_root(fact)
    });
}

#[test]
fn a_congruence_that_is_taken_for_an_equation() {
    let ways: [fn(&mut Forger) -> Fact; 4] = [
        |_| CONGRUENT,
        |f| f.derive("h-x", &[("1", CONGRUENT)]),
        |f| f.combine(f.sum("h-x", &[]).rewriting(&[(f.var("h"), CONGRUENT)])),
        |f| f.imply(("Y-x", CONGRUENT), "Y-x", "h"),
    ];
    for way in ways {
        TWO_ROOTS.rejects(INSIDE, |f| {
            let fact = way(f);
            f.misses_a_root(fact)
        });
    }
    TWO_ROOTS.rejects(INSIDE, |f| {
        let y = f.define("Y", "x");
        let reached = f.combine(f.sum("Y-h", &[("1", y), ("-1", CONGRUENT)]).modulo(CLASS));
        (vec![f.derive("Y^2-x^2", &[("Y+x", y)])], reached)
    });
}

/// C = A\[Y\], which holds every solution, and much else.
fn free_unknown(f: &mut Forger) -> Fact {
    f.open_free("Y");
    let trial = f.assign("Y", "h");
    f.keep(trial)
}

#[test]
fn a_fact_at_the_solution_for_claim_2() {
    let ways: [fn(&mut Forger, Fact) -> Fact; 3] = [
        |f, reached| f.derive("Y-x", &[("1", reached), ("1", SOLVED)]),
        |f, reached| {
            let rewrites = [(f.var("Y"), reached), (f.var("h"), SOLVED)];
            f.combine(f.sum("Y-x", &[]).rewriting(&rewrites))
        },
        |f, reached| {
            let fact = f.derive("Y-x", &[("1", reached), ("1", SOLVED)]);
            f.imply(("Y-x", fact), "Y-x", "Y")
        },
    ];
    for way in ways {
        ONE_ROOT.rejects(GENERAL, |f| {
            let reached = free_unknown(f);
            (vec![way(f, reached)], reached)
        });
    }
}

#[test]
fn an_equation_that_is_left_out_or_holds_modulo_an_ideal() {
    let case = Case { equation: "x*Y", start: "0", ..ONE_ROOT };
    case.rejects("each equation vanishes in C", |f| (Vec::new(), free_unknown(f)));
    case.rejects(INSIDE, |f| {
        let (reached, (ideal, x)) = (free_unknown(f), f.ideal("x"));
        (vec![f.combine(f.sum("x*Y", &[("Y", x)]).modulo(ideal))], reached)
    });
}

#[test]
fn another_fact_for_claim_3() {
    TWO_ROOTS.rejects("the point of C lies over the solution", |f| {
        let y = f.define("Y", "x");
        (vec![f.derive("Y^2-x^2", &[("Y+x", y)])], y)
    });
}

/// C has the second point T = −1, where Y = x − 1.
fn second_point(f: &mut Forger, divisor: Divisor) -> Ending {
    let facts = f.adjoin(Draft { pivots: &[("T", "T+T^2")], defined: &[("Y", "x+T")], ..Draft::default() });
    let t = f.combine(f.sum("T", &[("1", facts[1])]).over(divisor));
    let vanishing = f.derive("Y-x", &[("1", facts[0]), ("1", t)]);
    (vec![vanishing], f.derive("Y-h", &[("1", vanishing), ("-1", SOLVED)]))
}

#[test]
fn a_divisor_that_is_no_unit() {
    let condition = "the divisor is a unit of A";
    ONE_ROOT.rejects(condition, |f| second_point(f, Divisor::Unit(f.poly("1+T"))));
    TWO_ROOTS.rejects(condition, |f| {
        let fact = f.combine(f.sum("h-x", &[]).over(Divisor::Unit(f.poly("0"))));
        f.misses_a_root(fact)
    });
}

#[test]
fn a_matrix_that_no_closed_block_inverts() {
    let condition = "a closed block inverts the divisor";
    ONE_ROOT.rejects(condition, |f| second_point(f, Divisor::Inverted(f.matrix("1+T"))));
    ONE_ROOT.rejects(condition, |f| {
        f.open(Draft { free: &["T"], units: &["1+T"], ..Draft::default() });
        f.combine(f.sum("0", &[]).over(Divisor::Inverted(f.matrix("1+T"))));
        f.close();
        f.finds_the_root()
    });
}

#[test]
fn a_cancelled_element_outside_the_base() {
    TWO_ROOTS.rejects("what is cancelled lies in A", |f| {
        let fact = f.combine(f.sum("h-x", &[("1", SOLVED)]).over_power(&f.poly("h+x"), 1, &[]));
        f.misses_a_root(fact)
    });
}

/// x·t is not 0, but x kills it. So e = 2, and Y = x is no solution.
const TORSION: Case = Case {
    base: "base = { variables = ['x', 't'], relations = ['t^2', 'x^2*t'] }",
    equation: "Y-x-x*t",
    congruence: &["x", "t"],
    ..ONE_ROOT
};

#[test]
fn a_zero_divisor_that_is_cancelled() {
    // The goal as no multiple, as a multiple of too low a power, and another fact in its place.
    let multiples: [fn(&mut Forger) -> Vec<Fact>; 3] = [
        |_| Vec::new(),
        |f| {
            let (ideal, x) = f.ideal("x");
            vec![f.combine(f.sum("x*t", &[("t", x)]).modulo(ideal))]
        },
        |f| vec![f.ideal("x^2").1],
    ];
    for multiples in multiples {
        TORSION.rejects("so that d can be cancelled", |f| {
            let (multiples, y) = (multiples(f), f.define("Y", "x"));
            let torsion = f.combine(f.sum("x*t", &[]).over_power(&f.poly("x"), 1, &multiples));
            let vanishing = f.derive("Y-x-x*t", &[("1", y), ("-1", torsion)]);
            (vec![vanishing], f.derive("Y-h", &[("1", vanishing), ("-1", SOLVED)]))
        });
    }
}

/// x kills t·T, which is 0 at the point T = 0 but not in C.
#[test]
fn a_multiple_at_the_solution_alone() {
    let case = Case {
        base: "base = { variables = ['x', 't'], relations = ['t^2', 'x*t'] }",
        equation: "Y",
        ..TORSION
    };
    Case { start: "0", ..case }.rejects(GENERAL, |f| {
        let y = f.open(Draft { free: &["T"], defined: &[("Y", "t*T")], ..Draft::default() })[0];
        let trial = f.assign("T", "0");
        let kept = f.keep(trial);
        let multiple = f.derive("t*T", &[("t", kept)]);
        let torsion = f.combine(f.sum("t*T", &[]).over_power(&f.poly("x"), 1, &[multiple]));
        let vanishing = f.derive("Y", &[("1", y), ("1", torsion)]);
        (vec![vanishing], f.derive("Y-h", &[("1", vanishing), ("-1", SOLVED)]))
    });
}

#[test]
fn an_implication_that_is_none() {
    for (condition, premise) in [
        ("the conclusions lie in the ideal of the premises", "Y^2-x^2"),
        ("the premises are the facts that are given", "Y-x"),
    ] {
        TWO_ROOTS.rejects(condition, |f| {
            let fact = f.imply((premise, SOLVED), "Y-x", "h");
            f.misses_a_root(fact)
        });
    }
}

/// Here 𝔠 = (0), and Y = 0 is no solution.
#[test]
fn a_reduction_that_leaves_something() {
    let base = "base = { variables = ['x'], relations = ['x^3'] }";
    let case = Case { base, equation: "Y-x^2", start: "0", congruence: &[], least_precision: 3 };
    let ending = |f: &mut Forger, y: Fact, rewrite: Fact| {
        let reduce = Move::Reduce { goals: vec![f.poly("Y-x^2")], rewrites: vec![(f.var("Y"), rewrite)] };
        (vec![f.push(reduce)], f.derive("Y-h", &[("1", y), ("-1", CONGRUENT)]))
    };
    case.rejects("the goals lie in the congruence ideal", |f| {
        let y = f.define("Y", "0");
        ending(f, y, y)
    });
    case.rejects(INSIDE, |f| {
        let (y, (ideal, square)) = (f.define("Y", "0"), f.ideal("x^2"));
        let rewrite = f.combine(f.sum("Y-x^2", &[("1", y), ("-1", square)]).modulo(ideal));
        ending(f, y, rewrite)
    });
}
