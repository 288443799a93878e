//! Étale models and quotients of B, as the objects that `etale.sing` and `quotient.sing` expect.

use super::script::Script;
use crate::kernel::algebra::{Poly, Var};
use crate::kernel::certificate::claim::Quotient;
use crate::methods::common::result::Desingularization;
use crate::methods::etale::data::Etale;

pub(super) fn write_etale(script: &mut Script, result: &Desingularization, etale: &Etale) {
    let problem = &result.problem;
    script.polys("f", &etale.system);
    script.poly("multiplier", &etale.multiplier);
    script.vars("Z", &etale.variables);
    let isolating: Vec<Poly> =
        etale.equations.iter().filter_map(|&i| problem.equations.get(i).cloned()).collect();
    script.polys("isolating", &isolating);
    let (algebraic, independent): (Vec<Var>, Vec<Var>) =
        problem.residue_vars().iter().partition(|var| result.ground.pivots.contains(var));
    let local = [&result.ground.unknowns[..], &etale.variables, &problem.x].concat();
    script.ring("AtCentre", &independent, &[("ds", &local), ("dp", &algebraic)]);
    script.line("setring Global;");
}

pub(super) fn write_quotient(script: &mut Script, quotient: &Quotient) {
    script.polys("stated", &quotient.stated);
    script.poly("rootDivisor", &quotient.divisor);
    script.int("rootExponent", quotient.exponent.unwrap_or(0));
}
