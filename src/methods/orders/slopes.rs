//! The orders of the entries of the Jacobian matrix, and the weights that they suggest.
//!
//! (a) asks that pⱼ ≤ kᵢ + ord ∂fⱼ/∂Yᵢ, and (c) that equality holds for a different unknown in each equation. Those are
//! the potentials of an assignment problem. They stay so when every p and k grows by one.

use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly};
use crate::kernel::base::{Base, Parts};

/// An order that none reaches.
pub(crate) const NO_CAP: u32 = u32::MAX / 4;

/// The order in A of the value of `poly`, if it is found to be at most `cap`.
pub(crate) fn order_of(base: &Base, at: &mut Parts, poly: &Poly, cap: u32) -> Result<Option<u32>> {
    let (least, greatest) = at.bounds(poly);
    // A relation can raise the order of a polynomial past its degree.
    let stretch = base.standard.iter().map(Poly::degree).max().unwrap_or(1) as u32;
    let (last, mut reach) = (greatest.saturating_mul(stretch).min(cap), least);
    while least <= last.min(greatest) {
        if let Some(order) = base.order(&at.jet(poly, reach + 1)?) {
            return Ok(Some(order));
        }
        if reach >= last {
            break;
        }
        reach = last.min(2 * reach - least + 1);
    }
    Ok(None)
}

/// For each row and column of a matrix, the order of the entry. That of 0 is `None`.
pub(crate) struct Slopes {
    pub rows: Vec<Vec<Option<u32>>>,
}

impl Slopes {
    /// An entry of an order above `cap` counts as 0.
    pub fn new(base: &Base, at: &mut Parts, matrix: &Matrix, cap: u32) -> Result<Self> {
        let rows = matrix.rows().map(|row| row.iter().map(|entry| order_of(base, at, entry, cap)).collect());
        Ok(Self { rows: rows.collect::<Result<_>>()? })
    }

    /// The least order in row `j`.
    pub fn least(&self, j: usize) -> Option<u32> {
        self.rows[j].iter().flatten().copied().min()
    }

    /// The greatest order of all.
    pub fn steepest(&self) -> u32 {
        self.rows.iter().flatten().flatten().copied().max().unwrap_or(0)
    }

    /// The least k that the linear terms allow for the unknown `i`, unless they allow any.
    pub fn tight(&self, levels: &[i64], i: usize) -> Option<i64> {
        self.rows.iter().zip(levels).filter_map(|(row, level)| Some(level - i64::from(row[i]?))).max()
    }

    /// Levels p for orders near `seed`, with equality for a different unknown in as many equations as possible.
    /// They are shifted to the least at which each row has an entry. `None` if a row is 0.
    pub fn levels(&self, seed: &[u32]) -> Option<Vec<i64>> {
        let level = |row: &Vec<Option<u32>>| {
            row.iter().zip(seed).filter_map(|(slope, &k)| Some(i64::from((*slope)?) + i64::from(k))).min()
        };
        let mut levels: Vec<i64> = self.rows.iter().map(level).collect::<Option<_>>()?;
        let mut partners = vec![None; seed.len()];
        for j in 0..levels.len() {
            loop {
                let orders: Vec<Option<i64>> = (0..seed.len()).map(|i| self.tight(&levels, i)).collect();
                let slack = |j: usize, i: usize| Some(orders[i]? + i64::from(self.rows[j][i]?) - levels[j]);
                let mut seen = vec![false; seed.len()];
                if assign(j, &slack, &mut partners, &mut seen) {
                    break;
                }
                // These equations are too many for their unknowns. Their levels rise until another unknown joins.
                let crowd: Vec<usize> =
                    (0..seed.len()).filter(|&i| seen[i]).filter_map(|i| partners[i]).chain([j]).collect();
                let outside = (0..seed.len()).filter(|&i| !seen[i]);
                let Some(rise) = outside.flat_map(|i| crowd.iter().filter_map(move |&j| slack(j, i))).min()
                else {
                    break;
                };
                crowd.into_iter().for_each(|j| levels[j] += rise);
            }
        }
        let excess =
            levels.iter().enumerate().filter_map(|(j, p)| Some(p - i64::from(self.least(j)?))).min()?;
        Some(levels.iter().map(|level| level - excess).collect())
    }
}

/// Gives equation `j` an unknown with no slack, and other equations new ones where that is needed.
fn assign(
    j: usize,
    slack: &impl Fn(usize, usize) -> Option<i64>,
    partners: &mut [Option<usize>],
    seen: &mut [bool],
) -> bool {
    for i in 0..partners.len() {
        if slack(j, i) == Some(0) && !std::mem::replace(&mut seen[i], true) {
            let partner = partners[i];
            if partner.is_none_or(|other| assign(other, slack, partners, seen)) {
                partners[i] = Some(j);
                return true;
            }
        }
    }
    false
}

/// Guesses at the differences of the k: the orders of the unknowns past their constant terms, how far each is
/// `known`, and none.
pub(crate) fn seeds(base: &Base, point: &[Poly], known: &[u32]) -> Vec<Vec<u32>> {
    let own = |(y, known): (&Poly, &u32)| base.order(&(y - base.truncate(y, 1))).unwrap_or(known - 1);
    vec![point.iter().zip(known).map(own).collect(), known.to_vec(), vec![0; known.len()]]
}
