//! Claim 1: C is the algebra that the blocks describe, it is standard smooth, and the centre lies on it.
//!
//! The Jacobian matrix in the pivots is block triangular. Each diagonal block is inverted in C, or is a
//! matrix over A that is invertible at the closed point.

use std::collections::BTreeSet;

use super::block::Block;
use super::context::{Context, are_distinct, require};
use super::degrees::Degrees;
use super::presentation::{Centre, Presentation};
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::kernel::singular::Ring;

/// `blocks` are those between D₀ and the last one.
pub(super) fn check(context: &Context, mut blocks: Vec<Block>) -> Result<Centre> {
    let (base, problem, claim) = (context.base, context.base.problem, context.claim);
    residue_field(context)?;
    blocks.push(claim.ground.last_block(problem));
    let mut scope = context.constant.clone();
    blocks.iter().try_for_each(|block| shape(context, block, &mut scope))?;
    require!(problem.y.iter().all(|y| scope.contains(y)), "an unknown is no variable of the steps");
    let residue = claim.ground.residue_block(problem);
    presentation(context, &residue, &blocks)?;

    let centre = Centre::new(base, &blocks);
    require!(
        context.agree(claim.centre, &centre.coordinates(base, claim.variables)),
        "the centre is not the point over ȳ(0)"
    );
    for block in [&residue].into_iter().chain(&blocks) {
        base.session.checkpoint()?;
        require!(
            block.equations.iter().all(|g| centre.value(base, g).is_zero()),
            "a relation does not vanish at the centre"
        );
        let is_invertible =
            |matrix: &Matrix| base.is_invertible(&matrix.map(|entry| centre.value(base, entry)));
        require!(
            is_invertible(&block.jacobian(base.field))?,
            "the Jacobian minor in the pivots vanishes at the centre"
        );
        for unit in &block.units {
            require!(is_invertible(unit)?, "an inverted element vanishes at the centre");
        }
    }
    Ok(centre)
}

/// τJ̄ ⊂ (w), so that J̄ vanishes in C. That w ⊂ J̄ is the vanishing of w at the centre.
fn residue_field(context: &Context) -> Result<()> {
    let (base, ground) = (context.base, context.claim.ground);
    let residue: BTreeSet<Var> = base.problem.residue_vars().into_iter().collect();
    require!(
        ground.pivots.len() == ground.system.len()
            && are_distinct(&ground.pivots)
            && ground.pivots.iter().all(|var| residue.contains(var))
            && context.within(&residue, ground.system.iter().chain([&ground.multiplier])),
        "the presentation of the residue field is not one in U with a pivot for each relation"
    );
    let ring = Ring::global(base.session, base.field, base.problem.residue_vars(), Vec::new());
    let products: Vec<Poly> =
        base.problem.residue_ideal().iter().map(|relation| relation * &ground.multiplier).collect();
    require!(
        ring.contains(&ground.system, &products)?,
        "the relations w do not generate the residue ideal where τ is inverted"
    );
    Ok(())
}

/// A block introduces each variable once, and involves no later one.
fn shape(context: &Context, block: &Block, scope: &mut BTreeSet<Var>) -> Result<()> {
    let names = context.claim.names;
    require!(block.variables().all(|var| (var as usize) < names.len()), "a variable of a step has no name");
    for &var in block.free.iter().chain(&block.pivots) {
        require!(scope.insert(var), "the variable {} is introduced twice", names[var as usize]);
    }
    for (var, value) in &block.definitions {
        require!(
            context.within(scope, [value]) && scope.insert(*var),
            "the relation for {} does not define it",
            names[*var as usize]
        );
    }
    require!(block.pivots.len() == block.equations.len(), "a step does not have one pivot for each relation");
    require!(
        block.units.iter().all(|unit| unit.height() == unit.width()),
        "an inverted matrix is not square"
    );
    require!(
        context.within(scope, block.equations.iter().chain(block.units.iter().flat_map(Matrix::entries))),
        "a step involves a variable before it is introduced"
    );
    Ok(())
}

/// The first place, counted from 1, at which the lists differ.
fn first_difference<T: PartialEq>(a: &[T], b: &[T]) -> Option<usize> {
    (0..a.len().max(b.len())).find(|&i| a.get(i) != b.get(i)).map(|i| i + 1)
}

/// The result states the composite of the blocks, with some defined variables replaced by their values.
fn presentation(context: &Context, residue: &Block, blocks: &[Block]) -> Result<()> {
    let (problem, claim) = (context.base.problem, context.claim);
    let mut expected = Presentation::new(problem, [residue].into_iter().chain(blocks));
    let definitions = blocks.iter().flat_map(|block| &block.definitions);
    let eliminated = definitions.clone().filter(|(var, _)| !claim.variables.contains(var));
    let polys = || expected.relations.iter().chain(expected.inverted.iter().flat_map(Matrix::entries));
    Degrees::default().after(eliminated.clone())?.admit(polys())?;
    // At the centre every defined variable has a value, a Y has that of ȳ, and the others are 0.
    let undefined = blocks.iter().flat_map(|block| block.free.iter().chain(&block.pivots));
    let given: Vec<_> = problem.y.iter().copied().zip(problem.solution.iter().cloned()).collect();
    let zeros = Degrees::of_zeros(undefined.chain(&problem.x).copied());
    zeros.after(given.iter().chain(definitions))?.admit(polys())?;
    eliminated.rev().for_each(|&(var, _)| expected.eliminate(var));

    let (given, proved) = (claim.relations.len(), expected.relations.len());
    require!(given == proved, "C has {given} relations, but its steps account for {proved}");
    require!(
        claim.variables == expected.variables,
        "the variables of C are not those that its steps introduce"
    );
    require!(claim.pivots == expected.pivots, "the pivots of C are not those of its steps");
    let relation = first_difference(claim.relations, &expected.relations);
    require!(
        relation.is_none(),
        "relation {} of C is not the one that its steps prove",
        relation.unwrap_or(0)
    );
    let inverted = first_difference(claim.inverted, &expected.inverted);
    require!(
        inverted.is_none(),
        "inverted element {} is not the one that smoothness and π(I) = 0 need",
        inverted.unwrap_or(0)
    );
    require!(claim.map == expected.map, "the map π is not the one that the steps of C prove");
    Ok(())
}
