//! Over a curve: the equations f, chosen one by one so that their gradients at ȳ span as much as they can.
//!
//! On a regular curve this is elimination on an entry of least order. On any curve, a gradient is independent of
//! those before it on every branch when it adds as many dimensions in the top order as A itself has there.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly};
use crate::kernel::base::{Base, Span, Sparse, sparse};

/// The other equations that are added to a good one, to see whether it gets better on some branch.
const ROWS_MIXED: usize = 8;

/// A member of f: one row, plus small multiples of rows that no earlier member starts with.
pub(crate) type Combination = Vec<(usize, i64)>;

pub(crate) struct Rows {
    /// The best come first.
    pub chosen: Vec<Combination>,
    /// Whether a further row is independent on some branches only.
    pub is_uneven: bool,
}

/// The dimensions that a row adds: in the top order, and in all.
type Gain = (usize, usize);

struct Search<'a> {
    base: &'a Base<'a>,
    matrix: &'a Matrix,
    span: Span<'a>,
    order: u32,
}

impl Search<'_> {
    fn vector(&self, combination: &Combination) -> Sparse {
        if let [(i, 1)] = combination[..] {
            return sparse(self.matrix.row(i));
        }
        let field = self.base.field;
        let entry = |j| field.sum(combination.iter().map(|&(i, c)| &self.matrix[(i, j)] * field.int(c)));
        sparse(&(0..self.matrix.width()).map(entry).collect::<Vec<Poly>>())
    }

    fn gain(&mut self, combination: &Combination) -> Result<Gain> {
        let leads = self.span.add(0, &self.vector(combination))?;
        self.span.take_back(&leads);
        Ok((leads.iter().filter(|&&lead| Span::order_of(lead) + 1 == self.order).count(), leads.len()))
    }

    /// Adds multiples of `others` to a row while that gains more. Different branches may need different rows.
    fn mix(&mut self, mut best: (Gain, Combination), others: &[usize]) -> Result<(Gain, Combination)> {
        for &other in others {
            for c in [1, -1, 2] {
                let mixed = [best.1.as_slice(), &[(other, c)]].concat();
                let gain = self.gain(&mixed)?;
                if gain > best.0 {
                    best = (gain, mixed);
                    break;
                }
            }
        }
        Ok(best)
    }
}

/// Rows of `matrix`, which is given modulo 𝔪^`order`, that are visibly independent there. Earlier ones are preferred.
pub(crate) fn choose(base: &Base, matrix: &Matrix, order: u32) -> Result<Rows> {
    let multiplicity = base.monomials(order - 1).len();
    let mut search = Search { base, matrix, span: Span::rough(base, order), order };
    let mut rows = Rows { chosen: Vec::new(), is_uneven: false };
    // A row gains no more as the span grows, so its last gain bounds the next.
    let mut queue: BinaryHeap<_> = (0..matrix.height()).map(|i| (usize::MAX, Reverse(i))).collect();
    while let Some((bound, Reverse(i))) = queue.pop() {
        let mut best = (search.gain(&vec![(i, 1)])?, vec![(i, 1)]);
        let (top, all) = best.0;
        if top == 0 {
            continue;
        }
        if all < bound && queue.peek().is_some_and(|next| *next > (all, Reverse(i))) {
            queue.push((all, Reverse(i)));
            continue;
        }
        if multiplicity > 1 {
            let count = if top < multiplicity { queue.len() } else { ROWS_MIXED };
            let others: Vec<usize> =
                queue.clone().into_sorted_vec().iter().rev().take(count).map(|entry| entry.1.0).collect();
            best = search.mix(best, &others)?;
        }
        if best.0.0 < multiplicity {
            rows.is_uneven = true;
            break;
        }
        search.span.add(0, &search.vector(&best.1))?;
        rows.chosen.push(best.1);
    }
    Ok(rows)
}
