//! What a construction delivers, and the result that is assembled from it.

use super::algebra::Algebra;
use super::jet::Jet;
use super::names::Names;
use super::result::{Desingularization, Proof};
use crate::kernel::algebra::Poly;
use crate::kernel::certificate::claim::Ground;
use crate::kernel::certificate::presentation::{Centre, Presentation};
use crate::methods::localisation::data::Localisation;

pub(crate) struct Built {
    pub names: Names,
    /// A representative of ȳ modulo 𝔠.
    pub start: Vec<Poly>,
    /// Generators of 𝔠.
    pub congruence: Vec<Poly>,
    /// The least N with 𝔪^N ⊂ 𝔠.
    pub least: u32,
    pub proof: Proof,
    /// What was chosen beyond the given terms, to be told with a continuation of them.
    pub remarks: Vec<String>,
}

impl Built {
    /// C as a localisation of B, with 𝔠 = 𝔪.
    pub fn localised(jet: &Jet, localisation: Localisation) -> Self {
        let base = jet.base;
        Self {
            names: Names::new(base.problem),
            start: jet.point.iter().map(|y| base.at_origin(y)).collect(),
            congruence: base.maximal_ideal(),
            least: 1,
            proof: Proof::Localisation(localisation),
            remarks: Vec::new(),
        }
    }

    pub fn assemble(self, algebra: &Algebra) -> Desingularization {
        let Self { names, start, congruence, least: least_precision, proof, .. } = self;
        let (base, problem) = (algebra.base, algebra.base.problem);
        let ground = Ground {
            system: base.residue.system.clone(),
            pivots: base.residue.algebraic.clone(),
            multiplier: base.residue.multiplier.clone(),
            unknowns: algebra.unknowns.clone(),
            start,
        };
        let blocks = proof.blocks(problem, &ground);
        let mut presentation =
            Presentation::new(problem, [&ground.residue_block(problem)].into_iter().chain(&blocks));
        match proof.steps().eliminable(&ground) {
            Some(block) => presentation.shorten(&[block]),
            None => presentation.shorten(&blocks),
        }
        let Presentation { variables, relations, pivots, inverted, map } = presentation;
        let centre = Centre::new(base, &blocks).coordinates(base, &variables);
        let (problem, names) = (problem.clone(), names.all);
        Desingularization {
            quotient: None,
            problem,
            names,
            variables,
            relations,
            pivots,
            inverted,
            map,
            centre,
            congruence,
            least_precision,
            ground,
            proof,
        }
    }
}
