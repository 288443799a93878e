//! f(ȳ + W·T) with shorthands for its long parts, so that dividing it by Γ multiplies nothing out.
//!
//! M holds 𝔪^p times the free module. So a multiple of a monomial of degree p is divided whatever its other factor
//! is, and that factor can be a variable.

use super::ledger::{Ledger, Part, Source};
use crate::kernel::algebra::{Monomial, Poly, Segment, Substitution, Var};
use crate::kernel::base::Base;

/// Off curves, the long parts get names where multiplying out takes more products of terms than this.
const MULTIPLIED_TERMS: usize = 2000;
/// An equation of a higher degree in Y is never multiplied out. Its powers are named squares.
const MULTIPLIED_DEGREE: u64 = 64;

/// Whether `system` may have too many terms to be multiplied out, with `point` for the `unknowns`.
pub(super) fn are_wanted(base: &Base, unknowns: &[Var], system: &[Poly], point: &[Poly]) -> bool {
    // Shorthands are the factors of monomials in x only.
    if base.problem.prime.is_some() {
        return false;
    }
    if system.iter().any(|f| f.part_degree(unknowns) > MULTIPLIED_DEGREE) {
        return true;
    }
    let length = |var: Var| unknowns.iter().position(|&y| y == var).map_or(1, |a| point[a].len());
    let bound = |monomial: &Monomial| {
        monomial.iter().fold(1_usize, |bound, (var, e)| bound.saturating_mul(length(var).saturating_pow(e)))
    };
    let terms = system.iter().flat_map(Poly::terms).map(|term| bound(&term.0));
    // Over a curve Γ is square, and dividing by it makes nothing longer.
    base.dimension > 1 && terms.fold(0, usize::saturating_add) > MULTIPLIED_TERMS
}

/// Y = ȳ + W·T.
pub(super) struct Move<'m> {
    pub unknowns: &'m [Var],
    /// Nameless variables that stand for ȳ.
    pub old: &'m [Var],
    pub start: &'m [Poly],
    /// W·T.
    pub steps: &'m [Poly],
}

impl Ledger<'_> {
    /// Each of `system` at Y, by Taylor's formula at ȳ, for p = `power`. `None` if a name was refused.
    pub(super) fn values(&mut self, system: &[Poly], at: &Move, power: u32) -> Option<Vec<Part>> {
        let (base, field, y, sign) = (self.base, self.base.field, at.unknowns, self.base.field.int(-1));
        let (mut ends, mut points, mut steps) = (Vec::new(), Vec::new(), Vec::new());
        for (a, (start, step)) in at.start.iter().zip(at.steps).enumerate() {
            let (old, new) = (field.var(at.old[a]), field.var(y[a]));
            let (to_start, to_point) = ((sign.clone(), Source::Start(a)), (sign.clone(), Source::Point(a)));
            let terms = vec![to_point.clone(), (field.one(), Source::Start(a))];
            steps.push(Part { short: step.clone(), meaning: &new - &old, terms });
            ends.push((at.old[a], Part { short: start.clone(), meaning: old, terms: vec![to_start] }));
            points.push((y[a], Part { short: start + step, meaning: new, terms: vec![to_point] }));
        }
        ends.extend(points.clone());
        let (mut at_start, mut at_old) =
            (Substitution::new(y, at.start), Substitution::new(y, &field.vars(at.old)));
        let mut evaluated = |ledger: &mut Self, f: &Poly| {
            ledger.enter(Part {
                short: base.tidy(at_start.apply(f)),
                meaning: at_old.apply(f),
                terms: Vec::new(),
            })
        };
        let lack = |part: &Part| power.saturating_sub(base.order(&part.short).unwrap_or(power));
        let (mut segment, mut values) = (Segment::new(y, &field.vars(at.old), &field.vars(y)), Vec::new());
        for f in system {
            // The powers on the way to a high one serve the other terms of its equation too.
            let high = if f.part_degree(y) > MULTIPLIED_DEGREE { f.clone() } else { field.zero() };
            let f = &(f - &high);
            let (mut sum, curvature) = (Part::constant(field.zero()), segment.curvature(f));
            for (a, step) in steps.iter().enumerate() {
                let slope = evaluated(self, &f.derivative(y[a]));
                sum = sum.plus(self.shorten(slope, lack(step))?.times(step));
                for b in 0..=a {
                    let factor = if a == b {
                        curvature[(a, a)].clone()
                    } else {
                        &curvature[(a, b)] + &curvature[(b, a)]
                    };
                    if !factor.is_zero() {
                        let square = self.tidy(step.times(&steps[b]));
                        let factor = self.by_horner(&factor, &ends, lack(&square))?;
                        // The terms below degree p lie in M only as they are, so they get no name.
                        let square = match base.order(&factor.short) >= Some(lack(&square)) {
                            true => self.shorten(square.clone(), base.order(&square.short).unwrap_or(0))?,
                            false => self.enter(square),
                        };
                        sum = sum.plus(factor.times(&square));
                    }
                }
            }
            let moving = self.shorten(self.tidy(sum), power)?;
            let value = evaluated(self, f).plus(moving).plus(self.by_squares(&high, &points, power)?);
            values.push(value);
        }
        Some(values)
    }

    /// `poly` at the `values`, shortened at this `degree`. So is each factor in Horner's rule, as low as it can be.
    fn by_horner(&mut self, poly: &Poly, values: &[(Var, Part)], degree: u32) -> Option<Part> {
        let base = self.base;
        let Some((var, value)) = values.iter().rev().find(|pair| poly.involves(|var| var == pair.0)) else {
            return self.shorten(Part::constant(poly.clone()), degree);
        };
        let lack = |part: &Part| degree.saturating_sub(base.order(&part.short).unwrap_or(degree));
        let (quotient, rest) = poly.divide(&[base.field.var(*var)]);
        let factor = self.by_horner(&quotient[0], values, lack(value))?;
        let product = self.shorten(value.clone(), lack(&factor))?.times(&factor);
        let sum = product.plus(self.by_horner(&rest, values, degree)?);
        self.shorten(self.tidy(sum), degree)
    }

    /// `poly` at the `values`, shortened at this `degree`. So is each square and product on the way to its powers.
    fn by_squares(&mut self, poly: &Poly, values: &[(Var, Part)], degree: u32) -> Option<Part> {
        let (base, mut sum) = (self.base, Part::constant(self.base.field.zero()));
        let mut times = |a: &Part, b: &Part| self.shorten(self.tidy(a.times(b)), degree);
        for (monomial, coefficient) in poly.coefficients(|var| base.is_unknown(var)) {
            let mut product = Part::constant(coefficient);
            for (var, value) in values {
                let (exponent, mut power) = (monomial.exponent(*var), Part::constant(base.field.one()));
                for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
                    power = times(&power, &power)?;
                    if exponent >> bit & 1 == 1 {
                        power = times(&power, value)?;
                    }
                }
                product = times(&product, &power)?;
            }
            sum = sum.plus(product);
        }
        Some(sum)
    }
}
