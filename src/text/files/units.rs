//! Whether a denominator is a unit at the solution, as far as that can be told without Singular.

use crate::error::{Result, fail};
use crate::kernel::algebra::Poly;
use crate::kernel::problem::Problem;
use crate::limits;
use crate::text::syntax::{Budget, Fractions};

/// The value of a polynomial at the closed point, in k′.
pub(crate) enum AtCentre {
    Zero,
    NonZero,
    /// It is 0 exactly if this polynomial in U lies in J̄, which takes a Gröbner basis to tell.
    Undecided(Poly),
}

impl Problem {
    /// The value of `poly` at x = 0 and Y = `solution`, whose denominators are those of `fractions`.
    pub(crate) fn at_centre(
        &self,
        poly: &Poly,
        solution: &[Poly],
        fractions: &Fractions,
        budget: &mut Budget,
    ) -> Result<AtCentre> {
        let at_origin = |poly: &Poly| poly.at_zero(|var| var < self.x_count());
        let value_of = |var| self.y.binary_search(&var).ok().map(|at| at_origin(&solution[at]));
        let value = budget.substitute(&at_origin(poly), value_of)?;
        let value = value.truncate(self.cut(1));
        if value.degree() > limits::DEGREE {
            fail!(Limit, "at the solution, this passes the limit of {} on degrees", limits::DEGREE);
        }
        let (numerator, _) = fractions.as_fraction(&value, budget)?;
        let remainder = budget.remainder(numerator.clone(), &self.residue_relations)?;
        Ok(match remainder.degree() {
            _ if remainder.is_zero() => AtCentre::Zero,
            1.. if !has_coprime_leads(&self.residue_relations) => AtCentre::Undecided(numerator),
            _ => AtCentre::NonZero,
        })
    }
}

/// Whether no two leading monomials share a variable. The polynomials are then a Gröbner basis.
fn has_coprime_leads(polys: &[Poly]) -> bool {
    let leads = polys.iter().filter_map(|poly| poly.terms().first());
    let mut seen = std::collections::BTreeSet::new();
    leads.flat_map(|lead| lead.0.iter()).all(|power| seen.insert(power.0))
}
