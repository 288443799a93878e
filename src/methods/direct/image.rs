//! Whether moves W fit a system f: M = Im(J₀W) must have finite colength and hold the higher Taylor coefficients.

use super::step::step_variables;
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Monomial, Poly};
use crate::kernel::base::Base;
use crate::kernel::certificate::rules::class::moved;
use crate::methods::common::algebra::Algebra;

/// M, which holds 𝔪^`power` times the free module.
#[derive(Clone)]
pub(crate) struct Image {
    /// J₀W modulo 𝔪^(`power` + 1).
    linear: Matrix,
    pub power: u32,
}

/// The least k ≤ `limit` with 𝔪^k·Aʳ in the module, which `jets` gives modulo any power of 𝔪.
pub(crate) fn least_power(base: &Base, limit: u32, jets: impl Fn(u32) -> Matrix) -> Result<Option<u32>> {
    let mut order = 2;
    loop {
        let matrix = jets(order.min(limit + 1));
        let is_visible = base.dimension == 0 || matrix.rows().all(|row| !row.iter().all(Poly::is_zero));
        if is_visible && let Some(power) = base.power_in(&matrix, order.min(limit + 1))? {
            return Ok(Some(power));
        }
        if order > limit {
            return Ok(None);
        }
        order += order.div_ceil(2);
    }
}

/// ∂`system`/∂Y at `point`, modulo 𝔪^`order`.
pub(crate) fn jacobian_jets(algebra: &Algebra, jacobian: &Matrix, point: &[Poly], order: u32) -> Matrix {
    let mut at = algebra.at(point, Some(algebra.base.cut(order)));
    jacobian
        .map(|entry| if entry.is_zero() { entry.clone() } else { algebra.base.jet(&at.apply(entry), order) })
}

/// J₀W modulo 𝔪^`order`.
pub(crate) fn linear_jets(
    algebra: &Algebra,
    jacobian: &Matrix,
    start: &[Poly],
    moves: &Matrix,
    order: u32,
) -> Matrix {
    let (base, jets) = (algebra.base, jacobian_jets(algebra, jacobian, start, order));
    let mut linear = Matrix::zero(base.field, jets.height(), moves.width());
    for j in 0..moves.width() {
        let support: Vec<usize> = (0..moves.height()).filter(|&a| !moves[(a, j)].is_zero()).collect();
        for (i, row) in jets.rows().enumerate().filter(|(_, row)| support.iter().any(|&a| !row[a].is_zero()))
        {
            let sum =
                base.field.dot(support.iter().map(|&a| &row[a]), support.iter().map(|&a| &moves[(a, j)]));
            linear[(i, j)] = base.jet(&sum, order);
        }
    }
    linear
}

impl Image {
    /// M, if the moves fit and it holds 𝔪^`limit`.
    pub fn of(
        algebra: &Algebra,
        system: &[Poly],
        start: &[Poly],
        moves: &Matrix,
        limit: u32,
    ) -> Result<Option<Self>> {
        let (base, jacobian) = (algebra.base, algebra.jacobian(system));
        let jets = |order| linear_jets(algebra, &jacobian, start, moves, order);
        if system.is_empty() {
            return Ok(Some(Self { linear: jets(1), power: 0 }));
        }
        let point = moved(start, moves, &step_variables(base, moves));
        let higher = |order: u32| -> Vec<Poly> {
            let values = algebra.at(&point, Some(base.cut(order))).apply_all(system);
            let is_higher = |m: &Monomial| m.part(|var| base.is_unknown(var)).degree() > 1;
            values.iter().map(|value| base.jet(&value.filter(is_higher), order)).collect()
        };
        // Most moves that are too large show it in the orders alone.
        let orders = std::iter::successors(Some(2), |&order| (order <= limit).then_some(2 * order));
        let least = orders
            .into_iter()
            .find_map(|order| jets(order).entries().iter().filter_map(|e| base.order(e)).min());
        if least.map_or(base.dimension > 0, |least| !higher(least).iter().all(Poly::is_zero)) {
            return Ok(None);
        }
        let Some(power) = least_power(base, limit, jets)? else { return Ok(None) };
        let image = Self { linear: jets(power + 1), power };
        Ok(base.holds(&image.linear, power, &base.compressed(&higher(power))?.vectors)?.then_some(image))
    }

    /// Whether f(ȳ) ∈ 𝔪M. If not, no solution lies in ȳ + 𝔪·Im W (D2).
    pub fn admits(&self, algebra: &Algebra, system: &[Poly], start: &[Poly]) -> Result<bool> {
        let (base, order) = (algebra.base, self.power + 1);
        let values = algebra.at(start, Some(base.cut(order))).apply_all(system);
        base.holds(
            &base.deeper(&self.linear),
            order,
            &Matrix::from_columns(base.field, system.len(), &[values]),
        )
    }

    /// Γ, which generates M before localisation too.
    pub fn generators(&self, base: &Base) -> Result<Matrix> {
        match self.power {
            0 => Ok(Matrix::scalar(&base.field.one(), self.linear.height())),
            power => base.polynomial_basis(&self.linear, power),
        }
    }
}
