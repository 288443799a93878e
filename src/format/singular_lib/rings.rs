//! A result as a ring of Singular's, and back.

use std::fmt::Write;

use tracing::info;

use super::objects::{Object, answer, join, quoted};
use super::{Place, Value};
use crate::algebra::parse::is_name;
use crate::algebra::{Field, Matrix, Poly, Var};
use crate::error::{Result, fail};
use crate::singular::{Blocks, Ring, Session};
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
    fn images(&self) -> Result<Vec<Poly>> {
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
            if !values.get(at + 1).is_some_and(matches) {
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

/// Statements that build a ring.
struct Script {
    text: String,
    /// `var(i)` for each variable that the ring has.
    spellings: Vec<String>,
}

impl Script {
    /// Makes `@ring` the basering, with a block of its ordering for each of `blocks`, and with room for
    /// the polynomials of `objects`.
    fn ring<'a>(
        field: Field,
        names: &[String],
        blocks: &[(&str, &[Var])],
        objects: impl IntoIterator<Item = &'a Object>,
    ) -> Result<Self> {
        let vars: Vec<_> = blocks.iter().flat_map(|block| block.1).map(|&var| var as usize).collect();
        if vars.is_empty() {
            fail!(IllPosed, "C is the field of coefficients, and a ring of Singular's needs a variable");
        }
        let mut spellings = vec![String::new(); names.len()];
        for (&var, i) in vars.iter().zip(1..) {
            spellings[var] = format!("var({i})");
        }
        let block = |(order, vars): &(&str, &[Var])| format!("list(\"{order}\",1:{})", vars.len());
        let mut text = format!(
            "list @parts={},list({}),list({},list(\"C\",0)),ideal(0);",
            field.characteristic(),
            join(vars.iter().map(|&var| quoted(&names[var]))),
            join(blocks.iter().filter(|block| !block.1.is_empty()).map(block)),
        );
        if objects.into_iter().any(|object| object.degree() > SMALL_DEGREE) {
            let _ = write!(text, "attrib(@parts,\"maxExp\",{});", i32::MAX);
        }
        text.push_str("def @ring=ring(@parts);kill @parts;setring @ring;");
        Ok(Self { text, spellings })
    }

    fn declare(&mut self, name: &str, object: &Object) {
        let kind = if matches!(object, Object::List(_)) { "list" } else { "ideal" };
        let _ = write!(self.text, "{kind} {name}={};", object.expression(&self.spellings));
    }

    fn export(&mut self, name: &str, object: &Object) {
        self.declare(name, object);
        let _ = write!(self.text, "export {name};");
    }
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

/// Returns the ring of `neronQring`: C itself, with a variable for the inverse of each determinant.
///
/// With x last and local, the polynomials that Singular inverts are just the units of A.
pub(crate) fn quotient_ring(saved: &Saved, session: &Session) -> Result<String> {
    let (result, problem, field) = (&saved.result, &saved.result.problem, saved.result.problem.field);
    let (mut names, mut global) = (result.names.clone(), result.variables.clone());
    let mut relations = [problem.base_relations.as_slice(), &result.relations].concat();
    let fresh = (1..).map(|i| format!("S{i}")).filter(|name| !result.names.contains(name));
    for (matrix, name) in result.inverted.iter().zip(fresh) {
        let inverse = names.len() as Var;
        relations.push(field.var(inverse) * matrix.determinant(&|poly| poly) - field.one());
        global.push(inverse);
        names.push(name);
    }
    info!(target: "neron::stage", "computing a standard basis of C");
    let blocks = Blocks { global: global.clone(), local: problem.x.clone(), ..Blocks::default() };
    let ring = Ring::new(session, field, blocks, Vec::new());
    let basis = Object::Ideal(ring.standard_basis(&ring.ideal(&relations))?.elements().to_vec());

    let map = Object::Ideal(result.map.clone());
    let mut script = Script::ring(field, &names, &[("Dp", &global), ("Ds", &problem.x)], [&basis, &map])?;
    script.declare("@basis", &basis);
    script.text.push_str("attrib(@basis,\"isSB\",1);qring @answer=@basis;");
    script.export("neronMap", &map);
    // A map knows its source by name alone. The caller's ring may be out of sight, so a local one stands in.
    if is_name(&saved.source) {
        script.declare("@images", &Object::Ideal(saved.images()?));
        let source = quoted(&saved.source);
        let _ = write!(script.text, "def `{source}`=@ring;map neronPi=`{source}`,@images;export neronPi;");
    }
    Ok(script.text)
}
