//! The method of flows: C is a polynomial ring, and Y is an exact solution moved by symmetries of the equations.
//! The numbers are those of `docs/flows.md`.

use crate::error::Result;
use crate::kernel::algebra::{Field, Poly, Substitution, Var};
use crate::kernel::base::{Base, Polynomials, Sparse};
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::multiples::Multiples;

/// Y(λ) is `seed` + L·λ, moved by the `open` flows for free times, and then by the `turns`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Flows {
    /// The variable τ of the flows. It is no variable of C.
    pub time: Var,
    pub flows: Vec<Flow>,
    /// y°, at which the equations are linearised.
    pub reference: Vec<Poly>,
    /// An exact solution, congruent to y° modulo 𝔪^(α+1).
    pub seed: Vec<Poly>,
    /// The columns of L, with F(`seed` + L·λ) = 0.
    pub lines: Vec<Shift>,
    /// Positions in `flows`.
    pub open: Vec<usize>,
    /// One for each of `lines`, then one for each of `open`.
    pub lambda: Vec<Var>,
    pub turns: Vec<Turn>,
    /// A variable for each coordinate of `seed` + L·λ, then one for each coordinate that each flow in turn changes.
    pub stations: Vec<Var>,
    pub alpha: u32,
    pub beta: u32,
}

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

impl Flows {
    /// The flows in the order in which they act, each with its time. `lambda` has the values of λ.
    pub fn legs<'a>(&'a self, lambda: &'a [Poly]) -> impl Iterator<Item = (&'a Flow, &'a Poly)> {
        let open = self.open.iter().zip(lambda.iter().skip(self.lines.len()));
        let all = open.chain(self.turns.iter().map(|turn| (&turn.flow, &turn.time)));
        all.filter_map(|(&flow, time)| Some((self.flows.get(flow)?, time)))
    }

    /// How many `stations` there must be.
    pub fn station_count(&self, field: Field) -> usize {
        self.seed.len() + self.legs(&field.vars(&self.lambda)).map(|leg| leg.0.places.len()).sum::<usize>()
    }

    /// The free variables λ, and Y(λ) as a chain of definitions.
    pub fn block(&self, field: Field, unknowns: &[Var]) -> Block {
        let (lambda, vars) = (field.vars(&self.lambda), [unknowns, &[self.time]].concat());
        let (mut stations, mut definitions) = (self.stations.iter(), Vec::new());
        let mut name = |coordinate: &mut Poly| {
            if let Some(&var) = stations.next() {
                definitions.push((var, std::mem::replace(coordinate, field.var(var))));
            }
        };
        let mut point = along_lines(&self.seed, &self.lines, &lambda);
        point.iter_mut().for_each(&mut name);
        for (flow, time) in self.legs(&lambda) {
            let mut at = Substitution::new(&vars, point.iter().chain([time]));
            flow.add_to(&mut point, |entry| at.apply(entry));
            flow.places.iter().for_each(|&place| point.get_mut(place).into_iter().for_each(&mut name));
        }
        definitions.extend(unknowns.iter().copied().zip(point));
        Block { free: self.lambda.clone(), definitions, ..Block::default() }
    }

    /// Y(`lambda`) modulo 𝔪^`order`.
    pub fn point(&self, base: &Base, unknowns: &[Var], lambda: &[Poly], order: u32) -> Result<Vec<Poly>> {
        let vars = [unknowns, &[self.time]].concat();
        let mut point: Vec<Poly> =
            along_lines(&self.seed, &self.lines, lambda).iter().map(|y| base.jet(y, order)).collect();
        for (flow, time) in self.legs(lambda).filter(|leg| !leg.1.is_zero()) {
            base.session.checkpoint()?;
            flow.advance(base, &vars, &mut point, time, order);
        }
        Ok(point)
    }

    /// The columns of W: the lines, then the velocities of the open flows at the seed.
    pub fn directions(&self, unknowns: &[Var]) -> Vec<Sparse> {
        self.directions_of(self.open.iter().copied(), unknowns)
    }

    /// The same for the `flows` at any positions.
    pub fn directions_of(&self, flows: impl Iterator<Item = usize>, unknowns: &[Var]) -> Vec<Sparse> {
        let mut at = Substitution::new(unknowns, &self.seed);
        let velocity = |flow: usize| -> Sparse {
            self.flows[flow].velocity(self.time).iter().map(|(a, entry)| (*a, at.apply(entry))).collect()
        };
        self.lines.iter().map(Shift::vector).chain(flows.map(velocity)).collect()
    }

    /// The least N that F3 allows: it exceeds α and β, and 2β − o.
    pub fn precision(&self, base: &Base, unknowns: &[Var]) -> u32 {
        let entries = self.seed.iter().chain(self.lines.iter().flat_map(|line| &line.entries));
        let o = match self.open.iter().all(|&flow| self.flows[flow].fixes_origin(unknowns)) {
            true => entries.filter_map(|entry| base.order(entry)).min().unwrap_or(self.beta),
            false => 0,
        };
        1 + self.alpha.max(self.beta + self.beta.saturating_sub(o))
    }
}
