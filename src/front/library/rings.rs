//! A result as a ring of Singular's, and back.

use super::objects::{Object, answer, join};
use super::script::Script;
use super::{Place, Value};
use crate::error::{Result, fail};
use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::methods::common::result::Desingularization;
use crate::methods::common::steps::Summary;

/// A result, with the ring in which its problem was stated.
#[derive(Debug)]
pub(crate) struct Saved {
    pub result: Desingularization,
    pub(super) source: String,
    source_variables: Vec<String>,
}

impl Saved {
    pub fn new(result: Desingularization, place: Option<&Place>) -> Self {
        let source_variables =
            place.iter().flat_map(|place| &place.variables).map(|&name| name.into()).collect();
        Self { result, source: place.map_or("", |place| place.name).into(), source_variables }
    }

    /// Whether `place` has the variables of the ring of the problem. A result from a file takes them from there.
    pub(super) fn settle_in(&mut self, place: &Place) -> bool {
        let problem = &self.result.problem;
        let is_known = |name: &&str| problem.names.iter().any(|known| known == name);
        let has = |&var: &Var| place.variables.contains(&problem.names[var as usize].as_str());
        if self.source_variables.is_empty()
            && place.field == problem.field
            && place.variables.iter().all(is_known)
            && problem.y.iter().all(has)
        {
            self.source_variables = place.variables.iter().map(|&name| name.into()).collect();
        }
        self.source_variables == place.variables
    }

    /// Reads the `neronResult` of a ring that [`result_ring`] made.
    pub fn read(ring: &Value) -> Result<Self> {
        const WHAT: &str = "neronResult";
        let memory = ring.ring("C")?.first().and_then(|memory| memory.list(WHAT).ok());
        let Some([json, source, variables, ..]) = memory else {
            fail!(Malformed, "C must be a ring that neronDesing returned, and this one has no {WHAT}");
        };
        let variables = variables.list(WHAT)?.iter().map(|name| Ok(name.string(WHAT)?.into()));
        Ok(Self {
            result: Desingularization::from_json(json.string(WHAT)?.as_bytes())?,
            source: source.string(WHAT)?.into(),
            source_variables: variables.collect::<Result<_>>()?,
        })
    }

    /// The image in C of each variable of the ring of the problem.
    pub(super) fn images(&self) -> Result<Vec<Poly>> {
        let Desingularization { problem, map, .. } = &self.result;
        let image = |name: &String| {
            let Some(var) = problem.names.iter().position(|known| known == name).map(|at| at as Var) else {
                fail!(Malformed, "neronResult has been changed");
            };
            Ok(problem.y.iter().position(|&y| y == var).map_or(problem.field.var(var), |j| map[j].clone()))
        };
        self.source_variables.iter().map(image).collect()
    }

    /// Fails unless the objects in `ring`, which follow its `neronResult`, are still those of the result.
    pub fn check_unchanged(&self, ring: &Value) -> Result<()> {
        let (result, values) = (&self.result, ring.ring("C")?);
        let vars: rustc_hash::FxHashMap<_, _> = result.names.iter().map(String::as_str).zip(0..).collect();
        for (at, (name, object)) in exports(result).iter().enumerate() {
            let matches =
                |value| object.matches(value, result.problem.field, &|name| vars.get(name).copied());
            // Release 0.1.0 neither makes nor sends the centre.
            let is_spared = *name == "neronCentre" && values.get(at + 1).is_none_or(|value| value.is("none"));
            if !is_spared && !values.get(at + 1).is_some_and(matches) {
                fail!(CheckFailed, "{name} is not what the proof in neronResult is about");
            }
        }
        Ok(())
    }
}

/// The objects that the ring of a result shows.
fn exports(result: &Desingularization) -> [(&'static str, Object); 8] {
    let field = result.problem.field;
    // Singular keeps a list in a ring only if it holds something of that ring, so none is empty.
    let mut inverted: Vec<_> = result.inverted.iter().filter(|m| m.height() > 0).cloned().collect();
    if inverted.is_empty() {
        inverted.push(Matrix::scalar(&field.one(), 1));
    }
    [
        ("neronRelations", Object::Ideal(result.relations.clone())),
        ("neronPivots", Object::Ideal(field.vars(&result.pivots))),
        ("neronInverted", Object::List(inverted.into_iter().map(Object::Matrix).collect())),
        ("neronMap", Object::Ideal(result.map.clone())),
        ("neronCongruence", Object::Ideal(result.congruence.clone())),
        ("neronSteps", Object::List(steps(result))),
        ("neronBase", Object::Ideal(result.problem.base_relations.clone())),
        ("neronCentre", Object::Ideal(centre(result))),
    ]
}

/// The prime ideal of the centre: the prime if there is one, x, each variable of C less its value, and the relations of k′.
fn centre(result: &Desingularization) -> Vec<Poly> {
    let (problem, field) = (&result.problem, result.problem.field);
    let differences = result.variables.iter().zip(&result.centre).map(|(&var, value)| field.var(var) - value);
    let inverses = problem.inverses.iter().map(|inverse| inverse.relation());
    let prime = problem.prime.map(|prime| field.constant(field.integer(prime.number().clone().into())));
    let all = prime
        .into_iter()
        .chain(field.vars(&problem.x))
        .chain(differences)
        .chain(problem.residue_relations.clone());
    all.chain(inverses).filter(|generator| !generator.is_zero()).collect()
}

/// d, e, h, g, s, s′ and s″ for each level. The last five are text, as they involve variables that
/// were eliminated from C.
fn steps(result: &Desingularization) -> Vec<Object> {
    let text = |polys: &[Poly]| Object::Text(join(polys.iter().map(|poly| poly.show(&result.names))));
    let step = |Summary { d, e, h, g, s, matrices }: Summary| {
        let [s_prime, s_double_prime] =
            matrices.each_ref().map(|m| if s.is_some() { m.entries() } else { &[] });
        let parts = [&h, &g, s.as_slice(), s_prime, s_double_prime];
        Object::List([d.into(), Object::Int(e)].into_iter().chain(parts.map(text)).collect())
    };
    result.summaries().into_iter().map(step).collect()
}

/// Returns the ring of `neronDesing`.
pub(crate) fn result_ring(saved: &Saved) -> Result<String> {
    let (result, field) = (&saved.result, saved.result.problem.field);
    let (vars, exports) = ([result.problem.x.as_slice(), &result.variables].concat(), exports(result));
    let mut script =
        Script::ring(field, &result.names, &[("dp", &vars)], exports.iter().map(|pair| &pair.1))?;
    for (name, object) in &exports {
        script.export(name, object);
    }
    let memory = Object::List(vec![
        Object::Text(result.to_json().replace('\n', " ")),
        Object::Text(saved.source.clone()),
        Object::List(saved.source_variables.iter().cloned().map(Object::Text).collect()),
        // This keeps the list in the ring.
        Object::Poly(field.zero()),
    ]);
    script.export("neronResult", &memory);
    Ok(script.text + &answer("@ring"))
}
