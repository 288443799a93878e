//! The plan of the recursion by expansion: a frame, the least powers of its coordinates in δ, and witnesses.

use std::cmp::Reverse;

use tracing::info;

use super::frames::{frames, idempotent, reordered};
use crate::error::{ErrorKind, Result};
use crate::kernel::certificate::rules::frame::Frame;
use crate::limits;
use crate::methods::common::built::Built;
use crate::methods::common::outcome::Outcome;
use crate::methods::common::task::Task;
use crate::methods::recursion::parameters::least_exponent;
use crate::methods::recursion::start::representatives;
use crate::methods::witnesses::combinations::homotopies;
use crate::methods::witnesses::search::Offer;

struct Choice {
    frame: Frame,
    exponents: Vec<u32>,
    /// The least N with 𝔪^N ⊂ 𝔠.
    least: u32,
}

/// The frame that needs the least precision.
fn choose(task: &Task, offer: &Offer) -> Result<Option<Choice>> {
    let (base, mut choices) = (task.jet.base, Vec::new());
    for frame in frames(base)? {
        let s = &frame.coordinates[..base.dimension];
        let powers = s.iter().map(|s| least_exponent(base, &offer.delta, s)).collect::<Result<Vec<_>>>()?;
        // The first coordinate is the one that is not expanded.
        let mut order: Vec<usize> = (0..s.len()).collect();
        order.sort_by_key(|&k| Reverse(powers[k]));
        let (frame, exponents): (_, Vec<u32>) =
            (reordered(&frame, &order), order.iter().map(|&k| powers[k]).collect());
        let congruence = frame.congruence(&frame.parameters(exponents.iter().copied()));
        let least = base.leads(&congruence)?.power().expect("the coordinates are parameters");
        choices.push(Choice { frame, exponents, least });
    }
    Ok(choices.into_iter().min_by_key(|choice| choice.least))
}

pub(crate) fn attempt(task: &Task, offer: &Offer) -> Result<Outcome<Built>> {
    let (algebra, base) = (task.jet.algebra, task.jet.base);
    let Some(Choice { frame, exponents, least }) = choose(task, offer)? else {
        return Ok(Outcome::GaveUp(
            "no coordinates were found over which the base is free, to expand in".into(),
        ));
    };
    // A product of two elements of the first level has about so many terms, and there is one for each Y and each F.
    let product = exponents[1..]
        .iter()
        .fold(1_usize, |terms, &a| terms.saturating_mul(a as usize * (2 * a as usize + 1)));
    if product.saturating_mul(algebra.unknowns.len() + algebra.equations.len()) > limits::EXPANDED_TERMS {
        return Ok(Outcome::GaveUp(format!(
            "expanding the levels would take more terms than the limit of {}",
            limits::EXPANDED_TERMS
        )));
    }
    let d = frame.parameters(exponents.iter().copied());
    let congruence = frame.congruence(&d);
    info!("expanding in d = {} needs precision {least}", base.show_ideal(&d));
    if let Some(obstacle) = task.shortfall("the recursion by expansion", &congruence, least)? {
        return Ok(Outcome::Impossible(obstacle));
    }
    let start = representatives(task, &congruence, least)?.swap_remove(0);
    // C is known to exist by now, so the work is not begun again in a later round.
    let built = base.session.constructing(|| {
        let witnesses = homotopies(algebra, &offer.family, &start, &d)?;
        let frame = Frame { idempotent: idempotent(base, &frame, &exponents)?, ..frame };
        super::patterns::build(algebra, frame, &exponents, witnesses, start, least)
    });
    match built {
        Err(error) if error.kind() == ErrorKind::Limit => Ok(Outcome::GaveUp(error.to_string())),
        built => Outcome::caught(built.map(Outcome::Found)),
    }
}
