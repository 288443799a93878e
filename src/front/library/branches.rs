//! The answer of `neronBranches`.

use std::fmt::Write;

use super::objects::{Object, answer, join, quoted};
use super::script::Script;
use crate::answer::branches::{Branches, Line};
use crate::error::Result;
use crate::kernel::algebra::{Poly, Var};
use crate::kernel::certificate::rules::branches::List;
use crate::kernel::certificate::rules::branches::class::{Class, Laurent};
use crate::kernel::certificate::rules::branches::extension::{GENERATOR, T, raised};

/// Statements that leave the ring of a class in `@ring`.
fn ring(line: &Line, class: &Class) -> Result<String> {
    let (problem, field) = (line.problem, line.problem.field);
    let (generator, names) = (problem.names.len() as Var, line.names());
    let renamed = |poly: &Poly| poly.at(&[GENERATOR], &[field.var(generator)]);
    let (mut constants, mut relations) = (problem.residue_vars(), problem.residue_ideal());
    let degree = class.minimal.part_degree(&[GENERATOR]) as u32;
    if degree > 1 {
        constants.insert(0, generator);
        relations.insert(0, renamed(&class.minimal));
    }
    let cleared = |value: Laurent| {
        let pole = value.terms().next().map_or(0, |term| -term.0.min(0));
        (pole.to_string(), field.sum(value.terms().map(|(n, c)| raised(&renamed(&c), T, (n + pole) as u32))))
    };
    let values = class.values.iter().map(|value| value.before(class.precision.into()));
    let (poles, series): (Vec<_>, _) =
        [class.chart.x(&line.list.centre)].into_iter().chain(values).map(cleared).unzip();
    let exports = [
        ("neronBranch", Object::Ideal(series)),
        ("neronField", Object::Ideal(relations)),
        ("neronNonzero", Object::Ideal(problem.nonzero.clone())),
    ];
    let mut script =
        Script::ring(field, &names, &[("ds", &[T]), ("dp", &constants)], exports.iter().map(|pair| &pair.1))?;
    exports.iter().for_each(|(name, object)| script.export(name, object));
    // An `int` would not belong to the ring. The polynomial keeps this list in it.
    let numbers = [class.chart.ramification, degree, class.precision].map(|number| number.to_string());
    let _ = write!(
        script.text,
        "list neronOrders={},intvec({}),poly(0);export neronOrders;",
        join(numbers),
        join(poles)
    );
    Ok(script.text)
}

/// Returns the branches, the number of solutions that may be missing, and the list as JSON.
pub(crate) fn branches_answer(branches: &Branches) -> Result<String> {
    let mut text = String::from("list @branches;");
    match &branches.list {
        List::Puiseux(list) => {
            for (number, class) in (1..).zip(&list.classes) {
                text += &ring(&Line { problem: &branches.problem, list }, class)?;
                let _ = write!(text, "setring @home;@branches[{number}]=@ring;kill @ring;");
            }
        }
        List::Adic(list) => {
            for (number, values) in (1..).zip(&list.solutions) {
                let _ = write!(
                    text,
                    "@branches[{number}]=list({});",
                    join(values.iter().map(|value| format!("bigint({value})")))
                );
            }
        }
    }
    let json = quoted(&branches.to_json().replace('\n', " "));
    Ok(text + &answer(&format!("list(@branches,{},{json})", branches.missing())))
}
