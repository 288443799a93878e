//! C is the algebra that its steps describe, it is standard smooth, and the centre lies on it.
//!
//! The Jacobian matrix in the pivots is block triangular. Each diagonal block is inverted in C, or is a
//! matrix over A that is invertible at the closed point.

use super::degrees::Degrees;
use super::{Checker, require};
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly};
use crate::kernel::certificate::presentation::{Centre, Presentation};
use crate::kernel::singular::Ring;

/// The first place, counted from 1, at which the lists differ.
fn first_difference<T: PartialEq>(a: &[T], b: &[T]) -> Option<usize> {
    (0..a.len().max(b.len())).find(|&i| a.get(i) != b.get(i)).map(|i| i + 1)
}

impl Checker<'_> {
    pub(super) fn smoothness(&self) -> Result<()> {
        let (base, problem, result) = (self.base, self.base.problem, self.result);
        self.residue_field()?;
        let blocks = result.proof.blocks(problem, &result.ground);
        let residue = result.ground.residue_block(problem);
        let mut expected = Presentation::new(problem, [&residue].into_iter().chain(&blocks));
        let definitions = blocks.iter().flat_map(|block| &block.definitions);
        let eliminated = definitions.clone().filter(|(var, _)| !result.variables.contains(var));
        let polys = || expected.relations.iter().chain(expected.inverted.iter().flat_map(Matrix::entries));
        Degrees::default().admit(eliminated.clone(), polys())?;
        // At the centre every defined variable has a value, a Y has that of ȳ, and the others are 0.
        let undefined = blocks.iter().flat_map(|block| block.free.iter().chain(&block.pivots));
        let given: Vec<_> = problem.y.iter().copied().zip(problem.solution.iter().cloned()).collect();
        let zeros = Degrees::of_zeros(undefined.chain(&problem.x).copied());
        zeros.admit(given.iter().chain(definitions), polys())?;
        eliminated.rev().for_each(|&(var, _)| expected.eliminate(var));
        let (given, proved) = (result.relations.len(), expected.relations.len());
        require!(given == proved, "C has {given} relations, but its steps account for {proved}");
        require!(
            result.variables == expected.variables,
            "the variables of C are not those that its steps introduce"
        );
        require!(result.pivots == expected.pivots, "the pivots of C are not those of its steps");
        let relation = first_difference(&result.relations, &expected.relations);
        require!(
            relation.is_none(),
            "relation {} of C is not the one that its steps prove",
            relation.unwrap_or(0)
        );
        let inverted = first_difference(&result.inverted, &expected.inverted);
        require!(
            inverted.is_none(),
            "inverted element {} is not the one that smoothness and π(I) = 0 need",
            inverted.unwrap_or(0)
        );
        require!(result.map == expected.map, "the map π is not the one that the steps of C prove");

        let centre = Centre::new(base, &blocks);
        require!(
            self.agree(&result.centre, &centre.coordinates(base, &result.variables)),
            "the centre is not the point over ȳ(0)"
        );
        for block in [&residue].into_iter().chain(&blocks) {
            base.session.checkpoint()?;
            require!(
                block.equations.iter().all(|g| centre.value(base, g).is_zero()),
                "a relation does not vanish at the centre"
            );
            let is_invertible = |matrix: &Matrix| {
                base.pivots(&matrix.map(|entry| centre.value(base, entry))).0.len() == matrix.height()
            };
            require!(
                is_invertible(&block.jacobian(base.field)),
                "the Jacobian minor in the pivots vanishes at the centre"
            );
            require!(block.units.iter().all(is_invertible), "an inverted element vanishes at the centre");
        }
        Ok(())
    }

    /// τJ̄ ⊂ (w), so that J̄ vanishes in C. That w ⊂ J̄ is the vanishing of w at the centre.
    fn residue_field(&self) -> Result<()> {
        let (base, ground) = (self.base, &self.result.ground);
        let ring = Ring::global(base.session, base.field, base.problem.residue_vars(), Vec::new());
        let products: Vec<Poly> =
            base.problem.residue_ideal().iter().map(|relation| relation * &ground.multiplier).collect();
        require!(
            ring.contains(&ground.system, &products)?,
            "the relations w do not generate the residue ideal where τ is inverted"
        );
        Ok(())
    }
}
