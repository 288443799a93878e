//! Ideals and modules over the polynomial ring A\[Y\].

use super::Base;
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Staircase, Var};
use crate::kernel::singular::{Blocks, Lift, Ring};

/// A\[Y\]. Questions go first to the ring before localisation, where standard bases are cheaper.
pub(crate) struct Polynomials<'a> {
    /// k\[x, U, Y\]/(J, J̄). Quotients and syzygies commute with localisation, so they are computed here.
    pub global: Ring<'a>,
    local: Ring<'a>,
    base: &'a Base<'a>,
}

impl<'a> Polynomials<'a> {
    pub fn new(base: &'a Base<'a>) -> Self {
        let y = &base.problem.y;
        Self { global: Self::ring(base, y.clone()), local: base.adjoin(y.clone()), base }
    }

    /// Comparing `vars` first leaves equations close to a Gröbner basis, however long their coefficients are.
    fn ring(base: &Base<'a>, vars: Vec<Var>) -> Ring<'a> {
        let constants = [base.problem.x.clone(), base.problem.residue_vars()].concat();
        let blocks = Blocks { global: vars, algebraic: constants, ..Blocks::default() };
        Ring::new(base.session, base.field, blocks, base.groebner.clone())
    }

    /// [`Self::global`] with further variables.
    pub fn with_variables(&self, vars: Vec<Var>) -> Ring<'a> {
        Self::ring(self.base, [vars, self.base.problem.y.clone()].concat())
    }

    /// Whether the ideal of `generators` in A\[Y\] holds all of `elements`. Over a prime ℓ: whether it is shown to hold
    /// them once ℓ is inverted, so that they vanish with the generators in every flat algebra (P1).
    pub fn contains(&self, generators: &[Poly], elements: &[Poly]) -> Result<bool> {
        let is_over_field = self.base.problem.prime.is_none();
        Ok(self.global.contains(generators, elements)?
            || (is_over_field && self.local.contains(generators, elements)?))
    }

    /// Writes each column of `targets`, which must lie in `module`, in terms of its columns, up to a unit of A.
    pub fn express(&self, module: &Matrix, targets: &Matrix) -> Result<Vec<Lift>> {
        let everywhere = self.global.members(module, targets)?.into_iter().all(|member| member);
        if everywhere { &self.global } else { &self.local }.lift(module, targets)
    }

    /// Whether it is shown that each component of the zero set that meets the closed fibre has the codimension
    /// `system.len()`. That fibre is looked at first, as it is quick to compute.
    pub fn has_height_near_fibre(&self, system: &[Poly]) -> Result<bool> {
        let fibre: Vec<Poly> =
            system.iter().map(|f| f.at_zero(|var| var < self.base.problem.x_count())).collect();
        Ok(self.is_plain_hypersurface(system)
            || self.codimension(&fibre)? >= system.len()
            || self.has_height_everywhere(system)?)
    }

    /// The same for every component, those over the generic fibre too.
    pub fn has_height_everywhere(&self, system: &[Poly]) -> Result<bool> {
        Ok(self.is_plain_hypersurface(system) || self.codimension(system)? >= system.len())
    }

    /// Whether there is one equation, and it is plainly no zero divisor.
    fn is_plain_hypersurface(&self, system: &[Poly]) -> bool {
        let base = self.base;
        matches!(system, [f] if base.problem.base_relations.is_empty() || !base.at_origin(f).is_zero())
    }

    /// A lower bound for the codimension of each component of the ideal's zero set, counted from dim A\[Y\].
    /// A component far from the solution can make it too low.
    pub fn codimension(&self, ideal: &[Poly]) -> Result<usize> {
        let problem = self.base.problem;
        let basis = self.global.standard_basis(&self.global.ideal(ideal))?;
        let lead = |g: &Poly| {
            let (monomial, coefficient) = g.coefficients(|var| problem.y.contains(&var)).pop_last()?;
            Some(monomial.times(&coefficient.terms()[0].0))
        };
        let vars = (0..problem.names.len() as Var).collect();
        let staircase = Staircase { vars, leads: basis.elements().iter().filter_map(lead).collect() };
        let whole = self.base.dimension + problem.y.len() + self.base.residue.independent.len();
        Ok(whole.saturating_sub(staircase.dimension().unwrap_or(0)))
    }
}
