//! The equations and their syzygies at the solution, for lifting with no C.

use std::ops::Range;

use crate::error::Result;
use crate::kernel::algebra::{Poly, Var};
use crate::kernel::base::Sparse;
use crate::methods::common::jet::Jet;
use crate::methods::common::task::horizon;
use crate::methods::direct::search::Search;

/// The horizon of the orders past its initial forms to which the complex at ȳ is read.
const DEPTH: u32 = 6;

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

/// The first answer of `attempt`, with ever more syzygies and greater depths. There is none where the Jacobian has full rank at the point.
pub(crate) fn linearised<T>(
    jet: &Jet,
    attempt: impl Fn(&Linearisation, Range<u32>) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let (base, algebra) = (jet.base, jet.algebra);
    let mut search = Search::new(jet)?;
    let (positions, terms) = (search.positions.clone(), jet.terms());
    let equations: Vec<Poly> = positions.iter().map(|&i| base.problem.equations[i].clone()).collect();
    let (l, n, mut at) = (equations.len(), jet.point.len(), algebra.at(&jet.point, Some(base.cut(1))));
    if l <= n && base.pivots(&algebra.jacobian(&equations).map(|entry| at.apply(entry))).0.len() == l {
        return Ok(None);
    }
    let (unknowns, point) = (algebra.unknowns.clone(), search.jet.truncated(terms));
    let mut linearisation = Linearisation { unknowns, point, terms, equations, syzygies: Vec::new() };
    let mut levels: Vec<Vec<Vec<Poly>>> = Vec::new();
    for depths in [0..1, 1..horizon(base.session, DEPTH)] {
        for level in 0..=search.syzygies.last_level().min(1) {
            if levels.len() == level {
                let row = |syzygy: &Sparse| {
                    base.dense(base.problem.equations.len(), std::slice::from_ref(syzygy))
                        .select_rows(&positions)
                        .column(0)
                };
                levels.push(search.syzygies.at(level)?.iter().map(row).collect());
            }
            // Deep attempts are dear, so only the most syzygies are given to them.
            let is_last = level == search.syzygies.last_level().min(1);
            let is_new = level == 0 || levels[level].len() != levels[0].len();
            if if depths.start == 0 { is_new } else { is_last } {
                linearisation.syzygies.clone_from(&levels[level]);
                if let Some(answer) = attempt(&linearisation, depths.clone())? {
                    return Ok(Some(answer));
                }
            }
        }
    }
    Ok(None)
}
