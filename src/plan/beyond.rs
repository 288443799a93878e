//! Past the big smooth locus (`docs/beyond.md`): what is tried, in order, once the planner has refused.

use tracing::info;

use super::strategies::{Method, desingularize};
use crate::error::{Error, ErrorKind, Result};
use crate::kernel::algebra::Poly;
use crate::kernel::base::Base;
use crate::kernel::certificate::claim::Quotient;
use crate::kernel::problem::Problem;
use crate::kernel::singular::Session;
use crate::methods::common::algebra::Algebra;
use crate::methods::common::built::Built;
use crate::methods::common::jet::Jet;
use crate::methods::common::outcome::{Obstacle, Outcome};
use crate::methods::common::result::Desingularization;
use crate::methods::common::task::{Aim, Task};
use crate::methods::direct::loose;
use crate::methods::direct::strategy as direct;
use crate::methods::etale::search as isolated;
use crate::methods::quotient::search as quotients;
use crate::methods::recursion::fewer;

/// A result, with sentences on what was chosen or replaced on the way.
pub(crate) type Solved = (Desingularization, Vec<String>);

/// What is asked for.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub session: &'a Session,
    pub method: Method,
    pub aim: Aim,
    /// Whether a solution in the non-smooth locus may be taken to stay there.
    pub stays_inside: bool,
    /// The proof that a result must pass.
    pub prove: &'a dyn Fn(&Base, &Desingularization) -> Result<()>,
}

/// A search that proposes results. The first that is proved is taken.
type Proposals = fn(&Task) -> Result<Outcome<Vec<Built>>>;

/// Whether this refusal speaks only of what the planner has tried.
fn is_open(refusal: &Error, base: &Base) -> bool {
    matches!(refusal.kind(), ErrorKind::SmallSmoothLocus | ErrorKind::GaveUp | ErrorKind::PrecisionTooLow)
        && base.dimension > 0
        && base.problem.witnesses.is_empty()
}

impl Request<'_> {
    /// C for the problem of `base`, or for a quotient of its B.
    pub fn solve(&self, base: &Base) -> Result<Solved> {
        self.on_quotient(base, None)
    }

    /// `base` has the equations of `quotient`, if there is one.
    fn on_quotient(&self, base: &Base, quotient: Option<&Quotient>) -> Result<Solved> {
        let algebra = Algebra::new(base);
        let (jet, mut tried) = (Jet::new(&algebra)?, Vec::new());
        let prove = |result: &Desingularization| match quotient {
            None => (self.prove)(base, result),
            Some(_) => {
                (self.prove)(base, &Desingularization { quotient: quotient.cloned(), ..result.clone() })
            }
        };
        let attach = |(result, remarks): Solved| {
            (Desingularization { quotient: quotient.cloned(), ..result }, remarks)
        };

        // No number of terms shows the gradient of an equation with a repeated factor, so that is looked at first.
        let is_flat =
            base.dimension > 0 && base.problem.witnesses.is_empty() && quotients::has_flat_equation(&jet);
        let repeats = is_flat && quotients::has_repeated_factor(&algebra)?;
        if repeats && let Some(solved) = self.reduced(&jet, quotient) {
            return solved;
        }
        let mut refusal = match desingularize(base, self.method, self.aim, prove) {
            Err(refusal) if is_open(&refusal, base) => refusal,
            outcome => return outcome.map(attach),
        };
        let is_big = base.dimension > 1
            && refusal.kind() != ErrorKind::SmallSmoothLocus
            && refusal.precision().is_some();
        if !repeats
            && (is_flat || !is_big)
            && let Some(solved) = self.reduced(&jet, quotient)
        {
            return solved;
        }
        if base.dimension == 1
            && let Some(solved) = self.inside(&jet, quotient, &mut tried)?
        {
            return Ok(solved);
        }

        let (is_lift, off_curves) = (self.aim == Aim::Continue, base.dimension > 1 && !is_big);
        let may = |other: Method| off_curves && self.method != other;
        let searches: [(bool, &str, Proposals); 5] = [
            (may(Method::Direct) && !is_lift, "the Proposition with fewer parameters", fewer::attempt),
            (may(Method::Recursive), "the direct method modulo an ideal that is not primary", loose::attempt),
            (may(Method::Direct) && is_lift, "the Proposition with fewer parameters", fewer::attempt),
            (
                off_curves && self.method == Method::Auto,
                "an étale model of an isolated solution",
                isolated::attempt,
            ),
            (is_lift && self.method != Method::Recursive, "a choice of further terms", direct::with_choices),
        ];
        for (_, name, search) in searches.into_iter().filter(|search| search.0) {
            info!(target: "neron::stage", "trying {name}");
            let task = Task { jet: &jet, aim: self.aim, only_precision_lacks: false };
            match Outcome::caught(search(&task))? {
                Outcome::Found(proposals) => {
                    for mut built in proposals {
                        let remarks = std::mem::take(&mut built.remarks);
                        let result = built.assemble(&algebra);
                        match prove(&result) {
                            Err(error) if error.kind() == ErrorKind::CheckFailed => info!("{error}"),
                            outcome => return outcome.map(|()| attach((result, remarks))),
                        }
                    }
                    tried.push(format!(
                        "{name} was not found: none of those proposed holds a solution with these terms"
                    ));
                }
                Outcome::Impossible(Obstacle::Problem(error)) => return Err(error),
                Outcome::Impossible(Obstacle::Term(error)) if base.dimension == 1 => refusal = error,
                Outcome::Impossible(Obstacle::Term(error)) => tried.push(error.to_string()),
                Outcome::Impossible(Obstacle::Precision(_)) => {}
                Outcome::Impossible(Obstacle::Strategy(reason)) => {
                    tried.push(format!("{name} does not apply: {reason}"))
                }
                Outcome::GaveUp(limit) if base.dimension > 1 => {
                    tried.push(format!("{name} was not found: {limit}"))
                }
                Outcome::GaveUp(_) => {}
            }
        }
        Err(if tried.is_empty() {
            refusal
        } else {
            refusal.with_remark(&format!("Beyond that, {}", tried.join("; ")))
        })
    }

    /// The outcome for other `equations`, whose quotient of B is described by `quotient`.
    fn with_equations(&self, base: &Base, equations: Vec<Poly>, quotient: &Quotient) -> Result<Solved> {
        let problem = Problem { equations, ..base.problem.clone() };
        self.on_quotient(&Base::new(&problem, self.session)?, Some(quotient))
    }

    /// The outcome for what the solutions of I satisfy, where that is more than I.
    fn reduced(&self, jet: &Jet, before: Option<&Quotient>) -> Option<Result<Solved>> {
        let (equations, quotient) = match quotients::reduction(jet.algebra, before).transpose()? {
            Ok(found) => found,
            Err(error) => return Some(Err(error)),
        };
        let sentence =
            format!("I was replaced by {}, which has the same solutions", jet.base.show_ideal(&equations));
        info!("{sentence}");
        Some(match self.with_equations(jet.base, equations, &quotient) {
            Ok((result, remarks)) => Ok((result, [vec![sentence + "."], remarks].concat())),
            Err(error) if error.kind() == ErrorKind::IllPosed => Err(Error::new(
                ErrorKind::NotASolution,
                "the equations have no true solution at all: I holds a power of a regular element of A",
            )),
            Err(error) => Err(error.with_remark(&sentence)),
        })
    }

    /// On a curve, the result for the part of the non-smooth locus in which ȳ lies, if there is one.
    fn inside(
        &self,
        jet: &Jet,
        before: Option<&Quotient>,
        tried: &mut Vec<String>,
    ) -> Result<Option<Solved>> {
        let Some(equations) = quotients::stratum(jet)? else { return Ok(None) };
        let (base, shown) = (jet.base, jet.base.show_ideal(&equations));
        if !self.stays_inside {
            tried.push(format!(
                "the given terms lie in the part {shown} of the non-smooth locus. If the solution stays there, `--inside` \
                 builds C for that quotient of B, which covers only the solutions in it"
            ));
            return Ok(None);
        }
        let stated = before.map_or(&base.problem.equations, |quotient| &quotient.stated).clone();
        match self.with_equations(
            base,
            equations,
            &Quotient { stated, divisor: base.field.one(), exponent: None },
        ) {
            Ok((result, remarks)) => {
                let sentence = format!(
                    "The given terms lie in the non-smooth locus, and the solution was taken to stay in its part {shown}."
                );
                Ok(Some((result, [vec![sentence], remarks].concat())))
            }
            Err(error) if error.kind().status() == 3 || error.kind() == ErrorKind::GaveUp => {
                tried.push(format!(
                    "the part {shown} of the non-smooth locus was tried, with the outcome `{}`",
                    error.kind().name()
                ));
                Ok(None)
            }
            Err(error) => Err(error),
        }
    }
}
