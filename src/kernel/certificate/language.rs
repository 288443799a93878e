//! The moves of a certificate. `docs/certificate.md` gives the conditions of each, and why it is sound.

use super::block::Block;
use super::claim::Claim;
use super::facts::{Fact, Ideal};
use super::rules::direct::Direct;
use super::rules::etale::Etale;
use super::rules::expansion::Expansion;
use super::rules::flows::Flows;
use super::rules::orders::Orders;
use crate::kernel::algebra::{Matrix, Poly, Var};

/// A proof of the three claims. Nothing in it is trusted.
pub(crate) struct Certificate<'a> {
    /// ŷ, one for each unknown. Here, names and quotients are variables past those of the result.
    pub solution: Vec<Var>,
    /// Each with the words for its failure.
    pub moves: Vec<(String, Move<'a>)>,
    /// Claim 2: among these facts is each equation that is not 0 in A\[Y\].
    pub vanishing: Vec<Fact>,
    /// Claim 3: Y − ŷ for each unknown. `None` where that is not claimed.
    pub reached: Option<Vec<Fact>>,
}

/// The first facts are ŷ − start for each unknown, and then F(ŷ) for each equation of the problem.
pub(crate) enum Move<'a> {
    /// Yields the generators, modulo the new ideal.
    Ideal(Vec<Poly>),
    /// Yields each name less its value. `factor` gives names no values, so Divide and Assign should use none.
    Name(Vec<(Var, Poly)>),
    /// Yields each definition, and then the relations of the last `shorthands` pivots.
    Open { block: Block, shorthands: usize },
    /// Yields the other relations of the open block, and then the facts that are kept.
    Close(Closing<'a>),
    /// Yields the goals.
    Combine(Combination),
    /// Yields `to`, with `at` for the unknowns. The `facts` are `from` in the same way.
    Imply { from: Vec<Poly>, to: Vec<Poly>, at: Vec<Var>, facts: Vec<Fact>, modulo: Ideal },
    /// Yields the goals modulo 𝔠, of which they are elements after the rewrites.
    Reduce { goals: Vec<Poly>, rewrites: Vec<Rewrite> },
    /// Yields p − `unit`·`divisor`·w, for each p of `dividends` and its quotient w. The `facts` are the p.
    Divide {
        dividends: Vec<Poly>,
        facts: Vec<Fact>,
        unit: Poly,
        divisor: Poly,
        quotients: Vec<Var>,
        modulo: Ideal,
    },
    /// Yields each variable less its trial value.
    Assign(Vec<(Var, Poly)>),
    /// Yields Y − ŷ, if claim 3 is made.
    Etale(Etale<'a>),
    /// Yields the equations of the problem, and then Y − ŷ.
    Expansion(&'a Expansion),
    /// The same.
    Flows(&'a Flows),
    /// The only move. It yields the equations of the problem, and then Y − ŷ if claim 3 is made.
    Orders(&'a Orders),
}

/// v, with a fact r: put v − r for v.
pub(crate) type Rewrite = (Var, Fact);

/// How the variables of a block get their values over a solution.
pub(crate) enum Closing<'a> {
    /// By Hensel's lemma from the centre.
    Centre,
    /// By Hensel's lemma from the trial values, at which the `relations` hold.
    Hensel { modulo: Ideal, relations: Vec<Fact>, kept: Vec<Fact> },
    /// By D3, which keeps Y − ŷ.
    Direct(Box<Direct<'a>>),
}

/// `divisor`·`goals` = the `terms`, after the `rewrites` in their order.
pub(crate) struct Combination {
    pub goals: Vec<Poly>,
    pub modulo: Ideal,
    pub divisor: Divisor,
    /// For each goal, facts with their cofactors.
    pub terms: Vec<Vec<(Poly, Fact)>>,
    pub rewrites: Vec<Rewrite>,
}

pub(crate) enum Divisor {
    /// A unit of A.
    Unit(Poly),
    /// A matrix that a closed block inverts. One of size 1 multiplies each goal.
    Inverted(Matrix),
    /// d^`exponent`. Unless d is regular, `multiples` are the goals again, modulo an ideal that makes M2 apply.
    Power { d: Poly, exponent: u32, multiples: Vec<Fact> },
}

impl Certificate<'_> {
    /// The blocks that the moves open, in their order.
    pub fn blocks(&self, claim: Claim) -> Vec<Block> {
        let of = |step: &Move| match step {
            Move::Open { block, .. } => vec![block.clone()],
            Move::Expansion(expansion) => expansion.blocks(),
            Move::Flows(flows) => vec![flows.block(claim.problem.field, &claim.ground.unknowns)],
            Move::Orders(orders) => vec![orders.block(&claim.ground.unknowns)],
            _ => Vec::new(),
        };
        self.moves.iter().flat_map(|(_, step)| of(step)).collect()
    }
}
