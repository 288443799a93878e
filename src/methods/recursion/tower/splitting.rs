//! Invariant (S), which each level takes and hands on.

use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly};
use crate::kernel::base::Base;

/// (S) at level j: u·f(y′) = Σ tₖbₖ over k ≥ j, for a unit u.
#[derive(Clone)]
pub(crate) struct Splitting {
    /// y′.
    pub point: Vec<Poly>,
    /// u.
    pub unit: Poly,
    /// bₖ for each k. Those before j mean nothing.
    pub b: Vec<Vec<Poly>>,
}

impl Splitting {
    /// (S) at the first level, where `values` = f(`point`) lie in the ideal of the `moduli` tₖ.
    pub fn new(base: &Base, point: Vec<Poly>, values: &[Poly], moduli: &[Poly]) -> Result<Self> {
        Self::with_support(base, point, values, moduli, &(0..moduli.len()).collect::<Vec<_>>())
    }

    /// The same, where the tₖ with k in `support` are enough.
    pub fn with_support(
        base: &Base,
        point: Vec<Poly>,
        values: &[Poly],
        moduli: &[Poly],
        support: &[usize],
    ) -> Result<Self> {
        let field = base.field;
        let (unit, quotients) = base.express_together(
            &base.ring.ideal(moduli).select_columns(support),
            &Matrix::row_of(field, values),
        )?;
        let row = |k| {
            support
                .iter()
                .position(|&i| i == k)
                .map_or(vec![field.zero(); values.len()], |i| quotients.row(i).to_vec())
        };
        Ok(Self { point, unit, b: (0..moduli.len()).map(row).collect() })
    }

    /// Whether more bₖ are not 0 than those of the first level and the last, which divide nothing outside A.
    pub fn has_defect(&self) -> bool {
        (0..self.b.len()).filter(|&k| self.uses(k)).count() > 2
    }

    /// Whether bₖ is not 0.
    pub fn uses(&self, k: usize) -> bool {
        !self.b[k].iter().all(Poly::is_zero)
    }
}
