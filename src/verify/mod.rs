//! The proof of a result, by polynomial identities and membership in ideals. Nothing in the result is trusted.
//!
//! The steps of a result say how C is put together, block by block. That gives smoothness. Each method's
//! identities then give the hypotheses of its theorem in `docs/mathematics.md`.

mod beyond;
mod carry;
mod degrees;
mod direct;
mod expansion;
mod forced;
mod homotopy;
mod orbit;
mod proposition;
mod shape;
mod smoothness;
#[cfg(test)]
mod tests;
mod tower;

use tracing::info;

use crate::answers::Verified;
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::kernel::base::{Base, Polynomials};
use crate::kernel::certificate::claim::Quotient;
use crate::methods::common::result::{Desingularization, Proof};
use crate::methods::recursion::data::Step;

/// Rejects the result unless the condition holds. The message is the claim that fails.
macro_rules! require {
    ($condition:expr, $($claim:tt)+) => {
        if !$condition {
            $crate::error::fail!(CheckFailed, "the result is not proved: {}", format!($($claim)+));
        }
    };
}
use require;

struct Checker<'a> {
    base: &'a Base<'a>,
    polynomials: Polynomials<'a>,
    result: &'a Desingularization,
    /// The equations of the problem that do not vanish in A\[Y\].
    equations: Vec<Poly>,
    unknowns: &'a [Var],
}

/// Proves that C is smooth with the centre on it, and that I maps to 0 in it. That is enough for a true solution to
/// exist. `result` may have been built on terms that were chosen, so that it covers only a part of its class.
pub(crate) fn prove_map(base: &Base, result: &Desingularization) -> Result<()> {
    match &result.proof {
        Proof::Direct(direct) => {
            base.session.proving(|| Checker::of_smooth(base, result)?.direct_map(direct))
        }
        Proof::Etale(etale) => base.session.proving(|| Checker::of_smooth(base, result)?.etale_map(etale)),
        _ => prove(base, result).map(drop),
    }
}

/// Proves `result`, whose problem is that of `base`.
pub(crate) fn prove(base: &Base, result: &Desingularization) -> Result<Verified> {
    base.session.proving(|| claims(base, result))
}

fn claims(base: &Base, result: &Desingularization) -> Result<Verified> {
    let checker = Checker::of_smooth(base, result)?;
    checker.congruence()?;
    match &result.proof {
        Proof::Tower(tower) => checker.tower(tower)?,
        Proof::Expansion(expansion) => checker.expansion(expansion)?,
        Proof::Flows(orbit) => checker.orbit(orbit)?,
        Proof::Direct(direct) => {
            checker.direct_map(direct)?;
            checker.direct_cover(direct)?;
        }
        Proof::Etale(etale) => {
            checker.etale_map(etale)?;
            checker.etale_cover(etale)?;
        }
        // C = B_{NM}, and every solution with the same value at the closed point lands in it.
        Proof::Localisation(local) => checker.system(&local.system, [&local.multiplier])?,
    }
    let (variables, relations) = (result.variables.len(), result.relations.len());
    let within = match &result.quotient {
        Some(Quotient { exponent: None, .. }) => {
            format!(" of {} that is", base.show_ideal(&base.problem.equations))
        }
        _ => String::new(),
    };
    let parameters = if base.has_parameters() { base.residue.independent.len() } else { 0 };
    let mut claims = vec![
        format!(
            "C is standard smooth over A, of relative dimension {}: the Jacobian minor in its pivots is a unit.",
            variables - relations - parameters
        ),
        "The centre is a point of C.".into(),
        "I maps to 0 in all of C, so π: B → C is a morphism of A-algebras.".into(),
        format!(
            "Every solution{within} congruent to ȳ modulo 𝔠 = {} factors through π.",
            base.show_ideal(&result.congruence)
        ),
        match result.least_precision {
            0 => "No power of (x) lies in 𝔠.".into(),
            least => format!("(x)^{least} ⊂ 𝔠, and no lower power of (x) is."),
        },
    ];
    if checker.is_injective() {
        let own = if base.problem.u.is_empty() { "" } else { " at which each U is itself" };
        claims.push(format!(
            "Each of those solutions has exactly one point of C{own}, so they correspond one to one."
        ));
    }
    Ok(Verified { claims })
}

impl<'a> Checker<'a> {
    /// Checks the shape of `result`, and that its C is standard smooth.
    fn of_smooth(base: &'a Base<'a>, result: &'a Desingularization) -> Result<Self> {
        info!(target: "neron::stage", "proving the result");
        let equations =
            base.problem.equations.iter().filter(|equation| !base.vanishes(equation)).cloned().collect();
        let checker = Self {
            base,
            polynomials: Polynomials::new(base),
            result,
            equations,
            unknowns: &result.ground.unknowns,
        };
        checker.shape()?;
        checker.smoothness()?;
        Ok(checker)
    }

    /// D6: over a regular curve, whether the counts leave one point over each solution. The rest must be proved.
    fn is_injective(&self) -> bool {
        let n = self.unknowns.len();
        self.base.uniformiser().is_some()
            && self.result.least_precision > 0
            && match &self.result.proof {
                Proof::Localisation(_) => true,
                Proof::Etale(_) | Proof::Expansion(_) | Proof::Flows(_) => false,
                Proof::Direct(direct) => {
                    direct.t.len() == n && direct.lambda.len() + direct.system.len() <= direct.g.len()
                }
                Proof::Tower(tower) => match tower.levels.as_slice() {
                    [level] => matches!(level.step, Step::Proposition { .. }) && level.t.len() == n,
                    _ => false,
                },
            }
    }

    /// Whether the two lists agree modulo J and J̄.
    fn agree(&self, left: &[Poly], right: &[Poly]) -> bool {
        left.len() == right.len() && left.iter().zip(right).all(|(a, b)| self.base.vanishes(&(a - b)))
    }

    /// `poly` with each defined variable, latest first, replaced by its value. Expanding last, and by Horner's rule,
    /// lets most terms cancel early.
    fn unfolded(&self, definitions: &[(Var, Poly)], poly: Poly) -> Poly {
        let expand = |poly: Poly, (var, value): &(Var, Poly)| {
            if poly.involves(|other| other == *var) { self.base.tidy(poly.horner(*var, value)) } else { poly }
        };
        definitions.iter().rev().fold(poly, expand)
    }

    /// Whether `poly` vanishes modulo J and J̄ once it is unfolded.
    fn vanishes_under(&self, definitions: &[(Var, Poly)], poly: Poly) -> bool {
        self.base.vanishes(&self.unfolded(definitions, poly))
    }

    fn jacobian(&self, system: &[Poly]) -> Matrix {
        Matrix::jacobian(self.base.field, system, self.unknowns)
    }

    fn is_unit(&self, constant: &Poly) -> bool {
        self.base.is_unit(constant)
    }

    /// An element that is congruent to `poly` modulo 𝔠, and short if 𝔠 holds a power of 𝔪.
    fn modulo_class(&self, poly: Poly) -> Poly {
        match self.result.least_precision {
            0 => poly,
            least => self.base.jet(&poly, least),
        }
    }

    /// 𝔪^N ⊂ 𝔠, and the start is congruent to ȳ.
    fn congruence(&self) -> Result<()> {
        let (base, result) = (self.base, self.result);
        let power = base.leads(&result.congruence)?.power();
        require!(
            power != Some(0) && (power.is_some() || result.least_precision == 0),
            "the congruence ideal 𝔠 is not primary to the maximal ideal"
        );
        let least = power.unwrap_or(0);
        require!(
            least == result.least_precision,
            "the least N with (x)^N ⊂ 𝔠 is {least}, not {}",
            result.least_precision
        );
        if let Some(precision) = base.problem.precision {
            require!(
                (1..=precision).contains(&least),
                "the congruence ideal 𝔠 does not hold (x)^{precision}, the precision of the solution"
            );
        }
        require!(
            base.contains(&result.congruence, &base.problem.modulo)?,
            "the congruence ideal 𝔠 does not hold the ideal modulo which the solution is known"
        );
        let given = self.unknowns.iter().filter_map(|y| base.problem.y.iter().position(|other| other == y));
        let gaps = given
            .zip(&result.ground.start)
            .map(|(i, start)| self.modulo_class(&base.problem.solution[i] - start));
        require!(
            base.contains(&result.congruence, &gaps.collect::<Vec<_>>())?,
            "the start is not congruent to the solution modulo 𝔠"
        );
        Ok(())
    }

    /// f ⊂ I, and each N lies in ((f):I).
    fn system<'n>(&self, system: &[Poly], multipliers: impl IntoIterator<Item = &'n Poly>) -> Result<()> {
        require!(self.polynomials.contains(&self.equations, system)?, "the system f does not lie in I");
        let others: Vec<&Poly> =
            self.equations.iter().filter(|equation| !system.contains(equation)).collect();
        let products: Vec<Poly> =
            multipliers.into_iter().flat_map(|n| others.iter().map(move |&other| n * other)).collect();
        require!(self.polynomials.contains(system, &products)?, "a multiplier N does not lie in ((f):I)");
        Ok(())
    }
}
