//! f(ȳ + W·T) with names for its long parts, so that dividing it by Γ multiplies nothing out.
//!
//! M holds 𝔪^p times the free module. So a multiple of a monomial of degree p is divided whatever its other factor
//! is, and that factor can be a variable.

use std::collections::BTreeMap;

use crate::kernel::algebra::{Monomial, Poly, Segment, Var, scratch};
use crate::kernel::base::Base;
use crate::kernel::certificate::shorthands::Shorthands;
use crate::methods::common::algebra::Algebra;
use crate::methods::common::names::Names;

/// Off curves, the long parts get names where multiplying out takes more products of terms than this.
const MULTIPLIED_TERMS: usize = 2000;
/// A polynomial with more terms gets a name.
const NAMED_TERMS: usize = 10;
/// A term of a higher degree in Y is never multiplied out. Its powers are named squares.
const MULTIPLIED_DEGREE: u64 = 64;

pub(crate) struct Abbreviations<'a> {
    base: &'a Base<'a>,
    names: &'a mut Names,
    /// Each is a polynomial in T and the earlier ones, and is 0 at the centre.
    pub shorthands: Shorthands,
}

impl<'a> Abbreviations<'a> {
    pub fn new(base: &'a Base<'a>, names: &'a mut Names) -> Self {
        Self { base, names, shorthands: Shorthands::default() }
    }

    /// Whether `system` at `point` may have too many terms to be multiplied out.
    pub fn are_wanted(algebra: &Algebra, system: &[Poly], point: &[Poly]) -> bool {
        if system.iter().any(|f| f.part_degree(&algebra.unknowns) > MULTIPLIED_DEGREE) {
            return algebra.base.problem.prime.is_none();
        }
        let lengths =
            |var: Var| algebra.unknowns.iter().position(|&y| y == var).map_or(1, |a| point[a].len());
        let bound = |monomial: &Monomial| {
            monomial
                .powers()
                .iter()
                .fold(1_usize, |bound, &(var, e)| bound.saturating_mul(lengths(var).saturating_pow(e)))
        };
        let terms = system.iter().flat_map(Poly::terms).map(|term| bound(&term.0));
        // Over a curve Γ is square, and dividing by it makes nothing longer. The shorthands know only monomials in x.
        algebra.base.dimension > 1
            && algebra.base.problem.prime.is_none()
            && terms.fold(0, usize::saturating_add) > MULTIPLIED_TERMS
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
        let (copy, mut at_start, mut values) = (scratch(2, y.len()), algebra.at(start, None), Vec::new());
        let ends: Vec<(Var, &Poly)> =
            y.iter().copied().zip(start).chain(copy.iter().copied().zip(&point)).collect();
        let mut segment = Segment::new(y, &base.field.vars(y), &base.field.vars(&copy));
        for f in system {
            let high = f.filter(|m| m.part(|var| base.is_unknown(var)).degree() > MULTIPLIED_DEGREE);
            let f = &(f - &high);
            let (mut parts, curvature) = (Vec::new(), segment.curvature(f));
            for (a, step) in steps.iter().enumerate() {
                let lack = |step: &Poly| power.saturating_sub(base.order(step).unwrap_or(power));
                parts
                    .push(self.abbreviate(base.tidy(at_start.apply(&f.derivative(y[a]))), lack(step)) * step);
                for b in 0..=a {
                    let factor = if a == b {
                        curvature[(a, a)].clone()
                    } else {
                        &curvature[(a, b)] + &curvature[(b, a)]
                    };
                    if !factor.is_zero() {
                        let mut square = base.tidy(step * &steps[b]);
                        let factor = self.evaluate(&factor, &ends, lack(&square));
                        // The terms below degree p lie in M only as they are, so they get no name.
                        if base.order(&factor) >= Some(lack(&square)) {
                            square = self.abbreviate(square.clone(), base.order(&square).unwrap_or(0));
                        }
                        parts.push(factor * square);
                    }
                }
            }
            let moving = self.abbreviate(base.tidy(base.field.sum(parts)), power);
            values.push(base.tidy(at_start.apply(f)) + moving + self.by_squares(&high, y, &point, power));
        }
        values
    }

    /// `poly` with `point` for `y`, abbreviated at this `degree`. So is each square and product on the way to its powers.
    fn by_squares(&mut self, poly: &Poly, y: &[Var], point: &[Poly], degree: u32) -> Poly {
        let (base, mut terms) = (self.base, Vec::new());
        let mut times = |a: &Poly, b: &Poly| self.abbreviate(base.tidy(a * b), degree);
        for (monomial, mut product) in poly.coefficients(|var| base.is_unknown(var)) {
            for (&var, value) in y.iter().zip(point) {
                let (exponent, mut power) = (monomial.exponent(var), base.field.one());
                for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
                    power = times(&power, &power);
                    if exponent >> bit & 1 == 1 {
                        power = times(&power, value);
                    }
                }
                product = times(&product, &power);
            }
            terms.push(product);
        }
        base.field.sum(terms)
    }

    /// `poly` at the `values`, abbreviated at this `degree`. So is each factor in Horner's rule, as low as it can be.
    fn evaluate(&mut self, poly: &Poly, values: &[(Var, &Poly)], degree: u32) -> Poly {
        let (base, field) = (self.base, self.base.field);
        let Some(&(var, value)) = values.iter().rev().find(|pair| poly.involves(|var| var == pair.0)) else {
            return self.abbreviate(poly.clone(), degree);
        };
        let (mut quotient, rest) = poly.divide(&[field.var(var)]);
        let factor = self.evaluate(
            &quotient.remove(0),
            values,
            degree.saturating_sub(base.order(value).unwrap_or(degree)),
        );
        let value =
            self.abbreviate(value.clone(), degree.saturating_sub(base.order(&factor).unwrap_or(degree)));
        let sum = value * factor + self.evaluate(&rest, values, degree);
        self.abbreviate(base.tidy(sum), degree)
    }

    /// `poly`, with a name for the long factors of the monomials in x of this `degree`. Lower terms stay.
    fn abbreviate(&mut self, poly: Poly, degree: u32) -> Poly {
        let (field, count) = (self.base.field, self.base.problem.x_count());
        let (mut factors, mut terms) = (BTreeMap::<Monomial, Vec<_>>::new(), Vec::new());
        for (monomial, c) in poly.terms() {
            let mut left = degree;
            let powers = monomial.iter().take_while(|power| power.0 < count);
            let divisor = Monomial::from_sorted(powers.map(|(x, exponent)| {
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
        monomial.iter().all(|(var, _)| var >= count && !self.base.is_unknown(var))
    }

    fn name(&mut self, value: Poly) -> Poly {
        if value.len() <= NAMED_TERMS {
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
