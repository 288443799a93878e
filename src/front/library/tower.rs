//! The steps of a result as polynomials, in a ring that still has the variables that were eliminated from C.

use super::objects::{Object, answer};
use super::script::Script;
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::methods::common::result::{Desingularization, Proof};

/// list(d, e, h, g, s, s′, s″) for each level. A matrix with no rows becomes 1, which has the same determinant.
fn levels(result: &Desingularization) -> Vec<Object> {
    let (field, one) = (result.problem.field, result.problem.field.one());
    let none = Matrix::zero(field, 0, 0);
    let square =
        |m: &Matrix| Object::Matrix(if m.height() == 0 { Matrix::scalar(&one, 1) } else { m.clone() });
    let level = |d: Object, e, [h, g]: [&[Poly]; 2], s: &Poly, squares: [&Matrix; 2]| {
        let first = [
            d,
            Object::Int(e),
            Object::Ideal(h.to_vec()),
            Object::Ideal(g.to_vec()),
            Object::Poly(s.clone()),
        ];
        Object::List(first.into_iter().chain(squares.map(square)).collect())
    };
    match &result.proof {
        Proof::Tower(tower) if !tower.levels.is_empty() => tower
            .levels
            .iter()
            .map(|l| {
                level(Object::Poly(l.d.clone()), l.e, [&l.h, &l.g], &l.s, [&l.s_prime, &l.s_double_prime])
            })
            .collect(),
        Proof::Direct(direct) => {
            let block = direct.block(&result.ground.unknowns);
            let minor = block.jacobian(field);
            vec![level(
                Object::Ideal(direct.ideal()),
                1,
                [&direct.h, &block.equations],
                &one,
                [&minor, &none],
            )]
        }
        Proof::Orders(orders) => {
            let block = orders.block(&result.ground.unknowns);
            let h: Vec<Poly> = block.definitions.iter().map(|(var, value)| field.var(*var) - value).collect();
            vec![level(
                Object::Poly(one.clone()),
                1,
                [&h, &block.equations],
                &one,
                [&orders.written.jacobian, &none],
            )]
        }
        Proof::Expansion(expansion) => {
            let levels = expansion.parameters().into_iter().zip(&expansion.expanded.levels);
            levels
                .map(|(d, own)| level(Object::Poly(d), 1, [&[], &own.relations()], &one, [&none; 2]))
                .collect()
        }
        _ => vec![level(Object::Poly(one.clone()), 0, [&[]; 2], &one, [&none; 2])],
    }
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
