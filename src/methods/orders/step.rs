//! The construction (O3): patterns, variables and pivots for weights that meet (a), (b) and (c).

use crate::error::{Result, fail};
use crate::kernel::algebra::{Monomial, Poly, Substitution, Var};
use crate::kernel::base::{Base, Parts};
use crate::kernel::certificate::rules::existence::{Site, Weights, linear_part};
use crate::kernel::certificate::rules::forms::Free;
use crate::kernel::certificate::rules::orders::{Choice, Deduction, Orders};
use crate::methods::common::names::Names;
use crate::solve::linear::quotients;

/// Writes polynomials at y′ + Y, with each coefficient by a representative of high order.
pub(super) struct Patterns<'a> {
    site: Site<'a>,
    orders: &'a [u32],
    pub shift: Substitution,
    /// The start less y′, for Y.
    pub top: Parts<'a>,
}

/// An element of J that has all terms of `poly` below `order`.
fn lower_terms(base: &Base, poly: &Poly, order: u32) -> Result<Poly> {
    let Some(quotients) = quotients(base, &base.standard, poly, order, |c| c.remainder(&base.residue.basis))?
    else {
        fail!(GaveUp, "a Taylor coefficient was not divided by the relations of the base");
    };
    Ok(base.field.dot(&quotients, &base.standard))
}

impl<'a> Patterns<'a> {
    pub fn new(site: Site<'a>, weights: &'a Weights) -> Self {
        let (base, low) = (site.base, weights.low(site.base, site.point));
        let shifted: Vec<Poly> =
            low.iter().zip(site.unknowns).map(|(low, &y)| low + base.field.var(y)).collect();
        let top: Vec<Poly> = site.point.iter().zip(&low).map(|(y, low)| y - low).collect();
        let (shift, top) =
            (Substitution::new(site.unknowns, &shifted), Parts::new(base, site.unknowns, &top));
        Self { site, orders: &weights.orders, shift, top }
    }

    /// The coefficient of each Yᵇ in `pattern`, with Yᵇ and b·k.
    pub fn terms(&self, pattern: &Poly) -> Vec<(Poly, Poly, u32)> {
        let (field, unknowns) = (self.site.base.field, self.site.unknowns);
        let term = |(b, coefficient): (Monomial, Poly)| {
            let weights = unknowns.iter().zip(self.orders).map(|(&y, &k)| b.exponent(y).saturating_mul(k));
            let weight = weights.fold(0, u32::saturating_add);
            (coefficient.remainder(&self.site.base.residue.basis), field.monomial(b), weight)
        };
        pattern.coefficients(|var| unknowns.contains(&var)).into_iter().map(term).collect()
    }

    /// `pattern` up to J, with coefficients that meet (a) for `level` as polynomials. They must do so in A.
    pub fn raised(&self, pattern: &Poly, level: u32) -> Result<Poly> {
        let (base, mut terms) = (self.site.base, Vec::new());
        for (coefficient, monomial, weight) in self.terms(pattern) {
            terms.push(
                (&coefficient - lower_terms(base, &coefficient, level.saturating_sub(weight))?) * monomial,
            );
        }
        let sum = base.field.sum(terms);
        Ok(sum.remainder(&base.residue.basis))
    }

    /// The pattern of an equation, which meets (b) as a polynomial too.
    fn of_equation(&mut self, f: &Poly, level: u32) -> Result<Poly> {
        let shifted = self.shift.apply(f);
        let pattern = self.raised(&shifted, level)?;
        Ok(&pattern - lower_terms(self.site.base, &self.top.value(&pattern, level + 1)?, level + 1)?)
    }
}

/// The step at the point of `site`, whose system has the positions `system`.
pub(super) fn step(
    site: Site,
    system: Vec<usize>,
    weights: Weights,
    deductions: Vec<Deduction>,
    parameter: Poly,
) -> Result<(Names, Orders)> {
    let (base, mut names) = (site.base, Names::new(site.base.problem));
    let mut writer = Patterns::new(site, &weights);
    let patterns = site.system.iter().zip(&weights.levels).map(|(f, &level)| writer.of_equation(f, level));
    let patterns = patterns.collect::<Result<_>>()?;

    let (directions, mut counts) = (weights.directions(base), vec![0; site.unknowns.len()]);
    let name = |(i, _): &(usize, _)| {
        counts[*i] += 1;
        names.fresh(format!("T{}_{}", i + 1, counts[*i]))
    };
    let t: Vec<Var> = directions.iter().map(name).collect();
    let free = Free::new(base, &weights.levels);
    let lambda: Vec<Var> =
        (1..=free.syzygies(&base.standard).len()).map(|i| names.fresh(format!("L{i}"))).collect();

    // A pivot of high order changes the fewest terms of a solution.
    let mut moving: Vec<usize> = (0..site.unknowns.len()).collect();
    moving.sort_by_key(|&i| std::cmp::Reverse(weights.orders[i]));
    let (moved, moves) = linear_part(site, &mut site.parts(), &weights, &moving)?.unwrap_or_default();
    let multiples = free.multiples(&base.standard);
    let variable = |column: usize| match column.checked_sub(multiples.len()) {
        None => lambda[column],
        Some(at) => t[directions.iter().position(|direction| *direction == moved[at]).expect("it is a move")],
    };
    let Some(basis) = base.basis_among(&[multiples.as_slice(), &moves].concat(), free.rank())? else {
        fail!(Internal, "the linear part of the moves is not onto");
    };
    let mut pivots: Vec<Var> = basis.into_iter().map(variable).collect();
    pivots.sort_unstable();

    let standard = base.standard.clone();
    let choice = Choice { system, weights, patterns, standard, t, lambda, pivots, deductions, parameter };
    let mut supply = (1..).map(|i| names.fresh(format!("N{i}")));
    let written = choice.write(base, site.unknowns, site.point, &mut supply)?;
    Ok((names, Orders { choice, written }))
}
