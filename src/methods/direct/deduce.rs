//! Deductions (D5): syzygies that make the other equations vanish where f does.
//!
//! Equations are settled one at a time while some syzygy has only one that is open, so that C inverts a few short
//! elements. What is left is settled by one matrix.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::data::Deduction;
use super::image::least_power;
use crate::error::Result;
use crate::kernel::algebra::{Column, Matrix, Poly, Row, Substitution};
use crate::kernel::base::{Base, Span, Sparse};
use crate::methods::common::algebra::Algebra;

/// A combination of syzygies with coefficients in A, whose open entries at Y are d^`exponent`·`quotient`.
#[derive(Clone)]
struct Line {
    combination: Sparse,
    exponent: u32,
    quotient: Vec<Poly>,
}

pub(crate) struct Deducer<'a> {
    base: &'a Base<'a>,
    /// d.
    parameter: &'a Poly,
    /// The moves hold this power of 𝔪. Off curves it counts as 0, since no power of d is cancelled.
    power: u32,
    at_start: Substitution,
    /// Y ↦ ȳ + W·T.
    at_point: Substitution,
    /// What single entries have given.
    singles: FxHashMap<Poly, Option<Line>>,
    /// For each b, the least ν with 𝔪^ν ⊂ 𝔪·dᵇ.
    depths: BTreeMap<u32, u32>,
}

impl<'a> Deducer<'a> {
    pub fn new(
        algebra: &'a Algebra,
        start: &[Poly],
        point: &[Poly],
        parameter: &'a Poly,
        power: u32,
    ) -> Self {
        let (at_start, at_point) = (algebra.at(start, None), algebra.at(point, None));
        Self {
            base: algebra.base,
            parameter,
            power,
            at_start,
            at_point,
            singles: FxHashMap::default(),
            depths: BTreeMap::new(),
        }
    }

    /// Deductions for all the equations at the positions `open`, if `syzygies` give them.
    pub fn deduce(&mut self, open: &[usize], syzygies: &[Sparse]) -> Result<Option<Vec<Deduction>>> {
        let (mut open, mut deductions) = (open.to_vec(), Vec::new());
        open.sort_unstable();
        while !open.is_empty() {
            let restricted = |syzygy: &Sparse| -> Sparse {
                syzygy
                    .iter()
                    .filter_map(|(i, entry)| Some((open.binary_search(i).ok()?, entry.clone())))
                    .collect()
            };
            let (sources, rows): (Vec<&Sparse>, Vec<Sparse>) = syzygies
                .iter()
                .map(|syzygy| (syzygy, restricted(syzygy)))
                .filter(|pair| !pair.1.is_empty())
                .unzip();
            let mut alone = BTreeMap::<usize, Vec<usize>>::new();
            for (at, row) in rows.iter().enumerate().filter(|(_, row)| row.len() == 1) {
                alone.entry(row[0].0).or_default().push(at);
            }
            let before = deductions.len();
            for (j, places) in alone {
                self.base.session.checkpoint()?;
                let entries: Vec<&Poly> = places.iter().map(|&at| &rows[at][0].1).collect();
                if let Some(line) = self.single(&entries)? {
                    let sources: Vec<&Sparse> = places.iter().map(|&at| sources[at]).collect();
                    deductions.push(self.deduction(vec![open[j]], vec![line], &sources));
                }
            }
            if deductions.len() == before {
                let Some(lines) = self.lines(open.len(), &rows)? else { return Ok(None) };
                deductions.push(self.deduction(open.clone(), lines, &sources));
            }
            let settled: Vec<usize> =
                deductions[before..].iter().flat_map(|deduction| deduction.equations.clone()).collect();
            open.retain(|i| !settled.contains(i));
        }
        Ok(Some(deductions))
    }

    fn deduction(&self, equations: Vec<usize>, lines: Vec<Line>, syzygies: &[&Sparse]) -> Deduction {
        let rows = lines.iter().map(|line| line.quotient.clone()).collect();
        Deduction {
            equations,
            syzygies: lines.iter().map(|line| self.combine(&line.combination, |i| syzygies[i])).collect(),
            exponents: lines.iter().map(|line| line.exponent).collect(),
            quotient: Matrix::from_rows(self.base.field, rows)
                .expect("each line has an entry for each equation"),
        }
    }

    fn combine<'s>(&self, combination: &Sparse, vector: impl Fn(usize) -> &'s Sparse) -> Sparse {
        let mut sums = BTreeMap::<usize, Vec<Poly>>::new();
        for (i, c) in combination {
            vector(*i).iter().for_each(|(j, entry)| sums.entry(*j).or_default().push(entry * c));
        }
        let entries = sums.into_iter().map(|(j, terms)| (j, self.base.tidy(self.base.field.sum(terms))));
        entries.filter(|entry| !entry.1.is_zero()).collect()
    }

    /// A line for one equation, from the `entries` that syzygies have there: from one of them if that will do.
    fn single(&mut self, entries: &[&Poly]) -> Result<Option<Line>> {
        // An entry that has served before costs no further inverted element.
        let mut order: Vec<usize> = (0..entries.len()).collect();
        let base = self.base;
        let normalised = |i: usize| entries[i].scale(&base.normaliser(entries[i]));
        order.sort_by_cached_key(|&i| !self.singles.contains_key(&normalised(i)));
        for i in order {
            let monic = normalised(i);
            if !self.singles.contains_key(&monic) {
                let line = self.lines(1, &[vec![(0, monic.clone())]])?.and_then(|mut lines| lines.pop());
                self.singles.insert(monic.clone(), line);
            }
            if let Some(line) = &self.singles[&monic] {
                let scale = base.normaliser(entries[i]);
                return Ok(Some(Line {
                    combination: vec![(i, line.combination[0].1.scale(&scale))],
                    ..line.clone()
                }));
            }
        }
        if entries.len() == 1 || self.base.uniformiser().is_some() {
            return Ok(None);
        }
        let rows: Vec<Sparse> = entries.iter().map(|&entry| vec![(0, entry.clone())]).collect();
        Ok(self.lines(1, &rows)?.and_then(|mut lines| lines.pop()))
    }

    /// The line that `combination` makes, if its entries are divisible.
    fn line(
        &mut self,
        size: usize,
        rows: &[Sparse],
        combination: Sparse,
        exponent: u32,
    ) -> Result<Option<Line>> {
        let mut entries = vec![self.base.field.zero(); size];
        for (j, entry) in self.combine(&combination, |i| &rows[i]) {
            entries[j] = self.base.tidy(self.at_point.apply(&entry));
        }
        // Low orders decide whether the division is possible, and sooner than the division itself.
        let (base, power) = (self.base, self.parameter.pow(exponent));
        let mut multiples = Span::of(base, &[vec![(0, power.clone())]], self.depth(exponent)?)?;
        if entries.iter().any(|entry| !multiples.conditions(&vec![(0, entry.clone())]).is_empty()) {
            return Ok(None);
        }
        let division = base.over(&entries, &power)?;
        Ok(division.map(|(unit, quotient)| Line {
            combination: combination.into_iter().map(|(i, c)| (i, c * &unit)).collect(),
            exponent,
            quotient: self.base.tidy_all(quotient),
        }))
    }

    /// `size` lines that are independent at the centre: rows as they are, and combinations for the rest.
    fn lines(&mut self, size: usize, rows: &[Sparse]) -> Result<Option<Vec<Line>>> {
        let (base, field) = (self.base, self.base.field);
        let (mut centre, mut lines, mut values) = (base.echelon(), Vec::new(), Vec::new());
        // An entry of degree r in Y that is a unit times its value has the order r·`power` at most, but for terms in x.
        let entries = rows.iter().flatten().flat_map(|entry| entry.1.terms());
        let degree = entries.map(|term| term.0.part(|var| base.is_unknown(var)).degree()).max().unwrap_or(0);
        let highest = self.power * (degree as u32).max(1) + u32::from(base.dimension == 1);
        let (depth, is_regular) = (self.depth(highest)?, base.uniformiser().is_some());
        for (i, row) in rows.iter().enumerate() {
            base.session.checkpoint()?;
            let value: Sparse =
                row.iter().map(|(j, entry)| (*j, base.jet(&self.at_start.apply(entry), depth))).collect();
            let order = value.iter().filter_map(|entry| base.order(&entry.1)).min();
            if let Some(order) = order.filter(|&order| order == 0 || is_regular) {
                let power = [self.parameter.pow(order)];
                let lowest =
                    value.iter().map(|(j, entry)| (*j as Column, base.at_origin(&entry.divide(&power).0[0])));
                if let Ok(lead) = centre.insert(Row::new(lowest)) {
                    match self.line(size, rows, vec![(i, field.one())], order)? {
                        Some(line) => lines.push(line),
                        None => centre.remove(&[lead]),
                    }
                }
            }
            if lines.len() == size {
                return Ok(Some(lines));
            }
            values.push(value);
        }
        let mut missing: Vec<usize> = (0..size).filter(|&j| !centre.has_lead(j as Column)).collect();
        let Some(least) = values.iter().flatten().filter_map(|entry| base.order(&entry.1)).min() else {
            return Ok(None);
        };
        for exponent in least.max(1)..=highest {
            let (depth, power) = (self.depth(exponent)?, self.parameter.pow(exponent));
            let target = |j: usize| vec![(j, power.clone())];
            // The rows that matter are found modulo a prime first.
            let (mut rough, mut useful) = (Span::rough(base, depth), Vec::new());
            for (i, value) in values.iter().enumerate() {
                if !rough.add(i, value)?.is_empty() {
                    useful.push(i);
                    if useful.len() >= size && missing.iter().all(|&j| rough.contains(&target(j))) {
                        break;
                    }
                }
            }
            if !missing.iter().all(|&j| rough.contains(&target(j))) {
                continue;
            }
            let mut span = Span::remembering(base, depth);
            useful.into_iter().try_for_each(|i| span.add(i, &values[i]).map(drop))?;
            let combinations: Vec<_> = missing.drain(..).map(|j| (j, span.express(&target(j)))).collect();
            for (j, combination) in combinations {
                match combination.map(|c| self.line(size, rows, c, exponent)).transpose()?.flatten() {
                    Some(line) => lines.push(line),
                    None => missing.push(j),
                }
            }
            if missing.is_empty() {
                return Ok(Some(lines));
            }
        }
        Ok(None)
    }

    fn depth(&mut self, exponent: u32) -> Result<u32> {
        let base = self.base;
        if exponent == 0 || base.uniformiser().is_some() {
            return Ok(exponent + 1);
        }
        if !self.depths.contains_key(&exponent) {
            let multiples = base.ring.ideal(&base.times_maximal(&[self.parameter.pow(exponent)]));
            let power =
                least_power(base, u32::MAX / 2, |order| multiples.map(|entry| base.jet(entry, order)))?;
            self.depths.insert(exponent, power.unwrap_or(exponent + 1));
        }
        Ok(self.depths[&exponent])
    }
}
