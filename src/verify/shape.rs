//! Lengths, and which variables may occur where. Everything else relies on these.

use std::collections::BTreeSet;

use super::{Checker, require};
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::shorthands::Shorthands;
use crate::methods::common::result::Proof;
use crate::methods::recursion::data::{Level, Step, Tower};

/// No ring within the limits on input has (0 : dᵉ) growing for this long.
const GREATEST_E: u32 = 100_000;

pub(super) fn has_shape(matrix: &Matrix, height: usize, width: usize) -> bool {
    matrix.height() == height && (height == 0 || matrix.width() == width)
}

pub(super) fn within<'p>(scope: &BTreeSet<Var>, polys: impl IntoIterator<Item = &'p Poly>) -> bool {
    polys.into_iter().all(|poly| !poly.involves(|var| !scope.contains(&var)))
}

/// Whether each definition involves only `scope` and those before it. They all join `scope`.
pub(super) fn are_ordered(scope: &mut BTreeSet<Var>, definitions: &Shorthands) -> bool {
    let Shorthands { variables, values } = definitions;
    variables.len() == values.len()
        && variables.iter().zip(values).all(|(&var, value)| within(scope, [value]) && scope.insert(var))
}

pub(super) fn are_distinct<T: Ord>(items: &[T]) -> bool {
    items.iter().collect::<BTreeSet<_>>().len() == items.len()
}

/// The variables of A and k′, and those of A\[Y\] over k′.
pub(super) struct Scopes {
    pub constant: BTreeSet<Var>,
    pub generic: BTreeSet<Var>,
}

impl Checker<'_> {
    pub(super) fn shape(&self) -> Result<()> {
        let (problem, result, ground) = (self.base.problem, self.result, &self.result.ground);
        let residue: BTreeSet<Var> = problem.residue_vars().into_iter().collect();
        let constant: BTreeSet<Var> = problem.x.iter().chain(&residue).copied().collect();
        let scopes = Scopes { generic: constant.iter().chain(self.unknowns).copied().collect(), constant };
        require!(
            are_distinct(self.unknowns)
                && self.unknowns.iter().all(|y| problem.y.contains(y))
                && within(&scopes.generic, &self.equations),
            "the unknowns are not the Y of the equations"
        );
        require!(
            ground.start.len() == self.unknowns.len(),
            "the start does not have one value for each unknown"
        );
        require!(
            within(&scopes.constant, ground.start.iter().chain(&result.congruence)),
            "the start or the congruence involves a variable that is neither x nor U"
        );
        require!(
            ground.pivots.len() == ground.system.len()
                && are_distinct(&ground.pivots)
                && ground.pivots.iter().all(|var| residue.contains(var))
                && within(&residue, ground.system.iter().chain([&ground.multiplier])),
            "the presentation of the residue field is not one in U with a pivot for each relation"
        );
        if let Some(quotient) = &result.quotient {
            self.quotient(quotient, &scopes)?;
        }
        match &result.proof {
            Proof::Expansion(expansion) => self.expansion_shape(expansion, &scopes)?,
            Proof::Flows(orbit) => self.orbit_shape(orbit, &scopes)?,
            Proof::Etale(etale) => self.etale_shape(etale)?,
            Proof::Tower(tower) => self.tower_shape(tower, &scopes)?,
            Proof::Direct(direct) => self.direct_shape(direct, &scopes)?,
            Proof::Localisation(local) => require!(
                local.pivots.iter().all(|y| self.unknowns.contains(y)),
                "a pivot of the localisation is not an unknown"
            ),
        }
        let mut scope = scopes.constant;
        result.proof.blocks(problem, ground).iter().try_for_each(|block| self.block_shape(block, &mut scope))
    }

    /// A block introduces each variable once, and involves no later one.
    fn block_shape(&self, block: &Block, scope: &mut BTreeSet<Var>) -> Result<()> {
        let name = |var: Var| &self.result.names[var as usize];
        for &var in block.free.iter().chain(&block.pivots) {
            require!(scope.insert(var), "the variable {} is introduced twice", name(var));
        }
        for (var, value) in &block.definitions {
            require!(
                within(scope, [value]) && scope.insert(*var),
                "the relation for {} does not define it",
                name(*var)
            );
        }
        require!(
            block.pivots.len() == block.equations.len(),
            "a step does not have one pivot for each relation"
        );
        require!(
            block.units.iter().all(|unit| unit.height() == unit.width()),
            "an inverted matrix is not square"
        );
        require!(
            within(scope, block.equations.iter().chain(block.units.iter().flat_map(Matrix::entries))),
            "a step involves a variable before it is introduced"
        );
        Ok(())
    }

    pub(super) fn are_adjoined<'v>(&self, vars: impl IntoIterator<Item = &'v Var>) -> bool {
        vars.into_iter().all(|&var| var as usize >= self.base.problem.names.len())
    }

    fn tower_shape(&self, tower: &Tower, scopes: &Scopes) -> Result<()> {
        let Shorthands { variables, values } = &tower.shorthands;
        require!(
            variables.len() == values.len()
                && (variables.is_empty() || !tower.levels.is_empty())
                && self.are_adjoined(variables)
                && within(&scopes.constant, values.iter().chain(tower.levels.iter().map(|level| &level.d))),
            "a shorthand or a parameter does not stand for an element of A"
        );
        let with_names = |scope: &BTreeSet<Var>| scope.iter().chain(variables).copied().collect();
        let plain = scopes;
        let scopes = &Scopes { constant: with_names(&plain.constant), generic: with_names(&plain.generic) };
        let carries = tower.levels.iter().filter_map(|level| match &level.step {
            Step::Homotopy { carry, .. } => Some(carry),
            Step::Proposition { .. } => None,
        });
        require!(
            within(&plain.generic, &tower.system)
                && within(&scopes.constant, [&tower.unit])
                && within(&plain.constant, carries.map(|carry| &carry.divisor)),
            "the system, the unit or a divisor of the tower involves a variable that it may not"
        );
        let mut below = scopes.constant.clone();
        for (j, level) in tower.levels.iter().enumerate() {
            let is_like_first =
                std::mem::discriminant(&level.step) == std::mem::discriminant(&tower.levels[0].step);
            require!(is_like_first, "level {} takes another kind of step than level 1", j + 1);
            below.extend(level.z.iter().filter_map(Poly::as_var));
            below.extend(level.rewrite().into_iter().flat_map(|rewrite| &rewrite.variables));
            let is_last = j + 1 == tower.levels.len();
            require!(
                self.level_fits(tower, level, scopes, &below)
                    && if is_last { level.point == self.unknowns } else { self.are_adjoined(&level.point) },
                "the parts of level {} do not fit together, or involve a variable that they may not",
                j + 1
            );
            for block in level.blocks() {
                below.extend(
                    block.free.iter().chain(&block.pivots).chain(block.definitions.iter().map(|d| &d.0)),
                );
            }
        }
        Ok(())
    }

    /// `below` has the variables of the lower levels, and this level's Z.
    fn level_fits(&self, tower: &Tower, level: &Level, scopes: &Scopes, below: &BTreeSet<Var>) -> bool {
        let (m, n, r) = (tower.levels.len(), self.unknowns.len(), tower.system.len());
        let is_weight = |(z, rho): (&Poly, &Poly)| match z.as_var() {
            Some(var) => self.are_adjoined([&var]),
            None => z.as_scalar().is_some() && rho.is_zero(),
        };
        let common = (1..=GREATEST_E).contains(&level.e)
            && [level.z.len(), level.z_relations.len()] == [m; 2]
            && [level.increment.len(), level.point.len(), level.h.len()] == [n; 3]
            && level.b.len() == r
            && level.t.len() >= level.g.len()
            && level.z.iter().zip(&level.z_relations).all(is_weight)
            && self.are_adjoined(level.t.iter().chain(&level.increment))
            && within(&scopes.constant, &level.b)
            && within(below, [&level.s]);
        common
            && match &level.step {
                Step::Proposition { witness, direction, coordinates } => {
                    level.g.len() == r
                        && direction.len() == n
                        && level.t.len() == r + coordinates.len()
                        && !direction.iter().any(|entry| entry.involves(|var| level.increment.contains(&var)))
                        && level.s_double_prime.height() <= 1
                        && coordinates
                            .iter()
                            .chain(witness.iter().flat_map(|term| &term.columns))
                            .all(|&a| a < n)
                        && witness.iter().all(|term| {
                            term.columns.len() == r && within(&scopes.generic, [&term.multiplier])
                        })
                }
                Step::Homotopy { witness, lambda, carry } => {
                    [level.g.len(), lambda.len()] == [n; 2]
                        && level.t == level.increment
                        && n > 0
                        && r > 0
                        && has_shape(&witness.sigma, n, r)
                        && has_shape(&witness.c, r, r * r)
                        && has_shape(&level.s_double_prime, r, r)
                        && has_shape(&carry.chi, r, m)
                        && carry.cofactors.height() == r
                        && within(&scopes.constant, [&carry.scale])
                        && carry.rewrite.iter().all(|rewrite| {
                            let polys = rewrite.b.entries().iter().chain(rewrite.cofactors.entries());
                            rewrite.variables.len() == rewrite.values.len()
                                && has_shape(&rewrite.b, r, m)
                                && rewrite.cofactors.height() == r
                                && self.are_adjoined(&rewrite.variables)
                                && within(below, polys.chain([&rewrite.factor]))
                        })
                        && carry.corrections.len() == m
                        && carry.corrections.iter().all(|beta| beta.is_empty() || beta.len() == r)
                        && carry.relations.len() == carry.corrections.concat().len()
                        && self.are_adjoined(lambda.iter().chain(carry.corrections.iter().flatten()))
                        && within(
                            &scopes.generic,
                            witness.sigma.entries().iter().chain(witness.c.entries()).chain([&witness.p]),
                        )
                        && within(
                            below,
                            carry.chi.entries().iter().chain(carry.cofactors.entries()).chain([&carry.unit]),
                        )
                }
            }
    }
}
