//! The equations and the given terms, unknown by unknown.

use crate::choices::Choices;
use crate::error::Result;
use crate::kernel::algebra::Poly;
use crate::kernel::base::Base;
use crate::kernel::certificate::rules::existence::Site;
use crate::methods::common::jet::Jet;

pub(crate) struct Given<'a> {
    pub jet: &'a Jet<'a>,
    /// The positions of the equations that are not 0 in A\[Y\].
    pub positions: Vec<usize>,
    /// ȳ, as it was written.
    pub point: Vec<Poly>,
    /// For each unknown, the order below which its terms are stated, or else written.
    pub known: Vec<u32>,
}

impl<'a> Given<'a> {
    pub fn new(jet: &'a Jet<'a>) -> Self {
        let (base, problem) = (jet.base, jet.base.problem);
        let positions =
            (0..problem.equations.len()).filter(|&i| !base.vanishes(&problem.equations[i])).collect();
        let mut given = Self { jet, positions, point: Vec::new(), known: Vec::new() };
        (given.point, given.known) =
            (given.of_unknowns(&problem.solution), given.of_unknowns(&problem.known_orders()));
        given
    }

    /// Of a list for each Y, the members for the unknowns.
    pub fn of_unknowns<T: Clone>(&self, all: &[T]) -> Vec<T> {
        let pairs = self.jet.base.problem.y.iter().zip(all);
        pairs.filter(|(y, _)| self.jet.algebra.unknowns.contains(y)).map(|(_, value)| value.clone()).collect()
    }

    pub fn equations(&self, positions: &[usize]) -> Vec<Poly> {
        positions.iter().map(|&i| self.jet.base.problem.equations[i].clone()).collect()
    }

    /// The positions outside `system`.
    pub fn others(&self, system: &[usize]) -> Vec<usize> {
        self.positions.iter().copied().filter(|i| !system.contains(i)).collect()
    }

    pub fn site<'s>(&'s self, system: &'s [Poly], point: &'s [Poly]) -> Site<'s> {
        Site { base: self.jet.base, system, unknowns: &self.jet.algebra.unknowns, point }
    }
}

/// A short element of 𝔪 that is no zero divisor, if one is found.
pub(crate) fn regular_element(base: &Base) -> Result<Option<Poly>> {
    let (generators, mut choices) = (base.maximal_ideal(), Choices::default());
    let sums: Vec<Poly> = (1..=generators.len() as u64)
        .map(|size| choices.combination(base.field, &generators, size))
        .collect();
    for candidate in generators.iter().cloned().chain([base.field.sum(generators.clone())]).chain(sums) {
        if base.is_regular(&candidate)? {
            return Ok(Some(candidate));
        }
    }
    Ok(None)
}
