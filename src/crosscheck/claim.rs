//! What a result claims, as the rings and objects that the procedures of the script expect.

use super::script::{Script, ideal, numbered};
use crate::kernel::algebra::Var;
use crate::kernel::certificate::claim::Claim;

/// A variable of every ring, which no datum involves.
pub(super) const SPARE: &str = "spare";

/// The U that are parameters of k′, and those that are algebraic over them.
pub(super) fn residue_names(script: &Script, claim: Claim) -> (Vec<String>, Vec<String>) {
    let (algebraic, independent): (Vec<Var>, Vec<Var>) =
        claim.problem.residue_vars().iter().partition(|var| claim.ground.pivots.contains(var));
    (script.names(independent), script.names(algebraic))
}

/// The rings. They are written last, when all variables have been met. Memberships may involve the `further` ones.
pub(super) fn write_rings(script: &Script, claim: Claim, further: &[Var]) {
    let (problem, spare) = (claim.problem, [SPARE.to_owned()]);
    let (x, (independent, algebraic)) = (script.names(problem.x.clone()), residue_names(script, claim));
    let y = [&script.names(problem.y.iter().chain(further).copied())[..], &spare].concat();
    let (named, inverses) =
        (problem.x_count()..claim.names.len() as Var, numbered("inverse", claim.inverted.len()));
    let mut others = [&script.names(named)[..], &spare, &inverses].concat();
    others.reverse();
    script.line("// x, after a spare variable; A[Y] over k'; C over A; all variables over k.");
    script.ring("Monomials", &[], &[("dp", &[&spare[..], &x].concat())]);
    script.ring("Local", &independent, &[("dp", &y), ("ds", &x), ("dp", &algebraic)]);
    if problem.base_has_parameters() {
        // A lies over k′, so its units may involve U.
        let mut outside = others.clone();
        outside.retain(|name| !independent.contains(name) && !algebraic.contains(name));
        script.ring("OverA", &independent, &[("dp", &outside), ("ds", &x), ("dp", &algebraic)]);
        script.ring("Special", &[], &[("ds", &x), ("dp", &script.names(problem.residue_vars()))]);
    } else {
        script.ring("OverA", &[], &[("dp", &others), ("ds", &x)]);
    }
    if problem.prime.is_some() {
        script.ring_with("Places", &[], &[&spare[..], &x].concat(), "ds,C,L(1000000)");
    }
    script.ring("Global", &[], &[("dp", &[script.nameless(), others, x].concat())]);
    script.declare("ideal", "inverses", ideal(&inverses));
    script.declare("ideal", "variablesOverA", ideal(&y));
}

pub(super) fn write(script: &Script, claim: Claim) {
    let (problem, ground) = (claim.problem, claim.ground);
    script.line("\n// The problem. A precision of 0 means that any will do.");
    script.declare_vars("x", &problem.x);
    script.declare_vars("U", &problem.residue_vars());
    script.declare_vars("Y", &problem.y);
    script.declare_polys("J", &problem.base_relations);
    script.declare_polys("residueRelations", &problem.residue_relations);
    script.declare("ideal", "reciprocals", script.vars(problem.inverses.iter().map(|inverse| &inverse.var)));
    script.declare("ideal", "denominators", script.polys(problem.inverses.iter().map(|inverse| &inverse.of)));
    script.declare_polys("nonzero", &problem.nonzero);
    script.declare_int("isOverResidueField", problem.is_over_residue_field());
    script.declare_int("equationCount", problem.equations.len());
    script.declare_polys("F", &problem.equations);
    script.declare_polys("cleared", &problem.cleared);
    script.declare_polys("solution", &problem.solution);
    script.declare_polys("knownModulo", &problem.modulo);
    script.declare_int("precision", problem.precision.unwrap_or(0));
    if let Some(quotient) = claim.quotient {
        script.line("\n// F is that of a quotient of B.");
        script.declare_polys("stated", &quotient.stated);
        script.declare_poly("rootDivisor", &quotient.divisor);
        script.declare_int("rootExponent", quotient.exponent.unwrap_or(0));
    }

    script.line("\n// C, pi and the congruence ideal.");
    script.declare_vars("variablesOfC", claim.variables);
    script.declare_polys("relations", claim.relations);
    script.declare_vars("pivots", claim.pivots);
    script.declare("list", "inverted", script.matrices(claim.inverted));
    script.declare_polys("pi", claim.map);
    script.declare_polys("centre", claim.centre);
    script.declare_polys("congruence", claim.congruence);
    script.declare_int("leastPrecision", claim.least_precision);

    script.line("\n// D0, and a short representative of the solution.");
    script.declare_polys("w", &ground.system);
    script.declare_vars("wPivots", &ground.pivots);
    script.declare_poly("tau", &ground.multiplier);
    script.declare_vars("unknowns", &ground.unknowns);
    script.declare_polys("start", &ground.start);
}
