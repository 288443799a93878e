//! A system of parameters d₁…d_m, its exponents e, and the congruence ideal 𝔠.

use crate::error::Result;
use crate::kernel::algebra::Poly;
use crate::kernel::base::Base;

#[derive(Clone, Debug)]
pub(crate) struct Parameters {
    pub d: Vec<Poly>,
    pub e: Vec<u32>,
    /// The dₖ^(2eₖ+1), which generate 𝔠.
    pub moduli: Vec<Poly>,
    /// The least N with 𝔪^N ⊂ 𝔠; 0 if there is none.
    pub least: u32,
}

impl Parameters {
    /// The least N with 𝔪^N ⊂ (d³) over a polynomial ring, if the initial forms of the d are parameters.
    pub fn precision_by_orders(base: &Base, d: &[Poly]) -> u32 {
        1 + d.iter().filter_map(|d| base.order(d)).map(|order| 3 * order - 1).sum::<u32>()
    }

    /// Goes down the tower from A: eⱼ is the least e ≥ 1 with (0 : dⱼᵉ) = (0 : dⱼᵉ⁺¹) in Aⱼ.
    pub fn new(base: &Base, d: Vec<Poly>) -> Result<Self> {
        let (mut e, mut moduli) = (Vec::new(), Vec::new());
        let forms: Vec<Poly> = d.iter().map(|d| base.initial_form(d)).collect();
        if base.standard.is_empty()
            && d.len() == base.dimension
            && base.leads(&forms)?.power().is_some_and(|power| power > 0)
        {
            // The initial forms are a regular sequence, so their degrees give the socle. No long basis is needed.
            let least = Self::precision_by_orders(base, &d);
            let moduli = base.tidy_all(d.iter().map(|d| d.pow(3)));
            return Ok(Self { e: vec![1; d.len()], d, moduli, least });
        }
        let is_regular =
            base.is_complete_intersection() && d.len() == base.dimension && base.leads(&d)?.power().is_some();
        for d in d.iter().rev() {
            let exponent = if is_regular { 1 } else { base.ring.saturation(&moduli, d)?.1 };
            e.insert(0, exponent);
            moduli.insert(0, base.tidy(d.pow(2 * exponent + 1)));
        }
        let least = base.leads(&moduli)?.power().unwrap_or(0);
        Ok(Self { d, e, moduli, least })
    }
}
