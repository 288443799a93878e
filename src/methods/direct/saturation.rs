//! Over a prime, syzygies that were found over Q are made integral without losing a multiple of the prime.

use std::collections::BTreeMap;

use crate::error::Result;
use crate::kernel::algebra::{Column, Echelon, Numbering, Poly, Prime, Row};
use crate::kernel::base::{Base, Sparse};

/// Integral vectors that are independent modulo the prime, and span over Q what `vectors` do. So they generate all
/// integral vectors of that span. A vector is only scaled, unless it then depends on earlier ones modulo the prime.
pub(super) fn saturated(base: &Base, prime: Prime, vectors: Vec<Sparse>) -> Result<Vec<Sparse>> {
    let (field, mut numbering, mut kept) = (base.field, Numbering::default(), Vec::<Sparse>::new());
    let (mut rational, mut modular) = (Echelon::new(field, &[]), base.echelon());
    let height = vectors.iter().flatten().map(|entry| entry.0 + 1).max().unwrap_or(0) as Column;
    let mut row = |vector: &Sparse, reduce: &dyn Fn(Poly) -> Poly| {
        let terms = vector.iter().flat_map(|(i, entry)| entry.terms().iter().map(move |term| (*i, term)));
        Row::new(terms.map(|(i, (m, c))| {
            (numbering.column(m) * height + i as Column, reduce(field.constant(c.clone())))
        }))
    };
    for mut vector in vectors {
        if rational.insert(row(&vector, &|c| c)).is_err() {
            continue;
        }
        loop {
            base.session.checkpoint()?;
            let scale = prime.clearing(vector.iter().flat_map(|entry| entry.1.terms()).map(|term| &term.1));
            vector.iter_mut().for_each(|entry| entry.1 = entry.1.scale(&scale));
            let residue = row(&vector, &|c| base.residue.field.reduce(c));
            let Err(relation) = modular.insert(residue.tagged(kept.len())) else { break };
            let mut sums: BTreeMap<usize, Poly> = vector.into_iter().collect();
            for (j, c) in relation.tags(field).filter(|tag| tag.0 < kept.len()) {
                for (i, entry) in &kept[j] {
                    let sum = sums.entry(*i).or_insert_with(|| field.zero());
                    *sum = &*sum + entry * &c;
                }
            }
            vector = sums.into_iter().filter(|entry| !entry.1.is_zero()).collect();
        }
        kept.push(vector);
    }
    Ok(kept)
}
