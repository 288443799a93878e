//! The data of the rule of orders, as `orders.sing` expects them.

use itertools::Itertools;

use crate::crosscheck::claim::SPARE;
use crate::crosscheck::script::{Script, ideal, int, list, numbered};
use crate::kernel::algebra::{Matrix, Var};
use crate::kernel::certificate::claim::Claim;
use crate::kernel::certificate::rules::orders::{Deduction, Orders};

fn intvec<N: TryInto<usize>>(numbers: impl IntoIterator<Item = N>) -> String {
    format!("intvec({})", numbers.into_iter().map(int).join(","))
}

/// Positions count from 1 there.
fn positions(positions: &[usize]) -> String {
    intvec(positions.iter().map(|position| position.saturating_add(1)))
}

pub(super) fn write(script: &Script, claim: Claim, Orders { choice, written }: &Orders) {
    let (problem, unknowns) = (claim.problem, &claim.ground.unknowns);
    let stated = problem.stated_orders().unwrap_or_default();
    let stated_order = |y| problem.y.iter().zip(&stated).find(|pair| pair.0 == y).map_or(0, |pair| *pair.1);
    script.line("\n// An order for each unknown. Positions count from 1.");
    script.declare("intvec", "statedOrders", intvec(unknowns.iter().map(stated_order)));
    script.declare("intvec", "degrees", intvec(choice.weights.orders.iter().copied()));
    script.declare("intvec", "levels", intvec(choice.weights.levels.iter().copied()));
    script.declare("intvec", "positions", positions(&choice.system));
    let low = claim.ground.start.iter().zip(&choice.weights.orders).map(|(y, &k)| y.truncate(problem.cut(k)));
    script.declare_polys("low", &low.collect::<Vec<_>>());
    script.declare_polys("patterns", &choice.patterns);
    script.declare_vars("T", &choice.t);
    script.declare_vars("Lambda", &choice.lambda);
    script.declare_vars("solved", &choice.pivots);
    script.declare_vars("shorthands", &written.coefficients.variables);
    script.declare_polys("longValues", &written.coefficients.values);
    script.declare_polys("point", &written.point);
    script.declare_polys("g", &written.g);
    script.declare_matrix("writtenJacobian", &written.jacobian);
    script.declare_poly("regular", &choice.parameter);
    let deduction = |(Deduction { equations, depths, syzygies }, quotient): (&Deduction, &Matrix)| {
        // A position past the equations is left out, so that the rest must be a syzygy.
        let entry = |i: usize, s: usize| {
            problem.field.sum(syzygies[s].iter().filter(|e| e.0 == i).map(|e| e.1.clone()))
        };
        let rows = Matrix::from_fn(problem.field, problem.equations.len(), syzygies.len(), entry);
        list([
            positions(equations),
            intvec(depths.iter().copied()),
            script.matrix(&rows),
            script.matrix(quotient),
        ])
    };
    script.declare_list("deductions", choice.deductions.iter().zip(&written.quotients).map(deduction));

    let (letters, y) = (
        numbered("letter", problem.x.len() + usize::from(problem.prime.is_some())),
        script.names(unknowns.iter().copied()),
    );
    let others = (0..claim.names.len() as Var).filter(|var| !unknowns.contains(var));
    let others = [script.names(others), vec![SPARE.into()]].concat();
    script.ring("Forms", &[], &[("Dp", &letters), ("Dp", &y), ("dp", &others)]);
    script.declare("ideal", "letters", ideal(&letters));
    script.line("setring Global;");
}
