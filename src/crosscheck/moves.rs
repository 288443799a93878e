//! A certificate as calls of the procedures in `moves.sing`, one for each move.

use super::script::{Script, int, numbers, quoted};
use crate::kernel::algebra::{Poly, Var};
use crate::kernel::certificate::language::{Certificate, Closing, Combination, Divisor, Move, Rewrite};

pub(super) fn write(script: &Script, certificate: &Certificate) {
    script.line(format_args!("beginFacts({});", script.vars(&certificate.solution)));
    for (number, (words, step)) in (1..).zip(&certificate.moves) {
        let failure =
            if words.is_empty() { format!("move {number}") } else { format!("{words} (move {number})") };
        script.line(format_args!("failure = {};\n{};", quoted(&failure), call(script, step)));
    }
    script.line("failure = \"\";");
    match &certificate.reached {
        Some(reached) => {
            script.line(format_args!("conclude({}, {});", numbers(&certificate.vanishing), numbers(reached)));
        }
        None => refuse(script, "the certificate does not claim that solutions factor"),
    }
}

/// In place of the moves, the reason why there are none.
pub(super) fn refuse(script: &Script, reason: &str) {
    script.line(format_args!("reject({});", quoted(reason)));
}

fn call(script: &Script, step: &Move) -> String {
    // An ideal with one entry and one with none are written alike, so the length comes first.
    let counted = |polys: &[Poly]| format!("{}, {}", polys.len(), script.polys(polys));
    let pairs = |pairs: &[(Var, Poly)]| {
        let (vars, values) = (pairs.iter().map(|pair| &pair.0), pairs.iter().map(|pair| &pair.1));
        format!("{}, {}", script.vars(vars), script.polys(values))
    };
    match step {
        Move::Ideal(generators) => format!("moveIdeal({})", counted(generators)),
        Move::Name(values) => format!("moveName({})", pairs(values)),
        Move::Open { block, shorthands } => format!(
            "moveOpen({}, {}, {},\n  {},\n  {}, {})",
            script.vars(&block.free),
            script.vars(&block.pivots),
            script.polys(&block.equations),
            pairs(&block.definitions),
            script.matrices(&block.units),
            int(*shorthands)
        ),
        Move::Close(Closing::Centre) => "moveClose()".into(),
        Move::Close(Closing::Hensel { modulo, relations, kept }) => {
            format!("moveHensel({}, {}, {})", int(*modulo), numbers(relations), numbers(kept))
        }
        Move::Close(Closing::Direct(direct)) => {
            let facts = [&direct.points, &direct.identities, &direct.solved].map(numbers);
            format!("ruleDirect({})", facts.join(", "))
        }
        Move::Combine(combination) => {
            let (goals, ideal) = (counted(&combination.goals), int(combination.modulo));
            let (terms, rewrites) = (terms(script, combination), rewrites(script, &combination.rewrites));
            let divisor = divisor(script, &combination.divisor);
            format!("moveCombine({goals}, {ideal},\n  {terms},\n  {rewrites}, list({divisor}))")
        }
        Move::Imply { from, to, at, facts, modulo } => format!(
            "moveImply({},\n  {},\n  {}, {}, {})",
            script.polys(from),
            counted(to),
            script.vars(at),
            numbers(facts),
            int(*modulo)
        ),
        Move::Reduce { goals, rewrites: given } => {
            format!("moveReduce({}, {})", counted(goals), rewrites(script, given))
        }
        Move::Divide { dividends, facts, unit, divisor, quotients, modulo } => format!(
            "moveDivide({}, {}, {}, {}, {}, {})",
            script.polys(dividends),
            numbers(facts),
            script.poly(unit),
            script.poly(divisor),
            script.vars(quotients),
            int(*modulo)
        ),
        Move::Assign(values) => format!("moveAssign({})", pairs(values)),
        Move::Etale(etale) => {
            format!("ruleEtale({}, {})", numbers(&etale.vanishing), numbers(etale.equations))
        }
        Move::Expansion(_) => "ruleExpansion()".into(),
        Move::Flows(_) => "ruleFlows()".into(),
        Move::Orders(_) => "ruleOrders()".into(),
    }
}

/// The facts that are used, and for each goal the vector of their cofactors.
fn terms(script: &Script, combination: &Combination) -> String {
    let mut used: Vec<usize> = combination.terms.iter().flatten().map(|term| term.1).collect();
    used.sort_unstable();
    used.dedup();
    let term = |(cofactor, fact): &(Poly, usize)| {
        format!("({})*gen({})", script.sum(cofactor), used.partition_point(|other| other <= fact))
    };
    let vector = |terms: &Vec<(Poly, usize)>| match terms.as_slice() {
        [] => "[0]".to_owned(),
        _ => terms.iter().map(term).collect::<Vec<_>>().join("+"),
    };
    let vectors: Vec<String> = combination.terms.iter().map(vector).collect();
    format!(
        "{}, module({})",
        numbers(&used),
        if vectors.is_empty() { "[0]".into() } else { vectors.join(",\n  ") }
    )
}

fn rewrites(script: &Script, rewrites: &[Rewrite]) -> String {
    let (vars, facts) =
        (rewrites.iter().map(|rewrite| &rewrite.0), rewrites.iter().map(|rewrite| &rewrite.1));
    format!("{}, {}", script.vars(vars), numbers(facts))
}

/// Its kind and its parts. The divisor 1 has none.
fn divisor(script: &Script, divisor: &Divisor) -> String {
    match divisor {
        Divisor::Unit(unit) if unit.is_one() => String::new(),
        Divisor::Unit(unit) => format!("\"unit\", {}", script.poly(unit)),
        Divisor::Inverted(matrix) => format!("\"inverted\", {}", script.matrix(matrix)),
        Divisor::Power { d, exponent, multiples } => {
            format!("\"power\", {}, {}, {}", script.poly(d), int(*exponent), numbers(multiples))
        }
    }
}
