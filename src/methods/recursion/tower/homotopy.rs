//! One level of the tower, for any ideal.
//!
//! G = σF(Y) + θ(Y)(dᵉT − dᵉ⁺¹Λ) is a vector field with 𝒥G ∈ I. With g = G/dᵉ⁺¹ and u·F(y′) = d²ᵉ⁺¹b + F̂,
//!
//! Ξ·F(Y) = dᵉ𝒥(Y)g + (s + Δω)F̂ + dᵉφ,   where Δω = (ω(Y) − ω(y′))/d and φ = dᵉ(P − ω)(y′)·b.

use super::carry::{divide_defect, hand_on};
use super::site::{Adjoined, Site};
use super::splitting::Splitting;
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Segment, Var};
use crate::methods::common::names::Names;
use crate::methods::recursion::data::{Carry, Step};
use crate::methods::witnesses::homotopy::Homotopy;

/// Σ vᵢ·∂poly/∂varsᵢ.
pub(crate) fn along(poly: &Poly, vars: &[Var], v: &[Poly]) -> Poly {
    poly.field().sum(vars.iter().zip(v).map(|(&var, v)| poly.derivative(var) * v))
}

/// The step for P = Σ ZₖPₖ. It takes (S) for this level to (S) for the next.
pub(crate) fn step(
    site: &Site,
    names: &mut Names,
    old: Splitting,
    witnesses: &[Homotopy],
) -> Result<(Adjoined, Splitting)> {
    let (algebra, j) = (site.algebra, site.j());
    let (base, field, y) = (algebra.base, algebra.base.field, &algebra.unknowns);
    let (n, l) = (y.len(), algebra.equations.len());
    let tidy = |poly: &Poly| base.tidy(poly.clone());
    let (d, power, lower) = site.powers();
    let (u, s, b) = (&old.unit, &site.weights.s, &old.b[j]);

    // h = Y − y′ − dᵉT.
    let (t_vars, lambda_vars) = (names.row("T", n, j), names.row("L", n, j));
    let (t, lambda) = (field.vars(&t_vars), field.vars(&lambda_vars));
    let (point, h) = site.adjoin_point(names, &old.point, &t);
    let new = field.vars(&point);

    let generic = Homotopy::combination(site.weights.z.iter().zip(witnesses));
    let generic_jacobian = algebra.jacobian(&algebra.equations);
    let generic_omega = generic.omega(&algebra.equations, &generic_jacobian).map(tidy);
    let mut at_new = algebra.at(&new, None);
    let (homotopy, jacobian) =
        (generic.map(|entry| at_new.apply(entry)), generic_jacobian.map(|entry| at_new.apply(entry)));

    // P(Y) = d·s_Y, and F(y′) = F(Y) − dᵉ𝒥(Y)T + d²ᵉQ.
    let mut segment = Segment::new(y, &old.point, &new);
    let slopes: Vec<Poly> =
        witnesses.iter().map(|witness| tidy(&(&lower * segment.slope(&witness.p, &t)))).collect();
    let s_y = s + field.dot(&site.weights.z, &slopes);
    let mut backwards = Segment::new(y, &new, &old.point);
    let q: Vec<Poly> = algebra.equations.iter().map(|f| backwards.remainder(f, &t)).collect();

    // g = u·(s_Y·T − θΛ) + σ·normal, with normal = dᵉb − u·dᵉ⁻¹Q.
    let normal: Vec<Poly> = b.iter().zip(&q).map(|(b, q)| &power * b - u * &lower * q).collect();
    let (tangent, correction) = (homotopy.theta(&jacobian, &lambda), homotopy.sigma.apply(&normal));
    let g = (0..n).map(|a| tidy(&(u * (&s_y * &t[a] - &tangent[a]) + &correction[a]))).collect();

    base.session.checkpoint()?;
    // s″ = det Ξ, with Ξ = u·(s_Y + dᵉ⁻¹∂_V(ω − P)) + dᵉc(u·𝒥Λ + normal, ·) and V = T − dΛ.
    let v: Vec<Poly> = t.iter().zip(&lambda).map(|(t, lambda)| t - d * lambda).collect();
    let defect = generic_omega.minus(&Matrix::scalar(&generic.p, l));
    let moved = defect.map(|entry| &lower * at_new.apply(&along(entry, y, &v)));
    let first: Vec<Poly> =
        jacobian.apply(&lambda).iter().zip(&normal).map(|(a, normal)| u * a + normal).collect();
    let curved = homotopy.c_after(&first);
    let xi = moved.plus(&Matrix::scalar(&s_y, l)).scale(u).plus(&curved.scale(&power)).map(tidy);

    base.session.checkpoint()?;
    let (carry, next) = if site.is_last() {
        (Carry::none(field, l, witnesses.len()), old)
    } else {
        let phi = defect.map(|entry| tidy(&-(&power * segment.at_start(entry)))).apply(b);
        let carry = divide_defect(site, names, &old, &phi)?;
        // (u·(s + Δω) − Ξ)/dᵉ, in which the terms linear in T have cancelled.
        let drift = defect.map(|entry| {
            u * (at_new.apply(&along(entry, y, &lambda)) - &lower * backwards.remainder(entry, &t))
        });
        hand_on(site, names, old, carry, &drift.minus(&curved), &xi)
    };
    let step = Step::Homotopy { witness: witnesses[j].clone(), lambda: lambda_vars, carry: Box::new(carry) };
    let adjoined =
        Adjoined { increment: t_vars.clone(), t: t_vars, point, h, g, s_double_prime: xi, slopes, step };
    Ok((adjoined, Splitting { point: new, ..next }))
}
