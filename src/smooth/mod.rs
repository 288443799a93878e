//! A standard smooth algebra with its centre, and the record of how it was built.

mod block;
mod direct;
mod etale;
mod expansion;
mod homotopy;
mod multiples;
mod orbit;
mod presentation;
mod proof;
mod shorthands;
mod tangents;

use std::borrow::Cow;

use crate::algebra::{Matrix, Poly, Var};
use crate::problem::Problem;

pub(crate) use block::Block;
pub(crate) use direct::{Class, Deduction, Direct, Fibre, Idle, cancels, moved};
pub(crate) use etale::{Etale, isolates};
pub(crate) use expansion::{Expansion, Frame, Pattern, Truncated, Work, change, expand};
pub(crate) use multiples::Multiples;
pub(crate) use orbit::{Flow, Orbit, Shift, Turn, along_lines, are_flows};
pub(crate) use presentation::{Centre, Presentation};
pub(crate) use proof::{Carry, Homotopy, Level, Localisation, Minor, Proof, Rewrite, Step, Tower};
pub(crate) use shorthands::Shorthands;
pub(crate) use tangents::{Tangents, combine, is_form, order_of};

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

/// C was built for a quotient of B.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Quotient {
    /// The user's equations.
    pub stated: Vec<Poly>,
    /// A regular element d of A.
    pub divisor: Poly,
    /// r, with (d·h)ʳ ∈ I for each relation h of the quotient. Without one, the quotient may have fewer solutions.
    pub exponent: Option<u32>,
}

/// What every method starts from: D₀ = A\[U\]_{ρτ}/(w), and a short representative of ȳ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Ground {
    /// w ⊂ J̄.
    pub system: Vec<Poly>,
    /// The columns of ρ.
    pub pivots: Vec<Var>,
    /// τ, with τJ̄ ⊂ (w).
    pub multiplier: Poly,
    /// The Y that the equations mention. The others are free variables of C.
    pub unknowns: Vec<Var>,
    /// For each of `unknowns`, a polynomial congruent to ȳ modulo 𝔠.
    pub start: Vec<Poly>,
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

    /// `recursive`, `direct`, `flows`, `smooth` where B is smooth at the point, or `etale` for an isolated solution.
    pub fn method(&self) -> &'static str {
        match self.proof {
            Proof::Orbit(_) => "flows",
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
}
