//! Classes of points, and the lowest part of the equations on one (D8 of `docs/direct.md`).

use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Substitution, Var};
use crate::kernel::base::{Base, Span, sparse};

/// The points `start` + `moves`·T with any T in A′. The moves span a module of finite colength.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Class {
    pub start: Vec<Poly>,
    pub moves: Matrix,
    /// The equations are read modulo 𝔪^`order`.
    pub order: u32,
}

/// `start` + `moves`·`t`.
pub(crate) fn moved(start: &[Poly], moves: &Matrix, t: &[Var]) -> Vec<Poly> {
    start.iter().zip(moves.apply(&moves.field().vars(t))).map(|(start, step)| start + step).collect()
}

impl Class {
    /// Polynomials over k′ in `t`, which vanish at T(0) for every solution of `equations` in the class (D8).
    pub fn lowest_part(
        &self,
        base: &Base,
        equations: &[Poly],
        unknowns: &[Var],
        t: &[Var],
    ) -> Result<Vec<Poly>> {
        let point = moved(&self.start, &self.moves, t);
        let values = Substitution::new(unknowns, &point).modulo(base.cut(self.order)).apply_all(equations);
        let mut span = Span::new(base, self.order);
        base.taylor(&values).values().try_for_each(|coefficient| span.add_multiples(coefficient))?;
        Ok(span.conditions(&sparse(&values)))
    }
}
