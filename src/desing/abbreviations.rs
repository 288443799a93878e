//! f(ȳ + W·T) with names for its long parts, so that dividing it by Γ multiplies nothing out.
//!
//! M holds 𝔪^p times the free module. So a multiple of a monomial of degree p is divided whatever its other factor
//! is, and that factor can be a variable.

use std::collections::BTreeMap;

use super::algebra::Algebra;
use super::names::Names;
use crate::algebra::{Monomial, Poly, Segment};
use crate::base::Base;
use crate::effort;
use crate::smooth::Shorthands;

pub(super) struct Abbreviations<'a> {
    base: &'a Base<'a>,
    names: &'a mut Names,
    /// Each is a polynomial in T and the earlier ones, and is 0 at the centre.
    pub shorthands: Shorthands,
}

impl<'a> Abbreviations<'a> {
    pub fn new(base: &'a Base<'a>, names: &'a mut Names) -> Self {
        Self { base, names, shorthands: Shorthands::default() }
    }

    /// Each of `system` at `start` + `steps`, for p = `power`.
    pub fn values(
        &mut self,
        algebra: &Algebra,
        system: &[Poly],
        start: &[Poly],
        steps: &[Poly],
        power: u32,
    ) -> Vec<Poly> {
        let (base, y) = (self.base, &algebra.unknowns);
        let point: Vec<Poly> = start.iter().zip(steps).map(|(y, step)| y + step).collect();
        let (mut segment, mut values) = (Segment::new(y, start, &point), Vec::new());
        for f in system {
            let (mut parts, curvature) = (vec![segment.at_start(f)], segment.curvature(f));
            let mut add = |factor: Poly, step: Poly| {
                let rest = power.saturating_sub(base.order(&step).unwrap_or(power));
                parts.push(self.abbreviate(base.tidy(factor), rest) * step);
            };
            for (a, step) in steps.iter().enumerate() {
                add(segment.at_start(&f.derivative(y[a])), step.clone());
                for b in 0..=a {
                    let factor = if a == b {
                        curvature[(a, a)].clone()
                    } else {
                        &curvature[(a, b)] + &curvature[(b, a)]
                    };
                    if !factor.is_zero() {
                        add(factor, step * &steps[b]);
                    }
                }
            }
            let constant = parts.remove(0);
            values.push(base.tidy(constant) + self.abbreviate(base.tidy(base.field.sum(parts)), power));
        }
        values
    }

    /// `poly`, with a name for the long factors of the monomials in x of this `degree`. Lower terms stay.
    fn abbreviate(&mut self, poly: Poly, degree: u32) -> Poly {
        let (field, count) = (self.base.field, self.base.problem.x_count());
        let (mut factors, mut terms) = (BTreeMap::<Monomial, Vec<_>>::new(), Vec::new());
        for (monomial, c) in poly.terms() {
            let mut left = degree;
            let powers = monomial.powers().iter().take_while(|power| power.0 < count);
            let divisor = Monomial::from_sorted(powers.map(|&(x, exponent)| {
                let taken = exponent.min(left);
                left -= taken;
                (x, taken)
            }));
            match monomial.over(&divisor).filter(|rest| left == 0 && !self.is_in_residue_field(rest)) {
                Some(rest) => factors.entry(divisor).or_default().push((rest, c.clone())),
                None => terms.push((monomial.clone(), c.clone())),
            }
        }
        let named = factors
            .into_iter()
            .map(|(divisor, factor)| self.name(field.collect(factor)) * field.monomial(divisor));
        field.sum(named.collect::<Vec<_>>()) + field.collect(terms)
    }

    fn is_in_residue_field(&self, monomial: &Monomial) -> bool {
        let count = self.base.problem.x_count();
        monomial.powers().iter().all(|&(var, _)| var >= count && !self.base.is_unknown(var))
    }

    fn name(&mut self, value: Poly) -> Poly {
        if value.len() <= effort::NAMED_TERMS {
            return value;
        }
        if !self.shorthands.values.contains(&value) {
            self.shorthands
                .variables
                .push(self.names.fresh(format!("K{}", self.shorthands.values.len() + 1)));
            self.shorthands.values.push(value.clone());
        }
        self.shorthands.fold(&value)
    }
}
