//! The paper's Proposition: one level of the tower, for witnesses that are minors of one system f.
//!
//! Our T is the paper's T divided by s. So h defines Y, and no power of s enters g.

use std::collections::BTreeMap;

use super::tower::{Frame, Outcome};
use crate::algebra::{Matrix, Poly, Segment};
use crate::smooth::{Minor, Step};

/// Where f = F nothing depends on s″, and it is left out once the minors pass this degree.
const LONG_MINOR: u64 = 4;

/// The Proposition for P = Σ ZₖPₖ, where Pₖ = Σ NᵢMᵢ has the terms `witnesses[k]`.
pub(super) fn step(frame: &mut Frame, system: &[Poly], witnesses: &[Vec<Minor>]) -> Outcome {
    let (setting, level) = (frame.setting, frame.level);
    let (base, field) = (setting.base, setting.base.field);
    let (n, r) = (setting.unknowns.len(), system.len());
    let tidy = |poly: Poly| base.tidy(poly);
    let mut at_old = setting.at(&frame.old, None);

    // Nᵢ(y′), for each minor Mᵢ that occurs in P.
    let mut multipliers = BTreeMap::<&[usize], Poly>::new();
    for (z, witness) in frame.weights.z.iter().zip(witnesses).filter(|(z, _)| !z.is_zero()) {
        for term in witness {
            let sum = multipliers.entry(&term.columns).or_insert_with(|| field.zero());
            *sum = &*sum + z * at_old.apply(&term.multiplier);
        }
    }

    // Hᵢ is ∂f/∂Y completed by the rows that pick out the Y outside Mᵢ, and Gᵢ = Nᵢ·adj(Hᵢ).
    // The first r variables T serve every i. `direction` is Σ Gᵢ(y′)Tᵢ.
    let jacobian = setting.jacobian(system).map(|entry| tidy(at_old.apply(entry)));
    let t = frame.names.row("T", r + multipliers.len() * (n - r), level);
    let (shared, mut own) = (field.vars(&t[..r]), t[r..].iter());
    let (mut direction, mut coordinates) = (vec![field.zero(); n], Vec::new());
    for (columns, multiplier) in &multipliers {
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
    let increment = frame.names.row("W", n, level);
    let w = field.vars(&increment);
    let (point, h) = frame.adjoin_point(&w);

    // f(Y) − f(y′) = dᵉ·d·s·T + d²ᵉQ, and f(y′) = d²ᵉ⁺¹b over Aⱼ. So f(Y) = dᵉ⁺¹g.
    let mut segment = Segment::new(&setting.unknowns, &frame.old, &field.vars(&point));
    let (s, power, lower) = (&frame.weights.s, frame.d.pow(frame.e), frame.d.pow(frame.e - 1));
    let g = (0..r).map(|i| {
        let q = segment.remainder(&system[i], &w);
        tidy(&power * &frame.b[level][i] + &frame.unit * (s * &shared[i] + &lower * q))
    });
    let g = g.collect();

    // s′ is the minor of g in the first r variables T, which the tower adds. P(Y) = d·s″.
    let is_idle = setting.equations.iter().all(|equation| system.contains(equation));
    let is_long =
        system.iter().map(|f| f.part_degree(&setting.unknowns).saturating_sub(1)).sum::<u64>() > LONG_MINOR;
    let needs_s_double_prime = !(is_idle && is_long);
    let mut slopes = vec![field.zero(); witnesses.len()];
    if needs_s_double_prime || !frame.is_last() {
        let generic = setting.jacobian(system);
        let mut minors = BTreeMap::new();
        for (slope, witness) in slopes.iter_mut().zip(witnesses) {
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
        Matrix::scalar(&(s + field.dot(&frame.weights.z, &slopes)), needs_s_double_prime.into());

    let step = Step::Proposition {
        witness: witnesses[level].clone(),
        direction: base.tidy_all(direction),
        coordinates,
    };
    Outcome { t, increment, point, h, g, s_double_prime, slopes, step }
}
