//! The Proposition with fewer parameters than the dimension (B5): minors d with I(ȳ) ⊂ (d³).

use itertools::Itertools;

use super::uniform::uniform;
use crate::error::{ErrorKind, Result};
use crate::kernel::algebra::Poly;
use crate::kernel::problem::UserWitness;
use crate::methods::common::algebra::Minor;
use crate::methods::common::built::Built;
use crate::methods::common::outcome::Outcome;
use crate::methods::common::task::Task;

/// Why a class that holds no power of 𝔪 cannot be taken.
pub(crate) const NEEDS_IDEAL: &str = "it needs the solution modulo an ideal that holds no power of (x)";

/// The witnesses N·M of one system, each with its value at ȳ, the shortest first.
fn witnesses(task: &Task, system: &[Poly]) -> Result<Vec<(UserWitness, Poly)>> {
    let (jet, algebra) = (task.jet, task.jet.algebra);
    let position =
        |a: &usize| jet.base.problem.y.iter().position(|y| *y == algebra.unknowns[*a]).expect("it is a Y");
    let mut found = Vec::new();
    for multiplier in algebra.multipliers(system)? {
        for columns in (0..algebra.unknowns.len()).combinations(system.len()) {
            jet.base.session.checkpoint()?;
            let minor = columns.iter().map(position).collect();
            let term = [Minor { multiplier: multiplier.clone(), columns }];
            let d = jet.base.tidy(algebra.minors_at(system, &term, &jet.point, None).remove(0));
            if !jet.base.vanishes(&d) && found.iter().all(|(_, known): &(_, Poly)| known.monic() != d.monic())
            {
                found.push((
                    UserWitness { system: system.to_vec(), minor, multiplier: multiplier.clone() },
                    d,
                ));
            }
        }
    }
    found.sort_by_key(|(_, d)| (jet.base.order(d), d.len()));
    Ok(found)
}

pub(crate) fn attempt(task: &Task) -> Result<Outcome<Vec<Built>>> {
    let (jet, base, equations) = (task.jet, task.jet.base, &task.jet.algebra.equations);
    if jet.precision.is_some() {
        return Ok(Outcome::does_not_apply(NEEDS_IDEAL));
    }
    let values = base.tidy_all(jet.algebra.at(&jet.point, None).apply_all(equations));
    let sizes = (1..=equations.len().min(jet.point.len())).rev();
    for system in sizes.flat_map(|size| equations.iter().cloned().combinations(size)) {
        let all = witnesses(task, &system)?;
        for chosen in (1..base.dimension).flat_map(|count| all.iter().combinations(count)) {
            base.session.checkpoint()?;
            let cubes: Vec<Poly> = chosen.iter().map(|(_, d)| d.pow(3)).collect();
            if base.contains(&cubes, &values)? {
                match uniform(jet, &chosen.iter().map(|(witness, _)| witness.clone()).collect::<Vec<_>>()) {
                    Err(error) if error.kind() == ErrorKind::NotWellChosen => {}
                    built => return Ok(Outcome::Found(vec![built?])),
                }
            }
        }
    }
    Ok(Outcome::GaveUp(
        "the equations at the given polynomials lie in the cubes of none of the minors tried".into(),
    ))
}
