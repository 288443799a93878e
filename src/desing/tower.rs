//! The recursion: from D₀ and y′ = ȳ, one step over Aⱼ = A/(tⱼ₊₁, …, t_m) for each j = 1…m.

use tracing::info;

use super::names::Names;
use super::parameters::Parameters;
use super::plan::{Family, Plan};
use super::start::{Start, is_used};
use super::weights::Weights;
use super::{Built, Setting, homotopy_step, proposition};
use crate::algebra::{Matrix, Poly, Var};
use crate::error::Result;
use crate::smooth::{Block, Homotopy, Level, Minor, Proof, Step, Tower};

/// One witness Pₖ for each parameter.
pub(super) enum Witnesses {
    Minors { system: Vec<Poly>, terms: Vec<Vec<Minor>> },
    Homotopies(Vec<Homotopy>),
}

/// What a step starts from.
pub(super) struct Frame<'a> {
    pub setting: &'a Setting<'a>,
    pub names: Names,
    pub below: Vec<Level>,
    /// The index j, from 0.
    pub level: usize,
    pub d: Poly,
    pub e: u32,
    /// Every level's d, and its d^(2e+1).
    pub parameters: Vec<Poly>,
    pub moduli: Vec<Poly>,
    pub start: Start,
    /// y′, with `unit`·f(y′) = Σ tₖbₖ over k ≥ j.
    pub old: Vec<Poly>,
    pub unit: Poly,
    pub b: Vec<Vec<Poly>>,
    pub weights: Weights,
}

/// What a step adds. See [`Level`].
pub(super) struct Outcome {
    pub t: Vec<Var>,
    pub increment: Vec<Var>,
    pub point: Vec<Var>,
    pub h: Vec<Poly>,
    pub g: Vec<Poly>,
    pub s_double_prime: Matrix,
    /// (Pₖ(Y) − Pₖ(y′))/d for each k.
    pub slopes: Vec<Poly>,
    pub step: Step,
}

impl Frame<'_> {
    pub fn is_last(&self) -> bool {
        self.level + 1 == self.moduli.len()
    }

    /// This level's copy of Y, and h = Y − y′ − dᵉ·`increment`.
    pub fn adjoin_point(&mut self, increment: &[Poly]) -> (Vec<Var>, Vec<Poly>) {
        let (base, unknowns) = (self.setting.base, &self.setting.unknowns);
        let point =
            if self.is_last() { unknowns.clone() } else { self.names.row("Y", unknowns.len(), self.level) };
        let power = self.d.pow(self.e);
        let h = (0..point.len())
            .map(|a| base.field.var(point[a]) - &self.old[a] - &power * &increment[a])
            .collect();
        (point, h)
    }

    pub fn weight_block(&self) -> Block {
        Block::of_weights(&self.weights.z, &self.weights.relations)
    }
}

impl Setting<'_> {
    /// Carries out a plan that the precision allows.
    pub(super) fn recursion(&self, plan: Plan) -> Result<Built> {
        let Plan { family, mut parameters } = plan;
        let start = match &family {
            Family::Minors { system, .. } => {
                let (point, values) = self.shortest_point(system, &parameters.moduli, parameters.least)?;
                self.divide_by(
                    point,
                    &values,
                    &parameters.moduli,
                    &(0..parameters.d.len()).collect::<Vec<_>>(),
                )?
            }
            Family::Homotopies { .. } => {
                let candidates = self.representatives(&parameters.moduli, parameters.least)?;
                let mut start = self.sparse_start(candidates, &parameters.moduli)?;
                if !start.spares_the_search(self.base, &parameters.d)?
                    && let Some(exact) = self.exact_solution(&start.point, &parameters)?
                {
                    info!("an exact polynomial solution is congruent to ȳ, and the recursion starts from it");
                    start = self.sparse_start(vec![exact], &parameters.moduli)?;
                }
                self.reorder(&mut parameters, &mut start)?;
                start
            }
        };
        let combinations = self.combinations(&family, &start.point, &parameters.d)?;
        let witnesses = match family {
            Family::Minors { system, minors } => {
                let terms = |c: &Vec<Poly>| {
                    let used = c.iter().zip(&minors).filter(|(c, _)| !c.is_zero());
                    used.map(|(c, term)| Minor {
                        multiplier: c * &term.multiplier,
                        columns: term.columns.clone(),
                    })
                    .collect()
                };
                Witnesses::Minors { system, terms: combinations.iter().map(terms).collect() }
            }
            Family::Homotopies { module, witnesses } => {
                let used: Vec<usize> =
                    (0..witnesses.len()).filter(|&i| combinations.iter().any(|c| !c[i].is_zero())).collect();
                let homotopies = module
                    .homotopies(self, &used.iter().map(|&i| witnesses[i].clone()).collect::<Vec<_>>())?;
                let combine =
                    |c: &Vec<Poly>| Homotopy::combination(used.iter().map(|&i| &c[i]).zip(&homotopies));
                Witnesses::Homotopies(combinations.iter().map(combine).collect())
            }
        };
        self.tower(witnesses, parameters, start)
    }

    /// Moves the parameters whose bₖ is not 0 to the first places and the last, if no exponent changes.
    /// The first two levels divide by a formula, and the last one divides nothing.
    /// Returns the old place of each.
    pub(super) fn reorder(&self, parameters: &mut Parameters, start: &mut Start) -> Result<Vec<usize>> {
        let (mut used, mut order): (Vec<usize>, Vec<usize>) =
            (0..start.b.len()).partition(|&k| is_used(&start.b[k]));
        order.extend(used.drain(used.len().saturating_sub(1).max(used.len().min(1))..));
        let order = [used, order].concat();
        if !order.is_sorted() {
            let other = Parameters::new(self.base, order.iter().map(|&k| parameters.d[k].clone()).collect())?;
            if order.iter().zip(&other.e).all(|(&k, &e)| parameters.e[k] == e) {
                *parameters = other;
                start.b = order.iter().map(|&k| start.b[k].clone()).collect();
                return Ok(order);
            }
        }
        Ok((0..order.len()).collect())
    }

    /// Θ at the start. The witnesses are multiplied by the units that its division needs.
    fn normalise(&self, witnesses: &mut Witnesses, d: &[Poly], point: &[Poly]) -> Result<Matrix> {
        let values: Vec<Poly> = match &*witnesses {
            Witnesses::Homotopies(all) => {
                all.iter().map(|witness| self.at(point, None).apply(&witness.p)).collect()
            }
            Witnesses::Minors { system, terms } => {
                let family =
                    |minors: &Vec<Minor>| Family::Minors { system: system.clone(), minors: minors.clone() };
                terms
                    .iter()
                    .map(|minors| self.base.field.sum(family(minors).values(self, point, None)))
                    .collect()
            }
        };
        let (units, theta) = self.first_theta(&self.base.tidy_all(values), d)?;
        for (k, unit) in units.iter().enumerate() {
            match witnesses {
                Witnesses::Homotopies(all) => all[k] = all[k].map(|entry| entry * unit),
                Witnesses::Minors { terms, .. } => {
                    terms[k].iter_mut().for_each(|term| term.multiplier = &term.multiplier * unit)
                }
            }
        }
        Ok(theta)
    }

    /// Builds the levels. Each witness must be ≡ unit·dₖ modulo 𝔪·(d) at the start.
    pub(super) fn tower(
        &self,
        mut witnesses: Witnesses,
        parameters: Parameters,
        start: Start,
    ) -> Result<Built> {
        let field = self.base.field;
        let mut theta = self.normalise(&mut witnesses, &parameters.d, &start.point)?;
        let mut frame = Frame {
            setting: self,
            names: Names::new(self.base.problem),
            below: Vec::new(),
            level: 0,
            d: field.zero(),
            e: 1,
            parameters: parameters.d.clone(),
            moduli: parameters.moduli.clone(),
            start: start.clone(),
            old: start.point.clone(),
            unit: start.unit.clone(),
            b: start.b.clone(),
            weights: Weights { z: Vec::new(), relations: Vec::new(), s: field.one() },
        };
        for (j, ((d, e), b)) in parameters.d.into_iter().zip(parameters.e).zip(start.b).enumerate() {
            info!(target: "neron::stage", "level {} of {}", j + 1, frame.moduli.len());
            (frame.level, frame.d, frame.e) = (j, d.clone(), e);
            frame.weights = Weights::new(&theta, j, &mut frame.names);
            let Outcome { t, increment, point, h, g, s_double_prime, slopes, step } = match &witnesses {
                Witnesses::Minors { system, terms } => proposition::step(&mut frame, system, terms),
                Witnesses::Homotopies(all) => homotopy_step::step(&mut frame, all)?,
            };
            for (k, slope) in slopes.into_iter().enumerate() {
                theta[(k, j)] = &theta[(k, j)] + slope;
            }
            frame.old = field.vars(&point);
            let (z, z_relations, s) =
                (frame.weights.z.clone(), frame.weights.relations.clone(), frame.weights.s.clone());
            let s_prime = Matrix::zero(field, 0, 0);
            let mut level = Level {
                d,
                e,
                b,
                z,
                z_relations,
                s,
                t,
                increment,
                point,
                h,
                g,
                s_prime,
                s_double_prime,
                step,
            };
            level.s_prime = level.main_block().jacobian(field);
            frame.below.push(level);
        }
        let system = match witnesses {
            Witnesses::Minors { system, .. } => system,
            Witnesses::Homotopies(_) => self.equations.clone(),
        };
        let proof = Proof::Tower(Tower { system, unit: start.unit, levels: frame.below });
        Ok(Built {
            names: frame.names,
            start: start.point,
            congruence: parameters.moduli,
            least: parameters.least,
            proof,
        })
    }
}
