//! A standard smooth algebra with its centre, and the record of how it was built.

use std::borrow::Cow;

use super::steps::Summary;
use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::kernel::certificate::claim::{Ground, Quotient};
use crate::kernel::problem::Problem;
pub(crate) use crate::methods::table::Proof;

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

    /// The levels in the paper's letters. There is at least one.
    pub(crate) fn summaries(&self) -> Vec<Summary> {
        let levels = self.proof.steps().levels(self.problem.field, &self.ground);
        if levels.is_empty() { vec![Summary::trivial(self.problem.field)] } else { levels }
    }

    /// `recursive`, `direct`, `orders`, `flows`, `smooth` where B is smooth at the point, or `etale` for an isolated solution.
    pub fn method(&self) -> &'static str {
        self.proof.steps().method()
    }

    /// The least N for which ȳ modulo (x)^N determines the class of solutions that factor.
    /// It is 0 where there is none, which happens only for a problem with no precision.
    pub fn least_precision(&self) -> u32 {
        self.least_precision
    }

    /// Where the class has an order for each unknown: each Y that the equations mention, with the N such that it need
    /// agree with ȳ only modulo (x)^N. The greatest N is [`least_precision`](Self::least_precision).
    pub fn orders(&self) -> Option<Vec<(&str, u32)>> {
        let each = self.ground.unknowns.iter().zip(self.proof.steps().orders()?);
        Some(each.map(|(&y, k)| (self.names[y as usize].as_str(), k + 1)).collect())
    }
}
