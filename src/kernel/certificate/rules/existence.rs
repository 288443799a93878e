//! A true solution exists near a point, with no C: O2, O6 and O7 of `docs/orders.md`.

use super::forms::{Form, Free, standard_monomials};
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Monomial, Poly, Var};
use crate::kernel::base::{Base, Parts, Span, Sparse, sparse};

/// Equations f and a point y.
#[derive(Clone, Copy)]
pub(crate) struct Site<'a> {
    pub base: &'a Base<'a>,
    pub system: &'a [Poly],
    pub unknowns: &'a [Var],
    pub point: &'a [Poly],
}

/// A move xᵃ of the unknown at a position.
pub(crate) type Direction = (usize, Monomial);

/// The k of each unknown, and the p of each equation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Weights {
    pub orders: Vec<u32>,
    pub levels: Vec<u32>,
}

/// The initial forms of ∂f/∂Yᵢ(y)·xᵃ for each i in `moving`, and each xᵃ of the basis of gr A in the degree kᵢ. `None`
/// if one has too low an order.
pub(crate) fn linear_part(
    site: Site,
    at: &mut Parts,
    Weights { orders, levels }: &Weights,
    moving: &[usize],
) -> Result<Option<(Vec<Direction>, Vec<Sparse>)>> {
    let (base, mut directions, mut columns) = (site.base, Vec::new(), Vec::new());
    let free = Free::new(base, levels);
    for &i in moving {
        let mut forms: Vec<(usize, Form)> = Vec::new();
        for (j, f) in site.system.iter().enumerate() {
            let Some(degree) = levels[j].checked_sub(orders[i]) else { continue };
            let derivative = at.jet(&f.derivative(site.unknowns[i]), degree + 1)?;
            let Some(form) = base.split(&derivative, degree) else { return Ok(None) };
            forms.extend((!form.is_empty()).then_some((j, form)));
        }
        for monomial in if forms.is_empty() { Vec::new() } else { standard_monomials(base, orders[i]) } {
            base.session.checkpoint()?;
            columns.push(free.vector(forms.iter().map(|(j, form)| (*j, form)), &monomial));
            directions.push((i, monomial));
        }
    }
    Ok(Some((directions, columns)))
}

impl Site<'_> {
    pub fn parts(&self) -> Parts<'_> {
        Parts::new(self.base, self.unknowns, self.point)
    }

    fn is_integral(&self) -> bool {
        self.point.iter().all(|y| self.base.is_integral(y))
    }

    /// (a): in fⱼ(y + Y), the coefficient of each Yᵇ but 1 has the order pⱼ − b·k at least. That does not depend on
    /// the terms of yᵢ from the order kᵢ on.
    pub fn fits(&self, Weights { orders, levels }: &Weights) -> Result<bool> {
        let base = self.base;
        let low: Vec<Poly> = self.point.iter().zip(orders).map(|(y, &k)| base.truncate(y, k)).collect();
        let mut around = Parts::around(base, self.unknowns, &low, orders);
        for (f, &level) in self.system.iter().zip(levels) {
            for (b, coefficient) in around.value(f, level)?.coefficients(|var| self.unknowns.contains(&var)) {
                let weight: u32 = self.unknowns.iter().zip(orders).map(|(&y, k)| b.exponent(y) * k).sum();
                if weight < level && !b.is_one() && !base.jet(&coefficient, level - weight).is_zero() {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// (b): fⱼ(y) has an order above pⱼ.
    pub fn is_close(&self, at: &mut Parts, levels: &[u32]) -> Result<bool> {
        for (f, level) in self.system.iter().zip(levels) {
            if !at.jet(f, level + 1)?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// (c): the linear part is onto.
    pub fn is_onto(&self, at: &mut Parts, weights: &Weights) -> Result<bool> {
        let all: Vec<usize> = (0..self.unknowns.len()).collect();
        let Some((_, moves)) = linear_part(*self, at, weights, &all)? else { return Ok(false) };
        let free = Free::new(self.base, &weights.levels);
        let columns = [free.multiples(&self.base.standard), moves].concat();
        Ok(self.base.basis_among(&columns, free.rank())?.is_some())
    }

    /// Whether O2 shows that a true solution of f is congruent to y modulo 𝔪^`order`.
    pub fn continues_by_orders(&self, weights: &Weights, order: u32) -> Result<bool> {
        let mut at = self.parts();
        Ok(self.is_integral()
            && weights.orders.iter().all(|&k| k + 1 >= order)
            && self.is_close(&mut at, &weights.levels)?
            && self.fits(weights)?
            && self.is_onto(&mut at, weights)?)
    }

    /// Whether O6 does, where 𝔪^`a` should kill the cokernel of ∂f/∂Y(y).
    pub fn continues_by_power(&self, a: u32, order: u32) -> Result<bool> {
        let (mut at, jacobian) =
            (self.parts(), Matrix::jacobian(self.base.field, self.system, self.unknowns));
        let level = a + a.max(order.saturating_sub(1));
        Ok(self.is_integral()
            && self.is_close(&mut at, &vec![level; self.system.len()])?
            && self.kills_cokernel(&mut at, &jacobian, a)?)
    }

    /// Whether 𝔪^`power` kills the cokernel of `matrix` at y. Only y modulo 𝔪^(`power` + 1) decides that.
    pub fn kills_cokernel(&self, at: &mut Parts, matrix: &Matrix, power: u32) -> Result<bool> {
        let mut span = Span::new(self.base, power + 1);
        for column in matrix.columns() {
            let values = column.iter().map(|entry| at.jet(entry, power + 1));
            span.add(0, &sparse(&values.collect::<Result<Vec<_>>>()?))?;
        }
        Ok(span.power(matrix.height()).is_some())
    }

    /// Whether O7 shows that the `others` vanish at each solution of f that is congruent to y modulo 𝔪^`order`.
    /// Each of the `syzygies` has an entry for each of f, and then for each of the others. `d` should be regular.
    pub fn implies(&self, others: &[Poly], syzygies: &Matrix, d: &Poly, order: u32) -> Result<bool> {
        let (base, all) = (self.base, [self.system, others].concat());
        let rows: Vec<usize> = (self.system.len()..all.len()).collect();
        Ok(order > 0
            && syzygies.height() == all.len()
            && base
                .problem
                .equations
                .iter()
                .all(|equation| all.contains(equation) || base.vanishes(equation))
            && !base.has_unknown(d)
            && syzygies.entries().iter().chain([d]).all(|entry| base.is_integral(entry))
            && syzygies.transpose().apply(&all).iter().all(|sum| base.vanishes(sum))
            && self.kills_cokernel(&mut self.parts(), &syzygies.select_rows(&rows), order - 1)?
            && !base.is_unit(d)
            && base.is_regular(d)?)
    }
}
