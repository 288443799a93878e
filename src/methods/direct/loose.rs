//! The direct method with moves 𝔞·Id, where 𝔞 holds no power of 𝔪 (B5).

use itertools::Itertools;

use super::step as direct;
use super::step::{Choice, step_variables};
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly};
use crate::kernel::certificate::rules::class::moved;
use crate::methods::common::algebra::Algebra;
use crate::methods::common::built::Built;
use crate::methods::common::outcome::Outcome;
use crate::methods::common::result::Proof;
use crate::methods::common::task::Task;
use crate::methods::recursion::fewer::NEEDS_IDEAL;

/// Ideals of moves, the largest first: 1, divisors of the annihilator of coker J₀ if that is principal, and itself.
fn ideals(algebra: &Algebra, jacobian: &Matrix) -> Result<Vec<Vec<Poly>>> {
    let (base, one) = (algebra.base, algebra.base.field.one());
    let ring = base.unlocalised();
    let mut annihilator = match jacobian.height() {
        1 => jacobian.entries().to_vec(),
        height => ring.quotient(jacobian, &Matrix::scalar(&one, height))?,
    };
    annihilator.retain(|a| !base.vanishes(a));
    if annihilator.len() > 1 {
        annihilator = base.minimal(&ring.ideal(&annihilator))?.entries().to_vec();
    }
    let [principal] = annihilator.as_slice() else {
        return Ok(if annihilator.is_empty() { Vec::new() } else { vec![vec![one], annihilator] });
    };
    let factors = base
        .affine(Vec::new())
        .factors(principal)?
        .into_iter()
        .filter(|factor| base.at_origin(factor).is_zero());
    let factors: Vec<(usize, Poly)> = factors.dedup_with_count().collect();
    let top = factors.iter().map(|factor| factor.0).max().unwrap_or(1);
    let divisor = |j: usize| {
        factors
            .iter()
            .fold(one.clone(), |product, (e, factor)| product * factor.pow((e * j).div_ceil(top) as u32))
    };
    Ok((0..=top).map(|j| vec![divisor(j)]).collect())
}

/// Each 𝔞 whose moves fit all the equations at `start`, and hold a solution, with the choice that they make.
pub(crate) fn choices<'a>(
    algebra: &'a Algebra,
    start: &'a [Poly],
) -> Result<impl Iterator<Item = Result<(Vec<Poly>, Choice)>>> {
    choices_moving(algebra, start, (0..start.len()).collect())
}

/// The same where only the unknowns at the positions `moving` move.
pub(crate) fn choices_moving<'a>(
    algebra: &'a Algebra,
    start: &'a [Poly],
    moving: Vec<usize>,
) -> Result<impl Iterator<Item = Result<(Vec<Poly>, Choice)>>> {
    let (base, system) = (algebra.base, &algebra.equations);
    let mut at = algebra.at(start, None);
    let jacobian = algebra.jacobian(system).map(|entry| base.tidy(at.apply(entry)));
    let values = Matrix::from_columns(base.field, system.len(), &[base.tidy_all(at.apply_all(system))]);
    let ideals = if system.len() <= start.len() {
        ideals(algebra, &jacobian.select_columns(&moving))?
    } else {
        Vec::new()
    };
    let fit = move |ideal: Vec<Poly>| -> Result<Option<(Vec<Poly>, Choice)>> {
        let columns = moving.iter().flat_map(|i| i * ideal.len()..(i + 1) * ideal.len()).collect_vec();
        let moves = Matrix::repeated_row(base.field, &ideal, start.len()).select_columns(&columns);
        let linear = jacobian.times(&moves).map(|entry| base.tidy(entry.clone()));
        let point = moved(start, &moves, &step_variables(base, &moves));
        let moving = algebra
            .at(&point, None)
            .apply_all(system)
            .iter()
            .zip(values.entries())
            .map(|(a, b)| a - b)
            .collect_vec();
        if !(base.spans(&base.deeper(&linear), &values)?
            && base.spans(&linear, &base.compressed(&moving)?.vectors)?)
        {
            return Ok(None);
        }
        let (image, parameter) = (base.minimal(&linear)?, base.field.one());
        let (start, system) = (start.to_vec(), system.clone());
        Ok(Some((
            ideal,
            Choice { start, moves, system, image, power: None, parameter, deductions: Vec::new() },
        )))
    };
    Ok(ideals.into_iter().filter_map(move |ideal| fit(ideal).transpose()))
}

pub(crate) fn attempt(task: &Task) -> Result<Outcome<Vec<Built>>> {
    let (jet, base) = (task.jet, task.jet.base);
    if jet.precision.is_some() {
        return Ok(Outcome::does_not_apply(NEEDS_IDEAL));
    }
    for found in choices(jet.algebra, &jet.point)? {
        let (ideal, choice) = found?;
        let congruence = base.times_maximal(&ideal);
        let least = base.leads(&congruence)?.power().unwrap_or(0);
        if task.knows(&congruence, least)? {
            let (names, direct) = direct::step(jet.algebra, choice, Vec::new())?;
            let (start, proof) = (jet.point.clone(), Proof::Direct(Box::new(direct)));
            return Ok(Outcome::Found(vec![Built {
                names,
                start,
                congruence,
                least,
                proof,
                remarks: Vec::new(),
            }]));
        }
    }
    Ok(Outcome::GaveUp("no ideal of moves that was tried fits the equations at the given polynomials".into()))
}
