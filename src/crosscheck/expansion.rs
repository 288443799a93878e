//! The recursion by expansion, as the objects that `expansion.sing` and `layers.sing` expect.

use super::script::Script;
use crate::kernel::algebra::Var;
use crate::kernel::certificate::rules::expansion::Expansion;
use crate::kernel::certificate::shorthands::Shorthands;
use crate::methods::common::result::Desingularization;

pub(super) fn write(script: &mut Script, result: &Desingularization, expansion: &Expansion) {
    let (frame, count) = (&expansion.frame, result.names.len() as Var);
    let (s, z) = result.problem.x.split_at(expansion.patterns.len());
    script.polys("coordinates", &frame.coordinates);
    script.polys("inverseCoordinates", &frame.inverse);
    script.poly("firstIdempotent", &frame.idempotent);
    script.vars("coefficientVariables", &(expansion.first..count).collect::<Vec<_>>());
    script.int("levels", s.len() as u64);
    for (j, pattern) in (1..).zip(&expansion.patterns) {
        let at = |name: &str| format!("{name}({j})");
        let program = |script: &mut Script, name: &str, Shorthands { variables, values }: &Shorthands| {
            script.vars(&at(&format!("{name}Variables")), variables);
            script.polys(&at(&format!("{name}Values")), values);
        };
        script.line(&format!("\n// Level {j}."));
        script.int(&at("a"), pattern.exponent as u64);
        script.poly(&at("witness"), &pattern.p);
        script.matrix(&at("sigma"), &pattern.sigma);
        script.vars(&at("old"), &pattern.old);
        program(script, "evaluation", &pattern.evaluation);
        script.polys(&at("valuesOfF"), &pattern.values);
        script.vars(&at("b"), &pattern.b);
        script.vars(&at("T"), &pattern.t);
        script.vars(&at("Lambda"), &pattern.lambda);
        script.vars(&at("point"), &pattern.point);
        script.vars(&at("weights"), &pattern.weights);
        program(script, "weighing", &pattern.weighing);
        script.polys(&at("Z"), &pattern.z);
        script.vars(&at("s"), &[pattern.s]);
        script.polys(&at("rho"), &pattern.rho);
        program(script, "further", &pattern.definitions);
        script.polys(&at("g"), &pattern.g);
        script.matrix(&at("Xi"), &pattern.xi);
    }
    let (s, others): (Vec<Var>, Vec<Var>) =
        (s.iter().rev().copied().collect(), (result.problem.x_count()..=count).collect());
    script.line("\n// The frame. The coordinates in which a level expands come first.");
    script.ring("Framed", &[], &[("Dp", z), ("lp", &s), ("dp", &others)]);
    script.line("setring Global;");
}
