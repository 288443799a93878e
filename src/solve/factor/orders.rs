//! The variables T and Λ of the method of orders over a true solution (O4 of `docs/orders.md`).

use super::job::{Factoring, cannot_be_continued};
use crate::error::{Result, fail};
use crate::kernel::algebra::{Monomial, Poly};
use crate::kernel::certificate::rules::forms::Free;
use crate::kernel::certificate::rules::orders::{Choice, Orders};
use crate::solve::linear::{multipliers, quotients};

impl Factoring<'_> {
    /// The solution has the terms of the start, each unknown to its own order.
    pub(super) fn require_orders(&self, orders: &Orders) -> Result<()> {
        let (ground, maximal) = (self.claim.ground, self.series.base.problem.maximal_name());
        for (i, k) in orders.choice.weights.orders.iter().enumerate() {
            let known = self.given.precision.map_or(k + 1, |given| given.min(k + 1));
            if !self.series.jet(&(&self.y[i] - &ground.start[i]), known).is_zero() {
                fail!(
                    NotCongruent,
                    "the solution is outside the class that C covers: its {} is not congruent to that of the problem \
                     modulo {maximal}^{}",
                    self.claim.names[ground.unknowns[i] as usize],
                    k + 1
                );
            }
        }
        Ok(())
    }

    /// T is a division by monomials, and loses k orders. Λ loses as many as the columns of S have.
    pub(super) fn orders(&mut self, orders: &Orders) -> Result<()> {
        let (base, ground, choice) = (self.series.base, self.claim.ground, &orders.choice);
        let least = choice.weights.levels.iter().copied().min().unwrap_or(0);
        let excess = choice.standard.iter().filter_map(|relation| base.order(relation)?.checked_sub(least));
        let inner = self.order + excess.chain([u32::from(!choice.lambda.is_empty())]).max().unwrap_or(0);
        self.require_precision(inner + choice.weights.orders.iter().max().unwrap_or(&0))?;

        let mut forms = Vec::new();
        for ((y, start), &k) in self.y.iter().zip(&ground.start).zip(&choice.weights.orders) {
            forms.push(
                base.split(&self.series.jet(&(y - start), inner + k), k).ok_or_else(cannot_be_continued)?,
            );
        }
        for ((i, monomial), &t) in choice.weights.directions(base).iter().zip(&choice.t) {
            self.point.insert(t, forms[*i].remove(monomial).unwrap_or_else(|| base.field.zero()));
        }
        self.series.define(&orders.block(&ground.unknowns), &mut self.point, inner);
        let e = self.series.evaluate(&orders.written.g, &self.point, inner);
        let lambda = self.as_syzygy(choice, e, inner)?;
        self.point.extend(choice.lambda.iter().copied().zip(lambda));
        Ok(())
    }

    /// Λ with S·Λ ≡ `e` modulo 𝔪^`order`, as in the proof of O1.
    fn as_syzygy(&self, choice: &Choice, mut e: Vec<Poly>, order: u32) -> Result<Vec<Poly>> {
        let (base, levels) = (self.series.base, &choice.weights.levels);
        let (free, mut lambda) = (Free::new(base, levels), Vec::new());
        let subtract = |e: &mut [Poly], syzygy: &[(usize, Poly)], weight: &Poly| {
            syzygy.iter().for_each(|(row, entry)| e[*row] = &e[*row] - entry * weight);
        };
        for (j, &level) in levels.iter().enumerate().filter(|_| !choice.standard.is_empty()) {
            let own = free.generators.iter().zip(&e).filter(|pair| pair.0.0 == j);
            let value = base.field.sum(own.map(|((_, monomial), entry)| base.element(monomial) * entry));
            let reduce = |c| self.series.coefficients.reduce(c);
            let found = quotients(base, &choice.standard, &value, level + order, reduce)?;
            let found = found.ok_or_else(cannot_be_continued)?;
            let split = |(s, by): (usize, Monomial)| {
                base.split(&found[s], by.degree() as u32).and_then(|mut form| form.remove(&by))
            };
            let weights = multipliers(base, &choice.standard, level).into_iter().map(split);
            lambda.extend(weights.map(|weight| weight.unwrap_or_else(|| base.field.zero())));
        }
        free.multiples(&choice.standard)
            .iter()
            .zip(&lambda)
            .for_each(|(syzygy, weight)| subtract(&mut e, syzygy, weight));
        for exchange in free.exchanges() {
            let (row, letter) = &exchange[1];
            let weight = e[*row].divide(std::slice::from_ref(letter)).0.remove(0);
            subtract(&mut e, &exchange, &weight);
            lambda.push(weight);
        }
        Ok(lambda)
    }
}
