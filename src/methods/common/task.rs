//! What a strategy is handed.

use super::jet::Jet;
use super::outcome::Obstacle;
use crate::error::{ErrorKind, Result};
use crate::kernel::algebra::Poly;
use crate::kernel::singular::Session;

/// The steps of a side search, at the effort 1.
const BRIEF: u64 = 15_000_000;

/// The outcome of a search that its caller can do without, or `None` if it gives up or takes long.
pub(crate) fn briefly<T>(session: &Session, search: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
    // Even with no bound on the effort, it must not keep its caller from going on.
    match session.within(session.scaled(BRIEF).min(1000 * BRIEF), search) {
        Err(error) if error.kind() == ErrorKind::GaveUp => session.checkpoint().map(|()| None),
        outcome => outcome.map(Some),
    }
}

/// How far a search with no end of its own looks: to `usual`, and further in proportion to a greater effort.
pub(crate) fn horizon(session: &Session, usual: u32) -> u32 {
    session.scaled(usual.into()).clamp(usual.into(), 1000 * u64::from(usual)) as u32
}

/// What C is wanted for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aim {
    /// For itself: it may be built on any short polynomials congruent to ȳ.
    Present,
    /// To continue ȳ: it is built on every term given.
    Continue,
    /// Only the precision that it needs is wanted. No precision counts as enough, so nothing is built.
    Measure,
}

pub(crate) struct Task<'a> {
    /// ȳ, with the algebra and the base.
    pub jet: &'a Jet<'a>,
    pub aim: Aim,
    /// Whether an earlier strategy lacked nothing but precision. Then the smooth locus is known to be big.
    pub only_precision_lacks: bool,
}

impl Task<'_> {
    /// Whether enough of ȳ is known for 𝔠 ⊃ 𝔪^`least`. To continue the polynomials given, no class need be covered.
    pub fn knows(&self, congruence: &[Poly], least: u32) -> Result<bool> {
        Ok((self.aim == Aim::Continue && self.jet.precision.is_none())
            || self.jet.is_known_modulo(congruence, least)?)
    }

    /// The obstacle, unless ȳ is a solution modulo an ideal 𝔠 ⊃ 𝔪^`least`. Each strategy asks before it builds.
    /// `who` names the choice that needs 𝔠.
    pub fn shortfall(&self, who: &str, congruence: &[Poly], least: u32) -> Result<Option<Obstacle>> {
        let suffices = self.aim != Aim::Measure && self.jet.solves_modulo(congruence, least)?;
        Ok((!suffices).then(|| Obstacle::Precision(self.jet.lacks_precision(who, congruence, least))))
    }
}
