//! The implicit function theorem: given the free variables of a block, its pivots by Newton's iteration.

use super::series::{Point, Series};
use super::value::Value;
use crate::error::{Result, fail};
use crate::kernel::algebra::{Matrix, Poly};
use crate::kernel::base::Base;
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::presentation::Centre;

/// The steps that are spent on finding the closed point, where the free variables have moved it.
const STEPS_AT_ORIGIN: usize = 3;

/// The centre, for every variable above D₀ that is not defined by others.
pub(super) fn centre_point(base: &Base, blocks: &[Block]) -> Point {
    let vars: Vec<_> =
        blocks.iter().flat_map(|block| block.free.iter().chain(&block.pivots)).copied().collect();
    vars.iter().copied().zip(Centre::new(base, blocks).coordinates(base, &vars)).collect()
}

pub(super) fn solve_blocks<V: Value>(
    series: &mut Series,
    blocks: &[Block],
    point: &mut Point<V>,
    order: u32,
) -> Result<()> {
    blocks.iter().try_for_each(|block| series.solve(block, point, order))
}

impl Series<'_> {
    /// Gives the defined variables of `block` their values.
    pub fn define<V: Value>(&self, block: &Block, point: &mut Point<V>, order: u32) {
        let mut rest = block.definitions.as_slice();
        while !rest.is_empty() {
            // Definitions that do not use each other are evaluated together, and share their products.
            let is_independent =
                |&i: &usize| !rest[i].1.involves(|var| rest[..i].iter().any(|earlier| earlier.0 == var));
            let (batch, later) = rest.split_at((0..rest.len()).take_while(is_independent).count());
            let values = self.evaluate(
                &batch.iter().map(|definition| definition.1.clone()).collect::<Vec<_>>(),
                point,
                order,
            );
            point.extend(batch.iter().map(|definition| definition.0).zip(values));
            rest = later;
        }
    }

    /// `inverse` has the entries of the inverse of the Jacobian matrix, row by row.
    fn correct<V: Value>(
        &self,
        block: &Block,
        point: &mut Point<V>,
        inverse: &[V],
        errors: &[V],
        order: u32,
    ) {
        for (pivot, row) in block.pivots.iter().zip(inverse.chunks(errors.len())) {
            point.insert(*pivot, self.less(&point[pivot], row.iter().zip(errors), order));
        }
    }

    /// Solves the relations of `block` modulo (x)^`order`, doubling the precision at each step.
    /// `point` has the earlier and the free variables, and a first value for each pivot.
    pub fn solve<V: Value>(&mut self, block: &Block, point: &mut Point<V>, order: u32) -> Result<()> {
        let jacobian = block.jacobian(self.base.field);
        let mut origin: Point = point.iter().map(|(&var, value)| (var, value.write(self, 1))).collect();
        let inverse = self.settle_origin(block, &jacobian, &mut origin)?;
        let mut inverse: Vec<V> = inverse.entries().iter().map(|entry| V::read(self, entry, 1)).collect();
        point.extend(block.pivots.iter().map(|&var| (var, V::read(self, &origin[&var], 1))));
        let (mut known, mut inverse_known) = (1, 1);
        while known < order && !block.pivots.is_empty() {
            self.base.session.checkpoint()?;
            // Halving down from the goal makes the last and dearest step a full one.
            let next = std::iter::successors(Some(order), |n| Some(n.div_ceil(2)))
                .find(|&n| n <= 2 * known)
                .unwrap_or(order);
            self.define(block, point, next);
            let errors = self.evaluate(&block.equations, point, next);
            if let Some(least) = errors.iter().filter_map(|error| error.order_from(self, known)).min() {
                while inverse_known < next - least {
                    inverse_known = (2 * inverse_known).min(known);
                    let matrix = self.evaluate(jacobian.entries(), point, inverse_known);
                    inverse = self.improve(&inverse, &matrix, errors.len(), inverse_known);
                }
                self.correct(block, point, &inverse, &errors, next);
            }
            known = next;
        }
        self.define(block, point, order);
        Ok(())
    }

    /// Solves the block at x = 0, and returns the inverse of its Jacobian matrix there.
    fn settle_origin(&mut self, block: &Block, jacobian: &Matrix, point: &mut Point) -> Result<Matrix> {
        for _ in 0..STEPS_AT_ORIGIN {
            self.define(block, point, 1);
            let at_origin = self.evaluate_matrix(jacobian, point, 1);
            let Some(inverse) = self.coefficients.invert_matrix(&at_origin)? else { break };
            let errors = self.evaluate(&block.equations, point, 1);
            if errors.iter().all(Poly::is_zero) {
                let is_invertible = |unit| {
                    self.coefficients.arithmetic().pivots(&self.evaluate_matrix(unit, point, 1)).0.len()
                        == unit.height()
                };
                if block.units.iter().all(is_invertible) {
                    return Ok(inverse);
                }
                if block.pivots.is_empty() {
                    fail!(
                        NotCongruent,
                        "there is no point of C with these values: an inverted element is 0 at x = 0"
                    );
                }
                break;
            }
            self.correct(block, point, inverse.entries(), &errors, 1);
        }
        fail!(
            GaveUp,
            "Newton's iteration found no point of C with these values at x = 0, though there may be one. \
             Values that agree with the centre at x = 0 always give one"
        );
    }
}
