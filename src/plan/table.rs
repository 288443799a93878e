//! The one table of strategies. A new method is one more row.

use super::request::{Call, Method};
use crate::error::Result;
use crate::kernel::certificate::claim::Quotient;
use crate::methods::blowup::search as blowup;
use crate::methods::common::built::Built;
use crate::methods::common::outcome::Outcome;
use crate::methods::common::task::Task;
use crate::methods::direct::{loose, strategy as direct};
use crate::methods::etale::search as etale;
use crate::methods::flows::strategy as flows;
use crate::methods::graded::lifting as graded;
use crate::methods::highest::{moves, strategy as highest};
use crate::methods::localisation::search as localisation;
use crate::methods::orders::strategy as orders;
use crate::methods::quotient::search::{self as quotient, Replacement};
use crate::methods::recursion::{fewer, strategy as recursion, uniform};
use crate::methods::witnesses::search as witnesses;
use crate::solve;
use crate::solve::found::TrueSolution;

/// When a row is tried. Rows with the same turn go in the order of the table.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Turn {
    /// Its answer is preferred, for this call.
    First,
    Next,
    /// Its answer says less: it covers a smaller class, or makes a choice. It is also tried after a refusal that
    /// speaks only of the theorem's hypotheses.
    Last,
    /// It needs the most terms and the most time, and its answer would be no better than any other.
    Spare,
}

/// What a strategy finds.
#[derive(Clone, Copy)]
pub(super) enum Search {
    /// A C, whose proof must not fail.
    Builds(fn(&Task) -> Result<Outcome<Built>>),
    /// Candidates for C. The first that is proved is taken.
    Proposes(fn(&Task) -> Result<Outcome<Vec<Built>>>),
    /// A true solution to the given order, with no C.
    Lifts(fn(&Task, u32) -> Result<Outcome<TrueSolution>>),
    /// The same, with the help of the planner on other problems.
    LiftsBy(fn(&Task, u32, solve::Search) -> Result<Outcome<TrueSolution>>),
    /// Other equations, on which the planner starts again. It is told of the quotient that B already is.
    Replaces(fn(&Task, Option<&Quotient>) -> Result<Outcome<Replacement>>),
}

pub(super) struct Row {
    /// Its stage under `-v`, and its name in messages.
    pub name: &'static str,
    /// `None` where it is not tried.
    pub turn: fn(&Call) -> Option<Turn>,
    /// Whether a refusal says how it ended. That is idle where a later row would find all that it could.
    pub is_told: bool,
    pub search: Search,
}

fn first(is_tried: bool) -> Option<Turn> {
    is_tried.then_some(Turn::First)
}

fn next(is_tried: bool) -> Option<Turn> {
    is_tried.then_some(Turn::Next)
}

fn last(is_tried: bool) -> Option<Turn> {
    is_tried.then_some(Turn::Last)
}

/// The turn of the recursion, unless it is preferred.
fn recursive(call: &Call, is_tried: bool) -> Option<Turn> {
    let is_spare = call.is_lift() && call.is_auto() && call.dimension() > 1;
    let is_tried = is_tried && call.allows(Method::Recursive) && !call.is_in_doubt;
    is_tried.then_some(if is_spare { Turn::Spare } else { Turn::Next })
}

/// The turn of the recursion on minors.
fn preferred(call: &Call, is_tried: bool) -> Option<Turn> {
    recursive(call, is_tried).map(|turn| if call.prefers_recursion() { Turn::First } else { turn })
}

const DIRECT: Row = Row {
    name: "the direct method",
    turn: |call| next(call.allows(Method::Direct)),
    is_told: true,
    search: Search::Builds(direct::attempt),
};

const FURTHER_TERMS: Row = Row {
    name: "a choice of further terms",
    turn: |call| last(call.is_lift() && call.allows(Method::Direct) && call.dimension() > 0),
    is_told: true,
    search: Search::Proposes(direct::with_choices),
};

const FEWER_PARAMETERS: Row = Row {
    name: "the Proposition with fewer parameters",
    turn: |call| last(call.may_be_past_the_theorem() && call.allows(Method::Recursive) && !call.is_lift()),
    is_told: true,
    search: Search::Proposes(fewer::attempt),
};

/// The method of orders has three places: before the recursion, before the direct method, and after it.
const ORDERS_FIRST: Row = Row {
    name: "the method of orders",
    turn: |call| first(call.may_use_orders() && call.prefers_orders()),
    is_told: true,
    search: Search::Builds(orders::attempt),
};

const ORDERS_SOON: Row = Row {
    turn: |call| next(call.may_use_orders() && !call.prefers_orders() && call.is_hard_for_one_order()),
    ..ORDERS_FIRST
};

const ORDERS_LATE: Row = Row {
    turn: |call| next(call.may_use_orders() && !call.prefers_orders() && !call.is_hard_for_one_order()),
    ..ORDERS_FIRST
};

const ORDERS_WITH_DEDUCTIONS: Row = Row {
    name: "the method of orders on some of the equations",
    turn: |call| {
        let is_tried = call.may_use_orders() && call.algebra.equations.len() > 1;
        first(is_tried && call.takes_own_orders()).or(next(is_tried))
    },
    is_told: false,
    search: Search::Builds(orders::with_deductions),
};

const LIFTING_BY_ORDERS: Row = Row {
    name: "lifting with an order for each unknown",
    turn: |call| first(call.allows(Method::Orders) && call.dimension() > 1),
    is_told: false,
    search: Search::Lifts(highest::by_orders),
};

const HIGHEST_ON_A_CURVE: Row =
    Row { turn: |call| next(call.allows(Method::Orders) && call.dimension() == 1), ..HIGHEST };

const HIGHEST: Row = Row {
    name: "Newton's iteration with the highest correction",
    turn: |call| first(call.allows(Method::Orders) && call.dimension() > 1),
    is_told: true,
    search: Search::Lifts(highest::from_any_start),
};

/// The strategies for this call, the cheapest first.
pub(super) fn rows(call: &Call) -> &'static [Row] {
    match call.algebra.base.problem.prime {
        Some(_) => OVER_A_PRIME,
        None if call.has_witnesses() && call.builds() => ON_WITNESSES,
        None => TABLE,
    }
}

/// The rows that ask the base only what it answers over a prime too.
const OVER_A_PRIME: &[Row] = &[
    LIFTING_BY_ORDERS,
    ORDERS_FIRST,
    ORDERS_SOON,
    DIRECT,
    ORDERS_LATE,
    HIGHEST,
    HIGHEST_ON_A_CURVE,
    ORDERS_WITH_DEDUCTIONS,
    FURTHER_TERMS,
];

/// The user's witnesses leave nothing to choose.
const ON_WITNESSES: &[Row] = &[Row {
    name: "the recursion on the given witnesses",
    turn: |_| first(true),
    is_told: true,
    search: Search::Builds(uniform::attempt),
}];

const TABLE: &[Row] = &[
    LIFTING_BY_ORDERS,
    Row {
        name: "lifting by linear algebra",
        turn: |call| first(call.is_auto() && call.dimension() > 1),
        is_told: false,
        search: Search::Lifts(graded::attempt),
    },
    HIGHEST,
    // No number of terms shows the gradient of an equation with a repeated factor.
    Row {
        name: "the equations without their repeated factors",
        turn: |call| first(call.builds() && call.dimension() > 0),
        is_told: false,
        search: Search::Replaces(quotient::without_repeated_factors),
    },
    Row {
        name: "a localisation of B at a minor",
        turn: |call| first(call.builds() && !call.is_small() && call.allows(Method::Direct)),
        is_told: false,
        search: Search::Builds(localisation::plain_localisation),
    },
    ORDERS_SOON,
    DIRECT,
    ORDERS_LATE,
    HIGHEST_ON_A_CURVE,
    Row {
        name: "moves of some unknowns",
        turn: |call| next(call.is_lift() && call.is_auto() && call.dimension() > 1),
        is_told: false,
        search: Search::Builds(moves::attempt),
    },
    Row {
        name: "a localisation of B",
        turn: |call| {
            first(call.builds() && (call.is_small() || call.prefers_recursion()))
                .or(next(call.builds() && call.is_auto()))
        },
        is_told: false,
        search: Search::Builds(localisation::localisation),
    },
    ORDERS_FIRST,
    Row {
        name: "the given polynomials",
        turn: |call| next(call.is_auto() && call.dimension() > 1),
        is_told: false,
        search: Search::Lifts(blowup::exact),
    },
    Row {
        name: "the recursion on homotopies with no defect",
        turn: |call| next(call.may_need_flows() && call.prefers_recursion() && call.has_short_solution()),
        is_told: false,
        search: Search::Builds(|task| witnesses::with_homotopies(task, recursion::with_no_defect)),
    },
    Row {
        name: "the method of flows",
        turn: |call| next(call.may_need_flows()),
        is_told: false,
        search: Search::Builds(flows::attempt),
    },
    Row {
        name: "the recursion in dimension 0",
        turn: |call| preferred(call, call.dimension() == 0),
        is_told: true,
        search: Search::Builds(recursion::with_no_level),
    },
    Row {
        name: "the recursion on minors of the equations",
        turn: |call| preferred(call, call.dimension() > 0),
        is_told: false,
        search: Search::Builds(|task| recursion::on_minors(task, witnesses::promising_minors(task)?)),
    },
    Row {
        name: "the recursion on all minors of the equations",
        turn: |call| preferred(call, call.dimension() > 0),
        is_told: false,
        search: Search::Builds(|task| recursion::on_minors(task, witnesses::all_minors(task)?)),
    },
    Row {
        name: "the recursion on minors of fewer equations",
        turn: |call| preferred(call, call.dimension() > 0),
        is_told: false,
        search: Search::Builds(|task| recursion::on_minors(task, witnesses::subsystems(task)?)),
    },
    Row {
        name: "the recursion on homotopies",
        turn: |call| recursive(call, call.dimension() > 0),
        is_told: true,
        search: Search::Builds(|task| witnesses::with_homotopies(task, recursion::on_homotopies)),
    },
    ORDERS_WITH_DEDUCTIONS,
    Row {
        name: "a quotient of B with the same solutions",
        turn: |call| last(call.builds() && call.dimension() > 0),
        is_told: false,
        search: Search::Replaces(quotient::with_same_solutions),
    },
    Row {
        name: "the part of the non-smooth locus that holds the given terms",
        turn: |call| last(call.builds() && call.dimension() == 1),
        is_told: false,
        search: Search::Replaces(quotient::inside_the_locus),
    },
    FEWER_PARAMETERS,
    Row {
        name: "the direct method modulo an ideal that is not primary",
        turn: |call| last(call.may_be_past_the_theorem() && call.allows(Method::Direct)),
        is_told: true,
        search: Search::Proposes(loose::attempt),
    },
    Row {
        turn: |call| last(call.may_be_past_the_theorem() && call.allows(Method::Recursive) && call.is_lift()),
        ..FEWER_PARAMETERS
    },
    Row {
        name: "an étale model of an isolated solution",
        turn: |call| last(call.may_be_past_the_theorem() && call.is_auto()),
        is_told: true,
        search: Search::Proposes(etale::attempt),
    },
    Row {
        name: "a blow-up of the non-smooth locus",
        turn: |call| last(call.is_auto() && call.dimension() > 1),
        is_told: false,
        search: Search::LiftsBy(blowup::attempt),
    },
    FURTHER_TERMS,
    Row {
        name: "a proof that the given terms start no solution",
        turn: |call| last(call.may_be_past_the_theorem()),
        is_told: false,
        search: Search::Builds(direct::refutation),
    },
];
