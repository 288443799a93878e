//! When the powers of an element of A can be cancelled (M2).

use super::facts::{CLASS, Facts, Ideal, is_multiple};
use crate::error::Result;
use crate::kernel::algebra::Poly;
use crate::kernel::base::Base;

pub(super) struct Exponents {
    /// Whether 𝔠 holds a power of 𝔪.
    is_primary: bool,
    /// The arguments of [`Self::allow`] for which it has said yes.
    allowed: Vec<(Poly, Ideal, Option<Ideal>)>,
}

impl Exponents {
    pub fn new(is_primary: bool) -> Self {
        Self { is_primary, allowed: Vec::new() }
    }

    /// Whether, modulo `ideal`, `d` is regular or `wider` lies in a (dᵉ) with (0 : dᵉ) = (0 : dᵉ⁺¹).
    pub fn allow(
        &mut self,
        base: &Base,
        facts: &Facts,
        d: &Poly,
        ideal: Ideal,
        wider: Option<Ideal>,
    ) -> Result<bool> {
        let question = (d.clone(), ideal, wider);
        if self.allowed.contains(&question) {
            return Ok(true);
        }
        let generators = facts.generators(ideal)?;
        let mut holds =
            self.are_parameters(base, facts, d, generators) || generators.is_empty() && base.is_regular(d)?;
        if !holds {
            let (saturation, e) = base.ring.saturation(generators, d)?;
            if let Some(wider) = wider {
                let (wider, multiples) = (facts.generators(wider)?, [&[d.pow(e)], generators].concat());
                holds = facts.lies_in(wider, &multiples) || base.contains(&multiples, wider)?;
            }
            holds = holds || base.contains(generators, &saturation)?;
        }
        self.allowed.extend(holds.then_some(question));
        Ok(holds)
    }

    /// Whether `others` are members of a regular sequence, and `d` divides a further one. In a complete intersection,
    /// every system of parameters is such a sequence.
    fn are_parameters(&self, base: &Base, facts: &Facts, d: &Poly, others: &[Poly]) -> bool {
        let is_such = |system: &Vec<Poly>| {
            system.len() == base.dimension
                && others.iter().all(|other| system.contains(other))
                && system.iter().any(|t| !others.contains(t) && is_multiple(base, t, d))
                && system.iter().all(|t| !base.is_unit(t))
                && facts.lies_in(&facts.ideals()[CLASS], system)
        };
        self.is_primary && base.is_complete_intersection() && facts.ideals().iter().any(is_such)
    }
}
