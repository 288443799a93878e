//! The steps of a result as polynomials, in a ring that still has the variables that were eliminated from C.

use super::objects::{Object, answer};
use super::script::Script;
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::methods::common::result::Desingularization;
use crate::methods::common::steps::Summary;

/// list(d, e, h, g, s, s′, s″) for each level. A matrix with no rows becomes 1, which has the same determinant.
fn levels(result: &Desingularization) -> Vec<Object> {
    let one = result.problem.field.one();
    let square = |m: Matrix| Object::Matrix(if m.height() == 0 { Matrix::scalar(&one, 1) } else { m });
    let level = |Summary { d, e, h, g, s, matrices }: Summary| {
        let s = Object::Poly(s.unwrap_or_else(|| one.clone()));
        let first = [d.into(), Object::Int(e), Object::Ideal(h), Object::Ideal(g), s];
        Object::List(first.into_iter().chain(matrices.map(square)).collect())
    };
    result.summaries().into_iter().map(level).collect()
}

/// Returns the ring of `neronTower`.
///
/// The eliminated variables come first, latest first and ordered lexicographically. So each leads its own definition,
/// and the definitions are a standard basis.
pub(crate) fn tower_ring(result: &Desingularization) -> Result<String> {
    let (problem, field) = (&result.problem, result.problem.field);
    let blocks = result.proof.blocks(problem, &result.ground);
    let defined = blocks.iter().flat_map(|block| &block.definitions).rev();
    let (eliminated, definitions): (Vec<Var>, Vec<Poly>) = defined
        .filter(|(var, _)| !result.variables.contains(var))
        .map(|(var, value)| (*var, field.var(*var) - value))
        .unzip();
    let mut kept = [problem.x.as_slice(), &result.variables].concat();
    let others =
        (0..result.names.len() as Var).filter(|var| !kept.contains(var) && !eliminated.contains(var));
    kept.extend(others.collect::<Vec<_>>());
    let exports = [
        ("neronLevels", Object::List(levels(result))),
        ("neronEliminated", Object::Ideal(field.vars(&eliminated))),
        ("neronDefinitions", Object::Ideal(definitions)),
        ("neronRelations", Object::Ideal(result.relations.clone())),
        ("neronBase", Object::Ideal(problem.base_relations.clone())),
    ];
    let order = [("lp", eliminated.as_slice()), ("dp", &kept)];
    let mut script = Script::ring(field, &result.names, &order, exports.iter().map(|pair| &pair.1))?;
    for (name, object) in &exports {
        script.export(name, object);
    }
    Ok(script.text + "attrib(neronDefinitions,\"isSB\",1);" + &answer("@ring"))
}
