//! The equations and their syzygies at the solution, for lifting with no C.

use super::search::Search;
use crate::algebra::{Poly, Var};
use crate::base::Base;
use crate::desing::algebra::Algebra;
use crate::desing::jet::Jet;
use crate::error::Result;

pub(crate) struct Linearisation {
    pub unknowns: Vec<Var>,
    /// ȳ modulo 𝔪^`terms`.
    pub point: Vec<Poly>,
    pub terms: u32,
    /// A basis over k of the span of the equations.
    pub equations: Vec<Poly>,
    /// Rows R with R·F = 0.
    pub syzygies: Vec<Vec<Poly>>,
}

/// The first answer of `attempt`, with ever more syzygies. There is none where the Jacobian has full rank at the point.
pub(crate) fn linearised<T>(
    base: &Base,
    attempt: impl Fn(&Linearisation) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let algebra = Algebra::new(base);
    let jet = Jet::new(&algebra)?;
    let mut search = Search::new(&jet)?;
    let (positions, terms) = (search.positions.clone(), jet.terms());
    let equations: Vec<Poly> = positions.iter().map(|&i| base.problem.equations[i].clone()).collect();
    let (l, n, mut at) =
        (equations.len(), jet.point.len(), algebra.at(&jet.point, Some(base.problem.cut(1))));
    if l <= n && base.pivots(&algebra.jacobian(&equations).map(|entry| at.apply(entry))).0.len() == l {
        return Ok(None);
    }
    let (unknowns, point) = (algebra.unknowns.clone(), search.truncated(terms));
    let mut linearisation = Linearisation { unknowns, point, terms, equations, syzygies: Vec::new() };
    for level in 0..=search.syzygies.last_level().min(1) {
        let row = |syzygy: &Vec<(usize, Poly)>| {
            let entry = |i: &usize| {
                syzygy.iter().find(|entry| entry.0 == *i).map_or(base.field.zero(), |entry| entry.1.clone())
            };
            positions.iter().map(entry).collect()
        };
        let syzygies: Vec<Vec<Poly>> = search.syzygies.at(level)?.iter().map(row).collect();
        if level == 0 || syzygies.len() != linearisation.syzygies.len() {
            linearisation.syzygies = syzygies;
            if let Some(answer) = attempt(&linearisation)? {
                return Ok(Some(answer));
            }
        }
    }
    Ok(None)
}
