//! The construction of C: the choice of a method, and a file for each idea.

mod carry;
mod descent;
mod direct;
mod exact;
mod generators;
mod homotopies;
mod homotopy_step;
mod locus;
mod minors;
mod names;
mod parameters;
mod plan;
mod proposition;
mod setting;
mod start;
mod tower;
mod uniform;
mod weights;

use tracing::info;

use crate::algebra::Poly;
use crate::error::{Error, ErrorKind, Result, fail};
use crate::smooth::{Centre, Desingularization, Ground, Localisation, Presentation, Proof, Tower};
use names::Names;
use parameters::Parameters;
pub(crate) use setting::Setting;

/// How to build C.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The recursion, or the direct method where only that has enough precision.
    #[default]
    Auto,
    /// The paper's recursion on the dimension. It covers every ideal.
    Recursive,
    /// One step, for an ideal that is a complete intersection at the point. It needs less precision.
    Direct,
}

/// What a method delivers.
struct Built {
    names: Names,
    start: Vec<Poly>,
    congruence: Vec<Poly>,
    least: u32,
    proof: Proof,
}

/// A method has built C, or needs the solution modulo a smaller ideal, or does not apply.
enum Attempt {
    Done(Box<Built>),
    Needs(Error),
    Unfit,
}

impl Setting<'_> {
    /// Builds C by the first of `methods` that applies and has enough precision.
    pub fn desingularize(&self, methods: &[Method]) -> Result<Desingularization> {
        info!(target: "neron::stage", "checking the solution");
        self.require_solution()?;
        let built = self.build(methods)?;
        info!(target: "neron::stage", "shortening the answer");
        Ok(self.assemble(built))
    }

    fn build(&self, methods: &[Method]) -> Result<Built> {
        if !self.base.problem.witnesses.is_empty() {
            if methods == [Method::Direct] {
                fail!(
                    MethodDoesNotApply,
                    "the direct method takes no witnesses. Remove them, or use the recursion"
                );
            }
            return self.uniform();
        }
        if let Some(localisation) = self.localisation()? {
            info!("B is smooth at the point, so C is a localisation of B");
            return Ok(self.localised(localisation));
        }
        let mut refusals = Vec::new();
        for &method in methods {
            match if method == Method::Direct { self.attempt_direct()? } else { self.attempt_recursion()? } {
                Attempt::Done(built) => return Ok(*built),
                Attempt::Needs(refusal) => refusals.push(refusal),
                Attempt::Unfit => {}
            }
        }
        if let Some(refusal) = refusals.into_iter().min_by_key(Error::precision) {
            return Err(refusal);
        }
        // Where the theorem itself does not apply, that is the better answer.
        if self.base.dimension > 0 {
            self.plan(true)?;
        }
        Err(Error::new(
            ErrorKind::MethodDoesNotApply,
            "the direct method does not apply: it needs generators f of I at the point for which the cokernel of \
             ∂f/∂Y(ȳ) has finite length, and I has none. The recursion covers this problem",
        ))
    }

    fn attempt_recursion(&self) -> Result<Attempt> {
        info!(target: "neron::stage", "choosing witnesses and parameters");
        let plan = if self.base.dimension == 0 { None } else { Some(self.plan(false)?) };
        let Parameters { moduli, least, .. } = match &plan {
            Some(plan) => plan.parameters.clone(),
            None => Parameters::new(self.base, Vec::new())?,
        };
        if !self.solves_modulo(&moduli, least)? {
            return Ok(Attempt::Needs(self.lacks_precision("the recursion", &moduli, least)));
        }
        Ok(Attempt::Done(Box::new(match plan {
            Some(plan) => self.recursion(plan)?,
            None => Built {
                names: Names::new(self.base.problem),
                start: self.point.iter().map(|y| self.base.jet(y, least)).collect(),
                congruence: moduli,
                least,
                proof: Proof::Tower(Tower {
                    system: Vec::new(),
                    unit: self.base.field.one(),
                    levels: Vec::new(),
                }),
            },
        })))
    }

    fn attempt_direct(&self) -> Result<Attempt> {
        info!(target: "neron::stage", "the direct method");
        let Some(plan) = self.direct_plan()? else { return Ok(Attempt::Unfit) };
        if !self.solves_modulo(&plan.congruence, plan.least)? {
            return Ok(Attempt::Needs(self.lacks_precision(
                "the direct method",
                &plan.congruence,
                plan.least,
            )));
        }
        Ok(Attempt::Done(Box::new(self.direct(plan)?)))
    }

    fn localised(&self, localisation: Localisation) -> Built {
        let base = self.base;
        Built {
            names: Names::new(base.problem),
            start: self.point.iter().map(|y| base.at_origin(y)).collect(),
            congruence: base.field.vars(&base.problem.x),
            least: 1,
            proof: Proof::Localisation(localisation),
        }
    }

    fn assemble(&self, built: Built) -> Desingularization {
        let (base, problem) = (self.base, self.base.problem);
        let ground = Ground {
            system: base.residue.system.clone(),
            pivots: base.residue.algebraic.clone(),
            multiplier: base.residue.multiplier.clone(),
            unknowns: self.unknowns.clone(),
            start: built.start,
        };
        let blocks = built.proof.blocks(problem, &ground);
        let mut presentation =
            Presentation::new(problem, [&ground.residue_block(problem)].into_iter().chain(&blocks));
        presentation.shorten(&blocks);
        let Presentation { variables, relations, pivots, inverted, map } = presentation;
        let centre = Centre::new(base, &blocks).coordinates(base, &variables);
        let Built { names, congruence, least: least_precision, proof, .. } = built;
        let (problem, names) = (problem.clone(), names.all);
        Desingularization {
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
