//! A result as the rings and objects that the procedures of the script expect.

use super::script::{Script, matrix, sum, variables};
use super::{beyond, direct, expansion};
use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::kernel::certificate::rules::flows::Flows;
use crate::kernel::certificate::rules::shifts::{Shift, Turn};
use crate::methods::common::algebra::Minor;
use crate::methods::common::result::{Desingularization, Proof};
use crate::methods::recursion::data::{Level, Rewrite, Step};

pub(super) fn write(script: &mut Script, result: &Desingularization) {
    let (problem, ground) = (&result.problem, &result.ground);
    let (u, count) = (problem.residue_vars(), result.names.len() as Var);
    // After the named variables come a helper, and an inverse for each inverted matrix.
    let inverses: Vec<Var> = (count + 1..).take(result.inverted.len()).collect();
    let others: Vec<Var> = (problem.x_count()..=count).chain(inverses.iter().copied()).rev().collect();
    let (algebraic, independent): (Vec<Var>, Vec<Var>) =
        u.iter().partition(|var| ground.pivots.contains(var));
    let y = [&problem.y[..], &[count]].concat();
    script.line("// x, after a spare variable; A[Y] over k'; all variables over A; all variables over k.");
    script.ring("Monomials", &[], &[("dp", &[&[count], &problem.x[..]].concat())]);
    script.ring("Local", &independent, &[("dp", &y), ("ds", &problem.x), ("dp", &algebraic)]);
    if problem.base_has_parameters() {
        // A lies over k', so its units may involve U.
        let outside: Vec<Var> = others.iter().copied().filter(|var| !u.contains(var)).collect();
        script.ring("OverA", &independent, &[("dp", &outside), ("ds", &problem.x), ("dp", &algebraic)]);
    } else {
        script.ring("OverA", &[], &[("dp", &others), ("ds", &problem.x)]);
    }
    script.ring("Global", &[], &[("dp", &[&others[..], &problem.x].concat())]);
    script.line(&format!("poly helper = v{count};"));
    script.vars("inverses", &inverses);

    script.line("\n// The problem. A precision of 0 means that any will do.");
    script.vars("x", &problem.x);
    script.vars("U", &u);
    script.vars("Y", &problem.y);
    script.polys("J", &problem.base_relations);
    script.polys("residueIdeal", &problem.residue_relations);
    for inverse in &problem.inverses {
        script.line(&format!("residueIdeal = residueIdeal, v{}*({})-1;", inverse.var, sum(&inverse.of)));
    }
    script.polys("F", &problem.equations);
    script.polys("cleared", &problem.cleared);
    script.polys("solution", &problem.solution);
    script.polys("knownModulo", &problem.modulo);
    result.quotient.iter().for_each(|quotient| beyond::write_quotient(script, quotient));
    script.int("precision", problem.precision.unwrap_or(0));
    script.line(
        "ideal ground = std(J + residueIdeal);\nideal constants = x + U;\nideal generic = constants + Y;",
    );
    script.line("for (int member = 1; member <= ncols(F); member++) {");
    script.line("  if (reduce(F[member], ground) == 0) { F[member] = 0; }\n}");

    script.line("\n// C, pi and the congruence ideal.");
    script.vars("variablesOfC", &result.variables);
    script.polys("relations", &result.relations);
    script.vars("pivots", &result.pivots);
    script.list("inverted", result.inverted.iter().filter(|square| square.height() > 0).map(matrix));
    script.polys("pi", &result.map);
    script.polys("centre", &result.centre);
    script.polys("congruence", &result.congruence);
    script.int("leastPrecision", result.least_precision);

    script.line("\n// The steps.");
    script.polys("w", &ground.system);
    script.vars("wPivots", &ground.pivots);
    script.poly("tau", &ground.multiplier);
    script.vars("unknowns", &ground.unknowns);
    script.polys("start", &ground.start);
    match &result.proof {
        Proof::Etale(etale) => beyond::write_etale(script, result, etale),
        Proof::Localisation(local) => {
            script.polys("f", &local.system);
            script.poly("multiplier", &local.multiplier);
            script.vars("minorColumns", &local.pivots);
        }
        Proof::Direct(direct) => direct::write(script, result, direct),
        Proof::Expansion(levels) => expansion::write(script, result, levels),
        Proof::Flows(orbit) => write_orbit(script, orbit, result),
        Proof::Tower(tower) => {
            script.polys("f", &tower.system);
            script.poly("u", &tower.unit);
            script.vars("shorthands", &tower.shorthands.variables);
            script.polys("longValues", &tower.shorthands.values);
            script.polys(
                "firstPoint",
                &ground.start.iter().map(|y| tower.shorthands.fold(y)).collect::<Vec<_>>(),
            );
            script.int("levels", tower.levels.len() as u64);
            for (j, level) in (1..).zip(&tower.levels) {
                write_level(script, level, j, &ground.unknowns);
            }
        }
    }
}

fn write_orbit(script: &mut Script, orbit: &Flows, result: &Desingularization) {
    let field = result.problem.field;
    let dense = |shift: &Shift| {
        let mut entries = vec![field.zero(); result.ground.unknowns.len()];
        shift.add_to(&mut entries, Poly::clone);
        format!("ideal({})", matrix(&Matrix::row_of(field, &entries)))
    };
    let counted = |position: &usize| position.saturating_add(1).to_string();
    let places =
        |flow: &Shift| format!("list({})", flow.places.iter().map(counted).collect::<Vec<_>>().join(","));
    let turn = |Turn { flow, time }: &Turn| format!("list({}, poly({}))", counted(flow), sum(time));
    script.poly("time", &field.var(orbit.time));
    script.list("flows", orbit.flows.iter().map(dense));
    script.list("places", orbit.flows.iter().map(places));
    script.polys("seed", &orbit.seed);
    script.list("lines", orbit.lines.iter().map(dense));
    script.list("opened", orbit.open.iter().map(counted));
    script.vars("Lambda", &orbit.lambda);
    script.list("turns", orbit.turns.iter().map(turn));
    script.vars("stations", &orbit.stations);
    script.polys("reference", &orbit.reference);
    script.int("alpha", orbit.alpha);
    script.int("beta", orbit.beta);
}

fn write_level(script: &mut Script, level: &Level, j: usize, unknowns: &[Var]) {
    let at = |name: &str| format!("{name}({j})");
    script.line(&format!("\n// Level {j}."));
    script.poly(&at("d"), &level.d);
    script.int(&at("e"), level.e);
    script.polys(&at("b"), &level.b);
    let shorthands = level.opening_blocks()[0].clone().definitions;
    script.vars(&at("V"), &shorthands.iter().map(|definition| definition.0).collect::<Vec<_>>());
    script.polys(&at("VValues"), &shorthands.into_iter().map(|definition| definition.1).collect::<Vec<_>>());
    script.polys(&at("Z"), &level.z);
    script.polys(&at("rho"), &level.z_relations);
    script.poly(&at("s"), &level.s);
    script.vars(&at("T"), &level.t);
    script.vars(&at("W"), &level.increment);
    script.vars(&at("point"), &level.point);
    script.polys(&at("h"), &level.h);
    script.polys(&at("g"), &level.g);
    script.matrix(&at("sPrime"), &level.s_prime);
    script.list(
        &at("sDoublePrime"),
        Some(&level.s_double_prime).filter(|square| square.height() > 0).map(matrix),
    );
    // A position past the unknowns is dropped, and the script finds the list too short.
    let chosen = |positions: &[usize]| -> Vec<Var> {
        positions.iter().filter_map(|&position| unknowns.get(position).copied()).collect()
    };
    match &level.step {
        Step::Proposition { witness, direction, coordinates } => {
            let term = |Minor { multiplier, columns }: &Minor| {
                format!("list(poly({}), ideal({}))", sum(multiplier), variables(&chosen(columns)))
            };
            script.list(&at("witness"), witness.iter().map(term));
            script.polys(&at("direction"), direction);
            script.vars(&at("coordinates"), &chosen(coordinates));
        }
        Step::Homotopy { witness, lambda, carry } => {
            script.poly(&at("witness"), &witness.p);
            script.matrix(&at("sigma"), &witness.sigma);
            script.matrix(&at("c"), &witness.c);
            script.vars(&at("Lambda"), lambda);
            let parts = |rewrite: &Rewrite| {
                [format!("poly({})", sum(&rewrite.factor)), matrix(&rewrite.b), matrix(&rewrite.cofactors)]
            };
            script.list(&at("rewrite"), carry.rewrite.iter().flat_map(parts));
            script.poly(&at("divisor"), &carry.divisor);
            script.poly(&at("scale"), &carry.scale);
            script.poly(&at("carryUnit"), &carry.unit);
            script.matrix(&at("chi"), &carry.chi);
            script.matrix(&at("cofactors"), &carry.cofactors);
            let corrections = carry.corrections.iter().map(|beta| format!("ideal({})", variables(beta)));
            script.list(&at("corrections"), corrections);
            script.polys(&at("carryRelations"), &carry.relations);
        }
    }
}
