//! Flows, lines and turns: the maps that take solutions to solutions in F1 of `docs/flows.md`.

use crate::error::Result;
use crate::kernel::algebra::{Poly, Substitution, Var};
use crate::kernel::base::{Base, Polynomials, Sparse};
use crate::kernel::certificate::multiples::Multiples;

/// A vector that is added to Y: its `entries` at some `places`, and 0 at the others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Shift {
    pub places: Vec<usize>,
    pub entries: Vec<Poly>,
}

/// Φ(Y, τ) − Y, for a map Φ that takes solutions to solutions (F1).
pub(crate) type Flow = Shift;

/// A flow, by its position, for a fixed time in 𝔪.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Turn {
    pub flow: usize,
    pub time: Poly,
}

impl Shift {
    pub fn new(vector: Sparse) -> Self {
        let (places, entries) = vector.into_iter().unzip();
        Self { places, entries }
    }

    pub fn vector(&self) -> Sparse {
        self.places.iter().copied().zip(self.entries.iter().cloned()).collect()
    }

    /// Adds the image of each entry to its place in `point`. A place that `point` lacks is passed over.
    pub fn add_to(&self, point: &mut [Poly], mut image: impl FnMut(&Poly) -> Poly) {
        for (&place, entry) in self.places.iter().zip(&self.entries) {
            if let Some(coordinate) = point.get_mut(place) {
                *coordinate = &*coordinate + image(entry);
            }
        }
    }

    /// For a flow: Φ(`point`, `time`) modulo 𝔪^`order`. `vars` are Y and then τ.
    pub fn advance(&self, base: &Base, vars: &[Var], point: &mut [Poly], time: &Poly, order: u32) {
        let mut at = Substitution::new(vars, point.iter().chain([time])).modulo(base.cut(order));
        self.add_to(point, |entry| base.jet(&at.apply(entry), order));
    }

    /// For a flow: ∂Φ/∂τ at τ = 0.
    pub fn velocity(&self, time: Var) -> Sparse {
        let slope = |entry: &Poly| entry.derivative(time).at_zero(|var| var == time);
        self.places.iter().copied().zip(self.entries.iter().map(slope)).collect()
    }

    /// For a flow: its degree in τ.
    pub fn degree_in(&self, time: Var) -> u32 {
        self.entries.iter().map(|entry| entry.part_degree(&[time]) as u32).max().unwrap_or(0)
    }

    /// For a flow: whether Φ(0, τ) = 0.
    pub fn fixes_origin(&self, unknowns: &[Var]) -> bool {
        self.entries.iter().all(|entry| entry.at_zero(|var| unknowns.contains(&var)).is_zero())
    }
}

/// F1: whether each of `flows` is the identity at τ = 0, and takes I into I\[τ\].
pub(crate) fn are_flows(base: &Base, flows: &[Flow], unknowns: &[Var], time: Var) -> Result<bool> {
    let (equations, mut coefficients) = (&base.problem.equations, Vec::new());
    for flow in flows {
        base.session.checkpoint()?;
        if !flow.entries.iter().all(|entry| entry.at_zero(|var| var == time).is_zero()) {
            return Ok(false);
        }
        let mut image = base.field.vars(unknowns);
        flow.add_to(&mut image, Poly::clone);
        let values = Substitution::new(unknowns, &image).apply_all(equations);
        coefficients.extend(values.iter().flat_map(|f| f.coefficients(|var| var == time).into_values()));
    }
    let mut multiples = Multiples::new(base, equations.iter().cloned());
    coefficients.retain(|coefficient| !multiples.holds(coefficient));
    Ok(coefficients.is_empty() || Polynomials::new(base).contains(equations, &coefficients)?)
}

/// `point` + Σ `times`ⱼ·`lines`ⱼ.
pub(crate) fn along_lines(point: &[Poly], lines: &[Shift], times: &[Poly]) -> Vec<Poly> {
    let mut point = point.to_vec();
    lines.iter().zip(times).for_each(|(line, time)| line.add_to(&mut point, |entry| entry * time));
    point
}
