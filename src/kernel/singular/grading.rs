//! Homogeneous modules. Reduction keeps their degrees, so a basis of low degree rules out wrapped exponents.

use super::sparse::Sparse;
use crate::kernel::algebra::Poly;

/// The degree of a polynomial that is not 0, if all its terms have it.
fn degree(poly: &Poly) -> Option<i64> {
    let (first, last) = (poly.terms().first()?, poly.terms().last()?);
    (first.0.degree() == last.0.degree()).then(|| first.0.degree() as i64)
}

/// If some shifts of the rows make each column homogeneous, the greatest difference between such shifts.
pub(super) fn spread(module: &Sparse) -> Option<u64> {
    // An entry ties the shift of its row to the degree of its column. Columns are numbered after the rows.
    let mut ties = vec![Vec::new(); module.height + module.columns.len()];
    for (j, column) in module.columns.iter().enumerate() {
        for (&i, entry) in column {
            let (j, degree) = (module.height + j, degree(entry)?);
            ties[i].push((j, degree));
            ties[j].push((i, -degree));
        }
    }
    let mut levels = vec![None; ties.len()];
    for first in 0..module.height {
        let mut open = vec![(first, levels[first].unwrap_or(0))];
        while let Some((at, level)) = open.pop() {
            match levels[at].replace(level) {
                None => open.extend(ties[at].iter().map(|&(other, step)| (other, level + step))),
                Some(known) if known != level => return None,
                Some(_) => {}
            }
        }
    }
    let shifts = || levels[..module.height].iter().flatten();
    Some(shifts().max().zip(shifts().min()).map_or(0, |(most, least)| most.abs_diff(*least)))
}
