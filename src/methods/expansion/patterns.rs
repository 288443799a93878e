//! The patterns of the recursion by expansion, as `docs/expansion.md` writes them.

use std::collections::BTreeMap;

use tracing::info;

use super::shorthands::QuadraticShorthands;
use crate::error::{Result, fail};
use crate::kernel::algebra::{Matrix, Poly, Segment, Var};
use crate::kernel::certificate::rules::expansion::Expansion;
use crate::kernel::certificate::rules::frame::{Frame, Truncated, Work, change};
use crate::kernel::certificate::rules::layers::expand;
use crate::kernel::certificate::rules::pattern::Pattern;
use crate::limits;
use crate::methods::common::algebra::Algebra;
use crate::methods::common::built::Built;
use crate::methods::common::names::Names;
use crate::methods::common::result::Proof;
use crate::methods::recursion::tower::homotopy::along;
use crate::methods::recursion::tower::weights::{first_theta, needed_weights};
use crate::methods::witnesses::combinations::Combinations;
use crate::methods::witnesses::homotopy::Homotopy;

/// What all levels share.
struct Given<'a> {
    algebra: &'a Algebra<'a>,
    frame: &'a Frame,
    exponents: &'a [u32],
    d: Vec<Poly>,
    witnesses: Combinations,
    /// ω − P for each of their members.
    defects: Vec<Matrix>,
    /// (Pᵢ(ȳ)) = Θ·(dⱼ).
    theta: Matrix,
}

/// Builds the levels on dₖ = sₖ^`exponents`ₖ. Each witness Pₖ must be ≡ unit·dₖ modulo 𝔪·(d) at `start`, which
/// solves I modulo 𝔠.
pub(crate) fn build(
    algebra: &Algebra,
    frame: Frame,
    exponents: &[u32],
    mut witnesses: Combinations,
    start: Vec<Poly>,
    least: u32,
) -> Result<Built> {
    let (base, d) = (algebra.base, frame.parameters(exponents.iter().copied()));
    let mut at = algebra.at(&start, None);
    let values: Vec<Poly> = witnesses.members.iter().map(|member| base.tidy(at.apply(&member.p))).collect();
    let values = base.tidy_all(witnesses.coefficients.iter().map(|c| base.field.dot(c, &values)));
    let (units, theta) = first_theta(base, &values, &d)?;
    for (coefficients, unit) in witnesses.coefficients.iter_mut().zip(units) {
        coefficients.iter_mut().for_each(|c| *c = &*c * &unit);
    }
    let (equations, jacobian) = (&algebra.equations, algebra.jacobian(&algebra.equations));
    let defect = |member: &Homotopy| {
        member.omega(equations, &jacobian).minus(&Matrix::scalar(&member.p, equations.len()))
    };
    let defects = witnesses.members.iter().map(defect).collect();
    let congruence = frame.congruence(&d);
    let given = Given { algebra, frame: &frame, exponents, d, witnesses, defects, theta };
    let (mut names, mut patterns) = (Names::new(base.problem), Vec::new());
    for _ in exponents {
        base.session.checkpoint()?;
        patterns.push(given.pattern(&mut names, &patterns)?);
    }

    info!(target: "neron::stage", "expanding the levels");
    let (first, mut counts) = (names.all.len() as Var, BTreeMap::<Option<Var>, usize>::new());
    let mut fresh = |owner: Option<Var>| {
        base.session.checkpoint()?;
        if names.all.len() >= limits::RESULT_VARIABLES {
            fail!(Limit, "the levels have more coefficients than the limit of {}", limits::RESULT_VARIABLES);
        }
        let count = counts.entry(owner).or_default();
        *count += 1;
        Ok(names.fresh(format!("{}_{count}", owner.map_or("E", |var| &names.all[var as usize]))))
    };
    let expanded = expand(&frame, &patterns, &algebra.unknowns, &start, &mut fresh)?;
    let proof = Proof::Expansion(Box::new(Expansion { frame, patterns, first, expanded }));
    Ok(Built { names, start, congruence, least, proof, remarks: Vec::new() })
}

impl Given<'_> {
    fn pattern(&self, names: &mut Names, below: &[Pattern]) -> Result<Pattern> {
        let (algebra, base, k) = (self.algebra, self.algebra.base, below.len());
        let (field, y, equations, d) = (base.field, &algebra.unknowns, &algebra.equations, &self.d[k]);
        let (n, l) = (y.len(), equations.len());
        let [old, point, t, lambda] = ["X", "Y", "T", "L"].map(|letter| names.row(letter, n, k));
        let b = names.row("B", l, k);
        let (new, moves) = (field.vars(&point), field.vars(&t));

        // Moving by dⱼTⱼ adds to column j of Θ a divided difference of each member.
        let steps: Vec<Vec<Poly>> =
            below.iter().map(|other| field.vars(&other.t)).chain([moves.clone()]).collect();
        let start: Vec<Poly> =
            (0..n).map(|a| &new[a] - field.dot(&self.d, steps.iter().map(|t| &t[a]))).collect();
        let (mut segment, members) = (Segment::new(y, &start, &new), &self.witnesses.members);
        let slope =
            |i: usize, j: usize| steps.get(j).map_or(field.zero(), |t| segment.slope(&members[i].p, t));
        let slopes = Matrix::from_fn(field, members.len(), self.d.len(), slope);
        let theta = self.reduced_theta(k)?;
        let used = needed_weights(&theta.plus(&self.coefficients().times(&slopes)), k);
        let others = used.iter().filter(|&&i| i != k);
        let weights: Vec<Var> = others.map(|i| names.fresh(format!("W{}_{}", i + 1, k + 1))).collect();

        let mut shorthands =
            QuadraticShorthands::new(names, base.problem.names.len() as Var, lambda.clone(), k);
        let at_old = algebra.at(&field.vars(&old), None).apply_all(equations);
        let values = at_old.iter().map(|value| shorthands.quadratic(value)).collect();
        let evaluation = shorthands.take();
        let z = self.weights(&mut shorthands, k, &used, &weights)?;
        let w = self.weights_of_members(&mut shorthands, &z);
        let mut rho = Vec::new();
        for (column, slopes) in theta.columns().iter().zip(slopes.columns()) {
            let mut sum = field.dot(&w, &slopes);
            for (z, entry) in z.iter().zip(column).filter(|(z, _)| !z.is_zero()) {
                sum = sum + if z.as_scalar().is_some() { z * entry } else { z * shorthands.name(entry) };
            }
            rho.push(shorthands.quadratic(&base.tidy(sum)));
        }
        let s = shorthands.define("s".into(), &std::mem::replace(&mut rho[k], field.zero()));
        let weighing = shorthands.take();

        // V = T − dΛ, and R = b + 𝒥Λ − Q, where F(y′) = F(Y) − d𝒥T + d²Q.
        let (mut at_new, free) = (algebra.at(&new, None), field.vars(&lambda));
        let jacobian = algebra.jacobian(equations);
        let v: Vec<Poly> =
            moves.iter().zip(&free).map(|(t, lambda)| shorthands.name(&(t - d * lambda))).collect();
        let back: Vec<Poly> = new.iter().zip(&moves).map(|(y, t)| y - d * t).collect();
        let (mut segment, tangent) =
            (Segment::new(y, &new, &back), jacobian.map(|entry| at_new.apply(entry)).apply(&free));
        let r = (0..l).map(|a| field.var(b[a]) + &tangent[a] - segment.remainder(&equations[a], &moves));
        let r = shorthands.name_all(&base.tidy_all(r));

        // g = s·V + σR, and Ξ = s + ∂_V(ω − P) + d·c(R, ·).
        let mut g: Vec<Poly> = v.iter().map(|v| field.var(s) * v).collect();
        let mut xi = Matrix::scalar(&field.var(s), l);
        let w = self.weights_of_members(&mut shorthands, &z);
        for ((w, member), defect) in
            w.iter().zip(members).zip(&self.defects).filter(|entry| !entry.0.0.is_zero())
        {
            let here = member.map(|entry| at_new.apply(entry));
            g = g.into_iter().zip(here.sigma.apply(&r)).map(|(g, normal)| g + w * normal).collect();
            let moved = defect.map(|entry| at_new.apply(&along(entry, y, &v)));
            xi = xi.plus(&moved.plus(&here.c_after(&r).scale(d)).map(|entry| base.tidy(w * entry)));
        }
        let g = g.iter().map(|g| shorthands.quadratic(g)).collect();
        let Homotopy { p, sigma, .. } =
            Homotopy::combination(self.witnesses.coefficients[k].iter().zip(members));
        let exponent = self.exponents[k] as usize;
        let definitions = shorthands.take();
        Ok(Pattern {
            exponent,
            p,
            sigma,
            old,
            evaluation,
            values,
            b,
            t,
            lambda,
            point,
            weights,
            weighing,
            z,
            s,
            rho,
            definitions,
            g,
            xi,
        })
    }

    /// The coefficient of each member in each Pᵢ.
    fn coefficients(&self) -> Matrix {
        Matrix::from_columns(
            self.algebra.base.field,
            self.witnesses.members.len(),
            &self.witnesses.coefficients,
        )
        .transpose()
    }

    /// The coefficient of each member in P = Σ ZᵢPᵢ, under a name. So the long ones are met once.
    fn weights_of_members(&self, shorthands: &mut QuadraticShorthands, z: &[Poly]) -> Vec<Poly> {
        shorthands.name_all(&self.coefficients().transpose().apply(z))
    }

    /// Θ modulo the tⱼ after level `k`, where that is shorter.
    fn reduced_theta(&self, k: usize) -> Result<Matrix> {
        let bounds: Vec<u32> = self.exponents.iter().map(|a| 2 * a).collect();
        let mut theta = self.theta.clone();
        for entry in theta.entries_mut() {
            let reduced = self.reduce(entry, k + 1, &bounds)?;
            if reduced.len() < entry.len() {
                *entry = reduced;
            }
        }
        Ok(theta)
    }

    /// The normal form modulo the sⱼ^`bounds`ⱼ from `first` on.
    fn reduce(&self, poly: &Poly, first: usize, bounds: &[u32]) -> Result<Poly> {
        let (field, work) = (poly.field(), Work::default());
        let ring = Truncated::new(field, self.frame, bounds.len(), &work)?.modulo(first, bounds);
        let normal = ring.evaluate(poly, &change(&self.frame.inverse))?;
        Truncated::free(field, &work).evaluate(&normal, &change(&self.frame.coordinates))
    }

    /// The Zᵢ with i in `used`. They start from row k of the adjugate of Θ, so that every coefficient of their
    /// `pivots` is 0 at the centre.
    fn weights(
        &self,
        shorthands: &mut QuadraticShorthands,
        k: usize,
        used: &[usize],
        pivots: &[Var],
    ) -> Result<Vec<Poly>> {
        let (base, field) = (self.algebra.base, self.algebra.base.field);
        let bounds: Vec<u32> =
            self.exponents.iter().enumerate().map(|(j, a)| if j > k { 2 * a } else { 1 }).collect();
        let mut fibre = self.theta.select_rows(used).select_columns(used);
        for entry in fibre.entries_mut() {
            *entry = self.reduce(entry, 0, &bounds)?;
        }
        let place = used.iter().position(|&i| i == k).expect("a level uses its own witness");
        let is_settled = (0..used.len()).all(|j| j == place || fibre[(place, j)].is_zero());
        let first = if is_settled {
            Matrix::scalar(&field.one(), used.len())
        } else {
            fibre.adjugate(&|poly| self.reduce(&poly, 0, &bounds).unwrap_or(poly))
        };
        let (mut z, mut pivots) = (vec![field.zero(); self.d.len()], pivots.iter());
        for (&i, first) in used.iter().zip(first.row(place)) {
            let pivot = if i == k { None } else { pivots.next() };
            let value = base.tidy(first + pivot.map_or(field.zero(), |&var| field.var(var)));
            let is_plain =
                value.as_scalar().is_some() || pivot.is_some_and(|&var| value.as_var() == Some(var));
            z[i] = if is_plain { value } else { field.var(shorthands.define(format!("Z{}", i + 1), &value)) };
        }
        Ok(z)
    }
}
