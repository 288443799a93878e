//! Making P(y′) = d·s at every level.
//!
//! Each parameter dₖ has a witness Pₖ, and (Pₖ(y′)) = Θ·(dₖ) for a square matrix Θ that is diagonal and
//! invertible at the centre. Level j takes P = Σ ZₖPₖ, with Zⱼ = 1 and (ZΘ)ₖ = 0 for k ≠ j. Then s = (ZΘ)ⱼ.

use crate::error::{Result, fail};
use crate::kernel::algebra::{Matrix, Poly};
use crate::kernel::base::Base;
use crate::methods::common::names::Names;

/// Θ at the start, with a unit for each row by which its witness must be multiplied.
pub(crate) fn first_theta(base: &Base, values: &[Poly], d: &[Poly]) -> Result<(Vec<Poly>, Matrix)> {
    let open: Vec<usize> = (0..d.len()).filter(|&k| values[k] != d[k]).collect();
    let (mut units, mut theta) =
        (vec![base.field.one(); d.len()], Matrix::scalar(&base.field.one(), d.len()));
    let lifts = base.express(&base.ring.ideal(d), &base.ring.ideal(values).select_columns(&open))?;
    for (k, lift) in open.into_iter().zip(lifts) {
        units[k] = lift.unit;
        for (i, entry) in lift.coefficients.into_iter().enumerate() {
            if base.at_origin(&entry).is_zero() != (i != k) {
                fail!(Internal, "the witnesses do not match the parameters {}", base.show_ideal(d));
            }
            theta[(k, i)] = entry;
        }
    }
    Ok((units, theta))
}

/// The k for which Zₖ is not 0 at this level: those whose dₖ would otherwise be left in P(y′).
pub(crate) fn needed_weights(theta: &Matrix, level: usize) -> Vec<usize> {
    let mut used = vec![level];
    while let Some(k) =
        (0..theta.height()).find(|k| !used.contains(k) && used.iter().any(|&i| !theta[(i, *k)].is_zero()))
    {
        used.push(k);
    }
    used.sort_unstable();
    used
}

/// The weights of one level.
pub(crate) struct Weights {
    pub z: Vec<Poly>,
    pub relations: Vec<Poly>,
    pub s: Poly,
}

impl Weights {
    pub fn new(theta: &Matrix, level: usize, names: &mut Names) -> Self {
        let (field, m) = (theta.field(), theta.height());
        let used = needed_weights(theta, level);
        let weight = |k: usize| match used.contains(&k) {
            true if k != level => field.var(names.fresh(format!("Z{}_{}", k + 1, level + 1))),
            used => field.int(used.into()),
        };
        let z: Vec<Poly> = (0..m).map(weight).collect();
        let mut relations = theta.transpose().apply(&z);
        let s = std::mem::replace(&mut relations[level], field.zero());
        Self { z, relations, s }
    }
}
