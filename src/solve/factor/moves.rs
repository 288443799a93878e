//! The moves Divide, Assign and Close of a certificate, run on a given solution.

use std::collections::BTreeMap;

use super::job::{Factoring, cannot_be_continued};
use crate::error::Result;
use crate::kernel::algebra::{Poly, Var};
use crate::kernel::base::Base;
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::language::{Certificate, Move};
use crate::solve::division::Divider;

/// With the solution known modulo 𝔪^p, each variable is known modulo 𝔪^(p − its shortfall). One that does not depend
/// on the solution has none.
struct Shortfalls<'a> {
    base: &'a Base<'a>,
    of: BTreeMap<Var, i64>,
}

impl Shortfalls<'_> {
    /// A term makes up for as many orders as it has itself.
    fn worst<'p>(&self, polys: impl IntoIterator<Item = &'p Poly>) -> Option<i64> {
        let cut = self.base.cut(0);
        let terms = polys.into_iter().flat_map(Poly::terms);
        terms
            .filter_map(|term| {
                Some(
                    term.0.iter().filter_map(|(var, _)| self.of.get(&var)).max()? - cut.order_of(term) as i64,
                )
            })
            .max()
    }

    fn set(&mut self, var: Var, shortfall: Option<i64>) {
        match shortfall {
            Some(shortfall) => self.of.insert(var, shortfall),
            None => self.of.remove(&var),
        };
    }

    /// The relations of the base can give `value` a higher order than its terms have. That shows below `order`.
    fn assign(&mut self, var: Var, value: &Poly, order: u32) {
        let beyond = value
            .variables()
            .iter()
            .filter_map(|var| self.of.get(var))
            .max()
            .map(|most| most - i64::from(order));
        self.set(var, self.worst([value]).min(self.worst([&self.base.jet(value, order)]).max(beyond)));
    }

    /// The pivots are known as far as the relations are without them.
    fn close(&mut self, block: &Block) {
        block.pivots.iter().for_each(|&var| self.set(var, None));
        block.definitions.iter().for_each(|(var, value)| self.set(*var, self.worst([value])));
        let shortfall = self.worst(&block.equations);
        block.pivots.iter().for_each(|&var| self.set(var, shortfall));
        block.definitions.iter().for_each(|(var, value)| self.set(*var, self.worst([value])));
    }

    fn of_each(&self, vars: impl Iterator<Item = Var>) -> impl Iterator<Item = u32> {
        vars.map(|var| self.of.get(&var).map_or(0, |&shortfall| shortfall.max(0) as u32))
    }
}

impl<'a> Factoring<'a> {
    /// The shortfalls, and a divider for each Divide with the shortfall of what it divides.
    fn rehearse(&mut self, certificate: &Certificate) -> Result<(Shortfalls<'a>, Vec<(Divider, u32)>)> {
        let base = self.series.base;
        let mut shortfalls = Shortfalls { base, of: certificate.solution.iter().map(|&y| (y, 0)).collect() };
        let (mut ideals, mut dividers, mut open) = (vec![&[][..], self.claim.congruence], Vec::new(), None);
        for (_, step) in &certificate.moves {
            match step {
                Move::Ideal(generators) => ideals.push(generators),
                Move::Divide { dividends, unit, divisor, quotients, modulo, .. } => {
                    let generators = [std::slice::from_ref(divisor), ideals[*modulo]].concat();
                    let divider = Divider::new(&mut self.series, &base.ring.ideal(&generators))?;
                    let own = shortfalls.worst(dividends).unwrap_or(0).max(0);
                    let shortfall = shortfalls.worst([unit]).max(Some(own + i64::from(divider.losses[0])));
                    quotients.iter().for_each(|&w| shortfalls.set(w, shortfall));
                    dividers.push((divider, own as u32));
                }
                Move::Open { block, .. } => open = Some(block),
                Move::Assign(values) => values
                    .iter()
                    .for_each(|(var, value)| shortfalls.assign(*var, value, self.claim.least_precision)),
                Move::Close(_) => open.take().into_iter().for_each(|block| shortfalls.close(block)),
                _ => {}
            }
        }
        Ok((shortfalls, dividers))
    }

    /// Gives each variable of C its value. The losses are added up before any series is computed.
    pub(super) fn follow(&mut self, certificate: &Certificate) -> Result<()> {
        let (shortfalls, dividers) = self.rehearse(certificate)?;
        let own = shortfalls.of.keys().copied().filter(|&var| (var as usize) < self.claim.names.len());
        let precision = self.order + shortfalls.of_each(own).max().unwrap_or(0);
        self.require_precision(precision)?;
        self.point.extend(certificate.solution.iter().copied().zip(self.y.clone()));
        let (mut dividers, mut open, mut order) = (dividers.iter(), None, precision);
        for (_, step) in &certificate.moves {
            match step {
                Move::Divide { dividends, unit, quotients, .. } => {
                    let (divider, shortfall) = dividers.next().expect("each division was rehearsed");
                    let known = precision - shortfall;
                    let unit = self.series.evaluate(std::slice::from_ref(unit), &self.point, known).remove(0);
                    for (value, &w) in
                        self.series.evaluate(dividends, &self.point, known).into_iter().zip(quotients)
                    {
                        let quotient = divider
                            .quotients(&mut self.series, &[value], 1, known)?
                            .ok_or_else(cannot_be_continued)?;
                        let left = known.saturating_sub(divider.losses[0]).max(1);
                        self.point.insert(w, self.series.over_unit(&quotient[0], &unit, left)?);
                    }
                }
                Move::Open { block, .. } => {
                    // Only a later division needs more orders than were asked for.
                    let least = shortfalls.of_each(block.variables()).min().unwrap_or(0);
                    (open, order) =
                        (Some(block), if dividers.len() == 0 { self.order } else { precision - least });
                }
                Move::Assign(values) => {
                    let (vars, values): (Vec<Var>, Vec<Poly>) = values.iter().cloned().unzip();
                    let values = self.series.evaluate(&values, &self.point, order);
                    self.point.extend(vars.into_iter().zip(values));
                }
                Move::Close(_) => {
                    open.take().map_or(Ok(()), |block| self.series.solve(block, &mut self.point, order))?
                }
                _ => {}
            }
        }
        Ok(())
    }
}
