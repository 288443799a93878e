//! Points of C with values in A′: lifting to true solutions, and factoring them.

mod division;
mod factor;
mod lift;
mod newton;
mod series;

use crate::base::Base;
use crate::error::Result;
use crate::smooth::{Block, Centre, Desingularization};
pub(crate) use factor::factor;
pub(crate) use lift::lift;
use series::{Point, Series};

/// The centre, for every variable above D₀ that is not defined by others.
fn centre_point(base: &Base, result: &Desingularization) -> Point {
    let blocks = result.proof.blocks(base.problem, &result.ground);
    let vars: Vec<_> =
        blocks.iter().flat_map(|block| block.free.iter().chain(&block.pivots)).copied().collect();
    vars.iter().copied().zip(Centre::new(base, &blocks).coordinates(base, &vars)).collect()
}

fn solve_blocks(series: &mut Series, blocks: &[Block], point: &mut Point, order: u32) -> Result<()> {
    blocks.iter().try_for_each(|block| series.solve(block, point, order))
}
