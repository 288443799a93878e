//! Newton's iteration over K\[\[t\]\], at a root where the Jacobian matrix is invertible only over K((t)).

use crate::error::{Result, fail};
use crate::kernel::algebra::{Monomial, Poly, Var};
use crate::kernel::certificate::rules::branches::extension::{Evaluation, Extension, T, below, raised};

/// B·R for a right side R, where B·𝒥 ≡ t^κ.
pub(super) struct Solved {
    /// κ.
    pub loss: u32,
    /// The rows of 𝒥 that B uses: one for each column.
    pub pivots: Vec<usize>,
    pub rows: Vec<Vec<Poly>>,
}

pub(super) fn order(series: &Poly) -> Option<u32> {
    series.order_in_first(1).map(|order| order as u32)
}

/// `series`/t^`exponent`, which must be a series.
pub(super) fn lowered(series: &Poly, exponent: u32) -> Poly {
    let (field, divisor) = (series.field(), Monomial::power(T, exponent));
    field.collect(series.terms().iter().filter_map(|(m, c)| Some((m.over(&divisor)?, c.clone()))).collect())
}

/// Gauss and Jordan's elimination modulo t^`known`, each time on an entry of the least order. Each of the `rows` has
/// `width` entries of 𝒥, and then those of R. `None` if 𝒥 does not show full rank.
pub(super) fn solve(
    k: &Extension,
    mut rows: Vec<Vec<Poly>>,
    width: usize,
    known: u32,
) -> Result<Option<Solved>> {
    let (mut loss, mut pivots, cut) = (0, vec![None; width], Some(below(known)));
    for _ in 0..width {
        let is_open = |i: &usize| !pivots.contains(&Some(*i));
        let entries = (0..rows.len()).filter(is_open).flat_map(|i| (0..width).map(move |j| (i, j)));
        let sizes = entries.filter_map(|(i, j)| Some((order(&rows[i][j])?, i, rows[i][j].len(), j)));
        let Some((least, i, _, j)) = sizes.min().filter(|entry| loss + entry.0 < known) else {
            return Ok(None);
        };
        loss += least;
        for (at, row) in rows.iter_mut().enumerate().filter(|_| least > 0) {
            match is_open(&at) {
                true => row[..width].iter_mut().for_each(|entry| *entry = lowered(entry, least)),
                false => row[width..]
                    .iter_mut()
                    .for_each(|entry| *entry = raised(entry, T, least).truncate(below(known))),
            }
        }
        let inverse = k.invert_series(&std::mem::replace(&mut rows[i][j], k.field.zero()), known)?;
        let pivot: Vec<Poly> = rows[i].iter().map(|entry| k.times(entry, &inverse, cut)).collect();
        for row in &mut rows {
            k.ground.base.session.checkpoint()?;
            let factor = std::mem::replace(&mut row[j], k.field.zero());
            row.iter_mut().zip(&pivot).for_each(|(entry, by)| *entry = &*entry - k.times(&factor, by, cut));
        }
        (rows[i], pivots[j]) = (pivot, Some(i));
    }
    let pivots: Vec<usize> = pivots.into_iter().flatten().collect();
    Ok(Some(Solved { loss, rows: pivots.iter().map(|&i| rows[i][width..].to_vec()).collect(), pivots }))
}

/// A root of as many `equations` as `vars`, modulo t^`known`. That order is above the `loss` κ.
pub(super) struct Approximation {
    pub equations: Vec<Poly>,
    pub vars: Vec<Var>,
    pub values: Vec<Poly>,
    pub known: u32,
    pub loss: u32,
}

impl Approximation {
    /// Makes the root known modulo t^`target`. A step from ν reaches 2ν − κ.
    pub fn advance(&mut self, k: &Extension, target: u32) -> Result<()> {
        if target <= self.known {
            return Ok(());
        }
        self.advance(k, (target + self.loss).div_ceil(2))?;
        let (known, precision) = (self.known, self.loss + target - self.known);
        let mut at = Evaluation::new(k, &self.vars, &self.values, known + precision);
        let residues = self.equations.iter().map(|g| at.of(g)).collect::<Result<Vec<_>>>()?;
        if !residues.iter().all(Poly::is_zero) {
            let mut rows = at.coarser(precision).jacobian(&self.equations)?;
            rows.iter_mut().zip(&residues).for_each(|(row, residue)| row.push(lowered(residue, known)));
            let Some(solved) = solve(k, rows, self.vars.len(), precision)? else {
                fail!(Internal, "the Jacobian matrix of a branch has lost its rank");
            };
            for (value, step) in self.values.iter_mut().zip(&solved.rows) {
                *value = &*value - raised(&step[0], T, known - self.loss);
            }
        }
        self.known = target;
        Ok(())
    }

    /// Puts `c`·t for t.
    pub fn rescale(&mut self, k: &Extension, c: &Poly) -> Result<()> {
        for poly in self.equations.iter_mut().chain(&mut self.values) {
            *poly = k.rescaled(poly, c)?;
        }
        Ok(())
    }
}
