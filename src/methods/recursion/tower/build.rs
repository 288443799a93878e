//! From D₀ and y′ = ȳ, one step over Aⱼ = A/(tⱼ₊₁, …, t_m) for each j = 1…m.

use tracing::info;

use super::parameters::Parameters;
use super::shorthands::ShorthandTable;
use super::site::Site;
use super::splitting::Splitting;
use super::weights::{Weights, first_theta};
use super::{homotopy, proposition};
use crate::error::Result;
use crate::kernel::algebra::Poly;
use crate::methods::common::algebra::Algebra;
use crate::methods::common::algebra::Minor;
use crate::methods::common::built::Built;
use crate::methods::common::names::Names;
use crate::methods::common::result::Proof;
use crate::methods::recursion::data::Tower;
use crate::methods::witnesses::homotopy::Homotopy;

/// One witness Pₖ for each parameter.
pub(crate) enum Witnesses {
    /// Pₖ = Σ NᵢMᵢ has the `terms[k]`. s″ must be inverted unless `system` holds all of F.
    Minors {
        system: Vec<Poly>,
        terms: Vec<Vec<Minor>>,
        inverts_s_double_prime: bool,
    },
    Homotopies(Vec<Homotopy>),
}

impl Witnesses {
    /// Each Pₖ(`point`).
    fn values(&self, algebra: &Algebra, point: &[Poly]) -> Vec<Poly> {
        let base = algebra.base;
        match self {
            Self::Homotopies(all) => {
                base.tidy_all(all.iter().map(|witness| algebra.at(point, None).apply(&witness.p)))
            }
            Self::Minors { system, terms, .. } => base.tidy_all(
                terms.iter().map(|terms| base.field.sum(algebra.minors_at(system, terms, point, None))),
            ),
        }
    }

    /// Each Pₖ times its unit.
    fn times(mut self, units: &[Poly]) -> Self {
        for (k, unit) in units.iter().enumerate() {
            match &mut self {
                Self::Homotopies(all) => all[k] = all[k].map(|entry| entry * unit),
                Self::Minors { terms, .. } => {
                    terms[k].iter_mut().for_each(|term| term.multiplier = &term.multiplier * unit);
                }
            }
        }
        self
    }
}

/// Builds the levels. Each witness Pₖ must be ≡ unit·dₖ modulo 𝔪·(d) at the start.
pub(crate) fn build(
    algebra: &Algebra,
    witnesses: Witnesses,
    parameters: Parameters,
    start: Splitting,
) -> Result<Built> {
    let (base, m) = (algebra.base, parameters.d.len());
    let (units, theta) = first_theta(base, &witnesses.values(algebra, &start.point), &parameters.d)?;
    let (mut names, shorthands, point) = (Names::new(base.problem), ShorthandTable::new(base), start.point);
    let start = Splitting {
        point: shorthands.shorten_all(&mut names, &point),
        unit: shorthands.shorten(&mut names, &start.unit),
        b: start.b.iter().map(|b| shorthands.shorten_all(&mut names, b)).collect(),
    };
    let mut theta = shorthands.shorten_matrix(&mut names, &theta);
    let witnesses = witnesses.times(&shorthands.shorten_all(&mut names, &units));
    let (mut levels, mut splitting) = (Vec::new(), start.clone());
    for j in 0..m {
        info!(target: "neron::stage", "level {} of {m}", j + 1);
        let weights = Weights::new(&theta, j, &mut names);
        let site = Site {
            algebra,
            parameters: &parameters,
            start: &start,
            below: &levels,
            weights,
            shorthands: &shorthands,
        };
        let adjoined;
        (adjoined, splitting) = match &witnesses {
            Witnesses::Minors { system, terms, inverts_s_double_prime } => {
                proposition::step(&site, &mut names, splitting, system, terms, *inverts_s_double_prime)?
            }
            Witnesses::Homotopies(all) => homotopy::step(&site, &mut names, splitting, all)?,
        };
        for (k, slope) in adjoined.slopes.iter().enumerate() {
            theta[(k, j)] = &theta[(k, j)] + slope;
        }
        let level = site.into_level(adjoined);
        levels.push(level);
    }
    let system = match witnesses {
        Witnesses::Minors { system, .. } => system,
        Witnesses::Homotopies(_) => algebra.equations.clone(),
    };
    let proof = Proof::Tower(Tower { system, unit: start.unit, levels, shorthands: shorthands.named() });
    Ok(Built {
        names,
        start: point,
        congruence: parameters.moduli,
        least: parameters.least,
        proof,
        remarks: Vec::new(),
    })
}
