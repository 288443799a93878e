//! One level of the tower, for any ideal.
//!
//! G = σF(Y) + θ(Y)(dᵉT − dᵉ⁺¹Λ) is a vector field with 𝒥G ∈ I. With g = G/dᵉ⁺¹ and u·F(y′) = d²ᵉ⁺¹b + F̂,
//!
//! Ξ·F(Y) = dᵉ𝒥(Y)g + (s + Δω)F̂ + dᵉφ,   where Δω = (ω(Y) − ω(y′))/d and φ = dᵉ(P − ω)(y′)·b.

use super::tower::{Frame, Outcome};
use crate::algebra::{Matrix, Poly, Segment, Var};
use crate::error::Result;
use crate::smooth::{Carry, Homotopy, Step};

/// Σ vᵢ·∂poly/∂varsᵢ.
fn along(poly: &Poly, vars: &[Var], v: &[Poly]) -> Poly {
    poly.field().sum(vars.iter().zip(v).map(|(&var, v)| poly.derivative(var) * v))
}

/// The step for P = Σ ZₖPₖ. It leaves the unit and the bₖ of the next level in `frame`.
pub(super) fn step(frame: &mut Frame, witnesses: &[Homotopy]) -> Result<Outcome> {
    let (setting, level) = (frame.setting, frame.level);
    let (base, field, y) = (setting.base, setting.base.field, &setting.unknowns);
    let (n, l) = (y.len(), setting.equations.len());
    let tidy = |poly: &Poly| base.tidy(poly.clone());
    let (d, power, lower) = (frame.d.clone(), frame.d.pow(frame.e), frame.d.pow(frame.e - 1));
    let descent = frame.descend(witnesses)?;
    let (u, s, b) = (frame.unit.clone(), frame.weights.s.clone(), frame.b[level].clone());

    // h = Y − y′ − dᵉT.
    let (t_vars, lambda_vars) = (frame.names.row("T", n, level), frame.names.row("L", n, level));
    let (t, lambda) = (field.vars(&t_vars), field.vars(&lambda_vars));
    let (point, h) = frame.adjoin_point(&t);
    let new = field.vars(&point);

    let generic = Homotopy::combination(frame.weights.z.iter().zip(witnesses));
    let generic_jacobian = setting.jacobian(&setting.equations);
    let generic_omega = generic.omega(&setting.equations, &generic_jacobian).map(tidy);
    let mut at_new = setting.at(&new, None);
    let (homotopy, jacobian) =
        (generic.map(|entry| at_new.apply(entry)), generic_jacobian.map(|entry| at_new.apply(entry)));

    // P(Y) = d·s_Y, and F(y′) = F(Y) − dᵉ𝒥(Y)T + d²ᵉQ.
    let mut segment = Segment::new(y, &frame.old, &new);
    let slopes: Vec<Poly> =
        witnesses.iter().map(|witness| tidy(&(&lower * segment.slope(&witness.p, &t)))).collect();
    let s_y = &s + field.dot(&frame.weights.z, &slopes);
    let mut backwards = Segment::new(y, &new, &frame.old);
    let q: Vec<Poly> = setting.equations.iter().map(|f| backwards.remainder(f, &t)).collect();

    // g = u·(s_Y·T − θΛ) + σ·normal, with normal = dᵉb − u·dᵉ⁻¹Q.
    let normal: Vec<Poly> = b.iter().zip(&q).map(|(b, q)| &power * b - &u * &lower * q).collect();
    let (tangent, correction) = (homotopy.theta(&jacobian, &lambda), homotopy.sigma.apply(&normal));
    let g = (0..n).map(|a| tidy(&(&u * (&s_y * &t[a] - &tangent[a]) + &correction[a]))).collect();

    // s″ = det Ξ, with Ξ = u·(s_Y + dᵉ⁻¹∂_V(ω − P)) + dᵉc(u·𝒥Λ + normal, ·) and V = T − dΛ.
    let v: Vec<Poly> = t.iter().zip(&lambda).map(|(t, lambda)| t - &d * lambda).collect();
    let defect = generic_omega.minus(&Matrix::scalar(&generic.p, l));
    let moved = defect.map(|entry| &lower * at_new.apply(&along(entry, y, &v)));
    let first: Vec<Poly> =
        jacobian.apply(&lambda).iter().zip(&normal).map(|(a, normal)| &u * a + normal).collect();
    let curved = homotopy.c_after(&first);
    let xi = moved.plus(&Matrix::scalar(&s_y, l)).scale(&u).plus(&curved.scale(&power)).map(tidy);

    let carry = if frame.is_last() {
        Carry::none(field, l, witnesses.len())
    } else {
        let carry = match descent {
            Some(carry) => carry,
            None => frame
                .divide_defect(&defect.map(|entry| tidy(&-(&power * segment.at_start(entry)))).apply(&b))?,
        };
        // (u·(s + Δω) − Ξ)/dᵉ, in which the terms linear in T have cancelled.
        let drift = defect.map(|entry| {
            &u * (at_new.apply(&along(entry, y, &lambda)) - &lower * backwards.remainder(entry, &t))
        });
        frame.hand_on(carry, &drift.minus(&curved), &xi)
    };
    let step =
        Step::Homotopy { witness: witnesses[level].clone(), lambda: lambda_vars, carry: Box::new(carry) };
    Ok(Outcome { increment: t_vars.clone(), t: t_vars, point, h, g, s_double_prime: xi, slopes, step })
}
