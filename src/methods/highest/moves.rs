//! Moves that fit the given terms as they stand. For one true solution any will do, primary or not (D7).

use itertools::Itertools;

use crate::error::Result;
use crate::methods::common::built::Built;
use crate::methods::common::outcome::Outcome;
use crate::methods::common::result::Proof;
use crate::methods::common::task::Task;
use crate::methods::direct::loose::choices_moving;
use crate::methods::direct::step::step;

/// The strategy: an ideal of moves for as few unknowns as there are equations, or else for all.
pub(crate) fn attempt(task: &Task) -> Result<Outcome<Built>> {
    let (jet, base) = (task.jet, task.jet.base);
    let (l, n) = (jet.algebra.equations.len(), jet.point.len());
    for moving in (0..n).rev().combinations(l).chain((l < n).then(|| (0..n).collect())) {
        base.session.checkpoint()?;
        let Some(found) = choices_moving(jet.algebra, &jet.point, moving)?.next() else { continue };
        let (ideal, choice) = found?;
        let (names, direct) = step(jet.algebra, choice, Vec::new())?;
        let (start, congruence, proof) =
            (jet.point.clone(), base.times_maximal(&ideal), Proof::Direct(Box::new(direct)));
        return Ok(Outcome::Found(Built { names, start, congruence, least: 0, proof, remarks: Vec::new() }));
    }
    Ok(Outcome::GaveUp("no moves that were tried fit the equations at the given polynomials".into()))
}
