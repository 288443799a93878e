//! A result as a ring of Singular's, and back.

use std::fmt::Write;

use super::objects::{Object, join, quoted};
use super::{Place, Value};
use crate::algebra::parse::is_name;
use crate::algebra::{Matrix, Poly, Var};
use crate::error::{Result, fail};
use crate::smooth::{Desingularization, Level, Proof};

/// Singular's least bound on exponents leaves room for products of polynomials up to this degree.
const SMALL_DEGREE: u64 = 1 << 12;

/// A result, with the ring in which its problem was stated.
#[derive(Debug)]
pub(crate) struct Saved {
    pub result: Desingularization,
    source: String,
    source_variables: Vec<String>,
}

impl Saved {
    pub fn new(result: Desingularization, place: &Place) -> Self {
        let source_variables = place.variables.iter().map(|&name| name.into()).collect();
        Self { result, source: place.name.into(), source_variables }
    }

    /// Reads the `neronResult` of a ring that [`result_ring`] made.
    pub fn read(ring: &Value) -> Result<Self> {
        const WHAT: &str = "neronResult";
        let [json, source, variables, ..] = ring.ring("C")? else {
            fail!(Malformed, "C must be a ring that neronDesing returned, and this one has no {WHAT}");
        };
        let variables = variables.list(WHAT)?.iter().map(|name| Ok(name.string(WHAT)?.into()));
        Ok(Self {
            result: Desingularization::from_json(json.string(WHAT)?.as_bytes())?,
            source: source.string(WHAT)?.into(),
            source_variables: variables.collect::<Result<_>>()?,
        })
    }

    /// Fails unless the objects in the ring, in the order of [`exports`], are still those of the result.
    pub fn check_unchanged(&self, values: &[Value]) -> Result<()> {
        let result = &self.result;
        let vars: rustc_hash::FxHashMap<_, _> = result.names.iter().map(String::as_str).zip(0..).collect();
        for (at, (name, object)) in exports(result).iter().enumerate() {
            let matches =
                |value| object.matches(value, result.problem.field, &|name| vars.get(name).copied());
            if !values.get(at).is_some_and(matches) {
                fail!(CheckFailed, "{name} is not what the proof in neronResult is about");
            }
        }
        Ok(())
    }
}

/// The objects that the ring of a result shows.
fn exports(result: &Desingularization) -> [(&'static str, Object); 7] {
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
    ]
}

/// d, e, h, g, s, s′ and s″ for each level. The last five are text, as they involve variables that
/// were eliminated from C.
fn steps(result: &Desingularization) -> Vec<Object> {
    let text = |polys: &[Poly]| Object::Text(join(polys.iter().map(|poly| poly.show(&result.names))));
    let step = |d: Object, e, parts: [&[Poly]; 5]| {
        Object::List([d, Object::Int(e)].into_iter().chain(parts.map(text)).collect())
    };
    let level = |Level { d, e, h, g, s, s_prime, s_double_prime, .. }: &Level| {
        let s = std::slice::from_ref(s);
        step(Object::Poly(d.clone()), *e, [h, g, s, s_prime.entries(), s_double_prime.entries()])
    };
    match &result.proof {
        Proof::Tower(tower) if !tower.levels.is_empty() => tower.levels.iter().map(level).collect(),
        Proof::Direct(direct) => {
            vec![step(Object::Ideal(direct.ideal.clone()), 1, [&direct.h, &direct.g, &[], &[], &[]])]
        }
        _ => vec![step(Object::Poly(result.problem.field.one()), 0, [&[]; 5])],
    }
}

/// Statements that build a ring in x, the variables of C, and perhaps more.
struct Script {
    text: String,
    /// `var(i)` for each variable of the result that the ring has.
    spellings: Vec<String>,
}

impl Script {
    /// Makes the ring `name` the basering. `blocks` is its ordering, as in a ring list.
    fn ring(result: &Desingularization, name: &str, more: &[String], blocks: &str) -> Result<Self> {
        let vars: Vec<Var> = result.problem.x.iter().chain(&result.variables).copied().collect();
        let mut spellings = vec![String::new(); result.names.len()];
        for (&var, i) in vars.iter().zip(1..) {
            spellings[var as usize] = format!("var({i})");
        }
        let names = join(vars.iter().map(|&var| &result.names[var as usize]).chain(more).map(|n| quoted(n)));
        if names.is_empty() {
            fail!(IllPosed, "C is the field of coefficients, and a ring of Singular's needs a variable");
        }
        let p = result.problem.field.characteristic();
        let mut text = format!("list @ring={p},list({names}),list({blocks},list(\"C\",0)),ideal(0);");
        let degree = exports(result).iter().map(|export| export.1.degree()).max().unwrap_or(0);
        if degree > SMALL_DEGREE {
            let _ = write!(text, "attrib(@ring,\"maxExp\",{});", i32::MAX);
        }
        let _ = write!(text, "def {name}=ring(@ring);kill @ring;setring {name};");
        Ok(Self { text, spellings })
    }

    fn export(&mut self, name: &str, object: &Object) {
        let kind = if matches!(object, Object::List(_)) { "list" } else { "ideal" };
        let _ = write!(self.text, "{kind} {name}={};export {name};", object.expression(&self.spellings));
    }
}

/// Returns the ring of `neronDesing`.
pub(crate) fn result_ring(saved: &Saved) -> Result<String> {
    let result = &saved.result;
    let count = result.problem.x.len() + result.variables.len();
    let mut script = Script::ring(result, "@answer", &[], &format!("list(\"dp\",1:{count})"))?;
    for (name, object) in exports(result) {
        script.export(name, &object);
    }
    let memory = Object::List(vec![
        Object::Text(result.to_json().replace('\n', " ")),
        Object::Text(saved.source.clone()),
        Object::List(saved.source_variables.iter().cloned().map(Object::Text).collect()),
        // This keeps the list in the ring.
        Object::Poly(result.problem.field.zero()),
    ]);
    script.export("neronResult", &memory);
    Ok(script.text)
}

/// Returns the ring of `neronQring`: C itself, with a variable for the inverse of each determinant.
pub(crate) fn quotient_ring(saved: &Saved) -> Result<String> {
    let (result, problem) = (&saved.result, &saved.result.problem);
    let inverted: Vec<_> = result.inverted.iter().filter(|matrix| matrix.height() > 0).collect();
    let fresh = (1..).map(|i| format!("S{i}")).filter(|name| !result.names.contains(name));
    let inverses: Vec<_> = fresh.take(inverted.len()).collect();
    // The polynomials with leading monomial 1, which Singular inverts, are just the units of A.
    let blocks = match (problem.x.len(), result.variables.len() + inverses.len()) {
        (0, rest) => format!("list(\"dp\",1:{rest})"),
        (x, 0) => format!("list(\"ds\",1:{x})"),
        (x, rest) => format!("list(\"a\",intvec(0:{x},1:{rest})),list(\"ds\",1:{x}),list(\"dp\",1:{rest})"),
    };
    let mut script = Script::ring(result, "@cover", &inverses, &blocks)?;

    let relations = Object::Ideal([problem.base_relations.as_slice(), &result.relations].concat());
    let first_inverse = problem.x.len() + result.variables.len() + 1;
    let units = inverted.into_iter().zip(first_inverse..).map(|(matrix, i)| {
        format!("var({i})*det({})-1", Object::Matrix(matrix.clone()).expression(&script.spellings))
    });
    let generators = join([relations.expression(&script.spellings)].into_iter().chain(units));
    let _ = write!(script.text, "ideal @ideal={generators};qring @answer=std(@ideal);");
    script.export("neronMap", &Object::Ideal(result.map.clone()));

    let image = |name: &String| {
        let Some(var) = problem.names.iter().position(|known| known == name).map(|at| at as Var) else {
            fail!(Malformed, "neronResult has been changed");
        };
        Ok(problem.y.iter().position(|&y| y == var).map_or(problem.field.var(var), |j| result.map[j].clone()))
    };
    let images = Object::Ideal(saved.source_variables.iter().map(image).collect::<Result<_>>()?);
    // A map knows its source by name alone. The caller's ring may be out of sight, so a local one stands in.
    if is_name(&saved.source) {
        let (source, images) = (quoted(&saved.source), images.expression(&script.spellings));
        let _ = write!(script.text, "def `{source}`=@cover;map neronPi=`{source}`,{images};export neronPi;");
    }
    Ok(script.text)
}
