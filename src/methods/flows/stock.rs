//! The tangent fields that are known, and the choice of flows among them.

use std::cell::OnceCell;

use super::fields::{VectorField, tangent_fields};
use super::integrate::{euler_field, flow_of};
use super::roots::root_fields;
use crate::error::Result;
use crate::kernel::algebra::{Echelon, Numbering, Poly, Substitution, Var};
use crate::kernel::base::{Span, Sparse};
use crate::kernel::certificate::rules::flows::Flows;
use crate::kernel::certificate::rules::shifts::{Flow, Shift};
use crate::kernel::certificate::rules::tangents::order_of;
use crate::methods::common::jet::Jet;

pub(crate) struct Stock<'a> {
    jet: &'a Jet<'a>,
    /// τ.
    pub time: Var,
    euler: VectorField,
    /// Euler's comes first. Each has its flow, once that has been asked for.
    fields: Vec<(VectorField, OnceCell<Option<Flow>>)>,
    /// The greatest degree of the fields that were found.
    pub degree: u64,
}

impl<'a> Stock<'a> {
    pub fn new(jet: &'a Jet<'a>, time: Var) -> Self {
        let euler = euler_field(jet);
        let fields = vec![(euler.clone(), OnceCell::new())];
        Self { jet, time, euler, fields, degree: 0 }
    }

    /// Adds the fields of the next degree.
    pub fn grow(&mut self) -> Result<()> {
        let mut new = tangent_fields(self.jet.algebra, self.degree + 1)?;
        self.degree += 1;
        if self.degree == 2 {
            let (idle, mut numbering) = self.multiples()?;
            new.retain(|v| idle.reduce_lead(v.row(&mut numbering)).lead().is_some());
        }
        self.add(new);
        if self.degree == 1 && self.linear_flows()?.len() < self.fields.len() {
            self.add_roots()?;
        }
        Ok(())
    }

    /// The span of fields that give no new velocity: an unknown times a linear one that has a flow, and those with an equation
    /// as their only entry.
    fn multiples(&self) -> Result<(Echelon, Numbering)> {
        let (algebra, field) = (self.jet.algebra, self.jet.base.field);
        let (mut echelon, mut numbering) = (Echelon::new(field, &[]), Numbering::default());
        let mut insert = |v: VectorField| drop(echelon.insert(v.row(&mut numbering)));
        for &y in &algebra.unknowns {
            algebra.equations.iter().for_each(|f| insert(VectorField::sum([(y, f.clone())])));
            for (index, (v, _)) in self.fields.iter().enumerate().filter(|entry| entry.1.0.is_linear()) {
                if self.flow(index)?.is_some() {
                    insert(VectorField::combination([(field.var(y), v)]));
                }
            }
        }
        Ok((echelon, numbering))
    }

    fn add(&mut self, new: Vec<VectorField>) {
        let known = self.fields.len();
        for v in new {
            if self.fields[..known].iter().all(|entry| entry.0 != v) {
                self.fields.push((v, OnceCell::new()));
            }
        }
    }

    /// Where the coordinates hide the flows, the few that they show tend to be long. A result holds the powers of each
    /// time, so flows of low degree in τ come first.
    fn add_roots(&mut self) -> Result<()> {
        let known: Vec<VectorField> = self.fields.iter().map(|entry| entry.0.clone()).collect();
        self.add(root_fields(self.jet, &known)?);
        self.linear_flows()?;
        self.fields[1..].sort_by_cached_key(|(v, flow)| {
            (flow.get().and_then(Option::as_ref).map(|flow| flow.degree_in(self.time)), v.length())
        });
        Ok(())
    }

    fn flow(&self, index: usize) -> Result<Option<&Flow>> {
        let (v, flow) = &self.fields[index];
        if flow.get().is_none() {
            let _ = flow.set(flow_of(self.jet.algebra, v, &self.euler, self.time)?);
        }
        Ok(flow.get().and_then(Option::as_ref))
    }

    /// The flows of the fields of degree at most 1.
    pub fn linear_flows(&self) -> Result<Vec<&Flow>> {
        let is_linear = |&index: &usize| self.fields[index].0.is_linear();
        (0..self.fields.len()).filter(is_linear).filter_map(|index| self.flow(index).transpose()).collect()
    }

    /// Flows whose velocities at `point` enlarge `span`, to which they are added. Those of low order come first.
    fn choose(&self, point: &[Poly], span: &mut Span) -> Result<Vec<Flow>> {
        let (base, unknowns) = (self.jet.base, &self.jet.algebra.unknowns);
        let mut at = Substitution::new(unknowns, point);
        let mut value = |vector: Sparse| -> Sparse {
            vector.iter().map(|(place, entry)| (*place, base.normal_form(at.apply(entry)))).collect()
        };
        let by_place = |v: &VectorField| -> Sparse {
            unknowns.iter().enumerate().filter_map(|(place, y)| Some((place, v.0.get(y)?.clone()))).collect()
        };
        let mut values: Vec<_> =
            self.fields.iter().map(|entry| value(by_place(&entry.0))).enumerate().collect();
        values.sort_by_cached_key(|(_, vector)| order_of(base, vector));
        let mut chosen = Vec::new();
        for (index, vector) in values {
            if !span.contains(&vector)
                && let Some(flow) = self.flow(index)?
            {
                let velocity = value(flow.velocity(self.time));
                chosen.extend((!span.add(0, &velocity)?.is_empty()).then(|| flow.clone()));
            }
        }
        Ok(chosen)
    }

    /// These `lines` through `seed`, and flows that add all they can to its directions modulo 𝔪^(`beta` + 1), which
    /// span the second value. There are no turns, no α and no names yet.
    pub fn flows(&self, seed: &[Poly], lines: &[Shift], beta: u32) -> Result<(Flows, Span<'a>)> {
        let mut span = Span::rough(self.jet.base, beta + 1);
        lines.iter().try_for_each(|line| span.add(0, &line.vector()).map(drop))?;
        let chosen = self.choose(seed, &mut span)?;
        let flows = Flows {
            time: self.time,
            open: (0..chosen.len()).collect(),
            flows: chosen,
            reference: seed.to_vec(),
            seed: seed.to_vec(),
            lines: lines.to_vec(),
            lambda: Vec::new(),
            turns: Vec::new(),
            shorthands: Vec::new(),
            alpha: 0,
            beta,
        };
        Ok((flows, span))
    }
}
