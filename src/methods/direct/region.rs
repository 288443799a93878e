//! A class of points ȳ + V, for a submodule V of finite colength, and its narrowing by linear forms.

use super::lowest::variables;
use super::step::step_variables;
use crate::error::{Result, fail};
use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::kernel::base::{Base, Span, Sparse, sparse};
use crate::kernel::certificate::rules::class::{Class, moved};
use crate::methods::common::algebra::Algebra;

#[derive(Clone)]
pub(crate) struct Region {
    pub start: Vec<Poly>,
    /// Minimal generators of V, in normal form.
    pub moves: Matrix,
    /// The least P with 𝔪^P·Aⁿ ⊂ V.
    pub power: u32,
}

impl Region {
    /// The order of the move that the variable `var` weighs.
    pub fn order_of(&self, base: &Base, var: Var) -> u32 {
        let column = self.moves.column(var as usize - base.problem.names.len());
        column.iter().filter_map(|entry| base.order(entry)).min().unwrap_or(self.power)
    }

    /// The greatest k with V ⊂ 𝔪^k·Aⁿ: the terms below k are fixed.
    pub fn order(&self, base: &Base) -> u32 {
        self.moves.entries().iter().filter_map(|entry| base.order(entry)).min().unwrap_or(self.power)
    }

    /// The class with an order below `far` in which every equation shows, and the lowest part there.
    pub fn read(&self, algebra: &Algebra, equations: &[Poly], far: u32) -> Result<(Class, Vec<Poly>)> {
        let (base, t) = (algebra.base, step_variables(algebra.base, &self.moves));
        let point = moved(&self.start, &self.moves, &t);
        let mut order = self.order(base) + 1;
        loop {
            let values = algebra.at(&point, Some(base.cut(order))).apply_all(equations);
            let orders: Option<Vec<u32>> =
                values.iter().map(|value| base.order(&base.jet(value, order))).collect();
            if let Some(top) = orders.and_then(|orders| orders.into_iter().max()) {
                order = top + 1;
                break;
            }
            if order >= far {
                break;
            }
            // In several variables each further order costs far more than the last.
            order = far.min(if base.dimension > 1 { order + 1 + order / 8 } else { 2 * order });
        }
        loop {
            let class = Class { start: self.start.clone(), moves: self.moves.clone(), order };
            let lowest = class.lowest_part(base, equations, &algebra.unknowns, &t)?;
            // On a regular curve each equation has a lowest part, if only after others are subtracted.
            if lowest.len() >= equations.len() || base.uniformiser().is_none() || order >= far {
                return Ok((class, lowest));
            }
            order = far.min(order + order.div_ceil(2));
        }
    }

    /// The points at whose T(0) the `forms` vanish. They are in reduced echelon form, and some may be left for
    /// later. `None` if the first forces a value whose denominator the problem does not have.
    pub fn narrowed(&self, base: &Base, forms: &[Poly]) -> Result<Option<Self>> {
        let first = base.problem.names.len();
        let (mut start, mut columns, mut fixed) = (self.start.clone(), self.moves.columns(), Vec::new());
        for form in forms {
            let vars = variables(base, std::slice::from_ref(form));
            let (lead, pivot) = (form.derivative(vars[0]), columns[vars[0] as usize - first].clone());
            let (value, remainder) =
                form.at_zero(|var| base.is_unknown(var)).divide(std::slice::from_ref(&lead));
            if !remainder.is_zero() {
                continue;
            }
            start.iter_mut().zip(&pivot).for_each(|(y, step)| *y = base.tidy(&*y - &value[0] * step));
            for &var in &vars[1..] {
                let (column, c) = (&mut columns[var as usize - first], form.derivative(var));
                column.iter_mut().zip(&pivot).for_each(|(entry, step)| *entry = &*entry * &lead - &c * step);
            }
            fixed.push(vars[0] as usize - first);
            // That has rescaled variables of the later forms.
            if !lead.is_one() {
                break;
            }
        }
        if fixed.is_empty() {
            return Ok(None);
        }
        let mut generators: Vec<Sparse> = Vec::new();
        for (j, column) in columns.iter().enumerate() {
            let factors = match fixed.contains(&j) {
                true => base.maximal_power(1),
                false => vec![base.field.one()],
            };
            let multiple = |m: &Poly| -> Vec<Poly> {
                column.iter().map(|entry| base.jet(&(entry * m), self.power + 2)).collect()
            };
            generators.extend(factors.iter().map(|m| sparse(&multiple(m))));
        }
        let (mut span, mut kept) = (Span::new(base, self.power + 2), Vec::new());
        generators.iter().try_for_each(|generator| span.add_multiples(generator))?;
        for generator in generators {
            kept.extend((!span.add(0, &generator)?.is_empty()).then_some(generator));
        }
        let Some(power) = span.power(start.len()) else {
            fail!(Internal, "a narrowed class has no finite colength")
        };
        let moves = base.dense(start.len(), &kept).map(|entry| base.truncate(entry, power + 1));
        Ok(Some(Self { start, moves, power }))
    }
}
