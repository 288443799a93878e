//! The paper's Proposition: one level of the tower, for witnesses that are minors of one system f.
//!
//! Our T is the paper's T divided by s. So h defines Y, and no power of s enters g.

use std::collections::BTreeMap;

use super::site::{Adjoined, Site};
use super::splitting::Splitting;
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Segment};
use crate::methods::common::algebra::Minor;
use crate::methods::common::names::Names;
use crate::methods::recursion::data::Step;

/// The Proposition for P = Σ ZₖPₖ, where Pₖ = Σ NᵢMᵢ has the terms `witnesses[k]`.
/// It takes (S) for this level to (S) for the next, where u and the later bₖ are the same.
pub(crate) fn step(
    site: &Site,
    names: &mut Names,
    old: Splitting,
    system: &[Poly],
    witnesses: &[Vec<Minor>],
    inverts_s_double_prime: bool,
) -> Result<(Adjoined, Splitting)> {
    let (algebra, j) = (site.algebra, site.j());
    let (base, field) = (algebra.base, algebra.base.field);
    let (n, r) = (algebra.unknowns.len(), system.len());
    let tidy = |poly: Poly| base.tidy(poly);
    let mut at_old = algebra.at(&old.point, None);

    // Nᵢ(y′), for each minor Mᵢ that occurs in P.
    let mut multipliers = BTreeMap::<&[usize], Poly>::new();
    for (z, witness) in site.weights.z.iter().zip(witnesses).filter(|(z, _)| !z.is_zero()) {
        for term in witness {
            let sum = multipliers.entry(&term.columns).or_insert_with(|| field.zero());
            *sum = &*sum + z * at_old.apply(&term.multiplier);
        }
    }

    // Hᵢ is ∂f/∂Y completed by the rows that pick out the Y outside Mᵢ, and Gᵢ = Nᵢ·adj(Hᵢ).
    // The first r variables T serve every i. `direction` is Σ Gᵢ(y′)Tᵢ.
    let jacobian = algebra.jacobian(system).map(|entry| tidy(at_old.apply(entry)));
    let t = names.row("T", r + multipliers.len() * (n - r), j);
    let (shared, mut own) = (field.vars(&t[..r]), t[r..].iter());
    let (mut direction, mut coordinates) = (vec![field.zero(); n], Vec::new());
    for (columns, multiplier) in &multipliers {
        base.session.checkpoint()?;
        let square = jacobian.select_columns(columns);
        let (minor, adjugate) = (square.determinant(&tidy), square.adjugate(&tidy));
        let mut solved = adjugate.apply(&shared);
        for a in (0..n).filter(|a| !columns.contains(a)) {
            let free = field.var(*own.next().expect("one T for each row that was added"));
            let tangent = adjugate.apply(&jacobian.column(a));
            solved = solved.into_iter().zip(tangent).map(|(sum, entry)| sum - entry * &free).collect();
            direction[a] = &direction[a] + multiplier * &minor * free;
            coordinates.push(a);
        }
        for (&a, entry) in columns.iter().zip(solved) {
            direction[a] = &direction[a] + multiplier * entry;
        }
    }

    // h = Y − y′ − dᵉW, with W = Σ Gᵢ(y′)Tᵢ.
    let increment = names.row("W", n, j);
    let w = field.vars(&increment);
    let (point, h) = site.adjoin_point(names, &old.point, &w);

    // f(Y) − f(y′) = dᵉ·d·s·T + d²ᵉQ, and f(y′) = d²ᵉ⁺¹b over Aⱼ. So f(Y) = dᵉ⁺¹g.
    let mut segment = Segment::new(&algebra.unknowns, &old.point, &field.vars(&point));
    let (s, (_, power, lower)) = (&site.weights.s, site.powers());
    let g = (0..r).map(|i| {
        base.session.checkpoint()?;
        let q = segment.remainder(&system[i], &w);
        Ok(tidy(&power * &old.b[j][i] + &old.unit * (s * &shared[i] + &lower * q)))
    });
    let g = g.collect::<Result<_>>()?;

    // s′ is the minor of g in the first r variables T, which the tower adds. P(Y) = d·s″.
    let mut slopes = vec![field.zero(); witnesses.len()];
    if inverts_s_double_prime || !site.is_last() {
        let generic = algebra.jacobian(system);
        let mut minors = BTreeMap::new();
        for (slope, witness) in slopes.iter_mut().zip(witnesses) {
            base.session.checkpoint()?;
            let p = field.sum(witness.iter().map(|term| {
                let minor = minors
                    .entry(&term.columns)
                    .or_insert_with(|| generic.select_columns(&term.columns).determinant(&tidy));
                &term.multiplier * &*minor
            }));
            *slope = tidy(&lower * segment.slope(&p, &w));
        }
    }
    let s_double_prime =
        Matrix::scalar(&(s + field.dot(&site.weights.z, &slopes)), inverts_s_double_prime.into());

    let step =
        Step::Proposition { witness: witnesses[j].clone(), direction: base.tidy_all(direction), coordinates };
    let new = Splitting { point: field.vars(&point), ..old };
    Ok((Adjoined { t, increment, point, h, g, s_double_prime, slopes, step }, new))
}
