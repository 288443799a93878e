//! The tangent fields that are known, and the choice of flows among them.

use std::cell::OnceCell;

use super::fields::{VectorField, tangent_fields};
use super::integrate::{euler_field, flow_of};
use super::roots::root_fields;
use crate::algebra::{Poly, Substitution, Var};
use crate::base::{Span, Sparse};
use crate::desing::jet::Jet;
use crate::effort;
use crate::error::Result;
use crate::smooth::{Flow, order_of};

pub(super) struct Stock<'a> {
    jet: &'a Jet<'a>,
    /// τ.
    pub time: Var,
    euler: Option<VectorField>,
    /// Each with its flow, once that has been asked for.
    fields: Vec<(VectorField, OnceCell<Option<Flow>>)>,
    /// How often the stock has grown.
    rounds: u64,
}

/// A flow, with its velocity at a point.
pub(super) type Heading = (Flow, Sparse);

impl<'a> Stock<'a> {
    pub fn new(jet: &'a Jet<'a>, time: Var) -> Self {
        let euler = euler_field(jet);
        let fields = euler.iter().map(|euler| (euler.clone(), OnceCell::new())).collect();
        Self { jet, time, euler, fields, rounds: 0 }
    }

    /// Adds the fields of degree 1, or next time their roots, or after that those of the next degree.
    /// Returns whether the limits allowed it.
    pub fn grow(&mut self) -> Result<bool> {
        self.rounds += 1;
        let new = match self.rounds {
            1 => tangent_fields(self.jet.algebra, 1)?,
            2 if self.fields.iter().any(|entry| entry.1.get() == Some(&None)) => {
                let known: Vec<VectorField> = self.fields.iter().map(|entry| entry.0.clone()).collect();
                Some(root_fields(self.jet, &known[usize::from(self.euler.is_some())..])?)
            }
            2 => return self.grow(),
            round if round - 1 <= effort::FIELD_DEGREE => tangent_fields(self.jet.algebra, round - 1)?,
            _ => None,
        };
        let Some(new) = new else { return Ok(false) };
        let known = self.fields.len();
        for v in new {
            if self.fields[..known].iter().all(|entry| entry.0 != v) {
                self.fields.push((v, OnceCell::new()));
            }
        }
        Ok(true)
    }

    /// The greatest degree of the fields that were sought.
    pub fn degree(&self) -> u64 {
        self.rounds.max(2) - 1
    }

    fn flow(&self, index: usize) -> Result<Option<&Flow>> {
        let (v, flow) = &self.fields[index];
        if flow.get().is_none() {
            let _ = flow.set(flow_of(self.jet.algebra, v, self.euler.as_ref(), self.time)?);
        }
        Ok(flow.get().and_then(Option::as_ref))
    }

    /// The flows of the fields of degree at most 1.
    pub fn linear_flows(&self) -> Result<Vec<&Flow>> {
        let is_linear = |&index: &usize| self.fields[index].0.0.values().all(|entry| entry.degree() <= 1);
        (0..self.fields.len()).filter(is_linear).filter_map(|index| self.flow(index).transpose()).collect()
    }

    /// Flows whose velocities at `point` enlarge `span`, to which they are added. Those of low order come first.
    pub fn choose(&self, point: &[Poly], span: &mut Span) -> Result<Vec<Heading>> {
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
                chosen.extend((!span.add(0, &velocity)?.is_empty()).then(|| (flow.clone(), velocity)));
            }
        }
        Ok(chosen)
    }
}
