//! Ideals and modules over the polynomial ring A\[Y\].

use super::Base;
use crate::algebra::{Matrix, Poly, Staircase, Var};
use crate::error::Result;
use crate::problem::Problem;
use crate::singular::{Blocks, Lift, Ring};

/// A\[Y\]. Questions go first to the ring before localisation, where standard bases are cheaper.
pub(crate) struct Polynomials<'a> {
    /// k\[x, U, Y\]/(J, J̄). Quotients and syzygies commute with localisation, so they are computed here.
    pub global: Ring<'a>,
    local: Ring<'a>,
    problem: &'a Problem,
}

impl<'a> Polynomials<'a> {
    pub fn new(base: &Base<'a>) -> Self {
        let problem = base.problem;
        // Comparing the Y first leaves the equations close to a Gröbner basis, however long their coefficients are.
        let constants = [problem.x.clone(), problem.residue_vars()].concat();
        let blocks = Blocks { global: problem.y.clone(), algebraic: constants, ..Blocks::default() };
        let global = Ring::new(base.session, base.field, blocks, base.groebner.clone());
        Self { global, local: base.adjoin(problem.y.clone(), Vec::new()), problem }
    }

    /// Whether the ideal of `generators` in A\[Y\] holds all of `elements`.
    pub fn contains(&self, generators: &[Poly], elements: &[Poly]) -> Result<bool> {
        Ok(self.global.contains(generators, elements)? || self.local.contains(generators, elements)?)
    }

    /// Writes each column of `targets`, which must lie in `module`, in terms of its columns, up to a unit of A.
    pub fn lift(&self, module: &Matrix, targets: &Matrix) -> Result<Vec<Lift>> {
        let everywhere = self.global.members(module, targets)?.into_iter().all(|member| member);
        if everywhere { &self.global } else { &self.local }.lift(module, targets)
    }

    /// Whether each component of the zero set over the closed point of A has codimension `system.len()`.
    /// The fibre there is looked at first, as it is quick to compute.
    pub fn is_complete_intersection(&self, system: &[Poly]) -> Result<bool> {
        let fibre: Vec<Poly> = system.iter().map(|f| f.at_zero(|var| var < self.problem.x_count())).collect();
        Ok(system.len() <= 1
            || self.codimension(&fibre)? >= system.len()
            || self.codimension(system)? >= system.len())
    }

    /// The least codimension of a component of the ideal's zero set. Some may lie far from the solution.
    pub fn codimension(&self, ideal: &[Poly]) -> Result<usize> {
        let dimension = |ideal: &[Poly]| -> Result<usize> {
            let basis = self.global.standard_basis(&self.global.ideal(ideal))?;
            let lead = |g: &Poly| {
                let (monomial, coefficient) =
                    g.coefficients(|var| self.problem.y.contains(&var)).pop_last()?;
                Some(monomial.times(&coefficient.terms()[0].0))
            };
            let vars = (0..self.problem.names.len() as Var).collect();
            Ok(Staircase { vars, leads: basis.elements().iter().filter_map(lead).collect() }
                .dimension()
                .unwrap_or(0))
        };
        Ok(dimension(&[])? - dimension(ideal)?)
    }
}
