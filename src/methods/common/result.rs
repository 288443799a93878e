//! A standard smooth algebra with its centre, and the record of how it was built.

use std::borrow::Cow;

use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::claim::{Ground, Quotient};
use crate::kernel::certificate::rules::expansion::Expansion;
use crate::kernel::certificate::rules::flows::Flows;
use crate::kernel::certificate::rules::orders::Orders;
use crate::kernel::problem::Problem;
use crate::methods::direct::data::Direct;
use crate::methods::etale::data::Etale;
use crate::methods::localisation::data::Localisation;
use crate::methods::recursion::data::{Level, Tower};

/// A standard smooth A-algebra C with π: B → C, through which every solution congruent to ȳ factors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Desingularization {
    /// With a `quotient`, its equations are those of the quotient.
    pub(crate) problem: Problem,
    pub(crate) quotient: Option<Quotient>,
    /// The problem's names, then those of the variables that the construction adjoined.
    pub(crate) names: Vec<String>,
    /// The variables of C. A name of the construction that is missing here was eliminated by its definition.
    /// A variable Y of B may also be a variable of C.
    pub(crate) variables: Vec<Var>,
    pub(crate) relations: Vec<Poly>,
    /// One for each relation.
    pub(crate) pivots: Vec<Var>,
    /// Square matrices whose determinants are inverted.
    pub(crate) inverted: Vec<Matrix>,
    /// π(Y), for each Y of the problem.
    pub(crate) map: Vec<Poly>,
    /// For each of `variables`, its value in k′: a polynomial in U and the problem's inverses.
    pub(crate) centre: Vec<Poly>,
    /// Generators of 𝔠.
    pub(crate) congruence: Vec<Poly>,
    /// The least N with 𝔪^N ⊂ 𝔠; 0 if there is none.
    pub(crate) least_precision: u32,
    pub(crate) ground: Ground,
    pub(crate) proof: Proof,
}

impl Desingularization {
    /// The problem as the user stated it.
    pub(crate) fn stated_problem(&self) -> Cow<'_, Problem> {
        match &self.quotient {
            None => Cow::Borrowed(&self.problem),
            Some(quotient) => {
                Cow::Owned(Problem { equations: quotient.stated.clone(), ..self.problem.clone() })
            }
        }
    }

    /// `recursive`, `direct`, `orders`, `flows`, `smooth` where B is smooth at the point, or `etale` for an isolated solution.
    pub fn method(&self) -> &'static str {
        match self.proof {
            Proof::Flows(_) => "flows",
            Proof::Orders(_) => "orders",
            Proof::Tower(_) | Proof::Expansion(_) => "recursive",
            Proof::Direct(_) => "direct",
            Proof::Localisation(_) => "smooth",
            Proof::Etale(_) => "etale",
        }
    }

    /// The least N for which ȳ modulo (x)^N determines the class of solutions that factor.
    /// It is 0 where there is none, which happens only for a problem with no precision.
    pub fn least_precision(&self) -> u32 {
        self.least_precision
    }

    /// Where the class has an order for each unknown: each Y that the equations mention, with the N such that it need
    /// agree with ȳ only modulo (x)^N. The greatest N is [`least_precision`](Self::least_precision).
    pub fn orders(&self) -> Option<Vec<(&str, u32)>> {
        let Proof::Orders(orders) = &self.proof else { return None };
        let each = self.ground.unknowns.iter().zip(&orders.choice.weights.orders);
        Some(each.map(|(&y, k)| (self.names[y as usize].as_str(), k + 1)).collect())
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Proof {
    Tower(Tower),
    Expansion(Box<Expansion>),
    Flows(Box<Flows>),
    Orders(Box<Orders>),
    Direct(Box<Direct>),
    Localisation(Localisation),
    Etale(Etale),
}

impl Proof {
    /// The blocks above D₀.
    pub fn blocks(&self, problem: &Problem, ground: &Ground) -> Vec<Block> {
        let mut blocks = match self {
            Self::Flows(orbit) => vec![orbit.block(problem.field, &ground.unknowns)],
            Self::Orders(orders) => vec![orders.block(&ground.unknowns)],
            Self::Expansion(expansion) => expansion.blocks(),
            Self::Tower(tower) if tower.levels.is_empty() => vec![Tower::at_start(ground)],
            Self::Tower(tower) => [tower.shorthands.block()]
                .into_iter()
                .chain(tower.levels.iter().flat_map(Level::blocks))
                .collect(),
            Self::Direct(direct) => vec![direct.block(&ground.unknowns)],
            Self::Etale(etale) => vec![etale.block(&ground.unknowns)],
            Self::Localisation(localisation) => vec![localisation.block(&ground.unknowns)],
        };
        blocks.push(ground.last_block(problem));
        blocks
    }
}
