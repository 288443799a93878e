//! The step of the direct method, as the objects that `direct.sing` and `forced.sing` expect.

use super::script::{Script, matrix, sum};
use crate::kernel::algebra::{Matrix, Var};
use crate::kernel::certificate::rules::class::Class;
use crate::methods::common::result::Desingularization;
use crate::methods::direct::data::{Deduction, Direct};

fn numbers(list: impl Iterator<Item = usize>) -> String {
    format!("intvec({})", list.map(|n| n.to_string()).collect::<Vec<_>>().join(","))
}

fn deduction(Deduction { equations, syzygies, exponents, quotient }: &Deduction) -> String {
    let vectors = syzygies.iter().map(|syzygy| {
        let terms = syzygy.iter().map(|(i, entry)| format!("+({})*gen({})", sum(entry), i + 1));
        "0*gen(1)".to_owned() + &terms.collect::<String>()
    });
    format!(
        "list({}, {}, {}, module({}))",
        numbers(equations.iter().map(|i| i.saturating_add(1))),
        numbers(exponents.iter().map(|&exponent| exponent as usize)),
        matrix(quotient),
        vectors.collect::<Vec<_>>().join(",\n  ")
    )
}

pub(super) fn write(script: &mut Script, result: &Desingularization, direct: &Direct) {
    let problem = &result.problem;
    script.int("equationCount", problem.equations.len() as u64);
    script.polys("f", &direct.system);
    script.poly("multiplier", &direct.multiplier);
    script.matrix("W", &direct.moves);
    script.poly("u", &direct.unit);
    script.matrix("Gamma", &direct.gamma);
    script.vars("T", &direct.t);
    script.vars("TPivots", &direct.pivots);
    script.vars("Lambda", &direct.lambda);
    script.polys("h", &direct.h);
    script.polys("g", &direct.g);
    script.vars("shorthands", &direct.shorthands.variables);
    script.polys("longValues", &direct.shorthands.values);
    script.poly("d", &direct.parameter);
    script
        .list("deductions", direct.deductions.iter().filter(|one| !one.equations.is_empty()).map(deduction));
    let class = |Class { start, moves, order }: &Class| {
        format!("list(ideal({}), {}, {order})", matrix(&Matrix::row_of(problem.field, start)), matrix(moves))
    };
    script.list("forced", direct.forced.iter().map(class));
    if direct.forced.is_empty() {
        return;
    }
    // The components come before the algebraic U, so that normal forms are linear over the residue field.
    let widths = direct.forced.iter().map(|class| class.moves.width());
    let count = widths.chain([result.congruence.len() * direct.h.len()]).max().unwrap_or(0);
    let spare = result.names.len() as Var;
    let steps: Vec<Var> = (spare + 1..).take(count).collect();
    let (algebraic, independent): (Vec<Var>, Vec<Var>) =
        problem.residue_vars().iter().partition(|var| result.ground.pivots.contains(var));
    let last = [&problem.y[..], &steps, &[spare], &algebraic].concat();
    script.ring_around_components("Forced", &independent, &problem.x, &last);
    script.vars("steps", &steps);
    script.line(&format!("poly spare = v{spare};\nsetring Global;"));
}
