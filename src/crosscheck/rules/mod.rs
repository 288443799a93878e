//! The data of each rule, as the objects that its `.sing` file expects.

mod orders;

use super::claim::{SPARE, residue_names};
use super::script::{Script, ideal, int, list, numbered};
use crate::kernel::algebra::{Poly, Var};
use crate::kernel::certificate::claim::Claim;
use crate::kernel::certificate::language::{Certificate, Closing, Move};
use crate::kernel::certificate::rules::class::Class;
use crate::kernel::certificate::rules::direct::Direct;
use crate::kernel::certificate::rules::expansion::Expansion;
use crate::kernel::certificate::rules::flows::Flows;
use crate::kernel::certificate::rules::shifts::{Shift, Turn};
use crate::kernel::certificate::shorthands::Shorthands;

pub(super) const QUOTIENT: &str = include_str!("quotient.sing");

/// Writes the data of the first rule that is used, and returns its procedures. No certificate may use a second.
pub(super) fn write(script: &Script, claim: Claim, certificate: &Certificate) -> &'static [&'static str] {
    let mut pivots: &[Var] = &[];
    for (_, step) in &certificate.moves {
        match step {
            Move::Open { block, .. } => pivots = &block.pivots,
            Move::Close(Closing::Direct(direct)) => {
                write_direct(script, claim, direct);
                const DIRECT: &str = include_str!("direct.sing");
                return match claim.problem.prime {
                    None => &[DIRECT, include_str!("forced.sing")],
                    Some(_) => &[DIRECT, include_str!("../prime/forced.sing")],
                };
            }
            Move::Etale(_) => {
                write_etale(script, claim, pivots);
                return &[include_str!("etale.sing"), include_str!("isolation.sing")];
            }
            Move::Expansion(expansion) => {
                write_expansion(script, claim, expansion);
                return &[include_str!("expansion.sing"), include_str!("layers.sing")];
            }
            Move::Flows(flows) => {
                write_flows(script, claim, flows);
                return &[include_str!("flows.sing")];
            }
            Move::Orders(step) => {
                orders::write(script, claim, step);
                return &[include_str!("forms.sing"), include_str!("orders.sing")];
            }
            _ => {}
        }
    }
    &[]
}

fn write_direct(script: &Script, claim: Claim, direct: &Direct) {
    script.line("\n// The direct step.");
    script.declare_matrix("W", direct.moves);
    script.declare_vars("T", direct.t);
    script.declare_vars("Lambda", direct.lambda);
    script.declare_polys("f", direct.system);
    script.declare_poly("u", direct.unit);
    script.declare_matrix("Gamma", direct.gamma);
    let class = |Class { start, moves, order }: &Class| {
        list([script.polys(start), script.matrix(moves), int(*order).to_string()])
    };
    script.declare_list("forced", direct.forced.iter().map(class));
    if direct.forced.is_empty() || claim.problem.prime.is_some() {
        return;
    }
    let widths = direct.forced.iter().map(|class| class.moves.width());
    let first = claim.congruence.len().max(1) * claim.ground.unknowns.len();
    let steps = numbered("step", widths.fold(first, usize::max).max(1));
    let (x, y) = (script.names(claim.problem.x.clone()), script.names(claim.problem.y.clone()));
    let (independent, algebraic) = residue_names(script, claim);
    let last = [y, steps.clone(), vec![SPARE.into()], algebraic].concat();
    // The components come before the algebraic U, so that normal forms are linear over the residue field.
    let ordering = format!("dp({}),C,dp({})", x.len(), last.len());
    script.ring_with("Forced", &independent, &[x, last].concat(), &ordering);
    script.declare("ideal", "steps", ideal(&steps));
    script.line("setring Global;");
}

/// `pivots` are those of the block.
fn write_etale(script: &Script, claim: Claim, pivots: &[Var]) {
    let (independent, algebraic) = residue_names(script, claim);
    let local = script.names(pivots.iter().chain(&claim.problem.x).copied());
    script.line("\n// The etale model, localised at its centre.");
    script.ring("AtCentre", &independent, &[("ds", &local), ("dp", &algebraic)]);
    script.line("setring Global;");
}

fn write_expansion(script: &Script, claim: Claim, expansion: &Expansion) {
    let (frame, count, levels) = (&expansion.frame, claim.names.len() as Var, expansion.patterns.len());
    script.line("\n// The recursion by expansion.");
    script.declare_polys("coordinates", &frame.coordinates);
    script.declare_polys("inverseCoordinates", &frame.inverse);
    script.declare_poly("firstIdempotent", &frame.idempotent);
    script.declare_vars("coefficientVariables", &(expansion.first..count).collect::<Vec<_>>());
    script.declare_int("levels", levels);
    for (j, pattern) in (1..).zip(&expansion.patterns) {
        let at = |name: &str| format!("{name}({j})");
        let program = |name: &str, Shorthands { variables, values }: &Shorthands| {
            script.declare_vars(&at(&format!("{name}Variables")), variables);
            script.declare_polys(&at(&format!("{name}Values")), values);
        };
        script.line(format_args!("\n// Level {j}."));
        script.declare_int(&at("a"), pattern.exponent);
        script.declare_poly(&at("witness"), &pattern.p);
        script.declare_matrix(&at("sigma"), &pattern.sigma);
        script.declare_vars(&at("old"), &pattern.old);
        program("evaluation", &pattern.evaluation);
        script.declare_polys(&at("valuesOfF"), &pattern.values);
        script.declare_vars(&at("b"), &pattern.b);
        script.declare_vars(&at("T"), &pattern.t);
        script.declare_vars(&at("Lambda"), &pattern.lambda);
        script.declare_vars(&at("point"), &pattern.point);
        script.declare_vars(&at("weights"), &pattern.weights);
        program("weighing", &pattern.weighing);
        script.declare_polys(&at("Z"), &pattern.z);
        script.declare_vars(&at("s"), &[pattern.s]);
        script.declare_polys(&at("rho"), &pattern.rho);
        program("further", &pattern.definitions);
        script.declare_polys(&at("g"), &pattern.g);
        script.declare_matrix(&at("Xi"), &pattern.xi);
    }
    let x = &claim.problem.x;
    let s = script.names(x.iter().take(levels).rev().copied());
    let z = script.names(x.iter().skip(levels).copied());
    let others = [script.names(claim.problem.x_count()..count), vec![SPARE.into()]].concat();
    script.line("\n// The frame. The coordinates in which a level expands come first.");
    script.ring("Framed", &[], &[("Dp", &z), ("lp", &s), ("dp", &others)]);
    script.line("setring Global;");
}

fn write_flows(script: &Script, claim: Claim, flows: &Flows) {
    let field = claim.problem.field;
    let dense = |shift: &Shift| {
        let mut entries = vec![field.zero(); claim.ground.unknowns.len()];
        shift.add_to(&mut entries, Poly::clone);
        script.polys(&entries)
    };
    let counted = |position: &usize| (int(*position) + 1).to_string();
    let turn = |Turn { flow, time }: &Turn| format!("list({}, {})", counted(flow), script.poly(time));
    let places =
        |flow: &Shift| format!("list({})", flow.places.iter().map(counted).collect::<Vec<_>>().join(","));
    script.line("\n// The flows. Positions count from 1.");
    script.declare("poly", "time", script.name(flows.time));
    script.declare_list("flows", flows.flows.iter().map(dense));
    script.declare_list("places", flows.flows.iter().map(places));
    script.declare_polys("seed", &flows.seed);
    script.declare_list("lines", flows.lines.iter().map(dense));
    script.declare_list("opened", flows.open.iter().map(counted));
    script.declare_vars("Lambda", &flows.lambda);
    script.declare_list("turns", flows.turns.iter().map(turn));
    script.declare_vars("flowShorthands", &flows.shorthands);
    script.declare_polys("reference", &flows.reference);
    script.declare_int("alpha", flows.alpha);
    script.declare_int("beta", flows.beta);
}
