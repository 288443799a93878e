//! Ideals and modules over the polynomial ring A\[Y\].

use super::{Base, global_staircase};
use crate::algebra::{Matrix, Poly};
use crate::error::Result;
use crate::singular::{Lift, Ring};

/// A\[Y\]. Questions go first to the ring before localisation, where standard bases are cheaper.
pub(crate) struct Polynomials<'a> {
    /// k\[x, U, Y\]/(J, J̄). Quotients and syzygies commute with localisation, so they are computed here.
    pub global: Ring<'a>,
    local: Ring<'a>,
    vars: Vec<u32>,
}

impl<'a> Polynomials<'a> {
    pub fn new(base: &Base<'a>) -> Self {
        let problem = base.problem;
        let vars: Vec<_> = (0..problem.names.len() as u32).collect();
        let global = Ring::global(base.session, base.field, vars.clone(), base.groebner.clone());
        Self { global, local: base.adjoin(problem.y.clone(), Vec::new()), vars }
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

    /// The least codimension of a component of the ideal's zero set. Some may lie far from the solution.
    pub fn codimension(&self, ideal: &[Poly]) -> Result<usize> {
        let dimension = |ideal: &[Poly]| -> Result<usize> {
            let basis = self.global.standard_basis(&self.global.ideal(ideal))?;
            Ok(global_staircase(&self.vars, basis.elements()).dimension().unwrap_or(0))
        };
        Ok(dimension(&[])? - dimension(ideal)?)
    }
}
